//! Finite automata over bytes.

pub(crate) mod engine;
mod error;
mod limits;

pub use error::Error;
pub use limits::{Limit, Limits};
