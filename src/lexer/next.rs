//! Turns the driver's steps into items.
//!
//! Each caller of `next` gets one call, which gives a code in a register, and the making of a token from
//! that. The token then never passes through memory, and the code at each place in a parser is small.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_abi::code;

use super::capture_store::CaptureStore;
use super::link::LinkedText;
use super::pending::{Peeked, Running};
use super::state::{Item, Lexable, Lexer};
use super::watch::Seen;
use crate::Span;
use crate::dispatch::fast_path;
use crate::driver::{ModeStore, Step, Task, Visible};
use crate::error::{Error, ErrorKind};
use crate::outcome::Outcome;
use crate::source::sealed::Sealed;

/// `Break` with what `next` should return, or `Continue` to read on.
pub(crate) type Flow<'s, T> = ControlFlow<Option<Item<'s, T>>>;

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let code = self.advance();
        if let Some(token) = T::__plain(code) {
            return Some(Ok(token));
        }
        if let Some(token) = T::__mode_token(code) {
            return Some(Ok(token));
        }
        if code == code::END && T::__end().is_none() {
            return None;
        }
        // The token and the error come back apart, so that the item is made here, in registers.
        let mut error = None;
        let token = match const { T::__FIRST_PLAIN > code::FIRST_RULE } {
            true => self.make_token(code, &mut error),
            false => self.make_token_rarely(code, &mut error),
        };
        match token {
            Some(token) => Some(Ok(token)),
            None => error.map(|it| Err(T::__copy_error(it))),
        }
    }
}

/// The token of `item`, or else its `error`.
#[inline(always)]
fn apart<T, E>(item: Result<T, E>, error: &mut Option<E>) -> Option<T> {
    item.map_err(|it| *error = Some(it)).ok()
}

/// From [`Lexer::advance`]: it has done nothing, since there are pending items or a host to mind.
const NEEDS_ATTENTION: u32 = code::NONE;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Moves to the next item, and gives the code of its rule. That may also be `END`, `MORE`, `ERROR` for
    /// what is in `last_error`, or [`NEEDS_ATTENTION`].
    #[inline(always)]
    fn advance(&mut self) -> u32 {
        fast_path(
            T::__ENGINE,
            self,
            #[inline(always)]
            |lexer| {
                if lexer.pending.needs_attention() {
                    let Some((span, code)) = lexer.pending.take_plain() else {
                        return NEEDS_ATTENTION;
                    };
                    lexer.driver.scanner.show_span(span);
                    return code;
                }
                match lexer.take_ready() {
                    code if code >= T::__FIRST_SIMPLE => code,
                    code::END if !T::__Modes::IN_USE => code::END,
                    code @ code::FIRST_RULE.. if !T::__ENGINE.has_masks() => {
                        let feed = &mut LinkedText(&lexer.source, &lexer.link);
                        match lexer.driver.task_for(code, feed, &Self::rules()) {
                            Some(task) => lexer.code_of(Step::Task(task)),
                            None => lexer.advance_from(code::SKIP),
                        }
                    }
                    ready => lexer.advance_from(ready),
                }
            },
        )
    }

    #[inline(never)]
    fn advance_from(&mut self, ready: u32) -> u32 {
        let step = self.step_from(ready, |code| (code >= T::__FIRST_SIMPLE).then_some(code));
        self.code_of(step)
    }

    #[inline(always)]
    fn code_of(&mut self, step: Step<u32>) -> u32 {
        match step {
            Step::Token(code) | Step::Task(Task::Action(code)) => code,
            Step::Task(Task::Error(kind, code)) => {
                T::__open_captures(code, self);
                self.note_error(kind);
                code::ERROR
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
    pub(super) fn step_from<R>(
        &mut self,
        ready: u32,
        plain: impl Fn(u32) -> Option<R> + Copy,
    ) -> Step<R> {
        let feed = &mut LinkedText(&self.source, &self.link);
        self.driver.step_from(ready, feed, &Self::rules(), plain)
    }

    /// The driver's step, for what is not done at each token.
    #[inline(never)]
    pub(super) fn step(&mut self) -> Step<T> {
        let ready = self.take_ready();
        self.step_from(ready, T::__plain)
    }

    /// The token for a `code` from `advance` that is not plain; or else any `error`.
    #[inline]
    fn make_token(&mut self, mut code: u32, error: &mut Option<T::Error>) -> Option<T> {
        while code >= code::FIRST_RULE {
            let is_peeked = self.pending.running.is_peeked;
            match self.act(code, is_peeked) {
                Outcome::Emit(token) => return Some(token),
                Outcome::Skip => {}
                outcome => return apart(self.deliver(outcome, is_peeked).break_value()??, error),
            }
            code = self.advance();
            if let Some(token) = T::__plain(code) {
                return Some(token);
            }
        }
        if let Some((span, item)) = self.pending.take_move() {
            self.driver.scanner.show_span(span);
            return item.take()?.ok();
        }
        self.make_token_rarely(code, error)
    }

    /// The same, for a `code` that is no rule's.
    #[cold]
    #[inline(never)]
    fn make_token_rarely(&mut self, code: u32, error: &mut Option<T::Error>) -> Option<T> {
        let item = match (code, &self.last_error) {
            (code::ERROR, Some(error)) => {
                self.item_for(error.clone(), self.pending.running.is_peeked)
            }
            (code::END, _) => return self.end_token(),
            (code::MORE, _) => return None,
            _ => self.read_attentively()?,
        };
        apart(item, error)
    }

    /// All of `next`, at any time.
    #[inline(never)]
    fn read_attentively(&mut self) -> Option<Item<'s, T>> {
        loop {
            if self.pending.is_in_use() && self.pass_pending() {
                return self.pending.loose().take();
            }
            self.mind_host();
            let task = match self.step() {
                Step::Token(token) => return Some(Ok(token)),
                Step::Task(task) => task,
            };
            if let Break(item) = self.perform(task) {
                return item;
            }
        }
    }

    fn end_token(&mut self) -> Option<T> {
        T::__end().filter(|_| !mem::replace(&mut self.ended, true))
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
            Task::Error(kind, code) => {
                T::__open_captures(code, self);
                Some(out_of_line(|| self.fail(kind, is_peeked)).map_err(T::__copy_error))
            }
            Task::NeedMore => None,
            Task::End => self.end_token().map(Ok),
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
        self.item_for(error, is_peeked)
    }

    fn item_for(&mut self, error: Error, is_peeked: bool) -> Item<'s, T> {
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
        self.last_error = Some(error.clone());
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
