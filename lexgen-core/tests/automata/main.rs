//! The library of regular languages, through its public API.
#![cfg(feature = "library")]

mod by_hand;
mod diagrams;
mod grammars;
mod inspect;
mod known;
mod laws;
mod limits;
mod questions;
mod routes;
mod support;

type Outcome = Result<(), lexgen_core::automata::Error>;
