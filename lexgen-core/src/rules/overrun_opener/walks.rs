//! The walks over the token automaton from which the check draws its conclusions.

use std::collections::{HashMap, HashSet, VecDeque};

use fixedbitset::FixedBitSet;

use super::Search;
use crate::automata::Error;
use crate::automata::bytewise::{Dfa, DfaId, Label, ShortestWords, Side};
use crate::collect::{Collect, PushAll};
use crate::rules::describe::Example;
use crate::rules::model::RuleId;
use crate::rules::union::{Ending, UnionDfa};
use crate::sort::sort_unique;

/// A counted repeat that reads this much further is as bad as one with no bound.
const FAR: usize = 32;

/// The rules that match a token, and those that win it, before some text or other.
#[derive(Default)]
pub(super) struct Possible {
    pub matching: Vec<RuleId>,
    pub winning: Vec<RuleId>,
}

/// A scan that has gone on after an opener.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Overrun {
    pub token: DfaId,
    /// The look-ahead automaton that decides whether the opener matched, if it needs one.
    pub context: Option<DfaId>,
    /// Whether all that it has read since could be a part of a name.
    pub is_name: bool,
}

/// Two scans of the text of an opener: its own, and another that may have started before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Approach {
    pub own: DfaId,
    pub other: Option<DfaId>,
    /// The rule to which the other scan would give some of that text.
    pub taker: Option<RuleId>,
}

impl Search<'_> {
    /// The automaton of the texts that lead from `all` to the first match of an opener, and what each
    /// of its states stands for. The opener's own scan keeps to the states in `leads`.
    pub(super) fn approaches(
        &mut self,
        mut all: Vec<Approach>,
        leads: &FixedBitSet,
        has_opened: &dyn Fn(DfaId) -> bool,
    ) -> Result<(Dfa, Vec<Approach>), Error> {
        let (tokens, mut dfa, mut numbers) = (&self.union.tokens, Dfa::new(), HashMap::new());
        dfa.starts
            .push_all((0..all.len() as u32).map(|it| Some(DfaId(it))));
        while let Some(&from) = all.get(dfa.len()) {
            let edges = tokens.edges(from.own).iter();
            for edge in edges.filter(|edge| leads[edge.to.0 as usize] && !has_opened(from.own)) {
                self.budget
                    .spend(8 * (1 + usize::from(edge.last - edge.first)))?;
                for byte in edge.first..=edge.last {
                    let other = from.other.and_then(|it| tokens.step(it, byte));
                    let winner =
                        other.and_then(|it| self.winners.tokens[tokens.label(it).0 as usize]);
                    let next = Approach {
                        own: edge.to,
                        other,
                        taker: winner.or(from.taker),
                    };
                    if next.other.is_some() || next.taker.is_some() {
                        let number = *numbers.entry(next).or_insert_with(|| {
                            all.push(next);
                            DfaId(all.len() as u32 - 1)
                        });
                        dfa.push_edge(byte, byte, number);
                    }
                }
            }
            dfa.finish_state(Label::REJECT);
        }
        Ok((dfa, all))
    }

    /// Each scan from `starts` that has read only white space, beside one that starts there; and that white space.
    pub(super) fn after_space(
        &mut self,
        starts: &[Option<DfaId>],
    ) -> Result<Vec<(Approach, Example)>, Error> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        for starts in starts.as_chunks::<5>().0 {
            let firsts = Side::ALL.into_iter().zip(*starts);
            let mut pending = VecDeque::from_iter(firsts.map(|(side, it)| (side, it, Vec::new())));
            while let Some((behind, state, text)) = pending.pop_front() {
                self.budget.spend(32 + text.len())?;
                for byte in *b" \t\n\r" {
                    let other = state.and_then(|it| self.union.tokens.step(it, byte));
                    let own = starts[Side::of(byte) as usize];
                    if other.is_some() && seen.insert((own, other)) {
                        let (token, rest) = ([&text[..], &[byte]].concat(), Vec::new());
                        pending.push_back((behind, other, token.clone()));
                        let approach = own.map(|own| Approach {
                            own,
                            other,
                            taker: None,
                        });
                        found.push_all(approach.zip(Some(Example {
                            behind,
                            token,
                            rest,
                        })));
                    }
                }
            }
        }
        Ok(found)
    }

    /// The rules that match in the states which [`Self::reach`] gives.
    pub(super) fn matching_from(
        &mut self,
        firsts: Vec<DfaId>,
        is_barred: &dyn Fn(DfaId) -> bool,
    ) -> Result<Vec<RuleId>, Error> {
        let mut matching = Vec::new();
        for state in self.reach(firsts, is_barred)? {
            matching.extend_from_slice(&self.possible(state)?.matching);
        }
        sort_unique(&mut matching);
        Ok(matching)
    }

    /// The states to which those that are `pending` lead, by way of none that `is_barred`.
    pub(super) fn reach(
        &mut self,
        mut pending: Vec<DfaId>,
        is_barred: &dyn Fn(DfaId) -> bool,
    ) -> Result<Vec<DfaId>, Error> {
        let tokens = &self.union.tokens;
        let (mut reached, mut seen) = (Vec::new(), FixedBitSet::with_capacity(tokens.len()));
        while let Some(state) = pending.pop() {
            if !seen.put(state.0 as usize) && !is_barred(state) {
                self.budget.spend(16 + tokens.edges(state).len())?;
                reached.push(state);
                pending.push_all(tokens.edges(state).iter().map(|edge| edge.to));
            }
        }
        Ok(reached)
    }

    /// The states that a scan can be in, however far it has read on from `token`.
    pub(super) fn far_states(&mut self, token: DfaId) -> Result<HashSet<DfaId>, Error> {
        let (tokens, mut states) = (&self.union.tokens, vec![token]);
        for _ in 0..FAR {
            let edges = states.iter().flat_map(|&state| tokens.edges(state));
            states = edges.map(|edge| edge.to).collect_vec();
            self.budget.spend(8 * states.len())?;
            sort_unique(&mut states);
        }
        Ok(HashSet::from_iter(self.reach(states, &|_| false)?))
    }

    pub(super) fn possible(&mut self, token: DfaId) -> Result<&Possible, Error> {
        let (union, label) = (self.union, self.union.tokens.label(token));
        if !self.known.contains_key(&label) {
            let mut possible = Possible::default();
            let mut add = |matching: &[usize], winner: Option<RuleId>| {
                possible
                    .matching
                    .push_all(matching.iter().map(|&it| self.rules[it].id));
                possible.winning.push_all(winner);
            };
            match &union.endings[label.0 as usize] {
                Ending::Always(matching) => add(matching, self.winners.tokens[label.0 as usize]),
                Ending::Depends(start) => {
                    let words =
                        ShortestWords::new(&union.lookahead, &[union.lookahead.starts[*start]]);
                    self.budget
                        .spend(union.lookahead.len() / 2 + 32 * words.reached().len())?;
                    let mut labels = words
                        .reached()
                        .iter()
                        .map(|&it| union.lookahead.label(it).0 as usize)
                        .collect_vec();
                    sort_unique(&mut labels);
                    for label in labels {
                        let matching = union.lookahead_matches[label].as_deref();
                        add(matching.unwrap_or_default(), self.winners.lookahead[label]);
                    }
                }
            }
            self.known.insert(label, possible);
        }
        Ok(&self.known[&label])
    }

    /// The automaton of all that can be read after `first` while the opener's context `may_hold`, and
    /// what each of its states stands for. It leaves out what goes on with the word, if the opener `ends_in_word`.
    pub(super) fn overruns(
        &mut self,
        first: Overrun,
        ends_in_word: bool,
        may_hold: &FixedBitSet,
    ) -> Result<(Dfa, Vec<Overrun>), Error> {
        let UnionDfa {
            tokens, lookahead, ..
        } = self.union;
        let (mut dfa, mut all, mut numbers) = (Dfa::new(), vec![first], HashMap::new());
        dfa.starts.push(Some(DfaId(0)));
        while let Some(&from) = all.get(dfa.len()) {
            for edge in tokens.edges(from.token) {
                self.budget
                    .spend(8 * (1 + usize::from(edge.last - edge.first)))?;
                for byte in edge.first..=edge.last {
                    let is_word = Side::of(byte) == Side::Word || !byte.is_ascii();
                    if ends_in_word && is_word && dfa.len() == 0 {
                        continue;
                    }
                    let context = from.context.map(|state| lookahead.step(state, byte));
                    if context.is_some_and(|it| it.is_none_or(|it| !may_hold[it.0 as usize])) {
                        continue;
                    }
                    let next = Overrun {
                        token: edge.to,
                        context: context.flatten(),
                        is_name: from.is_name && (is_word || b"-$'.?!".contains(&byte)),
                    };
                    let number = *numbers.entry(next).or_insert_with(|| {
                        all.push(next);
                        DfaId(all.len() as u32 - 1)
                    });
                    dfa.push_edge(byte, byte, number);
                }
            }
            dfa.finish_state(Label::REJECT);
        }
        Ok((dfa, all))
    }
}
