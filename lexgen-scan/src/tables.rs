//! The automaton as data. Every read is checked, so made-up tables can panic but do no worse.

use lexgen_abi::{Closer, ModeRule, Side, code, row};

use crate::cache::LaneCache;
use crate::cursor::Cursor;
use crate::scanner::Engine;
use crate::trace::{Event, record};
use crate::utf8;

/// A row of the table.
pub type State = u32;

/// Direct code and the lanes decide a match from no more than this many bytes after it. What needs
/// more is left to the exact scanner, which records how far it reads.
pub(crate) const LONGEST_GLANCE: usize = 16;

/// Generated code that scans one token from the cursor, and returns its code.
pub type Direct = fn(&mut Cursor, &[u8]) -> u32;

/// `bytes` in arrays. A compiler reads a byte string far faster than it does those.
pub const fn chunks<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    bytes.as_chunks().0
}

/// Little-endian numbers, of either width. Cutting them up for each read would be slow unoptimised.
#[derive(Clone, Copy)]
pub struct Cells<'t> {
    narrow: &'t [[u8; 2]],
    wide: &'t [[u8; 4]],
}

impl<'t> Cells<'t> {
    /// The cells in `bytes`, which a compiler reads far faster than an array.
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self {
            narrow: bytes.as_chunks().0,
            wide: bytes.as_chunks().0,
        }
    }
}

/// One lexer's automaton, and its settings.
#[derive(Clone, Copy)]
pub struct Tables<'t> {
    /// The class of each byte, which is the column of its moves.
    pub classes: &'t [u8; 256],
    /// The column of a row's header, as [`row`] describes it.
    pub header: usize,
    /// How many cells lie between states whose numbers are neighbours.
    pub stride: usize,
    /// The rows. The states of look-ahead automata are rows too: the code of one is the verdict if
    /// the input ends there.
    pub cells: Cells<'t>,
    /// Whether a cell has four bytes rather than two.
    pub wide: bool,
    /// For each mode, a start state for each `Side` behind the token.
    pub starts: &'t [u32],
    /// How many slots the memo of failed scans needs; 0 if no scan can overrun without bound.
    pub memo_slots: usize,
    /// Whether the input is valid UTF-8, whose characters must not be split.
    pub text: bool,
    /// Whether a leading byte-order mark is skipped, unless a rule of `mark_codes` takes it.
    pub skip_bom: bool,
    /// The codes of the rules that spell out that mark.
    pub mark_codes: &'t [u32],
    /// What stands for an invalid sequence of one, two or three bytes in a stream of text. Each is as long.
    pub placeholders: [char; 3],
    /// What finds its matches.
    pub engine: &'t Engine<'t>,
    /// Whether the lanes may take long input, where the engine or a list has them.
    pub use_lanes: bool,
    /// What direct code spends on a token beyond what taking it from the lanes costs, in bytes that
    /// the lanes could walk meanwhile.
    pub token_gain: usize,
    /// The rules that change the mode, by code from `FIRST_RULE` on.
    pub mode_rules: &'t [ModeRule],
    /// How many modes may be pushed at once.
    pub mode_depth: usize,
    /// The pushed modes in which the input may end.
    pub final_modes: &'t [u32],
    /// Of the rules with `until` or `nested`, by code from `first_closer` on.
    pub closers: &'t [Closer],
    /// See `closers`.
    pub first_closer: u32,
    /// Their flat automata.
    pub closer_data: &'t [u8],
    /// [`simulate`](crate::simulate), if any groups need it. Other lexers then do not link it.
    pub simulate: Option<crate::Simulate>,
    /// One for each mode.
    pub caches: &'t [LaneCache],
}

impl Tables<'_> {
    /// Tells this lexer's tables from those of another, which `morph` may bring.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn id(&self) -> usize {
        self.caches.as_ptr().addr()
    }

    /// How the rule with `code` ends, if its pattern is only an opener.
    #[inline]
    pub fn closer(&self, code: u32) -> Option<&Closer> {
        self.closers
            .get(code.checked_sub(self.first_closer)? as usize)
    }

    #[inline]
    fn cell(&self, state: State, column: usize) -> u32 {
        let index = state as usize * self.stride + column;
        if self.wide {
            u32::from_le_bytes(self.cells.wide[index])
        } else {
            u16::from_le_bytes(self.cells.narrow[index]) as u32
        }
    }

    /// The state for a token at `at`, in the cursor's mode.
    #[inline(always)]
    pub(crate) fn start(&self, cursor: &Cursor, input: &[u8], at: usize) -> State {
        let behind = cursor.behind(input, at, self.skip_bom);
        self.starts[cursor.mode as usize * Side::ALL.len() + behind]
    }

    /// The move on a class, even one that valid text cannot have at this place. Only what builds or
    /// explores tables needs that, so this is small rather than fast.
    #[inline(never)]
    pub(crate) fn step_class(&self, state: State, class: u8) -> State {
        let lack = match usize::from(class) < self.header {
            true => row::NO_MOVES_BEFORE,
            false => row::NO_MOVES_AFTER,
        };
        match self.cell(state, self.header + row::FLAGS) & lack {
            0 => self.cell(state, class.into()),
            _ => row::DEAD,
        }
    }

    /// The move on any byte.
    #[inline]
    pub fn step_any(&self, state: State, byte: u8) -> State {
        self.step_class(state, self.classes[usize::from(byte)])
    }

    /// The move on the next byte of the input.
    #[inline]
    pub(crate) fn step(&self, state: State, byte: u8) -> State {
        self.cell(state, self.classes[byte as usize] as usize)
    }

    /// The state that `bytes` lead to.
    #[inline]
    pub(crate) fn step_over(&self, mut state: State, bytes: &[u8]) -> State {
        for &byte in bytes {
            record(Event::Steps(1));
            state = self.step(state, byte);
            if state == row::DEAD {
                break;
            }
        }
        state
    }

    /// The place of `state` among the rows.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn index(&self, state: State) -> usize {
        self.cell(state, self.header + row::INDEX) as usize
    }

    /// The code that `state` accepts whatever follows, or `NONE`.
    #[inline]
    pub fn accept(&self, state: State) -> u32 {
        self.cell(state, self.header + row::ACCEPT)
    }

    /// The start of the look-ahead automaton that decides what `state` accepts.
    #[inline]
    pub fn lookahead(&self, state: State) -> Option<State> {
        Some(self.cell(state, self.header + row::LOOKAHEAD)).filter(|&it| it != row::DEAD)
    }

    /// Whether more input could change what is accepted.
    #[inline]
    pub fn is_open(&self, state: State) -> bool {
        self.cell(state, self.header + row::FLAGS) & row::OPEN != 0
    }

    /// Whether a scan can run on from `state` without bound, and never accept.
    #[inline]
    pub(crate) fn is_unbounded(&self, state: State) -> bool {
        self.cell(state, self.header + row::FLAGS) & row::UNBOUNDED != 0
    }

    /// Steps a look-ahead automaton until it decides or `bytes` end. Gives its last state, and how
    /// much it read.
    #[inline]
    pub fn run_lookahead(&self, mut state: State, bytes: &[u8]) -> (State, usize) {
        let mut read = 0;
        while read < bytes.len() && self.is_open(state) {
            state = self.step(state, bytes[read]);
            read += 1;
        }
        record(Event::Steps(read));
        (state, read)
    }

    /// What the look-ahead automaton `start` accepts at `at`, for direct code: `UNSURE` unless a
    /// rule wins soon, and before the input ends.
    pub fn look_ahead(&self, start: u32, input: &[u8], at: usize) -> u32 {
        let ahead = input.get(at..).unwrap_or_default();
        let (last, _) = self.run_lookahead(start, &ahead[..ahead.len().min(LONGEST_GLANCE)]);
        match self.accept(last) {
            code if code != code::NONE && !self.is_open(last) => code,
            _ => code::UNSURE,
        }
    }
}

/// Some input, and the tables that scan it.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) tables: &'a Tables<'a>,
}

impl Text<'_> {
    /// The first offset from `at` on that is not inside a character.
    #[inline]
    pub(crate) fn round_up(self, at: usize) -> usize {
        if self.tables.text {
            utf8::round_up(self.input, at)
        } else {
            at
        }
    }
}
