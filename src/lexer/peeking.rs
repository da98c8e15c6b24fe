//! How `peek` reads items, and puts the lexer back as it was.
//!
//! A parser peeks at every token, and saving all that a callback could change costs more than most tokens
//! do. So the first step saves each thing only once it is at risk.

use core::mem;
use core::ops::ControlFlow::{Break, Continue};

use lexgen_abi::code;

use super::lists::{Change, Peeked, PeekedItems, Place};
use super::pending::Origin;
use super::perform::Flow;
use super::records::{Call, Key, MODE_CALL_ROOM, Record};
use super::running::RunningStore;
use super::state::{Item, Lexable, Lexer};
use crate::Span;
use crate::driver::{Snapshot, Step, Task};
use crate::error::ErrorKind;

/// A callback's peek may run the next callback, which may peek in turn. From this depth on a peek does not
/// run its own rule's callback again, and from twice this depth it runs none.
const DEEPEST_RECURSION: u16 = 16;

/// What became of a match, and the run of its callback.
type Read<'s, T> = (Flow<'s, T>, Option<Call>);

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The next item, where no token is held already.
    #[inline(never)]
    pub(super) fn peek_anew(&mut self) -> Option<&Item<'s, T>> {
        if self.cold.as_ref().is_none_or(|cold| cold.needs_attention())
            || self.running.get().depth > 0
        {
            return self.peek_minding();
        }
        let span = self.driver.scanner.span();
        let ready = self.take_ready();
        match T::__plain(ready) {
            Some(token) => Some(self.hold(token, span, Origin::Plain(ready))),
            _ => self.peek_from(ready, span),
        }
    }

    /// The same for a lexer's first peek, or where there is more to mind.
    #[cold]
    fn peek_minding(&mut self) -> Option<&Item<'s, T>> {
        if self.cold.is_some() {
            return self.peek_further(0);
        }
        self.cold();
        self.peek_anew()
    }

    /// The same, after the scanner has moved from `span` to what it had `ready`.
    #[inline(never)]
    fn peek_from(&mut self, ready: u32, span: Span) -> Option<&Item<'s, T>> {
        let driver = self.driver.snapshot().with_span(span.clone());
        let step = match ready >= T::__FIRST_SIMPLE {
            true => Step::Task(Task::Action(ready)),
            false => self.step(ready, false),
        };
        if let Step::Token(code) = step
            && self.driver.has_only_moved(&driver)
        {
            return Some(self.hold(T::__plain(code)?, span, Origin::Plain(code)));
        }
        let before = self.place_with(driver);
        let (flow, key) = match step {
            Step::Token(code) => (Break(T::__plain(code).map(Ok)), None),
            Step::Task(task) => self.perform_for_peek(task),
        };
        match flow {
            Break(Some(Ok(token))) if self.has_only_moved(&before) && !self.has_pending() => {
                Some(self.hold(token, span, Origin::Action(key)))
            }
            flow => {
                let read = (flow, self.call_of(key, before.error_count));
                self.peek_on(before, Some(read), 0)
            }
        }
    }

    /// The item after `count` others, at any time.
    #[cold]
    pub(super) fn peek_further(&mut self, count: usize) -> Option<&Item<'s, T>> {
        if self.pending().nth(count).is_some() {
            return self.pending().nth(count)?;
        }
        let before = self.place();
        self.leave_queued_span();
        self.peek_on(before, None, count)
    }

    /// Ends a peek that has only moved the lexer from `span`.
    #[inline(always)]
    fn hold(&mut self, token: T, span: Span, origin: Origin) -> &Item<'s, T> {
        let own = self.driver.scanner.span();
        self.driver.scanner.show_span(span);
        self.pending().set_move(Ok(token), own, origin)
    }

    /// Reads on from the last peeked item until there is one after `count` others, and goes back to
    /// `before`. With a match that is `read` already, nothing was pending before that.
    #[inline(never)]
    fn peek_on(
        &mut self,
        before: Place<T::__Modes>,
        read: Option<Read<'s, T>>,
        count: usize,
    ) -> Option<&Item<'s, T>> {
        // Each callback must find the lexer as it would if the items before it had been taken.
        let (captures, mut earlier) = (self.captures, Default::default());
        let mut peeked = PeekedItems::default();
        match read {
            Some(read) => self.add_peeked(read, &before, before.error_count, &mut peeked),
            None => {
                let items = self.pending().lists();
                peeked = mem::take(&mut items.peeked);
                earlier = (
                    mem::take(&mut items.queue),
                    mem::take(&mut items.mode_calls),
                );
                match peeked.iter().rev().find_map(|it| it.change.clone()) {
                    Some(Change::All { place, .. }) => self.go_to(place),
                    Some(change) => self.apply(change),
                    None => {}
                }
                self.leave_queued_span();
            }
        }
        while earlier.0.len() + peeked.len() <= count
            && peeked.back().is_none_or(|it| it.item.is_some())
        {
            let errors = self.error_count();
            let Some(read) = self.read_for_peek() else {
                self.driver.scanner.restart();
                break;
            };
            self.add_peeked(read, &before, errors, &mut peeked);
        }
        self.go_to(before);
        self.captures = captures;
        let items = self.pending().lists();
        (items.peeked, (items.queue, items.mode_calls)) = (peeked, earlier);
        self.pending().nth(count)?
    }

    /// Reads one match, unless its callback would be nested too deeply.
    fn read_for_peek(&mut self) -> Option<Read<'s, T>> {
        self.mind_host();
        Some(match self.step(code::SKIP, false) {
            Step::Token(code) => (Break(T::__plain(code).map(Ok)), None),
            Step::Task(task) => {
                let (running, errors) = (self.running.get(), self.error_count());
                if let Some(key) = self.key_of(&task) {
                    if let Some((flow, call)) = self.play_back(key) {
                        return Some((flow, Some(call)));
                    }
                    let limit = DEEPEST_RECURSION << u8::from(key.code != running.code);
                    if running.depth >= limit {
                        return None;
                    }
                }
                let (flow, key) = self.perform_for_peek(task);
                (flow, self.call_of(key, errors))
            }
        })
    }

    /// The match of `task`, if that may run a callback whose record can stand for another run.
    #[inline(always)]
    pub(super) fn key_of(&self, task: &Task) -> Option<Key> {
        let code = match *task {
            _ if !T::__HAS_CALLBACKS => return None,
            Task::Action(code) => code,
            Task::Error(ErrorKind::NoMatch | ErrorKind::UnclosedDelimiter, code)
                if !T::__HAS_PLAIN_ERRORS =>
            {
                code
            }
            _ => return None,
        };
        let Span { start, end } = self.driver.scanner.span();
        Some(Key { start, end, code })
    }

    /// Makes the item for `task`, and notes its callback's changes of mode. Also gives its key.
    #[inline(always)]
    fn perform_for_peek(&mut self, task: Task) -> (Flow<'s, T>, Option<Key>) {
        let key = self.key_of(&task);
        (self.perform_anew(task, true), key)
    }

    /// The run of the callback for `key` that has just ended, and that began at this count of `errors`.
    #[inline(always)]
    fn call_of(&mut self, key: Option<Key>, errors: u32) -> Option<Call> {
        let mode_calls = mem::take(&mut self.pending().lists().mode_calls);
        Some(Call {
            key: key.filter(|_| cfg!(feature = "alloc") || mode_calls.len() < MODE_CALL_ROOM)?,
            span: self.driver.scanner.span(),
            mode_calls,
            has_ended: self.driver.scanner.has_ended(),
            error: self
                .latest_error()
                .filter(|_| self.error_count() != errors)
                .cloned(),
        })
    }

    /// Does what the callback for `key` did before, if there is a record of that.
    pub(super) fn play_back(&mut self, key: Key) -> Option<(Flow<'s, T>, Call)> {
        let Record { call, item, queued } = self.pending().lists().records.remove(key)?;
        for &change in call.mode_calls.iter() {
            let _ = self.driver.change_mode(change, T::__tables());
        }
        self.driver.scanner.extend_to(call.span.end);
        self.driver.scanner.show_span(call.span.clone());
        if let Some(error) = &call.error {
            self.set_last_error(error.clone());
        }
        if call.has_ended {
            self.driver.scanner.set_ended(true);
        }
        self.pending().lists().queue = queued;
        Some((item.map_or(Continue(()), |it| Break(Some(it))), call))
    }

    /// Adds the items of the match that was just read, in a peek that began at `before`. The count of `errors` is from
    /// before that match.
    fn add_peeked(
        &mut self,
        (flow, mut call): Read<'s, T>,
        before: &Place<T::__Modes>,
        errors: u32,
        peeked: &mut PeekedItems<Item<'s, T>, T::__Modes>,
    ) {
        // What its callback peeked at in turn is read again, from its records.
        self.forget_peeked();
        let mut queued = mem::take(&mut self.pending().lists().queue);
        if flow.is_continue() && queued.is_empty() {
            if let Some(call) = call {
                let item = None;
                self.pending()
                    .lists()
                    .records
                    .insert(Record { call, item, queued });
            }
            return;
        }
        let has_erred = self.error_count() != errors;
        let mut change = Some(
            if peeked.is_empty() && !has_erred && self.has_only_moved(before) {
                Change::Move(self.driver.scanner.span())
            } else {
                let place = self.place();
                Change::All { place, has_erred }
            },
        );
        self.leave_queued_span();
        let own = flow.break_value().map(|item| (item, None));
        let others =
            core::iter::from_fn(|| queued.pop_front()).map(|(item, span)| (Some(item), Some(span)));
        for (item, queued_at) in own.into_iter().chain(others) {
            let (change, call) = (change.take(), call.take());
            peeked.push_back(Peeked {
                item,
                change,
                call,
                queued_at,
            });
        }
    }

    /// The lexer's state, but for its extras and its pending items.
    pub(super) fn place(&self) -> Place<T::__Modes> {
        Place {
            true_end: self.true_end(),
            ..self.place_with(self.driver.snapshot())
        }
    }

    #[inline(always)]
    fn place_with(&self, driver: Snapshot<T::__Modes>) -> Place<T::__Modes> {
        Place {
            driver,
            last_error: self.latest_error().cloned(),
            error_count: self.error_count(),
            true_end: None,
        }
    }

    #[inline(always)]
    fn has_only_moved(&self, before: &Place<T::__Modes>) -> bool {
        (before.true_end.is_none() && self.true_end().is_none())
            && self.driver.has_only_moved(&before.driver)
            && self.error_count() == before.error_count
    }

    /// Makes `change`. What the scanner has read ahead stays as it is.
    pub(super) fn apply(&mut self, change: Change<T::__Modes>) {
        match change {
            Change::Move(span) => self.driver.scanner.show_span(span),
            Change::All {
                mut place,
                has_erred,
            } => {
                if !has_erred {
                    place.last_error = self.latest_error().cloned();
                }
                place.error_count = self.error_count().wrapping_add(has_erred.into());
                self.go_to(place);
            }
        }
    }

    /// Goes to `place`. What the scanner has read ahead stays as it is.
    pub(super) fn go_to(&mut self, place: Place<T::__Modes>) {
        self.driver.go_to(place.driver);
        if self.cold.is_some() || place.last_error.is_some() {
            let cold = self.cold();
            (cold.last_error, cold.error_count) = (place.last_error, place.error_count);
        }
        if place.true_end != self.true_end() {
            self.pending().lists().true_end = place.true_end;
        }
    }
}
