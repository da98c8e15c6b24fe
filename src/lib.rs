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
//! [`Lexer`](struct@Lexer) is the iterator.
#![cfg_attr(
    all(feature = "derive", feature = "std"),
    doc = "The [`manual`] has a [tutorial](manual::tutorial), a [cookbook](manual::cookbook) and a",
    doc = "reference of the [attributes](manual::attributes)."
)]
//!
//! # Features
//!
//! | feature | default | effect |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `std` | yes | `alloc`, lexing from a reader, and vector instructions chosen at run time |
//! | `alloc` | with `std` | the lane engine, `TokenList`, `SavedState`, lexing from chunks, `LineIndex`, `Lexer::peek_nth` and `Lexer::queue` |
//! | `rayon` | no | `std`, and `TokenList::parallel` |
//! | `forbid_unsafe` | no | no `unsafe` in the run time: the same tokens, more slowly |
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each layer uses only those before it: lexgen-scan, the small modules, `diagnosis`, `driver`, `lexer`, and
// then `list` and `stream`.
mod diagnosis;
mod dispatch;
mod driver;
mod error;
mod field;
mod flag;
mod import;
mod lexer;
#[cfg(feature = "alloc")]
pub mod list;
#[cfg(all(doc, feature = "derive", feature = "std"))]
pub mod manual;
mod outcome;
#[cfg(feature = "alloc")]
mod position;
mod source;
#[cfg(feature = "alloc")]
mod store;
#[cfg(feature = "alloc")]
pub mod stream;

pub use diagnosis::{Diagnosis, Expected, Found};
pub use error::{Error, ErrorKind};
#[cfg(feature = "alloc")]
pub use lexer::SavedState;
pub use lexer::{Checkpoint, Lexable, Lexer, SpannedError, SpannedIter, Triples, skip};
/// Makes an enum a lexer: `Token::lexer(source)` is then an iterator over the tokens of `source`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token<'s> {
///     #[token("select", ignore(case))]
///     Select,
///     #[regex("'(?<text>[^']*)'", capture = "text")]
///     Text(&'s str),
///     #[regex("0x[0-9a-f]+", |lex| u32::from_str_radix(&lex.slice()[2..], 16).ok())]
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("SELECT 'a b' 0x10").collect();
/// assert_eq!(tokens, Ok(vec![Token::Select, Token::Text("a b"), Token::Number(16)]));
/// ```
///
#[cfg_attr(
    feature = "std",
    doc = "The [attribute reference](manual::attributes) has the details."
)]
///
#[cfg(feature = "derive")]
pub use lexgen_macros::Lexer;
#[cfg(feature = "alloc")]
pub use list::TokenList;
pub use outcome::{Filter, FilterResult, Skip};
#[cfg(feature = "alloc")]
pub use position::{LineIndex, Position, Unit};
pub use source::Source;

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// What generated code and lexgen's own crates call. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use ::core;
    pub use lexgen_abi::{Bound, Closer, Echo, ModeChange, ModeRule, Notes, Tagger, code};

    pub use crate::__import as import;

    pub use crate::diagnosis::{FieldCheck, Inquiry, Parser, Reparse, Scene, diagnose_field};
    pub use crate::dispatch::{scan_for, variant_in_order, variant_index};
    #[cfg(feature = "std")]
    pub use crate::driver::Pump;
    pub use crate::driver::{
        DEFAULT_MODE_DEPTH, Driver, Feed, ModeStack, ModeStore, Rules, Step, Task, inline_modes,
    };
    #[cfg(feature = "alloc")]
    pub use crate::driver::{Input, Window};
    pub use crate::error::convert::{Convert, ViaDefault, ViaFrom};
    pub use crate::error::is_blank;
    pub use crate::field::{Field, SliceField, optional_field};
    pub use crate::lexer::{
        Captures, ErrorBorrowsSoGiveTheListAnUnderscoreForIt, Mode, Rebind, Running, StreamExtras,
        Tokens, Unbound, call, captures_on_failure, close_captures, copier, field, field_reader,
        group_texts, locate, movable, open_captures, skip_reader, unit_reader,
    };
    pub use crate::outcome::{FieldResult, Outcome, SkipResult, UnitResult, VariantResult};
    #[cfg(all(feature = "__trace", feature = "alloc"))]
    pub use lexgen_scan::supported_kernels;
    #[cfg(feature = "__trace")]
    pub use lexgen_scan::trace::{EAGER_LANES, Event, KERNEL, OBSERVER, PAGE_LEN};
    pub use lexgen_scan::{
        Cells, Cursor, Direct, Engine, Groups, KeywordFilter, Keywords, LaneCache, MaskRules,
        Ranges, Run, Scanner, Tables, chunks, inline_slots, less_likely, scan_by_table, simulate,
    };
}

#[cfg(all(doctest, feature = "derive"))]
#[doc = include_str!("../README.md")]
struct Readme;
