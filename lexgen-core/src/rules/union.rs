//! The union automaton: all rules in one DFA that says which of them match, but not yet which wins.
//!
//! It has two parts. One reads a token. Where a context or an anchor makes the matching rules depend
//! on what comes next, the look-ahead automaton goes on from there over the rest of the input.

use std::collections::HashSet;

use super::check::{Body, CheckedRule};
use super::fragments::{add_any_input, add_choice_by_behind};
use super::language::RuleBuilder;
use super::model::RuleSet;
use super::modes::Modes;
use super::report::Report;
use crate::automata::Error;
use crate::automata::bytewise::{
    Accepted, Budget, Determinizer, Dfa, DfaId, Label, Look, Nfa, NfaId, Preference, Side, Subsets,
    Tag, Thompson, determinize,
};
use crate::collect::{Collect, PushAll};

/// The rules that match together: indexes in the list of checked rules, ascending.
pub(super) type Matching = Vec<usize>;

pub(super) struct UnionDfa {
    /// Reads a token. The starts are by mode, then by the [`Side`] behind.
    pub tokens: Dfa,
    /// By label of `tokens`.
    pub endings: Vec<Ending>,
    /// Reads all the input after a token.
    pub lookahead: Dfa,
    /// By label of `lookahead`: the rules that match if the input ends in such a state.
    /// `None` where it cannot end, as within a character.
    pub lookahead_matches: Vec<Option<Matching>>,
}

/// Which rules match a token.
pub(super) enum Ending {
    /// Whatever follows. The list is not kept up once the winners are known.
    Always(Matching),
    /// That depends on what follows; this is an index in the starts of [`UnionDfa::lookahead`].
    Depends(usize),
}

/// A rule whose pattern has matched, and whose context has yet to be read.
pub(super) struct Candidate {
    pub rule: usize,
    /// Where its context starts, if it has one.
    context: Option<DfaId>,
}

/// A limit that was reached, and the rule that did most to reach it.
struct Overflow {
    error: Error,
    rule: Option<usize>,
    /// Whether that rule did more than all the others.
    alone: bool,
}

impl Overflow {
    /// `shares` says how much of `total` each rule accounts for.
    fn new(error: Error, shares: &[usize], total: usize) -> Self {
        let rule = (0..shares.len()).rev().max_by_key(|&rule| shares[rule]);
        let alone = rule.is_some_and(|rule| 2 * shares[rule] > total);
        Self { error, rule, alone }
    }
}

impl UnionDfa {
    /// Drops from `rules` each one that is too large, so that the others can still be checked.
    pub fn build(
        set: &RuleSet,
        modes: &Modes,
        rules: &mut Vec<CheckedRule>,
        thompson: &mut Thompson,
        budget: &mut Budget,
        report: &mut Report,
    ) -> Option<Self> {
        loop {
            let Overflow { error, rule, alone } =
                match Self::of(set, modes, rules, thompson, budget) {
                    Ok(union) => return Some(union),
                    Err(overflow) => overflow,
                };
            match rule {
                Some(rule) if alone => report.rule_too_large(rules.remove(rule).id, &error),
                Some(rule) => report.rules_too_large(rules[rule].id, &error),
                None => report.lexer_too_large(&error),
            }
            // Each attempt goes over all the rules, even if it fails at the first.
            let affordable = budget.spend(rules.len()).is_ok();
            if !alone || !affordable {
                return None;
            }
        }
    }

    fn of(
        set: &RuleSet,
        modes: &Modes,
        rules: &[CheckedRule],
        thompson: &mut Thompson,
        budget: &mut Budget,
    ) -> Result<Self, Overflow> {
        let mut rules_nfa = UnionNfa::default();
        let starts = (rules_nfa.add_rules(set, modes, rules, thompson, budget))
            .map_err(|error| Overflow::new(error, &rules_nfa.sizes(), rules_nfa.nfa.len()))?;
        let mut determinizer = Determinizer::new(&rules_nfa.nfa, Preference::All);
        let Subsets { dfa, accepted } = (determinizer.run(&starts, budget))
            .map_err(|error| rules_nfa.blame(error, &determinizer))?;
        let mut union = Self {
            tokens: dfa,
            endings: Vec::new(),
            lookahead: Dfa::new(),
            lookahead_matches: Vec::new(),
        };
        if let Err(error) = union.add_endings(set, rules, &rules_nfa.candidates, &accepted, budget)
        {
            let size =
                |rule: &CheckedRule| rule.context.as_ref().map_or(0, |context| context.len());
            let sizes = rules.iter().map(size).collect_vec();
            return Err(Overflow::new(error, &sizes, sizes.iter().sum()));
        }
        Ok(union)
    }

    /// Fills `endings`, and builds the look-ahead automaton for those that need it.
    fn add_endings(
        &mut self,
        set: &RuleSet,
        rules: &[CheckedRule],
        candidates: &[Candidate],
        accepted: &[Accepted],
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let candidate = |tag: &Tag| &candidates[tag.0 as usize];
        let mut dependent = Vec::new();
        for accepted in accepted {
            let tags = accepted.at_end();
            if accepted.is_uniform() && tags.iter().all(|tag| candidate(tag).context.is_none()) {
                let matching = tags.iter().map(|tag| candidate(tag).rule);
                self.endings.push(Ending::Always(matching.collect_vec()));
            } else {
                self.endings.push(Ending::Depends(dependent.len()));
                dependent.push(accepted);
            }
        }
        if dependent.is_empty() {
            return Ok(());
        }

        // Marks well-formed input. A rule's tag is its index, so this one sorts last.
        let possible = Tag(rules.len() as u32);
        let mut nfa = Nfa::default();
        let any_input = add_any_input(&mut nfa, !set.byte_input, possible, budget)?;
        let looks = Side::ALL.map(|side| Look::new(&|_, ahead| ahead == side));
        let mut bases = vec![None; rules.len()];
        let mut starts = Vec::new();
        for accepted in dependent {
            let mut choices = vec![any_input];
            for ahead in Side::ALL {
                let mut entries = Vec::new();
                for &Candidate { rule, context } in accepted.before(ahead).iter().map(candidate) {
                    let base = match bases[rule] {
                        Some(base) => base,
                        None => *bases[rule].insert(add_context(&mut nfa, rules, rule, budget)?),
                    };
                    entries.push(NfaId(base.0 + context.map_or(0, |start| start.0)));
                }
                let choice = nfa.add_union(&entries, budget)?;
                choices.push(choice);
                if accepted.is_uniform() {
                    break;
                }
                nfa.set_anchor(choice, looks[ahead as usize]);
            }
            starts.push((nfa.add_union(&choices, budget)?, Side::Other));
        }
        let Subsets { dfa, accepted } = determinize(&nfa, &starts, Preference::All, budget)?;
        self.lookahead = dfa;
        for accepted in &accepted {
            let tags = accepted.at_end().strip_suffix(&[possible]);
            let matching = tags.map(|tags| tags.iter().map(|tag| tag.0 as usize).collect_vec());
            self.lookahead_matches.push(matching);
        }
        Ok(())
    }
}

/// Adds states that accept what may follow a rule, and returns the first.
fn add_context(
    nfa: &mut Nfa,
    rules: &[CheckedRule],
    rule: usize,
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    let tag = Tag(rule as u32);
    let Some(context) = &rules[rule].context else {
        return add_any_input(nfa, false, tag, budget);
    };
    let accept = nfa.add_accept(tag, budget)?;
    nfa.embed(
        context,
        &|label| (label != Label::REJECT).then_some(accept),
        budget,
    )
}

/// The NFA of all rules.
#[derive(Default)]
pub(super) struct UnionNfa {
    pub nfa: Nfa,
    /// By rule: its first state. A rule's states are consecutive.
    firsts: Vec<usize>,
    /// By tag.
    pub candidates: Vec<Candidate>,
}

impl UnionNfa {
    /// Returns the starts for [`UnionDfa::tokens`].
    pub fn add_rules(
        &mut self,
        set: &RuleSet,
        modes: &Modes,
        rules: &[CheckedRule],
        thompson: &mut Thompson,
        budget: &mut Budget,
    ) -> Result<Vec<(NfaId, Side)>, Error> {
        let roots = self.nfa.add_states(modes.len(), budget)?;
        let mut by_mode = vec![Vec::new(); modes.len()];
        for (index, checked) in rules.iter().enumerate() {
            self.firsts.push(self.nfa.len());
            let rule = &set.rules[checked.id.0 as usize];
            let end = self.add_end(index, checked.context.as_deref(), budget)?;
            let start = match &checked.body {
                Body::Automaton(language) => language.embed(&mut self.nfa, end, budget)?,
                Body::Tree(hir) => {
                    let mut builder = RuleBuilder {
                        set,
                        rule,
                        thompson,
                        budget,
                    };
                    builder.add_pattern(&mut self.nfa, hir, end)?
                }
            };
            for mode in modes.of(rule, budget)? {
                by_mode[mode.0 as usize].push(start);
            }
        }
        let mut starts = Vec::new();
        for (root, rules) in (roots.0..).map(NfaId).zip(&by_mode) {
            self.nfa.set_epsilons(root, rules);
            starts.push_all(Side::ALL.map(|behind| (root, behind)));
        }
        Ok(starts)
    }

    /// Adds the state to which a rule's pattern leads.
    fn add_end(
        &mut self,
        rule: usize,
        context: Option<&Dfa>,
        budget: &mut Budget,
    ) -> Result<NfaId, Error> {
        let mut accept = |context| {
            self.candidates.push(Candidate { rule, context });
            self.nfa
                .add_accept(Tag(self.candidates.len() as u32 - 1), budget)
        };
        let Some(context) = context else {
            return accept(None);
        };
        // An anchor at the start of a context looks back at the token's last byte.
        let mut ends = [None; 5];
        for (side, &start) in context.starts.iter().enumerate() {
            ends[side] = match context.starts[..side]
                .iter()
                .position(|&same| same == start)
            {
                Some(earlier) => ends[earlier],
                None if start.is_some() => Some(accept(start)?),
                None => None,
            };
        }
        add_choice_by_behind(&mut self.nfa, ends, budget)
    }

    /// By rule: its number of states.
    fn sizes(&self) -> Vec<usize> {
        let ends = self.firsts.iter().skip(1).copied().chain([self.nfa.len()]);
        self.firsts
            .iter()
            .zip(ends)
            .map(|(first, end)| end - first)
            .collect_vec()
    }

    /// Finds the rule that made the subset construction explode: the one whose own NFA states come in
    /// the most combinations among the newest DFA states.
    fn blame(&self, error: Error, determinizer: &Determinizer) -> Overflow {
        /// How many NFA states to look at, over all those DFA states.
        const SAMPLE: usize = 50_000;
        let mut variants = HashSet::new();
        let (mut kernels, mut members) = (0, 0);
        for kernel in determinizer.kernels() {
            let owner = |id: &NfaId| self.firsts.partition_point(|&first| first <= id.0 as usize);
            let kernel = kernel.collect_vec();
            for own in kernel.chunk_by(|a, b| owner(a) == owner(b)) {
                variants.push_all(
                    owner(&own[0])
                        .checked_sub(1)
                        .map(|rule| (rule, own.to_vec())),
                );
            }
            kernels += 1;
            members += kernel.len();
            if members > SAMPLE {
                break;
            }
        }
        let mut shares = vec![0; self.firsts.len()];
        for (rule, _) in variants {
            shares[rule] += 1;
        }
        Overflow::new(error, &shares, kernels.min(shares.iter().sum()))
    }
}
