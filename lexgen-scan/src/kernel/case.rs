//! Lower case for many bytes at once, for caseless keywords.

use super::arch;

/// Each byte in ASCII lower case, with the first in the low end of the number.
#[inline(always)]
pub(crate) fn lower_case(window: &[u8; 16]) -> u128 {
    arch::lower_case(window).unwrap_or_else(|| by_arithmetic(window))
}

#[inline(always)]
fn by_arithmetic(window: &[u8; 16]) -> u128 {
    let text = u128::from_le_bytes(*window);
    let [low, high] = [text as u64, (text >> 64) as u64].map(lower_case_word);
    u128::from(high) << 64 | u128::from(low)
}

/// Each byte of `text` in ASCII lower case.
#[inline(always)]
pub(crate) fn lower_case_word(text: u64) -> u64 {
    const ONES: u64 = u64::MAX / 0xFF;
    const TOPS: u64 = ONES * 0x80;
    // The top bit of each byte of such a sum says whether its low seven are at least some letter.
    const FROM_A: u64 = ONES * (0x80 - b'A' as u64);
    const PAST_Z: u64 = ONES * (0x7F - b'Z' as u64);
    let low = text & !TOPS;
    let upper = (low + FROM_A) & !(low + PAST_Z) & !text & TOPS;
    text | upper >> 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_in_every_place_gets_its_lower_case() {
        for first in 0..=255_u8 {
            for step in [0, 1, 37, 255] {
                let byte = |at: usize| first.wrapping_add((at * step) as u8);
                let window: [u8; 16] = core::array::from_fn(byte);
                let expected = u128::from_le_bytes(window.map(|it| it.to_ascii_lowercase()));
                assert_eq!(lower_case(&window), expected);
                assert_eq!(by_arithmetic(&window), expected);
            }
        }
    }
}
