//! Reads items in order.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::page::{Page, Stored};
use super::pages::Pages;
use crate::Span;
use crate::lexer::Lexable;

/// Items as they are kept, with their spans.
pub(super) struct Walk<'l, I> {
    /// From the one that has the next item, or the one before it.
    pages: &'l [Page<I>],
    /// Of the first page.
    offset: usize,
    /// In the first page.
    index: usize,
    left: usize,
}

impl<'l, I> Walk<'l, I> {
    /// The items with these `indices`, which all exist.
    #[inline]
    pub(super) fn new(pages: &'l Pages<I>, indices: Range<usize>) -> Self {
        let place = pages.locate(|end| end.item > indices.start);
        Self {
            pages: &pages.all()[place.page..],
            offset: place.offset,
            index: indices.start - place.item,
            left: indices.len(),
        }
    }
}

impl<I> Clone for Walk<'_, I> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'l, I> Iterator for Walk<'l, I> {
    type Item = (Stored<&'l I>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        loop {
            let (page, rest) = self.pages.split_first()?;
            if let Some(item) = page.get(self.index, self.offset) {
                self.index += 1;
                return Some(item);
            }
            self.offset += page.summary.bytes;
            (self.pages, self.index) = (rest, self.index - page.len());
        }
    }
}

/// An iterator over items of a [`TokenList`](super::TokenList), each with its span.
pub struct Iter<'l, T, E>(pub(super) Walk<'l, Result<T, E>>);

impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> Iterator for Iter<'_, T, E> {
    type Item = (Result<T, E>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (stored, span) = self.0.next()?;
        Some((stored.into_item(&span), span))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.left, Some(self.0.left))
    }

    /// Passes whole pages at once.
    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        let count = count.min(self.0.left);
        (self.0.index, self.0.left) = (self.0.index + count, self.0.left - count);
        self.next()
    }
}

impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> ExactSizeIterator for Iter<'_, T, E> {}

impl<'s, T: Lexable<'s, Error = E> + Clone, E: Clone> FusedIterator for Iter<'_, T, E> {}

impl<T, E> Clone for Iter<'_, T, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T, E> fmt::Debug for Iter<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").field("len", &self.0.left).finish()
    }
}
