//! Marks a block of input: guesses each lane's first state, walks the lanes, and repairs the guesses.
//!
//! A *seam* is where one lane ends and the next begins.

use alloc::vec::Vec;

use super::throttle::Score;
use crate::Span;
use crate::kernel::{Chosen, LANES, Row, TILE_LEN, VECTOR_BLOCK, mark, pass_zeros};
use crate::lane_table::{ENTRY, LaneTable};
use crate::trace::{Event, record};

/// With less, guessing and repairing cost more than the lanes gain.
pub(super) const SMALLEST: usize = 512;

/// How many bytes before a seam are tried from each likely state.
const TRIAL: usize = 64;
/// How far back from a seam the start of its line is looked for.
const LONGEST_LINE: usize = 100;
/// How many blocks get such trials after a lane has been guessed wrong from end to end.
const WARY_BLOCKS: u32 = 32;

#[derive(Default)]
pub(crate) struct Block {
    pub(super) kernel: Chosen,
    /// Where it is in the input.
    pub(crate) span: Span,
    /// For each byte, the code of the token that ends before it. There are more after a short block.
    marks: Vec<u8>,
    /// The state at its end.
    pub(super) last_state: Row,
    /// For how many more blocks the guesses are made by trial.
    wary_for: u32,
}

impl Block {
    pub(super) fn recycle(&mut self) {
        *self = Self {
            marks: core::mem::take(&mut self.marks),
            ..Self::default()
        };
    }

    pub(super) fn marks_from(&self, position: usize) -> &[u8] {
        &self.marks[position - self.span.start..self.span.len()]
    }

    /// The mark at `position`, if the walk began a token there as a scan would.
    pub(super) fn sure_mark(&self, position: usize) -> Option<u8> {
        let mark = self.marks[position.checked_sub(self.span.start)?];
        (!matches!(mark, mark::NONE | mark::UNSURE)).then_some(mark)
    }

    /// The first mark at `position` or after it.
    pub(super) fn next_mark(&self, position: usize) -> Option<(usize, u8)> {
        let marks = &self.marks[..self.span.len()];
        let index = pass_zeros(marks, position - self.span.start);
        Some((self.span.start + index, *marks.get(index)?))
    }

    /// Marks a block of up to `limit` of the bytes `ahead`, which are at `start` in the input, from
    /// `state`. Returns its score so far, or `None` if they are too few.
    pub(super) fn walk(
        &mut self,
        table: &LaneTable,
        ahead: &[u8],
        limit: usize,
        start: usize,
        state: Row,
    ) -> Option<Score> {
        let kernel = self.kernel.get().name();
        let vector = table.vector.as_ref().filter(|(name, _)| *name == kernel);
        let window = &ahead[..limit - limit % (LANES * TILE_LEN)];
        if window.len() < SMALLEST {
            return None;
        }
        let marks = &mut self.marks;
        marks.resize(marks.len().max(window.len()), mark::NONE);
        let (lanes, repaired) = match vector.zip(window.first_chunk()) {
            Some(((_, vector), window)) => {
                let [guesses, ends] = vector.walk(window, marks.first_chunk_mut()?, state);
                (ends.len(), self.mend_seams(table, window, &guesses, &ends))
            }
            None => (LANES, self.walk_lanes(table, window, state)),
        };
        self.span = start..start + window.len();
        record(Event::Block(kernel, start, lanes, window.len() / lanes));
        record(Event::Steps(window.len() + repaired));
        Some(Score {
            bytes: window.len(),
            repaired,
            // A small block is the trial for those that follow, and they may pay where it does not.
            in_vectors: vector.is_some() && ahead.len() >= VECTOR_BLOCK,
            decoded: if table.decodes { non_ascii(window) } else { 0 },
            ..Score::default()
        })
    }

    fn walk_lanes(&mut self, table: &LaneTable, text: &[u8], state: Row) -> usize {
        let mut guesses = [ENTRY; LANES];
        if self.wary_for > 0 {
            self.wary_for -= 1;
            guesses = self.guess_by_trial(table, text);
        }
        guess_by_line(table, text, &mut guesses);
        guesses[0] = state;
        let ends = table.moves.walk(text, &mut self.marks, 0, guesses);
        self.mend_seams(table, text, &guesses, &ends)
    }

    /// A lane that takes the inside of a string for the outside swaps the roles of all later quotes,
    /// and never recovers. So try the end of the lane before from both, and trust the fewer errors.
    fn guess_by_trial(&mut self, table: &LaneTable, text: &[u8]) -> [Row; LANES] {
        let len = text.len() / LANES;
        let (mut guesses, mut fewest) = ([ENTRY; LANES], [u8::MAX; LANES]);
        for index in 0..table.quoted.len() + 1 {
            record(Event::Steps(LANES * TRIAL));
            let candidate = table
                .quoted
                .get(index.wrapping_sub(1))
                .map_or(ENTRY, |&it| it);
            let ends = (table.moves).walk(text, &mut self.marks, len - TRIAL, [candidate; LANES]);
            for lane in 1..LANES {
                if has_fewer_errors(&self.marks, lane * len, &mut fewest[lane]) {
                    guesses[lane] = ends[lane - 1];
                }
            }
        }
        guesses
    }

    /// Repairs each lane whose guess was wrong, and returns how many bytes that took. The first
    /// lane's state is no guess.
    fn mend_seams(
        &mut self,
        table: &LaneTable,
        window: &[u8],
        guesses: &[Row],
        ends: &[Row],
    ) -> usize {
        let len = window.len() / guesses.len();
        let (mut state, mut repaired) = (guesses[0], 0);
        for (lane, (&guess, &end)) in guesses.iter().zip(ends).enumerate() {
            let lane = lane * len..(lane + 1) * len;
            if state == guess {
                state = end;
                continue;
            }
            record(Event::Repair);
            match repair(table, &window[lane.clone()], &mut self.marks[lane], state) {
                Repair::Converged { after } => (state, repaired) = (end, repaired + after),
                Repair::Replaced { last_state } => {
                    (state, repaired) = (last_state, repaired + len);
                    if !table.quoted.is_empty() {
                        self.wary_for = WARY_BLOCKS;
                    }
                }
            }
        }
        self.last_state = state;
        repaired
    }
}

enum Repair {
    /// After this many bytes, the guessed walk's marks and last state were right.
    Converged { after: usize },
    /// The whole lane was wrong.
    Replaced { last_state: Row },
}

/// Steps a lane again from its true `state`, until this walk and the guessed one end a token at
/// the same place and go on in the same mode: from there on they are one.
fn repair(table: &LaneTable, bytes: &[u8], marks: &mut [u8], mut state: Row) -> Repair {
    let mut at = 0;
    while at < bytes.len() {
        let (next, mark) = table.moves.step(state, bytes[at]);
        if table.converge(mark, core::mem::replace(&mut marks[at], mark)) {
            return Repair::Converged { after: at };
        }
        at += 1;
        if next == state {
            // In a comment or a string. With the state fixed, no load waits for another.
            let run = table.moves.run(state, &bytes[at..]);
            marks[at..at + run].fill(mark::NONE);
            at += run;
        }
        state = next;
    }
    Repair::Replaced { last_state: state }
}

/// Few tokens span lines, so a walk from the start of each seam's line is most often right. One from
/// the seam itself would take the quotes in a comment for code.
fn guess_by_line(table: &LaneTable, window: &[u8], guesses: &mut [Row; LANES]) {
    let len = window.len() / LANES;
    for (guess, lane_before) in guesses[1..].iter_mut().zip(window.chunks_exact(len)) {
        let near = &lane_before[len - LONGEST_LINE.min(len / 8)..];
        *guess = walk_last_line(table, near).unwrap_or(*guess);
    }
}

/// Out of line, as is the next: a copy for each lane would be 3 kB of code.
#[inline(never)]
fn walk_last_line(table: &LaneTable, bytes: &[u8]) -> Option<Row> {
    let line = &bytes[bytes.iter().rposition(|&byte| byte == b'\n')?..];
    record(Event::Steps(line.len()));
    let step = |state, &byte| table.moves.step(state, byte).0;
    Some(line.iter().fold(ENTRY, step))
}

/// Whether the trial before `seam` met fewer errors than the `fewest` so far, which this updates.
#[inline(never)]
fn has_fewer_errors(marks: &[u8], seam: usize, fewest: &mut u8) -> bool {
    let marks = marks[seam - TRIAL..seam].iter();
    let errors: u8 = marks.map(|&mark| u8::from(mark == mark::UNSURE)).sum();
    errors < core::mem::replace(fewest, errors.min(*fewest))
}

/// About how many of the bytes are not ASCII.
#[inline(never)]
pub(super) fn non_ascii(bytes: &[u8]) -> usize {
    const SPACING: usize = 61;
    let sample = bytes.iter().step_by(SPACING);
    sample.filter(|byte| !byte.is_ascii()).count() * SPACING
}
