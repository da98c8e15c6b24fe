//! Lexing input that arrives in pieces.
//!
#![cfg_attr(
    all(feature = "derive", feature = "std"),
    doc = include_str!("../manual/links.md"),
    doc = include_str!("../../docs/streaming.md")
)]

mod batch;
mod chunks;
#[cfg(feature = "std")]
mod reader;
mod streamable;
#[cfg(all(test, feature = "derive"))]
mod tests;

pub use batch::Batch;
pub use chunks::ChunkLexer;
#[cfg(feature = "std")]
pub use reader::ReadLexer;
pub use streamable::{Lend, Streamable};

pub use crate::driver::{DEFAULT_LIMIT, Status, StreamError};
