//! What lexgen's engines are tested against. It shares no code with them: each rule is matched by
//! itself with regex-automata, and the longest match is found by trying them all.
//!
//! [`random`] makes [`RuleSet`]s, and [`RuleSet::to_enum`] spells one for the derive. An
//! [`Oracle`] lexes with one, a [`Sampler`] makes input for it, and a [`Script`] records what a
//! lexer should do under a random series of calls.

mod closing;
mod groups;
mod model;
mod oracle;
pub mod random;
mod recognizer;
mod reference;
mod sample;
mod script;

pub use fastrand::Rng;
pub use groups::{Groups, judge_groups};
pub use model::{Callback, Closer, ModeChange, Rule, RuleSet};
pub use oracle::{Oracle, Scan};
pub use recognizer::Refusal;
pub use reference::{Fault, History, Item, Reference};
pub use sample::{Hazards, Sampler};
pub use script::{Call, ExtraCall, Schedule, Script, Setting, Subject, View, check_partial};
