//! A part of the text that is lexed from a guess: that a token starts near its start, in the first mode.

use alloc::vec::Vec;
use core::mem;

use super::page::{Page, page_len};
use super::pages::Pages;
use super::reader::{Halt, Reader};
use crate::Span;
use crate::driver::{Driver, Step, Task};
use crate::error::ErrorKind;
use crate::lexer::{Item, Lexable, Lexer};
use crate::source::Source;
use crate::source::sealed::Sealed;

/// How many bytes a guess is tried on, and how many guesses are tried.
const TRIAL: usize = 1024;
const TRIALS: usize = 32;

/// The pages of `share`, as far as they get before it `is_wanted`. The first stands for all the text
/// before it too, and is short, since it is of no other use.
///
/// Scans see only a `window` more of the text at a time. So the question is asked that often even
/// inside a long token, and a wrong guess wastes no more than the share.
pub(super) fn read<'s, T: Lexable<'s, Extras: Default>>(
    text: &'s T::Source,
    share: Span,
    window: usize,
    is_wanted: impl Fn() -> bool,
) -> Pages<Item<'s, T>> {
    let text = text.cut(0..round_up(text, share.end));
    let start = guess::<T>(text, round_up(text, share.start));
    let mut reader = Reader::<T>::new(text, T::Extras::default(), true);
    reader.start = start;
    reader.scanner().move_to(start);
    let mut shown = round_up(text, start + window);
    let (mut pages, mut page) = (Vec::<Page<_>>::new(), reader.new_page());
    let mut is_last = is_wanted();
    while !is_last {
        reader.show(text.cut(0..shown));
        let most = page_len() / if pages.is_empty() { 4 } else { 1 };
        let is_full = reader.read(&mut page, most, usize::MAX) == Halt::Full;
        is_last = is_wanted() || (!is_full && shown == text.as_ref().len());
        if is_full || (is_last && page.len() > 0) {
            reader.close(&mut page, Halt::Full);
            page.shrink_to_fit();
            pages.push(mem::replace(&mut page, reader.new_page()));
        } else {
            shown = round_up(text, shown + window);
        }
    }
    reader.into_extras();
    if let Some(first) = pages.first_mut() {
        first.summary.bytes += start;
    }
    pages.into()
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
    let mut driver = Driver::<T::__Modes, T::__Room>::new(true);
    driver.scanner.move_to(start);
    driver.scanner.put_off_lanes(TRIAL + 4);
    let mut errors: Option<Span> = None;
    loop {
        let plain = |code| (code >= T::__FIRST_PLAIN).then_some(());
        let step = driver.step(&mut text, &Lexer::<T>::rules(), plain);
        match (step, &mut errors) {
            (Step::Task(Task::Error(ErrorKind::NoMatch, _)), None) => errors = Some(driver.span()),
            (Step::Task(Task::Error(ErrorKind::NoMatch, _)), Some(all)) => {
                all.end = driver.span().end
            }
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
