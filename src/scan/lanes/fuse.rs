//! Builds the lanes' table from the automaton, by fusing the end of each token with the start of
//! the next.
//!
//! This is done at run time, and not by the generator, so that it costs no compile time and
//! nothing that the unchecked walk reads is taken on trust.

use alloc::{vec, vec::Vec};

use lexgen_abi::{MAX_CODED_NON_ASCII, MAX_LANE_ROWS, Side, code, row::DEAD};

use super::select::Selection;
use crate::scan::kernel::{self, Move, Moves, Row, mark};
use crate::scan::lane_table::{After, ENTRY, LaneTable, Section};
use crate::scan::tables::{State, Tables};

/// More kinds of string than this are not worth a trial each.
const MAX_QUOTED: usize = 3;

#[cold]
pub(super) fn fuse(tables: &Tables, mode: u32) -> LaneTable {
    let mut selection = Selection::new(tables, mode);
    selection.spread(&classes_of(tables, 0x7F));
    let ascii_states = selection.states.len();
    // A part of a Unicode class would cost many rows, and catch few characters.
    selection.spread(&classes_of(tables, 0xFF));
    if selection.row_count() >= MAX_LANE_ROWS {
        selection.truncate(ascii_states);
    }
    let (moves, after) = columns(&selection);
    let entries: Vec<Row> = selection.sections().map(Section::entry).collect();
    let quoted = entries[1..].iter().copied().chain(quoted_states(&moves));
    let quoted: Vec<Row> = quoted.take(MAX_QUOTED).collect();
    let (kernel, likely) = (kernel::best(), quoted.first().copied().unwrap_or(ENTRY));
    let vector = kernel.vectorize(&moves, &entries, likely);
    LaneTable {
        vector: vector.map(|walk| (kernel.name(), walk)),
        moves,
        quoted,
        decodes: selection.states.len() - ascii_states > MAX_CODED_NON_ASCII,
        modes: selection.modes,
        after,
    }
}

/// The classes of the bytes up to `last`.
fn classes_of(tables: &Tables, last: u8) -> Vec<u8> {
    let used = &tables.classes[..=usize::from(last)];
    (0..=u8::MAX).filter(|class| used.contains(class)).collect()
}

/// The table, worked out a class at a time.
fn columns(selection: &Selection) -> (Moves, Vec<After>) {
    let (tables, rows, contexts) = (selection.tables, selection.row_count(), contexts(selection));
    let classes = classes_of(tables, 0xFF);
    let mut moves = Vec::with_capacity(rows * classes.len());
    let (mut column_of_class, mut after) = (vec![0; 256], vec![After::Never; 256]);
    for class in classes {
        let restarts_of = |section| restarts(selection, section, class);
        let restarts: Vec<_> = selection.sections().map(restarts_of).collect();
        // The move that ends a token with `mark`, and starts the next in the mode expected.
        let mut stop = |section: Section, context: usize, mark: u8| {
            let rule = usize::from(mark).wrapping_sub(code::FIRST_RULE as usize);
            let rule = tables.mode_rules.get(rule);
            let mode = rule.map_or(selection.modes[section.0], |rule| rule.expected);
            let after = &mut after[usize::from(mark)];
            let agrees = [After::Never, After::Mode(mode)].contains(after);
            *after = if agrees {
                After::Mode(mode)
            } else {
                After::Unknown
            };
            let next = selection.modes.iter().position(|&it| it == mode);
            Move::new(
                next.map_or(section.lost(), |it| restarts[it][context]),
                mark,
            )
        };
        let column = moves.len();
        for section in selection.sections() {
            moves.push(Move::new(restarts[section.0][ANY_CONTEXT], mark::NONE));
            moves.push(stop(section, ANY_CONTEXT, mark::UNSURE));
        }
        for &(section, state) in &selection.states {
            let context = contexts[moves.len() - column];
            moves.push(match tables.step_class(state, class) {
                DEAD => stop(section, context, end_mark(tables, state, class)),
                target => Move::new(selection.row(section, target), mark::NONE),
            });
        }
        let (earlier, new) = moves.split_at(column);
        let twin = earlier.chunks_exact(rows).position(|it| it == new);
        column_of_class[usize::from(class)] = twin.unwrap_or(column / rows) as u8;
        if twin.is_some() {
            moves.truncate(column);
        }
    }
    let classes = tables.classes.map(|it| column_of_class[usize::from(it)]);
    (Moves::new(&moves, classes.into(), rows), after)
}

/// A *context* has a bit for each side that may be behind a token, but for `Side::Nothing`.
const ANY_CONTEXT: usize = 0b1111;

/// By context: the common move on `class` of the start states that might apply, if they have one.
fn restarts(selection: &Selection, section: Section, class: u8) -> [Row; ANY_CONTEXT + 1] {
    let target = |start| selection.row(section, selection.tables.step_class(start, class));
    core::array::from_fn(|context| {
        let starts = selection.starts(section).iter().enumerate();
        let applying = starts.filter(|(index, _)| context >> index & 1 == 1);
        let targets = applying.map(|(_, &start)| target(start));
        let common = targets.reduce(|one, other| if one == other { one } else { section.lost() });
        common.unwrap_or(section.lost())
    })
}

/// By row: the context, going by the bytes that lead to the row.
fn contexts(selection: &Selection) -> Vec<usize> {
    let starts = |section| (selection.starts(section).iter()).map(move |&start| (section, start));
    let has_no_anchors = |section| starts(section).all(|it| Some(it) == starts(section).next());
    if selection.sections().all(has_no_anchors) {
        return vec![ANY_CONTEXT; selection.row_count()];
    }
    let mut contexts = vec![0; selection.row_count()];
    let starts = selection.sections().flat_map(starts);
    for (section, state) in starts.chain(selection.states.iter().copied()) {
        for byte in 0..=255 {
            let row = selection.row(section, selection.tables.step_any(state, byte));
            contexts[row as usize] |= 1 << (Side::of(byte) as usize - 1);
        }
    }
    contexts
}

/// The mark for a scan that stops in `state`, before a byte of `class`.
fn end_mark(tables: &Tables, state: State, class: u8) -> u8 {
    let decider = match tables.lookahead(state) {
        None => state,
        Some(lookahead) => match tables.step_class(lookahead, class) {
            undecided if tables.is_open(undecided) => return mark::UNSURE,
            verdict => verdict,
        },
    };
    match u8::try_from(tables.accept(decider)) {
        Ok(mark::NONE) | Err(_) => mark::UNSURE,
        Ok(mark) => mark,
    }
}

/// The states inside a string whose opening quote also closes it.
fn quoted_states(moves: &Moves) -> impl Iterator<Item = Row> {
    (0..0x80).filter_map(|quote| {
        let (inside, _) = moves.step(ENTRY, quote);
        let stays = |&byte: &u8| moves.step(inside, byte) == (inside, mark::NONE);
        let (closed, mark) = moves.step(inside, quote);
        let closes = closed != inside && mark == mark::NONE;
        (closes && (0..0x80).filter(stays).count() >= 48).then_some(inside)
    })
}
