//! Chooses the modes and states that get rows in the lanes' table.
//!
//! A state gets a row for each mode that reaches it, since the mode decides where it restarts.
//! Rows begin with two for each mode: its entry and its lost state.
#![allow(clippy::cast_possible_truncation)]

use alloc::vec::Vec;

use super::walk::Row;
use crate::engine::tables::{DEAD, State, Tables};

/// The lanes do not follow changes of mode into more modes than this.
const MAX_MODES: usize = 8;

/// A mode's place in a [`Selection`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Part(pub(super) usize);

impl Part {
    /// The state before a token's first byte.
    pub(super) const fn entry(self) -> Row {
        2 * self.0 as Row
    }

    /// The state after an error, or a move to a state that did not fit. It marks `UNSURE` next.
    pub(super) fn lost(self) -> Row {
        self.entry() + 1
    }
}

pub(super) struct Selection {
    /// By part.
    pub(super) modes: Vec<u32>,
    /// The states, nearest to a start first.
    pub(super) states: Vec<(Part, State)>,
    /// By part, then by state as far as any is selected.
    rows: Vec<Vec<Option<Row>>>,
}

impl Selection {
    /// `home` and the modes that rules lead to, with no states yet.
    pub(super) fn new(tables: &Tables, home: u32) -> Self {
        let mut modes = alloc::vec![home];
        for &[_, mode] in tables.turns {
            if modes.len() < MAX_MODES && !modes.contains(&mode) {
                modes.push(mode);
            }
        }
        Self {
            rows: alloc::vec![Vec::new(); modes.len()],
            modes,
            states: Vec::new(),
        }
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = Part> + use<> {
        (0..self.modes.len()).map(Part)
    }

    pub(super) fn row_count(&self) -> usize {
        2 * self.modes.len() + self.states.len()
    }

    /// A mode's start states, without that for the start of the text, which the lanes never read.
    pub(super) fn starts<'t>(&self, tables: &'t Tables, part: Part) -> &'t [State] {
        &tables.starts_of(self.modes[part.0])[1..]
    }

    pub(super) fn row(&self, part: Part, state: State) -> Row {
        self.rows[part.0]
            .get(state as usize)
            .copied()
            .flatten()
            .unwrap_or(part.lost())
    }

    /// Adds the states that `classes` reach, a mode at a time, until there are `most` rows.
    pub(super) fn spread(&mut self, tables: &Tables, classes: &[u8], most: usize) {
        for part in self.parts() {
            for &start in self.starts(tables, part) {
                self.add(part, start, most);
            }
            let mut done = 0;
            while let Some(&(owner, state)) = self.states.get(done) {
                for &class in classes.iter().take_while(|_| owner == part) {
                    self.add(part, tables.step_class(state, class), most);
                }
                done += 1;
            }
        }
    }

    fn add(&mut self, part: Part, state: State, most: usize) {
        let row = self.row_count();
        if state != DEAD && row < most && self.row(part, state) == part.lost() {
            let rows = &mut self.rows[part.0];
            rows.resize(rows.len().max(state as usize + 1), None);
            rows[state as usize] = Some(row as Row);
            self.states.push((part, state));
        }
    }

    /// Keeps the first `len` states.
    pub(super) fn truncate(&mut self, len: usize) {
        for (part, state) in self.states.drain(len..) {
            self.rows[part.0][state as usize] = None;
        }
    }
}
