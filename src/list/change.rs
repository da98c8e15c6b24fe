//! Which items an edit changed.

use core::ops::Range;

use super::page::{Page, Record, Stored};
use super::pages::{Pages, Patch};
use crate::Span;

/// The items that an edit replaced, and those that replaced them. Both ranges start at one index.
///
/// The items before them are as they were. So are those after, but that their spans, and those in
/// their errors, have moved with the text. An item counts as changed if its text was edited, or
/// another rule made it, or it holds an offset that has moved.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// Indices in the list as it was.
    pub old: Range<usize>,
    /// Indices in the list as it is.
    pub new: Range<usize>,
}

/// An edit of the text: where it starts, and where it ends in the old text and in the new.
#[derive(Clone, Copy, Default)]
pub(super) struct Edit {
    pub(super) start: usize,
    pub(super) old_end: usize,
    pub(super) new_end: usize,
}

impl Edit {
    /// The new offset for an old one that is not inside the edit. One at its start stays.
    pub(super) fn offset_of(self, old: usize) -> usize {
        match old <= self.start {
            true => old,
            false => old.saturating_sub(self.old_end) + self.new_end,
        }
    }
}

/// Goes through some pages from the front, or from the `BACK`.
struct Side<'l, I, const BACK: bool> {
    pages: &'l [Page<I>],
    /// Where the next page starts; or from the back, where it ends.
    edge: usize,
    /// How many of its items have been passed.
    passed: usize,
}

impl<'l, I, const BACK: bool> Side<'l, I, BACK> {
    /// For `pages` that start at `offset`.
    fn new(pages: &'l [Page<I>], offset: usize) -> Self {
        let bytes = pages.iter().map(|page| page.summary.bytes);
        let edge = offset + if BACK { bytes.sum() } else { 0 };
        let passed = 0;
        Self {
            pages,
            edge,
            passed,
        }
    }

    /// The next page that has items left, its offset, and their records.
    fn rest(&mut self) -> Option<(&'l Page<I>, usize, &'l [Record])> {
        loop {
            let (page, others) = if BACK {
                self.pages.split_last()?
            } else {
                self.pages.split_first()?
            };
            let (bytes, records) = (page.summary.bytes, page.records());
            let far_edge = if BACK {
                self.edge - bytes
            } else {
                self.edge + bytes
            };
            if let left @ 1.. = records.len() - self.passed {
                let records = if BACK {
                    &records[..left]
                } else {
                    &records[self.passed..]
                };
                return Some((page, self.edge.min(far_edge), records));
            }
            (self.pages, self.edge, self.passed) = (others, far_edge, 0);
        }
    }
}

/// How many items at one end of `patch` equal the `old` ones, with spans that `agree`.
fn count_same<I: PartialEq, const BACK: bool>(
    old: &Pages<I>,
    patch: &Patch<I>,
    edit: Edit,
    agree: impl Fn(Span, Span) -> bool,
) -> usize {
    let mut olds = Side::<I, BACK>::new(&old.all()[patch.replaced()], patch.from.offset);
    let mut news = Side::<I, BACK>::new(&patch.pages, edit.offset_of(patch.from.offset));
    let mut count = 0;
    while let (Some(old), Some(new)) = (olds.rest(), news.rest()) {
        let ((old_page, old_offset, was), (new_page, new_offset, is)) = (old, new);
        let len = was.len().min(is.len());
        for step in 0..len {
            let [was, is] = [was, is].map(|it| &it[if BACK { it.len() - 1 - step } else { step }]);
            let (was, is) = (
                old_page.read(was, old_offset),
                new_page.read(is, new_offset),
            );
            let is_same = match (was.0, is.0) {
                (Stored::Unclosed([start, end], _), Stored::Unclosed(is, _))
                    if end > edit.start =>
                {
                    BACK && agree(start..end, is[0]..is[1])
                }
                (was, is) => was == is,
            };
            if !is_same || !agree(was.1, is.1) {
                return count + step;
            }
        }
        (olds.passed, news.passed, count) = (olds.passed + len, news.passed + len, count + len);
    }
    count
}

impl Change {
    /// What `patches`, which are in order, would change in the `old` pages. One of them has the edit.
    pub(super) fn of<I: PartialEq>(old: &Pages<I>, patches: &[Patch<I>], edit: Edit) -> Self {
        let old_len = |patch: &Patch<I>| patch.to.item - patch.from.item;
        let new_len = |patch: &Patch<I>| patch.pages.iter().map(Page::len).sum::<usize>();
        let has_edit = patches.partition_point(|it| it.from.offset <= edit.start) - 1;
        let total = old.end().item;
        let new_total = total + patches.iter().map(new_len).sum::<usize>()
            - patches.iter().map(old_len).sum::<usize>();

        let mut before = 0;
        for patch in &patches[..=has_edit] {
            let stays = |was: Span, is| was == is && was.end <= edit.start;
            let same = count_same::<I, false>(old, patch, edit, stays);
            before = patch.from.item + same;
            if same < old_len(patch).max(new_len(patch)) {
                break;
            }
        }
        let mut after = 0;
        for patch in patches[has_edit..].iter().rev() {
            let moved = |at: usize| at.checked_sub(edit.old_end).map(|it| it + edit.new_end);
            let moves = |was: Span, is: Span| {
                (moved(was.start), moved(was.end)) == (Some(is.start), Some(is.end))
            };
            let same = count_same::<I, true>(old, patch, edit, moves);
            after = total - patch.to.item + same;
            if same < old_len(patch).max(new_len(patch)) {
                break;
            }
        }
        // An empty item at an empty edit can count on both sides.
        let after = after.min(total.min(new_total) - before);
        Self {
            old: before..total - after,
            new: before..new_total - after,
        }
    }
}
