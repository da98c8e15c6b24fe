//! The kernel for any processor.
//!
//! Like the others, it turns marks into matches without a branch for each: first into a list of
//! boundaries, and then into the pairs of neighbours that enclose something other than a skip.

use alloc::vec::Vec;

use super::interface::{Kernel, mark};
use super::matches::{Boundary, Entry};

pub(super) struct Portable;

impl Kernel for Portable {
    fn name(&self) -> &'static str {
        "portable"
    }

    fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
        let each = |byte: u8| u128::from_le_bytes([byte; 16]);
        extract(marks, scratch, entries, |chunk, mark| {
            let word = u128::from_le_bytes(*chunk) ^ each(mark);
            let tops = !(((word & each(0x7F)) + each(0x7F)) | word) & each(0x80);
            // The product gathers the top bits of eight bytes.
            let gather = |half: u64| half.wrapping_mul(0x0002_0408_1020_4081).to_be_bytes()[0];
            u16::from_le_bytes([gather(tops as u64), gather((tops >> 64) as u64)])
        })
    }
}

/// For each byte: the places of its set bits, then zeros; and how many they are.
pub(super) static SET_BITS: ([[u8; 8]; 256], [u8; 256]) = {
    let (mut places, mut counts) = ([[0; 8]; 256], [0; 256]);
    let mut index = 0;
    while index < 256 * 8 {
        let (byte, bit) = (index / 8, index % 8);
        if byte >> bit & 1 == 1 {
            places[byte][counts[byte] as usize] = bit as u8;
            counts[byte] += 1;
        }
        index += 1;
    }
    (places, counts)
};

/// [`Kernel::extract`], where `find` gives a bit for each of sixteen marks that is the one named.
#[inline(always)]
pub(super) fn extract(
    marks: &[u8],
    offsets: &mut Vec<u16>,
    entries: &mut Vec<Entry>,
    find: impl Fn(&[u8; 16], u8) -> u16,
) -> usize {
    let (whole, rest) = marks.as_chunks::<16>();
    let mut padded = [mark::NONE; 16];
    padded[..rest.len()].copy_from_slice(rest);
    offsets.resize(offsets.len().max(marks.len() + 16), 0);
    let (offsets, mut count, mut base) = (offsets.as_mut_slice(), 0, 0);
    // Eight offsets are stored at once, and only those that are real are counted.
    for index in 0..whole.len() + 1 {
        let chunk = whole.get(index).unwrap_or(&padded);
        let unsure = find(chunk, mark::UNSURE);
        for half in (!find(chunk, mark::NONE) & unsure.wrapping_sub(1) & !unsure).to_le_bytes() {
            let places = SET_BITS.0[usize::from(half)].map(|place| u16::from(place) + base);
            offsets[count..count + 8].copy_from_slice(&places);
            (count, base) = (count + usize::from(SET_BITS.1[usize::from(half)]), base + 8);
        }
        if unsure != 0 {
            break;
        }
    }

    entries.resize(count, Entry::default());
    let (pairs, mut last, mut kept) = (entries.as_mut_slice(), 0, 0);
    for &offset in offsets.get(1..count).unwrap_or_default() {
        let code = marks[usize::from(offset)].into();
        pairs[kept] = [(last, 0), (offset, code)].map(|(offset, code)| Boundary { offset, code });
        (last, kept) = (offset, kept + usize::from(code != mark::SKIP.into()));
    }
    entries.truncate(kept);
    last.into()
}
