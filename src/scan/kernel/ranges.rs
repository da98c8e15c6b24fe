//! Sets of bytes, in the form in which vector registers test for them.

/// The bytes in some inclusive ranges, none of which is all bytes; and those that are in some others
/// once their bit for lower case is set.
#[derive(Clone, Copy)]
pub struct Ranges<const N: usize, const CASELESS: usize>(pub [[u8; 2]; N], pub [[u8; 2]; CASELESS]);

/// The bit that makes a letter lower case.
pub(super) const LOWER_CASE: u8 = 0x20;

impl Ranges<1, 0> {
    #[inline(always)]
    pub(in crate::scan) fn just(byte: u8) -> Self {
        Self([[byte; 2]], [])
    }
}

impl<const N: usize, const CASELESS: usize> Ranges<N, CASELESS> {
    #[inline(always)]
    pub(super) fn contains(&self, byte: u8) -> bool {
        let is_in = |byte: u8, [low, high]: [u8; 2]| byte.wrapping_sub(low) <= high - low;
        self.0.iter().any(|&range| is_in(byte, range))
            || self.1.iter().any(|&range| is_in(byte | LOWER_CASE, range))
    }
}
