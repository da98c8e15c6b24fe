//! What the callbacks of peeked matches came to.
//!
//! A peek is dropped when a parser changes the mode or moves the lexer, and its text is read again. What
//! a callback did to the extras stays done, so it must not run twice: a line counter would count each
//! line again, and a stack of indents would lose its tokens. So where the same rule matches the same
//! text again, its record is played back.

use lexgen_abi::ModeChange;

use super::deque::Deque;
use crate::Span;
use crate::error::Error;

/// An item, and any span of its own in the scanner's text.
pub(crate) type Queued<I> = (I, Option<[usize; 2]>);
/// Nothing can be queued without a heap.
pub(crate) type Queue<I> = Deque<Queued<I>, 0>;
/// Without a heap, a callback that makes this many changes of mode leaves no record.
pub(super) const MODE_CALL_ROOM: usize = 3;
pub(super) type ModeCalls = Deque<ModeChange<u32>, MODE_CALL_ROOM>;

/// A match in the scanner's text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) code: u32,
}

/// What one run of a callback did to its lexer, apart from making items.
#[derive(Clone)]
pub(super) struct Call {
    pub(super) key: Key,
    /// The span that it left.
    pub(super) span: Span,
    /// The changes of mode that it asked for, whether or not they had an effect.
    pub(super) mode_calls: ModeCalls,
    /// What `last_error` became, if that changed.
    pub(super) error: Option<Error>,
    /// Whether the end token had been given, which its own `next` may have taken.
    pub(super) has_ended: bool,
}

pub(super) struct Record<I> {
    pub(super) call: Call,
    /// `None` for a match that was skipped.
    pub(super) item: Option<I>,
    pub(super) queued: Queue<I>,
}

/// In the order of their keys. Without a heap, the first eight.
pub(super) struct Records<I>(pub(super) Deque<Record<I>, 8>);

impl<I> Default for Records<I> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<I> Records<I> {
    fn place_of(&self, key: Key) -> usize {
        self.0.partition_point(|record| record.call.key < key)
    }

    pub(super) fn has(&self, key: Key) -> bool {
        (self.0.get(self.place_of(key))).is_some_and(|record| record.call.key == key)
    }

    pub(super) fn insert(&mut self, record: Record<I>) {
        self.0.insert(self.place_of(record.call.key), record);
    }

    /// Moves records between these and the `earlier` ones, until those are just the ones before `key`. Many
    /// can then be added from the back in linear time, which `insert` would not take.
    pub(super) fn part_at(&mut self, key: Key, earlier: &mut Self) {
        let is_before = |it: &Record<I>| it.call.key < key;
        while self.0.front().is_some_and(is_before)
            && let Some(record) = self.0.pop_front()
        {
            earlier.0.push_back(record);
        }
        while !earlier.0.back().is_none_or(is_before)
            && let Some(record) = earlier.0.pop_back()
        {
            self.0.push_front(record);
        }
    }

    pub(super) fn remove(&mut self, key: Key) -> Option<Record<I>> {
        self.has(key).then(|| self.0.remove(self.place_of(key)))?
    }

    /// Forgets the matches that start before `offset`.
    pub(super) fn pass(&mut self, offset: usize) {
        while self.0.front().is_some_and(|it| it.call.key.start < offset) {
            self.0.pop_front();
        }
    }
}
