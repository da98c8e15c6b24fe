//! Which rule wins where several match the same text, and which rules tie or never win.
//!
//! A rule's language is a subset of another's exactly when every outcome that has the first also has
//! the second. Outcomes take in anchors and contexts, so this comparison does too.

use std::collections::BTreeMap;

use super::language::SoundRule;
use super::outcome::{Example, Outcome, Outcomes, Place};
use super::report::Report;
use super::union::UnionDfa;
use super::{ModeId, RuleId, RuleSet, modes};
use crate::automata::Error;
use crate::automata::bytewise::Budget;

/// Keeps the number of errors in proportion to the number of rules.
const TIES_PER_RULE: usize = 8;

/// By label of each of the [`UnionDfa`]'s automata.
pub(super) struct Winners {
    pub tokens: Vec<Option<RuleId>>,
    pub rests: Vec<Option<RuleId>>,
}

/// Returns `None` if the budget ran out.
pub(super) fn resolve(
    set: &RuleSet,
    rules: &[SoundRule],
    union: &UnionDfa,
    budget: &mut Budget,
    report: &mut Report,
) -> Option<Winners> {
    let mut resolver = Resolver {
        rules,
        union,
        winners: Winners {
            tokens: vec![None; union.endings.len()],
            rests: vec![None; union.after_rest.len()],
        },
        standings: rules.iter().map(|_| Standing::Unmatched).collect(),
        ties: vec![Vec::new(); rules.len()],
        budget,
        report,
    };
    if let Err(error) = (0..modes::count(set)).try_for_each(|mode| resolver.resolve_mode(mode)) {
        resolver.report.lexer_too_large(&error);
        return None;
    }
    for (rule, standing) in rules.iter().zip(&resolver.standings) {
        match standing {
            Standing::Unmatched => resolver.report.matches_nothing(rule.id),
            Standing::Beaten { by, example } => resolver.report.shadowed(rule.id, by, example),
            Standing::Contends => {}
        }
    }
    Some(resolver.winners)
}

/// The best that a rule has done so far.
enum Standing {
    Unmatched,
    /// The first of `by` beats it on the example.
    Beaten {
        by: Vec<RuleId>,
        example: Example,
    },
    /// It wins or ties somewhere.
    Contends,
}

struct Resolver<'a, 's> {
    rules: &'a [SoundRule],
    union: &'a UnionDfa,
    winners: Winners,
    standings: Vec<Standing>,
    /// By rule: the earlier rules with which a tie has been reported.
    ties: Vec<Vec<usize>>,
    budget: &'a mut Budget,
    report: &'a mut Report<'s>,
}

impl Resolver<'_, '_> {
    fn resolve_mode(&mut self, mode: usize) -> Result<(), Error> {
        let outcomes = Outcomes::in_mode(self.union, mode, self.budget)?;
        let mut languages = Languages::new(&outcomes.all, self.rules.len(), self.budget)?;
        let mut leaders = Vec::new();
        for outcome in &outcomes.all {
            let (leader, rivals) = self.rank(outcome, &mut languages)?;
            leaders.push(self.rules[leader].id);
            self.standings[leader] = Standing::Contends;
            match outcome.place {
                Place::Token(label) => {
                    self.winners.tokens[label.0 as usize] = leaders.last().copied()
                }
                Place::Rest(label) => {
                    self.winners.rests[label.0 as usize] = leaders.last().copied()
                }
            }
            for rival in rivals {
                self.standings[rival] = Standing::Contends;
                let (earlier, later) = (leader.min(rival), leader.max(rival));
                let reported = &mut self.ties[later];
                if reported.len() < TIES_PER_RULE && !reported.contains(&earlier) {
                    reported.push(earlier);
                    let example = outcomes.example(outcome, self.budget)?;
                    let pair = [self.rules[earlier].id, self.rules[later].id];
                    let priority = self.rules[leader].priority;
                    self.report
                        .tie(pair, priority, ModeId(mode as u32), &example);
                }
            }
        }

        for (standing, places) in self.standings.iter_mut().zip(&languages.outcomes_of) {
            if let (Standing::Unmatched, Some(&first)) = (&standing, places.first()) {
                let example = outcomes.example(&outcomes.all[first], self.budget)?;
                let by = Vec::new();
                *standing = Standing::Beaten { by, example };
            }
            if let Standing::Beaten { by, .. } = standing {
                by.extend(places.iter().map(|&outcome| leaders[outcome]));
            }
        }
        Ok(())
    }

    /// The only rule that could win `outcome`, and those that it fails to beat.
    fn rank(
        &mut self,
        outcome: &Outcome,
        languages: &mut Languages,
    ) -> Result<(usize, Vec<usize>), Error> {
        // A strict subset has fewer outcomes than each of its supersets.
        let priority = |rule: usize| (self.rules[rule].priority, self.rules[rule].old_priority);
        let order = |rule: usize| {
            let priority = std::cmp::Reverse(priority(rule));
            (priority, languages.outcomes_of[rule].len())
        };
        let mut leader = outcome.rules[0];
        for &rule in &outcome.rules[1..] {
            if order(rule) < order(leader) {
                leader = rule;
            }
        }
        let mut rivals = Vec::new();
        for &rule in outcome.rules {
            if rule != leader
                && priority(rule) == priority(leader)
                && !languages.is_strict_subset(leader, rule, self.budget)?
            {
                rivals.push(rule);
            }
        }
        Ok((leader, rivals))
    }
}

/// The rules of one mode, as sets of outcomes.
struct Languages {
    /// By rule: ascending indexes of outcomes.
    outcomes_of: Vec<Vec<usize>>,
    strict_subsets: BTreeMap<(usize, usize), bool>,
}

impl Languages {
    fn new(outcomes: &[Outcome], rules: usize, budget: &mut Budget) -> Result<Self, Error> {
        budget.spend(rules)?;
        let mut outcomes_of = vec![Vec::new(); rules];
        for (index, outcome) in outcomes.iter().enumerate() {
            budget.spend(2 * outcome.rules.len())?;
            for &rule in outcome.rules {
                outcomes_of[rule].push(index);
            }
        }
        let strict_subsets = BTreeMap::new();
        Ok(Self {
            outcomes_of,
            strict_subsets,
        })
    }

    fn is_strict_subset(&mut self, a: usize, b: usize, budget: &mut Budget) -> Result<bool, Error> {
        /// The cost of a binary search.
        const SEARCH: usize = 16;
        budget.spend(SEARCH)?;
        if let Some(&known) = self.strict_subsets.get(&(a, b)) {
            return Ok(known);
        }
        let (few, many) = (&self.outcomes_of[a], &self.outcomes_of[b]);
        budget.spend(SEARCH * few.len())?;
        let answer = few.len() < many.len() && few.iter().all(|at| many.binary_search(at).is_ok());
        self.strict_subsets.insert((a, b), answer);
        Ok(answer)
    }
}
