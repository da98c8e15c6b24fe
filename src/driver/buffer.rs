//! The part of a stream that is in memory.

use alloc::collections::VecDeque;
use core::ops::Range;

use crate::diagnosis::Scene;
use crate::error::Error;
use crate::source::Source;
use crate::store::Store;
use lexgen_scan::Scanner;

/// The stream from `base` on, as far as it has arrived. An *index* counts from `base`, and an
/// *offset* from the start of the stream.
pub struct Buffer<S: Source + ?Sized> {
    store: S::Store,
    base: u64,
    /// The offsets of the invalid sequences, in order.
    invalid: VecDeque<Range<u64>>,
    /// What the text has in place of an invalid sequence, by its length.
    placeholders: [char; 3],
    pub(super) finished: bool,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub(super) fn new(placeholders: [char; 3]) -> Self {
        Self {
            store: S::Store::default(),
            base: 0,
            invalid: VecDeque::new(),
            placeholders,
            finished: false,
        }
    }

    /// All that is held.
    #[inline]
    pub fn text(&self) -> &S {
        self.store.text()
    }

    /// Where in the stream `index` of the text is.
    #[inline]
    pub fn offset_of(&self, index: usize) -> u64 {
        self.base + index as u64
    }

    /// `scanner`'s span, as offsets into the stream.
    #[inline]
    pub fn span(&self, scanner: &Scanner) -> Range<u64> {
        self.offset_of(scanner.span().start)..self.offset_of(scanner.span().end)
    }

    /// The text of `scanner`'s span.
    #[inline]
    pub fn slice(&self, scanner: &Scanner) -> &S {
        self.text().cut(scanner.span())
    }

    /// What the diagnosis of `error` can read.
    pub fn scene(&self, error: &Error) -> Scene<'_> {
        let start = (error.span().start as u64).saturating_sub(self.base);
        Scene {
            text: self.text().as_ref(),
            is_whole: self.finished,
            invalid: self.invalid_after(start as usize),
        }
    }

    /// The first place past `index` at which the text can be cut. There must be one.
    #[inline]
    pub(super) fn cut_past(&self, index: usize) -> usize {
        let (text, len) = (self.text(), self.len());
        ((index + 1..len).find(|&at| text.can_cut_at(at))).unwrap_or(len)
    }

    fn index_of(&self, offset: u64) -> usize {
        (offset - self.base) as usize
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.text().as_ref().len()
    }

    /// The indices of the first invalid sequence that ends after `index`.
    #[inline]
    pub fn invalid_after(&self, index: usize) -> Option<Range<usize>> {
        let offset = self.offset_of(index);
        let passed = self.invalid.partition_point(|span| span.end <= offset);
        let span = self.invalid.get(passed)?;
        Some(self.index_of(span.start)..self.index_of(span.end))
    }

    pub(super) fn push(&mut self, chunk: &[u8]) {
        let (base, invalid) = (self.base, &mut self.invalid);
        (self.store).append(chunk, self.finished, self.placeholders, &mut |span| {
            invalid.push_back(base + span.start as u64..base + span.end as u64);
        });
    }

    pub(super) fn finish(&mut self) {
        self.finished = true;
        self.push(&[]);
    }

    /// Drops the text before `index`, which is not inside a character.
    pub(super) fn drop_front(&mut self, index: usize) {
        self.store.drop_front(index);
        self.base = self.offset_of(index);
        let passed = self.invalid.partition_point(|span| span.start < self.base);
        self.invalid.drain(..passed);
    }
}
