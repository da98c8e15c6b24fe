//! The queue of matches that were found ahead of the cursor.

use alloc::vec::Vec;

use crate::cursor::Cursor;
use crate::kernel::Entry;

#[derive(Default)]
pub(crate) struct Queue {
    entries: Vec<Entry>,
    /// The index of the first entry that has yet to be taken.
    next: usize,
    /// What the entries' offsets count from.
    base: usize,
}

impl Queue {
    /// A queue of just the first match.
    pub(crate) fn copy_first(&self) -> Self {
        Self {
            entries: Vec::from_iter(self.entries.get(self.next).copied()),
            next: 0,
            base: self.base,
        }
    }

    /// Moves the cursor to the first match, and gives its code.
    #[inline(always)]
    pub(crate) fn pop(&mut self, cursor: &mut Cursor) -> Option<u32> {
        let [before, after] = self.entries.get(self.next)?;
        self.next += 1;
        cursor.start = self.base + usize::from(before.offset);
        cursor.end = self.base + usize::from(after.offset);
        Some(after.code.into())
    }

    /// The matches that have yet to be taken, and what their offsets count from.
    #[inline]
    pub(crate) fn rest(&self) -> (&[Entry], usize) {
        (&self.entries[self.next..], self.base)
    }

    /// Moves the cursor to the last of the first `count` matches.
    #[inline]
    pub(crate) fn pop_many(&mut self, count: usize, cursor: &mut Cursor) {
        if count > 0 {
            self.next += count - 1;
            self.pop(cursor);
        }
    }

    /// How many matches have yet to be taken.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.entries.len() - self.next
    }

    /// Drops the matches that begin before `position`, and says whether the last of them ends there
    /// or the next begins there.
    #[inline]
    pub(crate) fn pass_to(&mut self, position: usize) -> bool {
        while let Some([before, after]) = self.entries.get(self.next) {
            let [start, end] = [before, after].map(|it| self.base + usize::from(it.offset));
            if start >= position {
                return start == position;
            }
            self.next += 1;
            if end >= position {
                return end == position;
            }
        }
        false
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.next = self.entries.len();
    }

    /// Empties the queue, for the caller to fill with matches from `base` on.
    #[inline]
    pub(crate) fn refill(&mut self, base: usize) -> &mut Vec<Entry> {
        (self.next, self.base) = (0, base);
        self.entries.clear();
        &mut self.entries
    }
}
