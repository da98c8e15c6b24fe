//! The skips whose callbacks a peek has run.
//!
//! If the peek is dropped, as when a parser switches the mode, its text is read again. A line counter
//! would then count each line twice, so a skip that matches the same text again is only passed.

use crate::Span;

/// A match: its start, its end and its rule's code.
type Key = (usize, usize, u32);

#[derive(Clone, Default)]
pub(super) struct PassedSkips {
    /// Whether a peek is under way, so that skips are to be noted.
    pub(super) is_peeking: bool,
    /// Where each match ended once its callback had bumped.
    #[cfg(feature = "alloc")]
    ends: alloc::collections::BTreeMap<Key, usize>,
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
        return self.ends.get(&key).copied();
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
