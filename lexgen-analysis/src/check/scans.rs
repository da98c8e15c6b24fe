//! One mode's automaton, a whole character at a time, and parts cut out of such automata.

use std::ops::RangeInclusive;

use lexgen_core::__private::inspect::Survey;
use lexgen_core::__private::{ModeId, Side, StateId};
use lexgen_core::automata::{Alphabet, Builder, Dfa, Error};

use crate::lexer::Lexer;

/// The scans that begin in one start state, which is state 0 here.
pub(super) struct Scans {
    /// The plainest place at which a scan starts there.
    pub behind: Side,
    pub dfa: Dfa,
    /// By state of `dfa`: the machine's own.
    pub states: Vec<StateId>,
}

impl Scans {
    /// There are several only where anchors look behind a token.
    pub fn of_mode(lexer: &Lexer, survey: &Survey, mode: ModeId) -> Result<Vec<Self>, Error> {
        let starts = lexer.machine.starts[mode.0 as usize];
        let mut all = Vec::new();
        for (index, behind) in Side::ALL.into_iter().enumerate() {
            if let Some(start) = starts[index].filter(|&it| !starts[..index].contains(&Some(it))) {
                let (dfa, states) = survey.by_symbols(start)?;
                all.push(Self {
                    behind,
                    dfa,
                    states,
                });
            }
        }
        Ok(all)
    }

    /// The machine's states, nearest first, in which a token can end and the next symbol need not make
    /// a longer one.
    pub fn states_before_overruns(&self, survey: &Survey) -> Vec<StateId> {
        let may_fail = |(_, to): (_, usize)| !survey.is_sure_to_accept(self.states[to]);
        let states = (0..self.states.len())
            .filter(|&it| self.dfa.is_accepting(it) && self.dfa.moves(it).any(may_fail));
        states.map(|it| self.states[it]).collect()
    }
}

/// From a state, on some symbols, to a state.
pub(super) type Move = (usize, RangeInclusive<char>, usize);

pub(super) fn moves(dfa: &Dfa) -> impl Iterator<Item = Move> {
    let out_of = |from| {
        dfa.moves(from)
            .map(move |(symbols, to)| (from, symbols, to))
    };
    (0..dfa.state_count()).flat_map(out_of)
}

pub(super) fn automaton(
    alphabet: &Alphabet,
    start: usize,
    moves: impl Iterator<Item = Move>,
    accepting: impl IntoIterator<Item = usize>,
) -> Result<Dfa, Error> {
    let mut builder = Builder::new(alphabet);
    builder.start(start);
    for (from, symbols, to) in moves {
        builder.on_range(from, symbols, to);
    }
    for state in accepting {
        builder.accept(state);
    }
    builder.dfa()
}
