//! The skips whose callbacks a peek has run.
//!
//! If the peek is dropped, as when a parser switches the mode, its text is read again. A line counter
//! would then count each line twice, so a skip that matches the same text again is only passed.

#[cfg(feature = "alloc")]
use {alloc::collections::BTreeMap, core::mem::ManuallyDrop};

use crate::Span;

/// A match: its start, its end and its rule's code.
type Key = (usize, usize, u32);

/// For each match, where it ended once its callback had bumped.
#[derive(Clone, Default)]
pub(super) struct PassedSkips {
    /// Most peeks pass one skip at the most, and so need no heap.
    first: Option<(Key, usize)>,
    others: Others,
    /// The end of the furthest match.
    reach: usize,
}

impl PassedSkips {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    #[inline(always)]
    pub(super) fn reach(&self) -> usize {
        self.reach
    }

    /// Where to read on after this match, if its callback has run.
    #[inline(always)]
    pub(super) fn end_of(&self, code: u32, matched: &Span) -> Option<usize> {
        let key = (matched.start, matched.end, code);
        match self.first? {
            _ if matched.end > self.reach => None,
            (first, end) if first == key => Some(end),
            _ => self.others.get(key),
        }
    }

    /// Notes that the callback for this match has run, and left the lexer at `end`.
    #[inline(always)]
    pub(super) fn note(&mut self, code: u32, matched: &Span, end: usize) {
        let key = (matched.start, matched.end, code);
        match self.first {
            None => self.first = Some((key, end)),
            Some(_) => self.others.insert(key, end),
        }
        self.reach = self.reach.max(matched.end);
    }

    /// Forgets the skips if a lexer at `position` has passed them all. Says whether any may matter.
    #[inline]
    pub(super) fn matter_at(&mut self, position: usize) -> bool {
        if !self.is_empty() && self.reach <= position {
            *self = Self::default();
        }
        !self.is_empty()
    }
}

/// A map that is freed through a pointer, so that only a program which fills one links the kilobyte of
/// code for that.
#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
struct Others {
    map: ManuallyDrop<BTreeMap<Key, usize>>,
    free: Option<fn(&mut Self)>,
}

#[cfg(feature = "alloc")]
impl Others {
    #[inline]
    fn get(&self, key: Key) -> Option<usize> {
        self.map.get(&key).copied()
    }

    #[inline]
    fn insert(&mut self, key: Key, end: usize) {
        self.free = Some(|others| others.map.clear());
        self.map.insert(key, end);
    }
}

#[cfg(feature = "alloc")]
impl Drop for Others {
    #[inline]
    fn drop(&mut self) {
        if let Some(free) = self.free {
            free(self);
        }
    }
}

/// Without a heap there is room for a few. The callbacks of further ones run again.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Default)]
struct Others([Option<(Key, usize)>; 7]);

#[cfg(not(feature = "alloc"))]
impl Others {
    fn get(&self, key: Key) -> Option<usize> {
        Some(self.0.iter().flatten().find(|it| it.0 == key)?.1)
    }

    fn insert(&mut self, key: Key, end: usize) {
        if let Some(free) = self.0.iter_mut().find(|it| it.is_none()) {
            *free = Some((key, end));
        }
    }
}
