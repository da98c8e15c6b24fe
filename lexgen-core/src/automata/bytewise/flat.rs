//! Writes a small automaton in the run time's [`flat`] layout.

use std::collections::HashMap;

use lexgen_abi::flat;

use super::Budget;
use crate::automata::{Error, Limit};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_by_key;

/// A move, and what is to be done before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub target: u32,
    pub action: u32,
}

impl Cell {
    pub const STOP: Self = Self::to(flat::STOP);

    pub const fn to(target: u32) -> Self {
        Self { target, action: 0 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FlatRow {
    /// By byte.
    pub moves: Vec<Cell>,
    /// The action at the end of the text.
    pub at_end: u32,
}

impl FlatRow {
    /// The cost of making a row, and of writing it.
    pub const COST: usize = 4 * 256;

    pub fn stop() -> Self {
        let (moves, at_end) = (vec![Cell::STOP; 256], 0);
        Self { moves, at_end }
    }

    /// The four largest ranges of bytes on which this, the row of `state`, loops with no action.
    fn loop_ranges(&self, state: u32) -> Option<[[u8; 2]; 4]> {
        let mut ranges: Vec<[u8; 2]> = Vec::new();
        for (byte, &cell) in (0..=255).zip(&self.moves) {
            match ranges.last_mut() {
                _ if cell != Cell::to(state) || state == flat::STOP => {}
                Some([_, high]) if *high + 1 == byte => *high = byte,
                _ => ranges.push([byte; 2]),
            }
        }
        sort_by_key(&mut ranges, |[low, high]| {
            (!low.is_ascii(), 255 - (high - low))
        });
        let first = *ranges.first()?;
        Some(std::array::from_fn(|index| {
            *ranges.get(index).unwrap_or(&first)
        }))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Flat {
    /// By state. The first is that of [`flat::STOP`].
    pub rows: Vec<FlatRow>,
    /// By the side behind.
    pub starts: [u32; 5],
    pub registers: usize,
    /// Pairs of a register, and the one to copy into it.
    pub operations: Vec<[u8; 2]>,
}

impl Flat {
    pub fn encode(&self, budget: &Budget) -> Result<Vec<u8>, Error> {
        if self.rows.len() > flat::FLAG as usize {
            return Err(Error::exceeded(Limit::DfaStates, flat::FLAG as usize));
        }
        let (mut bytes, mut examples, mut columns) = (Vec::new(), Vec::new(), HashMap::new());
        for byte in 0..256 {
            // Most bytes are like the one before, and that is far cheaper to see than to hash.
            if byte > 0
                && self
                    .rows
                    .iter()
                    .all(|row| row.moves[byte] == row.moves[byte - 1])
            {
                bytes.push(bytes[byte - 1]);
                continue;
            }
            let column = self.rows.iter().map(|row| row.moves[byte]).collect_vec();
            let class = *columns.entry(column).or_insert(examples.len());
            examples.push_all((class == examples.len()).then_some(byte));
            bytes.push(class as u8);
        }
        let width = flat::MOVES + examples.len();
        if width * self.rows.len() > budget.limits.table_cells {
            return Err(Error::exceeded(
                Limit::TableCells,
                budget.limits.table_cells,
            ));
        }
        let mut words = vec![0; flat::HEADER_WORDS];
        words[flat::WIDTH] = width as u32;
        words[flat::STARTS..][..5].copy_from_slice(&self.starts);
        words[flat::REGISTERS] = self.registers as u32;
        let loops = (0..)
            .zip(&self.rows)
            .map(|(state, row)| row.loop_ranges(state))
            .collect_vec();
        let word = |cell: Cell, flag: bool| {
            cell.target | (u32::from(flag) * flat::FLAG) | cell.action << flat::ACTION_SHIFT
        };
        for (state, row) in self.rows.iter().enumerate() {
            let mut moves = examples.iter().map(|&byte| row.moves[byte]);
            let is_sure = moves.clone().all(|cell| cell.action == row.at_end);
            let target = state as u32 * u32::from(moves.clone().any(|it| it.target != flat::STOP));
            let action = row.at_end;
            words.push(word(Cell { target, action }, is_sure));
            let ranges = loops[state].unwrap_or_default();
            for [low, high] in ranges {
                words.extend_from_slice(
                    [low, high - low]
                        .map(|it| [u32::from_le_bytes([it; 4]); 4])
                        .as_flattened(),
                );
            }
            words.push_all(
                moves
                    .by_ref()
                    .map(|cell| word(cell, loops[cell.target as usize].is_some())),
            );
        }
        words[flat::OPERATIONS] = (bytes.len() + 4 * words.len()) as u32;
        words
            .iter()
            .for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        bytes.extend_from_slice(self.operations.as_flattened());
        Ok(bytes)
    }
}
