//! Runs of bytes on which a state loops, sixteen at a time where the target has SSE2.
//!
//! Direct code passes constant ranges, and these functions are always inlined so that each
//! compiles to the few comparisons that its ranges need.

use super::arch;
use super::ranges::Ranges;

/// The end of the run from `at` of bytes that are in the `ranges`.
#[inline(always)]
pub fn run_in<const N: usize, const C: usize>(input: &[u8], at: usize, ranges: Ranges<N, C>) -> usize {
    run::<N, C, true>(input, at, ranges)
}

/// The end of the run from `at` of bytes that are in none of the `ranges`.
#[inline(always)]
pub fn run_until<const N: usize, const C: usize>(input: &[u8], at: usize, ranges: Ranges<N, C>) -> usize {
    run::<N, C, false>(input, at, ranges)
}

#[inline(always)]
fn run<const N: usize, const C: usize, const INSIDE: bool>(
    input: &[u8],
    mut at: usize,
    ranges: Ranges<N, C>,
) -> usize {
    if let Some(end) = arch::run_end::<N, C, INSIDE>(input, at, ranges) {
        return end;
    }
    while at < input.len() && ranges.contains(input[at]) == INSIDE {
        at += 1;
    }
    at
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
                b"xyzXYZ".contains(byte) || ranges.iter().any(|[low, high]| (low..=high).contains(&byte))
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
                                run_in(&input, at, Ranges(ranges, [*b"xz"])),
                                at + rest.clone().take_while(|b| is_in(b)).count()
                            );
                            assert_eq!(
                                run_until(&input, at, Ranges(ranges, [*b"xz"])),
                                at + rest.take_while(|b| !is_in(b)).count()
                            );
                        }
                    }
                }
            }
        }
    }
}
