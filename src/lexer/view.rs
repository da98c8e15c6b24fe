//! What a lexer knows of the stream that it is in, if it is in one.
//!
//! A stream lends its callbacks an ordinary [`Lexer`], whose `source` is only the buffered text.
//! What a callback sees must not depend on how much that happens to be. So it is given a set
//! amount, its [`Sight`], and reaching for more raises an alarm that stops the stream. Clones and
//! morphs share the alarm.

use core::sync::atomic::{AtomicBool, Ordering};

use super::Lexer;
use crate::__private::Scanner;
use crate::{Lexable, Span};

#[derive(Clone, Copy)]
pub(super) struct View<'s> {
    /// The offset of `source` in the input.
    pub(super) base: usize,
    pub(super) alarm: Option<&'s AtomicBool>,
}

/// How much of the input after the present token a lexer has.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no streams"))]
pub(crate) enum Sight {
    /// All of it.
    ToEnd,
    /// All of it up to bytes that are not UTF-8.
    ToInvalid,
    /// The stream's look-ahead, and a character that may be seen but not taken.
    Bounded,
    /// None that can be relied on: the stream has no look-ahead.
    Blind,
}

impl Sight {
    #[inline]
    pub(super) fn is_limited(self) -> bool {
        matches!(self, Self::Bounded | Self::Blind)
    }
}

impl View<'_> {
    pub(super) const IN_MEMORY: Self = Self {
        base: 0,
        alarm: None,
    };

    #[inline]
    pub(super) fn is_stream(self) -> bool {
        cfg!(feature = "alloc") && self.alarm.is_some()
    }

    /// `span` of `source`, as offsets into the input.
    #[inline]
    pub(super) fn absolute(self, span: Span) -> Span {
        if cfg!(not(feature = "alloc")) {
            span
        } else if usize::BITS < u64::BITS {
            self.base.saturating_add(span.start)..self.base.saturating_add(span.end)
        } else {
            self.base + span.start..self.base + span.end
        }
    }

    #[inline]
    pub(super) fn overreach(self) {
        if let Some(alarm) = self.alarm {
            alarm.store(true, Ordering::Relaxed);
        }
    }

    /// Keeps the scan that a callback is about to make within its sight.
    #[cold]
    pub(super) fn confine(self, sight: Sight, scanner: &mut Scanner) {
        match sight {
            Sight::ToEnd | Sight::ToInvalid => {}
            Sight::Bounded => {
                // A clone has no marks, and no buffer but the one match that it is lent.
                scanner.forget_read_ahead();
                *scanner = scanner.clone();
            }
            Sight::Blind => self.overreach(),
        }
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline]
    pub(super) fn set_view(&mut self, view: View<'s>) {
        self.view = view;
        self.pending.set_in_stream(view.is_stream());
    }

    /// Where a move to `index` stops, under a limited sight. After the alarm the callback's result
    /// is dropped, so it only has to be let finish.
    #[inline]
    pub(super) fn within_sight(&self, index: usize) -> usize {
        let len = self.source.as_ref().len();
        if self.sight == Sight::Blind || index >= len {
            self.view.overreach();
        }
        index.min(len)
    }

    /// The index in `source` at which `starting_at(offset)` goes on.
    #[track_caller]
    pub(super) fn index_in_stream(&self, offset: usize) -> usize {
        let span = self.span();
        assert!(
            span.start <= offset && span.end < usize::MAX,
            "cannot start at byte {offset}: a stream does not keep the text before a token"
        );
        let index = offset - self.view.base;
        if offset > span.end && self.sight.is_limited() {
            self.within_sight(index)
        } else {
            index
        }
    }
}
