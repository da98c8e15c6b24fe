//! Builds the lanes' table, in which a scan never stops.
//!
//! Where a state has no move, the table makes the start state's move instead, and gives a mark: the
//! code of the token that just ended, or `UNSURE` if the state did not accept. If the token's rule changes the
//! mode, the restart is in the mode expected.
//!
//! The table is built on first
//! use, not by the generator, so that it costs no compile time and nothing in it is taken on trust.

use alloc::{vec, vec::Vec};

use super::mark;
use super::select::{Part, Selection};
use super::walk::{Move, Moves, Row};
use crate::engine::cursor::behind_of;
use crate::engine::tables::{DEAD, State, Tables};

/// The state before a token's first byte, in the mode that the table was built for.
pub(super) const ENTRY: Row = Part(0).entry();

/// The table's size limit: 160 kB. The generator knows this figure.
const MAX_MOVES: usize = 40_000;
/// More kinds of string than this are not worth a trial each.
const MAX_QUOTED: usize = 3;

/// Its arrays are on the heap, since an unoptimised build copies the whole through several frames.
pub(super) struct FusedTable {
    pub(super) moves: Moves,
    /// States inside a string that the same byte opens and closes, and the entries of other modes.
    pub(super) quoted: Vec<Row>,
    /// By part.
    modes: Vec<u32>,
    /// By mark.
    after: Vec<After>,
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ))]
    pub(super) wide: Option<alloc::boxed::Box<super::wide::WideTable>>,
}

/// The mode in which the walk goes on after some mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum After {
    /// The mark is never given.
    Never,
    Mode(u32),
    /// Several modes give the mark.
    Unknown,
}

impl FusedTable {
    /// The state before a token's first byte, if the table has `mode`.
    pub(super) fn entry(&self, mode: u32) -> Option<Row> {
        let part = self.modes.iter().position(|&known| known == mode)?;
        Some(Part(part).entry())
    }

    #[inline]
    pub(super) fn after(&self, mark: u8) -> After {
        self.after[usize::from(mark)]
    }

    /// Whether two walks that give these marks at one place are the same from there on.
    #[inline]
    pub(super) fn converge(&self, one: u8, other: u8) -> bool {
        one != mark::NONE
            && matches!(self.after(one), After::Mode(_))
            && self.after(one) == self.after(other)
    }
}

#[cold]
pub(super) fn fuse(tables: &Tables, mode: u32) -> FusedTable {
    let mut selection = Selection::new(tables, mode);
    let ascii_classes = classes_of(tables, 0x7F);
    // Leave room for the few columns that other bytes need.
    selection.spread(
        tables,
        &ascii_classes,
        MAX_MOVES / (ascii_classes.len() + 4),
    );
    let ascii_states = selection.states.len();
    // A part of a Unicode class would cost many columns, and catch few characters.
    let most_with_all = MAX_MOVES / tables.class_count.clamp(1, 256);
    selection.spread(tables, &classes_of(tables, 0xFF), most_with_all);
    if selection.row_count() >= most_with_all {
        selection.truncate(ascii_states);
    }
    let (moves, after) = loop {
        match columns(tables, &selection) {
            Some(columns) => break columns,
            None => selection.truncate(selection.states.len() * 3 / 4),
        }
    };
    let other_entries = selection.parts().skip(1).map(Part::entry);
    let quoted: Vec<Row> = other_entries
        .chain(quoted_states(&moves))
        .take(MAX_QUOTED)
        .collect();
    FusedTable {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        wide: super::wide::WideTable::new(&moves, selection.modes.len(), &quoted),
        moves,
        quoted,
        modes: selection.modes,
        after,
    }
}

/// The classes of the bytes up to `last`.
fn classes_of(tables: &Tables, last: u8) -> Vec<u8> {
    let used = &tables.classes[..=usize::from(last)];
    (0..=u8::MAX).filter(|class| used.contains(class)).collect()
}

/// The table, with equal columns shared; `None` if it is too large.
#[allow(clippy::cast_possible_truncation)]
fn columns(tables: &Tables, selection: &Selection) -> Option<(Moves, Vec<After>)> {
    let rows = selection.row_count();
    let (contexts, turns) = (contexts(tables, selection), turns(tables, selection));
    let mut moves: Vec<Move> =
        Vec::with_capacity((rows * tables.class_count).min(MAX_MOVES + rows));
    let (mut column_of_class, mut after) = (vec![0; 256], vec![After::Never; 256]);
    for class in classes_of(tables, 0xFF) {
        let restarts: Vec<_> = selection
            .parts()
            .map(|part| restarts(tables, selection, part, class))
            .collect();
        let mut stop = |part: Part, context: usize, mark: u8| {
            let (mode, next) =
                turns[usize::from(mark)].unwrap_or((selection.modes[part.0], Some(part)));
            let after = &mut after[usize::from(mark)];
            if *after != After::Mode(mode) {
                *after = if *after == After::Never {
                    After::Mode(mode)
                } else {
                    After::Unknown
                };
            }
            Move::new(
                next.map_or(part.lost(), |next| restarts[next.0][context]),
                mark,
            )
        };
        let column = moves.len();
        for part in selection.parts() {
            moves.push(Move::new(restarts[part.0][ANY_CONTEXT], mark::NONE));
            moves.push(stop(part, ANY_CONTEXT, mark::UNSURE));
        }
        for &(part, state) in &selection.states {
            moves.push(match tables.step_class(state, class) {
                DEAD => stop(
                    part,
                    contexts[moves.len() - column],
                    end_mark(tables, state, class),
                ),
                target => Move::new(selection.row(part, target), mark::NONE),
            });
        }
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
    let column_of = tables
        .classes
        .map(|class| column_of_class[usize::from(class)])
        .into();
    Some((Moves::new(moves, column_of, rows as Row), after))
}

/// By mark: the mode that its rule is expected to lead to, and that mode's part if it has one.
fn turns(tables: &Tables, selection: &Selection) -> Vec<Option<(u32, Option<Part>)>> {
    let mut turns = vec![None; 256];
    for &[code, mode] in tables.turns {
        if let Some(turn) = turns.get_mut(code as usize) {
            *turn = Some((
                mode,
                selection
                    .parts()
                    .find(|part| selection.modes[part.0] == mode),
            ));
        }
    }
    turns
}

const ANY_CONTEXT: usize = 0b1111;

/// By the set of start states that might apply: their common move on `class`, if they have one.
fn restarts(
    tables: &Tables,
    selection: &Selection,
    part: Part,
    class: u8,
) -> [Row; ANY_CONTEXT + 1] {
    core::array::from_fn(|context| {
        let starts = selection.starts(tables, part).iter().enumerate();
        let applying = starts.filter(|(index, _)| context >> index & 1 == 1);
        let targets =
            applying.map(|(_, &start)| selection.row(part, tables.step_class(start, class)));
        targets
            .reduce(|one, other| if one == other { one } else { part.lost() })
            .unwrap_or(part.lost())
    })
}

/// By row: a bit for each start state that a byte leading to the row may select.
fn contexts(tables: &Tables, selection: &Selection) -> Vec<usize> {
    let starts = |part| {
        selection
            .starts(tables, part)
            .iter()
            .map(move |&start| (part, start))
    };
    if selection
        .parts()
        .all(|part| starts(part).all(|start| Some(start) == starts(part).next()))
    {
        return vec![ANY_CONTEXT; selection.row_count()];
    }
    let mut contexts = vec![0; selection.row_count()];
    for (part, state) in selection
        .parts()
        .flat_map(starts)
        .chain(selection.states.iter().copied())
    {
        for byte in 0..=255 {
            contexts[selection.row(part, tables.step(state, byte)) as usize] |=
                1 << (behind_of(byte) - 1);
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

fn quoted_states(moves: &Moves) -> impl Iterator<Item = Row> {
    (0..0x80).filter_map(|quote| {
        let (inside, _) = moves.step(ENTRY, quote);
        let stays = |&byte: &u8| moves.step(inside, byte) == (inside, mark::NONE);
        let (closed, mark) = moves.step(inside, quote);
        let closes = closed != inside && mark == mark::NONE;
        (closes && (0..0x80).filter(stays).count() >= 48).then_some(inside)
    })
}
