//! Items that are made but not yet given out: one that was peeked, and those that were queued.

#[cfg(feature = "alloc")]
use alloc::collections::VecDeque;
use core::mem;

use super::{Item, Lexer};
use crate::__private::Cursor;
use crate::Lexable;

/// There may be an item here.
const ITEMS: u8 = 1;
/// The lexer is in a stream, so only a callback calls its `next`.
const STREAM: u8 = 2;

pub(super) struct Pending<'s, T: Lexable<'s>> {
    /// Why `next` must look here before it scans, in one byte so that it has one test to make.
    reasons: u8,
    peeked: Option<Peeked<'s, T>>,
    /// Given out after `peeked`.
    #[cfg(feature = "alloc")]
    queue: Option<VecDeque<Item<'s, T>>>,
}

/// The next item, and the lexer as it will be once that is taken.
struct Peeked<'s, T: Lexable<'s>> {
    item: Option<Item<'s, T>>,
    cursor: Cursor,
    modes: T::__Modes,
    ended: bool,
    /// How many tokens the item's callbacks queued.
    queued: usize,
}

impl<'s, T: Lexable<'s>> Pending<'s, T> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            reasons: 0,
            peeked: None,
            #[cfg(feature = "alloc")]
            queue: None,
        }
    }

    #[inline]
    pub(super) fn is_waiting(&self) -> bool {
        self.reasons != 0
    }

    #[inline]
    pub(super) fn has_items(&self) -> bool {
        self.reasons & ITEMS != 0
    }

    #[inline]
    pub(super) fn set_in_stream(&mut self, in_stream: bool) {
        self.reasons = (self.reasons & ITEMS) | (u8::from(in_stream) * STREAM);
    }
}

#[cfg(feature = "alloc")]
impl<'s, T: Lexable<'s>> Pending<'s, T> {
    fn queued(&self) -> usize {
        self.queue.as_ref().map_or(0, VecDeque::len)
    }

    fn first_queued(&self) -> Option<&Item<'s, T>> {
        self.queue.as_ref()?.front()
    }

    fn dequeue(&mut self) -> Option<Item<'s, T>> {
        self.queue.as_mut()?.pop_front()
    }

    /// The same items with another lifetime, unless `rebind` turns one down.
    pub(super) fn rebind<'w, U: Lexable<'w, __Modes = T::__Modes>>(
        self,
        rebind: fn(Item<'s, T>) -> Option<Item<'w, U>>,
    ) -> Option<Pending<'w, U>> {
        let mut rebound = Pending::new();
        rebound.reasons = self.reasons;
        if let Some(peeked) = self.peeked {
            rebound.peeked = Some(Peeked {
                item: match peeked.item {
                    Some(item) => Some(rebind(item)?),
                    None => None,
                },
                cursor: peeked.cursor,
                modes: peeked.modes,
                ended: peeked.ended,
                queued: peeked.queued,
            });
        }
        if let Some(queue) = self.queue {
            // By way of a `Vec`, which is collected in place.
            let items = alloc::vec::Vec::from(queue).into_iter().map(rebind);
            rebound.queue = Some(items.collect::<Option<alloc::vec::Vec<_>>>()?.into());
        }
        Some(rebound)
    }
}

#[cfg(not(feature = "alloc"))]
#[allow(clippy::unused_self)]
impl<'s, T: Lexable<'s>> Pending<'s, T> {
    fn queued(&self) -> usize {
        0
    }

    fn first_queued(&self) -> Option<&Item<'s, T>> {
        None
    }

    fn dequeue(&mut self) -> Option<Item<'s, T>> {
        None
    }
}

impl<'s, T: Lexable<'s, Error: Clone> + Clone> Clone for Pending<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.is_waiting() {
            self.clone_items()
        } else {
            Self::new()
        }
    }
}

impl<'s, T: Lexable<'s, Error: Clone> + Clone> Pending<'s, T> {
    #[cold]
    fn clone_items(&self) -> Self {
        Self {
            reasons: self.reasons,
            peeked: self.peeked.as_ref().map(|peeked| Peeked {
                item: peeked.item.clone(),
                modes: peeked.modes.clone(),
                ..*peeked
            }),
            #[cfg(feature = "alloc")]
            queue: self.queue.clone(),
        }
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The item that `next` will give. The span, the slice and the mode stay as they are.
    ///
    /// The item's callback runs now, and not again when it is taken. Only [`bump`](Self::bump), a
    /// change of mode or [`morph`](Self::morph) drops a peeked item, since its text must then be
    /// read anew; what its callback did to `extras` stays done. A callback that needs to look
    /// ahead should do so on a clone.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.pending.peeked.is_none() && self.pending.queued() == 0 {
            let (cursor, modes, ended) = (self.scanner.cursor(), self.modes.clone(), self.ended);
            let item = self.next();
            // There is room for one item: a callback's own peek gives way.
            self.forget_peeked();
            self.pending.peeked = Some(Peeked {
                item,
                cursor: self.scanner.show(cursor),
                modes: mem::replace(&mut self.modes, modes),
                ended: mem::replace(&mut self.ended, ended),
                queued: self.pending.queued(),
            });
            self.pending.reasons |= ITEMS;
        }
        match &self.pending.peeked {
            Some(peeked) => peeked.item.as_ref(),
            None => self.pending.first_queued(),
        }
    }

    /// Gives out `token` after the present item and any queued before it, with an empty span at
    /// the present item's end. A callback can so turn one match into several tokens.
    #[cfg(feature = "alloc")]
    pub fn queue(&mut self, token: T) {
        self.pending
            .queue
            .get_or_insert_default()
            .push_back(Ok(token));
        self.pending.reasons |= ITEMS;
    }

    /// What `next` should return, if that is already known. If not, `next` may scan.
    #[inline]
    pub(super) fn before_scan(&mut self) -> Option<Option<Item<'s, T>>> {
        let item = self.take_pending();
        if item.is_none() {
            self.view.confine(self.sight, &mut self.scanner);
        }
        item
    }

    /// The peeked item, or else the first that is queued.
    #[inline]
    pub(crate) fn take_pending(&mut self) -> Option<Option<Item<'s, T>>> {
        let item = if let Some(peeked) = self.pending.peeked.take() {
            self.scanner.show(peeked.cursor);
            (self.modes, self.ended) = (peeked.modes, peeked.ended);
            Some(peeked.item)
        } else {
            let queued = self.pending.dequeue();
            queued.map(|item| {
                self.scanner.empty_span();
                Some(item)
            })
        };
        if self.pending.queued() == 0 {
            self.pending.reasons &= !ITEMS;
        }
        item
    }

    /// Drops the peeked item, so that its text is read again.
    #[inline]
    pub(super) fn forget_peeked(&mut self) {
        if self.pending.has_items()
            && let Some(peeked) = self.pending.peeked.take()
        {
            for _ in 0..peeked.queued {
                self.pending.dequeue();
            }
            self.scanner.forget_read_ahead();
        }
    }
}
