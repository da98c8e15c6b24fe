//! The lane engine: reads long input ahead, with no branch that depends on it.
//!
//! Direct code is bound by mispredicted branches, and a plain table loop by the latency of one load
//! for each byte. Here a block is cut into lanes that are stepped in one loop, so that the loads
//! overlap. The walk leaves a *mark* for each byte, saying which token ends before it; marks are
//! then turned into a buffer of matches, a piece at a time.
//!
//! Marks stay good after `bump`, `morph` or a change of mode: wherever a mark shows that the walk
//! began a token, it read on as a scan from there would. So the lanes resume at the next such place,
//! and never walk a byte twice.

mod block;
mod cache;
mod extract;
mod fuse;
mod pace;
mod select;
mod walk;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod wide;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod x86;

use alloc::vec::Vec;

pub use cache::LaneCache;

use super::rare::Rare;
use super::{Advice, Cursor, Tables, code};
use crate::source::BYTE_ORDER_MARK;
use block::Block;
use extract::{Boundary, Entry};
use fuse::After;
use pace::Pace;

/// Marks are codes, cut to a byte.
#[allow(clippy::cast_possible_truncation)]
mod mark {
    use super::code;

    pub(super) const NONE: u8 = code::NONE as u8;
    pub(super) const SKIP: u8 = code::SKIP as u8;
    pub(super) const UNSURE: u8 = code::UNSURE as u8;
}

/// In place of an index: the entries are void.
const DISTURBED: usize = usize::MAX;

/// Matches found ahead of the cursor.
pub(super) struct ReadAhead {
    entries: Vec<Entry>,
    next: usize,
    /// What the entries' offsets count from.
    base: usize,
    /// In a clone, which has no buffer: the original's next match, since a clone is most often made
    /// to peek. Its code is `NONE` if there is none.
    lent: Entry,
    lanes: Rare<Lanes>,
}

#[derive(Default)]
struct Lanes {
    block: Block,
    /// Whose table marked the block: the address of a lexer's caches, and the mode it is built for.
    owner: (usize, u32),
    pace: Pace,
    /// Where the cursor will be when the entries run out, unless something disturbs it.
    expected: Option<usize>,
    boundaries: Vec<Boundary>,
}

impl ReadAhead {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            entries: Vec::new(),
            next: 0,
            base: 0,
            lent: Entry::default(),
            lanes: Rare::default(),
        }
    }

    /// What a clone starts with: the next match, if there is one.
    #[inline(always)]
    pub(super) fn lend(&self) -> Self {
        let lent = *self.entries.get(self.next).unwrap_or(&self.lent);
        Self {
            base: self.base,
            lent,
            ..Self::new()
        }
    }

    #[inline(always)]
    pub(super) fn has_lent(&self) -> bool {
        self.lent[1].code != mark::NONE.into()
    }

    /// Moves the cursor to the match that was lent.
    #[inline(always)]
    pub(super) fn take_lent(&mut self, cursor: &mut Cursor) -> Option<u32> {
        self.has_lent()
            .then(|| move_to(&core::mem::take(&mut self.lent), self.base, cursor))
    }

    /// The code of the next match in the buffer.
    #[inline(always)]
    pub(super) fn next_code(&self) -> Option<u32> {
        self.entries
            .get(self.next)
            .map(|[_, after]| after.code.into())
    }

    /// Moves the cursor to the next match in the buffer.
    #[inline(always)]
    pub(super) fn pop(&mut self, cursor: &mut Cursor) -> Option<u32> {
        let entry = self.entries.get(self.next)?;
        self.next += 1;
        Some(move_to(entry, self.base, cursor))
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.next = DISTURBED;
        self.lent = Entry::default();
    }

    /// Buffers the matches from `start` on that `find` gives, each as its end and its code.
    /// Returns where they end.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        start: usize,
        mut find: impl FnMut(usize) -> Option<(usize, u32)>,
    ) -> usize {
        self.entries.clear();
        (self.next, self.base) = (0, start);
        let mut before = Boundary::default();
        while let Some((end, code)) = find(start + usize::from(before.offset))
            && let (Ok(offset), Ok(code)) = ((end - start).try_into(), code.try_into())
        {
            let after = Boundary { offset, code };
            // Only a last skip is kept, to move the cursor past it.
            self.entries
                .pop_if(|[_, last]| last.code == mark::SKIP.into());
            self.entries.push([before, after]);
            before = after;
        }
        start + usize::from(before.offset)
    }

    /// Forgets the block, whose offsets no longer hold.
    pub(super) fn forget_block(&mut self) {
        self.clear();
        if let Some(lanes) = &mut self.lanes.0 {
            lanes.block.forget();
        }
    }

    /// Finds the match at the cursor, which is before the end, and buffers some after it.
    #[inline]
    pub(super) fn refill(
        &mut self,
        cursor: &mut Cursor,
        input: &[u8],
        tables: &Tables,
        has_direct: bool,
    ) -> Advice {
        let start = cursor.end;
        if !tables.use_lanes {
            // Not for ever, since the scanner may be handed to a lexer that does use them.
            return Advice::AskAgainAt(start.saturating_add(pace::LONGEST_PAUSE));
        }
        if start <= BYTE_ORDER_MARK.len() {
            // The lanes know nothing of the start of the text.
            return Advice::AskAgainAt(BYTE_ORDER_MARK.len() + 1);
        }
        if self.lanes.0.is_none() && input.len() - start < block::SMALLEST {
            return Advice::AskAgainAt(input.len());
        }
        let lanes = self.lanes.0.get_or_insert_default();
        if self.next == DISTURBED {
            lanes.expected = None;
        }
        let (end, found) = match lanes.find_end(start, input, tables, cursor.mode, has_direct) {
            Err(position) => return Advice::AskAgainAt(position),
            Ok((_, mark::UNSURE)) => return Advice::Exact,
            Ok(found) => found,
        };
        let marks = lanes.block.marks_from(end);
        let piece = &marks[..marks.len().min(lanes.pace.next_piece())];
        let last = extract::extract(piece, &mut lanes.boundaries, &mut self.entries);
        lanes.pace.count_tokens(self.entries.len() + 1);
        (self.next, self.base) = (0, end);
        cursor.start = start;
        cursor.end = if self.entries.is_empty() && found == mark::SKIP {
            end + last
        } else {
            end
        };
        let last = self.entries.last();
        lanes.expected = Some(last.map_or(cursor.end, |[_, last]| end + usize::from(last.offset)));
        Advice::Found(found.into())
    }
}

/// Gives the match's code.
#[inline(always)]
fn move_to([before, after]: &Entry, base: usize, cursor: &mut Cursor) -> u32 {
    cursor.start = base + usize::from(before.offset);
    cursor.end = base + usize::from(after.offset);
    after.code.into()
}

impl Lanes {
    /// The end and the mark of the token at `start`, or else where to ask again.
    fn find_end(
        &mut self,
        start: usize,
        input: &[u8],
        tables: &Tables,
        mode: u32,
        has_direct: bool,
    ) -> Result<(usize, u8), usize> {
        let lexer = tables.caches.as_ptr().addr();
        let table_of =
            |mode: u32| tables.caches[mode as usize].get_or_init(|| fuse::fuse(tables, mode));
        let undisturbed = self.expected.take() == Some(start);
        let mut fresh = start >= self.block.end();
        if !fresh {
            if !undisturbed && self.pace.count_miss(self.block.len()) {
                return Err(self.block.end());
            }
            let mark = self
                .block
                .sure_mark(start)
                .filter(|_| self.owner.0 == lexer);
            match mark.map(|mark| table_of(self.owner.1).after(mark)) {
                Some(after) if undisturbed || after == After::Mode(mode) => {}
                _ => return Err(self.block.start().max(start + 1)),
            }
        }
        let mut searched = start + 1;
        loop {
            if !fresh && let Some(found) = self.block.next_mark(searched) {
                return Ok(found);
            }
            let from = if fresh { start } else { self.block.end() };
            if let Some(pause) = self.pace.judge_block(has_direct) {
                return Err(from.saturating_add(pause));
            }
            let (home, state) = match table_of(0).entry(mode) {
                _ if !fresh => (self.owner.1, self.block.last_state()),
                Some(entry) => (0, entry),
                None => (mode, fuse::ENTRY),
            };
            let window = &input[from..input
                .len()
                .min(from.saturating_add(self.pace.block_limit()))];
            let Some(repaired) = self.block.walk(table_of(home), window, from, state) else {
                return Err(input.len());
            };
            self.owner = (lexer, home);
            self.pace.begin_block(self.block.len(), repaired);
            (fresh, searched) = (false, from);
        }
    }
}
