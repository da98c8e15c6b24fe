//! The part of a stream that is in memory.
//!
//! Text is checked once, as it arrives, and kept in a `String`, so that no window needs checking
//! again. Each invalid byte is kept as one placeholder, so that offsets stay true.

use alloc::{collections::VecDeque, string::String, vec::Vec};
use core::ops::Range;

use crate::Source;
use crate::source::is_continuation;

/// U+001A SUBSTITUTE.
const PLACEHOLDER: char = '\x1A';

/// The stream from `base` on, as far as it has arrived. An *index* counts from `base`, and an
/// *offset* from the start of the stream.
pub(super) struct Buffer<S: Source + ?Sized> {
    store: S::Store,
    base: u64,
    /// The offsets of the invalid sequences, in order.
    invalid: VecDeque<Range<u64>>,
    finished: bool,
}

/// A run of valid input.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) end: usize,
    /// Whether it can grow no further.
    pub(super) closed: bool,
    /// The length of the invalid sequence that closes it, if one does.
    pub(super) invalid: Option<usize>,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub(super) fn new() -> Self {
        Self {
            store: S::Store::default(),
            base: 0,
            invalid: VecDeque::new(),
            finished: false,
        }
    }

    #[inline]
    pub(super) fn text(&self) -> &S {
        self.store.text()
    }

    #[inline]
    pub(super) fn offset_of(&self, index: usize) -> u64 {
        self.base + index as u64
    }

    #[allow(clippy::cast_possible_truncation, reason = "the offset is in memory")]
    fn index_of(&self, offset: u64) -> usize {
        (offset - self.base) as usize
    }

    pub(super) fn is_finished(&self) -> bool {
        self.finished
    }

    /// The valid input that goes on from `index`.
    #[inline]
    pub(super) fn stretch_at(&self, index: usize) -> Stretch {
        let offset = self.offset_of(index);
        let passed = self.invalid.partition_point(|span| span.end <= offset);
        match self.invalid.get(passed) {
            Some(span) => {
                let end = self.index_of(span.start).max(index);
                Stretch {
                    end,
                    closed: true,
                    invalid: Some(self.index_of(span.end) - end),
                }
            }
            None => Stretch {
                end: self.text().as_ref().len(),
                closed: self.finished,
                invalid: None,
            },
        }
    }

    /// Appends `chunk`, and says whether all of it is valid so far.
    pub(super) fn push(&mut self, chunk: &[u8]) -> bool {
        let (base, known, invalid) = (self.base, self.invalid.len(), &mut self.invalid);
        self.store.append(chunk, self.finished, &mut |span| {
            invalid.push_back(base + span.start as u64..base + span.end as u64);
        });
        self.invalid.len() == known
    }

    pub(super) fn finish(&mut self) {
        self.finished = true;
        self.push(&[]);
    }

    /// Drops the text before `index`, which is not inside a character.
    pub(super) fn drop_front(&mut self, index: usize) {
        self.store.drop_front(index);
        self.base = self.offset_of(index);
        // One that is half dropped has been given, and no scan goes back to it.
        let passed = self.invalid.partition_point(|span| span.start < self.base);
        self.invalid.drain(..passed);
    }
}

/// Growable storage for input of the type `S`.
pub trait Store<S: ?Sized>: Default + Send + Sync + Unpin {
    fn text(&self) -> &S;
    /// Appends `chunk`, which may be the `last`, and reports the indices of what is `invalid`.
    fn append(&mut self, chunk: &[u8], last: bool, invalid: &mut dyn FnMut(Range<usize>));
    fn drop_front(&mut self, len: usize);
}

impl Store<[u8]> for Vec<u8> {
    #[inline]
    fn text(&self) -> &[u8] {
        self
    }

    fn append(&mut self, chunk: &[u8], _: bool, _: &mut dyn FnMut(Range<usize>)) {
        self.extend_from_slice(chunk);
    }

    fn drop_front(&mut self, len: usize) {
        self.drain(..len);
    }
}

/// Text, and the start of a character whose end has yet to arrive.
#[derive(Default)]
pub struct Decoded {
    text: String,
    unfinished: Vec<u8>,
}

impl Store<str> for Decoded {
    #[inline]
    fn text(&self) -> &str {
        &self.text
    }

    fn append(&mut self, mut chunk: &[u8], last: bool, invalid: &mut dyn FnMut(Range<usize>)) {
        while !self.unfinished.is_empty() {
            match chunk.split_first() {
                None if !last => return,
                Some((&byte, rest)) if is_continuation(byte) => {
                    self.unfinished.push(byte);
                    chunk = rest;
                    if is_unfinished(&self.unfinished) {
                        continue;
                    }
                }
                _ => {}
            }
            decode(&self.unfinished, &mut self.text, invalid);
            self.unfinished.clear();
        }
        let lead = (chunk.len().saturating_sub(3)..chunk.len())
            .rfind(|&at| !is_continuation(chunk[at]))
            .filter(|&at| !last && is_unfinished(&chunk[at..]));
        let (whole, unfinished) = chunk.split_at(lead.unwrap_or(chunk.len()));
        decode(whole, &mut self.text, invalid);
        self.unfinished.extend_from_slice(unfinished);
    }

    fn drop_front(&mut self, len: usize) {
        self.text.drain(..len);
    }
}

/// Whether more bytes could make `bytes` one character.
fn is_unfinished(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none())
}

fn decode(bytes: &[u8], text: &mut String, invalid: &mut dyn FnMut(Range<usize>)) {
    // This is many times faster than `utf8_chunks`.
    if let Some(valid) = super::validate::as_text(bytes) {
        return text.push_str(valid);
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let start = text.len();
        text.extend(chunk.invalid().iter().map(|_| PLACEHOLDER));
        if text.len() > start {
            invalid(start..text.len());
        }
    }
}
