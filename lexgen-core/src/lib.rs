//! The generator behind lexgen, and a library of regular languages: see [`automata`].
#![forbid(unsafe_code)]

pub mod automata;
mod rules;

/// What lexgen's own crates call. They pin this crate's exact version; nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::rules::*;
}
