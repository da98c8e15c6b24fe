//! Builds the lanes' table from the automaton, by fusing the end of each token with the start of
//! the next.
//!
//! This is done at run time, and not by the generator, so that it costs no compile time and
//! nothing that the unchecked walk reads is taken on trust. Every program with lanes links it, so
//! it is written for size: plain loops, over helpers that stay out of line.

use alloc::{vec, vec::Vec};

use lexgen_abi::{MAX_CODED_NON_ASCII, MAX_LANE_ROWS, code, row::DEAD};

use super::select::{ANY_CONTEXT, Context, Selection};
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
    selection.spread(Columns::Ascii, MAX_LANE_ROWS);
    let ascii_states = selection.states.len();
    let most = match wanted {
        Columns::Ascii => FEW_ROWS,
        Columns::All => MAX_LANE_ROWS,
    };
    selection.spread(Columns::All, most);
    let mut columns = Columns::All;
    // A part of a Unicode class would cost many rows, and catch few characters.
    if selection.row_count() >= most {
        selection.states.truncate(ascii_states);
        columns = Columns::Ascii;
    }
    let mut after = vec![After::Never; 256];
    let moves = Fuser::new(&selection, &mut after).rows(columns);
    let quoted = quoted_states(&selection, &moves);
    let (kernel, likely) = (kernel::best(), quoted.first().copied().unwrap_or(ENTRY));
    let vector = match selection.modes.len() {
        modes @ ..=2 => kernel.vectorize(&moves, [ENTRY, Section(modes - 1).entry()], likely),
        _ => None,
    };
    LaneTable {
        vector: vector.map(|walk| (kernel.name(), walk)),
        moves,
        quoted,
        decodes: selection.states.len() - ascii_states > MAX_CODED_NON_ASCII,
        modes: selection.modes,
        after,
    }
}

struct Fuser<'s> {
    selection: &'s Selection<'s>,
    /// By section, by class, and by the side behind: the first state of a new token.
    restarts: Vec<Row>,
    /// By mark.
    after: &'s mut [After],
}

/// What a row of the lanes' table stands for.
#[derive(Clone, Copy)]
enum Source {
    Entry,
    Lost,
    State(State),
}

impl<'s> Fuser<'s> {
    fn new(selection: &'s Selection, after: &'s mut [After]) -> Self {
        let mut restarts = Vec::new();
        for section in selection.sections() {
            for (class, _) in selection.classes().iter().enumerate() {
                for &start in selection.starts(section) {
                    // A number that is no class may be the column of a header.
                    let target = match selection.classes()[class].context {
                        0 => DEAD,
                        _ => selection.tables.step_class(start, class as u8),
                    };
                    restarts.push(selection.row(section, target));
                }
            }
        }
        Self {
            selection,
            restarts,
            after,
        }
    }

    fn rows(mut self, columns: Columns) -> Moves {
        let selection = self.selection;
        let (tables, first_state) = (selection.tables, 2 * selection.modes.len());
        let mut moves = Vec::with_capacity(selection.row_count() * columns.count());
        let mut by_class = [Move::new(ENTRY, mark::NONE); 256];
        for row in 0..selection.row_count() {
            let (section, source, context) =
                match selection.states.get(row.wrapping_sub(first_state)) {
                    Some(it) => (it.section, Source::State(it.state), it.context),
                    None if row % 2 == 0 => (Section(row / 2), Source::Entry, ANY_CONTEXT),
                    None => (Section(row / 2), Source::Lost, ANY_CONTEXT),
                };
            for (class, step) in by_class.iter_mut().enumerate() {
                if (selection.classes().get(class)).is_some_and(|it| it.context != 0) {
                    *step = self.step(section, source, context, class as u8);
                }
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
        Moves::new(moves, columns)
    }

    #[inline(never)]
    fn step(&mut self, section: Section, source: Source, context: Context, class: u8) -> Move {
        let (selection, tables) = (self.selection, self.selection.tables);
        let mark = match source {
            Source::Entry => return Move::new(self.restart(section, class, context), mark::NONE),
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
        let next = selection.section_of(mode);
        let target = next.map_or(section.lost(), |next| self.restart(next, class, context));
        let after = &mut self.after[usize::from(mark)];
        *after = match *after == After::Never || *after == After::Mode(mode) {
            true => After::Mode(mode),
            false => After::Unknown,
        };
        Move::new(target, mark)
    }

    /// The common move on `class` of the start states that might apply, if they have one.
    #[inline(never)]
    fn restart(&self, section: Section, class: u8, context: Context) -> Row {
        let sides = ANY_CONTEXT.count_ones() as usize;
        let first = (section.0 * self.selection.classes().len() + usize::from(class)) * sides;
        let targets = self.restarts[first..][..sides].iter().enumerate();
        let applying = targets.filter(|(side, _)| context >> side & 1 == 1);
        let common = (applying.map(|(_, &target)| target))
            .reduce(|one, other| if one == other { one } else { section.lost() });
        common.unwrap_or(section.lost())
    }
}

/// Those that a scan can meet in the state of `source`. In text, a continuation byte comes only to
/// a state that has a move on it.
fn non_ascii_bytes(tables: &Tables, source: Source) -> impl Iterator<Item = u8> {
    let continues = matches!(source, Source::State(state) if tables.step_any(state, 0x80) != DEAD);
    let (text, is_lead) = (tables.text, |byte| (0xC2..=0xF4).contains(&byte));
    ((0..0x80).map(|low| 0x80 + low))
        .filter(move |&byte| !text || is_lead(byte) || (continues && is_continuation(byte)))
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

/// The entries of the other modes, and the states inside a string whose opening quote also closes it.
fn quoted_states(selection: &Selection, moves: &Moves) -> Vec<Row> {
    let mut quoted = Vec::new();
    (selection.sections().skip(1)).for_each(|section| quoted.push(section.entry()));
    for quote in 0..0x80 {
        let (inside, _) = moves.look_up(ENTRY, quote);
        let stays = |&byte: &u8| moves.look_up(inside, byte) == (inside, mark::NONE);
        let (closed, mark) = moves.look_up(inside, quote);
        if closed != inside && mark == mark::NONE && (0..0x80).filter(stays).count() >= 48 {
            quoted.push(inside);
        }
    }
    quoted.truncate(MAX_QUOTED);
    quoted
}
