//! Finds the rules that a longer match always shadows: whatever satisfies their context also makes
//! a longer token.
//!
//! `if` followed by `[a-z]` beats `[a-z]+` at its own length, yet never gives a token. To see that,
//! read the input after the rule with both automata at once. The rule can win if some input ends
//! with its context satisfied, and passes no state that is sure to accept.

use std::collections::HashSet;

use super::ambiguity::Winners;
use super::model::{RuleId, RuleSet};
use super::modes::Modes;
use super::outcome::{Outcomes, Place};
use super::report::Report;
use super::union::{Ending, UnionDfa};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, DfaId, Reversed};
use crate::collect::Collect;
use crate::sort::sort_unique;

/// This only warns, so it has a budget of its own and gives up quietly when that runs out.
pub(super) fn check(
    set: &RuleSet,
    modes: &Modes,
    union: &UnionDfa,
    winners: &Winners,
    budget: &Budget,
    report: &mut Report,
) {
    if union.lookahead.len() > 0 {
        let _ = try_check(
            set,
            modes,
            union,
            winners,
            &mut Budget::new(budget.limits),
            report,
        );
    }
}

fn try_check(
    set: &RuleSet,
    modes: &Modes,
    union: &UnionDfa,
    winners: &Winners,
    budget: &mut Budget,
    report: &mut Report,
) -> Result<(), Error> {
    let search = Search::new(union, winners);
    let mut by_mode = (0..modes.len()).map(|_| None).collect_vec();
    for (rule, goals) in (0..).map(RuleId).zip(search.goals_by_rule(set.rules.len())) {
        if goals.is_empty() {
            continue;
        }
        let Some(longer) = search.longer_rules(rule, goals, budget)? else {
            continue;
        };
        for mode in modes.of(&set.rules[rule.0 as usize], budget)? {
            let outcomes = match &mut by_mode[mode.0 as usize] {
                Some(known) => known,
                unknown => unknown.insert(Outcomes::in_mode(union, mode.0 as usize, budget)?),
            };
            budget.spend(outcomes.all.len())?;
            let won = outcomes.all.iter().find(|outcome| {
                matches!(outcome.place, Place::Lookahead(at) if winners.lookahead[at.0 as usize] == Some(rule))
            });
            if let Some(outcome) = won {
                report.shadowed_by_longer_match(rule, &longer, &outcomes.example(outcome, budget)?);
                break;
            }
        }
    }
    Ok(())
}

struct Search<'a> {
    union: &'a UnionDfa,
    winners: &'a Winners,
    lookahead_reversed: Reversed,
    /// Each token state that needs look-ahead, with the look-ahead state that it starts in.
    starts: Vec<(DfaId, DfaId)>,
}

impl<'a> Search<'a> {
    fn new(union: &'a UnionDfa, winners: &'a Winners) -> Self {
        let start = |token| match union.endings[union.tokens.label(token).0 as usize] {
            Ending::Depends(start) => Some((token, union.lookahead.starts[start]?)),
            Ending::Always(_) => None,
        };
        Self {
            union,
            winners,
            lookahead_reversed: union.lookahead.reversed(),
            starts: union.tokens.states().filter_map(start).collect_vec(),
        }
    }

    fn winner_at_end(&self, rest: DfaId) -> Option<RuleId> {
        self.winners.lookahead[self.union.lookahead.label(rest).0 as usize]
    }

    /// By rule: the look-ahead states in which it wins. The list is empty for a rule that is sure
    /// not to be shadowed, since it wins with no look-ahead or at the end of the input.
    fn goals_by_rule(&self, rules: usize) -> Vec<Vec<DfaId>> {
        let mut goals = vec![Vec::new(); rules];
        for rest in self.union.lookahead.states() {
            if let Some(rule) = self.winner_at_end(rest) {
                goals[rule.0 as usize].push(rest);
            }
        }
        let at_end = self
            .starts
            .iter()
            .filter_map(|&(_, rest)| self.winner_at_end(rest));
        for rule in self.winners.tokens.iter().flatten().copied().chain(at_end) {
            goals[rule.0 as usize].clear();
        }
        goals
    }

    /// The rules whose longer matches shadow `rule`, or `None` if it may win on some input.
    fn longer_rules(
        &self,
        rule: RuleId,
        goals: Vec<DfaId>,
        budget: &mut Budget,
    ) -> Result<Option<Vec<RuleId>>, Error> {
        let UnionDfa {
            tokens, lookahead, ..
        } = self.union;
        budget.spend(self.starts.len() + lookahead.len() / 64)?;
        let reaches_goal = self.lookahead_reversed.reaches(goals);
        budget.spend(4 * reaches_goal.count_ones(..))?;
        let mut pending = self.starts.clone();
        let (mut seen, mut longer) = (HashSet::new(), HashSet::new());
        while let Some((token, rest)) = pending.pop() {
            if !reaches_goal[rest.0 as usize] || !seen.insert((token, rest)) {
                continue;
            }
            if self.winner_at_end(rest) == Some(rule) {
                return Ok(None);
            }
            for edge in lookahead
                .edges(rest)
                .iter()
                .filter(|edge| reaches_goal[edge.to.0 as usize])
            {
                budget.spend(8 * (1 + usize::from(edge.last - edge.first)))?;
                for byte in edge.first..=edge.last {
                    let Some(next) = tokens.step(token, byte) else {
                        return Ok(None);
                    };
                    if let Some(winner) = self.winners.tokens[tokens.label(next).0 as usize] {
                        longer.insert(winner);
                    } else if pending.last() != Some(&(next, edge.to)) {
                        pending.push((next, edge.to));
                    }
                }
            }
        }
        let mut longer = longer.collect_vec();
        sort_unique(&mut longer);
        Ok(Some(longer))
    }
}
