//! Splits input into matches. It knows rules only by their codes, and nothing of tokens.
//!
//! Three engines give the same matches. Direct code, which is generated, suits short or often
//! disturbed input. The lanes read long input ahead into a buffer. Both are optimistic, and leave
//! every hard case to the exact scanner. [`Scanner`] chooses among them, token by token.

pub mod code;
mod cursor;
mod dead_end;
mod exact;
mod fallback;
mod guard;
mod keywords;
#[cfg_attr(
    not(all(
        feature = "alloc",
        target_has_atomic = "ptr",
        any(feature = "std", not(feature = "forbid_unsafe"))
    )),
    path = "no_lanes.rs"
)]
mod lanes;
#[cfg(test)]
mod linearity;
#[cfg(feature = "alloc")]
mod long_skip;
mod memory;
#[cfg(feature = "alloc")]
mod rare;
mod runs;
mod tables;

pub use cursor::Cursor;
pub use guard::{Room, Slots};
pub use keywords::Keywords;
pub use lanes::LaneCache;
pub use runs::{run_in, run_until};
pub use tables::Tables;

use crate::Span;

use lanes::ReadAhead;
use memory::Memory;

/// Generated code that scans one token from the cursor, and returns its code.
pub type Direct = fn(&mut Cursor, &[u8]) -> u32;

/// How far a new scanner reads before it thinks of lanes. One that is made for a few tokens, as a
/// clone often is, never pays for them.
const WARM_UP: usize = 512;

/// What the lanes say of the next token.
#[allow(dead_code, reason = "some builds have no lanes")]
enum Advice {
    /// They have it: the cursor is set, and this is its code.
    Found(u32),
    /// Only the exact scanner will do.
    Exact,
    /// Scan without them, and ask again from this position on.
    AskAgainAt(usize),
}

/// A position in some input, with what is known about the text ahead of it.
pub struct Scanner {
    cursor: Cursor,
    /// Before this position, tokens are scanned without asking the lanes or the guard.
    unaided_until: usize,
    ahead: ReadAhead,
    memory: Memory,
}

impl Clone for Scanner {
    /// The clone keeps the guard, and leaves the buffer behind.
    #[inline(always)]
    fn clone(&self) -> Self {
        let memory = self.memory.clone();
        let (ahead, cursor) = (self.ahead.lend(), &self.cursor);
        let aided = ahead.has_lent() || !memory.is_empty();
        Self {
            cursor: cursor.copy(),
            unaided_until: if aided {
                0
            } else {
                cursor.end.wrapping_add(WARM_UP)
            },
            ahead,
            memory,
        }
    }
}

impl Scanner {
    /// A scanner at the start of input that is whole, or `partial`.
    #[inline]
    #[must_use]
    pub fn new(partial: bool) -> Self {
        Self::at(Cursor {
            start: 0,
            end: 0,
            mode: 0,
            origin: Some(0),
            partial,
        })
    }

    #[inline]
    fn at(cursor: Cursor) -> Self {
        Self {
            cursor,
            unaided_until: cursor.end.wrapping_add(WARM_UP),
            ahead: ReadAhead::new(),
            memory: Memory::default(),
        }
    }

    /// Finds the next match, sets the span to it, and returns its code, never `NONE` or `UNSURE`.
    ///
    /// Each call must get the same input, and the same tables until `change_tables`.
    #[inline(always)]
    pub fn scan(
        &mut self,
        input: &[u8],
        tables: &Tables,
        direct: Option<Direct>,
        room: &mut [u32],
    ) -> u32 {
        match self.buffered() {
            Some(code) => code,
            None => self.scan_unbuffered(input, tables, direct, room),
        }
    }

    /// The first half of `scan`: the next match, if the lanes have found it.
    #[inline(always)]
    pub fn buffered(&mut self) -> Option<u32> {
        self.ahead.pop(&mut self.cursor)
    }

    /// What `buffered` would return.
    #[inline(always)]
    pub(crate) fn next_buffered(&self) -> Option<u32> {
        self.ahead.next_code()
    }

    /// The second half of `scan`.
    #[inline(always)]
    pub fn scan_unbuffered(
        &mut self,
        input: &[u8],
        tables: &Tables,
        direct: Option<Direct>,
        room: &mut [u32],
    ) -> u32 {
        if let Some(direct) = direct
            && self.cursor.end < self.unaided_until
        {
            let code = direct(&mut self.cursor, input);
            if code != code::UNSURE {
                return code;
            }
        } else if let Some(code) = self.ahead.take_lent(&mut self.cursor) {
            self.warm_up();
            return code;
        }
        self.choose_engine(input, tables, direct.is_some(), room)
    }

    /// Starts a clone's warm-up, once it is done with the match that it was lent.
    #[inline]
    fn warm_up(&mut self) {
        if self.memory.is_empty() {
            self.unaided_until = self.cursor.end.wrapping_add(WARM_UP);
        }
    }

    #[cold]
    #[inline(never)]
    fn choose_engine(
        &mut self,
        input: &[u8],
        tables: &Tables,
        has_direct: bool,
        room: &mut [u32],
    ) -> u32 {
        let start = self.cursor.end;
        if start >= input.len() {
            self.cursor.start = start;
            return if self.cursor.partial {
                code::MORE
            } else {
                code::END
            };
        }
        if start >= self.unaided_until && !self.memory.needs_care() {
            return self.ask_lanes(input, tables, has_direct, room);
        }
        self.scan_exactly(input, tables, room)
    }

    #[inline(never)]
    fn ask_lanes(
        &mut self,
        input: &[u8],
        tables: &Tables,
        has_direct: bool,
        room: &mut [u32],
    ) -> u32 {
        match self
            .ahead
            .refill(&mut self.cursor, input, tables, has_direct)
        {
            Advice::Found(code) => return code,
            Advice::Exact => {}
            Advice::AskAgainAt(position) => {
                self.unaided_until = position;
                if has_direct {
                    return code::SKIP;
                }
            }
        }
        self.scan_exactly(input, tables, room)
    }

    /// The last match.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// The mode of the next scan.
    #[inline]
    #[must_use]
    pub fn mode(&self) -> u32 {
        self.cursor.mode
    }

    /// Scans on in `mode`.
    #[inline]
    pub fn set_mode(&mut self, mode: u32) {
        if mode != self.cursor.mode {
            self.disturb();
            self.cursor.mode = mode;
        }
    }

    /// Scans on in `mode`, after a match whose rule the tables expect to lead to `expected`.
    #[inline]
    pub(crate) fn turn(&mut self, mode: u32, expected: u32) {
        // Only the lanes expect it. What is buffered under the guard is all in one mode.
        if mode != expected || !self.memory.is_empty() {
            self.disturb();
        }
        self.cursor.mode = mode;
    }

    /// Moves the end of the last match to `end`, and scans on from there.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        if end != self.cursor.end {
            self.disturb();
            self.cursor.end = end;
        }
    }

    /// Scans on from `offset`, which may be anywhere in the input.
    pub fn seek(&mut self, offset: usize) {
        *self = Self::at(Cursor {
            start: offset,
            end: offset,
            // A byte-order mark is skipped anew.
            origin: if offset == 0 {
                Some(0)
            } else {
                self.cursor.origin
            },
            ..self.cursor
        });
    }

    /// Gets ready for another lexer's tables, in its start mode.
    #[inline]
    pub fn change_tables(&mut self) {
        self.disturb();
        self.cursor.mode = 0;
        self.memory.change_tables();
        if !self.memory.is_empty() {
            self.unaided_until = 0;
        }
    }

    /// `forget_read_ahead`, before a change to the cursor. An unaided scanner has read nothing ahead.
    #[inline]
    fn disturb(&mut self) {
        if self.cursor.end >= self.unaided_until {
            self.forget_read_ahead();
        }
    }

    /// Drops the matches found past the cursor, since the next scan is not the one they assumed.
    #[inline]
    pub(crate) fn forget_read_ahead(&mut self) {
        if self.ahead.has_lent() {
            self.warm_up();
        }
        self.ahead.clear();
        self.memory.disturb();
    }

    #[inline]
    pub(crate) fn cursor(&self) -> Cursor {
        self.cursor.copy()
    }

    /// Swaps in another cursor to be looked at. Before the next scan, the caller swaps the true
    /// one back or calls `forget_read_ahead`.
    #[inline]
    pub(crate) fn show(&mut self, cursor: Cursor) -> Cursor {
        let shown = self.cursor.copy();
        self.cursor = cursor.copy();
        shown
    }

    /// Makes the span empty, at its end.
    #[inline]
    pub fn empty_span(&mut self) {
        self.cursor.start = self.cursor.end;
    }

    /// Whether more input may follow.
    #[inline]
    #[must_use]
    pub fn is_partial(&self) -> bool {
        self.cursor.partial
    }

    /// Says whether more input may follow. Partial input may grow between scans.
    #[inline]
    pub fn set_partial(&mut self, partial: bool) {
        self.cursor.partial = partial;
    }

    /// Accounts for the first `bytes` of the input being dropped, all of them before the span. The
    /// byte before the span's end must stay, for anchors to see.
    #[cfg(feature = "alloc")]
    pub fn shift_back(&mut self, input: &[u8], tables: &Tables, bytes: usize) {
        if bytes == 0 {
            return;
        }
        if let Some(mut guard) = self.memory.active_guard(tables, &mut []) {
            guard.catch_up(tables, input, bytes);
        }
        self.memory.shift_back(bytes);
        self.ahead.forget_block();
        self.cursor.start -= bytes;
        self.cursor.end -= bytes;
        self.cursor.origin = self
            .cursor
            .origin
            .and_then(|origin| origin.checked_sub(bytes.try_into().ok()?));
        self.unaided_until = self.unaided_until.saturating_sub(bytes);
    }
}

#[cfg(test)]
std::thread_local! {
    /// Automaton steps taken by all engines, for the tests of linearity.
    pub(crate) static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
fn count_steps(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps);
}
