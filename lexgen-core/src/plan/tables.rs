//! Writes the rows in the format that the run time's `Tables` reads.

use super::rows::{DEAD, Row, Rows};
use super::{code, overrun};

const OPEN: u32 = 1;
const PERILOUS: u32 = 2;

/// The fields of the run time's `Tables` that describe the automaton.
#[derive(Clone, Debug)]
pub struct TableData {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// How many moves a row has.
    pub class_count: usize,
    /// Each row's moves, code, probe and flags, as little-endian cells.
    pub cells: Vec<u8>,
    /// Whether a cell has four bytes rather than two.
    pub wide: bool,
    /// Five start states for each mode.
    pub starts: Vec<u32>,
    /// Room for two copies of the guard's states; 0 if the rules need no guard.
    pub guard_slots: usize,
}

impl TableData {
    pub(super) fn new(rows: &Rows) -> Self {
        let targets = overrun::distinct_targets(rows);
        let mut perilous = overrun::perilous(rows, &targets);
        let (states, _) = rows.breadth_first(rows.starts.as_flattened());
        let needs_guard = states.iter().any(|&state| {
            let info = rows.info[state as usize];
            perilous[state as usize] && (info.code != code::NONE || info.probe != DEAD)
        });
        if !needs_guard {
            perilous.fill(false);
        }
        let guard_slots = 2 * states
            .iter()
            .filter(|&&state| perilous[state as usize])
            .count();

        // A probe must read on, if only to learn whether the input ends, even with no live move.
        let mut open: Vec<bool> = targets.iter().map(|targets| !targets.is_empty()).collect();
        open[rows.probes.clone()].fill(true);

        let largest = rows
            .info
            .iter()
            .map(|info| info.code)
            .fold(rows.len() as u32, u32::max);
        let wide = largest > u16::MAX.into();
        let cell_size = if wide { 4 } else { 2 };
        let mut cells = vec![0; rows.len() * (rows.class_count + 3) * cell_size];
        let (bytes, mut at) = (cells.as_mut_slice(), 0);
        let mut write = |values: &[u32]| {
            for &value in values {
                bytes[at] = value as u8;
                bytes[at + 1] = (value >> 8) as u8;
                if wide {
                    bytes[at + 2] = (value >> 16) as u8;
                    bytes[at + 3] = (value >> 24) as u8;
                }
                at += cell_size;
            }
        };
        for (row, info) in rows.info.iter().enumerate() {
            let flags = (u32::from(open[row]) * OPEN) | (u32::from(perilous[row]) * PERILOUS);
            write(rows.moves(row as Row));
            write(&[info.code, info.probe, flags]);
        }
        let starts = rows.starts.as_flattened().to_vec();
        Self {
            classes: rows.classes,
            class_count: rows.class_count,
            cells,
            wide,
            starts,
            guard_slots,
        }
    }
}
