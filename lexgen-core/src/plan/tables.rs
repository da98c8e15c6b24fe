//! Writes the rows in the format that the run time's `Tables` reads, which [`row`] describes.

use std::ops::Range;

use lexgen_abi::{Closer, ModeRule, row};

use super::overrun;
use super::rows::{DEAD, Row, Rows};
use crate::collect::Collect;
use crate::sort::sort_unique;

/// The data in the run time's `Tables`, which describes each field.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct TableData {
    pub classes: [u8; 256],
    pub header: usize,
    pub stride: usize,
    pub cells: Vec<u8>,
    pub wide: bool,
    pub starts: Vec<u32>,
    pub memo_slots: usize,
    pub text: bool,
    pub skip_bom: bool,
    pub mark_codes: Vec<u32>,
    pub placeholders: [char; 3],
    pub use_lanes: bool,
    pub mode_rules: Vec<ModeRule>,
    /// `None` for the run time's default.
    pub mode_depth: Option<usize>,
    pub final_modes: Vec<u32>,
    pub closers: Vec<Closer>,
    pub first_closer: u32,
    pub closer_data: Vec<u8>,
}

/// Where each row's cells go.
#[derive(Debug)]
pub(crate) struct Packing {
    /// By byte: its column.
    pub classes: [u8; 256],
    /// The class in each column before the header, and in each after it.
    sides: [Vec<usize>; 2],
    pub stride: usize,
    /// By row: its number at run time, and the columns that it has.
    places: Vec<(u32, Range<usize>)>,
    pub wide: bool,
}

impl Packing {
    pub fn new(rows: &Rows, text: bool) -> Self {
        let side_of = |byte: u8| usize::from(text && !(0x80..0xC0).contains(&byte));
        let mut sides = [Vec::new(), Vec::new()];
        for byte in 0..=255 {
            sides[side_of(byte)].push(usize::from(rows.classes[usize::from(byte)]));
        }
        for side in &mut sides {
            sort_unique(side);
        }
        // Thirteen bytes are never in text, and share a class. That leaves room for the header.
        let header = sides[0].len();
        let after = header + row::HEADER_CELLS;
        let classes = std::array::from_fn(|byte| {
            let side = side_of(byte as u8);
            let index = sides[side].partition_point(|&it| it < rows.classes[byte].into());
            (side * after + index) as u8
        });

        let width = after + sides[1].len();
        let mut columns: Vec<Range<usize>> = (0..rows.len() as Row)
            .map(|state| {
                let moves = rows.moves(state);
                let is_live = |side: &Vec<usize>| side.iter().any(|&class| moves[class] != DEAD);
                match sides.each_ref().map(is_live) {
                    _ if !text || state == DEAD || state as usize >= rows.lookaheads.start => {
                        0..width
                    }
                    // Inside a character; unless it takes the rest of one without decoding it.
                    [true, false] if !rows.info[state as usize].absorbs_continuations => 0..after,
                    [true, _] => 0..width,
                    [false, _] => header..width,
                }
            })
            .collect_vec();
        // lexgen-logos lets a scan start anywhere.
        for &start in rows.starts.as_flattened() {
            columns[start as usize] = 0..width;
        }

        // The closest packing whose numbers fit two bytes.
        let cells: usize = columns.iter().map(Range::len).sum();
        let most = usize::from(u16::MAX);
        let highest_code = rows.info.iter().map(|info| info.code as usize).max();
        let wide = rows.len().max(highest_code.unwrap_or(0)) > most;
        let mut stride = if wide {
            width
        } else {
            cells.div_ceil(most).min(width)
        };
        loop {
            let mut free = 0_usize;
            let place = |columns: &Range<usize>| {
                let number = (free - columns.start.min(free)).div_ceil(stride);
                free = number * stride + columns.end;
                (number as u32, columns.clone())
            };
            let places = columns.iter().map(place).collect_vec();
            if wide || places.last().is_some_and(|it| it.0 as usize <= most) {
                return Self {
                    classes,
                    sides,
                    stride,
                    places,
                    wide,
                };
            }
            stride = (stride + stride.div_ceil(4)).min(width);
        }
    }

    pub fn header(&self) -> usize {
        self.sides[0].len()
    }

    /// What the run time calls `state`.
    pub fn number(&self, state: Row) -> u32 {
        self.places[state as usize].0
    }

    /// The cells, and the slots for two sets of the memo's states.
    pub(super) fn encode(&self, rows: &Rows) -> (Vec<u8>, usize) {
        let targets = overrun::distinct_targets(rows);
        let mut unbounded = overrun::unbounded(rows, &targets);
        let (states, _) = rows.breadth_first(rows.starts.as_flattened());
        // The memo is needed only where a scan with a match in hand can run on without bound.
        if !(states.iter()).any(|&state| unbounded[state as usize] && rows.may_accept(state)) {
            unbounded.clear();
        }
        let memo_states = states.iter().filter(|&&state| unbounded[state as usize]);

        let cell_size = if self.wide { 4 } else { 2 };
        let (header, mut cells) = (self.header(), Vec::new());
        let after = header + row::HEADER_CELLS;
        for (index, (number, columns)) in self.places.iter().enumerate() {
            let first = *number as usize * self.stride;
            cells.resize((first + columns.end) * cell_size, 0);
            // Plain indexing, since the macro runs unoptimised.
            let (bytes, moves) = (&mut cells[first * cell_size..], rows.moves(index as Row));
            let mut write = |column: usize, value: u32| {
                let at = column * cell_size;
                (bytes[at], bytes[at + 1]) = (value as u8, (value >> 8) as u8);
                if self.wide {
                    (bytes[at + 2], bytes[at + 3]) = ((value >> 16) as u8, (value >> 24) as u8);
                }
            };
            for (classes, mut column) in self.sides.iter().zip([0, after]) {
                for &class in classes {
                    if moves[class] != DEAD {
                        write(column, self.number(moves[class]));
                    }
                    column += 1;
                }
            }
            // A look-ahead must read on, if only to learn whether the input ends, even with no move.
            let is_open = match rows.info[index].absorbs_continuations {
                // Text ends between characters, so a continuation byte cannot come next.
                true => self.sides[1].iter().any(|&class| moves[class] != DEAD),
                false => !targets[index].is_empty() || rows.lookaheads.contains(&index),
            };
            let flags = [
                (is_open, row::OPEN),
                (unbounded[index], row::UNBOUNDED),
                (columns.start == header, row::NO_MOVES_BEFORE),
                (columns.end == after, row::NO_MOVES_AFTER),
            ];
            let flags = flags.iter().map(|&(is_set, flag)| u32::from(is_set) * flag);
            write(header + row::ACCEPT, rows.info[index].code);
            write(
                header + row::LOOKAHEAD,
                self.number(rows.info[index].lookahead),
            );
            write(header + row::FLAGS, flags.sum());
            write(header + row::INDEX, index as u32);
        }
        (cells, 2 * memo_states.count())
    }
}
