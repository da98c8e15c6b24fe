#![cfg_attr(
    feature = "library",
    doc = "Regular languages: automata, regexes and grammars."
)]
#![cfg_attr(
    not(feature = "library"),
    doc = "Limits and errors; the rest needs the feature `library`."
)]

pub(crate) mod engine;
mod error;
#[cfg(feature = "library")]
pub(crate) mod library;
mod limits;

pub use error::Error;
#[cfg(feature = "library")]
pub use library::{
    Alphabet, Builder, Comparison, Dfa, Diagram, Grammar, Nfa, Pumping, Regex, Relation, Verdict,
    Word,
};
pub use limits::{Limit, Limits};
