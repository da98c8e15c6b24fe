//! One mode's automaton, a whole character at a time.

use std::ops::RangeInclusive;

use lexgen_core::__private::{Accept, ModeId, Side, inspect};
use lexgen_core::automata::{Alphabet, Builder, Dfa, Error, Regex};

use crate::rules::Lexer;

/// What can be reached from one start state, which is state 0 here.
pub struct Territory {
    /// The plainest place at which a scan starts there.
    pub behind: Side,
    pub dfa: Dfa,
    /// By state.
    pub accepts: Vec<Accept>,
}

pub struct Survey {
    byte_input: bool,
    /// More than one only where anchors look behind a token.
    pub territories: Vec<Territory>,
}

impl Survey {
    pub fn new(lexer: &Lexer, mode: ModeId) -> Result<Self, Error> {
        let starts = lexer.machine.starts[mode.0 as usize];
        let mut territories = Vec::new();
        for (index, behind) in Side::ALL.into_iter().enumerate() {
            if let Some(start) = starts[index].filter(|&it| !starts[..index].contains(&Some(it))) {
                let (dfa, origins) = inspect::by_symbols(lexer.set(), &lexer.machine, start)?;
                let accepts = origins
                    .iter()
                    .map(|it| lexer.machine.accepts[it.0 as usize]);
                let accepts = accepts.collect();
                territories.push(Territory {
                    behind,
                    dfa,
                    accepts,
                });
            }
        }
        Ok(Self {
            byte_input: lexer.set().byte_input,
            territories,
        })
    }

    pub fn unit(&self) -> &'static str {
        if self.byte_input { "byte" } else { "character" }
    }

    fn alphabet(&self) -> Alphabet {
        if self.byte_input {
            Alphabet::bytes()
        } else {
            Alphabet::text()
        }
    }

    /// An automaton with these moves.
    pub fn automaton(
        &self,
        start: usize,
        moves: impl Iterator<Item = (usize, RangeInclusive<char>, usize)>,
        accepting: impl IntoIterator<Item = usize>,
    ) -> Result<Dfa, Error> {
        let mut builder = Builder::new(&self.alphabet());
        builder.start(start);
        for (from, symbols, to) in moves {
            builder.on_range(from, symbols, to);
        }
        for state in accepting {
            builder.accept(state);
        }
        builder.dfa()
    }

    /// The words of one symbol with which no token starts, wherever it stands.
    pub fn non_starters(&self) -> Result<Dfa, Error> {
        let any = if self.byte_input {
            "(?s-u:.)"
        } else {
            "(?s:.)"
        };
        let any = Regex::over(any, &self.alphabet())?.to_dfa()?;
        self.territories.iter().try_fold(any, |left, territory| {
            let firsts = territory.dfa.moves(0).map(|(symbols, _)| (0, symbols, 1));
            left.difference(&self.automaton(0, firsts, [1])?)
        })
    }
}
