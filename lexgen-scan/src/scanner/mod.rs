//! The scanner: a cursor, and what is known of the text ahead of it.
//!
//! A match is taken from the window of the masks or the queue of the lanes, if there is one there.
//! Otherwise the [`State`] says what to do.
//!
//! | state | the next scan is by | and leads to |
//! |---|---|---|
//! | `Stepwise` | any masks, direct code, or else the exact scanner; from `until` on, any lanes | `Stepwise`; or as for `InStep` |
//! | `InStep`, `OutOfStep` | the lanes, which refill the queue | `InStep`; `OutOfStep` after a token that they leave to the exact scanner; `Stepwise` if they rest |
//! | `Memoized` | the exact scanner, heeding the memo; it may refill the queue | `Memoized`; `OutOfStep` once the memo has died out |
//! | `Suspended` | the exact scanner, from where it stopped | a restart |
//! | `Closing` | nobody: it is the opener, whose search for a closer then goes on | a restart |
//!
//! Any exact scan leads to `Memoized` if it overruns far and fails, and to `Suspended` if partial
//! input ends before it does.
//!
//! Whatever makes the next scan another than the one expected causes a *restart*: a moved cursor,
//! a change of mode that the lanes did not foresee, other tables. It empties the window and the queue, and leads
//! to `Memoized` if there is a memo, to `OutOfStep` if the lanes have begun, and else to `Stepwise`.
//! A move forward to where a piece or a queued match ends is the exception: what follows that still holds.
//!
//! This file has the states, and what moves the cursor. `engine` says what a lexer has, `scanning` what each
//! state does, `closing` the search for a closer, and `listing` what a token list needs besides.

mod closing;
mod engine;
#[cfg(feature = "alloc")]
mod listing;
mod scanning;

pub use closing::Closed;
pub use engine::Engine;

use super::advice::Until;
use super::cursor::Cursor;
use super::groups::Match;
use super::masks::Window;
#[cfg(feature = "alloc")]
use super::tables::Text;
use super::tables::{LONGEST_GLANCE, Tables};
#[cfg(feature = "alloc")]
use super::workspace::Parts;
use super::workspace::Workspace;
use crate::Span;

/// How far a new scanner reads before it asks the lanes. One that is made for a few tokens, as a
/// clone often is, never pays for them.
const WARM_UP: usize = 256;

/// Only in `Stepwise` can the window hold pieces, and only in `InStep` and `Memoized` the queue matches.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no read-ahead"))]
enum State {
    /// A token at a time is scanned, before this position.
    Stepwise { until: Until },
    /// The queue's matches, and then the lanes' marks, follow on from the cursor.
    InStep,
    /// The lanes must look for a mark that agrees with the cursor.
    OutOfStep,
    /// A memo may hold doomed states, so only the exact scanner is safe. The next scan is followed
    /// by others over this many bytes, a number that doubles until a restart.
    Memoized { read_ahead: u32 },
    /// The workspace holds a scan from the cursor that needs more input.
    Suspended,
    /// The workspace holds a search for the closer of a match at the cursor, which needs more input.
    Closing,
}

impl State {
    #[inline(always)]
    fn at_start(cursor: &Cursor, workspace: &Workspace) -> Self {
        if workspace.has_memo() {
            return Self::Memoized { read_ahead: 0 };
        }
        let until = Until::at(cursor.end.wrapping_add(WARM_UP));
        Self::Stepwise { until }
    }
}

/// A position in some input, with what is known about the text ahead of it.
pub struct Scanner {
    cursor: Cursor,
    window: Window,
    state: State,
    workspace: Workspace,
}

impl Clone for Scanner {
    /// The clone keeps the window and the memo, and not what the lanes have read.
    #[inline(always)]
    fn clone(&self) -> Self {
        let workspace = self.workspace.for_clone();
        Self {
            cursor: self.cursor,
            window: self.window,
            state: State::at_start(&self.cursor, &workspace),
            workspace,
        }
    }
}

/// Reading and moving the cursor.
impl Scanner {
    /// A scanner at the start of input that is whole, or `partial`.
    #[inline]
    pub fn new(partial: bool) -> Self {
        Self::at(Cursor {
            start: 0,
            end: 0,
            mode: 0,
            has_start: true,
            partial,
            has_ended: false,
        })
    }

    #[inline]
    fn at(cursor: Cursor) -> Self {
        let workspace = Workspace::EMPTY;
        Self {
            cursor,
            window: Window::EMPTY,
            state: State::at_start(&cursor, &workspace),
            workspace,
        }
    }

    /// The last match.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// The offset in the whole input of the scanner's text, which in a stream is only a part.
    #[inline]
    pub fn base(&self) -> usize {
        self.workspace.base()
    }

    /// `span` of the scanner's text, as offsets into the whole input.
    #[inline(always)]
    pub fn in_whole_input(&self, span: Span) -> Span {
        if self.cursor.has_start {
            return span;
        }
        crate::less_likely();
        let base = self.base();
        // Only a narrow offset can overflow, in a long stream.
        if usize::BITS < u64::BITS {
            return base.saturating_add(span.start)..base.saturating_add(span.end);
        }
        base + span.start..base + span.end
    }

    /// Whether the end of the input has been given as an item.
    #[inline]
    pub fn has_ended(&self) -> bool {
        self.cursor.has_ended
    }

    /// Sets that.
    #[inline]
    pub fn set_ended(&mut self, has_ended: bool) {
        self.cursor.has_ended = has_ended;
    }

    /// The match at `span` of `input`, for finding its groups.
    #[inline(always)]
    pub fn match_at<'a>(&self, input: &'a [u8], tables: &Tables, span: Span) -> Match<'a> {
        let behind = self.cursor.behind(input, span.start, tables.skip_bom);
        Match {
            input,
            span,
            behind,
        }
    }

    /// The mode of the next scan.
    #[inline]
    pub fn mode(&self) -> u32 {
        self.cursor.mode
    }

    /// Whether more input may follow.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.cursor.partial
    }

    /// Says whether more input may follow. Partial input may grow between scans.
    #[inline]
    pub fn set_partial(&mut self, partial: bool) {
        self.cursor.partial = partial;
    }

    /// Makes the span empty, at its end.
    #[inline]
    pub fn empty_span(&mut self) {
        self.cursor.start = self.cursor.end;
    }

    /// Has `span` stand for the last match. Before the next scan, the caller puts the end back.
    #[inline]
    pub fn show_span(&mut self, span: Span) {
        self.cursor.set_span(span);
    }

    /// Moves the end of the last match back to `end`, and scans on from there.
    #[inline]
    pub fn shorten_to(&mut self, end: usize) {
        (self.workspace).note_reach(self.cursor.end.saturating_add(LONGEST_GLANCE));
        self.extend_to(end);
    }

    /// Scans on in `mode`.
    #[inline]
    pub fn set_mode(&mut self, mode: u32) {
        if mode != self.cursor.mode {
            self.cursor.mode = mode;
            self.restart();
        }
    }

    /// Scans on in `mode`, after a match from which the lanes read on in `expected`.
    #[inline]
    pub fn follow_rule(&mut self, mode: u32, expected: u32) {
        let before = core::mem::replace(&mut self.cursor.mode, mode);
        match self.state {
            State::Stepwise { .. } if mode == before => {}
            State::InStep if mode == expected => {}
            _ => self.restart(),
        }
    }

    /// Moves the end of the last match to `end`, and scans on from there.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        let before = core::mem::replace(&mut self.cursor.end, end);
        match self.state {
            _ if end == before => {}
            State::Stepwise { .. } => self.window.pass(end),
            _ => self.catch_up(before),
        }
    }

    /// After the cursor has moved from `before`: passes the queued matches behind it, if one ends
    /// or begins just there. Otherwise restarts.
    #[inline(never)]
    fn catch_up(&mut self, _before: usize) {
        #[cfg(feature = "alloc")]
        if self.state == State::InStep && self.cursor.end > _before {
            let Parts { lanes, queue, .. } = self.workspace.parts();
            let queued = queue.len();
            // A match that is passed must not be one from which the lanes read on in another mode.
            if lanes.has_one_mode && queue.pass_to(self.cursor.end) {
                return lanes.count_leap(queued - queue.len());
            }
            lanes.count_dropped(queued - queue.len());
        }
        self.restart();
    }

    /// Scans on from `offset`, with an empty span. It keeps the memo, as it must if a parser that often
    /// moves is to be linear.
    pub fn move_to(&mut self, offset: usize) {
        if offset < self.cursor.end {
            self.show_span(offset..offset);
            return self.forget_read_ahead();
        }
        self.extend_to(offset);
        self.empty_span();
    }

    /// Gets ready for another lexer's tables, in its start mode.
    #[inline(always)]
    pub fn change_tables(&mut self) {
        (self.cursor.mode, self.cursor.has_ended) = (0, false);
        if cfg!(not(feature = "alloc")) {
            // The memo's states stay behind, in the other lexer's slots.
            self.workspace = Workspace::EMPTY;
        }
        self.window = Window::EMPTY;
        if !matches!(self.state, State::Stepwise { .. }) || self.workspace.has_memo() {
            self.drop_read_ahead();
        }
    }

    /// Drops what was found past the cursor, since the next scan is not the one that it assumed.
    #[inline]
    pub fn restart(&mut self) {
        match self.state {
            State::Stepwise { .. } => self.window = Window::EMPTY,
            _ => self.restart_out_of_line(),
        }
    }

    #[inline(never)]
    fn restart_out_of_line(&mut self) {
        self.drop_read_ahead();
    }

    #[inline(always)]
    fn drop_read_ahead(&mut self) {
        self.state = State::at_start(&self.cursor, &self.workspace);
        #[cfg(feature = "alloc")]
        if let Some(Parts { lanes, queue, .. }) = self.workspace.existing_parts_mut() {
            if let State::Stepwise { .. } = self.state {
                lanes.count_dropped(queue.len());
                self.state = State::OutOfStep;
            }
            queue.clear();
        }
    }

    /// A restart that also forgets the lanes' marks, since the next scan may have less input.
    pub fn forget_read_ahead(&mut self) {
        self.window = Window::EMPTY;
        self.state = State::at_start(&self.cursor, &self.workspace);
        #[cfg(feature = "alloc")]
        if let Some(Parts { lanes, queue, .. }) = self.workspace.existing_parts_mut() {
            queue.clear();
            lanes.forget();
        }
    }

    /// A copy of the cursor.
    #[inline]
    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    /// Has `cursor` stand for the true one. Before the next scan, the caller puts that back or calls
    /// `restart`.
    #[inline]
    pub fn show_cursor(&mut self, cursor: Cursor) {
        self.cursor = cursor;
    }
}

/// What streams need.
#[cfg(feature = "alloc")]
impl Scanner {
    /// Scans on from `offset`, which may be anywhere in the input, and forgets all that it knew.
    pub fn seek(&mut self, offset: usize) {
        let base = self.base();
        self.show_span(offset..offset);
        *self = Self::at(self.cursor);
        self.workspace.parts().base = base;
    }

    /// If a suspended scan can only end as a skip, moves the cursor past the part of it that is
    /// certain, and says so. The scan resumes as if nothing had happened.
    pub fn pass_certain_skip(&mut self, tables: &Tables) -> bool {
        let scan = self.workspace.parts().suspended;
        let scan = scan.filter(|_| self.state == State::Suspended);
        let end = scan.and_then(|scan| scan.certain_skip(tables));
        let end = end.filter(|&end| end > self.cursor.end);
        if let Some(end) = end {
            (self.cursor.start, self.cursor.end) = (end, end);
        }
        end.is_some()
    }

    /// Whether a scan, or a search for a closer, has read all the input and waits for more.
    pub fn is_waiting(&self) -> bool {
        matches!(self.state, State::Suspended | State::Closing)
    }

    /// Whether a scan waits for more input, and what it has read would be no match without that.
    pub fn is_inside_token(&self, input: &[u8], tables: &Tables) -> bool {
        let scan = self.workspace.existing_parts().and_then(|it| it.suspended);
        match self.state {
            State::Suspended => scan.is_some_and(|scan| !scan.could_end(tables)),
            State::Closing => !self.could_close(input, tables),
            _ => false,
        }
    }

    /// Accounts for the first `bytes` of the input being dropped, all of them before the span. The
    /// byte before the span's end must stay, for anchors to see.
    pub fn shift_back(&mut self, input: &[u8], tables: &Tables, bytes: usize) {
        let cursor = &mut self.cursor;
        (cursor.start, cursor.end) = (cursor.start - bytes, cursor.end - bytes);
        cursor.has_start = false;
        match self.state {
            State::Suspended | State::Closing => {}
            State::Stepwise { until } => {
                let until = until.shifted_back(bytes);
                self.window = Window::EMPTY;
                self.state = State::Stepwise { until };
            }
            _ => self.restart(),
        }
        let is_suspended = self.state == State::Suspended;
        (self.workspace).shift_back(Text { input, tables }, bytes, is_suspended);
    }
}
