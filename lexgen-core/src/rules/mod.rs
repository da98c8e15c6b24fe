//! Token rules, their checks, and the automaton that a set of them compiles to.
//!
//! [`compile()`] lists the passes. Each module uses only those below it in this table:
//!
//! | module | job |
//! |---|---|
//! | `compile`, `stages` | Run the passes: all of them, or the first few for a tool |
//! | `slips`, `anchors` | Warn of rules that are sound, but likely not meant |
//! | `assemble` | Minimises the automaton and lays it out as a [`Machine`] |
//! | `needless_lookahead` | Drops the look-ahead that cannot change a token |
//! | `longer_match` | Warns of rules that a longer match always shadows |
//! | `overrun_opener` | Refuses a rule that runs on past the opener of another |
//! | `ambiguity` | Picks the winner where several rules match |
//! | `outcome` | Lists the sets of rules that match together |
//! | `union` | Builds one DFA of all rules |
//! | `check` | Checks each rule by itself |
//! | `fields` | Checks that a rule's matches parse as its fields |
//! | `sequels` | Builds what follows a match: closers, and the ways to find groups |
//! | `closer` | Compiles `until` and `nested`, and proves them linear |
//! | `echo_case` | A closer's `\k<name>` where case is ignored |
//! | `groups`, `search` | A rule's named groups; the automata that seek a closer |
//! | `context` | Builds the DFA of `followed_by` and `not_followed_by` |
//! | `linearity` | Proves that a context keeps lexing linear |
//! | `language` | Builds the automaton of one rule |
//! | `verdict`, `fragments` | Helpers on DFAs and on NFAs |
//! | `subpattern` | Parses the patterns, with their subpatterns |
//! | `modes` | Checks the modes, and says which rules each inherits |
//! | `report` | Words the errors and warnings |
//! | `describe`, `logos`, `splice` | Rules and inputs in messages; logos's readings; subpatterns in classes |
//! | `labels` | What diagnoses call tokens, modes and closers |
//! | `pattern` | A pattern's tree and its summary |
//! | `machine`, `diagnostic` | What comes out |
//! | `model` | What goes in |

mod ambiguity;
mod anchors;
mod assemble;
mod check;
mod closer;
mod compile;
mod context;
mod describe;
mod diagnostic;
mod echo_case;
mod fields;
mod fragments;
mod groups;
mod labels;
mod language;
mod linearity;
#[cfg(feature = "codegen")]
pub(crate) mod logos;
mod longer_match;
mod machine;
mod model;
mod modes;
mod needless_lookahead;
mod outcome;
mod overrun_opener;
mod pattern;
mod report;
mod search;
mod sequels;
mod slips;
mod splice;
#[cfg(feature = "library")]
mod stages;
mod subpattern;
mod union;
mod verdict;

pub use crate::automata::bytewise::{Side, behind_phrase};
pub use compile::{Compiled, compile, compile_built};
pub use diagnostic::{Diagnostic, Part, Severity, Site};
pub use labels::{default_label, visible};
pub use machine::{
    Accept, GroupData, LookaheadState, Machine, ProbeId, ProbeStep, Sequels, StateId,
};
pub use model::{
    Closer, Dialect, GroupUse, ModeChange, ModeId, ParsedField, Pattern, Rule, RuleId, RuleKind,
    RuleSet, Subpattern, Taker,
};
#[cfg(feature = "library")]
pub(crate) use {
    model::limits,
    stages::{Early, early_stages},
};
