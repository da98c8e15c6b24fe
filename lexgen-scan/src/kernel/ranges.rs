//! Sets of bytes, in the form in which vector registers test for them.

/// The bytes in some inclusive ranges, none of which is all bytes; and those that are in some others
/// once their bit for lower case is set.
#[derive(Clone, Copy)]
pub struct Ranges<const N: usize, const CASELESS: usize>(pub [[u8; 2]; N], pub [[u8; 2]; CASELESS]);

impl Ranges<1, 0> {
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn just(byte: u8) -> Self {
        Self([[byte; 2]], [])
    }
}

/// Four ranges that are known only at run time. Each is its first byte in every place of a vector, and
/// likewise the distance to its last.
pub(crate) type SpreadRanges = [[[u8; 16]; 2]; 4];
