//! What only some rule sets need in their driver.

/// The memo's states, where there is no heap; and one length if a rule has a closer, or else none.
pub trait Room: Clone {
    /// Nothing in it.
    const EMPTY: Self;
    /// For the memo.
    fn slots(&mut self) -> &mut [u32];
    /// How much of the last match of a rule with a closer was its opener.
    fn opener_len(&self) -> usize;
    /// Sets that.
    fn set_opener_len(&mut self, len: usize);
}

impl<const SLOTS: usize, const OPENERS: usize> Room for ([u32; SLOTS], [usize; OPENERS]) {
    const EMPTY: Self = ([0; SLOTS], [0; OPENERS]);

    #[inline(always)]
    fn slots(&mut self) -> &mut [u32] {
        &mut self.0
    }

    #[inline(always)]
    fn opener_len(&self) -> usize {
        self.1.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn set_opener_len(&mut self, len: usize) {
        self.1 = [len; OPENERS];
    }
}
