//! Extraction in vector registers: SSE2 on any x86-64, and AVX-512 where the processor has it.
//!
//! Each pass stores whole vectors past the end of its list, and then counts only what it keeps. So
//! each first reserves room for every mark to be a boundary, and for one more round of stores.
#![allow(
    unsafe_code,
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap
)]

use alloc::vec::Vec;
use core::arch::x86_64::*;

use super::extract::{Boundary, Entry, SET_BITS};
use super::mark;

/// The most that a pass stores beyond what it has kept.
const SLACK: usize = 64;

#[inline]
pub(super) fn extract(marks: &[u8], boundaries: &mut Vec<Boundary>, entries: &mut Vec<Entry>) {
    if has_avx512() {
        // SAFETY: the processor has the features that the function is compiled for.
        unsafe { avx512(marks, boundaries, entries) }
    } else {
        // SAFETY: this module is built only for targets with SSE2.
        unsafe { sse2(marks, boundaries, entries) }
    }
}

#[inline]
pub(super) fn has_avx512() -> bool {
    #[cfg(feature = "std")]
    {
        use std::arch::is_x86_feature_detected as has;
        has!("avx512vbmi2")
            && has!("avx512vbmi")
            && has!("avx512bw")
            && has!("avx512f")
            && has!("popcnt")
    }
    #[cfg(not(feature = "std"))]
    cfg!(all(
        target_feature = "avx512vbmi2",
        target_feature = "avx512vbmi",
        target_feature = "popcnt"
    ))
}

/// Asks for the next block while this one is walked: the processor does not follow short lanes.
#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: the target has SSE, and a prefetch never faults, whatever the address.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
}

#[inline]
fn make_room(marks: &[u8], boundaries: &mut Vec<Boundary>, entries: &mut Vec<Entry>) {
    boundaries.clear();
    entries.clear();
    boundaries.reserve_exact(marks.len() + SLACK);
    entries.reserve_exact(marks.len() + SLACK);
}

/// SSE2 cannot gather the codes, so the first pass lists offsets alone, and leaves in `boundaries`
/// only the last.
#[target_feature(enable = "sse2")]
fn sse2(marks: &[u8], boundaries: &mut Vec<Boundary>, entries: &mut Vec<Entry>) {
    make_room(marks, boundaries, entries);
    let offsets = boundaries.as_mut_ptr().cast::<u16>();
    let (whole, rest) = marks.as_chunks::<16>();
    let mut padded = [mark::NONE; 16];
    padded[..rest.len()].copy_from_slice(rest);
    let (mut count, mut base) = (0, _mm_setzero_si128());
    let mut list = |chunk: &[u8; 16]| {
        // SAFETY: the load reads exactly `chunk`.
        let chunk = unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) };
        let equal =
            |mark: u8| _mm_movemask_epi8(_mm_cmpeq_epi8(chunk, _mm_set1_epi8(mark as i8))) as u16;
        let unsure = equal(mark::UNSURE);
        for half in (!equal(mark::NONE) & unsure.wrapping_sub(1) & !unsure).to_le_bytes() {
            // SAFETY: the load reads exactly one row of the table. `count` is at most the number of
            // marks, so there is room for eight more offsets.
            unsafe {
                let places = _mm_loadu_si128(SET_BITS.0[usize::from(half)].as_ptr().cast());
                _mm_storeu_si128(offsets.add(count).cast(), _mm_add_epi16(places, base));
            }
            count += usize::from(SET_BITS.1[usize::from(half)]);
            base = _mm_add_epi16(base, _mm_set1_epi16(8));
        }
        unsure == 0
    };
    if whole.iter().all(&mut list) {
        list(&padded);
    }

    // SAFETY: the first `count` offsets have been written.
    let offsets = unsafe { core::slice::from_raw_parts(offsets, count) };
    let Some((&first, later)) = offsets.split_first() else {
        return;
    };
    let (mut last, mut kept) = (
        Boundary {
            offset: first,
            code: 0,
        },
        0,
    );
    for &offset in later {
        // SAFETY: `offset` is the index of a mark, or less if it wrapped. `kept` is below `count`.
        unsafe {
            let code = *marks.get_unchecked(usize::from(offset));
            let before = Boundary {
                offset: last.offset,
                code: 0,
            };
            last = Boundary {
                offset,
                code: code.into(),
            };
            entries.as_mut_ptr().add(kept).write([before, last]);
            kept += usize::from(code != mark::SKIP);
        }
    }
    // SAFETY: the first `kept` entries have been written.
    unsafe { entries.set_len(kept) };
    boundaries.push(last);
}

/// The bytes 0 to 63.
static OFFSETS: [u8; 64] = {
    let mut offsets = [0; 64];
    let mut index = 0;
    while index < 64 {
        offsets[index] = index as u8;
        index += 1;
    }
    offsets
};

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn avx512(marks: &[u8], boundaries: &mut Vec<Boundary>, entries: &mut Vec<Entry>) {
    make_room(marks, boundaries, entries);
    let list = boundaries.as_mut_ptr();
    let offsets = super::wide::load(&OFFSETS);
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
        let (offsets, codes) = (
            _mm512_maskz_compress_epi8(marked, offsets),
            _mm512_maskz_compress_epi8(marked, chunk),
        );
        let store = |quarter: usize| {
            let order = _mm512_add_epi8(interleave, _mm512_set1_epi8(16 * quarter as i8));
            let found =
                _mm512_maskz_permutex2var_epi8(0x5555_5555_5555_5555, offsets, order, codes);
            // SAFETY: `count` is at most the number of marks, and `SLACK` more fit.
            unsafe {
                _mm512_storeu_si512(
                    list.add(count + 16 * quarter).cast(),
                    _mm512_add_epi16(found, base),
                )
            };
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
    // SAFETY: the first `count` boundaries have been written.
    unsafe { boundaries.set_len(count) };

    let neighbours = _mm512_setr_epi32(0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8);
    let last_skip = _mm512_set1_epi64((i64::from(mark::SKIP) << 48) | ((1 << 48) - 1));
    let mut kept = 0;
    for first in (0..count).step_by(8) {
        // SAFETY: the mask confines the load to the boundaries. The rest reads as code 0, and is dropped.
        let nine = unsafe {
            _mm512_maskz_loadu_epi32(
                ((1_u32 << (count - first).min(9)) - 1) as u16,
                list.add(first).cast(),
            )
        };
        let pairs = _mm512_permutexvar_epi32(neighbours, nine);
        let keep = _mm512_cmpgt_epu64_mask(pairs, last_skip);
        // SAFETY: `kept` is at most `first`, so there is room for eight more entries.
        unsafe {
            _mm512_storeu_si512(
                entries.as_mut_ptr().add(kept).cast(),
                _mm512_maskz_compress_epi64(keep, pairs),
            )
        };
        kept += keep.count_ones() as usize;
    }
    // SAFETY: the first `kept` entries have been written.
    unsafe { entries.set_len(kept) };
}

#[cfg(test)]
mod tests {
    use super::super::extract::{LARGEST_PIECE, portable};
    use super::*;

    type Extractor = unsafe fn(&[u8], &mut Vec<Boundary>, &mut Vec<Entry>);

    #[test]
    fn every_instruction_set_finds_the_matches_that_a_plain_reading_does() {
        let mut extractors: Vec<Extractor> = std::vec![portable, sse2];
        extractors.extend(has_avx512().then_some(avx512 as Extractor));
        let mut seed = 1_u64;
        let mut random = |below: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % below
        };
        for len in (1..200).chain([LARGEST_PIECE - 1, LARGEST_PIECE]) {
            for sparseness in [1, 2, 9] {
                let mut marks: Vec<u8> = (0..len)
                    .map(|_| {
                        if random(sparseness) == 0 {
                            [1, 6, 7, 255][random(4)]
                        } else {
                            0
                        }
                    })
                    .collect();
                if random(2) == 0 {
                    marks[random(len)] = mark::UNSURE;
                }
                marks[0] = 9;
                let sure = marks.iter().take_while(|&&mark| mark != mark::UNSURE);
                let ends: Vec<(u16, u16)> = (0..)
                    .zip(sure.map(|&mark| mark.into()))
                    .filter(|end| end.1 != 0)
                    .collect();
                let expected: Vec<_> = ends
                    .windows(2)
                    .map(|pair| (pair[0].0, pair[1]))
                    .filter(|(_, end)| end.1 != 1)
                    .collect();
                for extractor in &extractors {
                    let (mut boundaries, mut entries) = (Vec::new(), Vec::new());
                    // SAFETY: only extractors that the processor can run are listed.
                    unsafe { extractor(&marks, &mut boundaries, &mut entries) };
                    let found: Vec<_> = entries
                        .iter()
                        .map(|[before, after]| (before.offset, (after.offset, after.code)))
                        .collect();
                    assert_eq!(found, expected);
                    assert_eq!(
                        boundaries.last().map(|last| last.offset),
                        ends.last().map(|end| end.0)
                    );
                }
            }
        }
    }
}
