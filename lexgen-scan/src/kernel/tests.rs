//! The kernels against a plain reading of the marks, and the choice among them.

use std::vec::Vec;

use super::moves::{Columns, Move, Moves};
use super::{LARGEST_PIECE, VECTOR_BLOCK, best, mark, supported};

#[test]
fn every_kernel_finds_the_matches_that_a_plain_reading_does() {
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
            for kernel in supported() {
                let mut entries = Vec::new();
                let last = kernel.extract(&marks, &mut Vec::new(), &mut entries);
                let found: Vec<_> = entries
                    .iter()
                    .map(|[before, after]| (before.offset, (after.offset, after.code)))
                    .collect();
                assert_eq!(found, expected, "{}", kernel.name());
                assert_eq!(Some(last), ends.last().map(|end| end.0.into()));
            }
        }
    }
}

#[test]
fn a_vector_walk_gives_each_mark_in_either_mode_or_declines_it() {
    for code in 1..=255 {
        // Rows 0 and 1 begin the two modes. Each byte is a token, in row 2 or 3, and changes the mode.
        let rows = [(2, mark::NONE), (3, mark::NONE), (3, code), (2, code)];
        let moves = rows.map(|(target, mark)| [Move::new(target, mark); Columns::Ascii.count()]);
        let moves = Moves::new(moves.concat(), Columns::Ascii);
        for kernel in supported() {
            let Some(vector) = kernel.vectorize(&moves, [0, 1], 1) else {
                assert!(kernel.name() != "avx512" || code > 127);
                continue;
            };
            for (first, last) in [(0, 3), (1, 2)] {
                let mut marks = [0; VECTOR_BLOCK];
                let [_, ends] = vector.walk(&[b'a'; VECTOR_BLOCK], &mut marks, first);
                assert_eq!((marks[0], ends[0]), (mark::NONE, last));
                assert!(marks[1..].iter().all(|&mark| mark == code), "{code}");
            }
        }
    }
}

#[test]
fn the_kernel_is_the_one_forced_or_else_the_best_that_the_processor_has() {
    #[cfg(all(target_arch = "x86_64", feature = "std"))]
    let (avx2, avx512) = (
        std::arch::is_x86_feature_detected!("avx2"),
        std::arch::is_x86_feature_detected!("avx512vbmi2"),
    );
    #[cfg(not(all(target_arch = "x86_64", feature = "std")))]
    let (avx2, avx512) = (
        cfg!(target_feature = "avx2"),
        cfg!(target_feature = "avx512vbmi2"),
    );
    let is_portable = cfg!(any(lexgen_kernel = "portable", feature = "forbid_unsafe"));
    let expected = if !is_portable && cfg!(all(target_arch = "aarch64", target_endian = "little")) {
        "neon"
    } else if is_portable || cfg!(not(target_arch = "x86_64")) {
        "portable"
    } else if cfg!(lexgen_kernel = "sse2") || !avx2 {
        "sse2"
    } else if cfg!(lexgen_kernel = "avx2") || !avx512 {
        "avx2"
    } else {
        "avx512"
    };
    assert_eq!(best().name(), expected);
}
