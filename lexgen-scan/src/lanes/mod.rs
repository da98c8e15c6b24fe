//! The lanes: an engine that reads long input ahead, with no branch that depends on it.
//!
//! Direct code is bound by mispredicted branches, and a plain table loop by the latency of one load
//! for each byte. Here a block is cut into lanes that are stepped in one loop, so that the loads
//! overlap. The walk leaves a *mark* for each byte, saying which token ends before it; marks are
//! then turned into a queue of matches, a piece at a time.
//!
//! Marks stay good after `bump`, `morph` or a change of mode: wherever a mark shows that the walk
//! began a token, it read on as a scan from there would. So the lanes get back in step at the next
//! such place, and do not walk a block twice.

mod block;
mod fuse;
mod select;
mod throttle;

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::advice::Advice;
use super::cursor::Cursor;
use super::kernel::{Columns, Row, mark};
use super::lane_table::{After, ENTRY, LaneTable};
use super::queue::Queue;
use super::tables::{Tables, Text};
use crate::utf8::BYTE_ORDER_MARK;
use block::Block;
use throttle::Throttle;

/// Whether threads can share a lane table: through `std`, or with atomics and `unsafe`.
const CAN_SHARE: bool =
    cfg!(feature = "std") || (cfg!(target_has_atomic = "ptr") && !cfg!(feature = "forbid_unsafe"));

/// On less input than this, direct code is done before the lanes have paid for their table and buffers.
const LONG_INPUT: usize = 128_usize.saturating_mul(1024);

/// The advice for the token at the `cursor` that needs no [`Lanes`] to be made, if there is any. The lexer
/// may have its `lanes` already.
#[inline]
pub(super) fn advice_without_looking(
    cursor: &Cursor,
    Text { input, tables }: Text,
    lanes: Option<&Lanes>,
) -> Option<Advice> {
    let (start, has_direct) = (cursor.end, tables.engine.direct.is_some());
    // Lists are made by programs that run for long, and so build the table at once.
    let is_eager =
        lanes.is_some_and(|it| it.throttle.is_for_list()) || crate::trace::has_eager_lanes();
    // The lanes know nothing of the start of the text.
    let (earliest, least) = match has_direct && !is_eager {
        // A callback may make a lexer for a few tokens of long input.
        true if cursor.has_start => (throttle::FIRST_BLOCK, LONG_INPUT),
        // A stream that has dropped some of its text is likely to be long.
        true => (BYTE_ORDER_MARK.len() + 1, throttle::FIRST_BLOCK),
        false => (BYTE_ORDER_MARK.len() + 1, block::SMALLEST),
    };
    let until = if !CAN_SHARE || !tables.use_lanes {
        return Some(Advice::long_rest(start));
    } else if start < earliest {
        earliest
    } else if lanes.is_some_and(|it| it.owner.is_some()) || input.len() - start >= least {
        return None;
    } else {
        input.len()
    };
    Some(Advice::Rest { until })
}

/// `Continue` with a token's end and mark, or `Break` with the advice to rest.
type Search = ControlFlow<Advice, (usize, u8)>;

/// Names a lane table.
#[derive(Clone, Copy)]
pub(super) struct Owner {
    /// The lexer's `Tables::id`.
    lexer: usize,
    /// The mode that the table is built for.
    home: u32,
    columns: Columns,
}

impl Owner {
    /// The table in which to begin a token in `mode`, at the start of `window`; and the state to begin in.
    fn choose(tables: &Tables, mode: u32, window: &[u8]) -> (Self, Row) {
        let columns = match block::non_ascii(window) > window.len() / 4 {
            true => Columns::All,
            false => Columns::Ascii,
        };
        let lexer = tables.id();
        let of = |home| Self {
            lexer,
            home,
            columns,
        };
        match of(0).table(tables).entry(mode) {
            Some(entry) => (of(0), entry),
            None => (of(mode), ENTRY),
        }
    }

    #[inline(never)]
    fn table<'t>(self, tables: &Tables<'t>) -> &'t LaneTable {
        let cache = &tables.caches[self.home as usize].tables[self.columns as usize];
        cache.get_or_init(|| fuse::fuse(tables, self.home, self.columns))
    }
}

#[derive(Default)]
pub(super) struct Lanes {
    pub(super) block: Block,
    /// Whose table marked the block. `None` until the lanes have begun.
    pub(super) owner: Option<Owner>,
    /// Whether no rule of that lexer changes the mode.
    pub(super) has_one_mode: bool,
    throttle: Throttle,
    scratch: Vec<u16>,
}

impl Lanes {
    /// Finds the match at the cursor, which is before the end, and queues some after it. The cursor
    /// is `in_step` if it is where the last refill led.
    #[inline]
    pub(super) fn refill(
        &mut self,
        queue: &mut Queue,
        cursor: &mut Cursor,
        text: Text,
        in_step: bool,
    ) -> Advice {
        let (end, found) = match self.find_end(cursor, text, in_step) {
            Break(rest) => return rest,
            Continue((_, mark::UNSURE)) => return Advice::Unsure,
            Continue(found) => found,
        };
        let kernel = self.block.kernel.get();
        let (marks, entries) = (self.block.marks_from(end), queue.refill(end));
        let piece = &marks[..marks.len().min(self.throttle.next_piece())];
        let last = kernel.extract(piece, &mut self.scratch, entries);
        self.throttle.score.tokens += entries.len() + 1;
        // A piece of nothing but skips is passed as one.
        let only_skips = entries.is_empty() && found == mark::SKIP;
        cursor.end = if only_skips { end + last } else { end };
        Advice::Found(found.into())
    }

    /// The end and the mark of the token at the cursor, for which more blocks may be walked.
    fn find_end(&mut self, cursor: &Cursor, text: Text, in_step: bool) -> Search {
        let (start, mode, Text { input, tables }) = (cursor.end, cursor.mode, text);
        let rest = |until| Break(Advice::Rest { until });
        // Whether the token starts in a block that has been walked.
        let mut walked = start < self.block.span.end;
        if walked {
            if !in_step && self.throttle.count_miss(self.block.span.len()) {
                return rest(self.block.span.end);
            }
            let owner = self.owner.filter(|owner| owner.lexer == tables.id());
            let mark = self.block.sure_mark(start).zip(owner);
            match mark.map(|(mark, owner)| owner.table(tables).after(mark)) {
                Some(after) if in_step || after == After::Mode(mode) => {}
                _ => return rest(self.block.span.start.max(start + 1)),
            }
        }
        let mut searched = start + 1;
        loop {
            if walked && let Some(found) = self.block.next_mark(searched) {
                return Continue(found);
            }
            let from = if walked { self.block.span.end } else { start };
            if let pause @ 1.. = self.throttle.judge_block(tables) {
                return rest(from.saturating_add(pause));
            }
            let ahead = &input[from..];
            let window = &ahead[..ahead.len().min(self.throttle.block_limit)];
            let (owner, state) = match self.owner {
                Some(owner) if walked => (owner, self.block.last_state),
                _ => Owner::choose(tables, mode, window),
            };
            let table = owner.table(tables);
            let Some(score) = self.block.walk(table, ahead, window.len(), from, state) else {
                return rest(input.len());
            };
            self.owner = Some(owner);
            (self.throttle.score, self.has_one_mode) = (score, tables.mode_rules.is_empty());
            (walked, searched) = (true, from);
        }
    }

    /// Forgets what has been walked.
    pub(super) fn forget(&mut self) {
        (self.owner, self.block.span, self.throttle) = (None, 0..0, Throttle::default());
    }

    /// Forgets everything and keeps the buffers, for a token list.
    pub(super) fn recycle(&mut self) {
        self.block.recycle();
        self.forget();
        self.throttle = Throttle::for_list();
    }

    /// Notes that a `bump` has passed `tokens` of the queue, and stayed in step.
    #[inline]
    pub(super) fn count_leap(&mut self, tokens: usize) {
        self.count_dropped(tokens);
        self.throttle.score.leaps += 1;
    }

    /// Notes that `tokens` were queued in vain.
    #[inline]
    pub(super) fn count_dropped(&mut self, tokens: usize) {
        let score = &mut self.throttle.score;
        score.tokens = score.tokens.saturating_sub(tokens);
    }
}
