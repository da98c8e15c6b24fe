//! Runs of bytes on which a state loops, sixteen at a time where the target has SSE2.
//!
//! Direct code passes constant ranges, and these functions are always inlined so that each
//! compiles to the few comparisons that its ranges need.

/// The end of the run from `at` of bytes that are in the inclusive `ranges`.
#[inline(always)]
#[must_use]
pub fn run_in<const N: usize>(input: &[u8], at: usize, ranges: [[u8; 2]; N]) -> usize {
    run::<N, true>(input, at, ranges)
}

/// The end of the run from `at` of bytes that are in none of the inclusive `ranges`.
#[inline(always)]
#[must_use]
pub fn run_until<const N: usize>(input: &[u8], at: usize, ranges: [[u8; 2]; N]) -> usize {
    run::<N, false>(input, at, ranges)
}

#[inline(always)]
fn run<const N: usize, const INSIDE: bool>(
    input: &[u8],
    mut at: usize,
    ranges: [[u8; 2]; N],
) -> usize {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ))]
    if let Some(last) = input.last_chunk() {
        let stops = |window| sse2::members(window, ranges) ^ if INSIDE { 0xFFFF } else { 0 };
        let last_start = input.len() - 16;
        while at < last_start {
            let found = stops(input[at..].first_chunk().unwrap_or(last));
            if found != 0 {
                return at + found.trailing_zeros() as usize;
            }
            at += 16;
        }
        // The last window overlaps what was read, and the end of the input stops any run.
        return at + ((stops(last) | 1 << 16) >> (at - last_start)).trailing_zeros() as usize;
    }
    while let Some(byte) = input.get(at)
        && ranges
            .iter()
            .any(|[low, high]| (low..=high).contains(&byte))
            == INSIDE
    {
        at += 1;
    }
    at
}

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
#[allow(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
    };

    /// A bit for each byte of `window` that is in one of `ranges`, none of which is all bytes.
    #[inline(always)]
    pub(super) fn members<const N: usize>(window: &[u8; 16], ranges: [[u8; 2]; N]) -> u32 {
        // SAFETY: the target has SSE2, and the one load reads exactly `window`.
        unsafe {
            let bytes = _mm_loadu_si128(window.as_ptr().cast());
            let splat = |byte: u8| _mm_set1_epi8(byte.cast_signed());
            let mut found = _mm_setzero_si128();
            for [low, high] in ranges {
                let inside = if low == high {
                    _mm_cmpeq_epi8(bytes, splat(low))
                } else {
                    // SSE2 compares signed bytes only, so move the range to the top of their span.
                    let shift = 0x7F_u8.wrapping_sub(high);
                    _mm_cmpgt_epi8(
                        _mm_add_epi8(bytes, splat(shift)),
                        splat(low.wrapping_add(shift).wrapping_sub(1)),
                    )
                };
                found = _mm_or_si128(found, inside);
            }
            _mm_movemask_epi8(found).cast_unsigned()
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn a_run_ends_at_the_first_byte_outside_it_from_any_start_and_length() {
        for ranges in [
            [[0, 0x1F], [b'"', b'"']],
            [[b'a', 0xFF], [1, 1]],
            [[0x70, 0x90], [0, 0]],
        ] {
            let is_in = |byte: &u8| {
                ranges
                    .iter()
                    .any(|[low, high]| (low..=high).contains(&byte))
            };
            for odd in 0..=255 {
                for filler in [ranges[0][0], b'0'] {
                    for len in [1, 15, 16, 17, 40] {
                        let input: Vec<u8> = (0..len)
                            .map(|at| if at == len * 5 / 6 { odd } else { filler })
                            .collect();
                        for at in (0..=len).step_by(5).chain([len]) {
                            let rest = input[at..].iter();
                            assert_eq!(
                                run_in(&input, at, ranges),
                                at + rest.clone().take_while(|b| is_in(b)).count()
                            );
                            assert_eq!(
                                run_until(&input, at, ranges),
                                at + rest.take_while(|b| !is_in(b)).count()
                            );
                        }
                    }
                }
            }
        }
    }
}
