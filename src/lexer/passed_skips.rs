//! The skips whose callbacks a peek has run.
//!
//! If the peek is dropped, as when a parser switches the mode, its text is read again. A line counter
//! would then count each line twice, so a skip that matches the same text again is only passed.

#[cfg(feature = "alloc")]
use {alloc::collections::BTreeMap, core::mem::ManuallyDrop};

use crate::Span;

/// A match: its start, its end and its rule's code.
type Key = (usize, usize, u32);

#[derive(Clone, Default)]
pub(super) struct PassedSkips {
    /// Whether a peek is under way, so that skips are to be noted.
    pub(super) is_peeking: bool,
    /// Where each match ended once its callback had bumped.
    #[cfg(feature = "alloc")]
    ends: Ends,
    /// Without a heap there is room for a few. The callbacks of further ones run again.
    #[cfg(not(feature = "alloc"))]
    ends: [Option<(Key, usize)>; 8],
    /// The end of the furthest match.
    reach: Option<usize>,
}

impl PassedSkips {
    /// Where to read on after this match, if its callback has run.
    #[inline]
    pub(super) fn end_of(&self, code: u32, matched: &Span) -> Option<usize> {
        let key = (matched.start, matched.end, code);
        #[cfg(feature = "alloc")]
        return self.ends.map.get(&key).copied();
        #[cfg(not(feature = "alloc"))]
        Some(self.ends.iter().flatten().find(|it| it.0 == key)?.1)
    }

    /// Notes that the callback for this match has run, and left the lexer at `end`.
    pub(super) fn note(&mut self, code: u32, matched: &Span, end: usize) {
        if self.is_peeking {
            let key = (matched.start, matched.end, code);
            #[cfg(feature = "alloc")]
            self.ends.insert(key, end);
            #[cfg(not(feature = "alloc"))]
            if let Some(free) = self.ends.iter_mut().find(|it| it.is_none()) {
                *free = Some((key, end));
            }
            self.reach = self.reach.max(Some(matched.end));
        }
    }

    /// Forgets the skips if a lexer at `position` has passed them all. Says whether any may matter.
    #[inline]
    pub(super) fn matter_at(&mut self, position: usize) -> bool {
        if !self.is_peeking && self.reach.is_some_and(|reach| reach <= position) {
            *self = Self::default();
        }
        self.is_peeking || self.reach.is_some()
    }
}

/// A map that is freed through a pointer, so that only a program which fills one links the kilobyte of
/// code for that.
#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
struct Ends {
    map: ManuallyDrop<BTreeMap<Key, usize>>,
    free: Option<fn(&mut Self)>,
}

#[cfg(feature = "alloc")]
impl Ends {
    #[inline]
    fn insert(&mut self, key: Key, end: usize) {
        self.free = Some(|ends| ends.map.clear());
        self.map.insert(key, end);
    }
}

#[cfg(feature = "alloc")]
impl Drop for Ends {
    #[inline]
    fn drop(&mut self) {
        if let Some(free) = self.free {
            free(self);
        }
    }
}
