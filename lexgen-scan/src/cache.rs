//! What all lexers of one token type share: the lanes' tables, which are built on first use.

#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

#[cfg(all(feature = "alloc", not(feature = "std")))]
use crate::racing_once::Once;

/// Those of one mode.
pub struct LaneCache {
    /// The table for text that is mostly ASCII, and the larger one for other text.
    #[cfg(feature = "alloc")]
    pub(crate) tables: [Once<super::lane_table::LaneTable>; 2],
}

impl LaneCache {
    /// An empty cache.
    #[allow(clippy::new_without_default, reason = "it is made in constants")]
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            tables: [const { Once::new() }; 2],
        }
    }
}
