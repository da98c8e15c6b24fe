//! Reads the text of an error again, to find where and in what the scan got stuck.

use lexgen_abi::{Notes, Side, code, row};
use lexgen_scan::{Scanner, State, Tables, echoed};

use super::notes::{self, Note};
use super::reparse::FieldCheck;
use super::symbols::{Found, Wanted};
use super::{Cause, Diagnosis};
use crate::Span;
use crate::error::{Error, ErrorKind, mode_count};

/// How far past the match of a `reject` a true rule is followed. With no bound, the diagnoses of many short
/// errors could take quadratic time.
const FURTHEST_PAST_REJECT: usize = 1024;

/// The text in which an error may be.
pub struct Scene<'a> {
    /// That of the scanner.
    pub text: &'a [u8],
    /// Whether the input ends with it.
    pub is_whole: bool,
    /// The first bytes, from the start of the error on, that stand for some which are not UTF-8.
    pub invalid: Option<Span>,
}

/// All that a diagnosis is made from. Offsets here are into the scene's text.
pub struct Inquiry<'a, 'l> {
    /// The lexer's.
    pub tables: &'l Tables<'l>,
    /// The lexer's.
    pub notes: Notes<&'a [u8]>,
    /// It may stand anywhere in the scene.
    pub scanner: &'l Scanner,
    /// The text.
    pub scene: Scene<'a>,
}

/// Where a true rule can go no further.
struct Stuck {
    state: State,
    at: usize,
    /// The last state in which it read free text, as inside a string.
    in_text: Option<State>,
    /// Where it came to the first such state.
    text_start: Option<usize>,
}

impl<'a> Inquiry<'a, '_> {
    /// `check_fields` parses again the fields of the rule with some code.
    pub fn diagnose(
        &self,
        error: &Error,
        check_fields: &dyn Fn(u32, &mut FieldCheck<'a, '_>),
    ) -> Diagnosis<'a> {
        let kind = error.kind();
        let origin = error.origin().parts(self.tables);
        let (rule, mode) = origin.unwrap_or((None, self.scanner.mode()));
        let mut diagnosis = Diagnosis::bare(kind, error.span());
        let it = &mut diagnosis;
        match (kind, self.in_scene(error.span())) {
            (ErrorKind::UnclosedMode, _) if origin.is_some() => {
                let note = self.note(self.notes.modes, mode);
                self.unterminated(it, note, self.scene.text.len());
            }
            (ErrorKind::InvalidUtf8, Some(span)) => {
                let invalid = self.scene.invalid.clone().filter(|it| it.start < span.end);
                it.at = self.scanner.in_whole_input(invalid.unwrap_or(span));
            }
            (ErrorKind::NoMatch, Some(span))
                if self.longest_match(mode, span.clone()).is_none() =>
            {
                if let Some(stuck) = self.walk(mode, span.start, span.end) {
                    self.describe(it, mode, span.start, &stuck);
                }
            }
            (
                ErrorKind::Rejected | ErrorKind::UnclosedDelimiter | ErrorKind::UnbalancedPop,
                span,
            ) => {
                self.failed_match(it, span, (rule, mode), check_fields);
            }
            _ => {}
        }
        diagnosis
    }

    /// `span` of the whole input, if the scene has that text.
    fn in_scene(&self, span: Span) -> Option<Span> {
        let base = self.scanner.base();
        let span = span.start.checked_sub(base)?..span.end.checked_sub(base)?;
        let text = self.scene.text.get(span.clone())?;
        let is_cut = self.tables.text && str::from_utf8(text).is_err();
        (!text.is_empty() && !is_cut).then_some(span)
    }

    fn note(&self, records: &[u8], key: u32) -> Note<'a> {
        notes::find(&self.notes, records, key).unwrap_or_default()
    }

    fn start(&self, mode: u32, at: usize) -> State {
        let behind = (self.scanner.cursor()).behind(self.scene.text, at, self.tables.skip_bom);
        let index = mode as usize * Side::ALL.len() + behind;
        self.tables.starts.get(index).map_or(row::DEAD, |&it| it)
    }

    /// Whether `state` accepts, and not for a `reject`.
    fn is_match(&self, state: State) -> bool {
        let code = self.tables.accept(state);
        code != code::NONE && self.note(self.notes.rules, code).detail.is_none()
    }

    /// Whether a true rule can match at `state`, or after it.
    fn is_alive(&self, state: State) -> bool {
        notes::has(self.notes.states, state) || self.is_match(state)
    }

    /// The character or the byte at `at`, and its bytes.
    fn symbol(&self, at: usize) -> (Found, &'a [u8]) {
        Found::at_start(&self.scene.text[at..], self.tables.text)
    }

    fn step(&self, state: State, bytes: &[u8]) -> State {
        (bytes.iter()).fold(state, |state, &byte| self.tables.step_any(state, byte))
    }

    /// Follows the true rules from `start`. `None` if they read on past `limit`, or past a scene that may go on.
    fn walk(&self, mode: u32, start: usize, limit: usize) -> Option<Stuck> {
        let mut stuck = Stuck {
            state: self.start(mode, start),
            at: start,
            in_text: None,
            text_start: None,
        };
        while stuck.at <= limit {
            let (found, bytes) = self.symbol(stuck.at);
            if found == Found::End {
                return self.scene.is_whole.then_some(stuck);
            }
            let next = self.step(stuck.state, bytes);
            if next == row::DEAD
                || (next != stuck.state || stuck.at == start) && !self.is_alive(next)
            {
                return Some(stuck);
            }
            (stuck.state, stuck.at) = (next, stuck.at + bytes.len());
            if self.step(next, b"a") == next && !self.is_match(next) {
                stuck.in_text = Some(next);
                stuck.text_start.get_or_insert(stuck.at);
            }
        }
        None
    }

    /// Says what is at `at`.
    fn point(&self, it: &mut Diagnosis<'a>, at: usize) {
        let (found, bytes) = self.symbol(at);
        (it.found, it.at) = (
            Some(found),
            self.scanner.in_whole_input(at..at + bytes.len()),
        );
    }

    fn unterminated(&self, it: &mut Diagnosis<'a>, note: Note<'a>, at: usize) {
        self.point(it, at);
        (it.cause, it.name) = (Cause::Unterminated, note.name);
        it.wanted = note.closer.map_or(Wanted::Nothing, Wanted::Texts);
    }

    /// For a scan from `start` that got `stuck`.
    fn describe(&self, it: &mut Diagnosis<'a>, mode: u32, start: usize, stuck: &Stuck) {
        let (state, (found, bytes)) = (stuck.state, self.symbol(stuck.at));
        self.point(it, stuck.at);
        if let Some(invalid) = self.scene.invalid.clone().filter(|it| it.start == stuck.at) {
            (it.cause, it.found) = (Cause::Kind(ErrorKind::InvalidUtf8), None);
            it.at = self.scanner.in_whole_input(invalid);
            return;
        }
        if stuck.at == start {
            it.cause = Cause::Stray;
            it.name = self.note(self.notes.modes, mode).detail;
            return;
        }
        let own = self.note(self.notes.states, state);
        let outer = self.note(self.notes.states, stuck.in_text.unwrap_or(state));
        it.name = own.name.or(outer.name);
        it.opening = &self.scene.text[start..stuck.text_start.unwrap_or(stuck.at)];
        // A line end leaves a token open, unless the token could take one here or in its text.
        let takes = |state, bytes| self.is_alive(self.step(state, bytes));
        let is_cut_off = found == Found::End
            || found.is_line_end()
                && !takes(state, b"\n")
                && stuck.in_text.is_none_or(|it| !takes(it, bytes));
        let next = || Wanted::ascii(|byte| self.is_alive(self.step(state, &[byte])));
        if let Some(context) = self.tables.lookahead(state) {
            self.failed_context(it, context, start..stuck.at);
        } else if self.is_match(state) {
            let can_go_on = next() != Wanted::Ascii(0);
            it.cause = if can_go_on {
                Cause::Inside
            } else {
                Cause::After
            };
        } else if let Some(tokens) = own.detail {
            (it.cause, it.wanted) = (Cause::Misspelt, Wanted::Texts(tokens));
        } else if is_cut_off && outer.closer.is_some() {
            let name = it.name;
            self.unterminated(it, Note { name, ..outer }, stuck.at);
        } else {
            it.cause = Cause::Inside;
            it.wanted = match next() {
                Wanted::Ascii(0) => own.closer.map_or(Wanted::Nothing, Wanted::Texts),
                wanted => wanted,
            };
        }
    }

    /// For a `token` whose look-ahead automaton, which starts at `context`, has turned it down.
    fn failed_context(&self, it: &mut Diagnosis<'a>, context: State, token: Span) {
        let may_hold = |bytes: &[u8]| {
            let (state, _) = self.tables.run_lookahead(context, bytes);
            let is_open = self.tables.is_open(state) && !bytes.is_empty();
            is_open || self.is_match(state)
        };
        it.cause = Cause::After;
        match may_hold(self.symbol(token.end).1) {
            // The fault lies further on, and to seek it could take long.
            true => (it.found, it.at) = (None, self.scanner.in_whole_input(token)),
            false => it.wanted = Wanted::ascii(|byte| may_hold(&[byte])),
        }
    }

    /// The code and the end of the longest match within `span`.
    fn longest_match(&self, mode: u32, span: Span) -> Option<(u32, usize)> {
        let (tables, text) = (self.tables, self.scene.text);
        let (mut state, mut longest) = (self.start(mode, span.start), None);
        for end in span.start + 1..=span.end {
            state = tables.step_any(state, text[end - 1]);
            let context = tables.lookahead(state);
            let judge = context.map_or(state, |it| tables.run_lookahead(it, &text[end..]).0);
            match tables.accept(judge) {
                _ if state == row::DEAD => break,
                code::NONE => {}
                code => longest = Some((code, end)),
            }
        }
        longest
    }

    /// For an error of some `rule`, after whose match the lexer was in `mode`.
    fn failed_match(
        &self,
        it: &mut Diagnosis<'a>,
        span: Option<Span>,
        (rule, mode): (Option<u32>, u32),
        check_fields: &dyn Fn(u32, &mut FieldCheck<'a, '_>),
    ) {
        // The match may have changed the mode, and a callback may have moved its end.
        let modes = 0..mode_count(self.tables) as u32;
        let matched = [mode].into_iter().chain(modes).find_map(|mode| {
            let span = span.clone()?;
            let (code, end) = self.longest_match(mode, span.clone())?;
            rule.is_none_or(|it| it == code)
                .then_some((code, mode, span.start..end))
        });
        let Some(code) = rule.or(matched.as_ref().map(|it| it.0)) else {
            return;
        };
        let note = self.note(self.notes.rules, code);
        let text = self.scene.text;
        let found = matched.map(|(_, mode, span)| (mode, span));
        let opener = found
            .clone()
            .map(|(_, span)| self.scanner.match_at(text, self.tables, span));
        it.name = note.name;
        it.opening = found.clone().map_or(&[], |(_, span)| &text[span]);
        match (it.kind, note.detail) {
            (ErrorKind::UnbalancedPop, _) => it.cause = Cause::Unmatched,
            (ErrorKind::UnclosedDelimiter, _) => {
                self.unterminated(it, note, text.len());
                if let Some(echo) = self.tables.closer(code).and_then(|it| it.echo) {
                    let tag = opener.map(|opener| echoed(self.tables, &echo, opener));
                    let tag = tag.map(|it| it.map_or(&[][..], |[start, end]| &text[start..end]));
                    it.wanted = Wanted::echo(note.closer, tag);
                }
            }
            (_, Some("")) => {
                it.cause = Cause::Invalid;
                if let Some((mode, span)) = found
                    && let limit = span.end.saturating_add(FURTHEST_PAST_REJECT)
                    && let Some(stuck) = self.walk(mode, span.start, limit)
                    && (stuck.at > span.start || note.name.is_none())
                {
                    self.describe(it, mode, span.start, &stuck);
                    it.name = note.name.or(it.name);
                }
            }
            (_, Some(message)) => it.cause = Cause::Message(message),
            (_, None) => {
                it.cause = Cause::Invalid;
                if let Some((opener, whole)) = opener.zip(span) {
                    let mut check = FieldCheck::new(self.tables, text, opener, whole);
                    check_fields(code, &mut check);
                    if let Some((at, unparsed)) = check.failure {
                        (it.at, it.cause) =
                            (self.scanner.in_whole_input(at), Cause::Unparsed(unparsed));
                    }
                }
            }
        }
    }
}
