//! The minimal automaton of a rule set: the boundary between matching and code generation.
//!
//! A scan begins in the start state for its mode and the byte before it, and follows moves until
//! there is none. The token ends at the last position whose state accepted. Every state can still
//! reach one that may accept, so a scan that never accepted has read the longest viable prefix.
//!
//! Where a match depends on the text after it, the *look-ahead automaton* reads that text without
//! consuming it. `Probe` in a name here refers to that automaton.

use lexgen_abi::{Bound, Closer, Tagger};

use crate::automata::bytewise::Flat;

use super::model::RuleId;

/// A state of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

/// A state of the look-ahead automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProbeId(pub u32);

/// Whether the text read so far is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Accept {
    /// It is not.
    No,
    /// It is, and this rule wins.
    Rule(RuleId),
    /// That depends on the text after it: run the look-ahead automaton from this state.
    Probe(ProbeId),
}

/// What the look-ahead automaton does on a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ProbeStep {
    /// Reads on.
    Next(ProbeId),
    /// Stops, with the winner if there is one.
    Verdict(Option<RuleId>),
}

/// A state of the look-ahead automaton, which decides contexts and the anchors that end a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LookaheadState {
    /// By byte class.
    pub steps: Vec<ProbeStep>,
    /// The winner if the input ends here.
    pub at_end: Option<RuleId>,
}

/// How some named groups of a rule's match are found.
#[derive(Clone, Debug)]
pub struct GroupData {
    /// Those that it is known to use, in order; and then all others, if it offers them.
    pub names: Vec<String>,
    /// The start and the end of each.
    pub bounds: Vec<[Bound; 2]>,
    /// What finds those that are in registers.
    pub tagger: Tagger<Vec<u8>>,
    /// The same, if it is a tagged automaton that is small enough for direct code.
    #[cfg_attr(
        not(feature = "codegen"),
        allow(dead_code, reason = "only generated code has it")
    )]
    pub(crate) small: Option<Flat>,
}

/// What rules need after their match: each list is in the order of the rules.
#[derive(Clone, Debug, Default)]
pub struct Sequels {
    /// Of the rules whose groups are used.
    pub groups: Vec<(RuleId, GroupData)>,
    /// None is marked as a skip yet.
    pub closers: Vec<(RuleId, Closer)>,
    /// For each of those, in the order of the rules: an example of its text, for a diagnosis.
    pub closer_texts: Vec<(RuleId, String)>,
    /// The closers' flat automata.
    pub closer_data: Vec<u8>,
    /// The rules whose groups can depend on the byte after the match.
    pub looking_ahead: Vec<RuleId>,
    /// The most `usize`s that simulating one of the taggers takes; 0 if none is an NFA.
    pub simulation_room: usize,
}

/// One automaton for all modes.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The class of each byte, below `class_count`. The look-ahead automaton shares it.
    pub classes: [u8; 256],
    /// From 1 to 256.
    pub class_count: usize,
    /// A row of `class_count` moves for each state.
    pub moves: Vec<Option<StateId>>,
    /// By state. A start state never accepts.
    pub accepts: Vec<Accept>,
    /// By mode, then by the [`Side`](crate::automata::bytewise::Side) behind; `None` where no token can start.
    pub starts: Vec<[Option<StateId>; 5]>,
    /// The look-ahead automaton, by [`ProbeId`].
    pub probes: Vec<LookaheadState>,
    /// The rules that spell out a leading byte-order mark. No other takes one that is to be skipped.
    pub mark_rules: Vec<RuleId>,
    /// Groups and closers.
    pub sequels: Sequels,
}

impl Machine {
    /// The move from `state` on `byte`.
    pub fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        let class = usize::from(self.classes[usize::from(byte)]);
        self.moves[state.0 as usize * self.class_count + class]
    }
}
