//! The lanes' table, in which a scan never stops.
//!
//! Where a state has no move, the table makes the start state's move instead, and gives a *mark*:
//! the code of the token that just ended, or `UNSURE` if the state did not accept. If the token's
//! rule changes the mode, the start state is that of the mode expected.

use alloc::{boxed::Box, vec::Vec};

use super::kernel::{Moves, Row, VectorWalk, mark};

/// A mode's place among those that a table follows. Rows begin with two for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Section(pub(super) usize);

impl Section {
    /// The state before a token's first byte.
    pub(super) const fn entry(self) -> Row {
        2 * self.0 as Row
    }

    /// The state after an error, or a move to a state that did not fit. It marks `UNSURE` next.
    pub(super) fn lost(self) -> Row {
        self.entry() + 1
    }
}

/// The state before a token's first byte, in the mode that the table was built for.
pub(super) const ENTRY: Row = Section(0).entry();

/// Its arrays are on the heap, since an unoptimised build copies the whole through several frames.
pub(super) struct LaneTable {
    pub(super) moves: Moves,
    /// The same moves, for vector registers, if they fit; and the name of the kernel that made them.
    pub(super) vector: Option<(&'static str, Box<dyn VectorWalk>)>,
    /// States inside a string that the same byte opens and closes, and the entries of other modes.
    pub(super) quoted: Vec<Row>,
    /// Whether it has states of Unicode classes for which there is no direct code.
    pub(super) decodes: bool,
    /// By section.
    pub(super) modes: Vec<u32>,
    /// By mark.
    pub(super) after: Vec<After>,
}

/// The mode in which the walk goes on after some mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum After {
    /// The mark is never given.
    Never,
    Mode(u32),
    /// Several modes give the mark.
    Unknown,
}

impl LaneTable {
    /// The state before a token's first byte, if the table has `mode`.
    pub(super) fn entry(&self, mode: u32) -> Option<Row> {
        let section = self.modes.iter().position(|&known| known == mode)?;
        Some(Section(section).entry())
    }

    #[inline]
    pub(super) fn after(&self, mark: u8) -> After {
        self.after[usize::from(mark)]
    }

    /// Whether two walks that give these marks at one place are the same from there on.
    #[inline]
    pub(super) fn converge(&self, one: u8, other: u8) -> bool {
        one != mark::NONE
            && matches!(self.after(one), After::Mode(_))
            && self.after(one) == self.after(other)
    }
}
