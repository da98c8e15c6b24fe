//! Lexes again the pages that an edit may have changed.
//!
//! A page is *stale* if its scans or callbacks looked at the edited text, or if it holds offsets that
//! have moved. Lexing starts at a stale page, and goes on until it is *in step*: where an old page
//! starts, in the same modes. From there the old pages hold, up to the next that is stale.

use alloc::vec::Vec;

use lexgen_scan::utf8::BYTE_ORDER_MARK;

use super::change::Edit;
use super::page::{Page, Summary, page_len};
use super::pages::{Pages, Patch, Place, Which};
use super::reader::{Halt, Reader};
use crate::lexer::{Item, Lexable};

/// Source text has about this many bytes for each item, or fewer.
const USUAL_BYTES: usize = 16;

impl Edit {
    fn makes_stale(self, place: Place, summary: &Summary) -> bool {
        // Anchors see the byte before a page.
        let has_read = place.offset.saturating_add(summary.reach) > self.start;
        (has_read && place.offset <= self.old_end)
            || (summary.knows_place && place.offset + summary.bytes >= self.old_end)
    }

    /// Where the page at `place` starts in the new text, unless the edit leaves no such place.
    fn start_of(self, place: Place) -> Option<usize> {
        let is_clear = place.offset < self.start || place.offset > self.old_end;
        let start = is_clear.then(|| self.offset_of(place.offset))?;
        // Just after a byte-order mark, anchors see more than one byte before a page.
        let may_follow_mark = [place.offset, start].contains(&BYTE_ORDER_MARK.len());
        (place.offset < self.start || !may_follow_mark).then_some(start)
    }
}

/// What must replace which of the `old` pages. The result is void if the reader `has_seen_all`.
pub(super) fn patches<'s, T: Lexable<'s>>(
    reader: &mut Reader<'s, T>,
    old: &Pages<Item<'s, T>>,
    edit: Edit,
) -> Vec<Patch<Item<'s, T>>> {
    let (mut patches, mut next, end) = (Vec::<Patch<_>>::new(), 0, old.end());
    let is_stale = |place, summary: &_| edit.makes_stale(place, summary);
    while !reader.has_seen_all
        && let Some(from) = old.find(Which::First, next..end.page, is_stale)
    {
        reader.pass(old, next, from, |offset| edit.offset_of(offset));
        if from.page > next || next == 0 {
            expect_to_stop(reader);
        }
        let mut pages = Vec::new();
        let to = catch_up(reader, old, (from, usize::MAX), edit, &mut pages);
        match patches.last_mut() {
            Some(last) if last.to.page == from.page => {
                last.pages.append(&mut pages);
                last.to = to;
            }
            _ => patches.push(Patch { from, to, pages }),
        }
        next = to.page;
    }
    patches
}

/// A reader is most often in step again within a page or two, which is too soon for the lanes to pay.
pub(super) fn expect_to_stop<'s, T: Lexable<'s>>(reader: &mut Reader<'s, T>) {
    reader.scanner().put_off_lanes(2 * page_len() * USUAL_BYTES);
}

/// Adds to `pages` until the reader is in step with the `old` ones, from `place` on. Once past them all,
/// it stops at the offset `until`, or where the text ends. Gives the old page that comes next.
pub(super) fn catch_up<'s, T: Lexable<'s>>(
    reader: &mut Reader<'s, T>,
    old: &Pages<Item<'s, T>>,
    (mut place, until): (Place, usize),
    edit: Edit,
    pages: &mut Vec<Page<Item<'s, T>>>,
) -> Place {
    let mut page = reader.new_page();
    loop {
        let is_behind = |place| {
            edit.start_of(place)
                .is_none_or(|it| it <= reader.position())
        };
        while let Some(passed) = old.all().get(place.page).filter(|_| is_behind(place)) {
            place = place.after(1, &passed.summary);
        }
        let target = edit
            .start_of(place)
            .filter(|_| place.page < old.all().len());
        let mut halt = reader.read(&mut page, page_len(), target.unwrap_or(until));
        // A full page goes on a little, rather than leave a scrap.
        if let (Halt::Full, Some(target)) = (halt, target)
            && target - reader.position() < (reader.position() - reader.start) / 2
        {
            halt = reader.read(&mut page, 2 * page_len(), target);
        }
        // A scrap takes in the next page, so that pages stay few.
        let is_scrap = page.len() < page_len() / 4
            && reader.position().saturating_sub(reader.start) < page_len() * USUAL_BYTES;
        let is_in_step = halt == Halt::Reached
            && !is_scrap
            && target == Some(reader.position())
            && reader.has_modes_of(old, place.page);
        if halt == Halt::Reached && target.is_some() && !is_in_step {
            continue;
        }
        reader.close(&mut page, halt);
        page.shrink_to_fit();
        pages.push(page);
        match halt {
            Halt::Full => page = reader.new_page(),
            Halt::Reached => return place,
            Halt::Ended => return old.end(),
        }
    }
}
