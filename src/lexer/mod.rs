//! The iterator that users hold: the scanner's matches, turned into tokens.

mod modes;
mod morph;
mod next;
mod pending;
mod rebind;
mod spanned;
mod triples;
mod view;
#[cfg(feature = "alloc")]
mod windowed;

use core::fmt;

pub use modes::{pop, push, switch};
pub use rebind::{Rebind, Unbound};
pub use spanned::SpannedIter;
pub use triples::{SpannedError, Triples};
#[cfg(feature = "alloc")]
pub(crate) use view::Sight;

use crate::__private::{ModeStore, Room, Scanner};
use crate::source::sealed::Sealed;
use crate::{Error, ErrorKind, Lexable, Span};
use pending::Pending;
#[cfg(not(feature = "alloc"))]
use view::Sight;
use view::View;

pub(crate) type Item<'s, T> = Result<T, <T as Lexable<'s>>::Error>;

/// An iterator over the tokens of one input. Lexing goes on after an error item.
///
/// A clone is cheap, and gives the same tokens from the same place.
pub struct Lexer<'s, T: Lexable<'s>> {
    /// State for callbacks to keep, of the type in `#[lexer(extras = ..)]`.
    pub extras: T::Extras,
    source: &'s T::Source,
    scanner: Scanner,
    room: T::__Room,
    modes: T::__Modes,
    pending: Pending<'s, T>,
    last_error: Option<Error>,
    /// Whether the `#[lexer(end)]` variant has been given.
    ended: bool,
    view: View<'s>,
    sight: Sight,
}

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
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::assemble(source, Scanner::new(false), extras)
    }

    /// A lexer for a prefix of the input. It gives `None`, with an empty span, at the first token
    /// that more input could change; [`remainder`](Self::remainder) is then the text to lex again.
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
        Self::assemble(source, Scanner::new(true), extras)
    }

    #[inline]
    fn assemble(source: &'s T::Source, scanner: Scanner, extras: T::Extras) -> Self {
        Self {
            extras,
            source,
            scanner,
            room: Room::EMPTY,
            modes: ModeStore::EMPTY,
            pending: Pending::new(),
            last_error: None,
            ended: false,
            view: View::IN_MEMORY,
            sight: Sight::ToEnd,
        }
    }

    /// Moves the lexer so that it reads on from `offset`. Spans stay offsets into the whole
    /// input, and anchors see the text before `offset`.
    ///
    /// # Panics
    /// If `offset` is past the end of the input or inside a character; in a stream, also if it is
    /// before the present token.
    #[must_use]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        let index = if self.view.is_stream() {
            self.index_in_stream(offset)
        } else {
            offset
        };
        assert!(
            self.source.can_cut_at(index),
            "cannot start at byte {offset}: it is past the end of the input or inside a character"
        );
        self.forget_peeked();
        self.scanner.seek(index);
        self.ended = false;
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
            !self.view.is_stream(),
            "a stream has no `source`: use `slice` or `remainder` in its callbacks"
        );
        self.source
    }

    /// Where the last item is: `0..0` before the first, and empty at the input's end after the last.
    #[inline]
    pub fn span(&self) -> Span {
        self.view.absolute(self.scanner.span())
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.cut(self.scanner.span())
    }

    /// The input after the last item. In a stream, it is as long as the stream's look-ahead.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        if self.sight == Sight::Blind {
            self.view.overreach();
        }
        self.source
            .cut(self.scanner.span().end..self.source.as_ref().len())
    }

    /// Extends the present token by `bytes`. Lexing goes on after them.
    ///
    /// # Panics
    /// If that is past the end of the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        if bytes == 0 {
            return;
        }
        // No input is as long as `usize::MAX`.
        let mut end = self.scanner.span().end.saturating_add(bytes);
        if self.sight.is_limited() {
            end = self.within_sight(end);
        }
        if !self.source.can_cut_at(end) {
            bad_bump(bytes);
        }
        self.forget_peeked();
        self.scanner.extend_to(end);
    }

    /// The cause and place of the latest error item, whatever the lexer's error type is. An
    /// `error(..)` callback finds here the error that it is asked to make.
    #[inline]
    pub fn last_error(&self) -> Option<&Error> {
        self.last_error.as_ref()
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// Notes an error, for `last_error`.
    #[inline]
    fn note_error(&mut self, kind: ErrorKind, span: Span) -> Error {
        self.last_error.insert(Error::new(kind, span)).clone()
    }
}

/// Runs a rare path, and copies its result back. If it could write the result in place, the common
/// paths would have to pass theirs through the same memory, which halves their speed.
#[inline(always)]
pub(crate) fn out_of_line<R>(rare: impl FnOnce() -> R) -> R {
    #[cold]
    #[inline(never)]
    fn run<R>(rare: impl FnOnce() -> R, result: &mut Option<R>) {
        *result = Some(rare());
    }
    let mut result = None;
    run(rare, &mut result);
    result.unwrap_or_else(|| unreachable!())
}

#[cold]
#[track_caller]
fn bad_bump(bytes: usize) -> ! {
    panic!("cannot bump by {bytes} bytes: that is past the end of the input or inside a character")
}

/// Gives the present span to an error that a callback made without one.
#[inline]
pub fn locate<'s, T: Lexable<'s>>(error: Error, lexer: &mut Lexer<'s, T>) -> Error {
    let span = if error == Error::default() {
        lexer.span()
    } else {
        error.span()
    };
    lexer.note_error(error.kind(), span)
}

impl<'s, T> Clone for Lexer<'s, T>
where
    T: Lexable<'s, Extras: Clone, Error: Clone> + Clone,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        // The scanner comes after all that can panic, so that it is built in place.
        Self {
            extras: self.extras.clone(),
            source: self.source,
            room: self.room.clone(),
            modes: self.modes.clone(),
            pending: self.pending.clone(),
            scanner: self.scanner.clone(),
            last_error: self.last_error.clone(),
            ended: self.ended,
            view: self.view,
            sight: self.sight,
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
