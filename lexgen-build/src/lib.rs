//! Generates lexgen lexers from a build script: with no procedural macro in the dependency tree,
//! or from rules that are known only at build time.
//!
//! ```no_run
//! // build.rs
//! use lexgen_build::Builder;
//!
//! fn main() -> Result<(), lexgen_build::Error> {
//!     // From enums annotated just as for `#[derive(Lexer)]`.
//!     Builder::from_file("src/tokens.in.rs")?.write("tokens.rs")?;
//!
//!     // From calls.
//!     Builder::new("Word")
//!         .skip(" +")
//!         .token("Plus", "+")
//!         .regex("Name", "[a-z]+")
//!         .write("word.rs")
//! }
//! ```
//!
//! The crate then has `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`, and depends on the
//! package `lexgen-rs` for the run time.
#![forbid(unsafe_code)]
#![allow(clippy::needless_doctest_main)]

mod builder;
mod cargo;
mod cfg;
mod edit;
mod error;
mod fragment;
mod generate;
mod imports;
mod include;
mod items;
mod patch;
mod print;
mod rule;
mod spell;
mod variant;

pub use builder::{Backend, Builder, Limit};
pub use error::Error;
pub use fragment::Pattern;
pub use generate::Output;
pub use rule::Rule;
pub use variant::Variant;

/// What the `lexgen` command calls. It pins this crate's exact version; nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::print::lexer as print_lexer;
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/build-rs.md")]
struct Manual;
