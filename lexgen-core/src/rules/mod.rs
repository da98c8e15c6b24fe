//! Token rules, their checks, and the automaton that a set of them compiles to.

mod diagnostic;
mod machine;
mod model;

pub use diagnostic::{Diagnostic, Part, Severity, Site};
pub use machine::{Accept, Behind, Machine, Probe, ProbeId, ProbeStep, StateId};
pub use model::{
    Dialect, ModeChange, ModeId, Pattern, Rule, RuleId, RuleKind, RuleSet, Subpattern,
};
