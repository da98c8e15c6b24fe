//! Walks 64 lanes at once in AVX-512 registers, for an automaton small enough to be held in them.
//!
//! Most moves of the lanes' table are the restart, so only the others are stored, with the rows
//! interleaved in 256 slots. A state is named by the slot at which its row begins, its move on a
//! class is in slot `state + class`, and that slot is the state's own if it holds that class.

use alloc::boxed::Box;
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
/// Shares a byte with a mark, since look-ups are most of a step.
const SECOND_MODE: u8 = 0x80;

/// Invariant: one exists only if the processor has AVX-512.
pub(super) struct VectorTable {
    /// By byte.
    classes: [u8; 256],
    /// By slot: the class whose move is there, or `FREE`; and its target.
    owners: [u8; 256],
    targets: [u8; 256],
    /// By mode, then by class: the first state of a new token.
    restarts: [[u8; 64]; 2],
    /// By state: the mark where it has no move, with `SECOND_MODE` if it restarts there; and its
    /// row in the lanes' table.
    ends: [u8; 256],
    rows: [u8; 256],
    /// By row.
    states: [u8; 256],
    /// The states that are tried before a seam: outside a string, and inside one.
    likely: [u8; 2],
}

/// A row, apart from its targets.
struct Shape {
    /// A bit for each class on which it has a move of its own.
    own: u64,
    own_count: u8,
    /// What it does on any other class, as in [`VectorTable::ends`].
    end: u8,
}

impl Shape {
    /// `None` if the mark is too large, or it or the restart depends on the class in another way.
    #[inline(never)]
    fn of(moves: &Moves, row: Row, entries: [Row; 2], examples: &[u8]) -> Option<Self> {
        let (mut own, mut own_count, mut end_mark, mut sides) = (0, 0, None, [true; 2]);
        for (class, &byte) in examples.iter().enumerate() {
            let (target, mark) = moves.look_up(row, byte);
            if mark == mark::NONE && row != entries[0] && row != entries[1] {
                (own, own_count) = (own | 1 << class, own_count + 1);
                continue;
            }
            for (fits, entry) in sides.iter_mut().zip(entries) {
                *fits &=
                    (moves.look_up(entry, byte).0, *end_mark.get_or_insert(mark)) == (target, mark);
            }
        }
        let end_mark = end_mark.unwrap_or(mark::UNSURE);
        let side = sides.iter().position(|&fits| fits)? as u8;
        (end_mark < SECOND_MODE).then_some(Self {
            own,
            own_count,
            end: end_mark | (side * SECOND_MODE),
        })
    }
}

impl VectorTable {
    const EMPTY: Self = Self {
        classes: [0; 256],
        owners: [0; 256],
        targets: [0; 256],
        restarts: [[0; 64]; 2],
        ends: [0; 256],
        rows: [0; 256],
        states: [0; 256],
        likely: [0; 2],
    };

    /// `None` if the automaton is too large, or if it looks around.
    ///
    /// # Safety
    /// The processor must have AVX-512, with VBMI.
    pub(super) unsafe fn new(moves: &Moves, entries: [Row; 2], quoted: Row) -> Option<Box<Self>> {
        if moves.rows() > 256 {
            return None;
        }
        let mut table = Box::new(Self::EMPTY);
        table.owners = [FREE; 256];
        let examples = &mut [0; 64];
        let examples = table.classify(moves, examples)?;
        let (mut named, mut counts) = ([false; 256], [0; 256]);
        let counts = counts.get_mut(..moves.rows() as usize)?;
        for (row, count) in (0..).zip(&mut *counts) {
            *count = Shape::of(moves, row, entries, examples)?.own_count;
        }
        // The fullest rows go first. A sort would be 4 kB of code.
        for fullness in (0..65).rev() {
            for (row, _) in (0..).zip(&*counts).filter(|(_, count)| **count == fullness) {
                table.place(row, &Shape::of(moves, row, entries, examples)?, &mut named)?;
            }
        }
        let state_of = |row: Row| table.states[usize::from(row as u8)];
        for (class, &byte) in examples.iter().enumerate() {
            for row in 0..moves.rows() {
                let slot = usize::from(state_of(row).wrapping_add(class as u8));
                if table.owners[slot] == class as u8 {
                    table.targets[slot] = state_of(moves.look_up(row, byte).0);
                }
            }
            for (restarts, entry) in table.restarts.iter_mut().zip(entries) {
                restarts[class] = state_of(moves.look_up(entry, byte).0);
            }
        }
        table.likely = [state_of(entries[0]), state_of(quoted)];
        Some(table)
    }

    /// Gives one class to the bytes that have the same moves. Returns a byte of each, if they fit `room`.
    fn classify<'r>(&mut self, moves: &Moves, room: &'r mut [u8; 64]) -> Option<&'r [u8]> {
        let mut count = 0;
        for (byte, class) in self.classes.iter_mut().enumerate() {
            let is_twin = |&other: &u8| {
                let agree = |row| moves.look_up(row, byte as u8) == moves.look_up(row, other);
                (0..moves.rows()).all(agree)
            };
            let index = room.get(..count)?.iter().position(is_twin).unwrap_or(count);
            *room.get_mut(index)? = byte as u8;
            (*class, count) = (index as u8, count.max(index + 1));
        }
        room.get(..count)
    }

    /// Names `row` by the first state at which its own moves find their slots free.
    fn place(&mut self, row: Row, shape: &Shape, named: &mut [bool; 256]) -> Option<()> {
        let own = || (0..64).filter(|class| shape.own >> class & 1 == 1);
        let slot = |state: usize, class: usize| (state + class) % 256;
        let fits = |&state: &usize| {
            !named[state] && own().all(|class| self.owners[slot(state, class)] == FREE)
        };
        let state = (0..256).find(fits)?;
        own().for_each(|class| self.owners[slot(state, class)] = class as u8);
        (named[state], self.states[usize::from(row as u8)]) = (true, state as u8);
        (self.ends[state], self.rows[state]) = (shape.end, row as u8);
        Some(())
    }

    /// Three passes share one loop, which is most of this kernel's code. The first two are trials: they
    /// read each lane's last bytes, from outside a string and from inside one. The guess for the next
    /// lane is where the trial with fewer errors ends. The third pass is the walk.
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn walk_states(
        &self,
        input: &[u8; LANES * LEN],
        marks: &mut [u8; LANES * LEN],
        first: u8,
    ) -> [[u8; LANES]; 2] {
        let each = |byte: u8| _mm512_set1_epi8(byte as i8);
        let (mut guesses, mut trials) = ([first; LANES], self.likely.iter());
        let (mut fewest_errors, mut best_ends) = (each(u8::MAX), each(0));
        loop {
            let trial = trials.next();
            let (mut states, from) = match trial {
                Some(&state) => (each(state), LEN - TRIAL),
                None => (load(&guesses), 0),
            };
            let mut errors = each(0);
            for offset in (from..LEN).step_by(TILE) {
                let mut tile = load_tile(input, offset);
                for (step, bytes) in tile.iter_mut().enumerate() {
                    prefetch(input.as_ptr().wrapping_add(LANES * (LEN + offset + step)));
                    (states, *bytes) = self.step(states, look_up(&self.classes, *bytes));
                    let failed = _mm512_cmpeq_epi8_mask(*bytes, each(mark::UNSURE));
                    errors = _mm512_mask_add_epi8(errors, failed, errors, each(1));
                }
                if trial.is_none() {
                    store_tile(tile, marks, offset);
                }
            }
            if trial.is_none() {
                return [guesses, bytes_of(states)];
            }
            let is_better = _mm512_cmplt_epu8_mask(errors, fewest_errors);
            (fewest_errors, best_ends) =
                (errors, _mm512_mask_blend_epi8(is_better, best_ends, states));
            guesses[1..].copy_from_slice(&bytes_of(best_ends)[..LANES - 1]);
        }
    }

    /// The next states, and the marks.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn step(&self, states: __m512i, classes: __m512i) -> (__m512i, __m512i) {
        let slots = _mm512_add_epi8(states, classes);
        let stopped = _mm512_cmpneq_epi8_mask(look_up(&self.owners, slots), classes);
        let ends = look_up(&self.ends, states);
        let restart = |mode: usize| _mm512_permutexvar_epi8(classes, load(&self.restarts[mode]));
        let restarts = _mm512_mask_blend_epi8(_mm512_movepi8_mask(ends), restart(0), restart(1));
        let next = _mm512_mask_blend_epi8(stopped, look_up(&self.targets, slots), restarts);
        let marks = _mm512_andnot_si512(_mm512_set1_epi8(SECOND_MODE as i8), ends);
        (next, _mm512_maskz_mov_epi8(stopped, marks))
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
        let mut rows = [[0; LANES]; 2];
        for (row, &state) in rows
            .as_flattened_mut()
            .iter_mut()
            .zip(states.as_flattened())
        {
            *row = self.rows[usize::from(state)].into();
        }
        rows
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
fn load_tile(block: &[u8; LANES * LEN], offset: usize) -> [__m512i; TILE] {
    assert!(offset <= LEN - TILE);
    let mut tile = [_mm512_setzero_si512(); TILE];
    for (lane, vector) in tile.iter_mut().enumerate() {
        let start = |quarter| (TILE * quarter + lane) * LEN + offset;
        // SAFETY: the lane is below `LANES`, and the assertion keeps the 16 bytes within it.
        let part = |quarter| unsafe { _mm_loadu_si128(block.as_ptr().add(start(quarter)).cast()) };
        let lower = _mm512_inserti32x4::<1>(_mm512_zextsi128_si512(part(0)), part(1));
        *vector = _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(lower, part(2)), part(3));
    }
    transpose(tile)
}

/// The inverse of `load_tile`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn store_tile(tile: [__m512i; TILE], block: &mut [u8; LANES * LEN], offset: usize) {
    assert!(offset <= LEN - TILE);
    for (lane, vector) in transpose(tile).into_iter().enumerate() {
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
fn transpose(tile: [__m512i; TILE]) -> [__m512i; TILE] {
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
    shuffle(shuffle(shuffle(shuffle(tile))))
}
