//! The walk of eight lanes in ordinary registers, which all kernels share, and
//! the table type whose invariant lets it read without checks.
//!
//! The walk is bound by its loads and stores. So the table has a move for each byte, with no class
//! to look up, and the lanes' bytes are copied side by side into a *tile*, where they become marks:
//! stores to eight distant cache lines take a third longer. One pointer then serves lanes of any length.

use alloc::{boxed::Box, vec::Vec};
use core::array::from_fn;

pub(in crate::scan) const LANES: usize = 8;
/// The length of a lane is a multiple of this.
pub(in crate::scan) const TILE_LEN: usize = 16;

#[repr(align(64))]
struct Tile([[u8; TILE_LEN]; LANES]);

/// A state of the lanes' table.
pub(in crate::scan) type Row = u32;

/// A move: the target row, with the mark in the low byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::scan) struct Move(u32);

impl Move {
    pub(in crate::scan) fn new(target: Row, mark: u8) -> Self {
        Self(target << 8 | u32::from(mark))
    }

    #[inline(always)]
    fn split(self) -> (Row, u8) {
        (self.0 >> 8, self.0 as u8)
    }

    /// The place in the table of the move on `byte` that follows this one.
    #[inline(always)]
    fn then(self, byte: u8) -> usize {
        (self.0 & !0xFF | u32::from(byte)) as usize
    }
}

/// Rows of 256 moves. Invariant: each move's target is one of the rows.
pub(in crate::scan) struct Moves {
    moves: Vec<Move>,
    /// Bytes have the same class if they have the same moves.
    classes: Box<[u8; 256]>,
}

impl Moves {
    /// `columns` has, for each class, a move for each of the `rows`.
    ///
    /// # Panics
    /// If the invariant does not hold.
    pub(in crate::scan) fn new(columns: &[Move], classes: Box<[u8; 256]>, rows: usize) -> Self {
        assert!(columns.iter().all(|it| (it.split().0 as usize) < rows));
        let mut moves = Vec::with_capacity(rows << 8);
        for row in 0..rows {
            let column = |&class: &u8| columns[usize::from(class) * rows + row];
            moves.extend(classes.iter().map(column));
        }
        Self { moves, classes }
    }

    /// The number of rows, and each byte's class.
    pub(super) fn shape(&self) -> (Row, &[u8; 256]) {
        ((self.moves.len() >> 8) as Row, &self.classes)
    }

    #[inline(always)]
    pub(in crate::scan) fn step(&self, state: Row, byte: u8) -> (Row, u8) {
        self.moves[Move::new(state, 0).then(byte)].split()
    }

    /// How many of `bytes` leave `state` as it is, and no mark.
    #[inline]
    pub(in crate::scan) fn run(&self, state: Row, bytes: &[u8]) -> usize {
        let stay = Move::new(state, 0);
        let row = &self.moves[stay.then(0)..][..256];
        let stays = |byte: &&u8| row[usize::from(**byte)] == stay;
        bytes.iter().take_while(stays).count()
    }

    /// Cuts `input` into lanes, steps each from its offset `from` to its end, and writes the marks.
    #[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
    #[inline(never)]
    pub(in crate::scan) fn walk(
        &self,
        input: &[u8],
        marks: &mut [u8],
        from: usize,
        states: [Row; LANES],
    ) -> [Row; LANES] {
        assert!(states.iter().all(|&state| state < self.shape().0));
        let (table, input) = (self.moves.as_slice(), input.as_chunks().0);
        let (marks, len) = (marks.as_chunks_mut().0, input.len() / LANES);
        let lanes: [_; LANES] = from_fn(|lane| &input[lane * len..][..len]);
        let mut marks = marks.chunks_exact_mut(len);
        let mut marks: [_; LANES] = from_fn(|_| &mut marks.next().unwrap_or_default()[..len]);
        // Carrying the move, and not the state, saves the compiler a copy for each byte.
        let mut moves = states.map(|state| Move::new(state, 0));
        let Tile(tile) = &mut Tile([[0; TILE_LEN]; LANES]);
        for part in from / TILE_LEN..len {
            let ahead = input.as_ptr().wrapping_add(LANES * (len + part));
            prefetch(ahead.cast());
            prefetch(ahead.wrapping_add(LANES / 2).cast());
            for lane in 0..LANES {
                tile[lane] = lanes[lane][part];
            }
            for offset in 0..TILE_LEN {
                for (bytes, last) in tile.iter_mut().zip(&mut moves) {
                    #[cfg(feature = "forbid_unsafe")]
                    let next = table[last.then(bytes[offset])];
                    #[cfg(not(feature = "forbid_unsafe"))]
                    // SAFETY: the state was checked above or is a move's target, so by the
                    // invariant it has a row.
                    let next = unsafe { *table.get_unchecked(last.then(bytes[offset])) };
                    (*last, bytes[offset]) = (next, next.split().1);
                }
            }
            for (marks, bytes) in marks.iter_mut().zip(&*tile) {
                marks[part] = *bytes;
            }
        }
        moves.map(|last| last.split().0)
    }
}

/// Asks for the next block while this one is walked: the processor does not follow short lanes.
#[inline(always)]
pub(super) fn prefetch(_address: *const u8) {
    #[cfg(all(target_arch = "x86_64", not(feature = "forbid_unsafe")))]
    #[cfg(target_feature = "sse")]
    #[allow(unsafe_code)]
    // SAFETY: the target has SSE, and a prefetch never faults, whatever the address.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T1 }>(_address.cast());
    }
}
