//! The end of direct code for a token that leads to states with no code, as those of large Unicode
//! classes are. Like direct code it is optimistic, and keeps no record of the last accept.

use lexgen_abi::{code, row::DEAD};

use crate::cursor::Cursor;
use crate::tables::{State, Tables};
use crate::trace::{Event, record};

/// Scans the token at `start`, which direct code read up to `at`, again from the table.
///
/// It moves a character at a time, so that a word ends with no backing up where the next character
/// has the first byte of a letter and is none.
#[cfg_attr(not(debug_assertions), inline(always))]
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
        let (target, next) = step_character(tables, state, input, end);
        if target == DEAD {
            break;
        }
        (state, end) = (target, next);
        // While the state stays the same, no character's look-ups wait for those before it. The
        // one that ends the run is stepped twice, or the compiler would make these loops one.
        while end < input.len()
            && let (target, next) = step_character(tables, state, input, end)
            && target == state
        {
            end = next;
        }
    }
    match tables.accept(state) {
        code::NONE => cursor.give_up(start, end),
        code => cursor.finish(input, start, end, code),
    }
}

/// The state that the character at `at` leads to, and its end.
#[inline(always)]
fn step_character(tables: &Tables, state: State, input: &[u8], at: usize) -> (State, usize) {
    let lead = input[at];
    let target = tables.step(state, lead);
    if !tables.text || lead < 0xC0 || at + 1 >= input.len() {
        return (target, at + 1);
    }
    let target = tables.step(target, input[at + 1]);
    if lead < 0xE0 || at + 2 >= input.len() {
        return (target, at + 2);
    }
    let target = tables.step(target, input[at + 2]);
    if lead < 0xF0 || at + 3 >= input.len() {
        return (target, at + 3);
    }
    (tables.step(target, input[at + 3]), at + 4)
}
