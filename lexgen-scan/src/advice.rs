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

/// The end of a rest. None is longer than `LONGEST_PAUSE`, so the low bits of its position will do.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Until(u32);

impl Until {
    #[inline(always)]
    pub(crate) fn at(position: usize) -> Self {
        Self(position as u32)
    }

    #[inline(always)]
    pub(crate) fn is_after(self, position: usize) -> bool {
        self.0.wrapping_sub(position as u32).wrapping_sub(1) < LONGEST_PAUSE as u32
    }

    /// Accounts for the first `bytes` of the input being dropped.
    #[cfg(feature = "alloc")]
    pub(crate) fn shifted_back(self, bytes: usize) -> Self {
        Self(self.0.wrapping_sub(bytes as u32))
    }
}
