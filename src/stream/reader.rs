//! The lexer that pulls from a reader.

use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::batch::{Batch, Home, take_pending};
use super::chunks::ChunkLexer;
use super::streamable::{Lend, Streamable};
use crate::driver::{Pump, Step, Task};
use crate::lexer::{Item, Lexable, out_of_line};
use crate::{Diagnosis, Error};

/// Lexes what a reader gives. It has a buffer, so the reader needs none.
///
/// Take the items in batches, with [`next_batch`](Self::next_batch). If neither the tokens nor the
/// errors borrow from the input, this is also an [`Iterator`]. The [module's page](super) has
/// examples.
pub struct ReadLexer<T: Streamable, R> {
    chunks: ChunkLexer<T>,
    pump: Pump<R>,
    /// Whether the iterator has given the error that stopped the stream.
    reported: bool,
}

impl<T: Streamable, R: Read> ReadLexer<T, R> {
    /// A lexer that has yet to read from `reader`.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A lexer that has yet to read from `reader`, with these extras.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self {
            chunks: ChunkLexer::with_extras(extras),
            pump: Pump::new(reader),
            reported: false,
        }
    }

    /// See [`ChunkLexer::set_limit`].
    pub fn set_limit(&mut self, bytes: usize) {
        self.chunks.set_limit(bytes);
        self.reported = false;
    }

    /// See [`ChunkLexer::set_look_ahead`].
    pub fn set_look_ahead(&mut self, bytes: usize) {
        self.chunks.set_look_ahead(bytes);
        self.reported = false;
    }

    /// The next items, or `None` after the last. It reads only if the last batch ran out, and a
    /// batch may turn out empty.
    ///
    /// # Errors
    /// The reader's errors, other than `Interrupted`: nothing is lost, and the call can be made
    /// again. A [`StreamError`](super::StreamError) comes inside an error of the kind `InvalidData`.
    pub fn next_batch<'w>(&'w mut self) -> io::Result<Option<Batch<'w, T>>>
    where
        T: Lend<'w>,
    {
        Ok(self.fill()?.then(|| self.chunks.batch()))
    }

    /// Reads until there may be items, and says so; or until the end.
    fn fill(&mut self) -> io::Result<bool> {
        let (input, lexer) = self.chunks.parts();
        let (tables, may_drop) = (T::__Kept::__tables(), !lexer.has_pending());
        (self.pump).until_ready(input, &mut lexer.driver, tables, may_drop)
    }

    /// The text of the item just given.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &T::Source {
        self.chunks
            .input
            .buffer
            .slice(&self.chunks.lexer().driver.scanner)
    }

    /// See [`Lexer::last_error`](crate::Lexer::last_error).
    #[must_use]
    pub fn last_error(&self) -> Option<&Error> {
        self.chunks.lexer().last_error()
    }

    /// See [`ChunkLexer::diagnose`]. The next item may take a read.
    #[must_use]
    pub fn diagnose(&self, error: &Error) -> Diagnosis<'_> {
        self.chunks.diagnose(error)
    }

    /// The state that callbacks keep.
    #[must_use]
    pub fn extras(&self) -> &T::Extras {
        self.chunks.extras()
    }

    /// The state that callbacks keep.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.chunks.extras_mut()
    }

    /// The reader. The lexer never sees what is read from it this way.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.pump.reader
    }

    /// The first item of a batch, for which the driver may have left a `task`.
    #[inline(never)]
    #[allow(clippy::type_complexity)]
    fn one_item<'w>(
        &'w mut self,
        task: Option<Task>,
    ) -> Option<(Result<T::Token, T::Error>, Range<u64>)>
    where
        T: Lend<'w>,
    {
        self.chunks.batch().next_after(task)
    }
}

/// Holds if a type is the same for any lifetime of the text. rustc has no message of ours for lifetimes
/// that differ, but shows this name.
#[allow(non_camel_case_types)]
pub trait ItemsThatBorrowNeed_next_batch<'w, E> {}

impl<'w, T: Lend<'w, Token = T, Error = E>, E> ItemsThatBorrowNeed_next_batch<'w, E> for T {}

/// After an I/O error, `next` can be called again. After a [`StreamError`](super::StreamError),
/// it gives `None`, until a higher limit or look-ahead lets the stream go on.
impl<T, E, R> Iterator for ReadLexer<T, R>
where
    T: for<'w> ItemsThatBorrowNeed_next_batch<'w, E>,
    T: for<'w> Lend<'w, Token = T, Error = E>,
    R: Read,
{
    type Item = io::Result<(Result<T, E>, Range<u64>)>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let task = match self.chunks.step_in_place() {
            Some(Step::Token(token)) => {
                return Some(Ok((T::__lend(Ok(token))?, self.chunks.span())));
            }
            Some(Step::Task(task)) => Some(task),
            None => None,
        };
        out_of_line(|| self.next_slowly(task))
    }
}

impl<T, E, R> ReadLexer<T, R>
where
    T: for<'w> Lend<'w, Token = T, Error = E>,
    R: Read,
{
    fn next_slowly(&mut self, mut task: Option<Task>) -> Option<<Self as Iterator>::Item> {
        // A batch would allocate for each queued token.
        if let Some(item) = self.chunks.take_pending() {
            return Some(Ok((T::__lend(item)?, self.chunks.span())));
        }
        while !self.reported {
            if let Some(item) = self.one_item(task.take()) {
                return Some(Ok(item));
            }
            match self.fill() {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    self.reported = self.chunks.status().is_err();
                    return Some(Err(error));
                }
            }
        }
        None
    }
}

/// What spares the iterator the making of a batch for each token.
impl<T: Streamable> ChunkLexer<T> {
    /// `None` if something is pending.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_in_place(&mut self) -> Option<Step<T::__Kept>> {
        let (input, lexer) = self.parts();
        if lexer.has_pending() {
            return None;
        }
        let automaton = crate::Lexer::<T::__Kept>::rules();
        Some((lexer.driver).step(&mut input.window(), &automaton, T::__Kept::__plain))
    }

    fn take_pending(&mut self) -> Option<Item<'static, T::__Kept>> {
        let (input, lexer) = self.parts();
        if !lexer.has_pending() || !input.window().is_open() {
            return None;
        }
        let Home { lexer, backlog } = &mut self.home;
        take_pending(lexer.as_mut()?, backlog, Some).break_value()?
    }

    #[inline]
    fn span(&mut self) -> Range<u64> {
        let (input, lexer) = self.parts();
        input.buffer.span(&lexer.driver.scanner)
    }
}

impl<T: Streamable, R: fmt::Debug> fmt::Debug for ReadLexer<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadLexer")
            .field("reader", &self.pump.reader)
            .field("status", &self.chunks.status())
            .finish_non_exhaustive()
    }
}
