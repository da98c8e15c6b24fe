//! Turns the driver's steps into items.
//!
//! The common cases are always inlined, in few instructions, and all else is out of line.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

use super::caller::{read_apart, should_read_apart};
use super::capture_store::CaptureStore;
use super::link::LinkedText;
use super::passed_skips::PassedSkips;
use super::pending::{Change, Slot};
use super::state::{Item, Lexable, Lexer};
use super::watch::Seen;
use crate::driver::{Step, Task, Visible};
use crate::error::{Error, ErrorKind, copy_by_fields};
use crate::outcome::Outcome;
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
            let task = match self.driver.step(
                &mut LinkedText(&self.source, &self.link),
                &Self::rules(),
                #[inline(always)]
                |code| T::__plain(code),
            ) {
                Step::Token(token) => return Some(Ok(token)),
                Step::Task(task) => task,
            };
            if let Break(item) = self.perform(task) {
                return item;
            }
        }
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
        if let Some(slot) = self.pass_pending() {
            return self.pending.slot(slot);
        }
        self.watch.note(Seen::All);
        self.link.confine_scan(&mut self.driver.scanner);
        None
    }

    /// Gives the first item that is queued, or else the one that is peeked.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_pending(&mut self) -> Flow<'s, T> {
        let item = self.pass_pending().and_then(|it| self.pending.slot(it));
        item.map_or(Continue(()), |it| Break(it.take()))
    }

    /// Makes that item the present one, and says where to take it from.
    #[inline(always)]
    fn pass_pending(&mut self) -> Option<Slot> {
        self.leave_queued_span();
        let slot = if let Some((item, own_span)) = self.pending.dequeue() {
            let end = self.driver.scanner.span().end;
            let [from, to] = own_span.unwrap_or([end; 2]);
            self.driver.scanner.show_span(from..to);
            self.pending.replace_true_end((to != end).then_some(end));
            self.pending.lend(item);
            Some(Slot::Lent)
        } else if let Some(change) = self.pending.take_change() {
            match change {
                Change::Move(span) => self.driver.scanner.show_span(span),
                Change::Other(mut effects) => {
                    self.driver.swap(&mut effects.place);
                    self.ended = effects.ended;
                    self.pending.replace_true_end(effects.true_end);
                    if effects.error.is_some() {
                        self.last_error = effects.error;
                    }
                }
            }
            Some(Slot::Peeked)
        } else {
            None
        };
        let position = self.driver.scanner.span().end;
        self.pending.tidy(position, T::__HAS_CALLBACKS);
        slot
    }

    /// Makes the item for `task`, which may run a callback.
    #[inline(always)]
    pub(crate) fn perform(&mut self, task: Task) -> Flow<'s, T> {
        Break(match task {
            Task::Action(code) if T::__HAS_CALLBACKS && self.pending.is_in_use() => {
                return out_of_line(|| self.act_after_peek(code));
            }
            Task::Action(code) => {
                let outcome = T::__act(code, self);
                return self.deliver(outcome);
            }
            // A call that might give a token would have all tokens copied through memory.
            Task::Error(kind, _) if T::__HAS_PLAIN_ERRORS => {
                less_likely();
                Some(T::__plain_error(copy_by_fields(&self.note_error(kind))))
            }
            Task::Error(kind, code) => {
                let item = out_of_line(|| {
                    T::__open_captures(code, self);
                    self.fail(kind)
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
    fn deliver(&mut self, outcome: Outcome<T, T::Error>) -> Flow<'s, T> {
        Break(Some(match outcome {
            Outcome::Emit(token) => Ok(token),
            Outcome::Skip | Outcome::Filtered => return Continue(()),
            // A stream will run the callback again, so this is no error yet.
            _ if T::__HAS_CALLBACKS && self.link.visible == Visible::TooLittle => {
                return Continue(());
            }
            Outcome::Fail(kind) => out_of_line(|| self.fail(kind)),
            Outcome::Error(error) => out_of_line(|| self.reject(error)),
        }))
    }

    /// A rule's action, for when a peek may have been dropped.
    fn act_after_peek(&mut self, code: u32) -> Flow<'s, T> {
        let mut skips = self.pending.take_skips();
        let flow = self.act_once(code, &mut skips, false);
        self.pending.keep_skips(&mut skips);
        flow
    }

    /// A rule's action, unless it is one of the `skips`: a skip's callback runs once for one match.
    #[inline(always)]
    pub(super) fn act_once(
        &mut self,
        code: u32,
        skips: &mut PassedSkips,
        is_peeking: bool,
    ) -> Flow<'s, T> {
        let modes = |lexer: &Self| (lexer.driver.scanner.mode(), lexer.driver.mode_depth());
        let (matched, modes_before) = (self.driver.scanner.span(), modes(self));
        if let Some(end) = skips.end_of(code, &matched) {
            self.driver.scanner.extend_to(end);
            return Continue(());
        }
        self.pending.was_mode_set = false;
        let outcome = T::__act(code, self);
        // Dropping a peek undoes what a callback queued, and its changes of mode. One that filters
        // may choose otherwise in another mode.
        if is_peeking
            && matches!(outcome, Outcome::Skip)
            && self.pending.is_empty()
            && !self.pending.was_mode_set
            && modes(self) == modes_before
        {
            skips.note(code, &matched, self.driver.scanner.span().end);
        }
        self.deliver(outcome)
    }

    /// The item for an error that the lexer found.
    pub(crate) fn fail(&mut self, kind: ErrorKind) -> Item<'s, T> {
        let item = T::__fail(self.note_error(kind), self);
        self.captures.close();
        item
    }

    #[inline(always)]
    fn note_error(&mut self, kind: ErrorKind) -> Error {
        let error = self.driver.error(kind, T::__tables());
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
