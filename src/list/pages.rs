//! The pages in order, under a tree of summaries.
//!
//! A node of the tree is a range of pages, which splits at its midpoint. No two nodes split at the
//! same page, so that page's index says where the node's summary is kept.

use alloc::vec::Vec;
use core::ops::Range;

use super::page::{Page, Record, Summary};

/// Where a page starts: after how many pages, bytes and items.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) page: usize,
    pub(super) offset: usize,
    pub(super) item: usize,
}

impl Place {
    /// The place after `pages` more, which have this `summary`.
    #[inline]
    pub(super) fn after(self, pages: usize, summary: &Summary) -> Self {
        Self {
            page: self.page + pages,
            offset: self.offset + summary.bytes,
            item: self.item + summary.items,
        }
    }
}

/// Pages that are to replace those `from` one place `to` another.
pub(super) struct Patch<I> {
    pub(super) from: Place,
    pub(super) to: Place,
    pub(super) pages: Vec<Page<I>>,
}

impl<I> Patch<I> {
    pub(super) fn replaced(&self) -> Range<usize> {
        self.from.page..self.to.page
    }
}

/// Which page a search gives, of those that it wants.
#[derive(Clone, Copy)]
pub(super) enum Which {
    First,
    Last,
}

pub(super) struct Pages<I> {
    /// The first `len` are in use. The others are empty, and kept for their room.
    pages: Vec<Page<I>>,
    len: usize,
    nodes: Vec<Summary>,
    /// Whether a callback has looked at so much that any edit must lex the whole text.
    pub(super) depend_on_all: bool,
}

impl<I> Default for Pages<I> {
    fn default() -> Self {
        Self {
            pages: Vec::new(),
            len: 0,
            nodes: Vec::new(),
            depend_on_all: false,
        }
    }
}

impl<I> From<Vec<Page<I>>> for Pages<I> {
    fn from(pages: Vec<Page<I>>) -> Self {
        let mut all = Self::default();
        all.rewrite(|room| {
            *room = pages;
            room.len()
        });
        all
    }
}

impl<I: Clone> Clone for Pages<I> {
    fn clone(&self) -> Self {
        Self {
            pages: self.all().to_vec(),
            nodes: self.nodes.clone(),
            ..*self
        }
    }
}

impl<I> Pages<I> {
    #[inline]
    pub(super) fn all(&self) -> &[Page<I>] {
        &self.pages[..self.len]
    }

    #[cfg(feature = "rayon")]
    pub(super) fn into_all(mut self) -> Vec<Page<I>> {
        self.pages.truncate(self.len);
        self.pages
    }

    /// The place after the last page.
    #[inline]
    pub(super) fn end(&self) -> Place {
        match self.len {
            0 => Place::default(),
            len => Place::default().after(len, self.summary(&(0..len))),
        }
    }

    /// Has `fill` write all pages anew, and say how many they are. It gets the old ones, emptied. If
    /// it panics, none is in use.
    pub(super) fn rewrite(&mut self, fill: impl FnOnce(&mut Vec<Page<I>>) -> usize) {
        self.len = 0;
        self.pages.iter_mut().for_each(Page::clear);
        self.len = fill(&mut self.pages);
        self.sum_all();
    }

    /// `patches` are in order.
    pub(super) fn apply(&mut self, patches: Vec<Patch<I>>) {
        if (patches.iter()).all(|it| it.replaced().len() == it.pages.len()) {
            for mut patch in patches {
                self.pages[patch.replaced()].swap_with_slice(&mut patch.pages);
                self.sum(0..self.len, &patch.replaced());
            }
            return;
        }
        for patch in &patches {
            self.len = self.len + patch.pages.len() - patch.replaced().len();
        }
        let mut rest =
            core::mem::replace(&mut self.pages, Vec::with_capacity(self.len)).into_iter();
        let mut done = 0;
        for mut patch in patches {
            (self.pages).extend(rest.by_ref().take(patch.from.page - done));
            rest.by_ref().take(patch.replaced().len()).for_each(drop);
            self.pages.append(&mut patch.pages);
            done = patch.to.page;
        }
        self.pages.extend(rest.take(self.len - self.pages.len()));
        self.nodes.truncate(self.len);
        self.nodes.shrink_to(self.len);
        self.sum_all();
    }

    fn sum_all(&mut self) {
        let count = self.len.saturating_sub(1);
        self.nodes.clear();
        self.nodes.reserve_exact(count);
        self.nodes.resize(count, Summary::default());
        self.sum(0..self.len, &(0..self.len));
    }

    /// Brings the nodes under `node` up to date with the `changed` pages.
    fn sum(&mut self, node: Range<usize>, changed: &Range<usize>) {
        if node.len() > 1 && overlap(&node, changed) {
            let [left, right] = halves(&node);
            self.sum(left.clone(), changed);
            self.sum(right.clone(), changed);
            self.nodes[right.start - 1] = self.summary(&left).then(self.summary(&right));
        }
    }

    #[inline]
    fn summary(&self, node: &Range<usize>) -> &Summary {
        match node.len() {
            1 => &self.pages[node.start].summary,
            _ => &self.nodes[node.start.midpoint(node.end) - 1],
        }
    }

    /// A page `within` a range that is `wanted`, by its place and summary. Pages in a row must be
    /// wanted if one of them is.
    #[inline]
    pub(super) fn find(
        &self,
        which: Which,
        within: Range<usize>,
        wanted: impl Fn(Place, &Summary) -> bool,
    ) -> Option<Place> {
        self.search(0..self.len, Place::default(), (which, &within, &wanted))
    }

    fn search(
        &self,
        node: Range<usize>,
        place: Place,
        query @ (which, within, wanted): (Which, &Range<usize>, &impl Fn(Place, &Summary) -> bool),
    ) -> Option<Place> {
        if !overlap(&node, within) || !wanted(place, self.summary(&node)) {
            return None;
        }
        if node.len() == 1 {
            return Some(place);
        }
        let [left, right] = halves(&node);
        let middle = place.after(left.len(), self.summary(&left));
        let [one, other] = match which {
            Which::First => [(left, place), (right, middle)],
            Which::Last => [(right, middle), (left, place)],
        };
        (self.search(one.0, one.1, query)).or_else(|| self.search(other.0, other.1, query))
    }

    /// The record of the item at `index`, with its page and that page's offset.
    #[inline]
    pub(super) fn record(&self, index: usize) -> Option<(&Page<I>, &Record, usize)> {
        let place = self.locate(|end| end.item > index);
        let page = self.all().get(place.page)?;
        Some((page, page.records().get(index - place.item)?, place.offset))
    }

    /// The first page whose end `is_past` what is sought, or else the last.
    #[inline]
    pub(super) fn locate(&self, is_past: impl Fn(Place) -> bool) -> Place {
        let (mut node, mut place) = (0..self.len, Place::default());
        while node.len() > 1 {
            let [left, right] = halves(&node);
            let middle = place.after(left.len(), self.summary(&left));
            (node, place) = match is_past(middle) {
                true => (left, place),
                false => (right, middle),
            };
        }
        place
    }
}

#[inline]
fn halves(node: &Range<usize>) -> [Range<usize>; 2] {
    let middle = node.start.midpoint(node.end);
    [node.start..middle, middle..node.end]
}

#[inline]
fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start.max(other.start) < one.end.min(other.end)
}
