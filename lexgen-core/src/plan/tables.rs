//! Writes the rows in the format that the run time's `Tables` reads.

use lexgen_abi::{ModeRule, code, row};

use super::overrun;
use super::rows::{DEAD, Row, Rows};

/// The data in the run time's `Tables`, which describes each field.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct TableData {
    pub classes: [u8; 256],
    pub class_count: usize,
    pub cells: Vec<u8>,
    pub wide: bool,
    pub starts: Vec<u32>,
    pub memo_slots: usize,
    pub text: bool,
    pub skip_bom: bool,
    pub use_lanes: bool,
    pub mode_rules: Vec<ModeRule>,
    pub mode_depth: usize,
}

/// The cells, whether each has four bytes, and the slots for two sets of the memo's states.
pub(super) fn encode(rows: &Rows) -> (Vec<u8>, bool, usize) {
    let targets = overrun::distinct_targets(rows);
    let mut unbounded = overrun::unbounded(rows, &targets);
    let (states, _) = rows.breadth_first(rows.starts.as_flattened());
    let may_accept = |state: Row| {
        let info = rows.info[state as usize];
        info.code != code::NONE || info.lookahead != DEAD
    };
    // The memo is needed only where a scan with a match in hand can run on without bound.
    if !(states.iter()).any(|&state| unbounded[state as usize] && may_accept(state)) {
        unbounded.clear();
    }
    let memo_states = states.iter().filter(|&&state| unbounded[state as usize]);

    let codes = rows.info.iter().map(|info| info.code);
    let wide = codes.fold(rows.len() as u32, u32::max) > u16::MAX.into();
    let cell_size = if wide { 4 } else { 2 };
    let mut cells = vec![0; rows.len() * (rows.class_count + row::TRAILING_CELLS) * cell_size];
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
    for (index, info) in rows.info.iter().enumerate() {
        // A look-ahead must read on, if only to learn whether the input ends, even with no move.
        let is_open = !targets[index].is_empty() || rows.lookaheads.contains(&index);
        let mut trailing = [0; row::TRAILING_CELLS];
        trailing[row::ACCEPT] = info.code;
        trailing[row::LOOKAHEAD] = info.lookahead;
        trailing[row::FLAGS] =
            (u32::from(is_open) * row::OPEN) | (u32::from(unbounded[index]) * row::UNBOUNDED);
        write(rows.moves(index as Row));
        write(&trailing);
    }
    (cells, wide, 2 * memo_states.count())
}
