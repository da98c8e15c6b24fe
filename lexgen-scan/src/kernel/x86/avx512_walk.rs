//! Walks 64 lanes at once in AVX-512 registers, for an automaton small enough to be held in them.
//!
//! Most moves of the lanes' table are the restart, so only the others are stored, with the rows
//! interleaved in 256 slots. A state is named by the slot at which its row begins, its move on a
//! class is in slot `state + class`, and that slot is the state's own if it holds that class.

use alloc::{boxed::Box, vec::Vec};
use core::arch::x86_64::*;

use crate::kernel::interface::{VECTOR_BLOCK, VECTOR_LANES as LANES, VectorWalk, mark};
use crate::kernel::moves::{Moves, Row, prefetch};
use crate::trace::{Event, record};

const LEN: usize = VECTOR_BLOCK / LANES;
/// How many bytes before a seam are tried, to guess the state at it.
const TRIAL: usize = 32;
/// Bytes are moved between lanes and registers in squares of this side.
const TILE: usize = 16;
const FREE: u8 = u8::MAX;

/// Invariant: one exists only if the processor has AVX-512.
pub(super) struct VectorTable {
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
    /// The states that are tried before a seam: outside a string, and inside one.
    likely: [u8; 2],
}

impl VectorTable {
    /// `None` if the automaton is too large, or if it looks around.
    ///
    /// # Safety
    /// The processor must have AVX-512, with VBMI.
    pub(super) unsafe fn new(moves: &Moves, entries: &[Row], quoted: Row) -> Option<Box<Self>> {
        let row_count = moves.rows();
        if row_count > 256 || entries.len() > 2 {
            return None;
        }
        let classes = moves.classes();
        // A byte of each class.
        let example = |class| (0..=255).find(|&byte| classes[usize::from(byte)] == class);
        let examples: Vec<u8> = (0..=255).map_while(example).collect();
        if examples.len() > 64 {
            return None;
        }
        let entries = [*entries.first()?, *entries.last()?];
        // Each row, the mark and the mode of its restart, and its own moves by class.
        let mut rows: Vec<(_, _, Vec<_>)> = Vec::new();
        for row in 0..row_count {
            let (mut own, mut stops) = (Vec::new(), Vec::new());
            for (class, &byte) in (0_u8..).zip(&examples) {
                match moves.step(row, byte) {
                    (target, mark::NONE) if !entries.contains(&row) => own.push((class, target)),
                    step => stops.push((byte, step)),
                }
            }
            let end_mark = stops.first().map_or(mark::UNSURE, |(_, step)| step.1);
            let restart = |entry, byte| (moves.step(entry, byte).0, end_mark);
            let restarts_at = |&entry| stops.iter().all(|&(at, step)| step == restart(entry, at));
            let side = entries.iter().position(restarts_at)?;
            // The fullest first. A sort would be 4 kB of code.
            let place = rows.partition_point(|(_, _, other)| other.len() >= own.len());
            rows.insert(place, (row as usize, (end_mark, side), own));
        }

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
            likely: [0; 2],
        });
        let slot = |state: u8, class: u8| usize::from(state.wrapping_add(class));
        let mut named = [false; 256];
        for (row, (end_mark, side), own) in &rows {
            let is_free = |state, class| table.owners[slot(state, class)] == FREE;
            let mut unnamed = (0..=255).filter(|&state| !named[usize::from(state)]);
            let state = unnamed.find(|&state| own.iter().all(|it| is_free(state, it.0)))?;
            for &(class, _) in own {
                table.owners[slot(state, class)] = class;
            }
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
        table.likely = [entries[0], quoted].map(|row| table.states[row as usize]);
        Some(table)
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
        let unsure = _mm512_set1_epi8(mark::UNSURE as i8);
        let mut trials = [start(self.likely[0]), start(self.likely[1])];
        for offset in (LEN - TRIAL..LEN).step_by(TILE) {
            load_tile(&mut tile, input, offset);
            for &bytes in &tile {
                let classes = look_up(&self.classes, bytes);
                for (states, errors) in &mut trials {
                    let (next, marks) = self.step(*states, classes);
                    let failed = _mm512_cmpeq_epi8_mask(marks, unsure);
                    *errors = _mm512_mask_add_epi8(*errors, failed, *errors, _mm512_set1_epi8(1));
                    *states = next;
                }
            }
        }
        let [outside, inside] = trials;
        let is_inside = _mm512_cmplt_epu8_mask(inside.1, outside.1);
        _mm512_mask_blend_epi8(is_inside, outside.0, inside.0)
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
        let marks = _mm512_maskz_mov_epi8(stopped, look_up(&self.marks, states));
        (next, marks)
    }
}

impl VectorWalk for VectorTable {
    fn walk(
        &self,
        input: &[u8; LANES * LEN],
        marks: &mut [u8; LANES * LEN],
        first: Row,
    ) -> [[Row; LANES]; 2] {
        record(Event::Steps(2 * LANES * TRIAL));
        // SAFETY: by the invariant, the processor has the features that this is compiled for.
        let states = unsafe { self.walk_states(input, marks, self.states[first as usize]) };
        states.map(|states| states.map(|state| self.rows[usize::from(state)].into()))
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
        let start = |quarter| (TILE * quarter + lane) * LEN + offset;
        // SAFETY: the lane is below `LANES`, and the assertion keeps the 16 bytes within it.
        let part = |quarter| unsafe { _mm_loadu_si128(block.as_ptr().add(start(quarter)).cast()) };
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
        let start = |quarter| (TILE * quarter + lane) * LEN + offset;
        // SAFETY: the lane is below `LANES`, and the assertion keeps the 16 bytes within it.
        let mut put = |quarter, part| unsafe {
            _mm_storeu_si128(block.as_mut_ptr().add(start(quarter)).cast(), part)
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
        let low = |x, y| _mm512_unpacklo_epi8(x, y);
        let high = |x, y| _mm512_unpackhi_epi8(x, y);
        #[rustfmt::skip]
        let shuffled = [
            low(a, i), high(a, i), low(b, j), high(b, j), low(c, k), high(c, k), low(d, l), high(d, l),
            low(e, m), high(e, m), low(f, n), high(f, n), low(g, o), high(g, o), low(h, p), high(h, p),
        ];
        shuffled
    };
    *tile = shuffle(shuffle(shuffle(shuffle(*tile))));
}
