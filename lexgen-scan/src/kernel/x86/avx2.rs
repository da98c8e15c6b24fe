//! The kernel for x86-64 processors with AVX2.
//!
//! AVX2 cannot compress a vector by a mask, so each pass looks up a permutation for the mask. It
//! stores whole vectors past the end of its list, and then counts only what it keeps.

use alloc::vec::Vec;
use core::arch::x86_64::*;

use crate::kernel::interface::{Kernel, mark};
use crate::kernel::matches::{Boundary, Entry};
use crate::kernel::portable::SET_BITS;

/// The most that a pass stores beyond what it has kept.
const SLACK: usize = 8;

/// Invariant: only `detect` makes one.
struct Avx2;

pub(super) fn detect() -> Option<&'static dyn Kernel> {
    has_features!("avx2", "popcnt").then_some(&Avx2)
}

impl Kernel for Avx2 {
    fn name(&self) -> &'static str {
        "avx2"
    }

    fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
        // SAFETY: by the invariant, the processor has the features that this is compiled for.
        unsafe { extract(marks, scratch, entries) }
    }
}

/// For each set of four matches to keep: the places of the boundaries before and after each.
static PAIRS: [[u32; 8]; 16] = {
    let (mut pairs, mut index) = ([[0; 8]; 16], 0);
    while index < 16 * 8 {
        let (set, place) = (index / 8, index % 8);
        pairs[set][place] = SET_BITS.0[set][place / 2] as u32 + place as u32 % 2;
        index += 1;
    }
    pairs
};

#[target_feature(enable = "avx2,popcnt")]
fn extract(marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
    scratch.reserve_exact((2 * (marks.len() + SLACK)).saturating_sub(scratch.len()));
    entries.reserve_exact(marks.len() + SLACK);
    let list = scratch.as_mut_ptr().cast::<Boundary>();
    let (whole, rest) = marks.as_chunks::<32>();
    let mut padded = [mark::NONE; 32];
    padded[..rest.len()].copy_from_slice(rest);
    let (mut count, mut offsets) = (0, _mm256_setzero_si256());
    // These shuffles stay within a half of the vector, which is twice as fast on some processors.
    let repeat = |bytes: &[u8; 8]| _mm256_set1_epi64x(i64::from_le_bytes(*bytes));
    // From eight places and their eight codes to eight boundaries. A negative index gives 0.
    let indices = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    let pair_up = _mm256_or_si256(indices, _mm256_slli_epi32::<16>(indices));
    let pair_up = _mm256_or_si256(pair_up, _mm256_set1_epi32(0x8008_8000_u32 as i32));
    for chunk in whole.iter().chain([&padded]) {
        // SAFETY: the load reads exactly `chunk`.
        let all = unsafe { _mm256_loadu_si256(chunk.as_ptr().cast()) };
        let find = |mark| _mm256_movemask_epi8(_mm256_cmpeq_epi8(all, _mm256_set1_epi8(mark)));
        let unsure = find(mark::UNSURE as i8);
        let marked = !find(mark::NONE as i8) & unsure.wrapping_sub(1) & !unsure;
        for (eight, set) in chunk.as_chunks().0.iter().zip(marked.to_le_bytes()) {
            let places = repeat(&SET_BITS.0[usize::from(set)]);
            let codes = _mm256_shuffle_epi8(repeat(eight), places);
            let both = _mm256_blend_epi32::<0b1100_1100>(places, codes);
            let found = _mm256_add_epi32(_mm256_shuffle_epi8(both, pair_up), offsets);
            // SAFETY: `count` is at most the number of marks, since the padding has none, so there
            // is room for eight more boundaries.
            unsafe { _mm256_storeu_si256(list.add(count).cast(), found) };
            count += set.count_ones() as usize;
            offsets = _mm256_add_epi32(offsets, _mm256_set1_epi32(8));
        }
        if unsure != 0 {
            break;
        }
    }

    let last_skip = _mm256_set1_epi32(i32::from(mark::SKIP) << 16 | 0xFFFF);
    let mut kept = 0;
    // SAFETY: the first `count` boundaries have been written, and eight more are written here with
    // code 0, which is dropped; the loads stay within those. `kept` is at most `first`, so there is
    // room for four more entries, and the first `kept` have been written.
    unsafe {
        _mm256_storeu_si256(list.add(count).cast(), _mm256_setzero_si256());
        for first in (0..count).step_by(4) {
            let next = _mm256_loadu_si256(list.add(first).cast());
            let is_token = _mm256_castsi256_ps(_mm256_cmpgt_epi32(next, last_skip));
            let set = (_mm256_movemask_ps(is_token) >> 1 & 0xF) as usize;
            let places = _mm256_loadu_si256(PAIRS[set].as_ptr().cast());
            let pairs = _mm256_permutevar8x32_epi32(next, places);
            _mm256_storeu_si256(entries.as_mut_ptr().add(kept).cast(), pairs);
            kept += set.count_ones() as usize;
        }
        entries.set_len(kept);
        (*list.add(count.saturating_sub(1))).offset.into()
    }
}
