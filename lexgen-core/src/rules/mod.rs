//! Token rules, their checks, and the automaton that a set of them compiles to.

mod ambiguity;
mod assemble;
mod compile;
mod context;
mod diagnostic;
mod language;
mod linearity;
#[cfg(feature = "codegen")]
pub(crate) mod logos;
mod longer_match;
mod machine;
mod model;
mod modes;
mod outcome;
mod pattern;
mod report;
mod splice;
#[cfg(feature = "library")]
mod stages;
mod subpattern;
mod union;

pub use crate::automata::bytewise::Side;
pub use compile::{Compiled, compile, compile_built};
pub use diagnostic::{Diagnostic, Part, Severity, Site};
pub use machine::{Accept, Machine, Probe, ProbeId, ProbeStep, StateId};
pub use model::{
    Dialect, ModeChange, ModeId, Pattern, Rule, RuleId, RuleKind, RuleSet, Subpattern,
};
#[cfg(feature = "library")]
pub(crate) use {
    model::limits,
    stages::{Early, early_stages},
};
