//! The items that were queued, and after them those that were peeked.

use core::mem;

use super::deque::{Deque, try_collect};
#[cfg(feature = "alloc")]
use super::records::Key;
use super::records::{Call, ModeCalls, Queue, Record, Records};
use crate::Span;
use crate::driver::Snapshot;
use crate::error::Error;

pub(crate) struct Lists<I, M> {
    pub(crate) queue: Queue<I>,
    pub(super) peeked: PeekedItems<I, M>,
    pub(super) records: Records<I>,
    /// Those of the callback that is running for a peek.
    pub(super) mode_calls: ModeCalls,
    /// Where lexing has got, while the scanner shows the span of a queued item that ends elsewhere.
    pub(super) true_end: Option<usize>,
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
    /// The `last_error` of the place counts only if the match `has_erred`.
    All { place: Place<M>, has_erred: bool },
}

/// A lexer's state, but for its extras and its pending items.
#[derive(Clone)]
pub(super) struct Place<M> {
    pub(super) driver: Snapshot<M>,
    pub(super) last_error: Option<Error>,
    pub(super) error_count: u32,
    pub(super) true_end: Option<usize>,
}

impl<M> Change<M> {
    fn span(&self) -> Span {
        match self {
            Self::Move(span) => span.clone(),
            Self::All { place, .. } => place.driver.span(),
        }
    }
}

impl<I, M> Default for Lists<I, M> {
    fn default() -> Self {
        Self {
            queue: Queue::default(),
            peeked: PeekedItems::default(),
            records: Records::default(),
            mode_calls: ModeCalls::default(),
            true_end: None,
        }
    }
}

impl<I, M> Lists<I, M> {
    pub(super) fn nth(&self, count: usize) -> Option<Option<&I>> {
        let Some(index) = count.checked_sub(self.queue.len()) else {
            return Some(self.queue.get(count).map(|(item, _)| item));
        };
        let end = || self.peeked.back().filter(|last| last.item.is_none());
        Some(self.peeked.get(index).or_else(end)?.item.as_ref())
    }

    pub(super) fn first_span(&self, end: usize) -> Option<Span> {
        let (own_span, end) = match (self.queue.front(), self.peeked.front()) {
            (Some((_, own_span)), _) => (*own_span, self.true_end.unwrap_or(end)),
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

    /// Forgets what no longer matters to a lexer whose last item starts at `offset`, and says whether that was all.
    pub(super) fn pass(&mut self, offset: usize) -> bool {
        if !self.queue.is_empty() {
            return false;
        }
        self.records.pass(offset);
        (self.peeked.is_empty() && self.records.0.is_empty())
            && (self.mode_calls.is_empty() && self.true_end.is_none())
    }

    pub(super) fn drop_peeked(&mut self, keeps_records: bool) -> bool {
        let mut queued = Queue::default();
        let had_any = !self.peeked.is_empty();
        let mut earlier = Records::default();
        // From the back, since only the first item of a match has its call.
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
                    self.records.part_at(call.key, &mut earlier);
                    self.records.0.push_front(Record { call, item, queued });
                }
            }
        }
        while let Some(record) = earlier.0.pop_back() {
            self.records.0.push_front(record);
        }
        had_any
    }
}

impl<I, M: Clone> Lists<I, M> {
    /// A copy, in which `copy` makes each item. A peeked match or a record that it turns down is left out,
    /// and so is read again; the other peeked items then become records. `None` if it turns down a queued item.
    #[cold]
    pub(super) fn try_copy(
        &self,
        copy: &dyn Fn(&I) -> Option<I>,
        with_peeked: bool,
    ) -> Option<Self> {
        let maybe = |item: &Option<I>| item.as_ref().map_or(Some(None), |it| copy(it).map(Some));
        let queue = |queue: &Queue<I>| {
            try_collect::<_, _, 0>(queue.iter(), |(it, span)| Some((copy(it)?, *span)))
        };
        let mut items = Self {
            queue: queue(&self.queue)?,
            true_end: self.true_end,
            ..Self::default()
        };
        for record in self.records.0.iter() {
            if let (Some(item), Some(queued)) = (maybe(&record.item), queue(&record.queued)) {
                let call = record.call.clone();
                items.records.0.push_back(Record { call, item, queued });
            }
        }
        // From the back, since only the first item of a match has its call.
        let (mut is_whole, mut is_match_whole) = (true, true);
        for it in self.peeked.iter().rev().take_while(|_| with_peeked) {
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

/// What streams need.
#[cfg(feature = "alloc")]
impl<I, M> Lists<I, M> {
    /// Where the last peeked match ends in the scanner's text.
    pub(crate) fn peeked_end(&self) -> Option<usize> {
        let mut changes = self.peeked.iter().filter_map(|it| it.change.as_ref());
        Some(changes.next_back()?.span().end)
    }

    /// Whether the callback of the rule with `code` has run for `span`, and need not run again.
    pub(crate) fn has_record(&self, Span { start, end }: Span, code: u32) -> bool {
        self.records.has(Key { start, end, code })
    }

    pub(crate) fn record_count(&self) -> usize {
        self.records.0.len()
    }

    /// The same items with another lifetime, unless `rebind` turns one down. A record that it turns down is left out.
    #[cold]
    pub(super) fn rebind<J>(self, rebind: fn(I) -> Option<J>) -> Option<Lists<J, M>> {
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
        Some(Lists {
            peeked: peeked?,
            records: Records(records.collect()),
            queue: queue(self.queue)?,
            true_end: self.true_end,
            ..Lists::default()
        })
    }
}
