//! Turns the driver's steps into items.
//!
//! Each caller of `next` gets one call, which gives a code in a register, and the making of a token from
//! that. The token then never passes through memory, and the code at each place in a parser is small.

use lexgen_abi::code;

use super::feed::Text;
use super::running::RunningStore;
use super::state::{Lexable, Lexer};
use crate::dispatch::scan_for;
use crate::driver::{Driver, ModeStore, Step, Task};
use crate::error::{Error, ErrorKind, Origin};
use crate::outcome::Outcome;

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let code = scan_for(self, T::__ENGINE, Self::scan);
        if let Some(token) = T::__plain(code) {
            return Some(Ok(token));
        }
        if let Some(token) = T::__mode_token(code) {
            return Some(Ok(token));
        }
        if code == code::END && T::__end().is_none() {
            return None;
        }
        if code == code::ERROR && T::__HAS_PLAIN_ERRORS {
            let scanner = &self.driver.scanner;
            let mode = if T::__Modes::IN_USE {
                scanner.mode()
            } else {
                0
            };
            let origin = Origin::new(code, mode, T::__tables());
            let error = Error::with_origin(ErrorKind::NoMatch, scanner.span(), origin);
            return Some(T::__plain_error(error));
        }
        // The token and the error come back apart, so that the item is made here, in registers.
        let mut error = None;
        let token = match const { T::__FIRST_PLAIN > code::FIRST_RULE } {
            true => self.make_token(code, &mut error),
            false => self.make_token_rarely(code, &mut error),
        };
        match token {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }
}

/// The token of `item`, or else its `error`.
#[inline(always)]
fn apart<T, E>(item: Result<T, E>, error: &mut Option<E>) -> Option<T> {
    item.map_err(|it| *error = Some(it)).ok()
}

/// In place of a code: nothing has been scanned, since there are pending items or a host to mind.
const NEEDS_ATTENTION: u32 = code::NONE;
/// Likewise: the error is in `last_error`.
const NOTED_ERROR: u32 = code::UNSURE;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Moves to the next item, and gives the code of its rule. That may also be `END`, `MORE`, `ERROR` for a
    /// plain error where no rule matches, [`NOTED_ERROR`] or [`NEEDS_ATTENTION`].
    #[inline(always)]
    fn scan(&mut self) -> u32 {
        if let Some(cold) = &mut self.cold
            && cold.needs_attention()
        {
            let Some((span, code)) = cold.pending.take_plain() else {
                return NEEDS_ATTENTION;
            };
            self.driver.scanner.show_span(span);
            return code;
        }
        match self.take_ready() {
            code if code >= T::__FIRST_SIMPLE => code,
            code::END if !T::__Modes::IN_USE => code::END,
            code @ code::FIRST_RULE.. if !T::__ENGINE.has_masks() => {
                let (driver, feed) = &mut self.driver_and_feed(self.running.get().is_peeked);
                match driver.task_for(code, feed, &Self::rules()) {
                    Some(task) => self.code_of(Step::Task(task)),
                    None => self.scan_from(code::SKIP),
                }
            }
            ready => self.scan_from(ready),
        }
    }

    /// The same, after the scanner has given what it had `ready`.
    #[inline(never)]
    fn scan_from(&mut self, ready: u32) -> u32 {
        let simple = |code| (code >= T::__FIRST_SIMPLE).then_some(code);
        let (driver, feed) = &mut self.driver_and_feed(self.running.get().is_peeked);
        let step = driver.step_from(ready, feed, &Self::rules(), simple);
        self.code_of(step)
    }

    #[inline(always)]
    fn code_of(&mut self, step: Step<u32>) -> u32 {
        match step {
            Step::Token(code) | Step::Task(Task::Action(code)) => code,
            Step::Task(Task::Error(kind, code)) => {
                T::__open_captures(code, self);
                self.note_error(kind, code);
                match kind {
                    ErrorKind::NoMatch if T::__HAS_PLAIN_ERRORS => code::ERROR,
                    _ => NOTED_ERROR,
                }
            }
            Step::Task(Task::NeedMore) => code::MORE,
            Step::Task(Task::End) => code::END,
        }
    }

    #[inline(always)]
    pub(super) fn take_ready(&mut self) -> u32 {
        (self.driver.scanner).take_ready(self.source.as_ref(), T::__ENGINE)
    }

    #[inline(always)]
    fn driver_and_feed(
        &mut self,
        is_recorded: bool,
    ) -> (&mut Driver<T::__Modes, T::__Room>, Text<'_, 's, T>) {
        let (source, cold) = (self.source, &mut self.cold);
        (
            &mut self.driver,
            Text {
                source,
                cold,
                is_recorded,
            },
        )
    }

    /// The driver's step, for what is not done at each token. `ready` is what the scanner has given, or `SKIP`.
    /// A token is the code of a plain rule.
    #[inline(never)]
    pub(super) fn step(&mut self, ready: u32, is_recorded: bool) -> Step<u32> {
        let (driver, feed) = &mut self.driver_and_feed(is_recorded);
        let plain = |code| (code >= T::__FIRST_PLAIN).then_some(code);
        driver.step_from(ready, feed, &Self::rules(), plain)
    }

    /// The token for a `code` from `scan` that is not plain; or else any `error`.
    #[inline]
    fn make_token(&mut self, mut code: u32, error: &mut Option<T::Error>) -> Option<T> {
        while code >= code::FIRST_RULE {
            let is_peeked = self.running.get().is_peeked;
            match self.act(code, is_peeked) {
                Outcome::Emit(token) => return Some(token),
                Outcome::Skip => {}
                outcome => {
                    return apart(
                        self.deliver(outcome, code, is_peeked).break_value()??,
                        error,
                    );
                }
            }
            code = match &self.cold {
                Some(cold) if cold.needs_attention() => NEEDS_ATTENTION,
                _ => self.scan_from(code::SKIP),
            };
            if let Some(token) = T::__plain(code) {
                return Some(token);
            }
        }
        if let Some((span, item)) = self.cold.as_mut().and_then(|it| it.pending.take_move()) {
            self.driver.scanner.show_span(span);
            return item.take()?.ok();
        }
        self.make_token_rarely(code, error)
    }

    /// The same, for a `code` that is no rule's.
    #[cold]
    #[inline(never)]
    fn make_token_rarely(&mut self, code: u32, error: &mut Option<T::Error>) -> Option<T> {
        let is_peeked = self.running.get().is_peeked;
        let item = match (code, self.latest_error()) {
            (code::ERROR | NOTED_ERROR, Some(error)) => self.item_for(error.clone(), is_peeked),
            (code::END, _) => return self.end_token(),
            (code::MORE, _) => return None,
            _ => (self.cold.as_ref()?.attend?)(self)?,
        };
        apart(item, error)
    }
}
