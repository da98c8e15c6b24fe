//! Items that are made but not yet given out: one that was peeked, and those that were queued.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

use super::passed_skips::PassedSkips;
use crate::Span;
use crate::driver::Checkpoint;
use crate::error::Error;

/// `Pending::items` may hold something.
const IN_USE: u8 = 1;
/// The lexer is in a stream, so only a callback calls its `next`.
const IN_STREAM: u8 = 2;
/// The lexer is a list's, and likewise.
const IN_LIST: u8 = 4;
/// Beside `IN_USE` alone: the peeked item is a [`Change::Move`], and nothing else here matters.
const ONLY_MOVES: u8 = 8;

/// For items of the type `I`, in a lexer whose mode stack is an `M`.
pub(crate) struct Pending<I, M> {
    /// Why `next` must look here before it scans, in one byte so that it has one test to make.
    flags: u8,
    /// Whether the mode has been set by a call, if only to what it was. A peek clears this before each callback.
    pub(super) was_mode_set: bool,
    /// Made on first use, so that other lexers stay small to make, clone and drop.
    items: Option<Holder<Items<I, M>>>,
}

#[cfg(feature = "alloc")]
type Holder<T> = Box<T>;
#[cfg(not(feature = "alloc"))]
type Holder<T> = T;

#[derive(Clone)]
struct Items<I, M> {
    /// What taking the peeked item will do, if there has been a peek.
    peeked: Option<Change<M>>,
    /// That item, which is `None` at the end of the input.
    peeked_item: Option<I>,
    /// An item that is only passing through: a plain token that `peek` shows without taking it from
    /// the scanner, or a queued item on its way out.
    lent: Option<I>,
    #[cfg(feature = "alloc")]
    queue: VecDeque<Queued<I>>,
    /// What the peeked item's callbacks queued. These come after that item, and `queue` before it.
    #[cfg(feature = "alloc")]
    held_back: VecDeque<Queued<I>>,
    /// Where lexing has got, while the scanner shows the span of a queued item that ends elsewhere.
    true_end: Option<usize>,
    skips: PassedSkips,
    /// What `bump_with` has searched in vain, in a callback that a stream runs again.
    searched: Span,
}

/// What reading an item changes in a lexer, but for its extras.
#[derive(Clone)]
pub(super) enum Change<M> {
    /// Only the span, as for most items.
    Move(Span),
    Other(Effects<M>),
}

#[derive(Clone)]
pub(super) struct Effects<M> {
    pub(super) place: Checkpoint<M>,
    /// The error that was noted on the way, if any.
    pub(super) error: Option<Error>,
    pub(super) ended: bool,
    pub(super) true_end: Option<usize>,
}

/// An item, and any span of its own in the scanner's text.
pub(crate) type Queued<I> = (I, Option<[usize; 2]>);

/// Where an item waits for `next` to take it.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Peeked,
    Lent,
}

impl<I, M> Default for Items<I, M> {
    fn default() -> Self {
        Self {
            peeked: None,
            peeked_item: None,
            lent: None,
            #[cfg(feature = "alloc")]
            queue: VecDeque::new(),
            #[cfg(feature = "alloc")]
            held_back: VecDeque::new(),
            true_end: None,
            skips: PassedSkips::default(),
            searched: 0..0,
        }
    }
}

impl<I, M> Pending<I, M> {
    #[inline]
    pub(crate) fn new(in_stream: bool) -> Self {
        let flags = u8::from(in_stream) * IN_STREAM;
        Self {
            flags,
            was_mode_set: false,
            items: None,
        }
    }

    /// Whether `next` has anything to do before it scans.
    #[inline(always)]
    pub(super) fn needs_attention(&self) -> bool {
        self.flags != 0
    }

    /// Whether there may be items here, or skips that a peek has passed.
    #[inline(always)]
    pub(crate) fn is_in_use(&self) -> bool {
        self.flags & IN_USE != 0
    }

    /// For adding something.
    #[inline]
    fn fill(&mut self) -> &mut Items<I, M> {
        self.flags = self.flags & !ONLY_MOVES | IN_USE;
        self.items.get_or_insert_default()
    }

    /// Whether no item is peeked or queued.
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.items.as_ref().is_none_or(|items| {
            #[cfg(feature = "alloc")]
            if !items.queue.is_empty() {
                return false;
            }
            items.peeked.is_none()
        })
    }

    /// The item to be given next.
    #[inline]
    pub(super) fn first(&self) -> Option<&I> {
        #[cfg(feature = "alloc")]
        if let Some((queued, _)) = self.items.as_ref()?.queue.front() {
            return Some(queued);
        }
        self.peeked_item()
    }

    /// The span of that item in the scanner's text, for a scanner whose span ends at `end`.
    pub(super) fn first_span(&self, end: usize) -> Option<Span> {
        let items = self.items.as_ref()?;
        #[cfg(feature = "alloc")]
        if let Some((_, own_span)) = items.queue.front() {
            let [start, end] = own_span.unwrap_or([items.true_end.unwrap_or(end); 2]);
            return Some(start..end);
        }
        #[cfg(not(feature = "alloc"))]
        let _ = (items, end);
        self.peeked_span()
    }

    /// The span of the peeked item in the scanner's text.
    pub(crate) fn peeked_span(&self) -> Option<Span> {
        Some(match self.items.as_ref()?.peeked.as_ref()? {
            Change::Move(span) => span.clone(),
            Change::Other(effects) => effects.place.span(),
        })
    }

    #[inline]
    pub(crate) fn searched(&self) -> Span {
        self.items.as_ref().map_or(0..0, |it| it.searched.clone())
    }

    #[cold]
    pub(crate) fn set_searched(&mut self, span: Span) {
        self.items.get_or_insert_default().searched = span;
    }

    #[inline(always)]
    pub(super) fn true_end(&self) -> Option<usize> {
        let Some(items) = &self.items else {
            return None;
        };
        items.true_end
    }

    #[inline]
    pub(super) fn replace_true_end(&mut self, end: Option<usize>) -> Option<usize> {
        match end {
            Some(end) => self.fill().true_end.replace(end),
            None => self.items.as_mut()?.true_end.take(),
        }
    }

    #[inline]
    pub(super) fn lend(&mut self, item: I) -> &I {
        self.items.get_or_insert_default().lent.insert(item)
    }

    #[inline]
    pub(super) fn slot(&mut self, slot: Slot) -> Option<&mut Option<I>> {
        let items = self.items.as_mut()?;
        Some(match slot {
            Slot::Peeked => &mut items.peeked_item,
            Slot::Lent => &mut items.lent,
        })
    }

    /// Takes the skips out, to where a callback that replaces its lexer or peeks in turn cannot reach them.
    #[inline(always)]
    pub(super) fn take_skips(&mut self) -> PassedSkips {
        match &mut self.items {
            Some(items) if !items.skips.is_empty() => core::mem::take(&mut items.skips),
            _ => PassedSkips::default(),
        }
    }

    #[inline(always)]
    pub(super) fn keep_skips(&mut self, skips: &mut PassedSkips) {
        if !skips.is_empty() {
            self.fill().skips = core::mem::take(skips);
        }
    }

    /// Whatever is queued now comes after `item`.
    #[inline]
    pub(super) fn set_peeked(&mut self, item: Option<I>, effects: Effects<M>) -> Option<&I> {
        let items = self.fill();
        (items.peeked_item, items.peeked) = (item, Some(Change::Other(effects)));
        #[cfg(feature = "alloc")]
        core::mem::swap(&mut items.queue, &mut items.held_back);
        items.peeked_item.as_ref()
    }

    /// The same, where nothing else needs attention, and taking `item` only moves the lexer to `span`.
    /// Any skips must end before that.
    #[inline(always)]
    pub(super) fn set_move(&mut self, item: I, span: Span) -> &I {
        self.flags = IN_USE | ONLY_MOVES;
        let items = self.items.get_or_insert_default();
        items.peeked = Some(Change::Move(span));
        items.peeked_item.insert(item)
    }

    /// Whether there has been such a peek, and nothing has been added since.
    #[inline(always)]
    pub(super) fn only_moves(&self) -> bool {
        self.flags & ONLY_MOVES != 0
    }

    #[inline(always)]
    pub(super) fn peeked_item(&self) -> Option<&I> {
        self.items.as_ref()?.peeked_item.as_ref()
    }

    /// Ends such a peek. The caller must take the item.
    #[inline(always)]
    pub(super) fn take_move(&mut self) -> Option<(Span, &mut Option<I>)> {
        if !self.only_moves() {
            return None;
        }
        let items = self.items.as_mut()?;
        let Some(Change::Move(Span { start, end })) = items.peeked else {
            return None;
        };
        (items.peeked, self.flags) = (None, 0);
        Some((start..end, &mut items.peeked_item))
    }

    /// Ends a peek, for when nothing is queued before its item. The caller must empty [`Slot::Peeked`].
    #[inline(always)]
    pub(super) fn take_change(&mut self) -> Option<Change<M>> {
        self.flags &= !ONLY_MOVES;
        let items = self.items.as_mut()?;
        #[cfg(feature = "alloc")]
        if !items.held_back.is_empty() {
            core::mem::swap(&mut items.queue, &mut items.held_back);
        }
        items.peeked.take()
    }

    /// Drops the peeked item, with what its callbacks queued, and says whether there was one.
    #[cold]
    pub(super) fn drop_peeked(&mut self) -> bool {
        self.flags &= !ONLY_MOVES;
        self.items.as_mut().is_some_and(|items| {
            #[cfg(feature = "alloc")]
            items.held_back.clear();
            items.peeked_item = None;
            items.peeked.take().is_some()
        })
    }

    /// The first queued item that need not wait for the peeked one.
    #[inline]
    pub(super) fn dequeue(&mut self) -> Option<Queued<I>> {
        #[cfg(feature = "alloc")]
        if let Some(items) = &mut self.items {
            return items.queue.pop_front();
        }
        None
    }

    /// Lets `next` pass by again, if nothing here matters to a lexer at `position`. Only one that
    /// `has_callbacks` can have skips.
    #[inline]
    pub(super) fn tidy(&mut self, position: usize, has_callbacks: bool) {
        let matters = |it: &mut Holder<Items<I, M>>| {
            it.true_end.is_some() || (has_callbacks && it.skips.matter_at(position))
        };
        if self.is_empty() && !self.items.as_mut().is_some_and(matters) {
            self.flags &= !IN_USE;
        }
    }
}

#[cfg(feature = "alloc")]
impl<I, M> Pending<I, M> {
    /// Has `next` look here each time.
    pub(crate) fn watch_for_list(&mut self) {
        self.flags |= IN_LIST;
    }

    pub(crate) fn enqueue(&mut self, item: Queued<I>) {
        self.fill().queue.push_back(item);
    }

    /// Moves all but the first queued item to the end of `backlog`.
    #[inline]
    pub(crate) fn shed_queue(&mut self, backlog: &mut VecDeque<Queued<I>>) {
        if let Some(items) = self.items.as_mut().filter(|it| it.queue.len() > 1) {
            backlog.extend(items.queue.drain(1..));
        }
    }

    /// The same items with another lifetime, in a stream, unless `rebind` turns one down.
    #[inline]
    pub(crate) fn rebind<J>(self, rebind: fn(I) -> Option<J>) -> Option<Pending<J, M>> {
        let mut rebound = Pending::new(true);
        if let (true, Some(items)) = (self.is_in_use(), self.items) {
            *rebound.fill() = items.rebind(rebind)?;
        }
        Some(rebound)
    }
}

#[cfg(feature = "alloc")]
impl<I, M> Items<I, M> {
    #[cold]
    fn rebind<J>(self, rebind: fn(I) -> Option<J>) -> Option<Items<J, M>> {
        let peeked_item = match self.peeked_item {
            Some(item) => Some(rebind(item)?),
            None => None,
        };
        // By way of a `Vec`, which is collected in place.
        let all = |queue| {
            Vec::from(queue)
                .into_iter()
                .map(|(item, span)| Some((rebind(item)?, span)))
                .collect::<Option<Vec<_>>>()
        };
        Some(Items {
            peeked: self.peeked,
            peeked_item,
            lent: None,
            queue: all(self.queue)?.into(),
            held_back: all(self.held_back)?.into(),
            true_end: self.true_end,
            skips: self.skips,
            searched: 0..0,
        })
    }
}

impl<I: Clone, M: Clone> Clone for Pending<I, M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn copy<T: Clone>(items: &T) -> T {
            items.clone()
        }
        let flags = self.flags & !IN_LIST;
        let items = self.is_in_use().then(|| copy(&self.items)).flatten();
        Self {
            flags,
            was_mode_set: self.was_mode_set,
            items,
        }
    }
}
