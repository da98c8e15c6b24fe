//! The walk of eight lanes in ordinary registers, which all kernels share, and
//! the table type whose invariant lets it read without checks.
//!
//! The walk is bound by its loads and stores. So the table has a move for each byte, with no class
//! to look up, and the lanes' bytes are copied side by side into a *tile*, where they become marks:
//! stores to eight distant cache lines take a third longer. One pointer then serves lanes of any length.

use alloc::vec::Vec;
use core::array::from_fn;

pub(crate) const LANES: usize = 8;
/// The length of a lane is a multiple of this.
pub(crate) const TILE_LEN: usize = 16;

#[repr(align(64))]
struct Tile([[u8; TILE_LEN]; LANES]);

/// A state of the lanes' table.
pub(crate) type Row = u32;

/// A move: the target row, with the mark in the low byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Move(u32);

impl Move {
    pub(crate) fn new(target: Row, mark: u8) -> Self {
        Self(target << 8 | u32::from(mark))
    }

    #[inline(always)]
    fn split(self) -> (Row, u8) {
        (self.0 >> 8, self.0 as u8)
    }
}

/// Which bytes have moves of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Columns {
    /// The last of them, DEL, also stands for all that are not ASCII. That halves the table.
    Ascii,
    All,
}

impl Columns {
    #[inline(always)]
    pub(crate) const fn last(self) -> u8 {
        match self {
            Self::Ascii => 0x7F,
            Self::All => 0xFF,
        }
    }

    #[inline(always)]
    pub(crate) const fn count(self) -> usize {
        self.last() as usize + 1
    }
}

/// Rows of moves. Invariant: each move's target is one of the rows.
pub(crate) struct Moves {
    moves: Vec<Move>,
    columns: Columns,
}

impl Moves {
    /// # Panics
    /// If the invariant does not hold.
    pub(crate) fn new(moves: Vec<Move>, columns: Columns) -> Self {
        let table = Self { moves, columns };
        let rows = table.rows();
        assert!(table.moves.iter().all(|it| it.split().0 < rows));
        table
    }

    pub(super) fn rows(&self) -> Row {
        (self.moves.len() / self.columns.count()) as Row
    }

    /// `step`, small rather than fast, for what builds tables.
    #[inline(never)]
    pub(crate) fn look_up(&self, state: Row, byte: u8) -> (Row, u8) {
        self.step(state, byte)
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: Row, byte: u8) -> (Row, u8) {
        let shift = self.columns.count().trailing_zeros();
        let column = usize::from(byte.min(self.columns.last()));
        self.moves[((state as usize) << shift) + column].split()
    }

    /// How many of `bytes` leave `state` as it is, and no mark.
    #[inline]
    pub(crate) fn run(&self, state: Row, bytes: &[u8]) -> usize {
        let stays = |byte: &&u8| self.step(state, **byte) == (state, 0);
        bytes.iter().take_while(stays).count()
    }

    /// Cuts `input` into lanes, steps each from its offset `from` to its end, and writes the marks.
    ///
    /// A move with a byte in the place of its mark is where the next move lies, in 256ths of a row.
    /// On x86-64 a step is then three instructions.
    #[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
    #[inline(never)]
    pub(crate) fn walk(
        &self,
        input: &[u8],
        marks: &mut [u8],
        from: usize,
        states: [Row; LANES],
    ) -> [Row; LANES] {
        assert!(states.iter().all(|&it| it < self.rows()));
        let (table, input) = (self.moves.as_slice(), input.as_chunks::<TILE_LEN>().0);
        let (mut rest, len) = (marks.as_chunks_mut().0, input.len() / LANES);
        let mut unread = input;
        let lanes: [_; LANES] = from_fn(|_| unread.split_off(..len).expect("there are so many"));
        let mut marks: [_; LANES] = from_fn(|_| rest.split_off_mut(..len).expect("a mark a byte"));
        // A column of a row of 128 is doubled, to count in 256ths of the row. If the compiler saw
        // how these follow from `columns`, it would fill the tile byte by byte.
        let doubling = 0_u8.wrapping_sub((self.columns == Columns::Ascii).into());
        let [last_column, doubling] = core::hint::black_box([self.columns.last(), doubling]);
        // Carrying the move, and not the state, saves the compiler a copy for each byte.
        let mut moves = states.map(|state| Move::new(state, 0));
        let Tile(tile) = &mut Tile([[0; TILE_LEN]; LANES]);
        for part in from / TILE_LEN..len {
            let ahead = input.as_ptr().wrapping_add(LANES * (len + part));
            prefetch(ahead.cast());
            prefetch(ahead.wrapping_add(LANES / 2).cast());
            for lane in 0..LANES {
                for (place, byte) in tile[lane].iter_mut().zip(lanes[lane][part]) {
                    *place = byte.min(last_column) + (byte.min(last_column) & doubling);
                }
            }
            let mut walk_tile = core::convert::identity(
                #[inline(always)]
                |spacing: usize| {
                    for offset in 0..TILE_LEN {
                        for (bytes, last) in tile.iter_mut().zip(&mut moves) {
                            let place = (last.0 & !0xFF | u32::from(bytes[offset])) as usize;
                            #[cfg(feature = "forbid_unsafe")]
                            let next = table[place / spacing];
                            #[cfg(not(feature = "forbid_unsafe"))]
                            // SAFETY: this is `table[place / spacing]`, since the tile was just filled with
                            // multiples of `spacing`. The state was checked above or is a move's target, so
                            // by the invariant it has a row.
                            let next = unsafe {
                                *table
                                    .as_ptr()
                                    .byte_add(place * (size_of::<Move>() / spacing))
                            };
                            (*last, bytes[offset]) = (next, next.split().1);
                        }
                    }
                },
            );
            match self.columns {
                Columns::Ascii => walk_tile(2),
                Columns::All => walk_tile(1),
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
