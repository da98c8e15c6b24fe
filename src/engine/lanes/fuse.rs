//! Builds the lanes' table, in which a scan never stops.
//!
//! Where a state has no move, the table makes the start state's move instead, and gives a mark: the
//! code of the token that just ended, or `UNSURE` if the state did not accept. It is built on first
//! use, not by the generator, so that it costs no compile time and nothing in it is taken on trust.

use alloc::{vec, vec::Vec};

use super::mark;
use super::walk::{Move, Moves, Row};
use crate::engine::cursor::behind_of;
use crate::engine::tables::{DEAD, State, Tables};

/// The state before a token's first byte.
pub(super) const ENTRY: Row = 0;
/// The state after an error, or a move to a state that did not fit. It marks `UNSURE` next.
const LOST: Row = 1;
const FIRST_STATE: usize = 2;

/// The table's size limit: 160 kB. The generator knows this figure.
const MAX_MOVES: usize = 40_000;
/// More kinds of string than this are not worth a trial each.
const MAX_QUOTED: usize = 3;

pub(super) struct FusedTable {
    pub(super) moves: Moves,
    /// States inside a string that the same byte opens and closes.
    pub(super) quoted: Vec<Row>,
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ))]
    pub(super) wide: Option<super::wide::WideTable>,
}

#[cold]
pub(super) fn fuse(tables: &Tables, mode: u32) -> FusedTable {
    // The first start state is for the start of the text, which the lanes never read.
    let starts = &tables.starts_of(mode)[1..];
    let mut states = Selection::default();
    starts.iter().for_each(|&start| states.add(start));
    let ascii_classes = classes_of(tables, 0x7F);
    // Leave room for the few columns that other bytes need.
    let mut most = MAX_MOVES / (ascii_classes.len() + 4) - FIRST_STATE;
    states.spread(tables, &ascii_classes, most);
    let ascii_states = states.order.len();
    // A part of a Unicode class would cost many columns, and catch few characters.
    let most_with_all = MAX_MOVES / tables.class_count - FIRST_STATE;
    states.spread(tables, &classes_of(tables, 0xFF), most_with_all);
    if states.order.len() >= most_with_all {
        states.truncate(ascii_states);
    }
    loop {
        if let Some(moves) = columns(tables, starts, &states) {
            let quoted = quoted_states(&moves);
            return FusedTable {
                #[cfg(all(
                    target_arch = "x86_64",
                    target_feature = "sse2",
                    not(feature = "forbid_unsafe")
                ))]
                wide: super::wide::WideTable::new(&moves, &quoted),
                moves,
                quoted,
            };
        }
        most = most.min(states.order.len()) * 3 / 4;
        states.truncate(most);
    }
}

/// The classes of the bytes up to `last`.
fn classes_of(tables: &Tables, last: u8) -> Vec<u8> {
    let mut classes = tables.classes[..=usize::from(last)].to_vec();
    classes.sort_unstable();
    classes.dedup();
    classes
}

/// The states that get rows, nearest to the start first.
#[derive(Default)]
struct Selection {
    order: Vec<State>,
    /// By state, as far as any is selected.
    rows: Vec<Row>,
}

impl Selection {
    fn row(&self, state: State) -> Row {
        self.rows.get(state as usize).copied().unwrap_or(LOST)
    }

    #[allow(clippy::cast_possible_truncation)]
    fn add(&mut self, state: State) {
        if state != DEAD && self.row(state) == LOST {
            self.rows
                .resize(self.rows.len().max(state as usize + 1), LOST);
            self.rows[state as usize] = (FIRST_STATE + self.order.len()) as Row;
            self.order.push(state);
        }
    }

    fn spread(&mut self, tables: &Tables, classes: &[u8], most: usize) {
        let mut done = 0;
        while let Some(&state) = self.order.get(done) {
            for &class in classes {
                if self.order.len() >= most {
                    return;
                }
                self.add(tables.step_class(state, class));
            }
            done += 1;
        }
    }

    fn truncate(&mut self, len: usize) {
        for state in self.order.drain(len..) {
            self.rows[state as usize] = LOST;
        }
    }
}

/// The table of `states`, with equal columns shared; `None` if it is too large.
#[allow(clippy::cast_possible_truncation)]
fn columns(tables: &Tables, starts: &[State], states: &Selection) -> Option<Moves> {
    let rows = FIRST_STATE + states.order.len();
    let contexts = contexts(tables, starts, states);
    let mut moves: Vec<Move> =
        Vec::with_capacity((rows * tables.class_count).min(MAX_MOVES + rows));
    let mut column_of_class = [0; 256];
    for class in classes_of(tables, 0xFF) {
        // By the set of start states that might apply: their common move, if they have one.
        let restarts: [Row; 16] = core::array::from_fn(|context| {
            let applying = starts
                .iter()
                .enumerate()
                .filter(|(index, _)| context >> index & 1 == 1);
            let targets = applying.map(|(_, &start)| states.row(tables.step_class(start, class)));
            targets
                .reduce(|one, other| if one == other { one } else { LOST })
                .unwrap_or(LOST)
        });
        let column = moves.len();
        moves.extend([mark::NONE, mark::UNSURE].map(|mark| Move::new(restarts[ANY_CONTEXT], mark)));
        moves.extend(states.order.iter().zip(&contexts[FIRST_STATE..]).map(
            |(&state, &context)| match tables.step_class(state, class) {
                DEAD => Move::new(restarts[context], end_mark(tables, state, class)),
                target => Move::new(states.row(target), mark::NONE),
            },
        ));
        let twin = moves[..column]
            .chunks_exact(rows)
            .position(|earlier| *earlier == moves[column..]);
        column_of_class[usize::from(class)] = twin.map_or(column, |twin| twin * rows) as u32;
        if twin.is_some() {
            moves.truncate(column);
        } else if moves.len() > MAX_MOVES {
            return None;
        }
    }
    moves.shrink_to_fit();
    Some(Moves::new(
        moves,
        tables
            .classes
            .map(|class| column_of_class[usize::from(class)]),
        rows as Row,
    ))
}

const ANY_CONTEXT: usize = 0b1111;

/// By row: a bit for each of `starts` that a byte leading to the row may select.
fn contexts(tables: &Tables, starts: &[State], states: &Selection) -> Vec<usize> {
    let rows = FIRST_STATE + states.order.len();
    if starts.iter().all(|&start| start == starts[0]) {
        return vec![ANY_CONTEXT; rows];
    }
    let mut contexts = vec![0; rows];
    for &state in states.order.iter().chain(starts) {
        for byte in 0..=255 {
            contexts[states.row(tables.step(state, byte)) as usize] |= 1 << (behind_of(byte) - 1);
        }
    }
    contexts
}

/// The mark for a scan that stops in `state`, before a byte of `class`.
fn end_mark(tables: &Tables, state: State, class: u8) -> u8 {
    let decider = match tables.probe(state) {
        DEAD => state,
        probe => match tables.step_class(probe, class) {
            undecided if tables.is_open(undecided) => return mark::UNSURE,
            verdict => verdict,
        },
    };
    u8::try_from(tables.accept(decider))
        .ok()
        .filter(|&code| code != mark::NONE)
        .unwrap_or(mark::UNSURE)
}

fn quoted_states(moves: &Moves) -> Vec<Row> {
    let mut quoted = Vec::new();
    for quote in 0..0x80 {
        let (inside, _) = moves.step(ENTRY, quote);
        let stays = |byte| moves.step(inside, byte) == (inside, mark::NONE);
        let (closed, mark) = moves.step(inside, quote);
        let closes = closed != inside && mark == mark::NONE;
        if closes
            && quoted.len() < MAX_QUOTED
            && (0..0x80).filter(|&byte| stays(byte)).count() >= 48
        {
            quoted.push(inside);
        }
    }
    quoted
}
