//! The named groups of a match, for callbacks and for fields.

use super::capture_store::CaptureStore;
use super::state::{Lexable, Lexer};
use super::watch::Seen;
use crate::Span;
use crate::field::Field;
use crate::outcome::Outcome;
use crate::source::sealed::Sealed;
use lexgen_scan::Groups;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// In a callback: the text of its rule's group `(?<name>..)`. It is `None` if the group took no part
    /// in the match, if only other rules have such a group, and outside the callback. The error callback
    /// has the groups of the rule whose match failed, if there is one.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("0x(?<digits>[0-9a-f]+)", |lex| u32::from_str_radix(lex.capture("digits")?, 16).ok())]
    ///     Hex(u32),
    /// }
    ///
    /// assert_eq!(Token::lexer("0xff").next(), Some(Ok(Token::Hex(255))));
    /// ```
    ///
    /// # Panics
    /// If no rule with a callback has a group of this name; or with an error callback, no rule at all.
    #[inline]
    #[track_caller]
    pub fn capture(&self, name: &str) -> Option<&'s T::Source> {
        Some(self.source.cut(self.group(name)?))
    }

    /// Where [`capture`](Self::capture)'s text is.
    ///
    /// # Panics
    /// As `capture` does.
    #[inline]
    #[track_caller]
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        self.note(Seen::Place);
        Some(self.driver.scanner.in_whole_input(self.group(name)?))
    }

    #[inline]
    #[track_caller]
    fn group(&self, name: &str) -> Option<Span> {
        let start = self.driver.scanner.span().start;
        let span = self.captures.get(self.driver.span().start, name);
        assert!(
            span.is_some() || T::__GROUP_NAMES.contains(&name),
            "no rule with a callback has a group `{name}`; theirs are {:?}",
            T::__GROUP_NAMES
        );
        span.map(|span| start + span.start..start + span.end)
    }
}

/// What makes a field of the type `F`, in this lexer.
#[inline(always)]
pub fn field<'s, F, T: Lexable<'s>>(_: &Lexer<'s, T>) -> Field<F, &'s T::Source, T::Error> {
    Field::NEW
}

/// The text of each of the `groups`, in a match of the rule with `code`.
#[inline(always)]
pub fn group_texts<'s, T: Lexable<'s>, const N: usize>(
    lexer: &mut Lexer<'s, T>,
    code: u32,
    groups: Groups,
) -> [Option<&'s T::Source>; N] {
    let (source, mut found) = (lexer.source, [None; N]);
    let matched = lexer.driver.matched(source.as_ref(), T::__tables(), code);
    groups.find(T::__tables(), matched, &mut found);
    let mut texts = [None; N];
    for (text, bounds) in texts.iter_mut().zip(found) {
        *text = bounds.map(|[start, end]| source.cut(start..end));
    }
    texts
}

/// Finds the `groups` of a match of the rule with `code`, for its callback to ask for by their `names`.
#[inline(always)]
pub fn open_captures<'s, T: Lexable<'s>>(
    lexer: &mut Lexer<'s, T>,
    code: u32,
    groups: Groups,
    names: &'static [&'static str],
) {
    let (Span { start, end }, tables) = (lexer.driver.span(), T::__tables());
    // A stream runs a callback again for each chunk that it waits for, which must not read the match again.
    let is_known = lexer.link().is_some() && lexer.captures.has_bounds_of((code, [start, end]));
    let bounds = lexer.captures.open((code, [start, end]), names);
    if !is_known {
        let matched = lexer.driver.matched(lexer.source.as_ref(), tables, code);
        groups.find(tables, matched, bounds);
        let start = lexer.driver.scanner.span().start;
        for pair in bounds.iter_mut().take(names.len()).flatten() {
            *pair = pair.map(|at| at - start);
        }
    }
}

/// Forgets them, once the callback has come to its `outcome`. After a failure they stay, until the error
/// has been made.
#[inline(always)]
pub fn close_captures<'s, T: Lexable<'s>>(
    outcome: Outcome<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
) -> Outcome<T, T::Error> {
    if !matches!(outcome, Outcome::Fail(_)) || T::__HAS_PLAIN_ERRORS {
        lexer.captures.close();
    }
    outcome
}

/// Finds the groups for the error callback, if a field of the rule with `code` has failed to parse.
#[inline(always)]
pub fn captures_on_failure<'s, T: Lexable<'s>>(
    outcome: Outcome<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    code: u32,
) -> Outcome<T, T::Error> {
    if let Outcome::Fail(_) = outcome {
        T::__open_captures(code, lexer);
    }
    outcome
}
