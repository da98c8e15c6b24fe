//! The end of direct code for a token that leads to states with no code, as those of large Unicode
//! classes are. Like direct code it is optimistic, and keeps no record of the last accept.

use lexgen_abi::{code, row::DEAD};

use super::cursor::Cursor;
use super::tables::Tables;
use crate::trace::{Event, record};

/// Scans the token at `start`, which direct code read up to `at`, again from the table.
///
/// It moves a character at a time, so that a word ends with no backing up where the next character
/// has the first byte of a letter and is none.
#[inline(never)]
pub fn scan_by_table(
    cursor: &mut Cursor,
    input: &[u8],
    tables: &Tables,
    start: usize,
    at: usize,
) -> u32 {
    record(Event::Steps(at.saturating_sub(start)));
    record(Event::TableScan);
    let (mut state, mut end) = (tables.start(cursor, input, start), start);
    while end < input.len() {
        let byte = input[end];
        let (mut target, mut next) = (tables.step(state, byte), end + 1);
        // Each further high bit of a lead byte stands for one more byte.
        let mut more = if tables.text && byte >= 0xC0 {
            byte << 1
        } else {
            0
        };
        while more >= 0x80 && next < input.len() {
            (target, next, more) = (tables.step(target, input[next]), next + 1, more << 1);
        }
        if target == DEAD {
            break;
        }
        (state, end) = (target, next);
    }
    match tables.accept(state) {
        code::NONE => cursor.give_up(start, end),
        code => cursor.finish(input, start, end, code),
    }
}
