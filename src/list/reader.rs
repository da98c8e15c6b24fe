//! Fills pages from a lexer: the list's adapter over the driver.

use alloc::vec::Vec;
use core::ops::ControlFlow::{Break, Continue};

use super::page::{PAGE_BYTES, Page, Stored, Summary, page_len};
use super::pages::{Pages, Place, Which};
use crate::Span;
use crate::driver::{Frame, ModeStore, Rules, Step, Task};
use crate::error::ErrorKind;
use crate::lexer::{Host, Item, Lexable, Lexer, Seen, Watch};
use crate::outcome::Outcome;
use lexgen_scan::Scanner;
#[cfg(feature = "std")]
use {crate::driver::DeepModes, core::cell::Cell};

/// Why reading stopped. But for the last, lexing could resume there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Halt {
    /// The page has as many items or bytes as it should.
    Full,
    /// An item ended at the offset that was asked for, or after it.
    Reached,
    /// There are no more items, or in partial text none that is certain.
    Ended,
}

pub(super) struct Reader<'s, T: Lexable<'s>> {
    lexer: Lexer<'s, T>,
    len: usize,
    /// Whether the last page has been closed.
    pub(super) has_ended: bool,
    /// Where the page that is being filled starts.
    pub(super) start: usize,
    /// Whether a callback has looked at so much that any edit must lex the whole text.
    pub(super) has_seen_all: bool,
    /// Whether the page that is being filled has the error for an unclosed mode, which is where the mode was opened: in any page.
    has_unclosed: bool,
    /// What a lexer without modes has no use for, and leaves to the next.
    #[cfg(feature = "std")]
    spare_modes: DeepModes,
}

#[cfg(feature = "std")]
std::thread_local! {
    /// The last reader's buffers. They would be most of a small list's size.
    static SPARE: Cell<Option<(Scanner, DeepModes)>> = const { Cell::new(None) };
}

impl<'s, T: Lexable<'s>> Reader<'s, T> {
    /// A reader at the start of `text`, which is whole or `partial`.
    pub(super) fn new(text: &'s T::Source, extras: T::Extras, partial: bool) -> Self {
        let mut lexer = Lexer::<T>::with_extras(text, extras);
        #[cfg(feature = "std")]
        let mut spare_modes = DeepModes::EMPTY;
        #[cfg(feature = "std")]
        if let Ok(Some(spare)) = SPARE.try_with(Cell::take) {
            (lexer.driver.scanner, spare_modes) = spare;
            lexer.driver.modes.swap_room(&mut spare_modes);
        }
        lexer.driver.scanner.recycle(partial);
        if T::__HAS_CALLBACKS {
            lexer.cold().host = Host::List(Watch::new());
        }
        Self {
            lexer,
            len: text.as_ref().len(),
            has_ended: false,
            start: 0,
            has_seen_all: false,
            has_unclosed: false,
            #[cfg(feature = "std")]
            spare_modes,
        }
    }

    pub(super) fn into_extras(self) -> T::Extras {
        #[cfg(feature = "std")]
        {
            let (mut driver, mut spare_modes) = (self.lexer.driver, self.spare_modes);
            driver.modes.swap_room(&mut spare_modes);
            // A thread that is ending has no use for them.
            let _ = SPARE.try_with(|spare| spare.set(Some((driver.scanner, spare_modes))));
        }
        self.lexer.extras
    }

    #[inline]
    pub(super) fn position(&self) -> usize {
        self.lexer.driver.scanner.span().end
    }

    pub(super) fn scanner(&mut self) -> &mut Scanner {
        &mut self.lexer.driver.scanner
    }

    /// An empty page, with room for what may go in it.
    pub(super) fn new_page(&self) -> Page<Item<'s, T>> {
        Page::with_capacity(page_len().min(self.len - self.start + 1))
    }

    /// Lets scans see just `text`, which is partial, and starts with what they saw before.
    #[cfg(feature = "rayon")]
    pub(super) fn show(&mut self, text: &'s T::Source) {
        self.lexer.source = text;
    }

    /// Fills `pages`, which are empty after the first `count`, and adds more as needed, until one reaches
    /// the offset `until` or the text ends. Says how many are then in use.
    pub(super) fn read_pages(
        &mut self,
        pages: &mut Vec<Page<Item<'s, T>>>,
        mut count: usize,
        until: usize,
    ) -> usize {
        while !self.has_ended && self.start < until {
            if count == pages.len() {
                pages.push(self.new_page());
            }
            let halt = self.read(&mut pages[count], page_len(), usize::MAX);
            self.close(&mut pages[count], halt);
            count += 1;
        }
        count
    }

    /// Adds items to `page` until it has `most`, or one ends at `target` or after it.
    #[inline(never)]
    pub(super) fn read(
        &mut self,
        page: &mut Page<Item<'s, T>>,
        most: usize,
        target: usize,
    ) -> Halt {
        let start = self.start;
        let stop = target.min(start.saturating_add(PAGE_BYTES));
        loop {
            if T::__HAS_CALLBACKS && self.lexer.has_pending() {
                if self.read_pending(page) {
                    continue;
                }
                return Halt::Ended;
            }
            // A page with no bytes would start where another does, and an edit could not tell them apart.
            let end = self.position();
            if (end >= stop || page.len() >= most) && end > start {
                return if end >= target {
                    Halt::Reached
                } else {
                    Halt::Full
                };
            }
            let Lexer { driver, source, .. } = &mut self.lexer;
            if let Some((entries @ [_, _, ..], base)) = driver.scanner.queued()
                && u32::from(entries[0][1].code) >= T::__FIRST_PLAIN
                && (!T::__HAS_CALLBACKS || end >= start)
            {
                // The item that ends the page is left to the step below.
                let room = most.saturating_sub(page.len() + 1).min(entries.len());
                let count = page.extend((&entries[..room], base), T::__FIRST_PLAIN, start..stop);
                driver.scanner.take_many(count);
            }
            let plain = |code| (code >= T::__FIRST_PLAIN).then_some(code);
            let feed: &mut &[u8] = &mut (*source).as_ref();
            let rules = Rules {
                engine: &const { T::__ENGINE.for_list() },
                ..Lexer::<T>::rules()
            };
            match driver.step(feed, &rules, plain) {
                Step::Token(code) => page.push(Stored::Plain(code), driver.span(), start),
                Step::Task(Task::Action(code)) if T::__mode_token(code).is_some() => {
                    page.push(Stored::Plain(code), driver.span(), start);
                }
                Step::Task(Task::Action(code)) => self.act(code, page),
                Step::Task(Task::Error(kind, code)) => {
                    T::__open_captures(code, &mut self.lexer);
                    self.fail(kind, code, page);
                }
                Step::Task(Task::NeedMore) => return Halt::Ended,
                Step::Task(Task::End) => {
                    if let Some(token) =
                        T::__end().filter(|_| !self.lexer.driver.scanner.has_ended())
                    {
                        self.push(Ok(token), page);
                    }
                    return Halt::Ended;
                }
            }
        }
    }

    /// Adds an item that a callback queued or peeked, unless there are no more.
    #[cold]
    fn read_pending(&mut self, page: &mut Page<Item<'s, T>>) -> bool {
        let item = match self.lexer.take_pending() {
            Break(item) => item,
            Continue(()) if self.lexer.has_pending() => self.lexer.next(),
            Continue(()) => return true,
        };
        item.map(|item| self.push(item, page)).is_some()
    }

    #[inline(always)]
    fn push(&mut self, item: Item<'s, T>, page: &mut Page<Item<'s, T>>) {
        page.push(Stored::Made(item), self.lexer.driver.span(), self.start);
    }

    #[inline(always)]
    fn act(&mut self, code: u32, page: &mut Page<Item<'s, T>>) {
        match self.lexer.act(code, false) {
            Outcome::Emit(token) => self.push(Ok(token), page),
            Outcome::Skip => {}
            Outcome::Fail(kind) => self.fail(kind, code, page),
            Outcome::Error(error) if T::__is_blank(&error) => {
                self.fail(ErrorKind::Rejected, code, page)
            }
            Outcome::Error(error) => {
                let item = self.lexer.reject(error, code);
                self.push(item, page);
            }
        }
    }

    #[inline(never)]
    fn fail(&mut self, kind: ErrorKind, code: u32, page: &mut Page<Item<'s, T>>) {
        let lexer = &mut self.lexer;
        self.has_unclosed |= kind == ErrorKind::UnclosedMode;
        if T::__HAS_PLAIN_ERRORS {
            let error = lexer.driver.error(kind, code, T::__tables());
            let (Span { start, end }, origin) = (error.span(), error.origin());
            if T::__HAS_CALLBACKS {
                lexer.set_last_error(error);
            }
            let stored = match kind {
                ErrorKind::UnclosedMode => Stored::Unclosed([start, end], origin),
                _ => Stored::Error(kind, origin),
            };
            return page.push(stored, lexer.driver.span(), self.start);
        }
        let set_in_error = |lexer: &mut Lexer<'s, T>, is_in_error| {
            if let Host::List(watch) = &mut lexer.cold().host {
                watch.is_in_error = is_in_error;
            }
        };
        set_in_error(lexer, true);
        let item = lexer.fail(kind, code, false);
        set_in_error(lexer, false);
        self.push(item, page);
    }

    /// Ends `page` here, and starts the next.
    pub(super) fn close(&mut self, page: &mut Page<Item<'s, T>>, halt: Halt) {
        let start = self.start;
        // A callback may have gone back, or put a lexer of other text in the place of this one.
        self.has_ended = halt == Halt::Ended;
        self.start = match self.has_ended {
            true => self.len,
            false => self.position().clamp(start, self.len),
        };
        // A lexer that a callback has put in the place of the list's is not watched, and may have seen anything.
        let [place, rest, all] = [Seen::Place, Seen::Rest, Seen::All]
            .map(|seen| T::__HAS_CALLBACKS && self.lexer.watch().is_none_or(|it| it.take(seen)));
        let driver = &mut self.lexer.driver;
        self.has_seen_all |= all;
        let mut reach = driver.scanner.take_reach().saturating_sub(start);
        if rest {
            reach = usize::MAX;
        }
        let depth = driver.modes.depth();
        let frames = driver.modes.frames(depth);
        let pushed = frames.take_while(|frame| frame.opener[0] >= start);
        pushed.for_each(|frame| page.add_pushed(frame.moved(|at| at.wrapping_sub(start))));
        page.mode = driver.scanner.mode();
        page.summary = Summary {
            bytes: self.start - start,
            items: page.len(),
            reach,
            kept_modes: depth - page.pushed().len(),
            knows_place: core::mem::take(&mut self.has_unclosed) || place,
        };
    }

    /// Whether the modes are those in which the page at `index` of `pages` starts, which is not the first.
    pub(super) fn has_modes_of<I>(&self, pages: &Pages<I>, index: usize) -> bool {
        let driver = &self.lexer.driver;
        let before = &pages.all()[index - 1];
        let depth = before.depth();
        let ours = driver.modes.frames(depth);
        let theirs = pushed_modes(pages, 0..index).map(|frame| frame.outer);
        (driver.scanner.mode(), driver.modes.depth()) == (before.mode, depth)
            && ours.map(|frame| frame.outer).eq(theirs)
    }

    /// Goes on as if it had read `pages` from the one at `from` up to `to`. `offset_of` gives the
    /// offset in this text for one of theirs.
    pub(super) fn pass<I>(
        &mut self,
        pages: &Pages<I>,
        from: usize,
        to: Place,
        offset_of: impl Fn(usize) -> usize,
    ) {
        let Some(last) = pages.all()[from..to.page].last() else {
            return;
        };
        self.start = offset_of(to.offset);
        let driver = &mut self.lexer.driver;
        // A move forward keeps the memo, without which an edit could be quadratic.
        driver.scanner.move_to(self.start);
        let frames = pushed_modes(pages, from..to.page).map(|frame| frame.moved(&offset_of));
        let frames: Vec<Frame> = frames.collect();
        let kept = last.depth() - frames.len();
        driver.set_modes(kept, frames.into_iter().rev(), last.mode);
    }
}

/// The modes that are pushed `within` some pages and not popped there, from the innermost.
fn pushed_modes<I>(
    pages: &Pages<I>,
    mut within: core::ops::Range<usize>,
) -> impl Iterator<Item = Frame> {
    let last = pages.all()[within.clone()].last();
    let mut depth = last.map_or(0, Page::depth);
    let by_page = core::iter::from_fn(move || {
        let place = pages.find(Which::Last, within.clone(), |_, it| it.kept_modes < depth)?;
        let page = &pages.all()[place.page];
        let count = depth - page.summary.kept_modes;
        (depth, within.end) = (page.summary.kept_modes, place.page);
        let frames = page.pushed()[page.pushed().len() - count..].iter();
        Some(frames.map(move |&frame| frame.moved(|at| at.wrapping_add(place.offset))))
    });
    by_page.flatten()
}
