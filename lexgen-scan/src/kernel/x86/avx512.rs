//! The kernel for x86-64 processors with AVX-512, from Ice Lake and Zen 4 on.
//!
//! Each pass of the extraction stores whole vectors past the end of its list, and then counts only
//! what it keeps. So room is reserved for every mark to be a boundary, and for one more round.

use alloc::{boxed::Box, vec::Vec};
use core::arch::x86_64::*;

use super::avx512_walk::{VectorTable, load};
use crate::kernel::interface::{Kernel, VectorWalk, mark};
use crate::kernel::matches::{Boundary, Entry};
use crate::kernel::moves::{Moves, Row};

/// The most that a pass stores beyond what it has kept.
const SLACK: usize = 64;

/// Invariant: only `detect` makes one.
struct Avx512;

pub(super) fn detect() -> Option<&'static dyn Kernel> {
    has_features!("avx512vbmi2", "avx512vbmi", "avx512bw", "avx512f", "popcnt").then_some(&Avx512)
}

impl Kernel for Avx512 {
    fn name(&self) -> &'static str {
        "avx512"
    }

    fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
        // SAFETY: by the invariant, the processor has the features that this is compiled for.
        unsafe { extract(marks, scratch, entries) }
    }

    fn vectorize(
        &self,
        moves: &Moves,
        entries: [Row; 2],
        quoted: Row,
    ) -> Option<Box<dyn VectorWalk>> {
        // SAFETY: by the invariant, the processor has AVX-512.
        Some(unsafe { VectorTable::new(moves, entries, quoted) }?)
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn extract(marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
    scratch.reserve_exact((2 * (marks.len() + SLACK)).saturating_sub(scratch.len()));
    entries.reserve_exact(marks.len() + SLACK);
    let list = scratch.as_mut_ptr().cast::<Boundary>();
    let offsets = load(&core::array::from_fn(|index| index as u8));
    // Takes byte n of the offsets and byte n of the codes, for the nth of sixteen boundaries.
    let sixteen = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    let interleave = _mm512_or_si512(
        _mm512_mullo_epi32(sixteen, _mm512_set1_epi32(0x1_0001)),
        _mm512_set1_epi32(64 << 16),
    );
    let (mut count, mut base) = (0, _mm512_setzero_si512());
    for chunk in marks.chunks(64) {
        // SAFETY: the mask confines the load to `chunk`.
        let chunk = unsafe {
            _mm512_maskz_loadu_epi8(u64::MAX >> (64 - chunk.len()), chunk.as_ptr().cast())
        };
        let unsure = _mm512_cmpeq_epi8_mask(chunk, _mm512_set1_epi8(mark::UNSURE as i8));
        let marked = _mm512_test_epi8_mask(chunk, chunk);
        let offsets = _mm512_maskz_compress_epi8(marked, offsets);
        let codes = _mm512_maskz_compress_epi8(marked, chunk);
        let store = |quarter: usize| {
            let order = _mm512_add_epi8(interleave, _mm512_set1_epi8(16 * quarter as i8));
            let found =
                _mm512_maskz_permutex2var_epi8(0x5555_5555_5555_5555, offsets, order, codes);
            let found = _mm512_add_epi16(found, base);
            // SAFETY: `count` is at most the number of marks, and `SLACK` more fit.
            unsafe { _mm512_storeu_si512(list.add(count + 16 * quarter).cast(), found) };
        };
        store(0);
        store(1);
        if marked.count_ones() > 32 {
            store(2);
            store(3);
        }
        if unsure != 0 {
            count += (marked & (unsure - 1) & !unsure).count_ones() as usize;
            break;
        }
        count += marked.count_ones() as usize;
        base = _mm512_add_epi16(base, _mm512_set1_epi32(64));
    }

    let neighbours = _mm512_setr_epi32(0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8);
    let last_skip = _mm512_set1_epi64((i64::from(mark::SKIP) << 48) | ((1 << 48) - 1));
    let mut kept = 0;
    for first in (0..count).step_by(8) {
        let mask = ((1_u32 << (count - first).min(9)) - 1) as u16;
        // SAFETY: the mask confines the load to the boundaries. The rest reads as code 0, and is dropped.
        let nine = unsafe { _mm512_maskz_loadu_epi32(mask, list.add(first).cast()) };
        let pairs = _mm512_permutexvar_epi32(neighbours, nine);
        let keep = _mm512_cmpgt_epu64_mask(pairs, last_skip);
        let pairs = _mm512_maskz_compress_epi64(keep, pairs);
        // SAFETY: `kept` is at most `first`, so there is room for eight more entries.
        unsafe { _mm512_storeu_si512(entries.as_mut_ptr().add(kept).cast(), pairs) };
        kept += keep.count_ones() as usize;
    }
    // SAFETY: the first `kept` entries have been written.
    unsafe { entries.set_len(kept) };
    // SAFETY: the first `count` boundaries have been written.
    (count.checked_sub(1)).map_or(0, |last| unsafe { *list.add(last) }.offset.into())
}
