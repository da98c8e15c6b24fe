//! From an automaton to a regex, by taking out one state after another.
//!
//! The order decides the length of the result. The next state is always the one whose removal
//! copies the least text, and of those the one with the least text around it, so that a long chain
//! is joined by halves and not a link at a time.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use fixedbitset::FixedBitSet;

use super::{Term, Terms};
use crate::automata::Error;
use crate::automata::bytewise::Budget;
use crate::automata::library::Regex;
use crate::automata::library::graph::Graph;

pub(crate) fn eliminate(graph: &Graph, budget: &mut Budget) -> Result<Regex, Error> {
    let graph = graph.trimmed();
    let (source, sink) = (graph.states.len(), graph.states.len() + 1);
    let mut gnfa = Gnfa {
        terms: Terms::new(budget),
        states: vec![GnfaState::default(); sink + 1],
    };
    gnfa.link(source, Term::EMPTY, graph.start)?;
    for (from, state) in graph.states.iter().enumerate() {
        for step in &state.moves {
            let term = gnfa.terms.symbols(step.on.clone())?;
            gnfa.link(from, term, step.to)?;
        }
        for to in (state.epsilons.iter().copied()).chain(state.accepts().then_some(sink)) {
            gnfa.link(from, Term::EMPTY, to)?;
        }
    }

    // Later states go first, so that alternatives come out grouped by how they begin.
    let entry = |gnfa: &Gnfa, state: usize| (Reverse(gnfa.weight(state)), state);
    let mut queue: BinaryHeap<_> = (0..source).map(|state| entry(&gnfa, state)).collect();
    let mut removed = FixedBitSet::with_capacity(source);
    while let Some(popped @ (_, state)) = queue.pop() {
        if !removed[state] && popped == entry(&gnfa, state) {
            removed.insert(state);
            let neighbours = gnfa.remove(state)?.into_iter();
            queue.extend(neighbours.filter(|&n| n < source).map(|n| entry(&gnfa, n)));
        }
    }
    let whole = gnfa.states[source].outgoing.terms.get(&sink).copied();
    gnfa.terms.print(whole.unwrap_or(Term::NOTHING), &graph)
}

/// A generalised NFA: an automaton with a term on each move.
struct Gnfa<'b> {
    terms: Terms<'b>,
    states: Vec<GnfaState>,
}

#[derive(Clone, Default)]
struct GnfaState {
    incoming: Links,
    outgoing: Links,
    to_itself: Option<Term>,
}

#[derive(Clone, Default)]
struct Links {
    /// By the state at the other end.
    terms: BTreeMap<usize, Term>,
    /// Of all the terms.
    size: u128,
}

impl Links {
    fn put(&mut self, other: usize, term: Term, terms: &Terms) {
        self.take(other, terms);
        self.terms.insert(other, term);
        self.size += terms.size(term) as u128;
    }

    fn take(&mut self, other: usize, terms: &Terms) {
        if let Some(term) = self.terms.remove(&other) {
            self.size -= terms.size(term) as u128;
        }
    }
}

impl Gnfa<'_> {
    fn link(&mut self, from: usize, term: Term, to: usize) -> Result<(), Error> {
        let (entry, terms) = (&self.states[from], &mut self.terms);
        terms.budget.spend(64)?;
        let old = match from == to {
            true => entry.to_itself,
            false => entry.outgoing.terms.get(&to).copied(),
        };
        let term = old.map_or(Ok(term), |old| terms.either(old, term))?;
        if from == to {
            self.states[from].to_itself = Some(term);
        } else {
            self.states[from].outgoing.put(to, term, terms);
            self.states[to].incoming.put(from, term, terms);
        }
        Ok(())
    }

    /// The text that removing `state` would add, and the text around it.
    fn weight(&self, state: usize) -> (u128, u128) {
        let GnfaState {
            incoming,
            outgoing,
            to_itself,
        } = &self.states[state];
        let (ins, outs) = (incoming.terms.len() as u128, outgoing.terms.len() as u128);
        let own = to_itself.map_or(0, |term| self.terms.size(term)) as u128;
        let around = incoming.size + outgoing.size + own;
        let after = incoming.size * outs + outgoing.size * ins + own * ins * outs;
        (after.saturating_sub(around), around)
    }

    /// Returns the states whose moves changed.
    fn remove(&mut self, state: usize) -> Result<Vec<usize>, Error> {
        let entry = std::mem::take(&mut self.states[state]);
        let (incoming, outgoing) = (entry.incoming.terms, entry.outgoing.terms);
        let rounds = self
            .terms
            .any_number(entry.to_itself.unwrap_or(Term::EMPTY))?;
        for &to in outgoing.keys() {
            self.states[to].incoming.take(state, &self.terms);
        }
        for (&from, &entering) in &incoming {
            self.states[from].outgoing.take(state, &self.terms);
            for (&to, &leaving) in &outgoing {
                let through = self.terms.join(&[entering, rounds, leaving])?;
                self.link(from, through, to)?;
            }
        }
        Ok(incoming.into_keys().chain(outgoing.into_keys()).collect())
    }
}
