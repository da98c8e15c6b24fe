//! Runs of bytes on which a state loops, sixteen at a time where the target has vectors.
//!
//! Direct code has a constant [`Run`] for each, and the search is always inlined so that it
//! compiles to the few comparisons that its ranges need.

use super::arch;
use super::ranges::{Ranges, SpreadRanges};

/// A set of bytes, in two forms.
pub struct Run<const N: usize, const C: usize> {
    /// The bytes that are in it if `inside`, and else those that are not.
    pub ranges: Ranges<N, C>,
    /// See `ranges`.
    pub inside: bool,
    /// By byte: whether it is in the set, in the bit `bit`.
    pub table: &'static [u8; 256],
    /// See `table`.
    pub bit: u8,
}

impl<const N: usize, const C: usize> Run<N, C> {
    /// The end of the run from `at` of bytes in the set.
    #[inline(always)]
    pub fn end(&self, input: &[u8], mut at: usize) -> usize {
        if let Some(end) = arch::run_end(input, at, self.ranges, self.inside) {
            return end;
        }
        while at < input.len() && self.table[input[at] as usize] & self.bit != 0 {
            at += 1;
        }
        at
    }
}

/// The end of the run from `at` of bytes in `ranges`.
#[inline(always)]
pub(crate) fn pass_ranges(bytes: &[u8], mut at: usize, ranges: &SpreadRanges) -> usize {
    if let Some(end) = arch::spread_run_end(bytes, at, ranges) {
        return end;
    }
    let is_in = |byte: &u8| {
        ranges
            .iter()
            .any(|[low, width]| byte.wrapping_sub(low[0]) <= width[0])
    };
    while bytes.get(at).is_some_and(is_in) {
        at += 1;
    }
    at
}

/// The place of the first of `bytes` from `at` on that is not 0, or else their length.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn pass_zeros(bytes: &[u8], at: usize) -> usize {
    arch::run_end(bytes, at, Ranges::just(0), true)
        .unwrap_or_else(|| at + bytes[at..].iter().take_while(|&&byte| byte == 0).count())
}

#[cfg(test)]
mod tests {
    use std::{boxed::Box, vec::Vec};

    use super::*;

    #[test]
    fn ranges_that_are_known_at_run_time_end_a_run_alike() {
        let ranges = [[0, 0], [b'a', b'z'], [0x7F, 0x80], [0xF0, 0xFF]];
        let spread = ranges.map(|[low, high]| [[low; 16], [high - low; 16]]);
        for odd in 0..=255 {
            let is_in = ranges
                .iter()
                .any(|&[low, high]| (low..=high).contains(&odd));
            for (len, place) in [(3, 1), (16, 15), (40, 0), (40, 17), (40, 39)] {
                let mut input = std::vec![b'q'; len];
                input[place] = odd;
                assert_eq!(
                    pass_ranges(&input, 0, &spread),
                    if is_in { len } else { place }
                );
            }
        }
    }

    #[test]
    fn a_run_ends_at_the_first_byte_outside_it_from_any_start_and_length() {
        for (ranges, inside) in [
            ([[0, 0x1F], [b'"', b'"']], false),
            ([[0, 0x1F], [b'"', b'"']], true),
            ([[b'a', 0xFF], [1, 1]], false),
            ([[b'a', 0xFF], [1, 1]], true),
            ([[0x70, 0x90], [0, 0]], true),
        ] {
            let is_in = |byte: &u8| {
                let in_ranges = ranges
                    .iter()
                    .any(|[low, high]| (low..=high).contains(&byte));
                (in_ranges || b"xyzXYZ".contains(byte)) == inside
            };
            let table = core::array::from_fn(|byte| u8::from(is_in(&(byte as u8))) * 4 + 1);
            let run = Run {
                ranges: Ranges(ranges, [*b"xz"]),
                inside,
                table: Box::leak(Box::new(table)),
                bit: 4,
            };
            for odd in 0..=255 {
                for filler in [ranges[0][0], b'0'] {
                    for len in [1, 15, 16, 17, 40] {
                        let input: Vec<u8> = (0..len)
                            .map(|at| if at == len * 5 / 6 { odd } else { filler })
                            .collect();
                        for at in (0..=len).step_by(5).chain([len]) {
                            let expected = input[at..].iter().take_while(|it| is_in(it)).count();
                            assert_eq!(run.end(&input, at), at + expected);
                        }
                    }
                }
            }
        }
    }
}
