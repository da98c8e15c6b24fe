//! The search for the end of a run, for targets that compare sixteen bytes at once.

use crate::hint::less_likely;

/// The end of the run from `at` of bytes that are `inside` some set, or outside it; `None` if `input`
/// is shorter than a vector. `members` gives a bit for each byte that is in the set.
#[allow(dead_code, reason = "not every target has vectors")]
#[inline(always)]
pub(super) fn run_end(
    input: &[u8],
    mut at: usize,
    inside: bool,
    members: impl Fn(&[u8; 16]) -> u32,
) -> Option<usize> {
    let Some(last) = input.last_chunk() else {
        less_likely();
        return None;
    };
    let flip = if inside { 0xFFFF } else { 0 };
    let last_start = input.len() - 16;
    while at < last_start {
        let found = members(input[at..].first_chunk().unwrap_or(last)) ^ flip;
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        less_likely();
        at += 16;
    }
    less_likely();
    // The last window overlaps what was read, and the end of the input stops any run.
    Some(at + ((members(last) ^ flip | 1 << 16) >> (at - last_start)).trailing_zeros() as usize)
}
