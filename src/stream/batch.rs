//! The items that the buffered text decides.

use core::fmt;
use core::ops::Range;

use super::input::Input;
use super::window::Window;
use super::{Lend, StreamError};
use crate::source::sealed::Sealed;
use crate::{Error, Lexer};

/// An iterator over the items that a stream's buffered text decides, each with its span in the
/// whole stream. Tokens may borrow from the buffer.
///
/// A batch need not be used up: the next one goes on where it stopped.
#[must_use = "a batch lexes nothing until it is iterated"]
pub struct Batch<'w, T: Lend<'w>> {
    /// `None` only while it is being dropped.
    lexer: Option<Lexer<'w, T::Token>>,
    window: Window<'w, T::Source>,
    home: &'w mut Option<Lexer<'static, T::__Kept>>,
}

/// A lexer is missing only from a stream whose batch was never dropped.
#[cold]
pub(super) fn leaked() -> ! {
    panic!("the stream's state was lost with a batch that was leaked")
}

impl<'w, T: Lend<'w>> Batch<'w, T> {
    #[inline]
    pub(super) fn new(
        input: &'w mut Input<T::Source>,
        home: &'w mut Option<Lexer<'static, T::__Kept>>,
    ) -> Self {
        // What is pending at home has been rebound once, and so borrows nothing.
        let (mut lexer, _) = home.take().unwrap_or_else(|| leaked()).rebind(T::__lend);
        let window = input.window(lexer.scanner_mut());
        lexer.enter(&window);
        Self {
            lexer: Some(lexer),
            window,
            home,
        }
    }

    /// The next item, where a scan has already found `code`.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn next_after(&mut self, code: u32) -> Option<<Self as Iterator>::Item> {
        let lexer = self.lexer.as_mut()?;
        let item = lexer.settle(code, &mut self.window).break_value();
        let item = item.unwrap_or_else(|| lexer.next_in(&mut self.window))?;
        Some((item, lexer.span_in(&self.window)))
    }

    #[inline]
    fn lexer(&self) -> &Lexer<'w, T::Token> {
        self.lexer.as_ref().unwrap_or_else(|| leaked())
    }

    #[inline]
    fn lexer_mut(&mut self) -> &mut Lexer<'w, T::Token> {
        self.lexer.as_mut().unwrap_or_else(|| leaked())
    }

    /// The text of the item just given.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'w T::Source {
        self.window.text().cut(self.lexer().scanner().span())
    }

    /// The state that callbacks keep.
    #[inline]
    #[must_use]
    pub fn extras(&self) -> &T::Extras {
        &self.lexer().extras
    }

    /// The state that callbacks keep.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.lexer_mut().extras
    }

    /// See [`Lexer::last_error`].
    #[inline]
    #[must_use]
    pub fn last_error(&self) -> Option<&Error> {
        self.lexer().last_error()
    }

    /// See [`Lexer::mode`].
    #[inline]
    #[must_use]
    pub fn mode(&self) -> T::Mode {
        self.lexer().mode()
    }

    /// See [`Lexer::switch_mode`].
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.lexer_mut().switch_mode(mode);
    }

    /// See [`Lexer::push_mode`].
    ///
    /// # Errors
    /// At the lexer's `mode_depth` limit.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.lexer_mut().push_mode(mode)
    }

    /// See [`Lexer::pop_mode`].
    ///
    /// # Errors
    /// If no mode is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.lexer_mut().pop_mode()
    }
}

impl<'w, T: Lend<'w>> Iterator for Batch<'w, T> {
    type Item = (Result<T::Token, T::Error>, Range<u64>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let lexer = self.lexer.as_mut()?;
        let item = lexer.next_in(&mut self.window)?;
        Some((item, lexer.span_in(&self.window)))
    }
}

impl<'w, T: Lend<'w>> core::iter::FusedIterator for Batch<'w, T> {}

impl<'w, T: Lend<'w>> Drop for Batch<'w, T> {
    #[inline]
    fn drop(&mut self) {
        let Some(mut lexer) = self.lexer.take() else {
            return;
        };
        if !lexer.is_in(&self.window) {
            // A callback replaced it, and then panicked.
            lexer.abort(&mut self.window, 0);
        }
        let offset = lexer.span_in(&self.window).end;
        let (mut lexer, complete) = lexer.rebind(T::__keep);
        if !complete {
            lexer.scanner_mut().forget_read_ahead();
            self.window.fail(StreamError::TokenDropped { offset });
        }
        *self.home = Some(lexer);
    }
}

impl<'w, T: Lend<'w>> fmt::Debug for Batch<'w, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("span", &self.lexer().span_in(&self.window))
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
