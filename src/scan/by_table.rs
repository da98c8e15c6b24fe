//! The end of direct code for a token that leads to states with no code, as those of large Unicode
//! classes are. Like direct code it is optimistic, and keeps no record of the last accept.

use lexgen_abi::{code, row::DEAD};

use super::cursor::Cursor;
use super::tables::{State, Tables};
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
    'token: loop {
        // While the state stays the same, no character's look-ups wait for those before it.
        state = loop {
            if end >= input.len() {
                break 'token;
            }
            let (target, next) = step_character(tables, state, input, end);
            if target == DEAD {
                break 'token;
            }
            end = next;
            if target != state {
                break target;
            }
        };
    }
    match tables.accept(state) {
        code::NONE => cursor.give_up(start, end),
        code => cursor.finish(input, start, end, code),
    }
}

/// The state that the character at `at` leads to, and its end.
#[inline(always)]
fn step_character(tables: &Tables, state: State, input: &[u8], mut at: usize) -> (State, usize) {
    let mut target = tables.step(state, input[at]);
    // Each further high bit of a lead byte stands for one more byte.
    let mut more = if tables.text && input[at] >= 0xC0 {
        input[at] << 1
    } else {
        0
    };
    at += 1;
    while more >= 0x80 && at < input.len() {
        (target, at, more) = (tables.step(target, input[at]), at + 1, more << 1);
    }
    (target, at)
}
