//! For AArch64, which always has NEON.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::{
    classified::{Classified, WINDOW},
    ranges::{Ranges, SpreadRanges},
    search,
};

#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn kernels() -> impl Iterator<Item = &'static dyn super::interface::Kernel> {
    use super::{interface::Kernel, matches::Entry, portable};
    use alloc::vec::Vec;

    struct Neon;

    impl Kernel for Neon {
        fn name(&self) -> &'static str {
            "neon"
        }

        fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
            let find = |chunk: &_, mark| members(chunk, Ranges::just(mark)) as u16;
            portable::extract(marks, scratch, entries, find)
        }
    }

    core::iter::once(&Neon as _)
}

/// See [`search::run_end`].
#[inline(always)]
pub(super) fn run_end<const N: usize, const C: usize>(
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

/// The same, inside `ranges`. NEON fills a vector from one byte at no cost.
#[inline(always)]
pub(super) fn spread_run_end(input: &[u8], at: usize, ranges: &SpreadRanges) -> Option<usize> {
    let ranges = ranges
        .each_ref()
        .map(|[low, width]| [low[0], low[0].wrapping_add(width[0])]);
    run_end(input, at, Ranges(ranges, []), true)
}

/// With its many registers and wide constants, this target needs no vectors for it.
#[inline(always)]
pub(super) fn lower_case(_: &[u8; 16]) -> Option<u128> {
    None
}

/// A bit for each byte of `window` that is in the `ranges`.
#[inline(always)]
fn members<const N: usize, const C: usize>(window: &[u8; 16], ranges: Ranges<N, C>) -> u32 {
    // SAFETY: the target has NEON, and the one load reads exactly `window`.
    unsafe {
        let bytes = vld1q_u8(window.as_ptr());
        let inside = |bytes, [low, high]: [u8; 2]| match low == high {
            true => vceqq_u8(bytes, vdupq_n_u8(low)),
            false => {
                let last = vdupq_n_u8(high.wrapping_sub(low));
                vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(low)), last)
            }
        };
        let mut found = vdupq_n_u8(0);
        for range in ranges.0 {
            found = vorrq_u8(found, inside(bytes, range));
        }
        for range in ranges.1 {
            found = vorrq_u8(found, inside(vorrq_u8(bytes, vdupq_n_u8(0x20)), range));
        }
        // NEON cannot gather a bit from each byte. So each keeps its own bit, and eight are added up.
        let own_bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
        let bits = vandq_u8(found, own_bits);
        let twos = vpaddq_u8(bits, bits);
        let fours = vpaddq_u8(twos, twos);
        vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vpaddq_u8(fours, fours))).into()
    }
}

pub(super) const MAY_CLASSIFY: bool = true;

/// See [`super::classify`].
pub(super) fn classify(
    window: &[u8; WINDOW],
    table: &[u8; 128],
    quote: u8,
    done: impl FnOnce(Classified),
) {
    // SAFETY: the target has NEON. The loads read exactly `window`, and the two halves of `table`.
    let classified = unsafe {
        // Each vector has every fourth byte, so that shifts can gather a bit from each in order.
        let uint8x16x4_t(a, b, c, d) = vld4q_u8(window.as_ptr());
        let (low, high) = (
            vld1q_u8_x4(table.as_ptr()),
            vld1q_u8_x4(table[64..].as_ptr()),
        );
        let top_bits = |[a, b, c, d]: [uint8x16_t; 4]| {
            let fours = vsriq_n_u8::<2>(vsriq_n_u8::<1>(d, c), vsriq_n_u8::<1>(b, a));
            let eights = vshrn_n_u16::<4>(vreinterpretq_u16_u8(vsriq_n_u8::<4>(fours, fours)));
            vget_lane_u64::<0>(vreinterpret_u64_u8(eights))
        };
        // A look-up past the end of a table gives 0, or in the second form leaves what was there.
        let look_up = |bytes| {
            vqtbx4q_u8(
                vqtbl4q_u8(low, bytes),
                high,
                vsubq_u8(bytes, vdupq_n_u8(64)),
            )
        };
        let (mut found, mut classes) = ([a, b, c, d].map(look_up), [0; 8]);
        for class in classes.iter_mut().rev() {
            *class = top_bits(found);
            found = found.map(|it| vshlq_n_u8::<1>(it));
        }
        Classified {
            classes,
            beyond_ascii: top_bits([a, b, c, d]),
            quotes: top_bits([a, b, c, d].map(|it| vceqq_u8(it, vdupq_n_u8(quote)))),
        }
    };
    done(classified);
}
