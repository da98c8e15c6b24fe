//! What few lexers need, in one box that is made on first use. The others stay small to make, clone and drop.

use super::link::Link;
use super::pending::{Holder, Pending};
use super::state::{Item, Lexable, Lexer};
use super::watch::{Seen, Watch};
use crate::error::Error;

pub(crate) struct Cold<'s, T: Lexable<'s>> {
    pub(crate) pending: PendingOf<'s, T>,
    pub(crate) host: Host<'s>,
    pub(crate) last_error: Option<Error>,
    /// Goes up with each error, so that a peek can tell a new one from an old one that is equal.
    pub(super) error_count: u32,
    /// What `next` calls if the box needs attention. It is set with anything but an error, so that a program
    /// which only iterates links no code for the rest.
    pub(super) attend: Option<Attend<'s, T>>,
}

pub(super) type PendingOf<'s, T> = Pending<Item<'s, T>, <T as Lexable<'s>>::__Modes>;
type Attend<'s, T> = fn(&mut Lexer<'s, T>) -> Option<Item<'s, T>>;

/// Who has lent the lexer to a callback. A list cannot follow a clone or a morph, and takes those to have seen everything.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no hosts"))]
pub(crate) enum Host<'s> {
    Nobody,
    Stream(Link<'s>),
    List(Watch),
}

impl<'s, T: Lexable<'s>> Cold<'s, T> {
    #[cold]
    #[inline(never)]
    fn empty() -> Holder<Self> {
        Holder::from(Self {
            pending: Pending::EMPTY,
            host: Host::Nobody,
            last_error: None,
            error_count: 0,
            attend: None,
        })
    }

    /// The box for a clone, unless it needs none.
    #[inline(never)]
    pub(super) fn for_clone(&self) -> Option<Holder<Self>>
    where
        Item<'s, T>: Clone,
    {
        if !self.needs_attention() && self.last_error.is_none() {
            return None;
        }
        let mut copy = Self::empty();
        (copy.last_error, copy.attend) = (self.last_error.clone(), self.attend);
        if let Host::Stream(link) = self.host {
            copy.host = Host::Stream(link);
        }
        if self.pending.is_in_use() {
            copy.pending = self.pending.try_copy(|item| Some(item.clone()), true)?;
        }
        Some(copy)
    }

    /// Whether `next` has anything to do before it scans.
    #[inline(always)]
    pub(super) fn needs_attention(&self) -> bool {
        self.pending.is_in_use() || !matches!(self.host, Host::Nobody)
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn cold(&mut self) -> &mut Cold<'s, T> {
        let cold = self.cold.get_or_insert_with(Cold::empty);
        cold.attend = Some(Self::read_attentively);
        cold
    }

    #[inline(always)]
    pub(crate) fn set_last_error(&mut self, error: Error) {
        let cold = self.cold.get_or_insert_with(Cold::empty);
        (cold.last_error, cold.error_count) = (Some(error), cold.error_count.wrapping_add(1));
    }

    #[inline(always)]
    pub(super) fn error_count(&self) -> u32 {
        self.cold.as_ref().map_or(0, |cold| cold.error_count)
    }

    #[inline(always)]
    pub(crate) fn pending(&mut self) -> &mut PendingOf<'s, T> {
        &mut self.cold().pending
    }

    /// Whether there may be pending items, or records.
    #[inline(always)]
    pub(crate) fn has_pending(&self) -> bool {
        matches!(&self.cold, Some(cold) if cold.pending.is_in_use())
    }

    /// Where lexing has got, while the scanner shows the span of a queued item that ends elsewhere.
    #[inline(always)]
    pub(super) fn true_end(&self) -> Option<usize> {
        self.cold.as_ref()?.pending.true_end()
    }

    /// `last_error`, which no list hears of.
    #[inline(always)]
    pub(super) fn latest_error(&self) -> Option<&Error> {
        self.cold.as_ref()?.last_error.as_ref()
    }

    #[inline(always)]
    fn host(&self) -> Option<&Host<'s>> {
        Some(&self.cold.as_ref().filter(|_| cfg!(feature = "alloc"))?.host)
    }

    /// `None` for input in memory.
    #[inline(always)]
    pub(crate) fn link(&self) -> Option<Link<'s>> {
        match self.host()? {
            Host::Stream(link) => Some(*link),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn watch(&self) -> Option<&Watch> {
        match self.host()? {
            Host::List(watch) if T::__HAS_CALLBACKS => Some(watch),
            _ => None,
        }
    }

    /// Tells any list what a callback has looked at.
    #[inline(always)]
    pub(crate) fn note(&self, seen: Seen) {
        if let Some(watch) = self.watch() {
            watch.note(seen);
        }
    }

    /// Where a move forward to `index` stops.
    #[inline]
    pub(super) fn confine(&self, index: usize) -> usize {
        (self.link()).map_or(index, |link| link.confine(index, self.source.as_ref()))
    }
}
