//! Keywords by perfect hash. As states they would be most of a lexer's direct code, and a branch
//! to mispredict on each letter; so the code matches the identifier, and then looks it up here.

use lexgen_abi::keyword::{MAX_LEN, SLOT_SIZE, place};

use crate::profile::IS_OPTIMISED;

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
        let mut text = sixteen_bytes(input, start, end);
        if self.caseless {
            text = lower_case(text);
        }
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
        match IS_OPTIMISED {
            true => core::hint::select_unpredictable(found == key, code, otherwise),
            false if found == key => code,
            false => otherwise,
        }
    }
}

/// Each of the sixteen bytes in ASCII lower case.
#[inline(always)]
fn lower_case(text: u128) -> u128 {
    const ONES: u128 = u128::MAX / 0xFF;
    const TOPS: u128 = ONES * 0x80;
    // The top bit of each byte of such a sum says whether its low seven are at least some letter.
    const FROM_A: u128 = ONES * (0x80 - b'A' as u128);
    const PAST_Z: u128 = ONES * (0x7F - b'Z' as u128);
    let low = text & !TOPS;
    let upper = (low + FROM_A) & !(low + PAST_Z) & !text & TOPS;
    text | upper >> 2
}

/// Bytes from `start` on, in the low end of a number. Those past `end` may be anything.
#[inline(always)]
fn sixteen_bytes(input: &[u8], start: usize, mut end: usize) -> u128 {
    if IS_OPTIMISED {
        if let Some(window) = input.get(start..).and_then(<[u8]>::first_chunk) {
            return u128::from_le_bytes(*window);
        }
        if let Some(window) = input.last_chunk() {
            return u128::from_le_bytes(*window) >> (8 * (start + 16 - input.len()));
        }
    }
    let mut text = 0;
    while end > start {
        end -= 1;
        text = text << 8 | input[end] as u128;
    }
    text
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
