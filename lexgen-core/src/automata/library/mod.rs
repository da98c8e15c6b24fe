//! The public library: all that the generator itself does not need.
//!
//! The automata of `bytewise` read bytes. Here an automaton reads *symbols*, which for text are whole
//! characters, so that states, words, regexes and drawings are those of the textbook and never show
//! half a character. [`passes`] encodes a [`Graph`](graph::Graph) in bytes, and [`decode`] undoes that.

mod alphabet;
mod builder;
mod classes;
pub(crate) mod decode;
mod dfa;
pub(crate) mod diagram;
mod grammar;
pub(crate) mod graph;
mod nfa;
mod notation;
mod passes;
mod questions;
mod regex;
mod search;
mod set;
mod terms;
mod transform;
mod word;

pub use alphabet::Alphabet;
pub use builder::Builder;
pub use dfa::Dfa;
pub use diagram::Diagram;
pub use grammar::Grammar;
pub use nfa::Nfa;
pub use questions::{Comparison, Pumping, Relation, Verdict};
pub use regex::Regex;
pub use word::Word;
