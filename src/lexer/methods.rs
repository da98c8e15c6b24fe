//! Making a lexer, and reading its span.

use core::fmt;

use super::pending::Pending;
use super::running::{Running, RunningStore};
use super::state::{Lexable, Lexer};
use super::watch::Seen;
use crate::Span;
use crate::driver::{Driver, ModeStore};
use crate::error::Error;
use crate::source::sealed::Sealed;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32, skip("\n", |lex| lex.extras += 1))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::with_extras("one\n\ntwo", 1);
    /// lexer.nth(1);
    /// assert_eq!((lexer.slice(), lexer.extras), ("two", 3));
    /// ```
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::assemble(source, Driver::new(false), extras)
    }

    /// A *partial lexer*: one for a prefix of the input. It gives `None`, with an empty span, at the
    /// first token that more input could change; [`remainder`](Self::remainder) is then the text to lex again.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = lexgen::Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lexer.by_ref().count(), 1);
    /// assert_eq!(lexer.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::assemble(source, Driver::new(true), extras)
    }

    /// Moves the lexer so that it reads on from `offset`. Spans stay offsets into the whole
    /// input, and anchors see the text before `offset`. Queued and peeked items are dropped.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one two").starting_at(3);
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Word)), 4..7));
    /// ```
    ///
    /// # Panics
    /// If `offset` is past the end of the input or inside a character; in a stream, also if it is
    /// before the present token.
    #[must_use]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        self.note(Seen::All);
        self.leave_queued_span();
        let span = self.span();
        assert!(
            self.link().is_none() || (span.start <= offset && span.end < usize::MAX),
            "cannot start at byte {offset}: a stream does not keep the text before a token"
        );
        let mut index = offset - self.driver.scanner.base();
        if offset > span.end {
            index = self.confine(index);
        }
        assert!(
            self.source.can_cut_at(index),
            "cannot start at byte {offset}: it is past the end of the input or inside a character"
        );
        self.forget_peeked();
        if self.has_pending() {
            *self.pending() = Pending::EMPTY;
        }
        self.driver.scanner.move_to(index);
        self.driver.modes.set_left_open(None);
        self.driver.scanner.set_ended(false);
        self
    }

    /// The whole input.
    ///
    /// # Panics
    /// In a callback that a stream runs, since a stream never has the whole input.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        assert!(
            self.link().is_none(),
            "a stream has no `source`: use `slice` or `remainder` in its callbacks"
        );
        self.note(Seen::All);
        self.source
    }

    /// Where the last item is: `0..0` before the first, and empty at the input's end after the last.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer(" one");
    /// lexer.next();
    /// assert_eq!(lexer.span(), 1..4);
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.note(Seen::Place);
        self.driver.span()
    }

    /// The text of the last item.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer(" one");
    /// lexer.next();
    /// assert_eq!(lexer.slice(), "one");
    /// ```
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.cut(self.driver.scanner.span())
    }

    /// The input after the last item. In a stream, it is cut off one character after the stream's
    /// look-ahead.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one two");
    /// lexer.next();
    /// assert_eq!(lexer.remainder(), " two");
    /// ```
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        let (end, len) = (self.driver.scanner.span().end, self.source.as_ref().len());
        self.link().inspect(|link| link.look_past_match(end == len));
        self.note(Seen::Rest);
        self.source.cut(end..len)
    }

    /// The cause and place of the latest error item, whatever the lexer's error type is. An
    /// `error(..)` callback finds here the error that it is asked to make.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one ? two");
    /// assert_eq!(lexer.by_ref().flatten().count(), 2);
    /// assert_eq!(lexer.last_error().map(|error| error.span()), Some(4..5));
    /// ```
    #[inline]
    pub fn last_error(&self) -> Option<&Error> {
        self.note(match self.watch() {
            Some(watch) if watch.is_in_error => Seen::Place,
            _ => Seen::All,
        });
        self.latest_error()
    }
}

impl<'s, T> Clone for Lexer<'s, T>
where
    T: Lexable<'s, Extras: Clone, Error: Clone> + Clone,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        self.note(Seen::All);
        Self {
            extras: self.extras.clone(),
            source: self.source,
            cold: self.cold.as_ref().and_then(|cold| cold.for_clone()),
            driver: self.driver.clone(),
            // Its changes of mode are no part of a record of the original.
            running: RunningStore::new(Running {
                is_peeked: false,
                ..self.running.get()
            }),
            captures: self.captures,
        }
    }
}

impl<'s, T> fmt::Debug for Lexer<'s, T>
where
    T: Lexable<'s, Extras: fmt::Debug, Source: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
