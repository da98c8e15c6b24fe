//! Stands in for the lane engine where it cannot be built: it needs a heap, and atomics or `std`
//! to share its table.
#![allow(clippy::unused_self)]

use super::{Advice, Cursor, Tables};

/// Holds nothing. It has a size, so that its address is its own.
#[derive(Default)]
pub struct LaneCache {
    _byte: u8,
}

impl LaneCache {
    /// An empty cache.
    #[must_use]
    pub const fn new() -> Self {
        Self { _byte: 0 }
    }
}

pub(super) struct ReadAhead;

impl ReadAhead {
    #[inline]
    pub(super) fn new() -> Self {
        Self
    }

    #[inline]
    pub(super) fn lend(&self) -> Self {
        Self
    }

    #[inline]
    pub(super) fn has_lent(&self) -> bool {
        false
    }

    #[inline]
    pub(super) fn take_lent(&mut self, _: &mut Cursor) -> Option<u32> {
        None
    }

    #[inline]
    pub(super) fn next_code(&self) -> Option<u32> {
        None
    }

    #[inline]
    pub(super) fn pop(&mut self, _: &mut Cursor) -> Option<u32> {
        None
    }

    #[inline]
    pub(super) fn refill(&mut self, _: &mut Cursor, _: &[u8], _: &Tables, _: bool) -> Advice {
        Advice::AskAgainAt(usize::MAX)
    }

    #[inline]
    pub(super) fn fill(
        &mut self,
        start: usize,
        _: impl FnMut(usize) -> Option<(usize, u32)>,
    ) -> usize {
        start
    }

    #[inline]
    pub(super) fn clear(&mut self) {}

    #[cfg(feature = "alloc")]
    pub(super) fn forget_block(&mut self) {}
}
