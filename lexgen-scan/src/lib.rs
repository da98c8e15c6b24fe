//! Splits input into matches. It knows rules only by their codes, and nothing of tokens.
//! Nothing here is stable: depend on the package `lexgen-rs`. This is a crate apart so that it
//! compiles beside the derive macro, for which that package must wait.
//!
//! Four engines give the same matches. Masks cut source code into tokens, 64 bytes at a time. Direct code,
//! which is generated, takes what they leave, and other kinds of input. The lanes read long input ahead into
//! a queue. All three are optimistic, and leave every hard case to the exact scanner. An [`Engine`] says
//! which a lexer has.
//!
//! Each module uses only those after it in this order: `scanner`, `workspace`, `lanes`, `masks`, `memo`,
//! `search`, `echo`, `simulation`, `groups`, `flat`, `exact`, `by_table`, `queue`, `tables`, `cache`, `racing_once`, `lane_table`, `cursor`,
//! `keywords`, `advice`, `kernel`, and the small modules. But `tables` names its lexer's [`Engine`].
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__trace", test))]
extern crate std;

mod advice;
mod by_table;
mod cache;
mod cursor;
mod echo;
mod exact;
mod flat;
mod groups;
mod hint;
mod kernel;
mod keywords;
#[cfg(feature = "alloc")]
mod lane_table;
#[cfg(feature = "alloc")]
mod lanes;
#[cfg(feature = "alloc")]
mod lazy_box;
mod masks;
mod memo;
#[cfg(feature = "alloc")]
mod queue;
#[cfg(all(feature = "alloc", not(feature = "std")))]
mod racing_once;
mod scanner;
mod search;
mod simulation;
mod tables;
pub mod trace;
pub mod utf8;
mod workspace;

pub use by_table::scan_by_table;
pub use cache::LaneCache;
pub use cursor::Cursor;
pub use groups::{Groups, Match};
pub use hint::less_likely;
#[cfg(all(feature = "__trace", feature = "alloc"))]
pub use kernel::supported_kernels;
pub use kernel::{Entry, Ranges, Run};
pub use keywords::{KeywordFilter, Keywords};
#[cfg(feature = "alloc")]
pub use lazy_box::LazyBox;
pub use masks::MaskRules;
pub use scanner::{Closed, Engine, Scanner};
pub use search::echoed;
pub use simulation::{Simulate, simulate};
pub use tables::{Cells, Direct, State, Tables, chunks};
pub use workspace::inline_slots;

type Span = core::ops::Range<usize>;
