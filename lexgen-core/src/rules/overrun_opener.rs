//! Refuses a rule that can run on past another's opener without bound.
//!
//! Only the opener competes for the longest match. So `--.*` would beat `--[[` on `--[[ a ]] b`, and the
//! block comment would silently end with its line. A rule that pushes a mode counts as an opener too, but only
//! against a skip of text. So does one with a callback, which may take more, where its own pattern cannot go on.
//! Two kinds of longer match are meant, and are let be:
//!
//! - that of a rule which always starts with the opener and needs more, as a doc comment does with `/*`;
//! - a longer word or name, where the opener ends in a letter or a digit.

use std::collections::{HashMap, HashSet};

use fixedbitset::FixedBitSet;

use super::ambiguity::Winners;
use super::check::CheckedRule;
use super::describe::Example;
use super::model::{Dialect, ModeChange, Rule, RuleId, RuleSet};
use super::modes::Modes;
use super::report::Report;
use super::union::{Ending, UnionDfa};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, Dfa, DfaId, Label, ShortestWords, Side};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_unique;

/// A counted repeat that reads this much further is as bad as one with no bound.
const FAR: usize = 32;

pub(super) fn check(
    set: &RuleSet,
    modes: &Modes,
    rules: &[CheckedRule],
    (union, winners): (&UnionDfa, &Winners),
    budget: &Budget,
    report: &mut Report,
) {
    let mut search = Search {
        set,
        rules,
        union,
        winners,
        budget: Budget::new(budget.limits),
        known: HashMap::new(),
    };
    for (opener, checked) in rules.iter().enumerate() {
        let rule = &set.rules[checked.id.0 as usize];
        let may_take_more = rule.has_callback && !rule.calls_skip && set.dialect == Dialect::Lexgen;
        if (is_known_to_open(rule) || may_take_more)
            && !rule.allow_shadowed
            && let Err(error) = search.check_opener(opener, modes, report)
        {
            return report.lexer_too_large(&error);
        }
    }
}

fn is_known_to_open(rule: &Rule) -> bool {
    rule.closer.is_some() || matches!(rule.mode_change, Some(ModeChange::Push(_)))
}

/// The rules that match a token, and those that win it, before some text or other.
#[derive(Default)]
struct Possible {
    matching: Vec<RuleId>,
    winning: Vec<RuleId>,
}

/// A scan that has gone on after an opener.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Overrun {
    token: DfaId,
    /// The look-ahead automaton that decides whether the opener matched, if it needs one.
    context: Option<DfaId>,
    /// Whether all that it has read since could be a part of a name.
    is_name: bool,
}

struct Search<'a> {
    set: &'a RuleSet,
    rules: &'a [CheckedRule],
    union: &'a UnionDfa,
    winners: &'a Winners,
    budget: Budget,
    /// By label of the token automaton.
    known: HashMap<Label, Possible>,
}

impl Search<'_> {
    fn check_opener(
        &mut self,
        opener: usize,
        modes: &Modes,
        report: &mut Report,
    ) -> Result<(), Error> {
        let (union, id) = (self.union, self.rules[opener].id);
        let UnionDfa {
            tokens, lookahead, ..
        } = union;
        self.budget.spend(tokens.len() + lookahead.len())?;
        let holds = |state: &DfaId| {
            let matching = &union.lookahead_matches[lookahead.label(*state).0 as usize];
            matching.as_ref().is_some_and(|it| it.contains(&opener))
        };
        let may_hold =
            (lookahead.reversed()).reaches(lookahead.states().filter(holds).collect_vec());
        let after_opener = |token: DfaId| {
            let context = match &union.endings[tokens.label(token).0 as usize] {
                Ending::Always(matching) => matching.contains(&opener).then_some(None)?,
                Ending::Depends(start) => {
                    Some(lookahead.starts[*start].filter(|it| may_hold[it.0 as usize])?)
                }
            };
            Some(Overrun {
                token,
                context,
                is_name: true,
            })
        };
        let is_known = is_known_to_open(&self.set.rules[id.0 as usize]);
        let ends = tokens.states().filter(|&state| {
            let mut onward = tokens.edges(state).iter();
            onward.len() > 0 && (is_known || onward.all(|edge| after_opener(edge.to).is_none()))
        });
        let ends = ends.filter_map(after_opener).collect_vec();
        if ends.is_empty() {
            return Ok(());
        }

        let mut starts = Vec::new();
        for mode in modes.of(&self.set.rules[id.0 as usize], &mut self.budget)? {
            starts.extend_from_slice(&tokens.starts.as_chunks::<5>().0[mode.0 as usize]);
        }
        // The rules that have a match which does not start with the opener.
        let mut suspects = Vec::new();
        let mut pending = starts.iter().flatten().copied().collect_vec();
        let mut seen = FixedBitSet::with_capacity(tokens.len());
        while let Some(state) = pending.pop() {
            if !seen.put(state.0 as usize)
                && after_opener(state).is_none_or(|it| it.context.is_some())
            {
                self.budget.spend(16 + tokens.edges(state).len())?;
                suspects.extend_from_slice(&self.possible(state)?.matching);
                pending.push_all(tokens.edges(state).iter().map(|edge| edge.to));
            }
        }
        sort_unique(&mut suspects);

        let (openers, mut reported) = (ShortestWords::new(tokens, &starts), vec![id]);
        for end in ends {
            let opening = openers.word(end.token).unwrap_or_default();
            let last = String::from_utf8_lossy(&opening).chars().next_back();
            let word_end = last.filter(|&it| it.is_alphanumeric() || it == '_');
            let at_end = self.possible(end.token)?.matching.clone();
            let far = self.far_states(end.token)?;
            let (dfa, overruns) = self.overruns(end, word_end.is_some(), &may_hold)?;
            let words = ShortestWords::new(&dfa, &dfa.starts);
            for &state in words.reached().iter().filter(|it| it.0 > 0) {
                let Overrun { token, is_name, .. } = overruns[state.0 as usize];
                if !far.contains(&token) {
                    continue;
                }
                let set = self.set;
                let is_at_fault = |longer: &&RuleId| {
                    let rule = &set.rules[longer.0 as usize];
                    let skips_text = (rule.name.is_none() || rule.calls_skip)
                        && tokens.step(token, b'a') == Some(token);
                    let is_general = match at_end.contains(longer) {
                        true => word_end.is_none() || !is_name,
                        false => suspects.contains(longer),
                    };
                    let has_closer = set.rules[id.0 as usize].closer.is_some();
                    is_general && (has_closer || skips_text) && !reported.contains(longer)
                };
                if let Some(&longer) = self.possible(token)?.winning.iter().find(is_at_fault) {
                    let example = Example {
                        behind: Side::ALL[openers.start(end.token).unwrap_or(0) % Side::ALL.len()],
                        token: [opening.clone(), words.word(state).unwrap_or_default()].concat(),
                        rest: Vec::new(),
                    };
                    report.opener_is_overrun([id, longer], word_end, &example);
                    reported.push(longer);
                }
            }
        }
        Ok(())
    }

    /// The states that a scan can be in, however far it has read on from `token`.
    fn far_states(&mut self, token: DfaId) -> Result<HashSet<DfaId>, Error> {
        let (tokens, mut states) = (&self.union.tokens, vec![token]);
        for _ in 0..FAR {
            let edges = states.iter().flat_map(|&state| tokens.edges(state));
            states = edges.map(|edge| edge.to).collect_vec();
            self.budget.spend(8 * states.len())?;
            sort_unique(&mut states);
        }
        let mut far = HashSet::new();
        while let Some(state) = states.pop() {
            if far.insert(state) {
                self.budget.spend(8 * tokens.edges(state).len())?;
                states.push_all(tokens.edges(state).iter().map(|edge| edge.to));
            }
        }
        Ok(far)
    }

    fn possible(&mut self, token: DfaId) -> Result<&Possible, Error> {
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
    fn overruns(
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
