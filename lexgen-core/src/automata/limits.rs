//! Bounds on the time and memory that building an automaton may take.

use std::fmt;

use super::Error;

/// Bounds on construction. The defaults are far above what real lexers need.
///
/// ```
/// let mut limits = lexgen_core::automata::Limits::default();
/// limits.dfa_states *= 4;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep groups, repeats, classes, sequences and alternatives may nest in one pattern.
    pub nesting: usize,
    /// The states of one NFA.
    pub nfa_states: usize,
    /// The states of one DFA, before it is minimised.
    pub dfa_states: usize,
    /// The steps of one construction; a step is about one visit to a state or a move. Reading the
    /// patterns may take as many again, at 64 steps or more for each of their bytes.
    pub work: usize,
    /// The cells of a lexer's table, one for each state and class of bytes. This bounds the
    /// generated code, and the memory of a lexer built at run time.
    pub table_cells: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 250,
            nfa_states: 1_000_000,
            dfa_states: 250_000,
            work: 100_000_000,
            table_cells: 12_000_000,
        }
    }
}

/// One of the [`Limits`]. It displays as the name of its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::nesting`].
    Nesting,
    /// [`Limits::nfa_states`].
    NfaStates,
    /// [`Limits::dfa_states`].
    DfaStates,
    /// [`Limits::work`].
    Work,
    /// [`Limits::table_cells`].
    TableCells,
}

impl Limit {
    /// What the limit counts, in the plural.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Nesting => "levels of nesting",
            Self::NfaStates => "NFA states",
            Self::DfaStates => "DFA states",
            Self::Work => "steps of work",
            Self::TableCells => "table cells",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nesting => "nesting",
            Self::NfaStates => "nfa_states",
            Self::DfaStates => "dfa_states",
            Self::Work => "work",
            Self::TableCells => "table_cells",
        })
    }
}

/// The limits, and the work that the passes of one construction have done so far.
#[derive(Debug)]
pub(crate) struct Budget {
    pub limits: Limits,
    spent: usize,
}

impl Budget {
    /// Ids have 32 bits, and every state or move costs a step, so no limit may rise above this.
    const CEILING: usize = (u32::MAX / 2) as usize;

    pub fn new(limits: Limits) -> Self {
        let limits = Limits {
            nesting: limits.nesting.min(Self::CEILING),
            nfa_states: limits.nfa_states.min(Self::CEILING),
            dfa_states: limits.dfa_states.min(Self::CEILING),
            work: limits.work.min(Self::CEILING),
            ..limits
        };
        Self { limits, spent: 0 }
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent > self.limits.work
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(steps);
        if self.is_exhausted() {
            return Err(Error::exceeded(Limit::Work, self.limits.work));
        }
        Ok(())
    }
}
