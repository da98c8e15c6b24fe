//! How `peek` reads an item and puts the lexer back as it was.
//!
//! A parser peeks at every token, and saving all that a callback could change costs more than
//! most tokens do. So the quick way saves each thing only once it is at risk.

use core::mem;
use core::ops::ControlFlow::{Break, Continue};

use super::next::Flow;
use super::passed_skips::PassedSkips;
use super::pending::Effects;
use super::state::{Item, Lexable, Lexer};
use crate::Span;
use crate::driver::{Checkpoint, ModeStore, Step, Task};
use crate::error::copy_by_fields;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// For when nothing needs attention.
    #[inline]
    pub(super) fn peek_quickly(&mut self) -> Option<&Item<'s, T>> {
        let span = self.driver.scanner.span();
        let with_modes = T::__Modes::IN_USE.then(|| self.driver.checkpoint());
        // A loop over skips would have each call set up the constants of all states.
        let step = match self.step_or_skip() {
            Some(Step::Token(token))
                if with_modes
                    .as_ref()
                    .is_none_or(|it| self.driver.has_only_moved(it)) =>
            {
                return Some(self.hold(token, span));
            }
            step => step,
        };
        let place = with_modes.unwrap_or_else(|| self.driver.checkpoint().with_span(span.clone()));
        let (before, mut skips) = (self.effects(place), PassedSkips::default());
        let flow = self.follow_noting(step, &mut skips);
        match flow {
            Break(Some(Ok(token))) if self.has_only_moved(&before) => Some(self.hold(token, span)),
            Break(item) => self.end_peek(item, before, &mut skips),
            Continue(()) => self.peek_on(before, &mut skips),
        }
    }

    /// For any other time.
    #[cold]
    pub(super) fn peek_slowly(&mut self) -> Option<&Item<'s, T>> {
        if !self.pending.is_empty() {
            return self.pending.first();
        }
        let mut before = self.effects(self.driver.checkpoint());
        before.true_end = self.pending.true_end();
        self.leave_queued_span();
        let mut skips = self.pending.take_skips();
        self.peek_on(before, &mut skips)
    }

    /// The lexer's state, as the effects that would lead back to it.
    #[inline(always)]
    fn effects(&self, place: Checkpoint<T::__Modes>) -> Effects<T::__Modes> {
        Effects {
            place,
            error: self.last_error.as_ref().map(copy_by_fields),
            ended: self.ended,
            true_end: None,
        }
    }

    #[inline(always)]
    fn has_only_moved(&self, before: &Effects<T::__Modes>) -> bool {
        !self.pending.needs_attention()
            && before.true_end.is_none()
            && self.driver.has_only_moved(&before.place)
            && (&self.last_error, self.ended) == (&before.error, before.ended)
    }

    /// Ends a peek that has only moved the lexer from `span`.
    #[inline(always)]
    fn hold(&mut self, token: T, span: Span) -> &Item<'s, T> {
        let own = self.driver.scanner.span();
        self.driver.scanner.show_span(span);
        self.pending.set_move(Ok(token), own)
    }

    /// Goes on with a peek that has passed a skip, or has yet to take a step.
    #[inline(never)]
    fn peek_on(
        &mut self,
        before: Effects<T::__Modes>,
        skips: &mut PassedSkips,
    ) -> Option<&Item<'s, T>> {
        loop {
            if self.pending.needs_attention()
                && let Some(item) = self.before_step()
            {
                let item = item.take();
                return self.end_peek(item, before, skips);
            }
            let step = self.step_or_skip();
            match self.follow_noting(step, skips) {
                // Skips that end before the token will not be read again once it is taken.
                Break(Some(Ok(token)))
                    if self.has_only_moved(&before)
                        && skips.reach() <= self.driver.scanner.span().start =>
                {
                    self.pending.keep_skips(skips);
                    return Some(self.hold(token, before.place.span()));
                }
                Break(item) => return self.end_peek(item, before, skips),
                Continue(()) => {}
            }
        }
    }

    /// Ends a peek that may have changed anything.
    #[cold]
    #[inline(never)]
    fn end_peek(
        &mut self,
        item: Option<Item<'s, T>>,
        before: Effects<T::__Modes>,
        skips: &mut PassedSkips,
    ) -> Option<&Item<'s, T>> {
        // There is room for one item: a callback's own peek gives way.
        self.forget_peeked();
        self.pending.keep_skips(skips);
        let mut place = before.place;
        self.driver.swap(&mut place);
        let has_erred = matches!(item, Some(Err(_))) || self.last_error != before.error;
        let error = has_erred.then(|| mem::replace(&mut self.last_error, before.error));
        let effects = Effects {
            place,
            error: error.flatten(),
            ended: mem::replace(&mut self.ended, before.ended),
            true_end: self.pending.replace_true_end(before.true_end),
        };
        self.pending.set_peeked(item, effects)
    }

    /// What `next` does with `step`, but that a skip whose callback runs is added to `skips`.
    #[inline(always)]
    fn follow_noting(&mut self, step: Option<Step<T>>, skips: &mut PassedSkips) -> Flow<'s, T> {
        match step {
            None => Continue(()),
            Some(Step::Token(token)) => Break(Some(Ok(token))),
            Some(Step::Task(Task::Action(code))) if T::__HAS_CALLBACKS => {
                self.act_once(code, skips, true)
            }
            Some(Step::Task(task)) => self.perform(task),
        }
    }
}
