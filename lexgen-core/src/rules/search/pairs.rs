//! What two automata can do over the same text. Sets of bytes would not tell: `\s` and `\w` share many.

use std::collections::HashSet;

use lexgen_abi::flat::STOP;

use super::Search;
use crate::automata::Error;
use crate::automata::bytewise::{Budget, Cell};
use crate::collect::{Collect, PushAll};

/// A state of each.
type Pair = [u32; 2];

impl Search {
    /// The cells of both automata for each byte on which the `other` has a move.
    fn cells<'a>(&'a self, other: &'a Self, pair: Pair) -> impl Iterator<Item = [Cell; 2]> + 'a {
        let [ours, theirs] = [(self, pair[0]), (other, pair[1])]
            .map(|(search, state)| &search.0.rows[state as usize].moves);
        let cells = ours.iter().zip(theirs).map(|(&a, &b)| [a, b]);
        cells.filter(|[_, theirs]| theirs.target != STOP)
    }

    /// The pairs that follow those `from`, by a first move whose cell is `chosen`, and then any.
    fn pairs_after(
        &self,
        other: &Self,
        from: Vec<Pair>,
        chosen: fn(Cell) -> bool,
        budget: &mut Budget,
    ) -> Result<HashSet<Pair>, Error> {
        let mut pending = from.into_iter().map(|pair| (pair, true)).collect_vec();
        let mut reached = HashSet::new();
        while let Some((pair, is_first)) = pending.pop() {
            budget.spend(256)?;
            let mut last = [STOP; 2];
            for [ours, theirs] in self.cells(other, pair) {
                let next = [ours.target, theirs.target];
                if ours.target != STOP && (!is_first || chosen(ours)) && next != last {
                    pending.push_all(reached.insert(next).then_some((next, false)));
                    last = next;
                }
            }
        }
        Ok(reached)
    }

    /// Each of `states` of another automaton, with each state that this one starts in.
    fn starts_beside(&self, states: Vec<u32>) -> Vec<Pair> {
        let mut starts = self.0.starts.to_vec();
        starts.dedup();
        let beside = |state| starts.iter().map(move |&start| [state, start]);
        states.into_iter().flat_map(beside).collect_vec()
    }

    /// Whether it can have an action where a match of `group` starts, and another inside that match.
    pub fn recurs_in(&self, group: &Self, budget: &mut Budget) -> Result<bool, Error> {
        let (from, acts) = (group.starts_beside(self.states()), |it: Cell| {
            it.action != 0
        });
        let pairs = self.pairs_after(group, from, acts, budget)?;
        Ok((pairs.into_iter()).any(|pair| self.cells(group, pair).any(|[ours, _]| acts(ours))))
    }

    /// Whether, from one of `states`, it can read a whole match of `group`, or end inside one.
    pub fn runs_into(
        &self,
        group: &Self,
        states: Vec<u32>,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        let pairs = self.pairs_after(group, group.starts_beside(states), |_| true, budget)?;
        Ok((pairs.into_iter())
            .any(|[ours, theirs]| self.may_end_in(ours) || group.may_end_in(theirs)))
    }

    /// The states that it can be in, wherever it started, when `search` has an action.
    pub fn states_at_actions_of(
        &self,
        search: &Self,
        budget: &mut Budget,
    ) -> Result<Vec<u32>, Error> {
        let from = self.starts_beside(search.states()).into_iter();
        let from = from.map(|[theirs, ours]| [ours, theirs]).collect_vec();
        let mut is_due = vec![false; self.0.rows.len()];
        for [ours, theirs] in self.pairs_after(search, from, |_| true, budget)? {
            is_due[ours as usize] |= search.may_end_in(theirs);
        }
        let mut states = self.states();
        states.retain(|&state| is_due[state as usize] || self.0.starts.contains(&state));
        Ok(states)
    }
}
