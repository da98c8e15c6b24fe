//! Fills pages on several threads.
//!
//! The text is cut into *shares*. Each is lexed from a guess: that a token starts near its start, in
//! the first mode. No scan may leave its share, so a wrong guess wastes no more than that share. The
//! gaps between the shares' pages get stale pages, which are then mended as after an edit. That reads
//! on into a share until it is in step with it, and so also mends a wrong guess.

use alloc::vec::Vec;

use super::change::Edit;
use super::edit::patches;
use super::page::{Page, page_len};
use super::pages::Pages;
use super::reader::Reader;
use crate::Span;
use crate::driver::{Driver, Step, Task};
use crate::error::ErrorKind;
use crate::lexer::{Item, Lexable, Lexer};
use crate::source::Source;
use crate::source::sealed::Sealed;

/// With less, waking a thread costs more than it gains.
const SMALLEST_SHARE: usize = 256 << 10;
/// More shares than threads even out their speeds.
const SHARES_A_THREAD: usize = 4;
/// How many bytes a guess is tried on, and how many guesses are tried.
const TRIAL: usize = 1024;
const TRIALS: usize = 32;

/// How many shares a text of `len` bytes is cut into.
pub(super) fn share_count(len: usize) -> usize {
    match len / SMALLEST_SHARE {
        // Asking how many threads there are starts them.
        ..2 => 1,
        _ if rayon_core::current_num_threads() == 1 => 1,
        most => most.min(SHARES_A_THREAD * rayon_core::current_num_threads()),
    }
}

/// The pages of `text`, from `count` shares of at least a byte. `T` has no callbacks.
pub(super) fn read<'s, T>(text: &'s T::Source, count: usize) -> Pages<Item<'s, T>>
where
    T: Lexable<'s, Extras: Default, Error: Send> + Send,
{
    let len = text.as_ref().len();
    let cut = |index| {
        round_up(
            text,
            if index < count {
                len / count * index
            } else {
                len
            },
        )
    };
    let shares = (0..count).map(|index| cut(index)..cut(index + 1));
    let shares = shares.filter(|share| !share.is_empty());
    let mut shares: Vec<_> = shares.map(|share| (share, Vec::new())).collect();
    let page_len = page_len();
    rayon_core::scope(|scope| {
        for (share, pages) in &mut shares {
            scope.spawn(move |_| {
                (share.start, *pages) = read_share::<T>(text, share.clone(), page_len)
            });
        }
    });
    let mut guessed = Pages::default();
    guessed.rewrite(|all| {
        all.reserve_exact(shares.iter().map(|(_, pages)| pages.len() + 1).sum());
        let mut end = 0;
        for (Span { start, .. }, mut pages) in shares {
            let mut gap = Page::default();
            (gap.summary.bytes, gap.summary.knows_place) = (start - end, true);
            all.push(gap);
            end = start + pages.iter().map(|page| page.summary.bytes).sum::<usize>();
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

/// Where lexing of `share` started, and the pages that are whole.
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
    let mut pages = Vec::new();
    let count = reader.read_all(&mut pages, page_len);
    reader.into_extras();
    pages.truncate(count - usize::from(is_partial));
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
