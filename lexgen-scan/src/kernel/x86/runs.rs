//! What direct code does with SSE2.

use core::arch::x86_64::*;

use crate::kernel::{
    ranges::{Ranges, SpreadRanges},
    search,
};

/// See [`search::run_end`].
#[inline(always)]
pub(in crate::kernel) fn run_end<const N: usize, const C: usize>(
    input: &[u8],
    at: usize,
    ranges: Ranges<N, C>,
    inside: bool,
) -> Option<usize> {
    search::run_end(
        input,
        at,
        inside,
        #[inline(always)]
        |window| members(window, ranges),
    )
}

/// The same, inside `ranges`.
#[inline(always)]
pub(in crate::kernel) fn spread_run_end(
    input: &[u8],
    at: usize,
    ranges: &SpreadRanges,
) -> Option<usize> {
    // SAFETY: the target has SSE2, and each load reads exactly its array.
    let members = |window: &[u8; 16]| unsafe {
        let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
        let mut least_excess = _mm_set1_epi8(-1);
        for [low, width] in ranges {
            let excess = _mm_subs_epu8(_mm_sub_epi8(load(window), load(low)), load(width));
            least_excess = _mm_min_epu8(least_excess, excess);
        }
        _mm_movemask_epi8(_mm_cmpeq_epi8(least_excess, _mm_setzero_si128())).cast_unsigned()
    };
    search::run_end(input, at, true, members)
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
        let mut found = _mm_setzero_si128();
        for range in ranges.0 {
            found = _mm_or_si128(found, inside(bytes, range));
        }
        for range in ranges.1 {
            let lower = _mm_or_si128(bytes, _mm_set1_epi8(0x20));
            found = _mm_or_si128(found, inside(lower, range));
        }
        _mm_movemask_epi8(found).cast_unsigned()
    }
}

/// See [`crate::kernel::lower_case`].
#[inline(always)]
pub(in crate::kernel) fn lower_case(window: &[u8; 16]) -> Option<u128> {
    // SAFETY: the target has SSE2, the one load reads exactly `window`, and any bits are a `u128`.
    unsafe {
        let bytes = _mm_loadu_si128(window.as_ptr().cast());
        let case_bits = _mm_and_si128(inside(bytes, *b"AZ"), _mm_set1_epi8(0x20));
        let lower = _mm_or_si128(bytes, case_bits);
        Some(core::mem::transmute::<__m128i, u128>(lower))
    }
}

/// All ones in each of the `bytes` that is in the range.
#[inline(always)]
fn inside(bytes: __m128i, [low, high]: [u8; 2]) -> __m128i {
    // SAFETY: the target has SSE2.
    unsafe {
        let splat = |byte: u8| _mm_set1_epi8(byte.cast_signed());
        if low == high {
            return _mm_cmpeq_epi8(bytes, splat(low));
        }
        // SSE2 compares signed bytes only, so move the range to the top of their span.
        let shift = 0x7F_u8.wrapping_sub(high);
        let below = splat(low.wrapping_add(shift).wrapping_sub(1));
        _mm_cmpgt_epi8(_mm_add_epi8(bytes, splat(shift)), below)
    }
}
