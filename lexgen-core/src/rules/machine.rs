//! The minimal automaton of a rule set: the boundary between matching and code generation.
//!
//! A scan begins in the start state for its mode and the byte before it, and follows moves until
//! there is none. The token ends at the last position whose state accepted. Every state can still
//! reach one that may accept, so a scan that never accepted has read the longest viable prefix.

use super::RuleId;

/// A state of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

/// A state of the automaton that reads the text after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProbeId(pub u32);

/// Whether the text read so far is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Accept {
    /// It is not.
    No,
    /// It is, and this rule wins.
    Rule(RuleId),
    /// That depends on the text after it: run this probe from here.
    Probe(ProbeId),
}

/// What a probe does on a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ProbeStep {
    /// Reads on.
    Next(ProbeId),
    /// Stops, with the winner if there is one.
    Verdict(Option<RuleId>),
}

/// Decides look-ahead and trailing anchors, without consuming input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Probe {
    /// By byte class.
    pub steps: Vec<ProbeStep>,
    /// The winner if the input ends here.
    pub at_end: Option<RuleId>,
}

/// One automaton for all modes.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The class of each byte, below `class_count`. Moves and probes share it.
    pub classes: [u8; 256],
    /// From 1 to 256.
    pub class_count: usize,
    /// A row of `class_count` moves for each state.
    pub moves: Vec<Option<StateId>>,
    /// By state. A start state never accepts.
    pub accepts: Vec<Accept>,
    /// By mode, then by the [`Side`](super::Side) behind; `None` where no token can start.
    pub starts: Vec<[Option<StateId>; 5]>,
    /// By [`ProbeId`].
    pub probes: Vec<Probe>,
}
