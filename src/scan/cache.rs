//! Holds a lexer's lane table from its first use on.

/// The lane table of one mode, which all lexers of one token type share.
pub struct LaneCache(#[cfg(feature = "alloc")] pub(super) Once<super::lane_table::LaneTable>);

impl LaneCache {
    /// An empty cache.
    #[allow(clippy::new_without_default, reason = "it is made in constants")]
    pub const fn new() -> Self {
        Self(
            #[cfg(feature = "alloc")]
            Once::new(),
        )
    }
}

#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

#[cfg(all(feature = "alloc", not(feature = "std")))]
use super::racing_once::Once;
