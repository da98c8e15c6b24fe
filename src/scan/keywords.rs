//! Keywords by perfect hash. As states they would be most of a lexer's direct code, and a branch
//! to mispredict on each letter; so the code matches the identifier, and then looks it up here.

use lexgen_abi::keyword::{MAX_LEN, SLOT_SIZE, place};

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
    pub caseless: bool,
    /// What the two halves of a key are multiplied by.
    pub seeds: [u64; 2],
    /// For each bucket, a little-endian `u16` that moves its keys to free slots.
    pub shifts: &'t [u8],
    /// Each holds a key and its code.
    pub slots: &'t [u8],
}

impl Keywords<'_> {
    /// The code of the keyword at `start..end`, or `otherwise`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let text = match input.get(start..).and_then(<[u8]>::first_chunk) {
            Some(window) => u128::from_le_bytes(*window),
            None => last_bytes(input, start),
        };
        let (mask, length) = SHAPES[(end - start).min(MAX_LEN + 1)];
        let key = if self.caseless {
            lower_case(text)
        } else {
            text
        } & mask
            | length;
        let (shifts, slots) = (
            self.shifts.as_chunks().0,
            self.slots.as_chunks::<SLOT_SIZE>().0,
        );
        let (bucket, home) = place(key, self.seeds, shifts.len(), slots.len());
        let shift = usize::from(u16::from_le_bytes(shifts[bucket]));
        let [stored @ .., a, b, c, d] = slots[(home ^ shift) % slots.len()];
        core::hint::select_unpredictable(
            u128::from_le_bytes(stored) == key,
            u32::from_le_bytes([a, b, c, d]),
            otherwise,
        )
    }
}

/// Each of the sixteen bytes in ASCII lower case.
#[inline(always)]
fn lower_case(text: u128) -> u128 {
    let each = |byte: u8| u128::from_le_bytes([byte; 16]);
    // The top bit of each byte says whether its low seven are at least `least`.
    let at_least = |least: u8| (text & each(0x7F)) + each(0x80 - least);
    let upper = at_least(b'A') & !at_least(b'Z' + 1) & !text & each(0x80);
    text | upper >> 2
}

/// The fewer than 16 bytes from `start` on, in the low end of a number.
#[inline(always)]
fn last_bytes(input: &[u8], start: usize) -> u128 {
    match input.last_chunk() {
        Some(window) => u128::from_le_bytes(*window) >> (8 * (start + 16 - input.len())),
        None => input[start..]
            .iter()
            .rfold(0, |text, &byte| text << 8 | u128::from(byte)),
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
