//! A lexer that a stream drives over a window of its buffer.

use core::mem;
use core::ops::{ControlFlow, Range};
use core::sync::atomic::Ordering;

use super::out_of_line;
use super::pending::Pending;
use super::{Item, Lexer, Sight, View};
use crate::__private::{Room, Scanner, Turn, Window, code};
use crate::source::sealed::Sealed;
use crate::stream::StreamError;
use crate::{ErrorKind, Lexable, Span};

/// `Break` with what `next` should return, or `Continue` to scan again.
type Step<'s, T> = ControlFlow<Option<Item<'s, T>>>;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline]
    pub(crate) fn scanner(&self) -> &Scanner {
        &self.scanner
    }

    #[inline]
    pub(crate) fn scanner_mut(&mut self) -> &mut Scanner {
        &mut self.scanner
    }

    #[inline]
    pub(crate) fn has_pending(&self) -> bool {
        self.pending.has_items()
    }

    /// The same lexer with no text, and whether its pending items could all come along.
    #[inline]
    pub(crate) fn rebind<'w, U>(
        self,
        rebind: fn(Item<'s, T>) -> Option<Item<'w, U>>,
    ) -> (Lexer<'w, U>, bool)
    where
        U: Lexable<'w, Extras = T::Extras, __Modes = T::__Modes>,
    {
        let pending = if self.pending.has_items() {
            self.pending.rebind(rebind)
        } else {
            Some(Pending::new())
        };
        let complete = pending.is_some();
        let lexer = Lexer {
            extras: self.extras,
            source: Sealed::EMPTY,
            scanner: self.scanner,
            room: Room::EMPTY,
            modes: self.modes,
            pending: pending.unwrap_or_else(Pending::new),
            last_error: self.last_error,
            ended: self.ended,
            view: View::IN_MEMORY,
            sight: Sight::Blind,
        };
        (lexer, complete)
    }

    #[inline]
    pub(crate) fn enter(&mut self, window: &Window<'s, T::Source>) {
        self.set_view(View {
            base: usize::try_from(window.offset_of(0)).unwrap_or(usize::MAX),
            alarm: Some(window.alarm()),
        });
    }

    #[inline]
    pub(crate) fn span_in(&self, window: &Window<'s, T::Source>) -> Range<u64> {
        let span = self.scanner.span();
        window.offset_of(span.start)..window.offset_of(span.end)
    }

    /// What `Iterator::next` is in memory, and shaped like it. `None` stands for any reason for the
    /// window to close.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_in(&mut self, window: &mut Window<'s, T::Source>) -> Option<Item<'s, T>> {
        loop {
            if self.pending.has_items()
                && let Some(item) =
                    out_of_line(|| window.is_open().then(|| self.take_pending())??)
            {
                return Some(item);
            }
            // Nothing is buffered in a closed window.
            let code = if let Some(code) = self.scanner.buffered() {
                if let Some(token) = T::__plain(code) {
                    return Some(Ok(token));
                }
                code
            } else if window.is_open() {
                let input = window.text().as_ref();
                let code = self
                    .scanner
                    .scan_unbuffered(input, T::__tables(), T::__DIRECT, &mut []);
                if let Some(token) = T::__plain(code) {
                    return Some(Ok(token));
                }
                code
            } else {
                return None;
            };
            if let ControlFlow::Break(item) = self.settle(code, window) {
                return item;
            }
        }
    }

    /// Does what a scan's `code` calls for, other than to make a plain token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn settle(&mut self, code: u32, window: &mut Window<'s, T::Source>) -> Step<'s, T> {
        match code {
            code::FIRST_RULE.. => {
                let start = self.before_callback(window)?;
                let item = self.act(code);
                self.after_callback(window, start)?;
                item.map_or(ControlFlow::Continue(()), |it| ControlFlow::Break(Some(it)))
            }
            code::SKIP => ControlFlow::Continue(()),
            _ => out_of_line(|| self.without_match_in(code, window)),
        }
    }

    fn without_match_in(&mut self, code: u32, window: &mut Window<'s, T::Source>) -> Step<'s, T> {
        if code == code::ERROR {
            return self.fail_in(window, ErrorKind::NoMatch, self.span());
        }
        match window.turn(&mut self.scanner, T::__tables(), code) {
            Turn::Again => ControlFlow::Continue(()),
            Turn::Closed => ControlFlow::Break(None),
            Turn::Invalid => self.fail_in(window, ErrorKind::InvalidUtf8, self.span()),
            Turn::End => {
                if let Some(opener) = self.close_modes() {
                    return self.fail_in(window, ErrorKind::UnclosedMode, opener);
                }
                let end = T::__end().filter(|_| !mem::replace(&mut self.ended, true));
                if end.is_none() {
                    window.end();
                }
                ControlFlow::Break(end.map(Ok))
            }
        }
    }

    /// Makes an error item, which may run an `error(..)` callback.
    fn fail_in(
        &mut self,
        window: &mut Window<'s, T::Source>,
        kind: ErrorKind,
        span: Span,
    ) -> Step<'s, T> {
        let start = self.before_callback(window)?;
        let item = self.fail(kind, span);
        self.after_callback(window, start)?;
        ControlFlow::Break(Some(item))
    }

    /// Sets what a callback may see, and gives the start of its match.
    #[inline]
    fn before_callback(
        &mut self,
        window: &mut Window<'s, T::Source>,
    ) -> ControlFlow<Option<Item<'s, T>>, usize> {
        let Some(sight) = window.sight(&mut self.scanner) else {
            return ControlFlow::Break(None);
        };
        (self.source, self.sight) = sight;
        ControlFlow::Continue(self.scanner.span().start)
    }

    /// Stops the stream if the callback for the match at `start` did what only works in memory.
    #[inline]
    fn after_callback(&mut self, window: &mut Window<'s, T::Source>, start: usize) -> Step<'s, T> {
        if self.is_in(window) && !window.alarm().load(Ordering::Relaxed) {
            return ControlFlow::Continue(());
        }
        self.abort(window, start);
        ControlFlow::Break(None)
    }

    #[inline]
    pub(crate) fn is_in(&self, window: &Window<'s, T::Source>) -> bool {
        let alarm = self.view.alarm;
        alarm.is_some_and(|alarm| core::ptr::eq(alarm, window.alarm()))
    }

    #[cold]
    pub(crate) fn abort(&mut self, window: &mut Window<'s, T::Source>, start: usize) {
        let offset = window.offset_of(start);
        window.fail(if self.is_in(window) {
            StreamError::LookAhead { offset }
        } else {
            StreamError::LexerReplaced { offset }
        });
        self.scanner.seek(start);
        self.pending = Pending::new();
        self.enter(window);
    }
}
