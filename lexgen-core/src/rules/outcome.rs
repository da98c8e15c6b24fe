//! An *outcome* is a set of rules that can match the same token together. This lists those of a
//! mode, and finds an input that shows each.

use fixedbitset::FixedBitSet;

use super::describe::Example;
use super::union::{Ending, UnionDfa};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, DfaId, Label, ShortestWords, Side};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_by_key;

/// Where an outcome is found: a label of one of the [`UnionDfa`]'s automata.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Token(Label),
    Lookahead(Label),
}

pub(super) struct Outcome<'j> {
    /// Indexes in the list of checked rules: ascending, and at least one.
    pub rules: &'j [usize],
    pub place: Place,
    /// The state in which the shortest, most readable token with this outcome ends.
    token: DfaId,
}

pub(super) struct Outcomes<'j> {
    union: &'j UnionDfa,
    words: ShortestWords,
    /// The one with the shortest, most readable token comes first.
    pub all: Vec<Outcome<'j>>,
}

impl<'j> Outcomes<'j> {
    pub fn in_mode(union: &'j UnionDfa, mode: usize, budget: &mut Budget) -> Result<Self, Error> {
        let UnionDfa {
            tokens, lookahead, ..
        } = union;
        budget.spend((tokens.len() + lookahead.len()) / 2)?;
        let sides = Side::ALL.len();
        let words = ShortestWords::new(tokens, &tokens.starts[mode * sides..][..sides]);
        let mut best = vec![None; union.endings.len()];
        for &state in words.reached() {
            budget.spend(8 + 2 * tokens.edges(state).len())?;
            let best = &mut best[tokens.label(state).0 as usize];
            if best.is_none_or(|best| words.cost(state) < words.cost(best)) {
                *best = Some(state);
            }
        }
        let mut ends = best
            .into_iter()
            .flatten()
            .map(|s| (words.cost(s), s))
            .collect_vec();
        sort_by_key(&mut ends, |&end| end);

        let mut all = Vec::new();
        let mut add = |rules: &'j [usize], place, token| {
            all.push_all((!rules.is_empty()).then_some(Outcome {
                rules,
                place,
                token,
            }));
        };
        let mut seen_states = FixedBitSet::with_capacity(lookahead.len());
        let mut seen_labels = FixedBitSet::with_capacity(union.lookahead_matches.len());
        for (_, token) in ends {
            let label = tokens.label(token);
            let mut pending = match &union.endings[label.0 as usize] {
                Ending::Always(rules) => {
                    add(rules, Place::Token(label), token);
                    continue;
                }
                Ending::Depends(start) => lookahead.starts[*start].collect_vec(),
            };
            while let Some(state) = pending.pop() {
                if seen_states.put(state.0 as usize) {
                    continue;
                }
                budget.spend(1 + lookahead.edges(state).len())?;
                pending.push_all(lookahead.edges(state).iter().map(|edge| edge.to));
                let label = lookahead.label(state);
                if let Some(rules) = &union.lookahead_matches[label.0 as usize]
                    && !seen_labels.put(label.0 as usize)
                {
                    add(rules, Place::Lookahead(label), token);
                }
            }
        }
        Ok(Self { union, words, all })
    }

    pub fn example(&self, outcome: &Outcome, budget: &mut Budget) -> Result<Example, Error> {
        let UnionDfa {
            tokens,
            lookahead,
            endings,
            ..
        } = self.union;
        let ending = &endings[tokens.label(outcome.token).0 as usize];
        let mut rest = None;
        if let (Place::Lookahead(label), &Ending::Depends(start)) = (outcome.place, ending) {
            let words = ShortestWords::new(lookahead, &[lookahead.starts[start]]);
            budget.spend(lookahead.len() / 2 + 32 * words.reached().len())?;
            let mut ends = words
                .reached()
                .iter()
                .copied()
                .filter(|&s| lookahead.label(s) == label);
            rest = words.nearest(&mut ends).and_then(|state| words.word(state));
        }
        let token = self.words.word(outcome.token).unwrap_or_default();
        budget.spend(token.len())?;
        Ok(Example {
            behind: Side::ALL[self.words.start(outcome.token).unwrap_or(0)],
            token,
            rest: rest.unwrap_or_default(),
        })
    }
}
