//! The walk of eight lanes in ordinary registers, which all kernels share, and
//! the table type whose invariant lets it read without checks.

use alloc::{boxed::Box, vec::Vec};

pub(in crate::scan) const LANES: usize = 8;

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
        (self.0 >> 8, self.0.to_le_bytes()[0])
    }
}

/// Columns of `rows` moves. Invariant: each byte's column lies within `moves`, and each move's
/// target is below `rows`.
pub(in crate::scan) struct Moves {
    moves: Vec<Move>,
    column_of: Box<[u32; 256]>,
    rows: Row,
}

impl Moves {
    /// # Panics
    /// If the invariant does not hold.
    pub(in crate::scan) fn new(moves: Vec<Move>, column_of: Box<[u32; 256]>, rows: Row) -> Self {
        assert!(rows <= Row::MAX >> 8);
        assert!(moves.iter().all(|entry| entry.split().0 < rows));
        let last_column = column_of.iter().max().map_or(0, |&at| u64::from(at));
        assert!(last_column + u64::from(rows) <= moves.len() as u64);
        Self {
            moves,
            column_of,
            rows,
        }
    }

    /// The number of rows, and the number of each byte's column.
    #[allow(dead_code, reason = "only a vector walk has a use for it")]
    pub(super) fn shape(&self) -> (Row, [u8; 256]) {
        (self.rows, self.column_of.map(|at| (at / self.rows) as u8))
    }

    #[inline(always)]
    pub(in crate::scan) fn step(&self, state: Row, byte: u8) -> (Row, u8) {
        self.moves[(self.column_of[usize::from(byte)] + state) as usize].split()
    }

    /// How many of `bytes` leave `state` as it is, and no mark.
    #[inline]
    pub(in crate::scan) fn run(&self, state: Row, bytes: &[u8]) -> usize {
        let (moves, stay) = (&self.moves[state as usize..], Move::new(state, 0));
        let stays = |byte: &&u8| moves[self.column_of[usize::from(**byte)] as usize] == stay;
        bytes.iter().take_while(stays).count()
    }

    /// Steps each lane of `LEN` bytes from its offset `from` to its end, and writes the marks.
    #[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
    #[inline(never)]
    pub(in crate::scan) fn walk<const LEN: usize>(
        &self,
        input: &[u8],
        marks: &mut [u8],
        from: usize,
        states: [Row; LANES],
    ) -> [Row; LANES] {
        assert!(input.len() == LANES * LEN && marks.len() == LANES * LEN);
        assert!(states.iter().all(|&state| state < self.rows));
        #[cfg(not(feature = "forbid_unsafe"))]
        let columns = (self.column_of).map(|at| self.moves.as_ptr().wrapping_add(at as usize));
        // Carrying the move, and not the state, saves the compiler a copy for each byte.
        let mut moves = states.map(|state| Move::new(state, 0));
        for offset in from..LEN {
            prefetch(input.as_ptr().wrapping_add(LANES * (LEN + offset)));
            for (lane, last) in moves.iter_mut().enumerate() {
                let (at, state) = (lane * LEN + offset, last.split().0 as usize);
                #[cfg(feature = "forbid_unsafe")]
                let next = self.moves[self.column_of[usize::from(input[at])] as usize + state];
                #[cfg(not(feature = "forbid_unsafe"))]
                // SAFETY: the state was checked above or is a move's target, so by the invariant
                // it is within its column.
                let next = unsafe { *columns[usize::from(input[at])].add(state) };
                (*last, marks[at]) = (next, next.split().1);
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
