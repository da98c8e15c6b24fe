//! Gives lazy repeats their meaning, and leaves every other choice to the longest match.
//!
//! Within a lazy repeat, a path may take a later choice only if no earlier one leads to a match.
//! So each path carries its *rivals*, the states that those earlier choices have reached by now,
//! and ends when one of them accepts. If it accepted before that, the rival's match is the longer.
//!
//! [`Preference::LeftmostFirst`](super::Preference) cannot do this, as it ranks all paths: one lazy
//! repeat would make `u|u8` prefer `u` anywhere in the pattern.

use std::collections::{HashMap, HashSet};

use super::{Budget, Edge, Look, Nfa, NfaId, Side};
use crate::automata::Error;
use crate::collect::Collect;
use crate::sort::sort_unique;

/// The cost of a visit to a state, which goes through hashed sets.
const VISIT_COST: usize = 8;

/// An NFA, and its start, without the paths on which a lazy repeat reads further than it must.
pub(crate) fn stop_lazy_repeats(
    nfa: &Nfa,
    start: NfaId,
    budget: &mut Budget,
) -> Result<(Nfa, NfaId), Error> {
    let mut product = Product {
        source: nfa,
        has_anchors: nfa.states.iter().any(|state| state.anchor.is_some()),
        nfa: Nfa::default(),
        ids: HashMap::new(),
        pending: Vec::new(),
        budget,
    };
    let (state, rivals) = (start, Vec::new());
    let start = product.intern(Node::Arrived(Path { state, rivals }))?;
    while let Some((id, node)) = product.pending.pop() {
        match node {
            Node::Arrived(path) => product.add_epsilons(id, &path)?,
            Node::Ready(path) => product.add_edges(id, &path)?,
        }
    }
    Ok((product.nfa, start))
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Path {
    state: NfaId,
    /// Sorted.
    rivals: Vec<NfaId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    /// The path and its rivals have their ε-moves still to take.
    Arrived(Path),
    /// Each of them reads a byte next, or accepts.
    Ready(Path),
}

/// The sides behind and ahead of a position.
type Sides = (Side, Side);

struct Product<'a> {
    source: &'a Nfa,
    has_anchors: bool,
    nfa: Nfa,
    ids: HashMap<Node, NfaId>,
    /// The states of `nfa` that are still blank.
    pending: Vec<(NfaId, Node)>,
    budget: &'a mut Budget,
}

impl Product<'_> {
    fn intern(&mut self, node: Node) -> Result<NfaId, Error> {
        let (Node::Arrived(path) | Node::Ready(path)) = &node;
        self.budget.spend(VISIT_COST * (4 + path.rivals.len()))?;
        if let Some(&id) = self.ids.get(&node) {
            return Ok(id);
        }
        let id = self.nfa.add_state(self.budget)?;
        self.ids.insert(node.clone(), id);
        self.pending.push((id, node));
        Ok(id)
    }

    fn add_epsilons(&mut self, id: NfaId, path: &Path) -> Result<(), Error> {
        let sides: &[Side] = match self.has_anchors {
            true => &Side::ALL,
            false => &[Side::Other],
        };
        let mut places = Vec::<(_, Vec<Sides>)>::new();
        for &behind in sides {
            for &ahead in sides {
                let ready = self.follow(path, (behind, ahead))?;
                match places.iter_mut().find(|(known, _)| *known == ready) {
                    Some((_, sides)) => sides.push((behind, ahead)),
                    None => places.push((ready, vec![(behind, ahead)])),
                }
            }
        }
        let mut choices = Vec::new();
        for (ready, sides) in &places {
            let choice = self.nfa.add_union(ready, self.budget)?;
            if places.len() > 1 {
                let look = Look::new(&|behind, ahead| sides.contains(&(behind, ahead)));
                self.nfa.set_anchor(choice, look);
            }
            choices.push(choice);
        }
        self.nfa.set_epsilons(id, &choices);
        Ok(())
    }

    /// The [`Node::Ready`] states that the ε-moves of `path` lead to.
    fn follow(&mut self, path: &Path, sides: Sides) -> Result<Vec<NfaId>, Error> {
        enum Step {
            Enter(Path),
            Leave(NfaId),
        }
        // The states on the way here. Going round to one of them again makes no rival, or two
        // choices in a loop that can be empty would each give way to the other.
        let mut trail = HashSet::new();
        let state = path.state;
        let rivals = self.closure(path.rivals.clone(), &trail, sides)?;
        let mut steps = vec![Step::Enter(Path { state, rivals })];
        let (mut seen, mut ready) = (HashSet::new(), Vec::new());
        while let Some(step) = steps.pop() {
            let path = match step {
                Step::Enter(path) => path,
                Step::Leave(state) => {
                    trail.remove(&state);
                    continue;
                }
            };
            self.budget.spend(VISIT_COST * (1 + path.rivals.len()))?;
            let state = path.state;
            if trail.contains(&state) || !self.admits(state, sides) || !seen.insert(path.clone()) {
                continue;
            }
            let targets = self.source.epsilons(state);
            if targets.is_empty() {
                let wins = |&rival: &NfaId| rival == state || self.source.accept(rival).is_some();
                if !path.rivals.iter().any(wins) {
                    ready.push(self.intern(Node::Ready(path))?);
                }
                continue;
            }
            trail.insert(state);
            steps.push(Step::Leave(state));
            for (index, &target) in targets.iter().enumerate().rev() {
                let mut rivals = path.rivals.clone();
                self.budget.spend(rivals.len())?;
                if index > 0 && self.source.is_in_lazy_repeat(state) {
                    rivals.extend_from_slice(&targets[..index]);
                    rivals = self.closure(rivals, &trail, sides)?;
                }
                let state = target;
                steps.push(Step::Enter(Path { state, rivals }));
            }
        }
        Ok(ready)
    }

    /// The states in which the ε-moves from `pending` end, without passing through `avoided`.
    fn closure(
        &mut self,
        mut pending: Vec<NfaId>,
        avoided: &HashSet<NfaId>,
        sides: Sides,
    ) -> Result<Vec<NfaId>, Error> {
        let mut seen = HashSet::new();
        while let Some(state) = pending.pop() {
            self.budget.spend(VISIT_COST)?;
            if !avoided.contains(&state) && self.admits(state, sides) && seen.insert(state) {
                pending.extend_from_slice(self.source.epsilons(state));
            }
        }
        let is_end = |&state: &NfaId| self.source.epsilons(state).is_empty();
        let mut ends = seen.into_iter().filter(is_end).collect_vec();
        sort_unique(&mut ends);
        Ok(ends)
    }

    fn admits(&self, state: NfaId, (behind, ahead): Sides) -> bool {
        (self.source.anchor(state)).is_none_or(|look| look.holds(behind, ahead))
    }

    fn add_edges(&mut self, id: NfaId, path: &Path) -> Result<(), Error> {
        let source = self.source;
        if let Some(tag) = source.accept(path.state) {
            self.nfa.set_accept(id, tag);
        }
        let theirs = path
            .rivals
            .iter()
            .flat_map(|&rival| source.edges(rival))
            .collect_vec();
        let mut edges = Vec::new();
        for edge in source.edges(path.state) {
            let mut next = Some(edge.first);
            // Cut the edge wherever one of the rivals' begins or ends.
            while let Some(first) = next.filter(|&first| first <= edge.last) {
                self.budget.spend(theirs.len())?;
                let (state, mut last, mut rivals) = (edge.to, edge.last, Vec::new());
                for other in &theirs {
                    if other.first > first {
                        last = last.min(other.first - 1);
                    } else if other.last >= first {
                        last = last.min(other.last);
                        rivals.push(other.to);
                    }
                }
                sort_unique(&mut rivals);
                let to = self.intern(Node::Arrived(Path { state, rivals }))?;
                edges.push(Edge::new(first, last, to));
                next = last.checked_add(1);
            }
        }
        self.nfa.set_edges(id, &edges);
        Ok(())
    }
}
