//! Marks a block of input: guesses each lane's first state, walks the lanes, and repairs the guesses.

use alloc::vec::Vec;

use super::fuse::{ENTRY, FusedTable};
use super::mark;
use super::walk::{LANES, Row};
use crate::engine::{count_steps, run_in};

/// Lane lengths. Each is a constant, so that all lanes are addressed from one register, and none
/// is a power of two, which would put the lanes in the same cache sets.
const SHORT: usize = 136;
const MEDIUM: usize = 520;
const LONG: usize = 2040;
pub(super) const SMALLEST: usize = LANES * SHORT;
/// The block of the vector lanes, which is just over that of the long ones.
pub(super) const LARGEST: usize = 16 << 10;

/// How many bytes before a seam are tried from each likely state.
const TRIAL: usize = 64;
/// How far back from a seam the start of its line is looked for.
const LONGEST_LINE: usize = 100;
/// How many blocks get such trials after a lane has been guessed wrong from end to end.
const WARY_BLOCKS: u32 = 32;

#[derive(Default)]
pub(super) struct Block {
    start: usize,
    len: usize,
    /// For each byte, the code of the token that ends before it. Longer than `len` after a short block.
    marks: Vec<u8>,

    last_state: Row,
    wary_for: u32,
}

impl Block {
    pub(super) fn start(&self) -> usize {
        self.start
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn end(&self) -> usize {
        self.start + self.len
    }

    pub(super) fn last_state(&self) -> Row {
        self.last_state
    }

    pub(super) fn forget(&mut self) {
        (self.start, self.len) = (0, 0);
    }

    pub(super) fn marks_from(&self, position: usize) -> &[u8] {
        &self.marks[position - self.start..self.len]
    }

    /// The mark at `position`, if the walk began a token there as a scan would.
    pub(super) fn sure_mark(&self, position: usize) -> Option<u8> {
        let mark = self.marks[position.checked_sub(self.start)?];
        (!matches!(mark, mark::NONE | mark::UNSURE)).then_some(mark)
    }

    /// The first mark at `position` or after it.
    pub(super) fn next_mark(&self, position: usize) -> Option<(usize, u8)> {
        let marks = &self.marks[..self.len];
        let index = run_in(marks, position - self.start, [[mark::NONE; 2]]);
        Some((self.start + index, *marks.get(index)?))
    }

    /// Marks as much of `window` as makes a block, from `state`. `window` is at `start` in the input.
    /// Returns how many bytes were stepped again, or `None` if `window` is too short.
    pub(super) fn walk(
        &mut self,
        table: &FusedTable,
        window: &[u8],
        start: usize,
        state: Row,
    ) -> Option<usize> {
        let repaired = match (self.walk_wide(table, window, state), window.len() / LANES) {
            (Some(repaired), _) => repaired,
            (_, LONG..) => self.walk_lanes::<LONG>(table, window, state),
            (_, MEDIUM..) => self.walk_lanes::<MEDIUM>(table, window, state),
            (_, SHORT..) => self.walk_lanes::<SHORT>(table, window, state),
            _ => return None,
        };
        count_steps(self.len + repaired);
        self.start = start;
        Some(repaired)
    }

    fn resize(&mut self, len: usize) -> &mut [u8] {
        self.len = len;
        if self.marks.len() < len {
            self.marks.resize(len, mark::NONE);
        }
        &mut self.marks[..len]
    }

    /// In vector registers, if the table and the window allow it.
    #[allow(unused_variables, clippy::unused_self, reason = "only x86-64 can")]
    fn walk_wide(&mut self, table: &FusedTable, window: &[u8], state: Row) -> Option<usize> {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        if let (Some(wide), Some(window)) = (&table.wide, window.first_chunk()) {
            let [guesses, ends] =
                wide.walk(window, self.resize(window.len()).first_chunk_mut()?, state);
            return Some(self.mend_seams(table, window, &guesses, &ends));
        }
        None
    }

    fn walk_lanes<const LEN: usize>(
        &mut self,
        table: &FusedTable,
        window: &[u8],
        state: Row,
    ) -> usize {
        let wary = self.wary_for > 0;
        self.wary_for -= u32::from(wary);
        let (window, marks) = (&window[..LANES * LEN], self.resize(LANES * LEN));
        let mut guesses = if wary {
            guess_by_trial::<LEN>(table, window, marks)
        } else {
            [ENTRY; LANES]
        };
        guess_by_line::<LEN>(table, window, &mut guesses);
        guesses[0] = state;
        let ends = table.moves.walk::<LEN>(window, marks, 0, guesses);
        self.mend_seams(table, window, &guesses, &ends)
    }

    /// Repairs each lane whose guess was wrong, and returns how many bytes that took. The first
    /// lane's state is no guess.
    fn mend_seams(
        &mut self,
        table: &FusedTable,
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
            let mended = repair(table, &window[lane.clone()], &mut self.marks[lane], state);
            repaired += mended.unwrap_or(len);
            state = mended.err().unwrap_or(end);
            if mended.is_err() && !table.quoted.is_empty() {
                self.wary_for = WARY_BLOCKS;
            }
        }
        self.last_state = state;
        repaired
    }
}

/// Steps a lane again from its true `state`, until this walk and the guessed one end a token at
/// the same place and go on in the same mode: from there on they are one. Gives how far that was, or else the last state.
fn repair(
    table: &FusedTable,
    bytes: &[u8],
    marks: &mut [u8],
    mut state: Row,
) -> Result<usize, Row> {
    let mut at = 0;
    while at < bytes.len() {
        let (next, mark) = table.moves.step(state, bytes[at]);
        if table.converge(mark, core::mem::replace(&mut marks[at], mark)) {
            return Ok(at);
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
    Err(state)
}

/// Few tokens span lines, so a walk from the start of each seam's line is most often right. One from
/// the seam itself would take the quotes in a comment for code.
fn guess_by_line<const LEN: usize>(table: &FusedTable, window: &[u8], guesses: &mut [Row; LANES]) {
    for (guess, lane_before) in guesses[1..].iter_mut().zip(window.chunks_exact(LEN)) {
        let near = &lane_before[LEN - LONGEST_LINE.min(LEN / 8)..];
        if let Some(line_feed) = near.iter().rposition(|&byte| byte == b'\n') {
            count_steps(near.len() - line_feed);
            *guess = near[line_feed..]
                .iter()
                .fold(ENTRY, |state, &byte| table.moves.step(state, byte).0);
        }
    }
}

/// A lane that takes the inside of a string for the outside swaps the roles of all later quotes,
/// and never recovers. So try the end of the lane before from both, and trust the fewer errors.
fn guess_by_trial<const LEN: usize>(
    table: &FusedTable,
    window: &[u8],
    marks: &mut [u8],
) -> [Row; LANES] {
    let mut best = [(u8::MAX, ENTRY); LANES];
    for &candidate in [ENTRY].iter().chain(&table.quoted) {
        count_steps(LANES * TRIAL);
        let ends = table
            .moves
            .walk::<LEN>(window, marks, LEN - TRIAL, [candidate; LANES]);
        for ((lane, end), best) in marks.chunks_exact(LEN).zip(ends).zip(&mut best[1..]) {
            let errors = lane[LEN - TRIAL..]
                .iter()
                .map(|&mark| u8::from(mark == mark::UNSURE))
                .sum();
            if errors < best.0 {
                *best = (errors, end);
            }
        }
    }
    best.map(|(_, state)| state)
}
