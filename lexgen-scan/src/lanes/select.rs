//! Chooses the modes and states that get rows in the lanes' table.
//!
//! A state gets a row for each mode that reaches it, since the mode decides where it restarts.

use alloc::vec::Vec;

use lexgen_abi::{ModeRule, Side, row::DEAD};

use crate::kernel::{Columns, Row};
use crate::lane_table::Section;
use crate::tables::{State, Tables};

/// The lanes do not follow changes of mode into more modes than this.
const MAX_MODES: usize = 8;

/// A bit for each side that may be behind a token, but for `Side::Nothing`.
pub(super) type Context = u8;
pub(super) const ANY_CONTEXT: Context = 0b1111;

/// A class of bytes.
#[derive(Clone, Copy)]
pub(super) struct Class {
    /// The sides that its bytes are. None if it has no bytes.
    pub(super) context: Context,
    has_ascii: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Selected {
    pub(super) section: Section,
    pub(super) state: State,
    /// Going by the bytes that lead to it.
    pub(super) context: Context,
}

pub(super) struct Selection<'t> {
    pub(super) tables: &'t Tables<'t>,
    /// By section.
    pub(super) modes: Vec<u32>,
    classes: [Class; 256],
    class_count: usize,
    /// The states, nearest to a start first.
    pub(super) states: Vec<Selected>,
    /// By the state's index as far as any is selected, then by section: its place in `states`. It is
    /// not selected if that is past their end.
    places: Vec<u32>,
}

impl<'t> Selection<'t> {
    /// `home` and the modes that rules lead to, with no states yet.
    pub(super) fn new(tables: &'t Tables, home: u32) -> Self {
        let mut modes = alloc::vec![home];
        for &ModeRule { expected: mode, .. } in tables.mode_rules {
            if modes.len() < MAX_MODES && position(&modes, mode).is_none() {
                modes.push(mode);
            }
        }
        let (context, has_ascii) = (0, false);
        let (mut classes, mut class_count) = ([Class { context, has_ascii }; 256], 0);
        for (byte, &class) in tables.classes.iter().enumerate() {
            class_count = class_count.max(usize::from(class) + 1);
            let class = &mut classes[usize::from(class)];
            class.context |= 1 << (Side::of(byte as u8) as u8 - 1);
            class.has_ascii |= byte < 0x80;
        }
        Self {
            tables,
            modes,
            classes,
            class_count,
            states: Vec::new(),
            places: Vec::new(),
        }
    }

    /// By class.
    pub(super) fn classes(&self) -> &[Class] {
        &self.classes[..self.class_count]
    }

    pub(super) fn sections(&self) -> impl Iterator<Item = Section> + use<> {
        (0..self.modes.len()).map(Section)
    }

    pub(super) fn section_of(&self, mode: u32) -> Option<Section> {
        position(&self.modes, mode).map(Section)
    }

    pub(super) fn row_count(&self) -> usize {
        2 * self.modes.len() + self.states.len()
    }

    /// A mode's start states, without that for the start of the text, which the lanes never read.
    #[inline(never)]
    pub(super) fn starts(&self, section: Section) -> &'t [State] {
        &self.tables.starts[self.modes[section.0] as usize * Side::ALL.len()..][1..Side::ALL.len()]
    }

    /// Where `places` has a state.
    #[inline(never)]
    fn key(&self, section: Section, state: State) -> usize {
        self.tables.index(state) * self.modes.len() + section.0
    }

    #[inline(never)]
    pub(super) fn row(&self, section: Section, state: State) -> Row {
        match self.places.get(self.key(section, state)) {
            Some(&place) if (place as usize) < self.states.len() => {
                2 * self.modes.len() as Row + place
            }
            _ => section.lost(),
        }
    }

    /// Adds the states that the bytes of `columns` reach, a mode at a time, until there are `most` rows.
    #[inline(never)]
    pub(super) fn spread(&mut self, columns: Columns, most: usize) {
        for section in self.sections() {
            for &start in self.starts(section) {
                self.add(section, start, 0, most);
            }
            let mut done = 0;
            while let Some(&from) = self.states.get(done) {
                for class in (0..self.class_count).take_while(|_| from.section == section) {
                    let Class { context, has_ascii } = self.classes[class];
                    if has_ascii || (columns == Columns::All && context != 0) {
                        let target = self.tables.step_class(from.state, class as u8);
                        self.add(section, target, context, most);
                    }
                }
                done += 1;
            }
        }
    }

    #[inline(never)]
    fn add(&mut self, section: Section, state: State, context: Context, most: usize) {
        let key = self.key(section, state);
        while self.places.len() <= key {
            self.places.push(u32::MAX);
        }
        if let Some(selected) = self.states.get_mut(self.places[key] as usize) {
            selected.context |= context;
        } else if state != DEAD && self.row_count() < most {
            self.places[key] = self.states.len() as u32;
            self.states.push(Selected {
                section,
                state,
                context,
            });
        }
    }
}

#[inline(never)]
fn position(modes: &[u32], mode: u32) -> Option<usize> {
    modes.iter().position(|&it| it == mode)
}
