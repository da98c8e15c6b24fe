//! The generator behind lexgen, and a library of regular languages: see [`automata`].
#![forbid(unsafe_code)]

pub mod automata;
mod collect;
#[cfg(feature = "codegen")]
mod driver;
#[cfg(feature = "codegen")]
mod emit;
#[cfg(feature = "library")]
mod inspect;
mod invisible;
mod plan;
mod rules;
mod sort;
#[cfg(feature = "source")]
mod source;
#[cfg(feature = "codegen")]
mod syntax;

/// What lexgen's own crates call. They pin this crate's exact version; nothing here is stable.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "codegen")]
    pub use crate::driver::{Generated, derive, generate};
    #[cfg(feature = "codegen")]
    pub use crate::emit::MaskData;
    pub use crate::invisible::{escaped, is_invisible, printable};
    pub use crate::plan::{Backend, Plan, Role, TableData};
    pub use crate::rules::*;
    #[cfg(feature = "codegen")]
    pub use crate::syntax::{Action, Definition, Finding, Findings, Signature, Variant, nearest};

    /// A lexer's automata, to draw, count or explain.
    #[cfg(feature = "library")]
    pub mod inspect {
        pub use crate::inspect::*;
    }

    /// Lexers in Rust source text.
    #[cfg(feature = "source")]
    pub mod source {
        pub use crate::source::*;
    }
}
