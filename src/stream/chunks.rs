//! The lexer that chunks are pushed into.

use alloc::collections::VecDeque;
use core::fmt;

use super::batch::{Batch, Home, leaked};
use super::streamable::{Lend, Streamable};
use crate::driver::{Input, Status, StreamError};
use crate::lexer::{Lexable, Lexer, Mode};
use crate::source::sealed::Sealed;
use crate::{Diagnosis, Error};

/// Lexes input that the caller pushes, in chunks that may be cut anywhere.
///
/// Do what [`status`](Self::status) asks for until it says [`End`](Status::End). The
/// [module's page](super) has an example.
pub struct ChunkLexer<T: Streamable> {
    pub(super) input: Input<T::Source>,
    pub(super) home: Home<T::__Kept>,
}

impl<T: Streamable> ChunkLexer<T> {
    /// A lexer with no input yet.
    #[must_use]
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// A lexer with no input yet, and these extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self {
            input: Input::new(T::__Kept::__tables(), T::__Kept::__CALLBACK_CODES),
            home: Home {
                lexer: Some(Lexer::partial_with_extras(Sealed::EMPTY, extras)),
                backlog: VecDeque::new(),
            },
        }
    }

    /// Sets how many bytes a token may have, with those that are read to find its end. Past that,
    /// the stream stops with [`StreamError::TooLong`]. The default is [`DEFAULT_LIMIT`](super::DEFAULT_LIMIT).
    pub fn set_limit(&mut self, bytes: usize) {
        self.input.set_limit(bytes);
    }

    /// Lets callbacks `bump` over up to `bytes` after their match, and read those and one character
    /// more, which shows where a run of them ends. None runs until all that has arrived, or the
    /// input has ended. The bytes are added to the limit.
    ///
    /// `remainder` is cut off there, with no error. So this suits only a callback that reads a bounded
    /// amount: one that searches should use [`bump_with`](Lexer::bump_with), which needs no look-ahead.
    ///
    /// Until this is called, a callback that looks past its match stops the stream with
    /// [`StreamError::LookAhead`]. After that error, a call lets lexing go on: the callback runs
    /// again, and what it did to the extras the first time stays done.
    pub fn set_look_ahead(&mut self, bytes: usize) {
        self.input.set_look_ahead(bytes);
    }

    /// Appends a copy of `chunk` to the input.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        let (input, lexer) = self.parts();
        // A peeked item has a place in the buffer.
        if !lexer.has_pending() {
            input.make_room(&mut lexer.driver, T::__Kept::__tables());
        }
        input.push(chunk.as_ref());
    }

    /// Says that the input has ended, which decides its last items.
    pub fn finish(&mut self) {
        self.input.finish();
    }

    /// Whether to take a batch, to push more, or to stop.
    ///
    /// # Errors
    /// If the stream cannot go on.
    pub fn status(&self) -> Result<Status, StreamError> {
        self.input.status(&self.lexer().driver.scanner)
    }

    /// The items that the input so far decides. There are none unless the status is
    /// [`Ready`](Status::Ready); when they run out, the status says why.
    #[inline]
    pub fn batch<'w>(&'w mut self) -> Batch<'w, T>
    where
        T: Lend<'w>,
    {
        Batch::new(&mut self.input, &mut self.home)
    }

    /// Whether the input so far stops in the middle of a token, such as a string with no closing quote.
    /// Text that is a whole token, though more could extend it, does not count. Ask when the status is
    /// [`NeedMore`](Status::NeedMore).
    #[must_use]
    pub fn is_inside_token(&self) -> bool {
        (self.input).is_inside_token(&self.lexer().driver.scanner, T::__Kept::__tables())
    }

    /// See [`Lexer::diagnose`]. Ask before more input comes, which may drop the error's text. Without that, the
    /// message is less exact.
    #[must_use]
    pub fn diagnose(&self, error: &Error) -> Diagnosis<'_> {
        self.lexer()
            .diagnose_in(self.input.buffer.scene(error), error)
    }

    /// The mode in which the next token is read.
    #[must_use]
    pub fn mode(&self) -> T::Mode {
        Mode::from_index(self.lexer().driver.scanner.mode())
    }

    /// How many modes are pushed.
    #[must_use]
    pub fn mode_depth(&self) -> usize {
        self.lexer().mode_depth()
    }

    /// The state that callbacks keep.
    #[must_use]
    pub fn extras(&self) -> &T::Extras {
        &self.lexer().extras
    }

    /// The state that callbacks keep.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.parts().1.extras
    }

    #[inline]
    pub(super) fn parts(&mut self) -> (&mut Input<T::Source>, &mut Lexer<'static, T::__Kept>) {
        (
            &mut self.input,
            self.home.lexer.as_mut().unwrap_or_else(|| leaked()),
        )
    }

    #[inline]
    pub(super) fn lexer(&self) -> &Lexer<'static, T::__Kept> {
        self.home.lexer.as_ref().unwrap_or_else(|| leaked())
    }
}

impl<T: Streamable<Extras: Default>> Default for ChunkLexer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for ChunkLexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChunkLexer")
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}
