//! Fills pages on several threads.
//!
//! The text is cut into *shares*. Each is lexed from a guess: that a token starts near its start, in
//! the first mode. No scan may leave its share, so a wrong guess wastes no more than that share. Each
//! share's first page is then stretched back over the gap before it, and mended as a stale page is
//! after an edit. That reads on until it is in step with the share, and so also mends a wrong guess.

use alloc::vec::Vec;

use super::change::Edit;
use super::edit::patches;
use super::page::{Page, page_len};
use super::pages::Pages;
use super::reader::{Halt, Reader};
use crate::Span;
use crate::driver::{Driver, Step, Task};
use crate::error::ErrorKind;
use crate::lexer::{Item, Lexable, Lexer};
use crate::source::Source;
use crate::source::sealed::Sealed;

/// With less text, waking the threads costs more than they gain.
const SHORTEST_TEXT: usize = 512 << 10;
/// With less, guessing and mending would be much of a share's cost.
const SMALLEST_SHARE: usize = 96 << 10;
/// How many bytes a guess is tried on, and how many guesses are tried.
const TRIAL: usize = 1024;
const TRIALS: usize = 32;

/// Whether threads pay for a text of `len` bytes.
pub(super) fn pays(len: usize) -> bool {
    // Asking how many threads there are starts them.
    len >= SHORTEST_TEXT && rayon_core::current_num_threads() > 1
}

/// The shares of `text`. They shrink to the `smallest`, so that the threads finish together.
fn shares<S: Source + ?Sized>(text: &S, smallest: usize) -> impl Iterator<Item = Span> {
    let (len, threads) = (text.as_ref().len(), rayon_core::current_num_threads());
    let from = move |start: usize| {
        let end = start + smallest.max((len - start) / (threads + threads / 2));
        // A scrap would cost a seam, and save nothing.
        start..if end + smallest / 2 < len {
            round_up(text, end)
        } else {
            len
        }
    };
    core::iter::successors(Some(from(0)), move |last| {
        (last.end < len).then(|| from(last.end))
    })
}

/// The pages of `text`, for a `T` with no callbacks. Tests choose the `smallest` share, and the
/// benchmark is told when all that is left is `serial`.
pub(super) fn read<'s, T>(
    text: &'s T::Source,
    smallest: Option<usize>,
    serial: impl FnOnce(),
) -> Pages<Item<'s, T>>
where
    T: Lexable<'s, Extras: Default, Error: Send> + Send,
{
    let smallest = smallest.unwrap_or(SMALLEST_SHARE).max(1);
    let mut shares: Vec<_> = shares(text, smallest).map(|it| (it, Vec::new())).collect();
    let page_len = page_len();
    let helpers = rayon_core::current_num_threads().min(shares.len()) - 1;
    let unread = std::sync::Mutex::new(shares.iter_mut());
    let take = || unread.lock().ok()?.next();
    let work = || {
        while let Some((share, pages)) = take() {
            (share.start, *pages) = read_share::<T>(text, share.clone(), page_len);
        }
    };
    // This thread works too. It is awake already, and may have a core that no other will be given.
    rayon_core::in_place_scope(|scope| {
        (0..helpers).for_each(|_| scope.spawn(|_| work()));
        work();
    });
    serial();
    let mut guessed = Pages::default();
    guessed.rewrite(|all| {
        all.reserve_exact(shares.iter().map(|(_, pages)| pages.len()).sum());
        let mut end = 0;
        for (Span { start, .. }, mut pages) in shares {
            let first = &mut pages[0].summary;
            (first.bytes, first.knows_place) = (first.bytes + (start - end), true);
            end += pages.iter().map(|page| page.summary.bytes).sum::<usize>();
            all.append(&mut pages);
        }
        all.len()
    });
    let mut reader = Reader::<T>::new(text, T::Extras::default(), false);
    let patches = patches(&mut reader, &guessed, Edit::default());
    reader.into_extras();
    guessed.apply(patches);
    guessed
}

/// Where lexing of `share` started, and its pages. The first is short, since it is read again.
fn read_share<'s, T: Lexable<'s, Extras: Default>>(
    text: &'s T::Source,
    share: Span,
    page_len: usize,
) -> (usize, Vec<Page<Item<'s, T>>>) {
    let (is_partial, text) = (share.end < text.as_ref().len(), text.cut(0..share.end));
    let start = match share.start {
        0 => 0,
        start => guess::<T>(text, start),
    };
    let mut reader = Reader::<T>::new(text, T::Extras::default(), is_partial);
    reader.start = start;
    reader.scanner().move_to(start);
    let mut pages = alloc::vec![reader.new_page()];
    let halt = reader.read(&mut pages[0], page_len / 4, usize::MAX);
    reader.close(&mut pages[0], halt);
    if halt != Halt::Ended {
        reader.read_all(&mut pages, 1, page_len);
    }
    reader.into_extras();
    pages.iter_mut().for_each(Page::shrink_to_fit);
    (start, pages)
}

/// A likely start of a token, from `near` on.
///
/// A guess inside a string swaps the roles of all later quotes. That soon leads to errors, and the
/// byte after those is most often a quote, so the next guess is after that.
fn guess<'s, T: Lexable<'s>>(text: &'s T::Source, near: usize) -> usize {
    let mut ahead = text.as_ref()[near..].iter().take(TRIAL);
    let line = ahead.position(|&byte| byte == b'\n');
    let mut start = line.map_or(near, |index| near + index + 1);
    let mut best = (0, start);
    for _ in 0..TRIALS {
        let window = &text.as_ref()[..round_up(text, start + TRIAL)];
        let Some(errors) = first_errors::<T>(window, start) else {
            return start;
        };
        best = best.max((errors.start - start, start));
        start = round_up(text, errors.end + 1);
    }
    best.1
}

/// The first stretch of `text` from `start` on that no rule matches.
fn first_errors<'s, T: Lexable<'s>>(mut text: &[u8], start: usize) -> Option<Span> {
    let mut driver = Driver::<T::__Modes, T::__Slots>::new(true);
    driver.scanner.move_to(start);
    driver.scanner.put_off_lanes(TRIAL + 4);
    let mut errors: Option<Span> = None;
    loop {
        let plain = |code| (code >= T::__FIRST_PLAIN).then_some(());
        let step = driver.step(&mut text, Lexer::<T>::rules(), plain);
        match (step, &mut errors) {
            (Step::Task(Task::Error(ErrorKind::NoMatch)), None) => errors = Some(driver.span()),
            (Step::Task(Task::Error(ErrorKind::NoMatch)), Some(all)) => all.end = driver.span().end,
            (Step::Task(Task::NeedMore), _) | (_, Some(_)) => return errors,
            _ => {}
        }
    }
}

/// The first offset from `at` on where `text` can be cut.
fn round_up<S: Source + ?Sized>(text: &S, at: usize) -> usize {
    let len = text.as_ref().len();
    (at..len).find(|&it| text.can_cut_at(it)).unwrap_or(len)
}
