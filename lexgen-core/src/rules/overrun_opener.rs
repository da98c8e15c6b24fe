//! Refuses a rule that can run on past another's opener without bound.
//!
//! Only the opener competes for the longest match. So `--.*` would beat `--[[` on `--[[ a ]] b`, and the
//! block comment would silently end with its line. `[ \t]*--.*` does the same by starting before the opener.
//!
//! A rule that enters a mode counts as an opener too, and so does one with a callback, which may take more. But these
//! are often plain operators, so they count only against a line comment whose text has begun before they match.
//!
//! Two kinds of longer match are meant, and are let be:
//!
//! - that of a rule which always starts with the opener and needs more, as a doc comment does with `/*`;
//! - a longer word or name, where the opener ends in a letter or a digit.

use std::collections::{HashMap, HashSet, VecDeque};

use fixedbitset::FixedBitSet;

use super::ambiguity::Winners;
use super::check::{Body, CheckedRule};
use super::describe::Example;
use super::model::{Dialect, ModeChange, Rule, RuleId, RuleKind, RuleSet};
use super::modes::Modes;
use super::report::Report;
use super::union::{Ending, UnionDfa};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, Dfa, DfaId, Label, Reversed, ShortestWords, Side};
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
    let may_open = |&index: &usize| {
        let rule = &set.rules[rules[index].id.0 as usize];
        let may_take_more = rule.has_callback && !rule.calls_skip && set.dialect == Dialect::Lexgen;
        (is_known_to_open(rule) || may_take_more) && !rule.allow_shadowed
    };
    let openers = (0..rules.len()).filter(may_open).collect_vec();
    if openers.is_empty() {
        return;
    }
    let mut search = Search {
        set,
        rules,
        union,
        winners,
        reversed: union.tokens.reversed(),
        budget: Budget::new(budget.limits),
        known: HashMap::new(),
        texts: Vec::new(),
        spaced: Vec::new(),
        before_comment: FixedBitSet::new(),
    };
    let outcome = search.classify_rules().and_then(|()| {
        (openers.iter()).try_for_each(|&opener| search.check_opener(opener, modes, report))
    });
    if let Err(error) = outcome {
        report.lexer_too_large(&error);
    }
}

fn is_known_to_open(rule: &Rule) -> bool {
    rule.closer.is_some()
        || matches!(
            rule.mode_change,
            Some(ModeChange::Push(_) | ModeChange::Switch(_))
        )
}

fn is_skip(rule: &Rule) -> bool {
    rule.name.is_none() || rule.calls_skip
}

fn ends_in_word(text: &[u8]) -> bool {
    String::from_utf8_lossy(text).ends_with(|it: char| it.is_alphanumeric() || it == '_')
}

/// What to do with a rule that hides an opener.
pub(super) enum Mend {
    Except,
    /// It starts at white space before the opener, so an `except` alone would make it stop inside that.
    Split,
    /// An `except` would leave nothing of it.
    Remove,
}

/// What every match of an opener ends in.
#[derive(Clone, Copy)]
pub(super) enum OpenerEnd {
    AsciiWord,
    Word,
    Anything,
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

/// Two scans of the text of an opener: its own, and another that may have started before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Approach {
    own: DfaId,
    other: Option<DfaId>,
    /// The rule to which the other scan would give some of that text.
    taker: Option<RuleId>,
}

struct Search<'a> {
    set: &'a RuleSet,
    rules: &'a [CheckedRule],
    union: &'a UnionDfa,
    winners: &'a Winners,
    /// Of the token automaton.
    reversed: Reversed,
    budget: Budget,
    /// By label of the token automaton.
    known: HashMap<Label, Possible>,
    /// The rules that can start with any word, white space aside, and so are no comments.
    texts: Vec<RuleId>,
    /// The rules that can start with white space.
    spaced: Vec<RuleId>,
    /// The states of the token automaton that can lead to a line comment.
    before_comment: FixedBitSet,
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
        let set = self.set;
        let rule = &set.rules[id.0 as usize];
        // A callback takes more only after the whole pattern, which may end in a run of punctuation.
        let is_whole = |state: DfaId| {
            tokens.edges(state).iter().all(|edge| {
                after_opener(edge.to).is_none()
                    || (edge.first..=edge.last).all(|it| it.is_ascii_punctuation())
            })
        };
        let ends = (tokens.states())
            .filter(|&it| after_opener(it).is_some() && (is_known_to_open(rule) || is_whole(it)))
            .collect_vec();
        if ends.is_empty() {
            return Ok(());
        }
        let leads = self.reversed.reaches(ends.clone());
        let has_opened = |state| after_opener(state).is_some_and(|it| it.context.is_none());

        let mut starts = Vec::new();
        for mode in modes.of(rule, &mut self.budget)? {
            starts.extend_from_slice(&tokens.starts.as_chunks::<5>().0[mode.0 as usize]);
        }
        let openers = ShortestWords::new(tokens, &starts);
        let opening = |end| Example {
            behind: Side::ALL[openers.start(end).unwrap_or(0) % Side::ALL.len()],
            token: openers.word(end).unwrap_or_default(),
            rest: Vec::new(),
        };
        let last_bytes = ends.iter().flat_map(|&end| self.reversed.edges(end));
        let mut last_bytes = last_bytes.flat_map(|edge| edge.first..=edge.last);
        let opener_end = if last_bytes.clone().all(|it| Side::of(it) == Side::Word) {
            OpenerEnd::AsciiWord
        } else if last_bytes.all(|it| Side::of(it) == Side::Word || !it.is_ascii())
            && ends.iter().all(|&end| ends_in_word(&opening(end).token))
        {
            OpenerEnd::Word
        } else {
            OpenerEnd::Anything
        };
        let mut reported = vec![id];
        let mut refuse = |longer, mend, example: &Example| {
            if !reported.contains(&longer) {
                report.opener_is_overrun([id, longer], opener_end, mend, example);
                reported.push(longer);
            }
        };

        // These come first, since the `except` that mends the others would not be enough.
        let (mut firsts, mut spaces) = (Vec::new(), Vec::new());
        for (first, space) in self.after_space(&starts)? {
            // An opener that can start with this white space competes for it.
            if first.other.is_some_and(|it| !leads[it.0 as usize]) {
                firsts.push(first);
                spaces.push(space);
            }
        }
        let (dfa, approaches) = self.approaches(firsts, &leads, &has_opened)?;
        let mut begun = self.begun(rule, &approaches, &leads, &has_opened)?;
        begun.retain(|it| !self.texts.contains(it));
        let words = ShortestWords::new(&dfa, &dfa.starts);
        for &state in words.reached().iter().filter(|_| !begun.is_empty()) {
            let Approach { own, other, taker } = approaches[state.0 as usize];
            let Some(end) = after_opener(own).filter(|_| ends.contains(&own)) else {
                continue;
            };
            let mut example = spaces[words.start(state).unwrap_or(0)].clone();
            example.token.extend(words.word(state).unwrap_or_default());
            if let Some(taker) = taker.filter(|it| begun.contains(it)) {
                refuse(taker, Mend::Split, &example);
            } else if let Some(token) = other {
                let end = Overrun { token, ..end };
                for (longer, example) in
                    self.winners_after(rule, end, &example, &may_hold, &begun)?
                {
                    refuse(longer, Mend::Split, &example);
                }
            }
        }

        let firsts = starts.iter().flatten().copied().collect_vec();
        let together = firsts.iter().map(|&own| Approach {
            own,
            other: Some(own),
            taker: None,
        });
        let (_, approaches) = self.approaches(together.collect_vec(), &leads, &has_opened)?;
        let mut suspects = self.begun(rule, &approaches, &leads, &has_opened)?;
        if rule.closer.is_some() {
            // The rules with a match that does not start with the opener, unless white space may be all the reason.
            let others = self.matching_from(firsts.clone(), &has_opened)?.into_iter();
            suspects
                .extend(others.filter(|it| self.texts.contains(it) || !self.spaced.contains(it)));
        }
        let is_exact = rule.kind == RuleKind::Token
            || matches!(&self.rules[opener].body, Body::Tree(it) if it.properties().is_literal());
        for end in ends.iter().filter_map(|&it| after_opener(it)) {
            let mut suspects = suspects.clone();
            if rule.closer.is_some() || is_known_to_open(rule) && is_exact {
                suspects.extend_from_slice(&self.possible(end.token)?.matching);
            }
            let opening = opening(end.token);
            for (longer, example) in
                self.winners_after(rule, end, &opening, &may_hold, &suspects)?
            {
                let others = self.matching_from(firsts.clone(), &has_opened)?;
                let mend = match opener_end {
                    OpenerEnd::Anything if !others.contains(&longer) => Mend::Remove,
                    _ => Mend::Except,
                };
                refuse(longer, mend, &example);
            }
        }
        Ok(())
    }

    /// Those of the `suspects` that can win far past `end`, where a scan is after the `opening` of the rule
    /// `opener`. Each has an example.
    fn winners_after(
        &mut self,
        opener: &Rule,
        end: Overrun,
        opening: &Example,
        may_hold: &FixedBitSet,
        suspects: &[RuleId],
    ) -> Result<Vec<(RuleId, Example)>, Error> {
        let mut found: Vec<(RuleId, Example)> = Vec::new();
        if suspects.is_empty() || !self.may_meet_rival(opener, end.token) {
            return Ok(found);
        }
        let in_word = ends_in_word(&opening.token);
        let at_end = self.possible(end.token)?.matching.clone();
        let far = self.far_states(end.token)?;
        let (dfa, overruns) = self.overruns(end, in_word, may_hold)?;
        let words = ShortestWords::new(&dfa, &dfa.starts);
        for &state in words.reached().iter().filter(|it| it.0 > 0) {
            let Overrun { token, is_name, .. } = overruns[state.0 as usize];
            if !far.contains(&token) {
                continue;
            }
            for longer in self.rivals(opener.closer.is_some(), token)? {
                let is_longer_name = in_word && is_name && at_end.contains(&longer);
                if suspects.contains(&longer)
                    && !is_longer_name
                    && found.iter().all(|it| it.0 != longer)
                {
                    let mut example = opening.clone();
                    example.token.extend(words.word(state).unwrap_or_default());
                    found.push((longer, example));
                }
            }
        }
        Ok(found)
    }

    /// The rules that can win at `token` and count against an opener: only line comments, unless it `has_closer`.
    fn rivals(&mut self, has_closer: bool, token: DfaId) -> Result<Vec<RuleId>, Error> {
        let tokens = &self.union.tokens;
        let repeats = |text: &[u8]| {
            (text.iter()).try_fold(token, |state, &byte| tokens.step(state, byte)) == Some(token)
        };
        let mut rivals = self.possible(token)?.winning.clone();
        rivals.retain(|id| {
            has_closer
                || is_skip(&self.set.rules[id.0 as usize]) && repeats(b"a")
                || !self.texts.contains(id) && repeats(b"a") && repeats(b" a")
        });
        Ok(rivals)
    }

    /// Spares a search for each keyword that has a callback or a change of mode.
    fn may_meet_rival(&self, opener: &Rule, from: DfaId) -> bool {
        opener.closer.is_some() || self.before_comment[from.0 as usize]
    }

    /// The rivals that, at one of the `approaches`, would take free text in place of the rest of the opener.
    fn begun(
        &mut self,
        opener: &Rule,
        approaches: &[Approach],
        leads: &FixedBitSet,
        has_opened: &dyn Fn(DfaId) -> bool,
    ) -> Result<Vec<RuleId>, Error> {
        let (tokens, mut strays) = (&self.union.tokens, Vec::new());
        for it in approaches.iter().filter(|it| !has_opened(it.own)) {
            for byte in *b"a~" {
                let own = tokens.step(it.own, byte);
                if own.is_none_or(|own| !leads[own.0 as usize] && !has_opened(own)) {
                    strays.push_all(it.other.and_then(|other| tokens.step(other, byte)));
                }
            }
        }
        strays.retain(|&it| self.may_meet_rival(opener, it));
        let mut begun = Vec::new();
        for state in self.reach(strays, &|_| false)? {
            begun.extend(self.rivals(opener.closer.is_some(), state)?);
        }
        sort_unique(&mut begun);
        Ok(begun)
    }

    /// The automaton of the texts that lead from `all` to the first match of an opener, and what each
    /// of its states stands for. The opener's own scan keeps to the states in `leads`.
    fn approaches(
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
    fn after_space(&mut self, starts: &[Option<DfaId>]) -> Result<Vec<(Approach, Example)>, Error> {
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

    fn classify_rules(&mut self) -> Result<(), Error> {
        let tokens = &self.union.tokens;
        let spaces = self.after_space(&tokens.starts)?;
        let spaces = spaces.iter().filter_map(|it| it.0.other).collect_vec();
        let firsts = tokens.starts.iter().flatten().chain(&spaces);
        let in_word = firsts.filter_map(|&it| tokens.step(it, b'a'));
        self.texts = self.matching_from(in_word.collect_vec(), &|_| false)?;
        self.spaced = self.matching_from(spaces, &|_| false)?;
        let mut comments = Vec::new();
        for state in tokens
            .states()
            .filter(|&it| tokens.step(it, b'a') == Some(it))
        {
            if !self.rivals(false, state)?.is_empty() {
                comments.push(state);
            }
        }
        self.before_comment = self.reversed.reaches(comments);
        Ok(())
    }

    /// The rules that match in the states which [`Self::reach`] gives.
    fn matching_from(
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
    fn reach(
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
    fn far_states(&mut self, token: DfaId) -> Result<HashSet<DfaId>, Error> {
        let (tokens, mut states) = (&self.union.tokens, vec![token]);
        for _ in 0..FAR {
            let edges = states.iter().flat_map(|&state| tokens.edges(state));
            states = edges.map(|edge| edge.to).collect_vec();
            self.budget.spend(8 * states.len())?;
            sort_unique(&mut states);
        }
        Ok(HashSet::from_iter(self.reach(states, &|_| false)?))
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
