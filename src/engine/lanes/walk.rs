//! The lanes' inner loop, and the table type whose invariant lets it read without checks.

use alloc::{boxed::Box, vec::Vec};

pub(super) const LANES: usize = 8;

/// A state of the lanes' table.
pub(super) type Row = u32;

/// A move: the target row, with the mark in the low byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Move(u32);

impl Move {
    pub(super) fn new(target: Row, mark: u8) -> Self {
        Self(target << 8 | u32::from(mark))
    }

    #[inline(always)]
    fn split(self) -> (Row, u8) {
        (self.0 >> 8, self.0.to_le_bytes()[0])
    }
}

/// Columns of `rows` moves. Invariant: each byte's column lies within `moves`, and each move's
/// target is below `rows`.
pub(super) struct Moves {
    moves: Vec<Move>,
    column_of: Box<[u32; 256]>,
    rows: Row,
}

impl Moves {
    /// # Panics
    /// If the invariant does not hold.
    pub(super) fn new(moves: Vec<Move>, column_of: Box<[u32; 256]>, rows: Row) -> Self {
        assert!(rows <= Row::MAX >> 8);
        assert!(moves.iter().all(|entry| entry.split().0 < rows));
        assert!(
            column_of
                .iter()
                .all(|&column| u64::from(column) + u64::from(rows) <= moves.len() as u64)
        );
        Self {
            moves,
            column_of,
            rows,
        }
    }

    #[allow(dead_code, reason = "only x86-64 has a use for it")]
    pub(super) fn rows(&self) -> Row {
        self.rows
    }

    /// Each byte's class, and a byte of each class.
    #[allow(dead_code, reason = "only x86-64 has a use for it")]
    #[allow(clippy::cast_possible_truncation)]
    pub(super) fn classes(&self) -> ([u8; 256], Vec<u8>) {
        let classes = self.column_of.map(|column| (column / self.rows) as u8);
        let mut examples = alloc::vec![0; self.moves.len() / self.rows as usize];
        for (&class, byte) in classes.iter().zip(0..=255) {
            examples[usize::from(class)] = byte;
        }
        (classes, examples)
    }

    #[inline(always)]
    pub(super) fn step(&self, state: Row, byte: u8) -> (Row, u8) {
        self.moves[(self.column_of[usize::from(byte)] + state) as usize].split()
    }

    /// How many of `bytes` leave `state` as it is, and no mark.
    #[inline]
    pub(super) fn run(&self, state: Row, bytes: &[u8]) -> usize {
        let (moves, stay) = (&self.moves[state as usize..], Move::new(state, 0));
        bytes
            .iter()
            .take_while(|&&byte| moves[self.column_of[usize::from(byte)] as usize] == stay)
            .count()
    }

    /// Steps each lane of `LEN` bytes from its offset `from` to its end, and writes the marks.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[allow(unsafe_code)]
    #[inline(never)]
    pub(super) fn walk<const LEN: usize>(
        &self,
        input: &[u8],
        marks: &mut [u8],
        from: usize,
        states: [Row; LANES],
    ) -> [Row; LANES] {
        assert!(input.len() == LANES * LEN && marks.len() == LANES * LEN);
        assert!(states.iter().all(|&state| state < self.rows));
        let columns = self
            .column_of
            .map(|column| self.moves.as_ptr().wrapping_add(column as usize));
        let (input, marks) = (input.as_ptr(), marks.as_mut_ptr());
        // Carrying the move, and not the state, saves the compiler a copy for each byte.
        let mut moves = states.map(|state| Move::new(state, 0));
        for offset in from..LEN {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            super::x86::prefetch(input.wrapping_add(LANES * (LEN + offset)));
            for (lane, last) in moves.iter_mut().enumerate() {
                let at = lane * LEN + offset;
                // SAFETY: `at` is below `LANES * LEN`, the length of both slices. The state was
                // checked above or is a move's target, so by the invariant it is within its column.
                unsafe {
                    *last = *columns[usize::from(*input.add(at))].add(last.split().0 as usize);
                    *marks.add(at) = last.split().1;
                }
            }
        }
        moves.map(|last| last.split().0)
    }

    /// Steps each lane of `LEN` bytes from its offset `from` to its end, and writes the marks.
    #[cfg(feature = "forbid_unsafe")]
    #[inline(never)]
    pub(super) fn walk<const LEN: usize>(
        &self,
        input: &[u8],
        marks: &mut [u8],
        from: usize,
        mut states: [Row; LANES],
    ) -> [Row; LANES] {
        assert!(input.len() == LANES * LEN && marks.len() == LANES * LEN);
        debug_assert!(states.iter().all(|&state| state < self.rows));
        for offset in from..LEN {
            for (lane, state) in states.iter_mut().enumerate() {
                let at = lane * LEN + offset;
                (*state, marks[at]) = self.step(*state, input[at]);
            }
        }
        states
    }
}
