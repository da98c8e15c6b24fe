//! Finds the next match, with the engine that the scanner's state calls for.

use lexgen_abi::code;

use super::{Scanner, State};
use crate::advice::Advice;
use crate::cursor::Cursor;
use crate::exact::{Match, Outcome, Scan};
use crate::memo::TOLERATED_OVERRUN;
use crate::profile::{IS_OPTIMISED, less_likely};
use crate::tables::{Direct, Tables, Text};
use crate::utf8::BYTE_ORDER_MARK;
#[cfg(feature = "alloc")]
use crate::{kernel::Boundary, lanes, memo::LONGEST_READ_AHEAD};

/// The parts of the scanner that a lexer may do without. They are called through these pointers, so
/// that a program links only those that its lexers name.
pub struct Engines {
    lanes: Option<fn(&mut Scanner, Text) -> Advice>,
    memo: Option<MemoCalls>,
    /// Whether to test for direct code before the queue. Whichever comes second costs a branch more.
    mostly_direct: bool,
}

#[derive(Clone, Copy)]
struct MemoCalls {
    scan: fn(&mut Scanner, Text, &mut [u32]) -> u32,
    remember: fn(&mut Scanner, Text, &mut [u32], Match, usize),
}

impl Engines {
    /// For any tables.
    pub const ALL: &Self = &Self::new(true, true);

    /// For tables that may use the `lanes`, and have slots for a `memo`.
    pub const fn new(lanes: bool, memo: bool) -> Self {
        let calls = MemoCalls {
            scan: Scanner::scan_memoized,
            remember: Scanner::remember,
        };
        Self {
            lanes: if lanes { Some(Scanner::refill) } else { None },
            memo: if memo { Some(calls) } else { None },
            mostly_direct: false,
        }
    }

    /// The same, for a lexer whose direct code is likely to find most tokens.
    #[must_use]
    pub const fn mostly_direct(mut self, mostly_direct: bool) -> Self {
        self.mostly_direct = mostly_direct;
        self
    }
}

/// Scanning. Each call must get the same input, and the same tables until `change_tables`. `slots`
/// are the lexer's own, and `direct` is that of the tables, as a constant that can be called
/// without a look-up.
impl Scanner {
    /// Finds the next match, sets the span to it, and returns its code, never `NONE` or `UNSURE`.
    #[inline(always)]
    pub fn scan(
        &mut self,
        input: &[u8],
        tables: &Tables,
        direct: Option<Direct>,
        slots: &mut [u32],
    ) -> u32 {
        match self.take_queued(Engines::ALL) {
            Some(code) => code,
            None => self.scan_unqueued(input, tables, (direct, Engines::ALL), slots),
        }
    }

    /// `scan`, by the exact scanner alone. It passes no skip unseen, and reads no further match ahead.
    #[cfg(feature = "alloc")]
    pub fn scan_one_match(&mut self, input: &[u8], tables: &Tables) -> u32 {
        if !self.is_waiting() {
            self.forget_read_ahead();
        }
        self.scan_by_state(input, tables, Engines::ALL, &mut [])
    }

    /// Whether a token could start with U+FFFD at the cursor.
    #[cfg(feature = "alloc")]
    pub fn may_start_with_replacement(&self, input: &[u8], tables: &Tables) -> bool {
        let start = tables.start(&self.cursor, input, self.cursor.end);
        tables.step_over(start, "\u{FFFD}".as_bytes()) != lexgen_abi::row::DEAD
    }

    /// The first half of `scan`: the next match, if it has been found already.
    #[inline(always)]
    pub fn take_queued(&mut self, engines: &Engines) -> Option<u32> {
        if (engines.mostly_direct || !IS_OPTIMISED) && self.cursor.end < self.stepwise_until {
            return None;
        }
        self.queue.pop(&mut self.cursor)
    }

    /// What `take_queued` would return.
    #[inline(always)]
    pub fn peek_queued(&self) -> Option<u32> {
        self.queue.first().map(|[_, after]| after.code.into())
    }

    /// The span that `take_queued` would set.
    #[inline]
    pub fn peek_queued_span(&self) -> Option<crate::Span> {
        let mut cursor = self.cursor;
        self.queue.move_to(self.queue.first()?, &mut cursor);
        Some(cursor.start..cursor.end)
    }

    /// The second half of `scan`.
    #[inline(always)]
    pub fn scan_unqueued(
        &mut self,
        input: &[u8],
        tables: &Tables,
        (direct, engines): (Option<Direct>, &Engines),
        slots: &mut [u32],
    ) -> u32 {
        if let Some(direct) = direct
            && self.cursor.end < self.stepwise_until
        {
            let code = direct(&mut self.cursor, input);
            if code != code::UNSURE {
                return code;
            }
        } else if let State::Inherited(entry) = &self.state {
            less_likely();
            let code = self.queue.move_to(entry, &mut self.cursor);
            self.enter(State::at_start(&self.cursor, &self.workspace));
            return code;
        }
        self.scan_by_state(input, tables, engines, slots)
    }

    #[cold]
    #[inline(never)]
    fn scan_by_state(
        &mut self,
        input: &[u8],
        tables: &Tables,
        engines: &Engines,
        slots: &mut [u32],
    ) -> u32 {
        debug_assert!(self.queue.first().is_none());
        let (text, Cursor { end, partial, .. }) = (Text { input, tables }, self.cursor);
        self.cursor.start = end;
        #[cfg_attr(not(feature = "alloc"), allow(unused_mut, reason = "no streams"))]
        let mut resumed = None;
        match (self.state, engines.memo) {
            _ if end >= input.len() && partial => return code::MORE,
            _ if end >= input.len() => return code::END,
            _ if end == 0 && partial && self.may_become_mark(text) => return code::MORE,
            (State::Stepwise { until }, _) if end < until => {}
            (State::Stepwise { .. } | State::InStep | State::OutOfStep, _) => {
                if let Some(code) = self.ask_lanes(text, engines) {
                    return code;
                }
            }
            (State::Memoized { .. }, Some(memo)) => return (memo.scan)(self, text, slots),
            // The memo is that of another lexer, from before a `morph`.
            (State::Memoized { .. }, None) => self.leave_memo(),
            #[cfg(feature = "alloc")]
            (State::Suspended, _) => {
                // The memo cannot help: each scan that it knows of ended before this one stopped.
                resumed = self.workspace.parts().suspended.take();
                debug_assert!(resumed.is_some());
                self.restart();
            }
            #[cfg(feature = "alloc")]
            (State::Closing, _) => {
                let search = self.workspace.parts().search.as_ref();
                let (code, len) = search.map_or((code::MORE, 0), |it| (it.code, it.opener_len));
                self.cursor.end += len;
                return code;
            }
            _ => unreachable!("an inherited match is taken in line"),
        }
        self.scan_exactly(resumed.as_ref(), input, tables, engines.memo, slots)
    }

    /// Whether all the input so far is a part of a byte-order mark that would be skipped.
    fn may_become_mark(&self, Text { input, tables }: Text) -> bool {
        let rest = BYTE_ORDER_MARK.strip_prefix(input);
        tables.skip_bom && self.cursor.has_start && rest.is_some_and(|it| !it.is_empty())
    }

    /// The code that the lanes find, or direct code if they rest. `None` leaves the token to the
    /// exact scanner.
    #[inline]
    fn ask_lanes(&mut self, text: Text, engines: &Engines) -> Option<u32> {
        let advice = engines.lanes.map(|refill| refill(self, text));
        match advice.unwrap_or(Advice::long_rest(self.cursor.end)) {
            Advice::Found(code) => {
                self.enter(State::InStep);
                Some(code)
            }
            Advice::Unsure => {
                self.enter(State::OutOfStep);
                None
            }
            Advice::Rest { until } => {
                self.enter(State::Stepwise { until });
                let code = text.tables.direct?(&mut self.cursor, text.input);
                (code != code::UNSURE).then_some(code)
            }
        }
    }

    #[cfg(feature = "alloc")]
    fn refill(&mut self, text: Text) -> Advice {
        let made = self.workspace.existing_lanes();
        lanes::advice_without_looking(self.cursor.end, text, made.as_deref()).unwrap_or_else(|| {
            let in_step = self.state == State::InStep;
            let lanes = &mut self.workspace.parts().lanes;
            lanes.refill(&mut self.queue, &mut self.cursor, text, in_step)
        })
    }

    #[cfg(not(feature = "alloc"))]
    fn refill(&mut self, _: Text) -> Advice {
        Advice::long_rest(self.cursor.end)
    }

    /// One token by the exact scanner, not heeding the memo. `resumed` is a scan that has begun.
    ///
    /// As an argument of its own, `tables` is known not to change.
    #[inline(never)]
    fn scan_exactly(
        &mut self,
        resumed: Option<&Scan>,
        input: &[u8],
        tables: &Tables,
        memo: Option<MemoCalls>,
        slots: &mut [u32],
    ) -> u32 {
        let text = Text { input, tables };
        let begin = || Scan::new(text, &self.cursor, self.cursor.end);
        let mut scan = resumed.copied().unwrap_or_else(begin);
        let outcome = scan.run(text, self.cursor.partial, |_| false);
        self.conclude(outcome, scan, text, memo, slots)
    }

    fn scan_memoized(&mut self, text: Text, slots: &mut [u32]) -> u32 {
        let (calls, Text { input, tables }) = (Engines::ALL.memo, text);
        if !(self.workspace.memo(tables, slots)).applies_at(text, self.cursor.end) {
            self.leave_memo();
            return self.scan_exactly(None, input, tables, calls, slots);
        }
        self.scan_heeding_memo(input, tables, slots)
    }

    #[inline(never)]
    fn scan_heeding_memo(&mut self, input: &[u8], tables: &Tables, slots: &mut [u32]) -> u32 {
        let text = Text { input, tables };
        let mut scan = Scan::new(text, &self.cursor, self.cursor.end);
        let outcome =
            (self.workspace.memo(tables, slots)).run(&mut scan, text, self.cursor.partial);
        let code = self.conclude(outcome, scan, text, Engines::ALL.memo, slots);
        #[cfg(feature = "alloc")]
        if let State::Memoized { read_ahead } = self.state {
            let paid = read_ahead < TOLERATED_OVERRUN || self.read_ahead(read_ahead, text);
            let read_ahead = usize::from(paid) * (2 * read_ahead + 1).min(LONGEST_READ_AHEAD);
            self.enter(State::Memoized { read_ahead });
        }
        code
    }

    /// Goes on without the memo, in which this lexer has no state.
    fn leave_memo(&mut self) {
        #[cfg(feature = "alloc")]
        self.workspace.free_dead_memos();
        self.enter(State::OutOfStep);
    }

    /// Notes that a scan found nothing after `best`, up to `reached`.
    fn remember(&mut self, text: Text, slots: &mut [u32], best: Match, reached: usize) {
        (self.workspace.memo(text.tables, slots)).add(text, best, reached);
        self.enter(State::Memoized { read_ahead: 0 });
    }

    /// Getting to a memoized scan costs more than a short token does. So this queues the matches in
    /// the next `bytes`, up to the first hard case. It says whether it got half way.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn read_ahead(&mut self, bytes: usize, mut text: Text) -> bool {
        let base = self.cursor.end;
        if base == 0 {
            return false;
        }
        // A state that does not decode UTF-8 accepts after a lead byte, so never cut there.
        text.input = &text.input[..text.round_up(text.input.len().min(base + bytes))];
        let mut was_doomed = false;
        let mut memo = self.workspace.memo(text.tables, &mut []);
        let (entries, mut before) = (self.queue.refill(base), Boundary::default());
        while let mut scan =
            Scan::after_a_match(text, &self.cursor, base + usize::from(before.offset))
            && let Ok(()) = memo.run(&mut scan, text, true)
            && let Some(best) = scan.best.filter(|it| scan.at - it.end <= TOLERATED_OVERRUN)
            && let (Ok(offset), Ok(code)) = ((best.end - base).try_into(), best.code.try_into())
        {
            was_doomed |= scan.was_doomed;
            // Only a last skip is kept, to move the cursor past it.
            entries.pop_if(|[_, last]| u32::from(last.code) == code::SKIP);
            entries.push([before, Boundary { offset, code }]);
            before = Boundary { offset, code };
        }
        self.workspace.note_read(text.input.len(), was_doomed);
        usize::from(before.offset) >= bytes / 2
    }

    /// Sets the span to what an exact scan from the cursor found, and gives the code.
    #[inline(always)]
    fn conclude(
        &mut self,
        outcome: Outcome,
        scan: Scan,
        text: Text,
        memo: Option<MemoCalls>,
        slots: &mut [u32],
    ) -> u32 {
        self.cursor.start = self.cursor.end;
        self.workspace.note_read(scan.furthest(), scan.was_doomed);
        if outcome.is_err() {
            // Only a stream, which needs `alloc`, can bring the input that the scan waits for.
            #[cfg(feature = "alloc")]
            {
                self.workspace.parts().suspended = Some(scan);
                self.enter(State::Suspended);
            }
            return code::MORE;
        }
        let Some(best) = scan.best else {
            return self.no_match(text, scan.at, scan.at_mark);
        };
        if scan.at - best.end > TOLERATED_OVERRUN
            && text.tables.is_unbounded(best.state)
            && !scan.at_mark
            && let Some(memo) = memo
        {
            (memo.remember)(self, text, slots, best, scan.at);
        }
        self.cursor.end = best.end;
        best.code
    }

    /// No rule matches, and the input up to `viable_end` could still have become a token.
    #[cold]
    fn no_match(&mut self, text: Text, viable_end: usize, at_mark: bool) -> u32 {
        let cursor = &mut self.cursor;
        if at_mark {
            cursor.end = BYTE_ORDER_MARK.len();
            return code::SKIP;
        }
        cursor.end = text.round_up(viable_end.max(cursor.start + 1));
        code::ERROR
    }

    /// logos's reading of `$` in partial input, for after a scan gave `MORE`: if no byte could
    /// extend the match or complete it, scans as if the input had ended.
    #[cold]
    pub fn scan_dead_end(&mut self, input: &[u8], tables: &Tables) -> u32 {
        let text = Text { input, tables };
        let mut scan = Scan::new(text, &self.cursor, self.cursor.end);
        if scan.run(text, true, |_| false).is_ok() || !scan.is_at_dead_end(tables) {
            return code::MORE;
        }
        self.restart();
        let outcome = scan.run(text, false, |_| false);
        // Partial input may yet grow, so the memo must not hear of this scan.
        self.conclude(outcome, scan, text, None, &mut [])
    }
}
