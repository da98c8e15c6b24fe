//! Searches with SSE2.

use core::arch::x86_64::*;

use crate::scan::kernel::ranges::Ranges;

/// The end of the run from `at` of bytes that are `inside` the ranges, or outside them; `None` if
/// `input` is shorter than a vector.
#[inline(always)]
pub(in crate::scan::kernel) fn run_end<const N: usize, const C: usize>(
    input: &[u8],
    mut at: usize,
    ranges: Ranges<N, C>,
    inside: bool,
) -> Option<usize> {
    let last = input.last_chunk()?;
    let stops = |window| members(window, ranges) ^ if inside { 0xFFFF } else { 0 };
    let last_start = input.len() - 16;
    while at < last_start {
        let found = stops(input[at..].first_chunk().unwrap_or(last));
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        at += 16;
    }
    // The last window overlaps what was read, and the end of the input stops any run.
    Some(at + ((stops(last) | 1 << 16) >> (at - last_start)).trailing_zeros() as usize)
}

/// A bit for each byte of `window` that is in the `ranges`.
#[inline(always)]
pub(super) fn members<const N: usize, const C: usize>(
    window: &[u8; 16],
    ranges: Ranges<N, C>,
) -> u32 {
    // SAFETY: the target has SSE2, and the one load reads exactly `window`.
    unsafe {
        let bytes = _mm_loadu_si128(window.as_ptr().cast());
        let splat = |byte: u8| _mm_set1_epi8(byte.cast_signed());
        let inside = |bytes, [low, high]: [u8; 2]| {
            if low == high {
                return _mm_cmpeq_epi8(bytes, splat(low));
            }
            // SSE2 compares signed bytes only, so move the range to the top of their span.
            let shift = 0x7F_u8.wrapping_sub(high);
            let below = splat(low.wrapping_add(shift).wrapping_sub(1));
            _mm_cmpgt_epi8(_mm_add_epi8(bytes, splat(shift)), below)
        };
        let mut found = _mm_setzero_si128();
        for range in ranges.0 {
            found = _mm_or_si128(found, inside(bytes, range));
        }
        for range in ranges.1 {
            let lower = _mm_or_si128(bytes, splat(0x20));
            found = _mm_or_si128(found, inside(lower, range));
        }
        _mm_movemask_epi8(found).cast_unsigned()
    }
}
