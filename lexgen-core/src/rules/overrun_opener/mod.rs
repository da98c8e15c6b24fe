//! Refuses a rule that can run on past another's opener without bound.
//!
//! Only the opener competes for the longest match. So `--.*` would beat `--[[` on `--[[ a ]] b`, and the
//! block comment would silently end with its line. `[ \t]*--.*` does the same by starting before the opener.
//!
//! A rule that enters a mode counts as an opener too, and so does one with a callback, which may take more. But these
//! are often plain operators, so they count only against free text that has begun before they match: see [`Rivals`].
//!
//! Two kinds of longer match are meant, and are let be:
//!
//! - that of a rule which always starts with the opener and needs more, as a doc comment does with `/*`;
//! - a longer word or name, where the opener ends in a letter or a digit.

mod opener;
mod walks;

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::ambiguity::Winners;
use super::check::CheckedRule;
use super::describe::Example;
use super::model::{Dialect, ModeChange, Rule, RuleId, RuleSet};
use super::modes::Modes;
use super::report::Report;
use super::union::UnionDfa;
use crate::automata::Error;
use crate::automata::bytewise::{Budget, DfaId, Edge, Label, Reversed, ShortestWords, Side};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_unique;
use opener::Opener;
use walks::{Approach, Overrun, Possible};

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
        let may_take_more =
            rule.has_callback && !rule.ignores_lexer && set.dialect == Dialect::Lexgen;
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
        before_text: FixedBitSet::new(),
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
    rule.is_skip() || rule.calls_skip
}

fn ends_in_word(text: &[u8]) -> bool {
    String::from_utf8_lossy(text).ends_with(|it: char| it.is_alphanumeric() || it == '_')
}

/// The rules that count against an opener.
#[derive(Clone, Copy, PartialEq)]
enum Rivals {
    /// For a rule with a closer.
    Any,
    /// Those that read on from it into words: for a `push`. A run of operators is taken to be meant.
    Words,
    /// Those that take words and spaces, as `[^,]+` does: for punctuation, and exact text that starts with that.
    FreeText,
    /// Only those of them that cannot start with any word. A keyword or a whole string is no opener to the others.
    Comments,
}

/// What to do with a rule that hides an opener.
pub(super) enum Mend {
    Except,
    /// It starts at white space before the opener, so an `except` alone would make it stop inside that.
    Split,
    /// An `except` would leave nothing of it.
    Remove,
    /// It is free text, which may meet the opener anywhere. It must stop before the opener's first bytes.
    StopBefore(Vec<u8>),
    /// It is a run of punctuation, which may meet the opener anywhere. This is the opener's one text.
    StopInside(Vec<u8>),
    /// It is a comment that goes on over lines, and may meet the opener on a later one.
    OneLine,
    /// Its own closer overlaps the opener where this byte follows, as in `/**/`. That match is to stay.
    ExceptUnless(u8),
}

/// What every match of an opener ends in.
#[derive(Clone, Copy)]
pub(super) enum OpenerEnd {
    AsciiWord,
    Word,
    Anything,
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
    /// The states of the token automaton that can lead to free text.
    before_text: FixedBitSet,
}

impl Search<'_> {
    fn check_opener(
        &mut self,
        index: usize,
        modes: &Modes,
        report: &mut Report,
    ) -> Result<(), Error> {
        let opener = self.opener(index, modes)?;
        if opener.ends.is_empty() {
            return Ok(());
        }
        let (id, end) = (self.rules[index].id, self.end_of(&opener));
        let rivals = self.rivals_of(&opener)?;
        let mut reported = vec![id];
        let mut refuse = |longer, mend, example: &Example| {
            if !reported.contains(&longer) {
                report.opener_is_overrun([id, longer], end, mend, example);
                reported.push(longer);
            }
        };
        // These come first, since the `except` that mends the others would not be enough.
        self.starting_before(&opener, rivals, &mut refuse)?;
        self.starting_with(&opener, rivals, &mut refuse)
    }

    /// Refuses the rivals that start at white space before the opener.
    fn starting_before(
        &mut self,
        opener: &Opener,
        rivals: Rivals,
        refuse: &mut dyn FnMut(RuleId, Mend, &Example),
    ) -> Result<(), Error> {
        let has_opened = |state| opener.has_opened(state);
        let (mut spaced, mut spaces) = (Vec::new(), Vec::new());
        for (first, space) in self.after_space(&opener.starts)? {
            // An opener that can start with this white space competes for it.
            if first.other.is_some_and(|it| !opener.leads[it.0 as usize]) {
                spaced.push(first);
                spaces.push(space);
            }
        }
        let (dfa, approaches) = self.approaches(spaced, &opener.leads, &has_opened)?;
        let mut begun = self.begun(rivals, &approaches, opener)?;
        begun.retain(|it| !self.texts.contains(it));
        let words = ShortestWords::new(&dfa, &dfa.starts);
        for &state in words.reached().iter().filter(|_| !begun.is_empty()) {
            let Approach { own, other, taker } = approaches[state.0 as usize];
            let Some(end) = opener.after(own) else {
                continue;
            };
            let mut example = spaces[words.start(state).unwrap_or(0)].clone();
            example.token.extend(words.word(state).unwrap_or_default());
            if let Some(taker) = taker.filter(|it| begun.contains(it)) {
                refuse(taker, Mend::Split, &example);
            } else if let Some(token) = other {
                let end = Overrun { token, ..end };
                for (longer, example) in
                    self.winners_after(rivals, end, &example, &opener.may_hold, &begun)?
                {
                    refuse(longer, Mend::Split, &example);
                }
            }
        }
        Ok(())
    }

    /// Refuses the rivals that start where the opener does.
    fn starting_with(
        &mut self,
        opener: &Opener,
        rivals: Rivals,
        refuse: &mut dyn FnMut(RuleId, Mend, &Example),
    ) -> Result<(), Error> {
        let has_opened = |state| opener.has_opened(state);
        let rule = &self.set.rules[self.rules[opener.index].id.0 as usize];
        let together = opener.firsts().into_iter().map(|own| Approach {
            own,
            other: Some(own),
            taker: None,
        });
        let (_, approaches) =
            self.approaches(together.collect_vec(), &opener.leads, &has_opened)?;
        let mut suspects = self.begun(rivals, &approaches, opener)?;
        if rule.closer.is_some() || rivals == Rivals::Words && opener.is_exact {
            // The rules with a match that does not start with the opener, unless white space may be all the reason.
            let others = self
                .matching_from(opener.firsts(), &has_opened)?
                .into_iter();
            suspects
                .extend(others.filter(|it| self.texts.contains(it) || !self.spaced.contains(it)));
        }
        for end in opener.ends.iter().filter_map(|&it| opener.after(it)) {
            let mut suspects = suspects.clone();
            if rule.closer.is_some() || is_known_to_open(rule) && opener.is_exact {
                suspects.extend_from_slice(&self.possible(end.token)?.matching);
            }
            let opening = opener.example(end.token);
            for (longer, example) in
                self.winners_after(rivals, end, &opening, &opener.may_hold, &suspects)?
            {
                let mend = self.mend(opener, end.token, longer)?;
                refuse(longer, mend, &example);
            }
        }
        Ok(())
    }

    /// What to do with the rule `longer`, which runs on from `end`, where the opener has matched.
    fn mend(&mut self, opener: &Opener, end: DfaId, longer: RuleId) -> Result<Mend, Error> {
        let (tokens, firsts) = (&self.union.tokens, opener.firsts());
        let others = self.matching_from(firsts.clone(), &|it| opener.has_opened(it))?;
        let (ends_anyhow, text) = (
            matches!(self.end_of(opener), OpenerEnd::Anything),
            opener.example(end).token,
        );
        let mut matches = |state: Option<DfaId>| match state {
            Some(state) => Ok(self.possible(state)?.matching.contains(&longer)),
            None => Ok(false),
        };
        let twice = [&text[..], b"a\n", &text, b"a"].concat();
        let mut spans_lines = false;
        let mut is_run = false;
        for &first in &firsts {
            for line_end in [&b""[..], b"\n"] {
                spans_lines |= matches(tokens.after(first, &[&twice[..], line_end].concat()))?;
            }
            for byte in (b'!'..=b'~').filter(|it| it.is_ascii_punctuation() && !text.contains(it)) {
                is_run |= matches(tokens.after(first, &[&[byte], &text[..]].concat()))?;
            }
        }
        is_run &=
            opener.is_exact && tokens.after(end, b"a").is_none() && !text[1..].contains(&text[0]);
        let mut first_bytes = opener.first_bytes();
        first_bytes.retain(u8::is_ascii);
        let starts_no_word =
            !first_bytes.is_empty() && first_bytes.iter().all(|&it| Side::of(it) != Side::Word);
        Ok(match () {
            () if ends_anyhow && !others.contains(&longer) => Mend::Remove,
            () if self.texts.contains(&longer) && starts_no_word => Mend::StopBefore(first_bytes),
            () if self.texts.contains(&longer) => Mend::Except,
            () if is_run => Mend::StopInside(text),
            () if spans_lines => Mend::OneLine,
            () if ends_anyhow => self
                .overlapping_close(end)
                .map_or(Mend::Except, Mend::ExceptUnless),
            () => Mend::Except,
        })
    }

    /// Those of the `suspects` that can win far past `end`, where a scan is after the `opening`. Each has an example.
    fn winners_after(
        &mut self,
        rivals: Rivals,
        end: Overrun,
        opening: &Example,
        may_hold: &FixedBitSet,
        suspects: &[RuleId],
    ) -> Result<Vec<(RuleId, Example)>, Error> {
        let mut found: Vec<(RuleId, Example)> = Vec::new();
        if suspects.is_empty() || !self.may_meet_rival(rivals, end.token) {
            return Ok(found);
        }
        let in_word = ends_in_word(&opening.token);
        let at_end = self.possible(end.token)?.matching.clone();
        // A rule that passes the opener only by a sequence that it spells out, such as a doubled quote, knows of it.
        let [takes_word, takes_space] =
            b"a ".map(|it| self.union.tokens.step(end.token, it).is_some());
        let ignores = |rule| {
            rivals == Rivals::Any
                || in_word
                || takes_word && (takes_space || at_end.contains(&rule))
        };
        let far = self.far_states(end.token)?;
        let (dfa, overruns) = self.overruns(end, in_word, may_hold)?;
        let words = ShortestWords::new(&dfa, &dfa.starts);
        for &state in words.reached().iter().filter(|it| it.0 > 0) {
            let Overrun { token, is_name, .. } = overruns[state.0 as usize];
            if !far.contains(&token) {
                continue;
            }
            for longer in self.rivals(rivals, token)? {
                let is_longer_name = in_word && is_name && at_end.contains(&longer);
                if suspects.contains(&longer)
                    && !is_longer_name
                    && ignores(longer)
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

    /// The byte that ends a match at once after the opener, where that has brought a scan to `state`: the middle of a closer.
    fn overlapping_close(&self, state: DfaId) -> Option<u8> {
        let tokens = &self.union.tokens;
        let is_last =
            |edge: &&Edge<DfaId>| edge.first == edge.last && tokens.edges(edge.to).is_empty();
        let byte = tokens.edges(state).iter().find(is_last)?.first;
        // A quote would end the match after any text too.
        let in_text = tokens
            .step(state, b'a')
            .and_then(|it| tokens.step(it, byte));
        (byte.is_ascii_punctuation() && in_text.is_none_or(|it| !tokens.edges(it).is_empty()))
            .then_some(byte)
    }

    /// The rules of that `kind` that can win at `token`.
    fn rivals(&mut self, kind: Rivals, token: DfaId) -> Result<Vec<RuleId>, Error> {
        let tokens = &self.union.tokens;
        // A comment may need its line end, and its text is then the state before that.
        let line_ends = self
            .reversed
            .edges(token)
            .iter()
            .filter(|it| (it.first..=it.last).contains(&b'\n'));
        let texts = line_ends.map(|it| it.to).chain([token]).collect_vec();
        let repeats = |text: &[u8]| texts.iter().any(|&it| tokens.after(it, text) == Some(it));
        let is_in_text = tokens.step(token, b'a') == Some(token);
        let mut rivals = self.possible(token)?.winning.clone();
        rivals.retain(|id| {
            matches!(kind, Rivals::Any | Rivals::Words)
                || is_skip(&self.set.rules[id.0 as usize]) && is_in_text
                || (kind == Rivals::FreeText || !self.texts.contains(id))
                    && repeats(b"a")
                    && repeats(b" a")
        });
        Ok(rivals)
    }

    /// Spares a search for each keyword that has a callback or a change of mode.
    fn may_meet_rival(&self, rivals: Rivals, from: DfaId) -> bool {
        matches!(rivals, Rivals::Any | Rivals::Words) || self.before_text[from.0 as usize]
    }

    /// The rivals that, at one of the `approaches`, would take free text in place of the rest of the opener.
    fn begun(
        &mut self,
        rivals: Rivals,
        approaches: &[Approach],
        opener: &Opener,
    ) -> Result<Vec<RuleId>, Error> {
        let (tokens, mut strays) = (&self.union.tokens, Vec::new());
        for it in approaches.iter().filter(|it| !opener.has_opened(it.own)) {
            for byte in *b"a~" {
                let own = tokens.step(it.own, byte);
                if own.is_none_or(|own| !opener.leads[own.0 as usize] && !opener.has_opened(own)) {
                    strays.push_all(it.other.and_then(|other| tokens.step(other, byte)));
                }
            }
        }
        strays.retain(|&it| self.may_meet_rival(rivals, it));
        let mut begun = Vec::new();
        for state in self.reach(strays, &|_| false)? {
            begun.extend(self.rivals(rivals, state)?);
        }
        sort_unique(&mut begun);
        Ok(begun)
    }

    fn classify_rules(&mut self) -> Result<(), Error> {
        let tokens = &self.union.tokens;
        let spaces = self.after_space(&tokens.starts)?;
        let spaces = spaces.iter().filter_map(|it| it.0.other).collect_vec();
        let firsts = tokens.starts.iter().flatten().chain(&spaces);
        let in_word = firsts.filter_map(|&it| tokens.step(it, b'a'));
        self.texts = self.matching_from(in_word.collect_vec(), &|_| false)?;
        self.spaced = self.matching_from(spaces, &|_| false)?;
        let mut in_text = Vec::new();
        for state in tokens
            .states()
            .filter(|&it| tokens.step(it, b'a') == Some(it))
        {
            for state in [Some(state), tokens.step(state, b'\n')]
                .into_iter()
                .flatten()
            {
                if !self.rivals(Rivals::FreeText, state)?.is_empty() {
                    in_text.push(state);
                }
            }
        }
        self.before_text = self.reversed.reaches(in_text);
        Ok(())
    }
}
