//! Proves that a context of unbounded length keeps lexing linear.
//!
//! The run time reads the context afresh, in a *run*, at each position where the rule could end. That
//! is linear if only boundedly many runs can be under way at one position. If there is no such
//! bound, then any number of runs are at some position in the same state, and one that can still
//! reach a cycle. The oldest of them has passed the starts of all the others, and it has changed
//! from one strongly connected component to another only boundedly often. So for some other run:
//!
//! 1. the oldest stayed in one component while it read that run's token: all of it with the byte
//!    before, or so much of its end that the two automata repeated a pair of states; and
//! 2. the two runs later met in a state that can reach a cycle.
//!
//! A context is accepted if that cannot happen. `[a-z]+` followed by `\s*\(` fails 1, as does `</`
//! followed by `[^<]*>`; `fn` followed by `\s+\w+\(` fails 2.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::verdict::is_verdict;
use crate::automata::Error;
use crate::automata::bytewise::{Budget, Dfa, DfaId, Edge, Label, Reversed, Side, most_readable};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_by_key;

/// The cost of looking up a pair of states.
const PAIR_COST: usize = 64;

/// Whether `context` can read any number of bytes before its verdict.
pub(super) fn is_unbounded(context: &Dfa) -> bool {
    !Cycles::new(context).states.is_empty()
}

/// The end of a match of `token`, after which a new run of `context` can fall in with an older one
/// that has read that text on a cycle. The starts of both are by the [`Side`] behind.
pub(super) fn overlap(
    token: &Dfa,
    context: &Dfa,
    budget: &mut Budget,
) -> Result<Option<Vec<u8>>, Error> {
    // Many rules can share one large context.
    budget.spend(
        context
            .states()
            .map(|state| 4 + context.edges(state).len())
            .sum(),
    )?;
    let cycles = Cycles::new(context);
    let mut search = Search {
        token,
        context,
        unbounded: cycles.reversed.reaches(cycles.states.clone()),
        cycles: &cycles,
        token_reversed: token.reversed(),
        seen_backward: HashSet::new(),
        seen_forward: HashSet::new(),
        budget,
    };
    let ends = token
        .states()
        .filter(|&s| token.label(s) != Label::REJECT)
        .collect_vec();
    let mut is_last_byte = [false; 256];
    for edge in ends
        .iter()
        .flat_map(|&end| search.token_reversed.edges(end))
    {
        is_last_byte[edge.first.into()..=edge.last.into()].fill(true);
    }
    let can_end_token =
        |e: &Edge<DfaId>| is_last_byte[e.first.into()..=e.last.into()].contains(&true);
    for &older in &cycles.states {
        // The last byte alone rules out condition 1 for most contexts, and costs no search.
        if !cycles.edges_within(older).any(can_end_token) || !search.can_meet_new_run(older)? {
            continue;
        }
        for &end in &ends {
            if let Some(text) = search.shared_ending((end, older))? {
                return Ok(Some(text));
            }
        }
    }
    Ok(None)
}

/// A state of the token and a state of the context.
type Pair = (DfaId, DfaId);

struct Search<'a> {
    token: &'a Dfa,
    context: &'a Dfa,
    cycles: &'a Cycles,
    /// The states of the context that can reach a cycle.
    unbounded: FixedBitSet,
    token_reversed: Reversed,
    /// Pairs of states from which a search is known to find nothing.
    seen_backward: HashSet<Pair>,
    seen_forward: HashSet<(DfaId, DfaId)>,
    budget: &'a mut Budget,
}

impl Search<'_> {
    /// Condition 1, by a depth-first search backwards from the token's end.
    fn shared_ending(&mut self, end: Pair) -> Result<Option<Vec<u8>>, Error> {
        self.budget.spend(PAIR_COST)?;
        if !self.seen_backward.insert(end) {
            return Ok(None);
        }
        let mut path = vec![(end, self.steps_back(end)?)];
        let mut on_path = Some(end).collect_as::<HashSet<_>>();
        let mut reversed_text = Vec::new();
        while let Some((pair, steps)) = path.last_mut() {
            let Some((byte, earlier)) = steps.pop() else {
                on_path.remove(pair);
                path.pop();
                reversed_text.pop();
                continue;
            };
            self.budget.spend(PAIR_COST)?;
            if on_path.contains(&earlier) || self.token_can_begin(earlier) {
                reversed_text.push(byte);
                reversed_text.reverse();
                return Ok(Some(from_first_character(reversed_text)));
            }
            if self.seen_backward.insert(earlier) {
                reversed_text.push(byte);
                on_path.insert(earlier);
                path.push((earlier, self.steps_back(earlier)?));
            }
        }
        Ok(None)
    }

    /// The moves into `pair` that keep the context in its component, the most readable last.
    fn steps_back(&mut self, (in_token, in_context): Pair) -> Result<Vec<(u8, Pair)>, Error> {
        let token_edges = self.token_reversed.edges(in_token);
        let mut steps = Vec::new();
        for b in self.cycles.edges_within(in_context) {
            self.budget.spend(1 + 2 * token_edges.len())?;
            for a in token_edges {
                if let Some((first, last)) = shared(a, b) {
                    self.budget.spend(PAIR_COST)?;
                    steps.push((most_readable(first, last), (a.to, b.to)));
                }
            }
        }
        sort_by_key(&mut steps, |&((_, obscurity), _)| {
            std::cmp::Reverse(obscurity)
        });
        Ok(steps
            .into_iter()
            .map(|((byte, _), pair)| (byte, pair))
            .collect_vec())
    }

    /// Whether the token starts here after some byte that the context reads on a cycle.
    fn token_can_begin(&self, (in_token, in_context): Pair) -> bool {
        let starts_after = |byte| self.token.starts[Side::of(byte) as usize] == Some(in_token);
        self.token.starts.contains(&Some(in_token))
            && (self.cycles.edges_within(in_context)).any(|e| (e.first..=e.last).any(starts_after))
    }

    /// Condition 2: whether one input can take `older` and a start to the same unbounded state.
    fn can_meet_new_run(&mut self, older: DfaId) -> Result<bool, Error> {
        let mut pending = self
            .context
            .starts
            .iter()
            .flatten()
            .map(|&s| (older, s))
            .collect_vec();
        while let Some((a, b)) = pending.pop() {
            self.budget.spend(PAIR_COST)?;
            if !(self.unbounded[a.0 as usize] && self.unbounded[b.0 as usize]) {
                continue;
            }
            if a == b {
                // The search stops half way, so its pairs are not known to be fruitless.
                self.seen_forward.clear();
                return Ok(true);
            }
            if self.seen_forward.insert((a, b)) {
                let (mut left, mut right) = (self.context.edges(a), self.context.edges(b));
                self.budget.spend(left.len() + right.len())?;
                while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
                    pending.push_all(shared(a, b).map(|_| (a.to, b.to)));
                    if a.last < b.last {
                        left = left_rest;
                    } else {
                        right = right_rest;
                    }
                }
            }
        }
        Ok(false)
    }
}

/// A cycle can be entered in the middle of a character, which would make a poor example.
fn from_first_character(text: Vec<u8>) -> Vec<u8> {
    let start = text.iter().position(|byte| !(0x80..0xC0).contains(byte));
    text[start.unwrap_or(0)..].to_vec()
}

fn shared(a: &Edge<DfaId>, b: &Edge<DfaId>) -> Option<(u8, u8)> {
    (a.first <= b.last && b.first <= a.last).then(|| (a.first.max(b.first), a.last.min(b.last)))
}

/// The strongly connected components of a context, by Kosaraju's method.
struct Cycles {
    reversed: Reversed,
    /// By state: one member of its component, the same for all.
    component: Vec<Option<DfaId>>,
    /// The states that are on a cycle and have not reached a verdict.
    states: Vec<DfaId>,
}

impl Cycles {
    fn new(dfa: &Dfa) -> Self {
        let mut cycles = Self {
            reversed: dfa.reversed(),
            component: vec![None; dfa.len()],
            states: Vec::new(),
        };
        for root in postorder(dfa).into_iter().rev() {
            let mut pending = vec![root];
            while let Some(state) = pending.pop() {
                if cycles.component[state.0 as usize].is_none() {
                    cycles.component[state.0 as usize] = Some(root);
                    pending.push_all(cycles.reversed.edges(state).iter().map(|edge| edge.to));
                }
            }
        }
        let on_cycle = |&state: &DfaId| {
            !is_verdict(dfa, state)
                && dfa
                    .edges(state)
                    .iter()
                    .any(|e| cycles.together(state, e.to))
        };
        cycles.states = dfa.states().filter(on_cycle).collect_vec();
        cycles
    }

    /// The moves into `state` from its own component, turned round.
    fn edges_within(&self, state: DfaId) -> impl Iterator<Item = &Edge<DfaId>> {
        let edges = self.reversed.edges(state).iter();
        edges.filter(move |edge| self.together(edge.to, state))
    }

    fn together(&self, a: DfaId, b: DfaId) -> bool {
        self.component[a.0 as usize] == self.component[b.0 as usize]
    }
}

fn postorder(dfa: &Dfa) -> Vec<DfaId> {
    let mut order = Vec::new();
    let mut visited = FixedBitSet::with_capacity(dfa.len());
    for root in dfa.states() {
        if visited.put(root.0 as usize) {
            continue;
        }
        let mut path = vec![(root, dfa.edges(root).iter())];
        while let Some((state, edges)) = path.last_mut() {
            match edges.find(|edge| !visited[edge.to.0 as usize]) {
                Some(edge) => {
                    visited.insert(edge.to.0 as usize);
                    path.push((edge.to, dfa.edges(edge.to).iter()));
                }
                None => {
                    order.push(*state);
                    path.pop();
                }
            }
        }
    }
    order
}
