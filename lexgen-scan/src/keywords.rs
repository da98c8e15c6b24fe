//! Keywords by perfect hash. As states they would be most of a lexer's direct code, and a branch
//! to mispredict on each letter; so the code matches the identifier, and then looks it up here.

use lexgen_abi::keyword::{MAX_LEN, SLOT_SIZE, place};

use crate::hint::less_likely;
use crate::kernel::lower_case;

/// For each length: the bits that hold text, and the length in its place.
const SHAPES: &[(u128, u128); MAX_LEN + 2] = &{
    // Longer text gets a key that no slot holds.
    let mut shapes = [(0, u128::MAX); MAX_LEN + 2];
    let mut len = 0;
    while len <= MAX_LEN {
        shapes[len] = ((1 << (8 * len)) - 1, (len as u128) << (8 * MAX_LEN));
        len += 1;
    }
    shapes
};

/// The keywords that one rule also matches. Both tables have a power of two of entries.
pub struct Keywords<'t> {
    /// Whether the text is put in ASCII lower case first.
    caseless: bool,
    /// What the two halves of a key are multiplied by.
    seeds: [u64; 2],
    /// For each bucket, a little-endian `u16` that moves its keys to free slots.
    shifts: &'t [[u8; 2]],
    /// Each holds a key and its code.
    slots: &'t [[u8; SLOT_SIZE]],
}

impl<'t> Keywords<'t> {
    /// From the fields, with the tables as bytes.
    pub const fn new(caseless: bool, seeds: [u64; 2], shifts: &'t [u8], slots: &'t [u8]) -> Self {
        Self {
            caseless,
            seeds,
            shifts: shifts.as_chunks().0,
            slots: slots.as_chunks().0,
        }
    }

    /// The code of the keyword at `start..end`, or `otherwise`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let text = self.sixteen_bytes(input, start);
        let len = end - start;
        let (mask, length) = SHAPES[if len > MAX_LEN { MAX_LEN + 1 } else { len }];
        let key = text & mask | length;
        let (bucket, home) = place(key, self.seeds, self.shifts.len(), self.slots.len());
        let shift = u16::from_le_bytes(self.shifts[bucket]) as usize;
        let [stored @ .., a, b, c, d] = self.slots[(home ^ shift) % self.slots.len()];
        let (found, code) = (
            u128::from_le_bytes(stored),
            u32::from_le_bytes([a, b, c, d]),
        );
        core::hint::select_unpredictable(found == key, code, otherwise)
    }

    /// Bytes from `start` on, in the low end of a number.
    #[inline(always)]
    fn sixteen_bytes(&self, input: &[u8], start: usize) -> u128 {
        let rest = &input[start..];
        if let Some(window) = rest.first_chunk() {
            return self.read(window);
        }
        less_likely();
        if let Some(window) = input.last_chunk() {
            return self.read(window) >> (8 * (16 - rest.len()));
        }
        self.read(&core::array::from_fn(|at| {
            rest.get(at).copied().unwrap_or(0)
        }))
    }

    #[inline(always)]
    fn read(&self, window: &[u8; 16]) -> u128 {
        match self.caseless {
            true => lower_case(window),
            false => u128::from_le_bytes(*window),
        }
    }
}

/// By a byte's low six bits: a bit for the length of each keyword that starts with it, and then
/// likewise for those that end with it.
pub struct KeywordFilter(pub [[u16; 2]; 64]);

impl KeywordFilter {
    /// Whether the word at `start..end` may be a keyword. Most are not, and need no look-up.
    #[inline(always)]
    pub fn admits(&self, input: &[u8], start: usize, end: usize) -> bool {
        let last = end - 1;
        if start >= input.len() || last >= input.len() {
            return false;
        }
        let lengths = self.0[input[start] as usize % 64][0] & self.0[input[last] as usize % 64][1];
        lengths as u64 >> ((end - start) % 64) & 1 == 1
    }
}
