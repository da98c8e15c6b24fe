//! Automata over bytes: the constructions that the lexer generator and the public library share.
//!
//! A pattern's tree is compiled by [`Thompson`] into an [`Nfa`], made a [`Dfa`] by
//! [`determinize`], and reduced by [`minimize()`].
//!
//! # Written for unoptimised builds
//!
//! Macros and build scripts run unoptimised, where each iterator step or `Vec` index is a chain of
//! calls. So the inner loops here are `while` loops over slices, automata are flat arrays, and
//! moves are byte ranges: a table with a cell for each class would be mostly repeats.
//! Nothing recurses, and whatever can grow faster than its input draws on a [`Budget`].

mod bytes;
mod dfa;
mod flat;
mod intern;
mod laziness;
mod look;
mod minimize;
mod nfa;
mod simulated;
mod state_set;
mod subset;
mod tagged;
mod thompson;
mod utf8;
mod words;

pub(crate) use super::error::ErrorKind;
pub(crate) use super::limits::Budget;
pub(crate) use bytes::{ByteClasses, Edge};
pub(crate) use dfa::{Dfa, DfaId, Label, Reversed};
pub(crate) use flat::{Cell, Flat, FlatRow};
pub(crate) use laziness::stop_lazy_repeats;
pub(crate) use look::Look;
pub use look::{Side, behind_phrase};
pub(crate) use minimize::minimize;
pub(crate) use nfa::{Nfa, NfaId, Tag};
pub(crate) use simulated::{for_simulation, simulation_room};
pub(crate) use state_set::StateSet;
pub(crate) use subset::{Accepted, Determinizer, Preference, Subsets, determinize};
pub(crate) use tagged::{final_register, tagged};
pub(crate) use thompson::{LazyTails, Thompson, include_node, included};
pub(crate) use words::{ShortestWords, most_readable, quote};
