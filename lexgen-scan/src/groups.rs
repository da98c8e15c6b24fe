//! Finds the named groups of a match.
//!
//! A bound at a fixed distance from either end is an addition. For any other, the match is read once
//! more by a *tagged automaton* (Laurikari, SPIRE 2000), whose moves copy the position into registers.

use lexgen_abi::{Bound, Side, flat};

use crate::Span;
use crate::flat::{Cell, Flat};

/// In a register: the group has taken no part.
const UNSET: usize = usize::MAX;

/// Nearly all rules need no more registers than this.
const FEW_REGISTERS: usize = 24;

/// Some groups of one rule.
#[derive(Clone, Copy)]
pub struct Groups<'t> {
    /// The start and the end of each.
    pub bounds: &'t [[Bound; 2]],
    /// The flat automaton, if a bound is in a register.
    pub tagger: Option<&'t [u8]>,
}

impl Groups<'_> {
    /// Says in `found` where each group is, in a match of the rule at `span` of `input`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], span: Span, found: &mut [Option<[usize; 2]>]) {
        let Some(tagger) = self.tagger.map(Flat::new) else {
            return self.resolve(&[], span, found);
        };
        if tagger.word(flat::REGISTERS) as usize > FEW_REGISTERS {
            return self.find_with_many_registers(&tagger, input, span, found);
        }
        let registers = &mut [UNSET; FEW_REGISTERS];
        run(&tagger, &input[..span.end], span.start, registers);
        self.resolve(registers, span, found);
    }

    #[inline(never)]
    fn find_with_many_registers(
        &self,
        tagger: &Flat,
        input: &[u8],
        span: Span,
        found: &mut [Option<[usize; 2]>],
    ) {
        let registers = &mut [UNSET; 256];
        run(tagger, &input[..span.end], span.start, registers);
        self.resolve(registers, span, found);
    }

    #[inline(always)]
    fn resolve(&self, registers: &[usize], span: Span, found: &mut [Option<[usize; 2]>]) {
        let place = |bound| match bound {
            Bound::FromStart(bytes) => Some(span.start + bytes as usize),
            Bound::FromEnd(bytes) => Some(span.end - bytes as usize),
            Bound::Register(index) => Some(registers[usize::from(index)]).filter(|&it| it != UNSET),
            Bound::Absent => None,
        };
        for (found, &[start, end]) in found.iter_mut().zip(self.bounds) {
            *found = place(start).zip(place(end)).map(<[usize; 2]>::from);
        }
    }
}

/// Reads `text` from `at` on, until the registers can no longer change.
#[inline(never)]
fn run(tagger: &Flat, text: &[u8], mut at: usize, registers: &mut [usize]) {
    let mut state = tagger.start(Side::Nothing);
    while state != flat::STOP {
        let Some(&byte) = text.get(at) else {
            return act(tagger, tagger.at_end(state), at, registers);
        };
        let cell = tagger.step(state, byte);
        act(tagger, cell, at, registers);
        (state, at) = (cell.target(), tagger.pass_loop(cell, text, at + 1));
    }
}

#[inline(always)]
fn act(tagger: &Flat, cell: Cell, at: usize, registers: &mut [usize]) {
    if cell.action() != 0 {
        registers[usize::from(flat::POSITION)] = at;
        let operations = tagger.operations(cell.action()).iter();
        for &[to, from] in operations.take_while(|it| it[0] != flat::POSITION) {
            registers[usize::from(to)] = registers[usize::from(from)];
        }
    }
}
