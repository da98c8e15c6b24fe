//! Holds a lexer's lane table, from when it is worth building on.

#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

#[cfg(all(feature = "alloc", not(feature = "std")))]
use super::racing_once::Once;

/// The lane table of one mode, which all lexers of one token type share.
pub struct LaneCache {
    #[cfg(feature = "alloc")]
    pub(super) table: Once<super::lane_table::LaneTable>,
    /// How many bytes the lanes have been asked to read, counted up to `PRICE`.
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    demand: core::sync::atomic::AtomicUsize,
}

impl LaneCache {
    /// An empty cache.
    #[allow(clippy::new_without_default, reason = "it is made in constants")]
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            table: Once::new(),
            #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
            demand: core::sync::atomic::AtomicUsize::new(0),
        }
    }

    /// Notes `bytes` more that the lanes could read, and says whether their table now pays. Building
    /// it takes about as long as the lanes gain over direct code on `PRICE` bytes, so a process
    /// that lexes less is better off without.
    #[cfg(feature = "alloc")]
    pub(super) fn pays_with(&self, _bytes: usize) -> bool {
        #[cfg(target_has_atomic = "ptr")]
        return {
            use core::sync::atomic::Ordering::Relaxed;
            const PRICE: usize = 512_usize.saturating_mul(1024);
            let add = |sum: usize| (sum < PRICE).then(|| sum.saturating_add(_bytes));
            let earlier = self.demand.fetch_update(Relaxed, Relaxed, add);
            earlier.is_err() || earlier.is_ok_and(|sum| sum.saturating_add(_bytes) >= PRICE)
        };
        #[cfg(not(target_has_atomic = "ptr"))]
        false
    }
}
