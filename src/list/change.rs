//! Which items an edit changed.

use alloc::vec::Vec;
use core::ops::Range;

use super::page::{Page, Stored};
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

type Spanned<'l, I> = (Stored<&'l I>, Span);

impl<I> Patch<I> {
    /// The old items and the new.
    fn sides<'l>(
        &'l self,
        old: &'l Pages<I>,
        edit: Edit,
    ) -> [impl DoubleEndedIterator<Item = Spanned<'l, I>>; 2] {
        [
            items(&old.all()[self.replaced()], self.from.offset),
            items(&self.pages, edit.offset_of(self.from.offset)),
        ]
    }
}

/// Those of `pages`, which start at `offset`.
fn items<I>(
    pages: &[Page<I>],
    mut offset: usize,
) -> impl DoubleEndedIterator<Item = Spanned<'_, I>> {
    let placed = pages.iter().map(|page| {
        offset += page.summary.bytes;
        (page, offset - page.summary.bytes)
    });
    (placed.collect::<Vec<_>>().into_iter())
        .flat_map(|(page, offset)| (0..page.len()).filter_map(move |it| page.get(it, offset)))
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
            let [olds, news] = patch.sides(old, edit);
            let stays = |(old, new): &(Spanned<I>, _)| old == new && old.1.end <= edit.start;
            let same = olds.zip(news).take_while(stays).count();
            before = patch.from.item + same;
            if same < old_len(patch).max(new_len(patch)) {
                break;
            }
        }
        let mut after = 0;
        for patch in patches[has_edit..].iter().rev() {
            let [olds, news] = patch.sides(old, edit);
            let moved = |at: usize| at.checked_sub(edit.old_end).map(|it| it + edit.new_end);
            let moves = |((old, was), (new, is)): &(Spanned<I>, Spanned<I>)| {
                old == new && [was.start, was.end].map(moved) == [Some(is.start), Some(is.end)]
            };
            let same = olds.rev().zip(news.rev()).take_while(moves).count();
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
