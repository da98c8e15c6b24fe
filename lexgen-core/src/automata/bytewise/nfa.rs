//! Nondeterministic automata over bytes, with ε-moves and anchors.

use fixedbitset::FixedBitSet;

use super::{Budget, Dfa, Edge, Label, Look};
use crate::automata::{Error, Limit};
use crate::collect::{Collect, PushAll};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NfaId(pub u32);

/// What an accepting state accepts; the meaning is the caller's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(pub u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    /// Bounds in [`Nfa::edges`].
    pub edges: (u32, u32),
    /// Bounds in [`Nfa::epsilons`].
    pub epsilons: (u32, u32),
    /// The state can be entered only where this holds.
    pub anchor: Option<Look>,
    pub accept: Option<Tag>,
    pub is_in_lazy_repeat: bool,
}

/// States are added blank, and each of their parts is then set once. Any state can be a start.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    pub(super) states: Vec<State>,
    pub(super) edges: Vec<Edge<NfaId>>,
    pub(super) epsilons: Vec<NfaId>,
}

impl Nfa {
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Adds `count` states with consecutive ids, and returns the first.
    pub fn add_states(&mut self, count: usize, budget: &mut Budget) -> Result<NfaId, Error> {
        let first = self.states.len();
        if first.saturating_add(count) > budget.limits.nfa_states {
            return Err(Error::exceeded(Limit::NfaStates, budget.limits.nfa_states));
        }
        budget.spend(count)?;
        let blank = State {
            edges: (0, 0),
            epsilons: (0, 0),
            anchor: None,
            accept: None,
            is_in_lazy_repeat: false,
        };
        self.states.resize(first + count, blank);
        Ok(NfaId(first as u32))
    }

    pub fn add_state(&mut self, budget: &mut Budget) -> Result<NfaId, Error> {
        self.add_states(1, budget)
    }

    pub fn add_accept(&mut self, tag: Tag, budget: &mut Budget) -> Result<NfaId, Error> {
        let state = self.add_state(budget)?;
        self.set_accept(state, tag);
        Ok(state)
    }

    /// Adds a state with an ε-move to each of `targets`.
    pub fn add_union(&mut self, targets: &[NfaId], budget: &mut Budget) -> Result<NfaId, Error> {
        let state = self.add_state(budget)?;
        budget.spend(targets.len())?;
        self.set_epsilons(state, targets);
        Ok(state)
    }

    /// Adds a state that leads to `to` where `look` holds.
    pub fn add_anchor(
        &mut self,
        look: Look,
        to: NfaId,
        budget: &mut Budget,
    ) -> Result<NfaId, Error> {
        let state = self.add_union(&[to], budget)?;
        self.set_anchor(state, look);
        Ok(state)
    }

    /// The edges may overlap, and come in any order.
    pub fn set_edges(&mut self, state: NfaId, edges: &[Edge<NfaId>]) {
        let start = self.edges.len() as u32;
        self.edges.extend_from_slice(edges);
        self.states[state.0 as usize].edges = (start, self.edges.len() as u32);
    }

    /// The most preferred target comes first.
    pub fn set_epsilons(&mut self, state: NfaId, targets: &[NfaId]) {
        let start = self.epsilons.len() as u32;
        self.epsilons.extend_from_slice(targets);
        self.states[state.0 as usize].epsilons = (start, self.epsilons.len() as u32);
    }

    pub fn set_anchor(&mut self, state: NfaId, look: Look) {
        self.states[state.0 as usize].anchor = Some(look);
    }

    pub fn set_accept(&mut self, state: NfaId, tag: Tag) {
        self.states[state.0 as usize].accept = Some(tag);
    }

    pub fn set_in_lazy_repeat(&mut self, state: NfaId) {
        self.states[state.0 as usize].is_in_lazy_repeat = true;
    }

    /// Whether the order of the state's ε-moves has a say in where a lazy repeat stops.
    pub fn is_in_lazy_repeat(&self, state: NfaId) -> bool {
        self.states[state.0 as usize].is_in_lazy_repeat
    }

    pub fn anchor(&self, state: NfaId) -> Option<Look> {
        self.states[state.0 as usize].anchor
    }

    pub fn accept(&self, state: NfaId) -> Option<Tag> {
        self.states[state.0 as usize].accept
    }

    pub fn edges(&self, state: NfaId) -> &[Edge<NfaId>] {
        let (start, end) = self.states[state.0 as usize].edges;
        &self.edges[start as usize..end as usize]
    }

    pub fn epsilons(&self, state: NfaId) -> &[NfaId] {
        let (start, end) = self.states[state.0 as usize].epsilons;
        &self.epsilons[start as usize..end as usize]
    }

    pub fn states(&self) -> impl Iterator<Item = NfaId> + use<> {
        (0..self.len() as u32).map(NfaId)
    }

    /// Where `state` leads, each with the number of bytes that the move takes.
    pub fn targets(&self, state: NfaId) -> Vec<(NfaId, u32)> {
        let mut targets = self.epsilons(state).iter().map(|&to| (to, 0)).collect_vec();
        targets.push_all(self.edges(state).iter().map(|edge| (edge.to, 1)));
        targets.dedup();
        targets
    }

    /// By state: those that lead to it.
    pub fn sources(&self) -> Vec<Vec<NfaId>> {
        let mut sources = vec![Vec::new(); self.len()];
        for state in self.states() {
            for (target, _) in self.targets(state) {
                sources[target.0 as usize].push(state);
            }
        }
        sources
    }

    /// Copies `dfa` in, with an ε-move to `exit(label)` from each state. The DFA's state `n`
    /// becomes the returned id plus `n`.
    pub fn embed(
        &mut self,
        dfa: &Dfa,
        exit: &dyn Fn(Label) -> Option<NfaId>,
        budget: &mut Budget,
    ) -> Result<NfaId, Error> {
        let base = self.add_states(dfa.len(), budget)?;
        for state in dfa.states() {
            let copy = NfaId(base.0 + state.0);
            let start = self.edges.len() as u32;
            budget.spend(dfa.edges(state).len())?;
            for edge in dfa.edges(state) {
                let to = NfaId(base.0 + edge.to.0);
                self.edges.push(Edge::new(edge.first, edge.last, to));
            }
            self.states[copy.0 as usize].edges = (start, self.edges.len() as u32);
            self.set_epsilons(copy, exit(dfa.label(state)).as_slice());
        }
        Ok(base)
    }

    /// Lets each state from `first` on take an ASCII letter in either case.
    pub fn fold_ascii_case(&mut self, first: NfaId) {
        for state in (first.0..self.len() as u32).map(NfaId) {
            let mut edges = self.edges(state).to_vec();
            for edge in self.edges(state) {
                for (a, z) in [(b'a', b'z'), (b'A', b'Z')] {
                    let (first, last) = (edge.first.max(a), edge.last.min(z));
                    if first <= last {
                        edges.push(Edge::new(first ^ 0x20, last ^ 0x20, edge.to));
                    }
                }
            }
            self.set_edges(state, &edges);
        }
    }

    /// The states from which ε-moves lead to an anchor; `None` if there are no anchors.
    pub(super) fn leads_to_anchor(&self) -> Option<FixedBitSet> {
        let anchored = |&state: &usize| self.states[state].anchor.is_some();
        let mut pending: Vec<usize> = (0..self.len()).filter(anchored).collect_vec();
        if pending.is_empty() {
            return None;
        }
        let mut sources = vec![Vec::new(); self.len()];
        for state in 0..self.len() {
            for target in self.epsilons(NfaId(state as u32)) {
                sources[target.0 as usize].push(state);
            }
        }
        let mut leads = FixedBitSet::with_capacity(self.len());
        while let Some(state) = pending.pop() {
            leads.insert(state);
            pending.append(&mut sources[state]);
        }
        Some(leads)
    }
}
