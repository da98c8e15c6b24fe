//! The path of a text through a drawn automaton.

use std::collections::BTreeSet;

use crate::automata::Diagram;
use crate::automata::bytewise::Side;
use crate::automata::library::graph::State;

/// A diagram, with the moves that it shows.
pub struct Drawing {
    /// What is drawn.
    pub diagram: Diagram,
    pub(super) states: Vec<State>,
    /// Of the first mode that is drawn, by the side behind.
    pub(super) starts: [Option<usize>; 5],
}

/// Where an automaton is after some symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PathStep {
    /// One at most, unless it is an NFA.
    pub states: BTreeSet<usize>,
    /// The arrows that led there from the step before, each from one state to another.
    pub arrows: BTreeSet<[usize; 2]>,
}

impl Drawing {
    /// The step before any of the `symbols`, which are characters or bytes, and that after each, until
    /// no state is left. In an NFA, anchors are taken to hold.
    pub fn path(&self, behind: Side, symbols: impl IntoIterator<Item = u32>) -> Vec<PathStep> {
        let mut step = PathStep::default();
        step.states.extend(self.starts[behind as usize]);
        let (mut path, mut symbols) = (Vec::new(), symbols.into_iter());
        while !step.states.is_empty() {
            let mut pending = Vec::from_iter(step.states.iter().copied());
            while let Some(from) = pending.pop() {
                for &to in &self.states[from].epsilons {
                    step.arrows.insert([from, to]);
                    pending.extend(step.states.insert(to).then_some(to));
                }
            }
            let (mut next, symbol) = (PathStep::default(), symbols.next());
            for &from in &step.states {
                let moves = self.states[from].moves.iter();
                for taken in moves.filter(|it| symbol.is_some_and(|symbol| it.on.contains(symbol)))
                {
                    next.states.insert(taken.to);
                    next.arrows.insert([from, taken.to]);
                }
            }
            path.push(std::mem::replace(&mut step, next));
        }
        path
    }

    /// The diagram with only the states of `path`, and the arrows between those.
    pub fn around(self, path: &[PathStep]) -> Diagram {
        let visited = BTreeSet::from_iter(path.iter().flat_map(|step| &step.states));
        self.diagram.only(&|state| visited.contains(&state))
    }
}
