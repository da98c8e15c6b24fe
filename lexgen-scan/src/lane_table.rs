//! The lanes' table, in which a scan never stops.
//!
//! Where a state has no move, the table makes the start state's move instead, and gives a *mark*:
//! the code of the token that just ended, or `UNSURE` if the state did not accept. If the token's
//! rule changes the mode, the start state is that of the mode expected.

use alloc::{boxed::Box, vec::Vec};

use crate::kernel::{Moves, Row, VectorWalk, mark};

/// A mode's place among those that a table follows. Rows begin with two for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Section(pub(super) usize);

impl Section {
    /// The state before a token's first byte.
    pub(crate) const fn entry(self) -> Row {
        2 * self.0 as Row
    }

    /// The state after an error, or a move to a state that did not fit. It marks `UNSURE` next.
    pub(crate) fn lost(self) -> Row {
        self.entry() + 1
    }
}

/// The state before a token's first byte, in the mode that the table was built for.
pub(crate) const ENTRY: Row = Section(0).entry();

/// Its arrays are on the heap, since an unoptimised build copies the whole through several frames.
pub(crate) struct LaneTable {
    pub(crate) moves: Moves,
    /// The same moves, for vector registers, if they fit; and the name of the kernel that made them.
    pub(crate) vector: Option<(&'static str, Box<dyn VectorWalk>)>,
    /// States inside a string that the same byte opens and closes, and the entries of other modes.
    pub(crate) quoted: Vec<Row>,
    /// Whether it has states of Unicode classes for which there is no direct code.
    pub(crate) decodes: bool,
    /// By section.
    pub(crate) modes: Vec<u32>,
    /// By mark.
    pub(crate) after: Vec<After>,
}

/// The mode in which the walk goes on after some mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum After {
    /// The mark is never given.
    Never,
    Mode(u32),
    /// Several modes give the mark.
    Unknown,
}

impl LaneTable {
    /// The state before a token's first byte, if the table has `mode`.
    pub(crate) fn entry(&self, mode: u32) -> Option<Row> {
        let section = self.modes.iter().position(|&known| known == mode)?;
        Some(Section(section).entry())
    }

    #[inline]
    pub(crate) fn after(&self, mark: u8) -> After {
        self.after[usize::from(mark)]
    }

    /// Whether two walks that give these marks at one place are the same from there on.
    #[inline]
    pub(crate) fn converge(&self, one: u8, other: u8) -> bool {
        one != mark::NONE
            && matches!(self.after(one), After::Mode(_))
            && self.after(one) == self.after(other)
    }
}
