//! What the lanes tell the scanner.

/// The longest that the lanes rest. It is not for ever even where a lexer has no use for them,
/// since `morph` may hand its scanner to one that has.
pub(crate) const LONGEST_PAUSE: usize = 1024_usize.saturating_mul(1024);

/// What the lanes say of the next token.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no lanes"))]
pub(crate) enum Advice {
    /// They have it: the cursor is set, and this is its code.
    Found(u32),
    /// Only the exact scanner will do.
    Unsure,
    /// Scan without them, and ask again from this position on.
    Rest { until: usize },
}

impl Advice {
    #[inline]
    pub(crate) fn long_rest(from: usize) -> Self {
        let until = from.saturating_add(LONGEST_PAUSE);
        Self::Rest { until }
    }
}
