//! What few scanners need: the lanes, the queue that they fill, the memo of failed scans, and a scan or a
//! search that partial input cut short.
//!
//! With `alloc` all of it is one null pointer until some is needed. Without, there is only the
//! memo, whose states live in the lexer's slots.

use crate::cursor::Cursor;
use crate::memo::{Memo, Set};
use crate::tables::{State, Tables};
#[cfg(feature = "alloc")]
use {
    super::exact::Scan, super::lanes::Lanes, super::search::Search, crate::lazy_box::LazyBox,
    crate::queue::Queue, alloc::vec::Vec,
};

/// How many of the memo's states a lexer holds in itself, if its tables ask for `memo_slots`.
pub const fn inline_slots(memo_slots: usize) -> usize {
    memo_slots * !cfg!(feature = "alloc") as usize
}

#[cfg(not(feature = "alloc"))]
pub(crate) struct Workspace(Set);

#[cfg(not(feature = "alloc"))]
impl Workspace {
    pub(crate) const EMPTY: Self = Self(Set::empty(0));

    #[inline]
    pub(crate) fn has_memo(&self) -> bool {
        self.0.len > 0
    }

    #[inline]
    pub(crate) fn for_clone(&self) -> Self {
        Self(self.0)
    }

    #[inline]
    pub(crate) fn base(&self) -> usize {
        0
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, _: &mut Cursor) -> Option<u32> {
        None
    }

    #[inline]
    pub(crate) fn note_read(&mut self, _: usize, _: bool) {}

    #[inline]
    pub(crate) fn note_reach(&mut self, _: usize) {}

    #[inline]
    pub(crate) fn memo<'m>(&'m mut self, _: &Tables, slots: &'m mut [State]) -> Memo<'m> {
        Memo::new(&mut self.0, slots)
    }
}

#[cfg(feature = "alloc")]
pub(crate) struct Workspace(LazyBox<Parts>);

#[cfg(feature = "alloc")]
#[derive(Default)]
pub(crate) struct Parts {
    pub(crate) queue: Queue,
    pub(crate) lanes: Lanes,
    pub(crate) suspended: Option<Scan>,
    pub(crate) search: Option<Search>,
    pub(crate) read: Furthest,
    /// How many bytes a stream has dropped from the start of its input.
    pub(crate) base: usize,
    /// One for each lexer that has read this input, so that morphing to and fro stays linear.
    memos: Vec<OwnedMemo>,
    /// Those of a memo that has died out, for the next.
    spare_slots: Vec<State>,
}

#[cfg(feature = "alloc")]
impl Parts {
    /// The memo of the lexer that has these tables, and the queue for scans beside it to fill.
    #[inline]
    pub(crate) fn memo_and_queue(&mut self, tables: &Tables) -> (Memo<'_>, &mut Queue) {
        let (memos, owner) = (&mut self.memos, tables.id());
        let index = memos.iter().position(|memo| memo.owner == owner);
        let index = index.unwrap_or_else(|| {
            let (set, mut slots) = (Set::empty(0), core::mem::take(&mut self.spare_slots));
            slots.resize(tables.memo_slots, 0);
            memos.push(OwnedMemo { owner, set, slots });
            memos.len() - 1
        });
        let memo = &mut memos[index];
        (Memo::new(&mut memo.set, &mut memo.slots), &mut self.queue)
    }

    fn drop_memos(&mut self) {
        while let Some(memo) = self.memos.pop() {
            self.spare_slots = memo.slots;
        }
    }
}

/// The furthest offsets that the exact scanner's results depend on.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub(crate) struct Furthest {
    /// For the last scan, or the last scans that were queued together.
    pub(crate) last: usize,
    /// For all since a token list last asked.
    pub(crate) lately: usize,
    ever: usize,
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct OwnedMemo {
    /// The `Tables::id` of the lexer.
    owner: usize,
    set: Set,
    slots: Vec<State>,
}

#[cfg(feature = "alloc")]
impl Workspace {
    pub(crate) const EMPTY: Self = Self(LazyBox::EMPTY);

    /// Moves the cursor to the first match of the queue, and gives its code.
    #[inline(always)]
    pub(crate) fn pop(&mut self, cursor: &mut Cursor) -> Option<u32> {
        self.0.0.as_deref_mut()?.queue.pop(cursor)
    }

    #[inline]
    pub(crate) fn parts(&mut self) -> &mut Parts {
        #[cold]
        #[inline(never)]
        fn make() -> alloc::boxed::Box<Parts> {
            Default::default()
        }
        self.0.0.get_or_insert_with(make)
    }

    pub(crate) fn existing_parts(&self) -> Option<&Parts> {
        self.0.0.as_deref()
    }

    #[inline(always)]
    pub(crate) fn existing_parts_mut(&mut self) -> Option<&mut Parts> {
        self.0.0.as_deref_mut()
    }

    #[inline]
    pub(crate) fn base(&self) -> usize {
        self.existing_parts().map_or(0, |parts| parts.base)
    }

    /// Whether any lexer's memo may hold a state.
    #[inline]
    pub(crate) fn has_memo(&self) -> bool {
        self.0.0.as_ref().is_some_and(|it| !it.memos.is_empty())
    }

    /// Notes that a scan has looked at `offset`. One that `was_doomed` relies on what earlier ones
    /// read. Only a token list asks, and it makes the parts first.
    #[inline]
    pub(crate) fn note_read(&mut self, offset: usize, was_doomed: bool) {
        if let Some(Parts { read, .. }) = self.0.0.as_deref_mut() {
            read.ever = read.ever.max(offset);
            read.last = if was_doomed { read.ever } else { offset };
            read.lately = read.lately.max(read.last);
        }
    }

    /// Notes that the last match depends on the input up to `offset`, though not through its scan.
    #[inline]
    pub(crate) fn note_reach(&mut self, offset: usize) {
        if let Some(Parts { read, .. }) = self.0.0.as_deref_mut() {
            read.lately = read.lately.max(offset);
        }
    }

    /// Forgets everything, and keeps the buffers.
    pub(crate) fn recycle(&mut self) {
        let parts = self.parts();
        parts.queue.clear();
        parts.lanes.recycle();
        parts.drop_memos();
        (parts.suspended, parts.read) = (None, Furthest::default());
    }

    /// What a clone starts with. It is most often made to peek, and the memo may have passed the next match.
    #[inline(always)]
    pub(crate) fn for_clone(&self) -> Self {
        let copy = |parts: &Parts| Parts {
            memos: parts.memos.clone(),
            queue: match parts.memos.is_empty() {
                true => Queue::default(),
                false => parts.queue.copy_first(),
            },
            base: parts.base,
            ..Parts::default()
        };
        Self((self.0).copy_if(|parts| !parts.memos.is_empty() || parts.base > 0, copy))
    }

    /// The memo of the lexer that has these tables.
    #[inline]
    pub(crate) fn memo<'m>(&'m mut self, tables: &Tables, _: &'m mut [State]) -> Memo<'m> {
        self.parts().memo_and_queue(tables).0
    }

    /// Drops the memos if all have died out, so that clones are cheap again.
    pub(crate) fn free_dead_memos(&mut self) {
        let parts = self.parts();
        if parts.memos.iter().all(|memo| memo.set.len == 0) {
            parts.drop_memos();
        }
    }

    /// Accounts for the first `bytes` of `input` being dropped. Another lexer's memo that stands
    /// before them can no longer catch up, and is forgotten.
    pub(crate) fn shift_back(
        &mut self,
        text: super::tables::Text,
        bytes: usize,
        is_suspended: bool,
    ) {
        if self.has_memo() {
            self.memo(text.tables, &mut []).advance(text, bytes);
        }
        let parts = self.parts();
        parts.base = parts.base.saturating_add(bytes);
        // The block's offsets no longer hold.
        parts.lanes.block.span = 0..0;
        parts.memos.retain(|memo| memo.set.at >= bytes);
        parts.memos.iter_mut().for_each(|memo| memo.set.at -= bytes);
        if let Some(scan) = parts.suspended.as_mut().filter(|_| is_suspended) {
            scan.shift_back(bytes);
        }
    }
}
