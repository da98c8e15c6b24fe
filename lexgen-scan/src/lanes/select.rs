//! Chooses the modes and states that get rows in the lanes' table.
//!
//! A state gets a row for each mode that reaches it, since the mode decides where it restarts.

use alloc::vec::Vec;
use core::num::NonZeroU16;

use lexgen_abi::{ModeRule, Side, row::DEAD};

use crate::kernel::Row;
use crate::lane_table::Section;
use crate::tables::{State, Tables};

/// The lanes do not follow changes of mode into more modes than this.
const MAX_MODES: usize = 8;

pub(super) struct Selection<'t> {
    pub(super) tables: &'t Tables<'t>,
    /// By section.
    pub(super) modes: Vec<u32>,
    /// The states, nearest to a start first.
    pub(super) states: Vec<(Section, State)>,
    /// By section, then by the state's index as far as any is selected.
    rows: Vec<Vec<Option<NonZeroU16>>>,
}

impl<'t> Selection<'t> {
    /// `home` and the modes that rules lead to, with no states yet.
    pub(super) fn new(tables: &'t Tables, home: u32) -> Self {
        let mut modes = alloc::vec![home];
        for &ModeRule { expected: mode, .. } in tables.mode_rules {
            if modes.len() < MAX_MODES && !modes.contains(&mode) {
                modes.push(mode);
            }
        }
        Self {
            tables,
            rows: alloc::vec![Vec::new(); modes.len()],
            modes,
            states: Vec::new(),
        }
    }

    pub(super) fn sections(&self) -> impl Iterator<Item = Section> + use<> {
        (0..self.modes.len()).map(Section)
    }

    pub(super) fn row_count(&self) -> usize {
        2 * self.modes.len() + self.states.len()
    }

    /// A mode's start states, without that for the start of the text, which the lanes never read.
    pub(super) fn starts(&self, section: Section) -> &'t [State] {
        &self.tables.starts[self.modes[section.0] as usize * Side::ALL.len()..][1..Side::ALL.len()]
    }

    #[inline(never)]
    pub(super) fn row(&self, section: Section, state: State) -> Row {
        let row = self.rows[section.0].get(self.tables.index(state)).copied();
        row.flatten().map_or(section.lost(), |row| row.get().into())
    }

    /// Adds the states that `classes` reach, a mode at a time, until there are `most` rows.
    pub(super) fn spread(&mut self, classes: &[u8], most: usize) {
        for section in self.sections() {
            for &start in self.starts(section) {
                self.add(section, start, most);
            }
            let mut done = 0;
            while let Some(&(owner, state)) = self.states.get(done) {
                for &class in classes.iter().take_while(|_| owner == section) {
                    self.add(section, self.tables.step_class(state, class), most);
                }
                done += 1;
            }
        }
    }

    #[inline(never)]
    fn add(&mut self, section: Section, state: State, most: usize) {
        let row = self.row_count();
        if state != DEAD && row < most && self.row(section, state) == section.lost() {
            let (rows, index) = (&mut self.rows[section.0], self.tables.index(state));
            rows.resize(rows.len().max(index + 1), None);
            rows[index] = NonZeroU16::new(row as u16);
            self.states.push((section, state));
        }
    }

    /// Keeps the first `len` states.
    pub(super) fn truncate(&mut self, len: usize) {
        for (section, state) in self.states.drain(len..) {
            self.rows[section.0][self.tables.index(state)] = None;
        }
    }
}
