//! The iterators over input that arrives in pieces.

use std::fmt;
use std::io::{self, Read};
use std::ops::Range;

use lexgen::__private::{Input, ModeChange, Pump};
use lexgen::stream::{Status, StreamError};
use lexgen::{Diagnosis, Error, Source};

use crate::lexer::{Lexer, Run};
use crate::mode::{Mode, mode_methods};

/// Lexes chunks that the caller pushes, which may be cut anywhere. [`Lexer::chunk_tokens`] makes one.
///
/// As an iterator it gives the items that the input so far decides, each with its span in the whole
/// stream. After `None`, [`status`](Self::status) says whether to push more.
pub struct ChunkTokens<'l, K, S: Source + ?Sized = str> {
    input: Input<S>,
    run: Run<'l, K>,
}

/// Lexes what a reader gives. [`Lexer::read_tokens`] makes one.
///
/// After an I/O error, `next` can be called again, and nothing is lost. A [`StreamError`] comes
/// inside an error of the kind `InvalidData`; `next` then gives `None`, until the limit is raised.
#[must_use = "an iterator does nothing until it is consumed"]
pub struct ReadTokens<'l, K, R, S: Source + ?Sized = str> {
    chunks: ChunkTokens<'l, K, S>,
    pump: Pump<R>,
    /// Whether the error that stopped the stream has been given.
    reported: bool,
}

impl<K, S: Source + ?Sized> Lexer<K, S> {
    /// The tokens of a stream that has no input yet.
    #[must_use]
    pub fn chunk_tokens(&self) -> ChunkTokens<'_, K, S> {
        let run = self.start(true);
        let input = Input::new(&run.tables, Some(&[]));
        ChunkTokens { input, run }
    }

    /// The tokens of what `reader` gives. They have a buffer, so the reader needs none.
    pub fn read_tokens<R: Read>(&self, reader: R) -> ReadTokens<'_, K, R, S> {
        ReadTokens {
            chunks: self.chunk_tokens(),
            pump: Pump::new(reader),
            reported: false,
        }
    }
}

impl<'l, K, S: Source + ?Sized> ChunkTokens<'l, K, S> {
    /// See [`ChunkLexer::set_limit`](lexgen::stream::ChunkLexer::set_limit).
    pub fn set_limit(&mut self, bytes: usize) {
        self.input.set_limit(bytes);
    }

    /// Appends a copy of `chunk` to the input, and may drop the text before the [`span`](Self::span).
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        self.input.make_room(&mut self.run.driver, &self.run.tables);
        self.input.push(chunk.as_ref());
    }

    /// Says that the input has ended, which decides its last items.
    pub fn finish(&mut self) {
        self.input.finish();
    }

    /// Whether to take items, to push more, or to stop.
    ///
    /// # Errors
    /// If the stream cannot go on.
    pub fn status(&self) -> Result<Status, StreamError> {
        self.input.status(&self.run.driver.scanner)
    }

    /// Where the item just given is; after `None`, an empty span where lexing will go on.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<u64> {
        self.input.buffer.span(&self.run.driver.scanner)
    }

    /// The text of the item just given.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &S {
        self.input.buffer.slice(&self.run.driver.scanner)
    }

    /// The text that is still held, and its offset in the stream. It has the skipped text since the
    /// last push, for those who count lines.
    #[inline]
    #[must_use]
    pub fn buffered(&self) -> (u64, &S) {
        (self.input.buffer.offset_of(0), self.input.buffer.text())
    }

    /// The offset of the first byte that is not UTF-8 in the item just given, which is then an error.
    #[must_use]
    pub fn invalid_offset(&self) -> Option<u64> {
        let (buffer, span) = (&self.input.buffer, self.run.driver.scanner.span());
        let invalid = buffer.invalid_after(span.start)?;
        (invalid.start < span.end).then(|| buffer.offset_of(invalid.start))
    }

    /// See [`Tokens::capture_span`](crate::Tokens::capture_span).
    #[must_use]
    pub fn capture_span(&self, name: &str) -> Option<Range<u64>> {
        let buffer = &self.input.buffer;
        let span = self.run.capture(buffer.text().as_ref(), name)?;
        Some(buffer.offset_of(span.start)..buffer.offset_of(span.end))
    }

    /// See [`ChunkLexer::is_inside_token`](lexgen::stream::ChunkLexer::is_inside_token).
    #[must_use]
    pub fn is_inside_token(&self) -> bool {
        self.input
            .is_inside_token(&self.run.driver.scanner, &self.run.tables)
    }

    /// See [`ChunkLexer::diagnose`](lexgen::stream::ChunkLexer::diagnose).
    #[must_use]
    pub fn diagnose(&self, error: &Error) -> Diagnosis<'_> {
        self.run.diagnose(self.input.buffer.scene(error), error)
    }

    mode_methods!(run, input);
}

impl<'l, K, S: Source + ?Sized> Iterator for ChunkTokens<'l, K, S> {
    type Item = (Result<&'l K, Error>, Range<u64>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.run.next(&mut self.input.window())?;
        Some((item, self.span()))
    }
}

impl<'l, K, R, S: Source + ?Sized> ReadTokens<'l, K, R, S> {
    /// See [`ChunkLexer::set_limit`](lexgen::stream::ChunkLexer::set_limit).
    pub fn set_limit(&mut self, bytes: usize) {
        self.chunks.set_limit(bytes);
        self.reported = false;
    }

    /// The text of the item just given.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &S {
        self.chunks.slice()
    }

    /// See [`Tokens::capture_span`](crate::Tokens::capture_span).
    #[must_use]
    pub fn capture_span(&self, name: &str) -> Option<Range<u64>> {
        self.chunks.capture_span(name)
    }

    /// See [`ReadLexer::diagnose`](lexgen::stream::ReadLexer::diagnose).
    #[must_use]
    pub fn diagnose(&self, error: &Error) -> Diagnosis<'_> {
        self.chunks.diagnose(error)
    }

    mode_methods!(chunks.run, chunks.input);
}

impl<'l, K, R: Read, S: Source + ?Sized> Iterator for ReadTokens<'l, K, R, S> {
    type Item = io::Result<(Result<&'l K, Error>, Range<u64>)>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.chunks.next() {
                return Some(Ok(item));
            }
            let ChunkTokens { input, run } = &mut self.chunks;
            match self
                .pump
                .until_ready(input, &mut run.driver, &run.tables, true)
            {
                Ok(true) => {}
                Err(error) if !self.reported => {
                    self.reported = self.chunks.status().is_err();
                    return Some(Err(error));
                }
                Ok(false) | Err(_) => return None,
            }
        }
    }
}

impl<K, S: Source + ?Sized> fmt::Debug for ChunkTokens<'_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChunkTokens")
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}

impl<K, R, S: Source + ?Sized> fmt::Debug for ReadTokens<'_, K, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ReadTokens").field(&self.chunks).finish()
    }
}
