//! The automaton in the run time's numbering: the dead state, then the states, then the look-ahead automata.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use lexgen_abi::code;

use crate::collect::{Collect, PushAll};
use crate::rules::{Accept, Machine, ProbeStep, RuleId, StateId};
use crate::sort::sort_unique;

/// A row's number. These go into tables as they are, where "no move" is a move to [`DEAD`].
pub(crate) type Row = u32;
pub(crate) use lexgen_abi::row::DEAD;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Info {
    /// What the state accepts whatever follows; for a look-ahead automaton, its verdict if it stops here.
    pub code: u32,
    /// The look-ahead automaton that decides what the state accepts, or `DEAD`.
    pub lookahead: Row,
    /// A lead byte moves here, and the rest of the character loops: see `utf8`.
    pub absorbs_continuations: bool,
}

#[derive(Debug)]
pub(crate) struct Rows {
    pub classes: [u8; 256],
    pub class_count: usize,
    pub moves: Vec<Row>,
    pub info: Vec<Info>,
    pub starts: Vec<[Row; 5]>,
    /// The rows of look-ahead automata that have yet to decide.
    pub lookaheads: std::ops::Range<usize>,
}

impl Rows {
    pub fn new(machine: &Machine, codes: &[u32]) -> Self {
        let row_of = |state: &Option<StateId>| match state {
            Some(state) => state.0 + 1,
            None => DEAD,
        };
        let code_of = |rule: Option<RuleId>| rule.map_or(code::NONE, |rule| codes[rule.0 as usize]);
        let first_lookahead = machine.accepts.len() as Row + 1;
        let first_verdict = first_lookahead + machine.probes.len() as Row;

        let mut moves = vec![DEAD; machine.class_count];
        moves.push_all(machine.moves.iter().map(row_of));
        let mut info = vec![Info::default()];
        info.push_all(machine.accepts.iter().map(|accept| match *accept {
            Accept::No => Info::default(),
            Accept::Rule(rule) => Info {
                code: code_of(Some(rule)),
                ..Info::default()
            },
            Accept::Probe(lookahead) => Info {
                lookahead: first_lookahead + lookahead.0,
                ..Info::default()
            },
        }));

        // A verdict is a row with no moves, and the dead row is the verdict that nothing matches.
        let mut verdicts = HashMap::new();
        for lookahead in &machine.probes {
            moves.push_all(lookahead.steps.iter().map(|step| match *step {
                ProbeStep::Next(next) => first_lookahead + next.0,
                ProbeStep::Verdict(None) => DEAD,
                ProbeStep::Verdict(rule) => {
                    let fresh = first_verdict + verdicts.len() as Row;
                    *verdicts.entry(code_of(rule)).or_insert(fresh)
                }
            }));
            info.push(Info {
                code: code_of(lookahead.at_end),
                ..Info::default()
            });
        }
        info.resize(info.len() + verdicts.len(), Info::default());
        for (code, row) in verdicts {
            info[row as usize].code = code;
        }
        moves.resize(info.len() * machine.class_count, DEAD);

        let starts = machine
            .starts
            .iter()
            .map(|starts| starts.each_ref().map(row_of))
            .collect_vec();
        let lookaheads = first_lookahead as usize..first_verdict as usize;
        Self {
            classes: machine.classes,
            class_count: machine.class_count,
            moves,
            info,
            starts,
            lookaheads,
        }
    }

    pub fn len(&self) -> usize {
        self.info.len()
    }

    /// By class.
    pub fn moves(&self, row: Row) -> &[Row] {
        &self.moves[row as usize * self.class_count..][..self.class_count]
    }

    /// Whether a token may end in `row`, if only before some text.
    pub fn may_accept(&self, row: Row) -> bool {
        let info = self.info[row as usize];
        info.code != code::NONE || info.lookahead != DEAD
    }

    pub fn step(&self, row: Row, byte: u8) -> Row {
        self.moves[row as usize * self.class_count + self.classes[byte as usize] as usize]
    }

    /// The classes of `bytes`, each once.
    pub fn classes_of(&self, bytes: std::ops::RangeInclusive<u8>) -> Vec<usize> {
        let mut classes: Vec<usize> = bytes
            .map(|byte| self.classes[byte as usize].into())
            .collect_vec();
        sort_unique(&mut classes);
        classes
    }

    /// The rows reached from `starts`, nearest first, and how many of them, at the front, ASCII
    /// alone reaches.
    pub fn breadth_first(&self, starts: &[Row]) -> (Vec<Row>, usize) {
        let mut seen = FixedBitSet::with_capacity(self.len());
        seen.insert(DEAD as usize);
        let mut order: Vec<Row> = starts.to_vec();
        order.retain(|&row| !seen.put(row as usize));
        let mut spread = |order: &mut Vec<Row>, classes: &[usize]| {
            let mut done = 0;
            while done < order.len() {
                let moves = self.moves(order[done]);
                for &class in classes {
                    let target = moves[class];
                    if target != DEAD && !seen.put(target as usize) {
                        order.push(target);
                    }
                }
                done += 1;
            }
        };
        spread(&mut order, &self.classes_of(0..=0x7F));
        let ascii = order.len();
        spread(&mut order, &self.classes_of(0..=0xFF));
        (order, ascii)
    }
}
