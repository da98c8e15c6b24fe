//! What a kernel finds in a window of the mask engine.

/// How many bytes a window has.
pub(crate) const WINDOW: usize = 64;

/// Each number has a bit for each byte of the window.
pub(crate) struct Classified {
    /// By bit of the table: the ASCII bytes that have it.
    pub(crate) classes: [u64; 8],
    pub(crate) beyond_ascii: u64,
    pub(crate) quotes: u64,
}
