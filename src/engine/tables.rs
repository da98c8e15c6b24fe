//! The automaton as data. Every read is checked, so made-up tables can panic but do no worse.

use super::{Cursor, LaneCache, code};

/// A row of the table. Row 0 is the dead state.
pub(super) type State = u32;
pub(super) const DEAD: State = 0;

/// After its moves, a row has a cell each for the accepted code, the probe and the flags.
const TRAILING_CELLS: usize = 3;
/// The state has a move, so more input could change the match. A probe without it has decided.
const OPEN: u32 = 1;
/// From this state, a scan can run on without bound and never accept.
const PERILOUS: u32 = 2;
/// Start states for each mode: after nothing, LF, CR, a word byte and any other byte.
pub(super) const STARTS_PER_MODE: usize = 5;

/// One lexer's automaton.
#[derive(Clone, Copy)]
pub struct Tables<'t> {
    /// The class of each byte.
    pub classes: &'t [u8; 256],
    /// How many moves a row has.
    pub class_count: usize,
    /// The rows, as little-endian cells. Probes, which decide look-ahead, are rows too: a probe's
    /// code is its verdict if it stops there.
    pub cells: &'t [u8],
    /// Whether a cell has four bytes rather than two.
    pub wide: bool,
    /// Five start states for each mode.
    pub starts: &'t [u32],
    /// How many slots the linear-time guard needs; 0 if the rules need no guard.
    pub guard_slots: usize,
    /// Whether the input is valid UTF-8, whose characters must not be split.
    pub text: bool,
    /// Whether a leading byte-order mark that no rule matches is skipped.
    pub skip_bom: bool,
    /// Whether long input goes to the lane engine.
    pub use_lanes: bool,
    /// For each rule that changes the mode with `Scanner::turn`: its code, and the mode expected.
    pub turns: &'t [[u32; 2]],
    /// One for each mode. Their address also tells one lexer from another.
    pub caches: &'t [LaneCache],
}

impl Tables<'_> {
    #[inline]
    fn cell(&self, state: State, column: usize) -> u32 {
        let index = state as usize * (self.class_count + TRAILING_CELLS) + column;
        if self.wide {
            u32::from_le_bytes(self.cells.as_chunks().0[index])
        } else {
            u16::from_le_bytes(self.cells.as_chunks().0[index]).into()
        }
    }

    #[inline]
    pub(super) fn step_class(&self, state: State, class: u8) -> State {
        self.cell(state, class.into())
    }

    #[inline]
    pub(super) fn step(&self, state: State, byte: u8) -> State {
        self.step_class(state, self.classes[usize::from(byte)])
    }

    /// The code that `state` accepts whatever follows, or `NONE`.
    #[inline]
    pub(super) fn accept(&self, state: State) -> u32 {
        self.cell(state, self.class_count)
    }

    /// The probe that decides what `state` accepts, or `DEAD`.
    #[inline]
    pub(super) fn probe(&self, state: State) -> State {
        self.cell(state, self.class_count + 1)
    }

    #[inline]
    pub(super) fn is_open(&self, state: State) -> bool {
        self.cell(state, self.class_count + 2) & OPEN != 0
    }

    #[inline]
    pub(super) fn is_perilous(&self, state: State) -> bool {
        self.cell(state, self.class_count + 2) & PERILOUS != 0
    }

    /// The start states of `mode`, by what precedes the token.
    #[inline]
    #[allow(dead_code, reason = "some builds have no lanes")]
    pub(super) fn starts_of(&self, mode: u32) -> &[State] {
        &self.starts[mode as usize * STARTS_PER_MODE..][..STARTS_PER_MODE]
    }

    /// The state in which a scan at `at` starts, in the cursor's mode.
    #[inline]
    pub(super) fn start(&self, cursor: &Cursor, input: &[u8], at: usize) -> State {
        self.starts[cursor.mode as usize * STARTS_PER_MODE + cursor.behind(input, at)]
    }

    /// Steps `probe` until it decides or `bytes` end. Gives its last state, and how much it read.
    #[inline]
    pub(super) fn run_probe(&self, mut probe: State, bytes: &[u8]) -> (State, usize) {
        let mut read = 0;
        while read < bytes.len() && self.is_open(probe) {
            probe = self.step(probe, bytes[read]);
            read += 1;
        }
        super::count_steps(read);
        (probe, read)
    }

    /// What `probe` accepts at `at`, for direct code: `UNSURE` unless a rule wins before the input
    /// ends.
    #[must_use]
    pub fn look_ahead(&self, probe: u32, input: &[u8], at: usize) -> u32 {
        let (last, _) = self.run_probe(probe, input.get(at..).unwrap_or_default());
        match self.accept(last) {
            code if code != code::NONE && !self.is_open(last) => code,
            _ => code::UNSURE,
        }
    }
}
