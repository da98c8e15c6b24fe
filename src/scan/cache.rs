//! Holds a lexer's lane table, from when it is worth building on.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

#[cfg(all(feature = "alloc", not(feature = "std")))]
use super::racing_once::Once;

/// How many bytes it takes for the lanes to gain what building their table costs.
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
const PRICE: usize = 512_usize.saturating_mul(1024);

/// The lane table of one mode, which all lexers of one token type share.
pub struct LaneCache {
    #[cfg(feature = "alloc")]
    pub(super) table: Once<super::lane_table::LaneTable>,
    /// How many bytes the lanes have been asked to read, counted up to `PRICE`.
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    demand: AtomicUsize,
}

impl LaneCache {
    /// An empty cache.
    #[allow(clippy::new_without_default, reason = "it is made in constants")]
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            table: Once::new(),
            #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
            demand: AtomicUsize::new(0),
        }
    }

    /// Notes `bytes` more that the lanes could read, and says whether their table now pays. A process
    /// that lexes little is better off with direct code alone.
    #[cfg(feature = "alloc")]
    pub(super) fn pays_with(&self, _bytes: usize) -> bool {
        // Threads that race here may lose some of the count, which does no harm.
        #[cfg(target_has_atomic = "ptr")]
        if let earlier @ ..PRICE = self.demand.load(Relaxed) {
            self.demand.store(earlier.saturating_add(_bytes), Relaxed);
            return _bytes >= PRICE - earlier;
        }
        true
    }
}
