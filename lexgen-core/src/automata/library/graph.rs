//! The states and moves inside both kinds of public automaton.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use fixedbitset::FixedBitSet;

use super::Alphabet;
use super::set::{Set, to_char};
use crate::automata::bytewise::{Budget, Label, StateSet};
use crate::automata::{Error, Limit, Limits};

/// The label of an accepting state, where there is just one thing to accept.
pub(crate) const ACCEPT: Label = Label(1);

/// A state's number is its index, here as in the public API.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    /// At least the start.
    pub states: Vec<State>,
    pub start: usize,
    pub alphabet: Alphabet,
    pub limits: Limits,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub moves: Vec<Move>,
    pub epsilons: Vec<usize>,
    pub label: Label,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    /// Not empty, and within the alphabet.
    pub on: Set,
    pub to: usize,
}

impl State {
    pub const BLANK: Self = Self {
        moves: Vec::new(),
        epsilons: Vec::new(),
        label: Label::REJECT,
    };

    pub fn accepts(&self) -> bool {
        self.label != Label::REJECT
    }

    pub fn set_accepts(&mut self, accepts: bool) {
        self.label = if accepts { ACCEPT } else { Label::REJECT };
    }

    /// Does nothing if `on` is empty.
    pub fn add_move(&mut self, on: Set, to: usize) {
        if !on.is_empty() {
            self.moves.push(Move { on, to });
        }
    }

    pub fn targets(&self) -> impl Iterator<Item = usize> {
        (self.moves.iter().map(|step| step.to)).chain(self.epsilons.iter().copied())
    }

    /// What it costs to copy this state, in steps of work.
    pub fn cost(&self) -> usize {
        8 * (1 + self.moves.len() + self.epsilons.len())
    }

    /// Leaves one move for each target, in the order of their first symbols.
    pub fn merge_moves(&mut self) {
        self.moves.sort_by_key(|step| step.to);
        let merge = |same: &[Move]| match same {
            [only] => only.clone(),
            _ => Move {
                on: Set::union_of(same.iter().map(|step| &step.on)),
                to: same[0].to,
            },
        };
        self.moves = (self.moves.chunk_by(|a, b| a.to == b.to).map(merge)).collect();
        self.moves.sort_by_key(|step| step.on.first());
    }

    /// A copy without the moves whose targets get no new number.
    fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Self {
        let renumber = |step: &Move| {
            let (on, to) = (step.on.clone(), number(step.to)?);
            Some(Move { on, to })
        };
        Self {
            moves: self.moves.iter().filter_map(renumber).collect(),
            epsilons: self.epsilons.iter().filter_map(|&to| number(to)).collect(),
            label: self.label,
        }
    }
}

impl Graph {
    /// A start state and nothing else.
    pub fn new(alphabet: Alphabet, limits: Limits) -> Self {
        Self {
            states: vec![State::BLANK],
            start: 0,
            alphabet,
            limits,
        }
    }

    /// As [`new`](Self::new), with this graph's alphabet and limits.
    pub fn blank(&self) -> Self {
        Self::new(self.alphabet.clone(), self.limits)
    }

    pub fn budget(&self) -> Budget {
        Budget::new(self.limits)
    }

    pub fn push(&mut self, state: State, budget: &mut Budget) -> Result<usize, Error> {
        if self.states.len() >= budget.limits.nfa_states {
            return Err(Error::exceeded(Limit::NfaStates, budget.limits.nfa_states));
        }
        budget.spend(state.cost())?;
        self.states.push(state);
        Ok(self.states.len() - 1)
    }

    pub fn add_state(&mut self, budget: &mut Budget) -> Result<usize, Error> {
        self.push(State::BLANK, budget)
    }

    /// Copies `part` in, so that its words lead from `from` to `to`.
    pub fn splice(
        &mut self,
        from: usize,
        part: &Self,
        to: usize,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let base = self.states.len();
        for state in &part.states {
            let mut copy = state.renumbered(|number| Some(base + number));
            copy.epsilons.extend(state.accepts().then_some(to));
            copy.set_accepts(false);
            self.push(copy, budget)?;
        }
        self.states[from].epsilons.push(base + part.start);
        Ok(())
    }

    pub fn accepting(&self) -> impl Iterator<Item = usize> {
        (0..self.states.len()).filter(|&state| self.states[state].accepts())
    }

    /// Nothing if there is no such state.
    pub fn moves(&self, state: usize) -> impl Iterator<Item = (RangeInclusive<char>, usize)> {
        let moves = self.states.get(state).into_iter().flat_map(|s| &s.moves);
        moves.flat_map(|step| {
            let ranges = step.on.ranges().iter();
            ranges.map(|&(first, last)| (to_char(first)..=to_char(last), step.to))
        })
    }

    /// Without the states that lie on no path from the start to an accepting state. The start
    /// stays, and the order of the others.
    pub fn trimmed(&self) -> Self {
        let forward: Vec<Vec<_>> = self.states.iter().map(|s| s.targets().collect()).collect();
        let mut backward = vec![Vec::new(); self.states.len()];
        for (from, targets) in forward.iter().enumerate() {
            targets.iter().for_each(|&to| backward[to].push(from));
        }
        let reached = reachable(&forward, vec![self.start]);
        let live = reachable(&backward, self.accepting().collect());
        if !live[self.start] {
            return self.blank();
        }
        let kept = (0..self.states.len()).filter(|&state| reached[state] && live[state]);
        let numbers: BTreeMap<_, _> = kept.zip(0..).collect();
        let copy = |&state: &usize| self.states[state].renumbered(|to| numbers.get(&to).copied());
        Self {
            states: numbers.keys().map(copy).collect(),
            start: numbers[&self.start],
            ..self.blank()
        }
    }

    /// With another alphabet, and without the moves on symbols that it lacks.
    pub fn over(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Error> {
        self.alphabet.check_same_unit(alphabet)?;
        let mut graph = self.clone();
        graph.alphabet = alphabet.clone();
        if self
            .alphabet
            .symbols
            .difference(&alphabet.symbols)
            .is_empty()
        {
            return Ok(graph);
        }
        for state in &mut graph.states {
            for Move { on, to } in std::mem::take(&mut state.moves) {
                let kept = on.intersection(&alphabet.symbols);
                budget.spend(on.cost() + kept.cost())?;
                state.add_move(kept, to);
            }
        }
        Ok(graph)
    }
}

/// The states to which `links` lead from one of `pending`.
fn reachable(links: &[Vec<usize>], mut pending: Vec<usize>) -> FixedBitSet {
    let mut reached = FixedBitSet::with_capacity(links.len());
    while let Some(state) = pending.pop() {
        if !reached.put(state) {
            pending.extend(&links[state]);
        }
    }
    reached
}

/// Takes ε-closures, each in time that follows its own size.
pub(super) struct Closures<'g> {
    states: &'g [State],
    closure: StateSet,
}

impl<'g> Closures<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let (states, closure) = (&graph.states[..], StateSet::new(graph.states.len()));
        Self { states, closure }
    }

    pub fn of(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        self.closure.clear();
        while let Some(state) = pending.pop() {
            if self.closure.insert(state) {
                pending.extend(self.states[state].epsilons.iter().rev());
            }
        }
        self.closure.members().to_vec()
    }

    /// One state that does the work of all in the closure of `roots`, with no ε-moves.
    pub fn merged(&mut self, roots: Vec<usize>, budget: &mut Budget) -> Result<State, Error> {
        let mut merged = State::BLANK;
        for member in self.of(roots) {
            let state = &self.states[member];
            budget.spend(state.cost())?;
            merged.moves.extend_from_slice(&state.moves);
            merged.label = merged.label.max(state.label);
        }
        Ok(merged)
    }
}
