//! Finds the next match, with the engine that the scanner's state calls for.

use lexgen_abi::code;

use super::engine::{Engine, MemoCalls};
use super::{Scanner, State};
use crate::advice::{Advice, Until};
use crate::cursor::Cursor;
use crate::exact::{Match, Outcome, Scan};
use crate::masks::{MaskRules, Window};
use crate::memo::TOLERATED_OVERRUN;
use crate::tables::{Direct, Tables, Text};
use crate::utf8::BYTE_ORDER_MARK;
#[cfg(feature = "alloc")]
use crate::{kernel::Boundary, lanes, memo::LONGEST_READ_AHEAD};

/// Scanning. Each call must get the same input, and the same tables until `change_tables`. `slots`
/// are the lexer's own, and `engine` is that of the tables, as a constant.
impl Scanner {
    /// Finds the next match, sets the span to it, and returns its code, never `NONE` or `UNSURE`.
    #[inline(always)]
    pub fn scan(
        &mut self,
        input: &[u8],
        tables: &Tables,
        engine: &Engine,
        slots: &mut [u32],
    ) -> u32 {
        let ready = self.take_ready(input, engine);
        self.scan_from(ready, input, tables, engine, slots)
    }

    /// `scan`, by the exact scanner alone. It passes no skip unseen, and reads no further match ahead.
    #[cfg(feature = "alloc")]
    pub fn scan_one_match(&mut self, input: &[u8], tables: &Tables) -> u32 {
        if !self.is_waiting() {
            self.forget_read_ahead();
        }
        self.scan_by_state(input, tables, tables.engine, &mut [])
    }

    /// Whether a token could start with U+FFFD at the cursor.
    #[cfg(feature = "alloc")]
    pub fn may_start_with_replacement(&self, input: &[u8], tables: &Tables) -> bool {
        let start = tables.start(&self.cursor, input, self.cursor.end);
        tables.step_over(start, "\u{FFFD}".as_bytes()) != lexgen_abi::row::DEAD
    }

    /// The first half of `scan`, by the engine's fast path alone: a piece of the window, direct code where
    /// there are no masks, or the queue. It gives `NONE` if that has nothing, and `UNSURE` for a hard match,
    /// which begins where the span then does.
    #[inline(always)]
    pub fn take_ready(&mut self, input: &[u8], engine: &Engine) -> u32 {
        if engine.lanes.is_some() && !matches!(self.state, State::Stepwise { .. }) {
            return self.workspace.pop(&mut self.cursor).unwrap_or(code::NONE);
        }
        // Most tokens are in the first mode, whose tables are then constants.
        if engine.masks.len() > 1
            && self.cursor.mode == 0
            && let Some(rules) = engine.masks(0)
        {
            return self.window.take(input, rules, &mut self.cursor);
        }
        match (engine.masks(self.cursor.mode), self.direct(engine)) {
            (Some(rules), _) => self.window.take(input, rules, &mut self.cursor),
            (None, Some(direct)) if !engine.has_masks() => direct(&mut self.cursor, input),
            (None, _) => code::NONE,
        }
    }

    /// The engine's direct code, if that is due.
    #[inline(always)]
    fn direct(&self, engine: &Engine) -> Option<Direct> {
        match self.state {
            State::Stepwise { until }
                if engine.lanes.is_none() || until.is_after(self.cursor.end) =>
            {
                engine.direct
            }
            _ => None,
        }
    }

    /// The second half of `scan`, after the first has given `code`.
    #[inline(always)]
    pub fn scan_from(
        &mut self,
        mut code: u32,
        input: &[u8],
        tables: &Tables,
        engine: &Engine,
        slots: &mut [u32],
    ) -> u32 {
        if !matches!(code, code::NONE | code::UNSURE) {
            return code;
        }
        let direct = if code == code::UNSURE {
            engine.direct
        } else {
            self.direct(engine)
        };
        if let Some(direct) = direct.filter(|_| engine.has_masks()) {
            code = match engine.masks(self.cursor.mode) {
                Some(rules) => self.scan_by_masks(code, input, rules, direct),
                None => direct(&mut self.cursor, input),
            };
            if code != code::UNSURE {
                return code;
            }
        } else if engine.lanes.is_none()
            && let Some(code) = self.workspace.pop(&mut self.cursor)
        {
            // The queue is the memo's, or that of a list.
            return code;
        }
        self.scan_by_state(input, tables, engine, slots)
    }

    /// The next match, after the window has given `code` and none: that of a hard piece, or of a new window.
    #[inline(always)]
    fn scan_by_masks(
        &mut self,
        mut code: u32,
        input: &[u8],
        rules: &MaskRules,
        direct: Direct,
    ) -> u32 {
        loop {
            if code == code::NONE && self.window.is_spent() {
                self.window.cut(input, self.cursor.end, rules);
                code = self.window.take(input, rules, &mut self.cursor);
            }
            let piece_end = match code {
                code::NONE => None,
                code::UNSURE => Some(core::mem::replace(&mut self.cursor.end, self.cursor.start)),
                code => return code,
            };
            code = direct(&mut self.cursor, input);
            if piece_end != Some(self.cursor.end) {
                self.window.pass(self.cursor.end);
            }
            if code != code::SKIP {
                return code;
            }
            code = self.window.take(input, rules, &mut self.cursor);
        }
    }

    #[cold]
    #[inline(never)]
    fn scan_by_state(
        &mut self,
        input: &[u8],
        tables: &Tables,
        engine: &Engine,
        slots: &mut [u32],
    ) -> u32 {
        self.window = Window::EMPTY;
        let (text, Cursor { end, partial, .. }) = (Text { input, tables }, self.cursor);
        self.cursor.start = end;
        #[cfg_attr(not(feature = "alloc"), allow(unused_mut, reason = "no streams"))]
        let mut resumed = None;
        match (self.state, engine.memo) {
            _ if end >= input.len() && partial => return code::MORE,
            _ if end >= input.len() => return code::END,
            _ if end == 0 && partial && self.may_become_mark(text) => return code::MORE,
            (State::Stepwise { until }, _) if engine.lanes.is_none() || until.is_after(end) => {}
            (State::Stepwise { .. } | State::InStep | State::OutOfStep, _) => {
                if let Some(code) = self.ask_lanes(text, engine) {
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
            #[cfg(not(feature = "alloc"))]
            (State::Suspended | State::Closing, _) => {}
        }
        self.scan_exactly(resumed.as_ref(), input, tables, engine.memo, slots)
    }

    /// Whether all the input so far is a part of a byte-order mark that would be skipped.
    fn may_become_mark(&self, Text { input, tables }: Text) -> bool {
        let rest = BYTE_ORDER_MARK.strip_prefix(input);
        tables.skip_bom && self.cursor.has_start && rest.is_some_and(|it| !it.is_empty())
    }

    /// The code that the lanes find, or direct code if they rest. `None` leaves the token to the
    /// exact scanner.
    #[inline]
    fn ask_lanes(&mut self, text: Text, engine: &Engine) -> Option<u32> {
        let advice = engine.lanes.map(|refill| refill(self, text));
        match advice.unwrap_or(Advice::long_rest(self.cursor.end)) {
            Advice::Found(code) => {
                self.state = State::InStep;
                Some(code)
            }
            Advice::Unsure => {
                self.state = State::OutOfStep;
                None
            }
            Advice::Rest { until } => {
                let until = Until::at(until);
                self.state = State::Stepwise { until };
                let code = engine.direct?(&mut self.cursor, text.input);
                (code != code::UNSURE).then_some(code)
            }
        }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn refill(&mut self, text: Text) -> Advice {
        let made = self.workspace.existing_parts().map(|parts| &parts.lanes);
        lanes::advice_without_looking(&self.cursor, text, made).unwrap_or_else(|| {
            let (in_step, parts) = (self.state == State::InStep, self.workspace.parts());
            (parts.lanes).refill(&mut parts.queue, &mut self.cursor, text, in_step)
        })
    }

    #[cfg(not(feature = "alloc"))]
    pub(super) fn refill(&mut self, _: Text) -> Advice {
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

    pub(super) fn scan_memoized(&mut self, text: Text, slots: &mut [u32]) -> u32 {
        let (calls, Text { input, tables }) = (Engine::TABLE.memo, text);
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
        let code = self.conclude(outcome, scan, text, Engine::TABLE.memo, slots);
        #[cfg(feature = "alloc")]
        if let State::Memoized { read_ahead } = self.state {
            let bytes = read_ahead as usize;
            let paid = bytes < TOLERATED_OVERRUN || self.read_ahead(bytes, text);
            let read_ahead = u32::from(paid) * (2 * bytes + 1).min(LONGEST_READ_AHEAD) as u32;
            self.state = State::Memoized { read_ahead };
        }
        code
    }

    /// Goes on without the memo, in which this lexer has no state.
    fn leave_memo(&mut self) {
        #[cfg(feature = "alloc")]
        self.workspace.free_dead_memos();
        self.state = State::OutOfStep;
    }

    /// Notes that a scan found nothing after `best`, up to `reached`.
    pub(super) fn remember(&mut self, text: Text, slots: &mut [u32], best: Match, reached: usize) {
        (self.workspace.memo(text.tables, slots)).add(text, best, reached);
        self.state = State::Memoized { read_ahead: 0 };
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
        let (mut memo, queue) = self.workspace.parts().memo_and_queue(text.tables);
        let (entries, mut before) = (queue.refill(base), Boundary::default());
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
                self.state = State::Suspended;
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
