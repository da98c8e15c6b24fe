//! The named groups of a match, for callbacks and for fields.

use super::capture_store::CaptureStore;
use super::state::{Lexable, Lexer};
use super::watch::Seen;
use crate::Span;
use crate::field::Field;
use crate::source::sealed::Sealed;
use lexgen_scan::Groups;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// In a callback: the text of its rule's group `(?<name>..)`. It is `None` if the group took no part
    /// in the match, if only other rules have such a group, and outside the callback.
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
    /// If no rule with a callback has a group of this name.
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
        self.watch.note(Seen::Place);
        let (Span { start, end }, base) = (self.group(name)?, self.driver.base);
        Some(base.saturating_add(start)..base.saturating_add(end))
    }

    #[inline]
    #[track_caller]
    fn group(&self, name: &str) -> Option<Span> {
        let span = self.captures.get(self.driver.scanner.span().start, name);
        assert!(
            span.is_some() || T::__GROUP_NAMES.contains(&name),
            "no rule with a callback has a group `{name}`; theirs are {:?}",
            T::__GROUP_NAMES
        );
        span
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
    groups.find(
        source.as_ref(),
        lexer.driver.matched(T::__tables(), code),
        &mut found,
    );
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
    let span = lexer.driver.matched(T::__tables(), code);
    groups.find(
        lexer.source.as_ref(),
        span.clone(),
        lexer.captures.open(span.start, names),
    );
}

/// Forgets them, once the callback has come to its `outcome`.
#[inline(always)]
pub fn close_captures<'s, T: Lexable<'s>, R>(outcome: R, lexer: &mut Lexer<'s, T>) -> R {
    lexer.captures.close();
    outcome
}
