//! Items that are made but not yet given out: one that was peeked, and those that were queued.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, collections::VecDeque};
use core::mem;

use super::{Item, Lexer};
use crate::__private::Cursor;
use crate::{Error, Lexable};

/// There may be an item here.
const ITEMS: u8 = 1;
/// The lexer is in a stream, so only a callback calls its `next`.
const STREAM: u8 = 2;

pub(super) struct Pending<'s, T: Lexable<'s>> {
    /// Why `next` must look here before it scans, in one byte so that it has one test to make.
    reasons: u8,
    /// Made on first use, so that other lexers stay small to make, clone and drop.
    items: Option<Holder<Items<'s, T>>>,
}

#[cfg(feature = "alloc")]
type Holder<T> = Box<T>;
#[cfg(not(feature = "alloc"))]
type Holder<T> = T;

struct Items<'s, T: Lexable<'s>> {
    peeked: Option<Peeked<'s, T>>,
    /// What `peek` lends a plain token from, when it need not take it from the scanner.
    glimpse: Option<Item<'s, T>>,
    /// What `peeked`'s callbacks queued, and then what was queued later and so comes before it.
    #[cfg(feature = "alloc")]
    queue: VecDeque<Item<'s, T>>,
}

struct Peeked<'s, T: Lexable<'s>> {
    item: Option<Item<'s, T>>,
    after: State<T::__Modes>,
    /// How many tokens the item's callbacks queued.
    queued: usize,
}

/// What reading an item changes in a lexer, but for its extras.
#[derive(Clone)]
struct State<Modes> {
    cursor: Cursor,
    modes: Modes,
    last_error: Option<Error>,
    ended: bool,
}

impl<'s, T: Lexable<'s>> Default for Items<'s, T> {
    fn default() -> Self {
        Self {
            peeked: None,
            glimpse: None,
            #[cfg(feature = "alloc")]
            queue: VecDeque::new(),
        }
    }
}

impl<'s, T: Lexable<'s>> Pending<'s, T> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            reasons: 0,
            items: None,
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

    /// For adding an item.
    #[inline]
    fn fill(&mut self) -> &mut Items<'s, T> {
        self.reasons |= ITEMS;
        self.items.get_or_insert_default()
    }

    #[inline]
    fn peeked(&self) -> Option<&Peeked<'s, T>> {
        self.items.as_ref()?.peeked.as_ref()
    }

    #[inline]
    fn take_peeked(&mut self) -> Option<Peeked<'s, T>> {
        self.items.as_mut()?.peeked.take()
    }
}

#[cfg(feature = "alloc")]
impl<'s, T: Lexable<'s>> Pending<'s, T> {
    fn queued(&self) -> usize {
        self.items.as_ref().map_or(0, |items| items.queue.len())
    }

    fn first_queued(&self) -> Option<&Item<'s, T>> {
        self.items.as_ref()?.queue.get(self.held_back())
    }

    fn dequeue(&mut self) -> Option<Item<'s, T>> {
        let first = self.held_back();
        self.items.as_mut()?.queue.remove(first)
    }

    /// How many queued tokens wait for the peeked item.
    fn held_back(&self) -> usize {
        self.peeked().map_or(0, |peeked| peeked.queued)
    }

    /// The same items with another lifetime, unless `rebind` turns one down.
    pub(super) fn rebind<'w, U: Lexable<'w, __Modes = T::__Modes>>(
        self,
        rebind: fn(Item<'s, T>) -> Option<Item<'w, U>>,
    ) -> Option<Pending<'w, U>> {
        let Items { peeked, queue, .. } = *self.items.unwrap_or_default();
        let peeked = match peeked {
            Some(Peeked {
                item,
                after,
                queued,
            }) => {
                let item = match item {
                    Some(item) => Some(rebind(item)?),
                    None => None,
                };
                Some(Peeked {
                    item,
                    after,
                    queued,
                })
            }
            None => None,
        };
        // By way of a `Vec`, which is collected in place.
        let queue = alloc::vec::Vec::from(queue).into_iter().map(rebind);
        let queue = queue.collect::<Option<alloc::vec::Vec<_>>>()?.into();
        Some(Pending {
            reasons: self.reasons,
            items: Some(Box::new(Items {
                peeked,
                glimpse: None,
                queue,
            })),
        })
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
        let items = if self.has_items() {
            self.clone_items()
        } else {
            None
        };
        Self {
            reasons: self.reasons,
            items,
        }
    }
}

impl<'s, T: Lexable<'s, Error: Clone> + Clone> Pending<'s, T> {
    #[cold]
    #[inline(never)]
    fn clone_items(&self) -> Option<Holder<Items<'s, T>>> {
        let items = self.items.as_ref()?;
        Some(Holder::from(Items {
            peeked: items.peeked.as_ref().map(|peeked| Peeked {
                item: peeked.item.clone(),
                after: peeked.after.clone(),
                queued: peeked.queued,
            }),
            glimpse: None,
            #[cfg(feature = "alloc")]
            queue: items.queue.clone(),
        }))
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
        if !self.pending.is_waiting()
            && let Some(token) = self.scanner.next_buffered().and_then(T::__plain)
        {
            let items = self.pending.items.get_or_insert_default();
            return Some(items.glimpse.insert(Ok(token)));
        }
        self.read_peeked()
    }

    /// Reads the next item, unless it is pending already, and puts the lexer back as it was.
    #[inline(never)]
    fn read_peeked(&mut self) -> Option<&Item<'s, T>> {
        if self.pending.peeked().is_none() && self.pending.queued() == 0 {
            let before = State {
                cursor: self.scanner.cursor(),
                modes: self.modes.clone(),
                last_error: self.last_error.clone(),
                ended: self.ended,
            };
            let item = self.next();
            // There is room for one item: a callback's own peek gives way.
            self.forget_peeked();
            let (after, queued) = (self.swap_state(before), self.pending.queued());
            self.pending.fill().peeked = Some(Peeked {
                item,
                after,
                queued,
            });
        }
        let queued = self.pending.first_queued();
        queued.or_else(|| self.pending.peeked()?.item.as_ref())
    }

    #[inline]
    fn swap_state(&mut self, state: State<T::__Modes>) -> State<T::__Modes> {
        State {
            cursor: self.scanner.show(state.cursor),
            modes: mem::replace(&mut self.modes, state.modes),
            last_error: mem::replace(&mut self.last_error, state.last_error),
            ended: mem::replace(&mut self.ended, state.ended),
        }
    }

    /// Gives out `token` after the present item and any queued before it, with an empty span at
    /// the present item's end. A callback can so turn one match into several tokens.
    #[cfg(feature = "alloc")]
    pub fn queue(&mut self, token: T) {
        self.pending.fill().queue.push_back(Ok(token));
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

    /// The first item that is queued, or else the peeked one.
    #[inline]
    pub(crate) fn take_pending(&mut self) -> Option<Option<Item<'s, T>>> {
        let item = if let Some(item) = self.pending.dequeue() {
            self.scanner.empty_span();
            Some(Some(item))
        } else {
            self.pending.take_peeked().map(|peeked| {
                self.swap_state(peeked.after);
                peeked.item
            })
        };
        if self.pending.queued() == 0 && self.pending.peeked().is_none() {
            self.pending.reasons &= !ITEMS;
        }
        item
    }

    /// Drops the peeked item, so that its text is read again.
    #[inline]
    pub(super) fn forget_peeked(&mut self) {
        if self.pending.has_items() {
            self.drop_peeked();
        }
    }

    #[cold]
    fn drop_peeked(&mut self) {
        if let Some(peeked) = self.pending.take_peeked() {
            for _ in 0..peeked.queued {
                self.pending.dequeue();
            }
            self.scanner.forget_read_ahead();
        }
    }
}
