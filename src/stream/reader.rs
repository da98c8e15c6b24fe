//! The lexer that pulls from a reader.

use alloc::{vec, vec::Vec};
use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::input::Input;
use super::{Batch, ChunkLexer, Lend, Status, Streamable};
use crate::__private::code;
use crate::lexer::out_of_line;
use crate::source::sealed::Sealed;
use crate::{Lexable, Source};

/// Reads jump from the first size to the second once one comes back full. A short input then
/// costs little, and on a long one the ends of windows, where lanes do not fit, hardly count.
const SMALLEST_READ: usize = 8 << 10;
/// A whole number of the lanes' largest blocks, after the token that the last read cut short. Much
/// more would cost each new stream fresh pages of memory.
const LARGEST_READ: usize = (80 << 10) + 128;

/// Moves bytes from a reader to an [`Input`].
pub struct Pump<R> {
    reader: R,
    chunk: Vec<u8>,
}

impl<R: Read> Pump<R> {
    /// Reads nothing yet.
    pub fn new(reader: R) -> Self {
        let chunk = vec![0; SMALLEST_READ];
        Self { reader, chunk }
    }

    /// Reads once, and pushes what came or finishes `input`.
    ///
    /// # Errors
    /// The reader's, other than `Interrupted`. Nothing has then changed.
    pub fn fill<S: Source + ?Sized>(&mut self, input: &mut Input<S>) -> io::Result<()> {
        let len = loop {
            match self.reader.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        if len == 0 {
            input.finish();
        } else {
            input.push(&self.chunk[..len]);
        }
        if len == self.chunk.len() {
            self.chunk.resize(LARGEST_READ, 0);
        }
        Ok(())
    }
}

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
        loop {
            match self.chunks.status()? {
                Status::Ready => return Ok(true),
                Status::End => return Ok(false),
                Status::NeedMore => {
                    self.chunks.make_room();
                    self.pump.fill(&mut self.chunks.input)?;
                }
            }
        }
    }

    /// The text of the item just given.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &T::Source {
        let span = self.chunks.lexer().scanner().span();
        self.chunks.input.text().cut(span)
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

    #[inline]
    fn span(&self) -> Range<u64> {
        let (input, span) = (&self.chunks.input, self.chunks.lexer().scanner().span());
        input.offset_of(span.start)..input.offset_of(span.end)
    }

    /// The first item of a batch, where a scan has already found `code`.
    #[inline(never)]
    #[allow(clippy::type_complexity)]
    fn one_item<'w>(&'w mut self, code: u32) -> Option<(Result<T::Token, T::Error>, Range<u64>)>
    where
        T: Lend<'w>,
    {
        self.chunks.batch().next_after(code)
    }

    /// Scans in place, which spares a plain token the making of a batch.
    #[inline(always)]
    fn scan(&mut self) -> Option<u32> {
        let ChunkLexer { input, lexer } = &mut self.chunks;
        let lexer = lexer.as_mut().filter(|lexer| !lexer.has_pending())?;
        Some(lexer.scanner_mut().scan(
            input.shown()?,
            T::__Kept::__tables(),
            T::__Kept::__DIRECT,
            &mut [],
        ))
    }
}

/// After an I/O error, `next` can be called again. After a [`StreamError`](super::StreamError),
/// it gives `None`.
impl<T, E, R> Iterator for ReadLexer<T, R>
where
    T: for<'w> Lend<'w, Token = T, Error = E>,
    R: Read,
{
    type Item = io::Result<(Result<T, E>, Range<u64>)>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        while let Some(code) = self.scan() {
            if let Some(item) = T::__Kept::__plain(code).map(Ok).and_then(T::__lend) {
                return Some(Ok((item, self.span())));
            }
            match code {
                code::SKIP => {}
                code::MORE | code::END => break,
                _ => match out_of_line(|| self.one_item(code)) {
                    Some(item) => return Some(Ok(item)),
                    None => break,
                },
            }
        }
        out_of_line(|| self.next_slowly())
    }
}

impl<T, E, R> ReadLexer<T, R>
where
    T: for<'w> Lend<'w, Token = T, Error = E>,
    R: Read,
{
    fn next_slowly(&mut self) -> Option<<Self as Iterator>::Item> {
        // A batch would have to rebind the whole queue for each of its tokens.
        if self.chunks.input.shown().is_some()
            && let Some(lexer) = &mut self.chunks.lexer
            && let Some(item) = lexer.take_pending().flatten().and_then(T::__lend)
        {
            return Some(Ok((item, self.span())));
        }
        while !self.reported {
            match self.fill() {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    self.reported = self.chunks.status().is_err();
                    return Some(Err(error));
                }
            }
            if let Some(item) = self.one_item(code::SKIP) {
                return Some(Ok(item));
            }
        }
        None
    }
}

impl<T: Streamable, R: fmt::Debug> fmt::Debug for ReadLexer<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadLexer")
            .field("reader", &self.pump.reader)
            .field("status", &self.chunks.input.status())
            .finish_non_exhaustive()
    }
}
