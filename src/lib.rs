//! A lexer generator whose lexers run in linear time and constant stack.
//!
//! ```
//! # #[cfg(feature = "derive")] {
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " +")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Ident(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 1").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Ident("x"), Token::Int(1)]));
//! # }
//! ```
//!
//! [`Lexer`](struct@Lexer) is the iterator. The manual is the package's `docs` folder.
//!
//! # Features
//!
//! | feature | default | effect |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `std` | yes | `alloc`, lexing from a reader, and vector instructions chosen at run time |
//! | `alloc` | with `std` | the lane engine, lexing from chunks, `LineIndex` and `Lexer::queue` |
//! | `forbid_unsafe` | no | no `unsafe` in this crate: the same tokens, more slowly |
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Lets unit tests use the derive, whose code names `::lexgen`.
#[cfg(test)]
extern crate self as lexgen;

mod callback;
mod engine;
mod error;
mod import;
mod lexable;
mod lexer;
mod modes;
#[cfg(feature = "alloc")]
mod position;
mod source;
#[cfg(feature = "alloc")]
pub mod stream;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{Error, ErrorKind};
pub use lexable::Lexable;
pub use lexer::{Lexer, SpannedError, SpannedIter, Triples};
#[cfg(feature = "derive")]
pub use lexgen_macros::Lexer;
#[cfg(feature = "alloc")]
pub use position::{LineIndex, Position, Unit};
pub use source::Source;

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// What generated code and lexgen's own crates call. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use ::core;

    pub use crate::__import as import;
    pub use crate::callback::{FieldResult, Outcome, SkipResult, SliceField, UnitResult, call};
    pub use crate::engine::{
        Cursor, Direct, Keywords, LaneCache, Room, Scanner, Slots, Tables, code, run_in, run_until,
    };
    pub use crate::error::convert::{Convert, ViaDefault, ViaFrom};
    pub use crate::lexer::{Rebind, Unbound, locate, pop, push, switch};
    pub use crate::modes::{Mode, ModeStack, ModeStore};
    #[cfg(feature = "alloc")]
    pub use crate::stream::untyped::*;
}

#[cfg(all(doctest, feature = "derive"))]
#[doc = include_str!("../docs/attributes.md")]
struct AttributeReference;

#[cfg(all(doctest, feature = "derive", feature = "alloc"))]
#[doc = include_str!("../docs/cookbook.md")]
struct Cookbook;

#[cfg(all(doctest, feature = "derive", feature = "alloc"))]
#[doc = include_str!("../docs/parsers.md")]
struct Parsers;

#[cfg(all(doctest, feature = "derive"))]
#[doc = include_str!("../README.md")]
struct Readme;
