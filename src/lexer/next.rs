//! The loop that turns matches into items.
//!
//! A call, and a result passed through memory, would cost more than the lanes take to find a token.
//! So the common cases are always inlined, in few instructions, and all else is out of line.

use super::{Item, Lexer, Sight, out_of_line};
use crate::__private::{ModeStore, Outcome, Room, code};
use crate::{ErrorKind, Lexable, Span};

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.pending.is_waiting() {
                return out_of_line(|| self.next_with_pending());
            }
            // A test in each arm lets the buffer's path run straight through.
            let code = if let Some(code) = self.scanner.buffered() {
                if let Some(token) = T::__plain(code) {
                    return Some(Ok(token));
                }
                code
            } else {
                let (input, room) = (self.source.as_ref(), self.room.slots());
                let code = self
                    .scanner
                    .scan_unbuffered(input, T::__tables(), T::__DIRECT, room);
                if let Some(token) = T::__plain(code) {
                    return Some(Ok(token));
                }
                code
            };
            if code >= code::FIRST_RULE {
                match T::__act(code, self) {
                    Outcome::Emit(token) => return Some(Ok(token)),
                    Outcome::Skip => {}
                    Outcome::Fail(kind) => {
                        return Some(out_of_line(|| self.fail(kind, self.span())));
                    }
                    Outcome::Error(error) => return Some(out_of_line(|| self.reject(error))),
                }
            } else if code == code::END && self.modes.depth() == 0 && T::__end().is_none() {
                return None;
            } else if code != code::SKIP {
                return out_of_line(|| self.without_match(code));
            }
        }
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[cold]
    #[inline(never)]
    fn next_with_pending(&mut self) -> Option<Item<'s, T>> {
        loop {
            if let Some(item) = self.before_scan() {
                return item;
            }
            let (input, room) = (self.source.as_ref(), self.room.slots());
            let code = self.scanner.scan(input, T::__tables(), T::__DIRECT, room);
            match T::__plain(code) {
                Some(token) => return Some(Ok(token)),
                None if code == code::SKIP => {}
                None if code < code::FIRST_RULE => return self.without_match(code),
                None => {
                    if let Some(item) = self.act(code) {
                        return Some(item);
                    }
                }
            }
        }
    }

    /// Does what the rule with `code` says. `None` if it skips its match.
    #[inline]
    pub(super) fn act(&mut self, code: u32) -> Option<Item<'s, T>> {
        match T::__act(code, self) {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Fail(kind) => Some(self.fail(kind, self.span())),
            Outcome::Error(error) => Some(self.reject(error)),
        }
    }

    /// What `next` gives for `ERROR`, `MORE` or `END`.
    #[cold]
    #[inline(never)]
    fn without_match(&mut self, code: u32) -> Option<Item<'s, T>> {
        match code {
            code::ERROR => Some(self.fail(ErrorKind::NoMatch, self.span())),
            code::MORE => {
                self.view.overreach();
                None
            }
            _ if self.sight == Sight::ToInvalid => None,
            _ => match self.close_modes() {
                Some(opener) => Some(self.fail(ErrorKind::UnclosedMode, opener)),
                None => T::__end()
                    .filter(|_| !core::mem::replace(&mut self.ended, true))
                    .map(Ok),
            },
        }
    }

    /// The item for an error that the lexer found.
    #[cold]
    pub(super) fn fail(&mut self, kind: ErrorKind, span: Span) -> Item<'s, T> {
        let error = self.note_error(kind, span);
        T::__fail(error, self)
    }

    /// The item for an error that a callback made.
    #[cold]
    fn reject(&mut self, error: T::Error) -> Item<'s, T> {
        self.note_error(ErrorKind::Rejected, self.span());
        T::__callback_error(error, self)
    }
}
