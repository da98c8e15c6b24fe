//! Reads an automaton over bytes as one over symbols, leaving out the states inside a symbol.

use std::collections::BTreeMap;

use super::alphabet::Unit;
use super::graph::State;
use super::set::{Set, Symbol};
use crate::automata::Error;
use crate::automata::bytewise::{self, Budget, DfaId, Edge, Label, NfaId};

/// How symbols are spelled in bytes.
#[derive(Clone, Copy)]
pub(crate) enum Code {
    /// The automaton must read only valid UTF-8, and have no ε-move inside a character.
    Utf8,
    /// In this many bytes, the most significant first.
    Fixed(u32),
}

impl From<Unit> for Code {
    fn from(unit: Unit) -> Self {
        match unit {
            Unit::Char => Self::Utf8,
            Unit::Byte => Self::Fixed(1),
        }
    }
}

/// An NFA or a DFA over bytes.
pub(crate) trait ByteAutomaton {
    fn edges_of(&self, state: u32) -> Vec<Edge<u32>>;
    fn epsilons_of(&self, state: u32) -> Vec<u32>;
    /// For an NFA, one more than the tag.
    fn label_of(&self, state: u32) -> Label;
}

impl ByteAutomaton for bytewise::Dfa {
    fn edges_of(&self, state: u32) -> Vec<Edge<u32>> {
        let edges = self.edges(DfaId(state)).iter();
        edges.map(|e| Edge::new(e.first, e.last, e.to.0)).collect()
    }

    fn epsilons_of(&self, _: u32) -> Vec<u32> {
        Vec::new()
    }

    fn label_of(&self, state: u32) -> Label {
        self.label(DfaId(state))
    }
}

impl ByteAutomaton for bytewise::Nfa {
    fn edges_of(&self, state: u32) -> Vec<Edge<u32>> {
        let edges = self.edges(NfaId(state)).iter();
        edges.map(|e| Edge::new(e.first, e.last, e.to.0)).collect()
    }

    fn epsilons_of(&self, state: u32) -> Vec<u32> {
        self.epsilons(NfaId(state)).iter().map(|to| to.0).collect()
    }

    fn label_of(&self, state: u32) -> Label {
        (self.accept(NfaId(state))).map_or(Label::REJECT, |tag| Label(tag.0 + 1))
    }
}

pub(crate) struct Decoded {
    /// Breadth first from the starts, by ascending symbols: equal DFAs are numbered alike.
    pub states: Vec<State>,
    /// By state: its number in the source.
    pub origins: Vec<u32>,
    /// The inverse of `origins`.
    pub numbers: BTreeMap<u32, usize>,
}

impl Decoded {
    fn number(&mut self, origin: u32) -> usize {
        *self.numbers.entry(origin).or_insert_with(|| {
            self.origins.push(origin);
            self.origins.len() - 1
        })
    }
}

/// The symbols `first..=last`, or their last few bytes, and the state that they lead to.
type Span = (Symbol, Symbol, u32);

pub(crate) fn decode(
    source: &dyn ByteAutomaton,
    code: Code,
    starts: &[u32],
    budget: &mut Budget,
) -> Result<Decoded, Error> {
    let mut decoded = Decoded {
        states: Vec::new(),
        origins: Vec::new(),
        numbers: BTreeMap::new(),
    };
    for &start in starts {
        decoded.number(start);
    }
    while let Some(&origin) = decoded.origins.get(decoded.states.len()) {
        let mut spans = code.symbols(source, origin, budget)?;
        spans.sort_unstable_by_key(|&(first, _, to)| (to, first));
        let mut by_target: Vec<_> = spans.chunk_by(|a, b| a.2 == b.2).collect();
        by_target.sort_by_key(|spans| spans[0].0);

        let mut state = State::BLANK;
        state.label = source.label_of(origin);
        for spans in by_target {
            let on = Set::new(spans.iter().map(|span| (span.0, span.1)).collect());
            state.add_move(on, decoded.number(spans[0].2));
        }
        let epsilons = source.epsilons_of(origin).into_iter();
        state.epsilons = epsilons.map(|to| decoded.number(to)).collect();
        budget.spend(2 * state.cost())?;
        decoded.states.push(state);
    }
    Ok(decoded)
}

impl Code {
    /// Where each whole symbol leads from `state`.
    fn symbols(
        self,
        source: &dyn ByteAutomaton,
        state: u32,
        budget: &mut Budget,
    ) -> Result<Vec<Span>, Error> {
        /// The lead bytes of UTF-8, by the number of bytes that follow.
        const LEADS: [(u8, u8); 4] = [(0, 0x7F), (0xC0, 0xDF), (0xE0, 0xEF), (0xF0, 0xF7)];
        let mut spans = Vec::new();
        for edge in source.edges_of(state) {
            if let Self::Fixed(width) = self {
                self.extend(&mut spans, source, edge, width - 1, budget)?;
                continue;
            }
            for (following, (low, high)) in (0..).zip(LEADS) {
                let (first, last) = (edge.first.max(low), edge.last.min(high));
                if first <= last {
                    let digits = Edge::new(first - low, last - low, edge.to);
                    self.extend(&mut spans, source, digits, following, budget)?;
                }
            }
        }
        Ok(spans)
    }

    /// Adds the values spelled by one of `digits` and then `following` more bytes. That is at most
    /// three, which bounds the recursion.
    fn extend(
        self,
        spans: &mut Vec<Span>,
        source: &dyn ByteAutomaton,
        digits: Edge<u32>,
        following: u32,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let bits = match self {
            Self::Utf8 => 6,
            Self::Fixed(_) => 8,
        };
        let (first, last) = (Symbol::from(digits.first), Symbol::from(digits.last));
        budget.spend(4)?;
        if following == 0 {
            spans.push((first, last, digits.to));
            return Ok(());
        }
        let (mut tails, mask) = (Vec::new(), u8::MAX >> (8 - bits));
        for edge in source.edges_of(digits.to) {
            let digits = Edge::new(edge.first & mask, edge.last & mask, edge.to);
            self.extend(&mut tails, source, digits, following - 1, budget)?;
        }
        let shift = bits * following;
        if let [(0, end, to)] = tails[..]
            && end + 1 == 1 << shift
        {
            spans.push((first << shift, last << shift | end, to));
            return Ok(());
        }
        for high in (first..=last).map(|digit| digit << shift) {
            budget.spend(2 * tails.len())?;
            spans.extend(tails.iter().map(|t| (high | t.0, high | t.1, t.2)));
        }
        Ok(())
    }
}
