//! What all lexers of one token type share: the lanes' tables, and how well the lanes have paid.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

#[cfg(all(feature = "alloc", not(feature = "std")))]
use crate::racing_once::Once;

/// How many bytes it takes for the lanes to gain what building their table costs. A process that
/// lexes less is better off with direct code alone.
#[cfg(feature = "alloc")]
pub(crate) const PRICE: usize = 512_usize.saturating_mul(1024);

/// The shared state of one mode. The counts are kept in that of the first.
pub struct LaneCache {
    /// The table for text that is mostly ASCII, and the larger one for other text.
    #[cfg(feature = "alloc")]
    pub(crate) tables: [Once<super::lane_table::LaneTable>; 2],
    /// How many more bytes are to be read before a lexer begins the lanes.
    #[cfg(feature = "alloc")]
    pub(crate) wait: Hint,
    /// How long the lanes rest when they next fail to pay, if that is longer than the least.
    #[cfg(feature = "alloc")]
    pub(crate) pause: Hint,
    /// What the lanes have gained since they last rested.
    #[cfg(feature = "alloc")]
    pub(crate) saved: Hint,
}

impl LaneCache {
    /// An empty cache.
    #[allow(clippy::new_without_default, reason = "it is made in constants")]
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            tables: [const { Once::new() }; 2],
            #[cfg(feature = "alloc")]
            wait: Hint::new(PRICE),
            #[cfg(feature = "alloc")]
            pause: Hint::new(0),
            #[cfg(feature = "alloc")]
            saved: Hint::new(0),
        }
    }
}

/// A count that affects only speed, so that threads may race for it. Without atomics there are no
/// lanes, and it is not kept.
#[cfg(feature = "alloc")]
pub(crate) struct Hint(#[cfg(target_has_atomic = "ptr")] AtomicUsize);

#[cfg(feature = "alloc")]
impl Hint {
    const fn new(_count: usize) -> Self {
        Self(
            #[cfg(target_has_atomic = "ptr")]
            AtomicUsize::new(_count),
        )
    }

    #[inline]
    pub(crate) fn get(&self) -> usize {
        #[cfg(target_has_atomic = "ptr")]
        return self.0.load(Relaxed);
        #[cfg(not(target_has_atomic = "ptr"))]
        0
    }

    /// Writes only a change, so that threads for which the lanes pay can share the cache line.
    #[inline]
    pub(crate) fn set(&self, _count: usize) {
        #[cfg(target_has_atomic = "ptr")]
        if _count != self.get() {
            self.0.store(_count, Relaxed);
        }
    }
}
