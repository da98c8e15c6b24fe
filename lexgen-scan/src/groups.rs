//! Finds the named groups of a match.
//!
//! A bound at a fixed distance from either end is an addition. For any other, the match is read once
//! more by a *tagged automaton* (Laurikari, SPIRE 2000), whose moves copy the position into registers.
//! Where that would be too large, the rule's NFA is simulated.

use lexgen_abi::flat::{self, FEW_REGISTERS};
use lexgen_abi::{Bound, Side, Tagger};

use crate::Span;
use crate::flat::Flat;
use crate::tables::Tables;

/// In a register: the group has taken no part.
pub(crate) const UNSET: usize = usize::MAX;

/// Generated code for the moves of a tagged automaton. It gets the input up to the end of a match, the start of
/// that, and the index of the side behind. It gives the state at the end, or `STOP` if it stops before.
pub type DirectTagger = fn(&[u8], usize, usize, &mut [usize; FEW_REGISTERS]) -> u32;

/// Some groups of one rule.
#[derive(Clone, Copy)]
pub struct Groups<'t> {
    /// The start and the end of each.
    pub bounds: &'t [[Bound; 2]],
    /// What finds those that are in registers.
    pub tagger: Tagger<&'t [u8]>,
    /// The same as code, for a small automaton.
    pub direct: Option<DirectTagger>,
}

/// A match of a rule, with what its anchors see around it.
#[derive(Clone)]
pub struct Match<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) span: Span,
    /// The index of a [`Side`].
    pub(crate) behind: usize,
}

impl Groups<'_> {
    /// Says in `found` where each group is, in a match of the rule, which is one of `tables`.
    #[inline(always)]
    pub fn find(&self, tables: &Tables, matched: Match, found: &mut [Option<[usize; 2]>]) {
        let span = matched.span.clone();
        match self.tagger {
            Tagger::None => self.resolve(&[], span, found),
            Tagger::Dfa(bytes) => {
                let tagger = Flat::new(bytes);
                if tagger.word(flat::REGISTERS) as usize > FEW_REGISTERS {
                    return self.find_with_many_registers(&tagger, matched, found);
                }
                let registers = &mut [UNSET; FEW_REGISTERS];
                let state = match self.direct {
                    Some(direct) => direct(
                        &matched.input[..span.end],
                        span.start,
                        matched.behind,
                        registers,
                    ),
                    None => run(&tagger, &matched, registers),
                };
                finish(&tagger, state, &matched, registers);
                self.resolve(registers, span, found);
            }
            Tagger::Nfa(bytes) => {
                let simulate = tables.simulate.expect("tables with an NFA have it");
                let mut done = |registers: &[usize]| self.resolve(registers, span.clone(), found);
                simulate(bytes, matched, &mut done);
            }
        }
    }

    #[inline(never)]
    fn find_with_many_registers(
        &self,
        tagger: &Flat,
        matched: Match,
        found: &mut [Option<[usize; 2]>],
    ) {
        let registers = &mut [UNSET; 256];
        let state = run(tagger, &matched, registers);
        finish(tagger, state, &matched, registers);
        self.resolve(registers, matched.span, found);
    }

    #[inline(always)]
    fn resolve(&self, registers: &[usize], span: Span, found: &mut [Option<[usize; 2]>]) {
        let place = |bound| match bound {
            Bound::FromStart(bytes) => Some(span.start + bytes as usize),
            Bound::FromEnd(bytes) => Some(span.end - bytes as usize),
            Bound::Register(index) => Some(registers[index as usize]).filter(|&it| it != UNSET),
            Bound::Absent => None,
        };
        for (found, &[start, end]) in found.iter_mut().zip(self.bounds) {
            *found = place(start).zip(place(end)).map(<[usize; 2]>::from);
        }
    }
}

/// What a [`DirectTagger`] does, by the table.
#[inline(never)]
fn run(tagger: &Flat, matched: &Match, registers: &mut [usize]) -> u32 {
    let (text, mut at) = (&matched.input[..matched.span.end], matched.span.start);
    let mut state = tagger.start(matched.behind);
    while state != flat::STOP
        && let Some(&byte) = text.get(at)
    {
        let cell = tagger.step(state, byte);
        act(tagger, cell.action(), at, registers);
        (state, at) = (cell.target(), tagger.pass_loop(cell, text, at + 1));
    }
    state
}

/// Does what is due at the end of the match, if the automaton has got there in some `state`.
#[inline(always)]
fn finish(tagger: &Flat, state: u32, matched: &Match, registers: &mut [usize]) {
    if state != flat::STOP {
        let end = matched.span.end;
        let ahead = (matched.input.get(end).copied()).map_or(Side::Nothing, Side::of);
        let action = tagger.operations(tagger.at_end(state).action())[ahead as usize];
        act(tagger, u16::from_le_bytes(action).into(), end, registers);
    }
}

#[inline(always)]
fn act(tagger: &Flat, action: u32, at: usize, registers: &mut [usize]) {
    if action != 0 {
        registers[usize::from(flat::POSITION)] = at;
        let operations = tagger.operations(action).iter();
        for &[to, from] in operations.take_while(|it| it[0] != flat::POSITION) {
            registers[usize::from(to)] = registers[usize::from(from)];
        }
    }
}
