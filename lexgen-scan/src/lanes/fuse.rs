//! Builds the lanes' table from the automaton, by fusing the end of each token with the start of
//! the next.
//!
//! This is done at run time, and not by the generator, so that it costs no compile time and
//! nothing that the unchecked walk reads is taken on trust.

use alloc::{vec, vec::Vec};

use lexgen_abi::{MAX_CODED_NON_ASCII, MAX_LANE_ROWS, Side, code, row::DEAD};

use super::select::Selection;
use crate::kernel::{self, Columns, Move, Moves, Row, mark};
use crate::lane_table::{After, ENTRY, LaneTable, Section};
use crate::tables::{State, Tables};
use crate::utf8::is_continuation;

/// More kinds of string than this are not worth a trial each.
const MAX_QUOTED: usize = 3;

/// A table of no more rows than this has a column for every byte, whatever is asked for.
const FEW_ROWS: usize = 128;

/// The table for `mode` and the modes that it leads to, with at least the `wanted` columns.
#[cold]
pub(super) fn fuse(tables: &Tables, mode: u32, wanted: Columns) -> LaneTable {
    let mut selection = Selection::new(tables, mode);
    selection.spread(&classes_of(tables, 0x7F), MAX_LANE_ROWS);
    let ascii_states = selection.states.len();
    let most = match wanted {
        Columns::Ascii => FEW_ROWS,
        Columns::All => MAX_LANE_ROWS,
    };
    selection.spread(&classes_of(tables, 0xFF), most);
    let mut columns = Columns::All;
    // A part of a Unicode class would cost many rows, and catch few characters.
    if selection.row_count() >= most {
        selection.truncate(ascii_states);
        columns = Columns::Ascii;
    }
    let (moves, after) = Fuser::new(&selection).rows(columns);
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

struct Fuser<'s> {
    selection: &'s Selection<'s>,
    classes: Vec<u8>,
    /// By section, by place in `classes`, and by context: the first state of a new token.
    restarts: Vec<[Row; ANY_CONTEXT + 1]>,
    /// By mark.
    after: Vec<After>,
}

/// What a row of the lanes' table stands for.
#[derive(Clone, Copy)]
enum Source {
    Entry,
    Lost,
    State(State),
}

impl<'s> Fuser<'s> {
    fn new(selection: &'s Selection) -> Self {
        let (classes, mut all) = (classes_of(selection.tables, 0xFF), Vec::new());
        all.reserve_exact(selection.modes.len() * classes.len());
        for section in selection.sections() {
            all.extend(
                classes
                    .iter()
                    .map(|&class| restarts(selection, section, class)),
            );
        }
        Self {
            selection,
            classes,
            restarts: all,
            after: vec![After::Never; 256],
        }
    }

    fn rows(mut self, columns: Columns) -> (Moves, Vec<After>) {
        let (selection, contexts) = (self.selection, contexts(self.selection));
        let (tables, first_state) = (selection.tables, 2 * selection.modes.len());
        let mut moves = Vec::with_capacity(selection.row_count() * columns.count());
        let mut by_class = [Move::new(ENTRY, mark::NONE); 256];
        for (row, &context) in contexts.iter().enumerate() {
            let (section, source, context) = match row.checked_sub(first_state) {
                Some(index) => {
                    let (section, state) = selection.states[index];
                    (section, Source::State(state), context)
                }
                None => (
                    Section(row / 2),
                    [Source::Entry, Source::Lost][row % 2],
                    ANY_CONTEXT,
                ),
            };
            for index in 0..self.classes.len() {
                by_class[usize::from(self.classes[index])] =
                    self.step(section, source, context, index);
            }
            let on = |byte: u8| by_class[usize::from(tables.classes[usize::from(byte)])];
            // `extend` would be unrolled into a kilobyte of code.
            (0..columns.last()).for_each(|byte| moves.push(on(byte)));
            let agree = columns == Columns::All
                || non_ascii_bytes(tables, source).all(|byte| on(byte) == on(columns.last()));
            moves.push(match agree {
                true => on(columns.last()),
                false => Move::new(section.lost(), mark::NONE),
            });
        }
        (Moves::new(moves, columns), self.after)
    }

    /// The move on the class at `index` in `classes`.
    #[inline(never)]
    fn step(&mut self, section: Section, source: Source, context: usize, index: usize) -> Move {
        let (selection, tables, class) =
            (self.selection, self.selection.tables, self.classes[index]);
        let restart = |section: usize| self.restarts[section * self.classes.len() + index][context];
        let mark = match source {
            Source::Entry => return Move::new(restart(section.0), mark::NONE),
            Source::Lost => mark::UNSURE,
            Source::State(state) => match tables.step_class(state, class) {
                DEAD => end_mark(tables, state, class),
                target => return Move::new(selection.row(section, target), mark::NONE),
            },
        };
        // A token ends, and the next starts in the mode expected.
        let rule = usize::from(mark).wrapping_sub(code::FIRST_RULE as usize);
        let rule = tables.mode_rules.get(rule);
        let mode = rule.map_or(selection.modes[section.0], |rule| rule.expected);
        let next = selection.modes.iter().position(|&it| it == mode);
        let target = next.map_or(section.lost(), restart);
        let after = &mut self.after[usize::from(mark)];
        *after = match [After::Never, After::Mode(mode)].contains(after) {
            true => After::Mode(mode),
            false => After::Unknown,
        };
        Move::new(target, mark)
    }
}

/// Those that a scan can meet in the state of `source`. In text, a continuation byte comes only to
/// a state that has a move on it.
fn non_ascii_bytes(tables: &Tables, source: Source) -> impl Iterator<Item = u8> {
    let continues = matches!(source, Source::State(state) if tables.step_any(state, 0x80) != DEAD);
    let (text, is_lead) = (tables.text, |byte| (0xC2..=0xF4).contains(&byte));
    (0x80..=0xFF)
        .filter(move |&byte| !text || is_lead(byte) || (continues && is_continuation(byte)))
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
