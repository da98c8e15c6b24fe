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

#[allow(dead_code, reason = "x86-64 uses it only in tests")]
pub(super) fn portable(marks: &[u8], boundaries: &mut Vec<Boundary>, entries: &mut Vec<Entry>) {
    let sure = crate::engine::run_until(marks, 0, [[mark::UNSURE; 2]]);
    boundaries.resize(sure + 1, Boundary::default());
    let mut count = 0;
    for (&mark, offset) in marks[..sure].iter().zip(0..) {
        boundaries[count] = Boundary {
            offset,
            code: mark.into(),
        };
        count += usize::from(mark != mark::NONE);
    }
    boundaries.truncate(count);

    entries.resize(count, Entry::default());
    let mut kept = 0;
    for pair in boundaries.windows(2) {
        entries[kept] = [pair[0], pair[1]];
        kept += usize::from(pair[1].code != mark::SKIP.into());
    }
    entries.truncate(kept);
}
