//! Walks 64 lanes at once in AVX-512 registers, for an automaton small enough to be held in them.
//!
//! Most moves of the lanes' table are the restart, so only the others are stored, with the rows
//! interleaved in 256 slots. A state is named by the slot at which its row begins, its move on a
//! class is in slot `state + class`, and that slot is the state's own if it holds that class.
#![allow(
    unsafe_code,
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap
)]

use alloc::{boxed::Box, vec::Vec};
use core::arch::x86_64::*;

use super::fuse::ENTRY;
use super::mark;
use super::select::Part;
use super::walk::{Moves, Row};
use super::x86::{has_avx512, prefetch};

pub(super) const LANES: usize = 64;
pub(super) const LEN: usize = 256;
/// How many bytes before a seam are tried, to guess the state at it.
const TRIAL: usize = 32;
/// Bytes are moved between lanes and registers in squares of this side.
const TILE: usize = 16;
const FREE: u8 = u8::MAX;

/// Invariant: one exists only if the processor has AVX-512.
pub(super) struct WideTable {
    /// By byte.
    classes: [u8; 256],
    /// By slot: the class whose move is there, or `FREE`; and its target.
    owners: [u8; 256],
    targets: [u8; 256],
    /// By mode, then by class: the first state of a new token.
    restarts: [[u8; 64]; 2],
    /// By state: 64 if it restarts in the second mode, else 0.
    sides: [u8; 256],
    /// By state: the mark where it has no move, and its row in the lanes' table.
    marks: [u8; 256],
    rows: [u8; 256],
    /// By row.
    states: Vec<u8>,
    /// The state inside the first kind of string, if there is any.
    quoted: u8,
}

impl WideTable {
    /// `None` if the automaton is too large, if it looks around, or if the processor cannot use it.
    pub(super) fn new(moves: &Moves, modes: usize, quoted: &[Row]) -> Option<Box<Self>> {
        let (classes, examples) = moves.classes();
        if !has_avx512() || examples.len() > 64 || moves.rows() > 256 || modes > 2 {
            return None;
        }
        let entries = [ENTRY, Part(modes - 1).entry()];
        // Each row, the mark and the mode of its restart, and its own moves by class.
        let mut rows = Vec::new();
        for row in 0..moves.rows() {
            let steps = (0_u8..)
                .zip(&examples)
                .map(|(class, &byte)| (class, byte, moves.step(row, byte)));
            let (own, stops): (Vec<_>, Vec<_>) =
                steps.partition(|&(_, _, (_, mark))| mark == mark::NONE && !entries.contains(&row));
            let end_mark = stops
                .first()
                .map_or(mark::UNSURE, |&(_, _, (_, mark))| mark);
            let restarts_at = |&entry: &Row| {
                stops
                    .iter()
                    .all(|&(_, byte, step)| step == (moves.step(entry, byte).0, end_mark))
            };
            let side = entries.iter().position(restarts_at)?;
            let own: Vec<_> = own
                .into_iter()
                .map(|(class, _, (target, _))| (class, target))
                .collect();
            rows.push((row as usize, (end_mark, side), own));
        }
        rows.sort_unstable_by_key(|(_, _, own)| core::cmp::Reverse(own.len()));

        let states = alloc::vec![0; rows.len()];
        let mut table = Box::new(Self {
            classes,
            owners: [FREE; 256],
            targets: [0; 256],
            restarts: [[0; 64]; 2],
            sides: [0; 256],
            marks: [0; 256],
            rows: [0; 256],
            states,
            quoted: 0,
        });
        let slot = |state: u8, class: u8| usize::from(state.wrapping_add(class));
        let mut named = [false; 256];
        for (row, (end_mark, side), own) in &rows {
            let fits = |&state: &u8| {
                !named[usize::from(state)]
                    && own
                        .iter()
                        .all(|&(class, _)| table.owners[slot(state, class)] == FREE)
            };
            let state = (0..=255).find(fits)?;
            own.iter()
                .for_each(|&(class, _)| table.owners[slot(state, class)] = class);
            table.states[*row] = state;
            let state = usize::from(state);
            (named[state], table.marks[state], table.rows[state]) = (true, *end_mark, *row as u8);
            table.sides[state] = 64 * *side as u8;
        }
        for (row, _, own) in &rows {
            for &(class, target) in own {
                table.targets[slot(table.states[*row], class)] = table.states[target as usize];
            }
        }
        for (restarts, entry) in table.restarts.iter_mut().zip(entries) {
            for (restart, &byte) in restarts.iter_mut().zip(&examples) {
                *restart = table.states[moves.step(entry, byte).0 as usize];
            }
        }
        table.quoted = table.states[quoted.first().copied().unwrap_or(ENTRY) as usize];
        Some(table)
    }

    /// Marks `input`, the first lane from `first`. Gives each lane's first and last row.
    pub(super) fn walk(
        &self,
        input: &[u8; LANES * LEN],
        marks: &mut [u8; LANES * LEN],
        first: Row,
    ) -> [[Row; LANES]; 2] {
        crate::engine::count_steps(2 * LANES * TRIAL);
        // SAFETY: by the invariant, the processor has the features that this is compiled for.
        let states = unsafe { self.walk_states(input, marks, self.states[first as usize]) };
        states.map(|states| states.map(|state| self.rows[usize::from(state)].into()))
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn walk_states(
        &self,
        input: &[u8; LANES * LEN],
        marks: &mut [u8; LANES * LEN],
        first: u8,
    ) -> [[u8; LANES]; 2] {
        let mut guesses = [first; LANES];
        guesses[1..].copy_from_slice(&bytes_of(self.guess_ends(input))[..LANES - 1]);
        let mut states = load(&guesses);
        let mut tile = [_mm512_setzero_si512(); TILE];
        for offset in (0..LEN).step_by(TILE) {
            load_tile(&mut tile, input, offset);
            for (step, bytes) in tile.iter_mut().enumerate() {
                prefetch(input.as_ptr().wrapping_add(LANES * (LEN + offset + step)));
                (states, *bytes) = self.step(states, look_up(&self.classes, *bytes));
            }
            store_tile(&mut tile, marks, offset);
        }
        [guesses, bytes_of(states)]
    }

    /// Each lane's last state, going by its last bytes: read from outside a string and from inside
    /// one, whichever meets fewer errors.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn guess_ends(&self, input: &[u8; LANES * LEN]) -> __m512i {
        let start = |state: u8| (_mm512_set1_epi8(state as i8), _mm512_setzero_si512());
        let mut tile = [_mm512_setzero_si512(); TILE];
        let mut trials = [start(self.states[ENTRY as usize]), start(self.quoted)];
        for offset in (LEN - TRIAL..LEN).step_by(TILE) {
            load_tile(&mut tile, input, offset);
            for &bytes in &tile {
                let classes = look_up(&self.classes, bytes);
                for (states, errors) in &mut trials {
                    let (next, marks) = self.step(*states, classes);
                    let failed =
                        _mm512_cmpeq_epi8_mask(marks, _mm512_set1_epi8(mark::UNSURE as i8));
                    (*states, *errors) = (
                        next,
                        _mm512_mask_add_epi8(*errors, failed, *errors, _mm512_set1_epi8(1)),
                    );
                }
            }
        }
        let [outside, inside] = trials;
        _mm512_mask_blend_epi8(
            _mm512_cmplt_epu8_mask(inside.1, outside.1),
            outside.0,
            inside.0,
        )
    }

    /// The next states, and the marks.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn step(&self, states: __m512i, classes: __m512i) -> (__m512i, __m512i) {
        let slots = _mm512_add_epi8(states, classes);
        let stopped = _mm512_cmpneq_epi8_mask(look_up(&self.owners, slots), classes);
        let sided = _mm512_or_si512(classes, look_up(&self.sides, states));
        let restarts =
            _mm512_permutex2var_epi8(load(&self.restarts[0]), sided, load(&self.restarts[1]));
        let next = _mm512_mask_blend_epi8(stopped, look_up(&self.targets, slots), restarts);
        (
            next,
            _mm512_maskz_mov_epi8(stopped, look_up(&self.marks, states)),
        )
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn load(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: the load reads exactly `bytes`.
    unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn bytes_of(vector: __m512i) -> [u8; 64] {
    // SAFETY: both types are 64 bytes, and any bits are valid in either.
    unsafe { core::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn look_up(table: &[u8; 256], indices: __m512i) -> __m512i {
    let quarters = table.as_chunks().0;
    let low = _mm512_permutex2var_epi8(load(&quarters[0]), indices, load(&quarters[1]));
    let high = _mm512_permutex2var_epi8(load(&quarters[2]), indices, load(&quarters[3]));
    _mm512_mask_blend_epi8(_mm512_movepi8_mask(indices), low, high)
}

/// The bytes of all lanes at `offset` and the 15 places after it, a vector for each place.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn load_tile(into: &mut [__m512i; TILE], block: &[u8; LANES * LEN], offset: usize) {
    assert!(offset <= LEN - TILE);
    let mut tile = [_mm512_setzero_si512(); TILE];
    for (lane, vector) in tile.iter_mut().enumerate() {
        // SAFETY: the lane is below `LANES`, and the assertion keeps the 16 bytes within it.
        let part = |quarter| unsafe {
            _mm_loadu_si128(
                block
                    .as_ptr()
                    .add((TILE * quarter + lane) * LEN + offset)
                    .cast(),
            )
        };
        let lower = _mm512_inserti32x4::<1>(_mm512_zextsi128_si512(part(0)), part(1));
        *vector = _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(lower, part(2)), part(3));
    }
    transpose(&mut tile);
    *into = tile;
}

/// The inverse of `load_tile`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn store_tile(tile: &mut [__m512i; TILE], block: &mut [u8; LANES * LEN], offset: usize) {
    assert!(offset <= LEN - TILE);
    transpose(tile);
    for (lane, &vector) in tile.iter().enumerate() {
        // SAFETY: the lane is below `LANES`, and the assertion keeps the 16 bytes within it.
        let mut put = |quarter, part| unsafe {
            _mm_storeu_si128(
                block
                    .as_mut_ptr()
                    .add((TILE * quarter + lane) * LEN + offset)
                    .cast(),
                part,
            )
        };
        put(0, _mm512_castsi512_si128(vector));
        put(1, _mm512_extracti32x4_epi32::<1>(vector));
        put(2, _mm512_extracti32x4_epi32::<2>(vector));
        put(3, _mm512_extracti32x4_epi32::<3>(vector));
    }
}

/// Transposes the square of bytes in each quarter of the vectors, by four perfect shuffles.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn transpose(tile: &mut [__m512i; TILE]) {
    // Spelled out, so that the vectors stay in registers.
    let shuffle = |[a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p]: [__m512i; TILE]| {
        let (low, high) = (
            |x, y| _mm512_unpacklo_epi8(x, y),
            |x, y| _mm512_unpackhi_epi8(x, y),
        );
        #[rustfmt::skip]
        let shuffled = [
            low(a, i), high(a, i), low(b, j), high(b, j), low(c, k), high(c, k), low(d, l), high(d, l),
            low(e, m), high(e, m), low(f, n), high(f, n), low(g, o), high(g, o), low(h, p), high(h, p),
        ];
        shuffled
    };
    *tile = shuffle(shuffle(shuffle(shuffle(*tile))));
}
