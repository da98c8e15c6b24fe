//! Resolves ambiguity: which rule wins where several match the same text, and which tie or never win.
//!
//! A true rule beats a `reject`. Then the highest priority wins. Among equals, a mode's own rule beats one that it inherits. Among
//! those that are equal still, a rule wins if its language is a strict subset of each
//! other's, and otherwise they tie. That is no fault where either would give the same item.
//!
//! A rule's language is a subset of another's exactly when every outcome that has the first also has
//! the second. Outcomes take in anchors and contexts, so this comparison does too.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::check::CheckedRule;
use super::describe::Example;
use super::model::{ModeId, RuleId, RuleSet};
use super::modes::Modes;
use super::outcome::{Outcome, Outcomes, Place};
use super::report::Report;
use super::union::UnionDfa;
use crate::automata::Error;
use crate::automata::bytewise::Budget;
use crate::collect::{Collect, PushAll};

/// Keeps the number of errors in proportion to the number of rules.
const TIES_PER_RULE: usize = 8;

/// The rule that wins, by label of each of the [`UnionDfa`]'s automata.
pub(super) struct Winners {
    pub tokens: Vec<Option<RuleId>>,
    pub lookahead: Vec<Option<RuleId>>,
}

/// Returns `None` if the budget ran out.
pub(super) fn resolve(
    set: &RuleSet,
    modes: &Modes,
    rules: &[CheckedRule],
    union: &UnionDfa,
    budget: &mut Budget,
    report: &mut Report,
) -> Option<Winners> {
    let mut resolver = Resolver {
        set,
        modes,
        rules,
        union,
        winners: Winners {
            tokens: vec![None; union.endings.len()],
            lookahead: vec![None; union.lookahead_matches.len()],
        },
        statuses: rules.iter().map(|_| Status::Unmatched).collect_vec(),
        ties: vec![Vec::new(); rules.len()],
        last_resorts: Vec::new(),
        budget,
        report,
    };
    if let Err(error) = (0..modes.len()).try_for_each(|mode| resolver.resolve_mode(mode)) {
        resolver.report.lexer_too_large(&error);
        return None;
    }
    for (rule, status) in rules.iter().zip(&resolver.statuses) {
        match status {
            Status::Unmatched => resolver.report.matches_nothing(rule.id),
            Status::Beaten { by, example } => resolver.report.shadowed(rule.id, by, example),
            Status::WinsOrTies => {}
        }
    }
    Some(resolver.winners)
}

/// The best that a rule has done so far.
enum Status {
    Unmatched,
    /// It matches, but always loses to one of `by`. The first of those wins on the example.
    Beaten {
        by: Vec<RuleId>,
        example: Example,
    },
    /// It wins or ties somewhere.
    WinsOrTies,
}

struct Resolver<'a, 's> {
    set: &'a RuleSet,
    modes: &'a Modes,
    rules: &'a [CheckedRule],
    union: &'a UnionDfa,
    winners: Winners,
    statuses: Vec<Status>,
    /// By rule: the earlier rules with which a tie has been reported.
    ties: Vec<Vec<usize>>,
    /// The rules that have been told to take the lowest priority.
    last_resorts: Vec<usize>,
    budget: &'a mut Budget,
    report: &'a mut Report<'s>,
}

impl Resolver<'_, '_> {
    fn resolve_mode(&mut self, mode: usize) -> Result<(), Error> {
        let outcomes = Outcomes::in_mode(self.union, mode, self.budget)?;
        let mut languages = Languages::new(&outcomes.all, self.rules.len(), self.budget)?;
        let mut winner_by_outcome = Vec::new();
        for outcome in &outcomes.all {
            let (winner, tied) = self.rank(outcome, ModeId(mode as u32), &mut languages)?;
            let id = self.rules[winner].id;
            winner_by_outcome.push(id);
            self.statuses[winner] = Status::WinsOrTies;
            let earlier = match outcome.place {
                Place::Token(label) => self.winners.tokens[label.0 as usize].replace(id),
                Place::Lookahead(label) => self.winners.lookahead[label.0 as usize].replace(id),
            };
            // Modes share the states in which the same rules match, so they must agree on the winner.
            if let Some(other) = earlier.filter(|&it| {
                !self.set.are_alike(it, id) && !self.report.has_errors() && tied.is_empty()
            }) {
                let example = outcomes.example(outcome, self.budget)?;
                let priority = self.rules[winner].priority;
                self.report.winner_depends_on_mode(
                    [other, id],
                    priority,
                    ModeId(mode as u32),
                    &example,
                );
            }
            for other in tied {
                self.statuses[other] = Status::WinsOrTies;
                if self.set.are_alike(id, self.rules[other].id) {
                    continue;
                }
                let pair = [(winner, other), (other, winner)];
                let is_last_resort = |it: usize| self.rules[it].is_last_resort;
                if let Some(&(last, rival)) = pair
                    .iter()
                    .find(|it| is_last_resort(it.0) && !is_last_resort(it.1))
                {
                    if !self.last_resorts.contains(&last) {
                        self.last_resorts.push(last);
                        let example = outcomes.example(outcome, self.budget)?;
                        self.report
                            .last_resort_ties([last, rival].map(|it| self.rules[it].id), &example);
                    }
                    continue;
                }
                let (earlier, later) = (winner.min(other), winner.max(other));
                let reported = &mut self.ties[later];
                if reported.len() < TIES_PER_RULE && !reported.contains(&earlier) {
                    reported.push(earlier);
                    let example = outcomes.example(outcome, self.budget)?;
                    let pair = [self.rules[earlier].id, self.rules[later].id];
                    let priority = self.rules[winner].priority;
                    self.report
                        .tie(pair, priority, ModeId(mode as u32), &example);
                }
            }
        }

        for (status, places) in self.statuses.iter_mut().zip(&languages.outcomes_of) {
            if let (Status::Unmatched, Some(&first)) = (&status, places.first()) {
                let example = outcomes.example(&outcomes.all[first], self.budget)?;
                let by = Vec::new();
                *status = Status::Beaten { by, example };
            }
            if let Status::Beaten { by, .. } = status {
                by.push_all(places.iter().map(|&outcome| winner_by_outcome[outcome]));
            }
        }
        Ok(())
    }

    /// The one rule that could win `outcome`, and the rules that tie with it.
    fn rank(
        &mut self,
        outcome: &Outcome,
        mode: ModeId,
        languages: &mut Languages,
    ) -> Result<(usize, Vec<usize>), Error> {
        let mut ranks = Vec::new();
        for &index in outcome.rules {
            let rule = &self.rules[index];
            let written = &self.set.rules[rule.id.0 as usize];
            let distance = self.modes.distance(written, mode, self.budget)?;
            let priority = Reverse((rule.priority, rule.old_priority));
            ranks.push((index, (written.rejects.is_some(), priority, distance)));
        }
        // A strict subset has fewer outcomes than each of its supersets.
        let order = |(rule, rank): (usize, _)| (rank, languages.outcomes_of[rule].len());
        let mut best = ranks[0];
        for &other in &ranks[1..] {
            if order(other) < order(best) {
                best = other;
            }
        }
        let (winner, mut tied) = (best.0, Vec::new());
        for (rule, rank) in ranks {
            if rule != winner
                && rank == best.1
                && !languages.is_strict_subset(winner, rule, self.budget)?
            {
                tied.push(rule);
            }
        }
        Ok((winner, tied))
    }
}

/// The rules of one mode, as sets of outcomes.
struct Languages {
    /// By rule: ascending indexes of outcomes.
    outcomes_of: Vec<Vec<usize>>,
    strict_subsets: HashMap<(usize, usize), bool>,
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
        let strict_subsets = HashMap::new();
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
