//! Lexing input that arrives in pieces.
//!
#![cfg_attr(
    all(feature = "derive", feature = "std"),
    doc = include_str!("../../docs/streaming.md")
)]

mod batch;
pub(crate) mod buffer;
mod chunks;
mod error;
mod input;
#[cfg(feature = "std")]
mod reader;
mod streamable;
#[cfg(all(test, feature = "derive"))]
mod tests;
mod validate;
mod window;

pub use batch::Batch;
pub use chunks::ChunkLexer;
pub use error::StreamError;
pub use input::{DEFAULT_LIMIT, Status};
#[cfg(feature = "std")]
pub use reader::ReadLexer;
pub use streamable::{Lend, Streamable};

/// The half of a stream that knows nothing of tokens, for lexers that are built at run time.
pub(crate) mod untyped {
    pub use super::input::Input;
    #[cfg(feature = "std")]
    pub use super::reader::Pump;
    pub use super::window::{Turn, Window};
}
