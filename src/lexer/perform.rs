//! Makes the item for a task: runs its callback, or makes its error.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_abi::{ModeChange, code};

use super::capture_store::CaptureStore;
use super::running::{MOST_NESTED, Running, RunningStore};
use super::state::{Item, Lexable, Lexer};
use crate::Span;
use crate::driver::{ModeStore, Task, Visible};
use crate::error::{Error, ErrorKind};
use crate::outcome::Outcome;
use crate::source::sealed::Sealed;

/// `Break` with what `next` should return, or `Continue` to read on.
pub(crate) type Flow<'s, T> = ControlFlow<Option<Item<'s, T>>>;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Makes the item for `task`, by its callback or by the record of a peek.
    #[inline(always)]
    pub(crate) fn perform(&mut self, task: Task) -> Flow<'s, T> {
        if let Some(key) = self.key_of(&task)
            && self.has_pending()
            && let Some((flow, call)) = out_of_line(|| self.play_back(key))
        {
            call.mode_calls
                .iter()
                .for_each(|&change| self.record(change));
            return flow;
        }
        self.perform_anew(task, self.running.get().is_peeked)
    }

    /// Runs `callback`, which is for the rule with `code`, as the innermost of those that are running.
    #[inline(always)]
    fn running<R>(
        &mut self,
        code: u32,
        is_peeked: bool,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> R {
        /// Puts the outer callback back, also after a panic.
        struct Inner<'a, 's, T: Lexable<'s>>(&'a mut Lexer<'s, T>, T::__Running);

        impl<'s, T: Lexable<'s>> Drop for Inner<'_, 's, T> {
            #[inline(always)]
            fn drop(&mut self) {
                self.0.running = self.1;
            }
        }

        if !T::__HAS_CALLBACKS {
            return callback(self);
        }
        let running = Running {
            depth: self.running.get().depth.saturating_add(1),
            is_peeked,
            code,
        };
        let outer = mem::replace(&mut self.running, RunningStore::new(running));
        let inner = Inner(self, outer);
        callback(inner.0)
    }

    /// Makes the field, or runs the callback, of the rule with `code`.
    #[inline(always)]
    pub(crate) fn act(&mut self, code: u32, is_peeked: bool) -> Outcome<T, T::Error> {
        if self.running.get().depth >= MOST_NESTED {
            return Outcome::Fail(ErrorKind::TooDeep);
        }
        self.running(
            code,
            is_peeked,
            #[inline(always)]
            |lexer| T::__act(code, lexer),
        )
    }

    /// Makes the item for `task`, which may run a callback.
    #[inline(always)]
    pub(super) fn perform_anew(&mut self, task: Task, is_peeked: bool) -> Flow<'s, T> {
        Break(match task {
            Task::Action(code) => {
                let outcome = self.act(code, is_peeked);
                return self.deliver(outcome, code, is_peeked);
            }
            Task::Error(kind, code) => {
                T::__open_captures(code, self);
                Some(out_of_line(|| self.fail(kind, code, is_peeked)))
            }
            Task::NeedMore => None,
            Task::End => self.end_token().map(Ok),
        })
    }

    pub(super) fn end_token(&mut self) -> Option<T> {
        let token = T::__end().filter(|_| !self.driver.scanner.has_ended())?;
        self.driver.scanner.set_ended(true);
        Some(token)
    }

    /// The item for what became of a match of the rule with `code`, if there is one.
    #[inline(always)]
    pub(super) fn deliver(
        &mut self,
        outcome: Outcome<T, T::Error>,
        code: u32,
        is_peeked: bool,
    ) -> Flow<'s, T> {
        Break(Some(match outcome {
            Outcome::Emit(token) => Ok(token),
            Outcome::Skip => return Continue(()),
            // A stream will run the callback again, so this is no error yet.
            _ if T::__HAS_CALLBACKS && self.waits_for_input() => {
                return Continue(());
            }
            Outcome::Fail(kind) => out_of_line(|| self.fail(kind, code, is_peeked)),
            Outcome::Error(error) => out_of_line(|| self.reject(error, code)),
        }))
    }

    /// Whether the last callback's `bump_with` had too little of a stream.
    #[inline(always)]
    pub(crate) fn waits_for_input(&self) -> bool {
        (self.link()).is_some_and(|link| link.visible == Visible::TooLittle)
    }

    /// The item for an error that the lexer found, after a scan that gave `code`.
    pub(crate) fn fail(&mut self, kind: ErrorKind, code: u32, is_peeked: bool) -> Item<'s, T> {
        let error = self.note_error(kind, code);
        self.item_for(error, is_peeked)
    }

    pub(super) fn item_for(&mut self, error: Error, is_peeked: bool) -> Item<'s, T> {
        if self.running.get().depth >= MOST_NESTED {
            // The error callback must run, so its `next` is sent the slow way, which gives it nothing.
            self.pending().lists();
        }
        let item = self.running(code::ERROR, is_peeked, |lexer| T::__fail(error, lexer));
        self.captures.close();
        item
    }

    #[inline(always)]
    pub(super) fn note_error(&mut self, kind: ErrorKind, code: u32) -> Error {
        let depth = self.driver.mode_depth();
        let mut error = self.driver.error(kind, code, T::__tables());
        if T::__Modes::IN_USE && kind == ErrorKind::UnclosedMode && self.link().is_none() {
            (0..depth).for_each(|_| self.record(ModeChange::Pop));
            // A mode from a saved state may have been opened in another text.
            let Span { start, end } = error.span();
            if !self.source.can_cut_at(start) || !self.source.can_cut_at(end) {
                error = Error::with_origin(kind, self.driver.span(), error.origin());
            }
        }
        self.set_last_error(error.clone());
        error
    }

    /// The item for an error that the callback of the rule with `code` made.
    pub(crate) fn reject(&mut self, error: T::Error, code: u32) -> Item<'s, T> {
        self.note_error(ErrorKind::Rejected, code);
        T::__callback_error(error, self)
    }
}

/// Runs a rare path, and copies its result back. If it could write the result in place, the common
/// paths would have to pass theirs through the same memory, which halves their speed.
#[inline(always)]
pub(crate) fn out_of_line<R>(rare: impl FnOnce() -> R) -> R {
    #[cold]
    #[inline(never)]
    fn run<R>(rare: impl FnOnce() -> R, result: &mut Option<R>) {
        *result = Some(rare());
    }
    let mut result = None;
    run(rare, &mut result);
    result.unwrap_or_else(|| unreachable!())
}
