//! Turns marks into matches, without a branch for each: first into a list of boundaries, and then
//! into the pairs of neighbours that enclose something other than a skip.

use alloc::vec::Vec;

use super::mark;

/// The most marks that are extracted at once. The lists then stay in the first-level cache.
pub(super) const LARGEST_PIECE: usize = 2048;

/// A place where a token ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub(super) struct Boundary {
    pub(super) offset: u16,
    /// Of the token that ends here.
    pub(super) code: u16,
}

/// A match: the boundaries before and after it.
pub(super) type Entry = [Boundary; 2];

/// Fills `entries` with the matches between `marks[0]`, which is a boundary, and the first `UNSURE`.
/// Returns the offset of the last boundary before that. `boundaries` is scratch space.
#[inline]
pub(super) fn extract(
    marks: &[u8],
    boundaries: &mut Vec<Boundary>,
    entries: &mut Vec<Entry>,
) -> usize {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ))]
    super::x86::extract(marks, boundaries, entries);
    #[cfg(not(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    )))]
    portable(marks, boundaries, entries);
    boundaries.last().map_or(0, |last| last.offset.into())
}

/// For each byte: the places of its set bits, then zeros; and how many they are.
#[allow(clippy::cast_possible_truncation)]
pub(super) static SET_BITS: ([[u16; 8]; 256], [u8; 256]) = {
    let (mut places, mut counts) = ([[0; 8]; 256], [0; 256]);
    let mut index = 0;
    while index < 256 * 8 {
        let (byte, bit) = (index / 8, index % 8);
        if byte >> bit & 1 == 1 {
            places[byte][counts[byte] as usize] = bit as u16;
            counts[byte] += 1;
        }
        index += 1;
    }
    (places, counts)
};

/// Reads eight marks at a time, as one number.
#[allow(dead_code, reason = "x86-64 uses it only in tests")]
pub(super) fn portable(marks: &[u8], boundaries: &mut Vec<Boundary>, entries: &mut Vec<Entry>) {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    // A bit for each byte that is not zero. The product gathers the top bits of the bytes.
    let non_zero = |word: u64| {
        let tops = (((word & each(0x7F)) + each(0x7F)) | word) & each(0x80);
        tops.wrapping_mul(0x0002_0408_1020_4081).to_be_bytes()[0]
    };
    let (whole, rest) = marks.as_chunks::<8>();
    let mut padded = [mark::NONE; 8];
    padded[..rest.len()].copy_from_slice(rest);
    let (mut offsets, mut count) = ([0; LARGEST_PIECE + 8], 0);
    for (&chunk, index) in whole.iter().chain([&padded]).zip(0_u16..) {
        let word = u64::from_le_bytes(chunk);
        let unsure = !non_zero(word ^ each(mark::UNSURE));
        let marked = usize::from(non_zero(word) & unsure.wrapping_sub(1) & !unsure);
        offsets[count..count + 8]
            .copy_from_slice(&SET_BITS.0[marked].map(|place| place + 8 * index));
        count += usize::from(SET_BITS.1[marked]);
        if unsure != 0 {
            break;
        }
    }

    entries.resize(count, Entry::default());
    let (mut last, mut kept) = (Boundary::default(), 0);
    for &offset in offsets[..count].iter().skip(1) {
        let before = core::mem::replace(
            &mut last,
            Boundary {
                offset,
                code: marks[usize::from(offset)].into(),
            },
        );
        entries[kept] = [before, last];
        kept += usize::from(last.code != mark::SKIP.into());
    }
    entries.truncate(kept);
    boundaries.clear();
    boundaries.push(last);
}
