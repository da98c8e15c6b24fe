//! The items that the buffered text decides.

use alloc::collections::VecDeque;
use core::fmt;
use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;

use lexgen_abi::code;

use super::streamable::Lend;
use crate::Diagnosis;
use crate::driver::{Feed, Input, Step, StreamError, Task, Visible, Window};
use crate::error::{Error, ErrorKind};
use crate::lexer::{
    CaptureStore, Flow, Host, Item, Lexable, Lexer, Link, Pending, Queued, out_of_line,
};
use crate::source::sealed::Sealed;

/// An iterator over the items that a stream's buffered text decides, each with its span in the
/// whole stream. Tokens may borrow from the buffer.
///
/// A batch need not be used up: the next one goes on where it stopped.
#[must_use = "a batch lexes nothing until it is iterated"]
pub struct Batch<'w, T: Lend<'w>> {
    /// `None` only while it is being dropped.
    lexer: Option<Lexer<'w, T::Token>>,
    window: Window<'w, T::Source>,
    home: &'w mut Home<T::__Kept>,
    state: State,
    /// Whether a callback may have had the lexer.
    has_lent: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    /// It has given `None` for want of input.
    RanOut,
    /// The mode has changed since then.
    WakesOnDrop,
}

/// What a stream keeps between batches.
pub(super) struct Home<T: Lexable<'static>> {
    /// All the state, and no text. A batch takes it, and puts it back.
    pub(super) lexer: Option<Lexer<'static, T>>,
    /// The queued items after the lexer's first. A batch rebinds only those that it gives.
    pub(super) backlog: Backlog<T>,
}

type Backlog<T> = VecDeque<Queued<Item<'static, T>>>;

/// [`Lexer::take_pending`], which leaves the lexer an item for as long as the `backlog` has any.
pub(super) fn take_pending<'w, T: Lexable<'w>, K: Lexable<'static>>(
    lexer: &mut Lexer<'w, T>,
    backlog: &mut Backlog<K>,
    lend: fn(Item<'static, K>) -> Option<Item<'w, T>>,
) -> Flow<'w, T> {
    if let Some((item, span)) = backlog.pop_front()
        && let Some(item) = lend(item)
    {
        lexer.pending().lists().queue.push_back((item, span));
    }
    lexer.take_pending()
}

/// A lexer is missing only from a stream whose batch was never dropped.
#[cold]
pub(super) fn leaked() -> ! {
    panic!("the stream's state was lost with a batch that was leaked")
}

impl<'w, T: Lend<'w>> Batch<'w, T> {
    #[inline]
    pub(super) fn new(input: &'w mut Input<T::Source>, home: &'w mut Home<T::__Kept>) -> Self {
        // What is pending at home has been rebound once, and so borrows nothing.
        let (window, kept) = (
            input.window(),
            home.lexer.take().unwrap_or_else(|| leaked()),
        );
        let (lexer, _) = rebind(kept, T::__lend);
        Self {
            lexer: Some(lexer),
            window,
            home,
            state: State::Open,
            has_lent: false,
        }
    }

    /// The next item. If the driver has already stepped towards it, that left the `task`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_after(
        &mut self,
        mut task: Option<Task>,
    ) -> Option<<Self as Iterator>::Item> {
        let (lexer, window) = (self.lexer.as_mut()?, &mut self.window);
        let item = loop {
            // An end that a callback peeked may be only the end of what it saw.
            if lexer.has_pending()
                && window.is_open()
                && let Break(Some(item)) =
                    out_of_line(|| take_pending(lexer, &mut self.home.backlog, T::__lend))
            {
                break item;
            }
            let automaton = Lexer::<T::Token>::rules();
            let step = match task.take() {
                Some(task) => Step::Task(task),
                None => lexer.driver.step(window, &automaton, T::Token::__plain),
            };
            let task = match step {
                Step::Token(token) => {
                    return Some((Ok(token), window.buffer.span(&lexer.driver.scanner)));
                }
                // A record may borrow, and so cannot wait for the next batch; nor does it need any look-ahead.
                Step::Task(Task::NeedMore)
                    if lexer.has_pending()
                        && window.excuse(|span, code| {
                            lexer.pending().lists().has_record(span, code)
                        }) =>
                {
                    continue;
                }
                Step::Task(Task::NeedMore) => {
                    if self.state == State::Open {
                        self.state = State::RanOut;
                    }
                    return None;
                }
                Step::Task(task) => task,
            };
            let visible;
            (lexer.source, visible) = window.callback_text(&mut lexer.driver.scanner);
            let is_action = matches!(task, Task::Action(_));
            // An error asks whether it is in a stream.
            if T::Token::__HAS_CALLBACKS || !is_action {
                self.has_lent = true;
                lend(lexer, window, visible);
            }
            let mut flow = lexer.perform(task);
            if T::Token::__HAS_CALLBACKS
                && window.is_near_invalid()
                && let Some(error) = out_of_line(|| error_for_invalid(lexer, window, is_action))
            {
                flow = Break(Some(error));
            }
            match flow {
                _ if T::Token::__HAS_CALLBACKS
                    && lexer.waits_for_input()
                    && is_in(lexer, window) =>
                {
                    wait(lexer, window);
                    continue;
                }
                _ if T::Token::__HAS_CALLBACKS
                    && (!is_in(lexer, window) || window.overreach.get()) =>
                {
                    abort(lexer, window)
                }
                Break(Some(item)) => break item,
                Break(None) => window.close(),
                Continue(()) => continue,
            }
            return None;
        };
        Some((item, window.buffer.span(&lexer.driver.scanner)))
    }

    #[inline]
    fn lexer(&self) -> &Lexer<'w, T::Token> {
        self.lexer.as_ref().unwrap_or_else(|| leaked())
    }

    #[inline]
    fn lexer_mut(&mut self) -> &mut Lexer<'w, T::Token> {
        self.lexer.as_mut().unwrap_or_else(|| leaked())
    }

    /// Makes a `change` of mode, in which the buffered text may decide an item that it did not before.
    #[inline]
    fn change_mode<R>(&mut self, change: impl FnOnce(&mut Lexer<'w, T::Token>) -> R) -> R {
        let (before, result) = (self.mode(), change(self.lexer_mut()));
        // This is a fused iterator, so once it has run out, that item is the next batch's.
        match self.state {
            _ if self.mode() == before => {}
            State::Open => self.window.wake(),
            State::RanOut | State::WakesOnDrop => self.state = State::WakesOnDrop,
        }
        result
    }

    /// The text of the item just given.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'w T::Source {
        self.window.buffer.slice(&self.lexer().driver.scanner)
    }

    /// The state that callbacks keep.
    #[inline]
    #[must_use]
    pub fn extras(&self) -> &T::Extras {
        &self.lexer().extras
    }

    /// The state that callbacks keep.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.lexer_mut().extras
    }

    /// See [`Lexer::last_error`].
    #[inline]
    #[must_use]
    pub fn last_error(&self) -> Option<&Error> {
        self.lexer().last_error()
    }

    /// See [`Lexer::diagnose`]. It knows the text of any error of this batch.
    #[must_use]
    pub fn diagnose(&self, error: &Error) -> Diagnosis<'w> {
        (self.lexer()).diagnose_in(self.window.buffer.scene(error), error)
    }

    /// See [`Lexer::mode`].
    #[inline]
    #[must_use]
    pub fn mode(&self) -> T::Mode {
        self.lexer().mode()
    }

    /// See [`Lexer::mode_depth`].
    #[inline]
    #[must_use]
    pub fn mode_depth(&self) -> usize {
        self.lexer().mode_depth()
    }

    /// See [`Lexer::switch_mode`].
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_mode(|lexer| lexer.switch_mode(mode));
    }

    /// See [`Lexer::push_mode`].
    ///
    /// # Errors
    /// At the lexer's `mode_depth` limit.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.change_mode(|lexer| lexer.push_mode(mode))
    }

    /// See [`Lexer::pop_mode`].
    ///
    /// # Errors
    /// If no mode is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(Lexer::pop_mode)
    }
}

impl<'w, T: Lend<'w>> Iterator for Batch<'w, T> {
    type Item = (Result<T::Token, T::Error>, Range<u64>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_after(None)
    }
}

impl<'w, T: Lend<'w>> core::iter::FusedIterator for Batch<'w, T> {}

impl<'w, T: Lend<'w>> Drop for Batch<'w, T> {
    #[inline]
    fn drop(&mut self) {
        let Some(mut lexer) = self.lexer.take() else {
            return;
        };
        if self.has_lent && !is_in(&lexer, &self.window) {
            // A callback replaced it, and then panicked.
            abort(&mut lexer, &mut self.window);
        }
        let records = record_count(&mut lexer);
        let (mut lexer, complete) = rebind(lexer, T::__keep);
        // Without its record, a callback would run again.
        if !complete || self.state == State::Open && record_count(&mut lexer) < records {
            let scanner = &mut lexer.driver.scanner;
            let offset = self.window.buffer.span(scanner).end;
            self.window
                .fail(scanner, StreamError::TokenDropped { offset });
        }
        if self.state == State::WakesOnDrop {
            self.window.wake();
        }
        if lexer.has_pending() {
            let queue = &mut lexer.pending().lists().queue;
            self.home.backlog.extend(queue.drain(queue.len().min(1)..));
        }
        self.home.lexer = Some(lexer);
    }
}

impl<'w, T: Lend<'w>> fmt::Debug for Batch<'w, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field(
                "span",
                &self.window.buffer.span(&self.lexer().driver.scanner),
            )
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}

/// How many callbacks have run for a peek whose text is to be read again.
fn record_count<'w, T: Lexable<'w>>(lexer: &mut Lexer<'w, T>) -> usize {
    match lexer.has_pending() {
        true => lexer.pending().lists().record_count(),
        false => 0,
    }
}

/// Whether `lexer` is still the one that the stream lent.
#[inline]
fn is_in<'w, T: Lexable<'w>>(lexer: &Lexer<'w, T>, window: &Window<'w, T::Source>) -> bool {
    (lexer.link()).is_some_and(|link| core::ptr::eq(link.overreach, window.overreach))
}

/// Tells `lexer` of its stream, for the callback that is now due.
#[inline]
fn lend<'w, T: Lexable<'w>>(
    lexer: &mut Lexer<'w, T>,
    window: &mut Window<'w, T::Source>,
    visible: Visible,
) {
    let searched = window.take_searched().unwrap_or_default();
    lexer.cold().host = Host::Stream(Link {
        overreach: window.overreach,
        visible,
        searched: [searched.start, searched.end],
    });
}

/// After a callback that may have come to bytes that are not UTF-8. If it was that of a rule, which
/// `is_action` says, and its match holds such bytes, this gives the error to stand for its result.
fn error_for_invalid<'w, T: Lexable<'w>>(
    lexer: &mut Lexer<'w, T>,
    window: &Window<'w, T::Source>,
    is_action: bool,
) -> Option<Item<'w, T>> {
    if !is_in(lexer, window) || window.overreach.get() {
        return None;
    }
    // What the callback read ahead was not checked, and so is read again.
    let position = lexer.driver.scanner.span().end;
    if lexer.has_pending()
        && (lexer.pending().lists().peeked_end())
            .is_some_and(|end| window.has_invalid_in(position..end))
    {
        lexer.forget_peeked();
    }
    lexer.driver.scanner.forget_read_ahead();
    if !is_action || !window.has_taken_invalid(&mut lexer.driver.scanner) {
        return None;
    }
    if lexer.has_pending() {
        // Those with a span of their own are pieces of the match.
        (lexer.pending().lists().queue).retain(|(_, span)| span.is_none());
    }
    Some(lexer.fail(ErrorKind::InvalidUtf8, code::ERROR, false))
}

/// Takes back the last callback's match, since the text so far did not have its end.
#[cold]
fn wait<'w, T: Lexable<'w>>(lexer: &mut Lexer<'w, T>, window: &mut Window<'w, T::Source>) {
    let [from, to] = lexer.link().map_or([0; 2], |link| link.searched);
    window.wait(&mut lexer.driver, from..to);
    lexer.captures.close();
    *lexer.pending() = Pending::EMPTY;
    if window.overreach.get() {
        abort(lexer, window);
    }
}

/// Stops the stream, since the last callback did what only works in memory.
#[cold]
fn abort<'w, T: Lexable<'w>>(lexer: &mut Lexer<'w, T>, window: &mut Window<'w, T::Source>) {
    let error: fn(u64) -> StreamError = match is_in(lexer, window) {
        true => |offset| StreamError::LookAhead { offset },
        false => |offset| StreamError::LexerReplaced { offset },
    };
    window.take_back(&mut lexer.driver, error);
    *lexer.pending() = Pending::EMPTY;
    lend(lexer, window, Visible::Nothing);
}

/// The same lexer with another lifetime and no text, and whether its pending items all came along.
#[inline]
fn rebind<
    's,
    'w,
    T: Lexable<'s>,
    U: Lexable<'w, Extras = T::Extras, __Modes = T::__Modes, __Captures = T::__Captures>,
>(
    lexer: Lexer<'s, T>,
    rebind: fn(Item<'s, T>) -> Option<Item<'w, U>>,
) -> (Lexer<'w, U>, bool) {
    let driver = lexer.driver.rebuild(|modes| modes);
    let mut rebound = Lexer::assemble(Sealed::EMPTY, driver, lexer.extras);
    rebound.captures = lexer.captures;
    let Some(mut cold) = lexer.cold else {
        return (rebound, true);
    };
    if let Some(error) = cold.last_error.take() {
        rebound.set_last_error(error);
    }
    let is_complete = !cold.pending.is_in_use()
        || (cold.pending.rebind(rebind))
            .map(|it| *rebound.pending() = it)
            .is_some();
    (rebound, is_complete)
}
