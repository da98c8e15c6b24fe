//! Items that are made but not yet given out: those that were queued, and after them those that were peeked.

use core::mem;

#[cfg(feature = "alloc")]
use {super::records::Queued, alloc::boxed::Box, alloc::collections::VecDeque};

use super::deque::{Deque, try_collect};
use super::records::{Call, Key, ModeCalls, Queue, Record, Records};
use crate::Span;
use crate::driver::Snapshot;
use crate::error::Error;

/// For items of the type `I`, in a lexer whose mode stack is an `M`.
pub(crate) struct Pending<I, M> {
    holding: Holding,
    /// Whether the lexer is a stream's or a list's, so that only a callback calls its `next`.
    is_hosted: bool,
    pub(super) running: Running,
    /// Made on first use, so that other lexers stay small to make, clone and drop.
    items: Option<Holder<Items<I, M>>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Holding {
    Nothing,
    /// Nothing, in a lexer that is hosted.
    NothingForHost,
    /// One peeked token, in `Items::loose`, and nothing else. Taking it only moves the lexer, as
    /// `Items::next_move` says. This is what most peeks come to.
    OneMove,
    /// Anything may be there.
    More,
}

impl Holding {
    fn nothing(is_hosted: bool) -> Self {
        match is_hosted {
            true => Self::NothingForHost,
            false => Self::Nothing,
        }
    }
}

/// How a peeked token was made.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// From this code alone, as it can be again.
    Plain(u32),
    /// By the callback of this match, if it ran one.
    Action(Option<Key>),
}

/// The callbacks that are running.
#[derive(Clone, Copy, Default)]
pub(super) struct Running {
    /// How many there are: a callback's peek may run the next.
    pub(super) depth: u8,
    /// Whether the innermost runs for a peek, so that its calls are recorded.
    pub(super) is_peeked: bool,
    /// The innermost's rule.
    pub(super) code: u32,
}

#[cfg(feature = "alloc")]
type Holder<T> = Box<T>;
#[cfg(not(feature = "alloc"))]
type Holder<T> = T;

pub(super) struct Items<I, M> {
    /// An item outside the lists: that of [`Holding::OneMove`], or an item on its way out.
    pub(super) loose: Option<I>,
    /// The span of a [`Holding::OneMove`], and where its item came from.
    next_move: (Span, Origin),
    pub(super) queue: Queue<I>,
    pub(super) peeked: PeekedItems<I, M>,
    pub(super) records: Records<I>,
    /// Those of the callback that is running for a peek.
    pub(super) mode_calls: ModeCalls,
    /// Where lexing has got, while the scanner shows the span of a queued item that ends elsewhere.
    true_end: Option<usize>,
    /// What `bump_with` has searched in vain, in a callback that a stream runs again.
    searched: Span,
}

/// Without a heap there is only `peek`.
pub(super) type PeekedItems<I, M> = Deque<Peeked<I, M>, 1>;

pub(super) struct Peeked<I, M> {
    /// `None` at the end of the input.
    pub(super) item: Option<I>,
    /// What reading its match changes. `None` for each item of a match but the first.
    pub(super) change: Option<Change<M>>,
    /// With the first item of a match, the run of its callback.
    pub(super) call: Option<Call>,
    /// `Some` if that callback queued it, with any span of its own.
    pub(super) queued_at: Option<Option<[usize; 2]>>,
}

/// What reading a match changes in a lexer, but for its extras.
#[derive(Clone)]
pub(super) enum Change<M> {
    /// Only the span. Just the first peeked item can have this.
    Move(Span),
    /// Its `last_error` is `None` unless reading the match set that.
    All(Place<M>),
}

/// A lexer's state, but for its extras and its pending items.
#[derive(Clone)]
pub(super) struct Place<M> {
    pub(super) driver: Snapshot<M>,
    pub(super) last_error: Option<Error>,
    pub(super) ended: bool,
    pub(super) true_end: Option<usize>,
}

impl<M> Change<M> {
    fn span(&self) -> Span {
        match self {
            Self::Move(span) => span.clone(),
            Self::All(place) => place.driver.span(),
        }
    }
}

impl<I, M> Default for Items<I, M> {
    fn default() -> Self {
        Self {
            loose: None,
            next_move: (0..0, Origin::Action(None)),
            queue: Queue::default(),
            peeked: PeekedItems::default(),
            records: Records::default(),
            mode_calls: ModeCalls::default(),
            true_end: None,
            searched: 0..0,
        }
    }
}

impl<I, M> Items<I, M> {
    fn drop_peeked(&mut self, keeps_records: bool) -> bool {
        let mut queued = Queue::default();
        let had_any = !self.peeked.is_empty();
        // From the back, so that each record goes in near the front.
        while let Some(Peeked {
            mut item,
            change,
            call,
            queued_at,
        }) = self.peeked.pop_back()
        {
            if let Some(span) = queued_at
                && let Some(item) = item.take()
            {
                queued.push_front((item, span));
            }
            if keeps_records && change.is_some() {
                let queued = mem::take(&mut queued);
                if let Some(call) = call {
                    self.records.insert(Record { call, item, queued });
                }
            }
        }
        had_any
    }

    /// A [`Holding::OneMove`] of `item`, as it would stand in `peeked`.
    fn one_move<J>(&self, item: Option<J>) -> Peeked<J, M> {
        let (span, origin) = self.next_move.clone();
        let key = match origin {
            Origin::Plain(_) => None,
            Origin::Action(key) => key,
        };
        let call = key.map(|key| Call {
            key,
            span: span.clone(),
            mode_calls: ModeCalls::default(),
            error: None,
            ended: false,
        });
        Peeked {
            item,
            change: Some(Change::Move(span)),
            call,
            queued_at: None,
        }
    }
}

impl<I, M> Pending<I, M> {
    #[inline]
    pub(crate) fn new(is_hosted: bool) -> Self {
        Self {
            holding: Holding::nothing(is_hosted),
            is_hosted,
            running: Running::default(),
            items: None,
        }
    }

    /// Whether `next` has anything to do before it scans.
    #[inline(always)]
    pub(super) fn needs_attention(&self) -> bool {
        !matches!(self.holding, Holding::Nothing)
    }

    /// Whether there may be items here, or records.
    #[inline(always)]
    pub(crate) fn is_in_use(&self) -> bool {
        matches!(self.holding, Holding::OneMove | Holding::More)
    }

    /// Everything, with all peeked items in their list.
    pub(super) fn items(&mut self) -> &mut Items<I, M> {
        let items = self.items.get_or_insert_default();
        if mem::replace(&mut self.holding, Holding::More) == Holding::OneMove {
            let item = items.loose.take();
            let peeked = items.one_move(item);
            items.peeked.push_back(peeked);
        }
        items
    }

    /// The item that is to be given after `count` others, if it has been made. It is `None` within if the
    /// input ends before that.
    pub(super) fn nth(&self, count: usize) -> Option<Option<&I>> {
        let items = self.items.as_ref()?;
        if self.holding == Holding::OneMove {
            return (count == 0).then_some(items.loose.as_ref());
        }
        let Some(index) = count.checked_sub(items.queue.len()) else {
            return Some(items.queue.get(count).map(|(item, _)| item));
        };
        let end = || items.peeked.back().filter(|last| last.item.is_none());
        Some(items.peeked.get(index).or_else(end)?.item.as_ref())
    }

    /// The span of the next item in the scanner's text, for a scanner whose span ends at `end`.
    pub(super) fn first_span(&self, end: usize) -> Option<Span> {
        let items = self.items.as_ref()?;
        let (own_span, end) = match (items.queue.front(), items.peeked.front()) {
            _ if self.holding == Holding::OneMove => return Some(items.next_move.0.clone()),
            (Some((_, own_span)), _) => (*own_span, items.true_end.unwrap_or(end)),
            (None, peeked) => {
                let span = peeked?.change.as_ref()?.span();
                let Some(own_span) = peeked?.queued_at else {
                    return Some(span);
                };
                (own_span, span.end)
            }
        };
        let [start, end] = own_span.unwrap_or([end; 2]);
        Some(start..end)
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
            Some(end) => self.items().true_end.replace(end),
            None => self.items.as_mut()?.true_end.take(),
        }
    }

    /// Where an item waits for `next` to take it.
    pub(super) fn loose(&mut self) -> &mut Option<I> {
        &mut self.items.get_or_insert_default().loose
    }

    /// Whether [`set_move`](Self::set_move) need not allocate.
    #[inline(always)]
    pub(super) fn has_room(&self) -> bool {
        self.items.is_some()
    }

    /// Makes `item` the one thing held. Taking it moves the lexer to `span`.
    #[inline(always)]
    pub(super) fn set_move(&mut self, item: I, span: Span, origin: Origin) -> &I {
        self.holding = Holding::OneMove;
        let items = self.items.get_or_insert_default();
        items.next_move = (span, origin);
        items.loose.insert(item)
    }

    /// The item of [`set_move`](Self::set_move), for a caller that has asked `has_one_move`.
    #[inline(always)]
    pub(super) fn moving_item(&self) -> Option<&I> {
        self.items.as_ref()?.loose.as_ref()
    }

    #[inline(always)]
    pub(super) fn has_one_move(&self) -> bool {
        matches!(self.holding, Holding::OneMove)
    }

    /// Ends such a peek if its token is plain, and gives the code to make that again.
    #[inline(always)]
    pub(super) fn take_plain(&mut self) -> Option<(Span, u32)> {
        if !self.has_one_move() {
            return None;
        }
        let (ref span, Origin::Plain(code)) = self.items.as_ref()?.next_move else {
            return None;
        };
        self.holding = Holding::Nothing;
        Some((span.clone(), code))
    }

    /// Ends any such peek. The caller must take the item.
    #[inline(always)]
    pub(super) fn take_move(&mut self) -> Option<(Span, &mut Option<I>)> {
        if !self.has_one_move() {
            return None;
        }
        self.holding = Holding::Nothing;
        let items = self.items.as_mut()?;
        Some((items.next_move.0.clone(), &mut items.loose))
    }

    /// Turns the peeked items into records, if `keeps_records`, and says whether there were any.
    #[cold]
    pub(super) fn drop_peeked(&mut self, keeps_records: bool) -> bool {
        self.items().drop_peeked(keeps_records)
    }

    /// Takes the items and records of `other` in place of its own.
    pub(super) fn replace_items(&mut self, other: Self) {
        if self.is_in_use() || other.is_in_use() {
            self.holding = match other.is_in_use() {
                true => other.holding,
                false => Holding::nothing(self.is_hosted),
            };
            self.items = other.items;
        }
    }

    /// Lets `next` pass by again, if nothing here matters to a lexer whose last item starts at `offset`.
    pub(super) fn tidy(&mut self, offset: usize) {
        let items = self.items();
        if items.queue.is_empty() {
            items.records.pass(offset);
            if items.peeked.is_empty() && items.records.0.is_empty() && items.true_end.is_none() {
                self.holding = Holding::nothing(self.is_hosted);
            }
        }
    }

    /// A copy, in which `copy` makes each item. A peeked match or a record that it turns down is left out,
    /// and so is read again; the other peeked items then become records. `None` if it turns down a queued item.
    #[inline(always)]
    pub(super) fn try_copy(&self, copy: impl Fn(&I) -> Option<I>) -> Option<Self>
    where
        M: Clone,
    {
        let (holding, items) = match self.items.as_ref().filter(|_| self.is_in_use()) {
            Some(items) => (
                Holding::More,
                Some(items.try_copy(self.has_one_move(), &copy)?),
            ),
            None => (Holding::nothing(self.is_hosted), None),
        };
        Some(Self {
            holding,
            is_hosted: self.is_hosted,
            // Its changes of mode are no part of a record of the original.
            running: Running {
                is_peeked: false,
                ..self.running
            },
            items,
        })
    }
}

impl<I, M: Clone> Items<I, M> {
    #[cold]
    #[inline(never)]
    fn try_copy(&self, has_one_move: bool, copy: &dyn Fn(&I) -> Option<I>) -> Option<Holder<Self>> {
        let maybe = |item: &Option<I>| item.as_ref().map_or(Some(None), |it| copy(it).map(Some));
        let queue = |queue: &Queue<I>| {
            try_collect::<_, _, 0>(queue.iter(), |(it, span)| Some((copy(it)?, *span)))
        };
        let mut items = Holder::<Self>::default();
        (items.queue, items.true_end) = (queue(&self.queue)?, self.true_end);
        if has_one_move && let Some(item) = maybe(&self.loose) {
            items.peeked.push_back(self.one_move(item));
        }
        for record in self.records.0.iter() {
            if let (Some(item), Some(queued)) = (maybe(&record.item), queue(&record.queued)) {
                let call = record.call.clone();
                items.records.0.push_back(Record { call, item, queued });
            }
        }
        // From the back, since only the first item of a match has its call.
        let (mut is_whole, mut is_match_whole) = (true, true);
        for it in self.peeked.iter().rev() {
            let item = maybe(&it.item);
            is_whole &= item.is_some();
            is_match_whole &= item.is_some();
            items.peeked.push_front(Peeked {
                item: item.flatten(),
                change: it.change.clone(),
                call: it.call.clone().filter(|_| is_match_whole),
                queued_at: it.queued_at,
            });
            is_match_whole |= it.change.is_some();
        }
        if !is_whole {
            items.drop_peeked(true);
        }
        Some(items)
    }
}

/// What streams and lists need.
#[cfg(feature = "alloc")]
impl<I, M> Pending<I, M> {
    pub(crate) fn enqueue(&mut self, item: Queued<I>) {
        self.items().queue.push_back(item);
    }

    /// Where the last peeked match ends in the scanner's text.
    pub(crate) fn peeked_end(&mut self) -> Option<usize> {
        let mut peeked = self.is_in_use().then(|| self.items().peeked.iter())?;
        Some(
            peeked
                .rfind(|it| it.change.is_some())?
                .change
                .as_ref()?
                .span()
                .end,
        )
    }

    /// Drops the queued items that have a part of the match as their span.
    pub(crate) fn drop_pieces(&mut self) {
        self.items().queue.retain(|(_, span)| span.is_none());
    }

    /// Moves all but the first queued item to the end of `backlog`.
    #[inline]
    pub(crate) fn shed_queue(&mut self, backlog: &mut VecDeque<Queued<I>>) {
        if let Some(items) = self.items.as_mut().filter(|it| it.queue.len() > 1) {
            backlog.extend(items.queue.drain(1..));
        }
    }

    /// The same items with another lifetime, in a stream, unless `rebind` turns one down. A record that it
    /// turns down is left out.
    #[inline]
    pub(crate) fn rebind<J>(mut self, rebind: fn(I) -> Option<J>) -> Option<Pending<J, M>> {
        let mut rebound = Pending::new(true);
        if self.is_in_use() {
            *rebound.items() = mem::take(self.items()).rebind(rebind)?;
        }
        Some(rebound)
    }
}

#[cfg(feature = "alloc")]
impl<I, M> Items<I, M> {
    #[cold]
    fn rebind<J>(self, rebind: fn(I) -> Option<J>) -> Option<Items<J, M>> {
        let maybe = |item: Option<I>| item.map_or(Some(None), |it| rebind(it).map(Some));
        let queue = |queue: Queue<I>| {
            try_collect::<_, _, 0>(queue.into_iter(), |(it, span)| Some((rebind(it)?, span)))
        };
        let peeked = try_collect::<_, _, 1>(self.peeked.into_iter(), |it| {
            Some(Peeked {
                item: maybe(it.item)?,
                change: it.change,
                call: it.call,
                queued_at: it.queued_at,
            })
        });
        let records = self.records.0.into_iter().filter_map(|it| {
            Some(Record {
                call: it.call,
                item: maybe(it.item)?,
                queued: queue(it.queued)?,
            })
        });
        Some(Items {
            peeked: peeked?,
            records: Records(records.collect()),
            queue: queue(self.queue)?,
            true_end: self.true_end,
            ..Items::default()
        })
    }
}
