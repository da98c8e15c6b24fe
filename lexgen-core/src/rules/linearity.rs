//! Proves that a context of unbounded length keeps lexing linear.
//!
//! The run time reads the context afresh, in a *run*, at each position where the rule could end. That
//! is linear if only boundedly many runs can be under way at one position. If there is no such
//! bound, then any number of runs are at some position in the same state, and one that can still
//! reach a cycle. The oldest of them has passed the starts of all the others, and it reads only
//! boundedly many characters outside of cycles. So for some other run:
//!
//! 1. it began after a character that can end the rule, and that the oldest read on a cycle; and
//! 2. the two later met in a state that can reach a cycle.
//!
//! A context is accepted if that cannot happen. `[a-z]+` followed by `\s*\(` fails 1, and `fn`
//! followed by `\s+\w+\(` fails 2.

use std::collections::BTreeSet;

use super::context::is_verdict;
use crate::automata::Error;
use crate::automata::engine::{Budget, Dfa, DfaId, Edge, Label, Reversed, most_readable};

/// The cost of looking up a pair of states.
const PAIR_COST: usize = 16;

/// Whether `context` can read any number of bytes before its verdict.
pub(super) fn is_unbounded(context: &Dfa) -> bool {
    !Cycles::new(context).states.is_empty()
}

/// A character that can end `token`, after which a new run of `context` can fall in with an older
/// one that is on a cycle. With `text` unset, a character is a byte.
pub(super) fn overlap(
    token: &Dfa,
    context: &Dfa,
    text: bool,
    budget: &mut Budget,
) -> Result<Option<Vec<u8>>, Error> {
    let cycles = Cycles::new(context);
    let mut search = Search {
        context,
        unbounded: cycles.reversed.reaches(cycles.states.clone()),
        cycles: &cycles,
        token_reversed: token.reversed(),
        seen_backward: BTreeSet::new(),
        seen_forward: BTreeSet::new(),
        text,
        budget,
    };
    let ends: Vec<_> = token
        .states()
        .filter(|&s| token.label(s) != Label::REJECT)
        .collect();
    for &older in &cycles.states {
        if search.can_meet_new_run(older)?
            && let Some(character) = search.shared_last_character(&ends, older)?
        {
            return Ok(Some(character));
        }
    }
    Ok(None)
}

struct Search<'a> {
    context: &'a Dfa,
    cycles: &'a Cycles,
    /// By state of the context: whether it can reach a cycle.
    unbounded: Box<[bool]>,
    token_reversed: Reversed,
    /// Pairs of states from which a search is known to find nothing.
    seen_backward: BTreeSet<(DfaId, DfaId)>,
    seen_forward: BTreeSet<(DfaId, DfaId)>,
    text: bool,
    budget: &'a mut Budget,
}

impl Search<'_> {
    /// Condition 1: a character that leads the token to one of `ends`, and round a cycle to `state`.
    fn shared_last_character(
        &mut self,
        ends: &[DfaId],
        state: DfaId,
    ) -> Result<Option<Vec<u8>>, Error> {
        let mut pending: Vec<_> = ends.iter().map(|&end| (end, state, Vec::new())).collect();
        let mut found: Option<(usize, Vec<u8>)> = None;
        while let Some((in_token, in_context, suffix)) = pending.pop() {
            if !self.seen_backward.insert((in_token, in_context)) {
                continue;
            }
            let token_edges = self.token_reversed.edges(in_token);
            let context_edges = self.cycles.reversed.edges(in_context);
            self.budget
                .spend(PAIR_COST + token_edges.len() * context_edges.len())?;
            for b in context_edges {
                if !self.cycles.together(b.to, in_context) {
                    continue;
                }
                for a in token_edges {
                    let Some((first, last)) = shared(a, b) else {
                        continue;
                    };
                    let (byte, obscurity) = most_readable(first, last);
                    let bytes = [&[byte], &suffix[..]].concat();
                    let begins_character = !self.text || !(0x80..0xC0).contains(&byte);
                    if !begins_character {
                        pending.push((a.to, b.to, bytes));
                    } else if found.as_ref().is_none_or(|(best, _)| obscurity < *best) {
                        found = Some((obscurity, bytes));
                    }
                }
            }
        }
        Ok(found.map(|(_, character)| character))
    }

    /// Condition 2: whether one input can take `older` and a start to the same unbounded state.
    fn can_meet_new_run(&mut self, older: DfaId) -> Result<bool, Error> {
        let mut pending: Vec<_> = self
            .context
            .starts
            .iter()
            .flatten()
            .map(|&s| (older, s))
            .collect();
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
                    pending.extend(shared(a, b).map(|_| (a.to, b.to)));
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

fn shared(a: &Edge<DfaId>, b: &Edge<DfaId>) -> Option<(u8, u8)> {
    (a.first <= b.last && b.first <= a.last).then(|| (a.first.max(b.first), a.last.min(b.last)))
}

/// The strongly connected components of a context, by Kosaraju's method.
struct Cycles {
    reversed: Reversed,
    /// By state: one member of its component, the same for all.
    leader: Vec<Option<DfaId>>,
    /// The states that are on a cycle and have not reached a verdict.
    states: Vec<DfaId>,
}

impl Cycles {
    fn new(dfa: &Dfa) -> Self {
        let mut cycles = Self {
            reversed: dfa.reversed(),
            leader: vec![None; dfa.len()],
            states: Vec::new(),
        };
        for root in postorder(dfa).into_iter().rev() {
            let mut pending = vec![root];
            while let Some(state) = pending.pop() {
                if cycles.leader[state.0 as usize].is_none() {
                    cycles.leader[state.0 as usize] = Some(root);
                    pending.extend(cycles.reversed.edges(state).iter().map(|edge| edge.to));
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
        cycles.states = dfa.states().filter(on_cycle).collect();
        cycles
    }

    fn together(&self, a: DfaId, b: DfaId) -> bool {
        self.leader[a.0 as usize] == self.leader[b.0 as usize]
    }
}

fn postorder(dfa: &Dfa) -> Vec<DfaId> {
    let mut order = Vec::new();
    let mut visited = vec![false; dfa.len()];
    for root in dfa.states() {
        if std::mem::replace(&mut visited[root.0 as usize], true) {
            continue;
        }
        let mut path = vec![(root, dfa.edges(root).iter())];
        while let Some((state, edges)) = path.last_mut() {
            match edges.find(|edge| !visited[edge.to.0 as usize]) {
                Some(edge) => {
                    visited[edge.to.0 as usize] = true;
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
