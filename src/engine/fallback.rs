//! One token by the exact scanner: starts or resumes the scan, and acts on how it ended.

use super::exact::{NeedsMore, Scan};
use super::guard::{LONGEST_LAG, TOLERATED_OVERRUN};
use super::memory::LONGEST_STRETCH;
use super::tables::DEAD;
use super::{Scanner, Tables, code};
use crate::source::{BYTE_ORDER_MARK, is_continuation};

impl Scanner {
    /// The cursor must be before the end of the input.
    #[inline(never)]
    pub(super) fn scan_exactly(&mut self, input: &[u8], tables: &Tables, room: &mut [u32]) -> u32 {
        // The usual tables get a copy of the loop that does not test each cell's width.
        if tables.wide {
            self.scan_wide(input, tables, room)
        } else {
            self.scan_with(input, tables, room)
        }
    }

    #[inline(never)]
    fn scan_wide(&mut self, input: &[u8], tables: &Tables, room: &mut [u32]) -> u32 {
        self.scan_with(input, tables, room)
    }

    #[inline(always)]
    fn scan_with(&mut self, input: &[u8], tables: &Tables, room: &mut [u32]) -> u32 {
        let (start, partial) = (self.cursor.end, self.cursor.partial);
        self.cursor.start = start;
        let first = tables.start(&self.cursor, input, start);
        let mut scan = self
            .memory
            .take_suspended()
            .unwrap_or(Scan::new(first, start));
        let outcome = match self.memory.active_guard(tables, room) {
            Some(mut guard) => {
                // Scans step the guard only when they overrun, and it must die out without them too.
                if start > guard.tally.at + LONGEST_LAG {
                    guard.catch_up(tables, input, start);
                }
                scan.run(tables, input, partial, |state, matched, at| {
                    guard.dooms(tables, input, state, matched, at)
                })
            }
            None => {
                self.memory.tidy();
                scan.run(tables, input, partial, |_, _, _| false)
            }
        };
        if let Err(NeedsMore) = outcome {
            self.memory.suspend(scan);
            self.unaided_until = 0;
            return code::MORE;
        }
        let Some(best) = scan.best else {
            return self.report_error(input, tables, scan.at);
        };
        if scan.at - best.end > TOLERATED_OVERRUN && tables.is_perilous(best.state) {
            self.memory
                .guard(tables, room)
                .add(tables, input, best.state, best.end);
            self.unaided_until = 0;
        }
        self.cursor.end = best.end;
        if self.memory.needs_care() {
            self.scan_ahead(input, tables, room);
        }
        best.code
    }

    /// Under the guard no other engine may run, and setting this one up costs more than a short
    /// token does. So where one state is doomed, as is usual, this buffers the matches of a stretch
    /// of input, up to the first hard case.
    #[inline(always)]
    fn scan_ahead(&mut self, input: &[u8], tables: &Tables, room: &mut [u32]) {
        let (cursor, stretch) = (self.cursor, self.memory.next_stretch());
        if stretch < TOLERATED_OVERRUN {
            return;
        }
        let mut cut = input.len().min(cursor.end + stretch);
        // A state that does not decode UTF-8 accepts after a lead byte, so cut before it.
        while tables.text && input.get(cut).is_some_and(|&byte| is_continuation(byte)) {
            cut -= 1;
        }
        let input = &input[..cut];
        let mut trail = [DEAD; LONGEST_STRETCH + 1];
        let Some(mut guard) = self.memory.active_guard(tables, room) else {
            return;
        };
        let Some(trail) = guard.trail(tables, input, cursor.end, &mut trail) else {
            return self.memory.disturb();
        };
        let end = self.ahead.fill(
            cursor.end,
            #[inline(always)]
            |start| {
                let mut scan = Scan::new(tables.start(&cursor, input, start), start);
                scan.run(tables, input, true, |state, _, at| {
                    trail[at - cursor.end] == state
                })
                .ok()?;
                let best = scan
                    .best
                    .filter(|best| scan.at - best.end <= TOLERATED_OVERRUN)?;
                Some((best.end, best.code))
            },
        );
        guard.skip_to(tables, trail[end - cursor.end], end);
        if end - cursor.end < stretch / 2 {
            self.memory.disturb();
        }
    }

    /// No rule matches, and the input up to `viable_end` could still have become a token.
    #[cold]
    fn report_error(&mut self, input: &[u8], tables: &Tables, viable_end: usize) -> u32 {
        if tables.skip_bom && self.cursor.start == 0 && self.cursor.origin == Some(0) {
            if input.starts_with(BYTE_ORDER_MARK) {
                self.cursor.end = BYTE_ORDER_MARK.len();
                self.cursor.origin = u8::try_from(BYTE_ORDER_MARK.len()).ok();
                return code::SKIP;
            }
            if self.cursor.partial && BYTE_ORDER_MARK.starts_with(input) {
                return code::MORE;
            }
        }
        let mut end = viable_end.max(self.cursor.start + 1);
        while tables.text && input.get(end).is_some_and(|&byte| is_continuation(byte)) {
            end += 1;
        }
        self.cursor.end = end;
        code::ERROR
    }
}
