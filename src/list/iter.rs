//! Reads items in order.

use core::iter::FusedIterator;
use core::ops::Range;
use core::{fmt, slice};

use super::page::{Page, Record};
use super::pages::Pages;
use crate::Span;
use crate::lexer::Lexable;

/// An iterator over items of a [`TokenList`](super::TokenList), each with its span.
pub struct Iter<'l, T, E> {
    /// Those of the first page that are still to come.
    records: slice::Iter<'l, Record>,
    pages: &'l [Page<Result<T, E>>],
    /// Of the first page.
    offset: usize,
    /// How many items come after the `records`.
    later: usize,
    /// The index in the `list` after the last item that is still to come.
    end: usize,
    list: &'l Pages<Result<T, E>>,
}

impl<'l, T, E> Iter<'l, T, E> {
    /// The items with these `indices`, which all exist.
    #[inline]
    pub(super) fn new(list: &'l Pages<Result<T, E>>, indices: Range<usize>) -> Self {
        let place = list.locate(|end| end.item > indices.start);
        let pages = &list.all()[place.page..];
        let records = pages.first().map(Page::records).unwrap_or_default();
        let records = &records[indices.start - place.item..];
        let count = records.len().min(indices.len());
        Self {
            records: records[..count].iter(),
            pages,
            offset: place.offset,
            later: indices.len() - count,
            end: indices.end,
            list,
        }
    }

    /// Goes on to the next page, if any items are left after this one.
    #[inline(always)]
    fn turn_page(&mut self) -> Option<()> {
        let ([passed, next, ..], 1..) = (self.pages, self.later) else {
            return None;
        };
        let count = next.len().min(self.later);
        (self.records, self.pages) = (next.records()[..count].iter(), &self.pages[1..]);
        (self.offset, self.later) = (self.offset + passed.summary.bytes, self.later - count);
        Some(())
    }
}

impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> Iterator for Iter<'_, T, E> {
    type Item = (Result<T, E>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(record) = self.records.next() {
                return Some(self.pages.first()?.item(record, self.offset));
            }
            self.turn_page()?;
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.records.len() + self.later;
        (len, Some(len))
    }

    /// Passes whole pages at once.
    fn nth(&mut self, mut count: usize) -> Option<Self::Item> {
        while count >= self.records.len() {
            count -= core::mem::take(&mut self.records).len();
            self.turn_page()?;
        }
        self.records = self.records.as_slice()[count..].iter();
        self.next()
    }
}

/// A step back costs as much as [`get`](super::TokenList::get).
impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> DoubleEndedIterator for Iter<'_, T, E> {
    fn next_back(&mut self) -> Option<Self::Item> {
        match self.later.checked_sub(1) {
            Some(later) => self.later = later,
            None => _ = self.records.next_back()?,
        }
        self.end -= 1;
        let (page, record, offset) = self.list.record(self.end)?;
        Some(page.item(record, offset))
    }
}

impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> ExactSizeIterator for Iter<'_, T, E> {}

impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> FusedIterator for Iter<'_, T, E> {}

impl<T, E> Clone for Iter<'_, T, E> {
    fn clone(&self) -> Self {
        Self {
            records: self.records.clone(),
            ..*self
        }
    }
}

impl<T, E> fmt::Debug for Iter<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let len = self.records.len() + self.later;
        f.debug_struct("Iter").field("len", &len).finish()
    }
}
