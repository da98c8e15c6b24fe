//! The generator behind lexgen, and a library of regular languages: see [`automata`].
#![forbid(unsafe_code)]

pub mod automata;
#[cfg(feature = "codegen")]
mod emit;
mod plan;
mod rules;

/// What lexgen's own crates call. They pin this crate's exact version; nothing here is stable.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "codegen")]
    pub use crate::emit::engine::items;
    pub use crate::plan::{Backend, Plan, Role, TableData};
    pub use crate::rules::*;
}
