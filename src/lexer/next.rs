//! Turns the driver's steps into items.
//!
//! The common cases are always inlined, in few instructions, and all else is out of line.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_abi::code;

use super::caller::{read_apart, should_read_apart};
use super::capture_store::CaptureStore;
use super::link::LinkedText;
use super::pending::{Peeked, Running};
use super::state::{Item, Lexable, Lexer};
use super::watch::Seen;
use crate::Span;
use crate::driver::{ModeStore, Step, Task, Visible};
use crate::error::{Error, ErrorKind, copy_by_fields};
use crate::outcome::Outcome;
use crate::source::sealed::Sealed;
use lexgen_scan::less_likely;

/// `Break` with what `next` should return, or `Continue` to read on.
pub(crate) type Flow<'s, T> = ControlFlow<Option<Item<'s, T>>>;

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always), track_caller)]
    fn next(&mut self) -> Option<Self::Item> {
        if cfg!(not(debug_assertions)) && should_read_apart::<T>() {
            return read_apart(self, Self::read, T::__copy_error);
        }
        self.read()
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    fn read(&mut self) -> Option<Item<'s, T>> {
        loop {
            if self.pending.needs_attention() {
                less_likely();
                if let Some((span, item)) = self.pending.take_move() {
                    self.driver.scanner.show_span(span);
                    return item.take();
                }
                if let Some(item) = self.before_step() {
                    return item.take();
                }
            }
            let task = match self.step() {
                Step::Token(token) => return Some(Ok(token)),
                Step::Task(task) => task,
            };
            if let Break(item) = self.perform(task) {
                return item;
            }
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self) -> Step<T> {
        self.driver.step(
            &mut LinkedText(&self.source, &self.link),
            &Self::rules(),
            #[inline(always)]
            |code| T::__plain(code),
        )
    }

    #[inline(always)]
    pub(super) fn step_or_skip(&mut self) -> Option<Step<T>> {
        self.driver.step_or_skip(
            &mut LinkedText(&self.source, &self.link),
            &Self::rules(),
            #[inline(always)]
            |code| T::__plain(code),
        )
    }

    /// Any pending item that is due, for the caller to take. Returning it by value would copy it in
    /// wide pieces just after `peek` wrote it in narrow ones, and that stall costs more than a token.
    #[cold]
    #[inline(never)]
    pub(super) fn before_step(&mut self) -> Option<&mut Option<Item<'s, T>>> {
        if self.pending.is_in_use() && self.pass_pending() {
            return Some(self.pending.loose());
        }
        self.mind_host();
        None
    }

    /// Tells a list or a stream that a callback is about to scan.
    pub(super) fn mind_host(&mut self) {
        self.watch.note(Seen::All);
        self.link.confine_scan(&mut self.driver.scanner);
    }

    /// Gives the first item that is queued, or else the first that is peeked.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_pending(&mut self) -> Flow<'s, T> {
        match self.pass_pending() {
            true => Break(self.pending.loose().take()),
            false => Continue(()),
        }
    }

    /// Makes that item the present one, leaves it loose, and says whether there was one.
    fn pass_pending(&mut self) -> bool {
        self.leave_queued_span();
        let items = self.pending.items();
        let mut next = items
            .queue
            .pop_front()
            .map(|(item, span)| (Some(item), Some(span)));
        if next.is_none()
            && let Some(Peeked {
                item,
                change,
                queued_at,
                ..
            }) = items.peeked.pop_front()
        {
            // What its callback queued now outlasts a change of mode.
            while items.peeked.front().is_some_and(|it| it.change.is_none())
                && let Some(Peeked {
                    item: Some(item),
                    queued_at: Some(span),
                    ..
                }) = items.peeked.pop_front()
            {
                items.queue.push_back((item, span));
            }
            change.into_iter().for_each(|change| self.apply(change));
            next = Some((item, queued_at));
        }
        if let Some((_, Some(own_span))) = next {
            self.leave_queued_span();
            let end = self.driver.scanner.span().end;
            let [from, to] = own_span.unwrap_or([end; 2]);
            self.driver.scanner.show_span(from..to);
            self.pending.replace_true_end((to != end).then_some(end));
        }
        self.pending.tidy(self.driver.scanner.span().start);
        next.map(|(item, _)| *self.pending.loose() = item).is_some()
    }

    /// Makes the item for `task`, by its callback or by the record of a peek.
    #[inline(always)]
    pub(crate) fn perform(&mut self, task: Task) -> Flow<'s, T> {
        if let Some(key) = self.key_of(&task)
            && self.pending.is_in_use()
            && let Some((flow, _)) = out_of_line(|| self.play_back(key))
        {
            return flow;
        }
        self.perform_anew(task, self.pending.running.is_peeked)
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
        struct Inner<'a, 's, T: Lexable<'s>>(&'a mut Lexer<'s, T>, Running);

        impl<'s, T: Lexable<'s>> Drop for Inner<'_, 's, T> {
            #[inline(always)]
            fn drop(&mut self) {
                self.0.pending.running = self.1;
            }
        }

        if !T::__HAS_CALLBACKS {
            return callback(self);
        }
        let depth = self.pending.running.depth.saturating_add(1);
        let outer = mem::replace(
            &mut self.pending.running,
            Running {
                depth,
                is_peeked,
                code,
            },
        );
        let inner = Inner(self, outer);
        callback(inner.0)
    }

    /// Makes the field, or runs the callback, of the rule with `code`.
    #[inline(always)]
    pub(crate) fn act(&mut self, code: u32, is_peeked: bool) -> Outcome<T, T::Error> {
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
                return self.deliver(outcome, is_peeked);
            }
            // A call that might give a token would have all tokens copied through memory.
            Task::Error(kind, _) if T::__HAS_PLAIN_ERRORS => {
                less_likely();
                Some(T::__plain_error(copy_by_fields(&self.note_error(kind))))
            }
            Task::Error(kind, code) => {
                let item = out_of_line(|| {
                    T::__open_captures(code, self);
                    self.fail(kind, is_peeked)
                });
                Some(item.map_err(T::__copy_error))
            }
            Task::NeedMore => None,
            Task::End => T::__end()
                .filter(|_| !mem::replace(&mut self.ended, true))
                .map(Ok),
        })
    }

    /// The item for what became of a match, if there is one.
    #[inline(always)]
    fn deliver(&mut self, outcome: Outcome<T, T::Error>, is_peeked: bool) -> Flow<'s, T> {
        Break(Some(match outcome {
            Outcome::Emit(token) => Ok(token),
            Outcome::Skip => return Continue(()),
            // A stream will run the callback again, so this is no error yet.
            _ if T::__HAS_CALLBACKS && self.link.visible == Visible::TooLittle => {
                return Continue(());
            }
            Outcome::Fail(kind) => out_of_line(|| self.fail(kind, is_peeked)),
            Outcome::Error(error) => out_of_line(|| self.reject(error)),
        }))
    }

    /// The item for an error that the lexer found.
    pub(crate) fn fail(&mut self, kind: ErrorKind, is_peeked: bool) -> Item<'s, T> {
        let error = self.note_error(kind);
        let item = self.running(code::ERROR, is_peeked, |lexer| T::__fail(error, lexer));
        self.captures.close();
        item
    }

    #[inline(always)]
    fn note_error(&mut self, kind: ErrorKind) -> Error {
        let mut error = self.driver.error(kind, T::__tables());
        if T::__Modes::IN_USE && kind == ErrorKind::UnclosedMode && !self.link.is_stream() {
            // A mode from a saved state may have been opened in another text.
            let Span { start, end } = error.span();
            if !self.source.can_cut_at(start) || !self.source.can_cut_at(end) {
                error = Error::new(kind, self.driver.span());
            }
        }
        self.last_error = Some(copy_by_fields(&error));
        error
    }

    /// The item for an error that a callback made.
    pub(crate) fn reject(&mut self, error: T::Error) -> Item<'s, T> {
        self.last_error = Some(Error::new(ErrorKind::Rejected, self.driver.span()));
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
