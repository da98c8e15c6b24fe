//! Holds the pushed modes that a lexer keeps on the heap.
//!
//! `peek` and `clone` copy the stack of modes, which may be a million deep. So only its innermost
//! frames are a copy's own, and the others lie in chunks that all copies share.

use alloc::vec::Vec;

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::boxed::Box as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

const CHUNK_LEN: usize = 32;

/// A stack whose clone takes constant time. On a target without atomics it has no chunks, and a
/// clone copies it all.
#[derive(Clone)]
pub struct SharedStack<T> {
    /// The top of the stack. It is empty only if the stack is.
    own: Vec<T>,
    below: Option<Shared<Chunk<T>>>,
    below_len: usize,
}

#[derive(Clone)]
struct Chunk<T> {
    items: [T; CHUNK_LEN],
    below: Option<Shared<Self>>,
}

/// A loop, where the usual drop would recurse through the chain.
#[cfg(target_has_atomic = "ptr")]
impl<T> Drop for Chunk<T> {
    fn drop(&mut self) {
        let mut next = self.below.take();
        while let Some(mut chunk) = next.and_then(Shared::into_inner) {
            next = chunk.below.take();
        }
    }
}

impl<T> Default for SharedStack<T> {
    fn default() -> Self {
        Self {
            own: Vec::new(),
            below: None,
            below_len: 0,
        }
    }
}

impl<T: Copy> SharedStack<T> {
    #[inline]
    pub(super) fn top(&self) -> Option<T> {
        self.own.last().copied()
    }

    /// From the top down.
    pub(super) fn iter(&self) -> impl Iterator<Item = T> {
        let chunks = core::iter::successors(self.below.as_deref(), |it| it.below.as_deref());
        let shared = chunks.flat_map(|chunk| chunk.items.iter().rev());
        self.own.iter().rev().chain(shared).copied()
    }

    /// The items that no copy shares, which are at the top.
    pub(super) fn own_mut(&mut self) -> &mut [T] {
        &mut self.own
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) {
        if cfg!(target_has_atomic = "ptr") && self.own.len() == 2 * CHUNK_LEN {
            self.share_lower_half();
        }
        self.own.push(item);
    }

    #[cold]
    fn share_lower_half(&mut self) {
        let items = core::array::from_fn(|index| self.own[index]);
        let below = self.below.take();
        self.below = Some(Shared::new(Chunk { items, below }));
        self.below_len += CHUNK_LEN;
        self.own.drain(..CHUNK_LEN);
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        while len <= self.below_len
            && let Some(chunk) = self.below.take()
        {
            self.own.clear();
            self.own.extend_from_slice(&chunk.items);
            self.below.clone_from(&chunk.below);
            self.below_len -= CHUNK_LEN;
        }
        self.own.truncate(len - self.below_len);
    }
}
