//! Builds a lexer at run time, from rules that are not known until then.
//!
//! It gives the tokens that `#[derive(Lexer)]` would, in the same linear time: the rules go
//! through the same generator, and the tables to the same driver and scanner.
//!
//! ```
//! use lexgen_dynamic::Builder;
//!
//! let lexer = Builder::new()
//!     .skip(" +")
//!     .token("keyword", "let")
//!     .regex("name", "[a-z]+")
//!     .build()?;
//!
//! let tokens: Vec<_> = lexer.tokens("let letter").collect();
//! assert_eq!(tokens, [(Ok(&"keyword"), 0..3), (Ok(&"name"), 4..10)]);
//! # Ok::<(), lexgen_dynamic::BuildError>(())
//! ```
#![forbid(unsafe_code)]

mod builder;
mod diagnostic;
mod lexer;
mod mode;
mod rule;
mod stream;
mod tokens;

pub use builder::Builder;
pub use diagnostic::{BuildError, Diagnostic};
pub use lexer::Lexer;
pub use lexgen::stream::{Status, StreamError};
pub use lexgen::{Diagnosis, Error, ErrorKind, Expected, Found, Source, Span};
pub use lexgen_core::automata::Limits;
pub use mode::Mode;
pub use rule::{Pattern, Rule};
pub use stream::{ChunkTokens, ReadTokens};
pub use tokens::Tokens;

/// What the `lexgen` command calls. It pins this crate's exact version; nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::lexer::assemble;
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/dynamic.md")]
struct Manual;
