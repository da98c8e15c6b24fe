//! Shows a scanner the buffered text, and decides what it means when the scanner gets to its end.
//!
//! The scanner is never shown more than the limit allows from where it stands. So whether a token
//! is too long does not depend on how much of it arrived at once.

use core::sync::atomic::AtomicBool;

use super::StreamError;
use super::buffer::Buffer;
use super::input::{Progress, Stage};
use crate::__private::{Scanner, Tables, code};
use crate::Source;
use crate::lexer::Sight;

/// The buffered text, lent out for one run of scans.
pub struct Window<'w, S: Source + ?Sized> {
    buffer: &'w Buffer<S>,
    progress: &'w mut Progress,
    alarm: &'w AtomicBool,
    text: &'w S,
    // Copies, which spare each token a load through a reference.
    base: u64,
    open: bool,
    look_ahead: Option<usize>,
}

/// What to do after a scan gave `MORE` or `END`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// Scan again: the window's text has changed.
    Again,
    /// The scanner's span is now bytes that are not UTF-8. Report them, and scan again.
    Invalid,
    /// The input has ended. Give the last items, and call [`Window::end`].
    End,
    /// Drop the window. The input's status says why.
    Closed,
}

impl<'w, S: Source + ?Sized> Window<'w, S> {
    #[inline]
    pub(super) fn new(
        buffer: &'w Buffer<S>,
        progress: &'w mut Progress,
        alarm: &'w AtomicBool,
        scanner: &mut Scanner,
    ) -> Self {
        let mut window = Self {
            base: buffer.offset_of(0),
            open: matches!(progress.stage, Stage::Ready),
            look_ahead: progress.look_ahead,
            text: S::EMPTY,
            buffer,
            progress,
            alarm,
        };
        window.aim(scanner);
        window
    }

    /// What to scan.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'w S {
        self.text
    }

    /// Where in the stream `index` of the text is.
    #[inline]
    #[must_use]
    pub fn offset_of(&self, index: usize) -> u64 {
        self.base + index as u64
    }

    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        self.open
    }

    #[inline]
    pub(crate) fn alarm(&self) -> &'w AtomicBool {
        self.alarm
    }

    /// How far one scan may read without coming to a decision.
    #[inline]
    fn allowance(&self) -> usize {
        self.progress
            .limit
            .saturating_add(self.look_ahead.unwrap_or(0))
    }

    /// The first place past `index` at which the buffered text can be cut. There must be one.
    #[inline]
    fn cut_past(&self, mut index: usize) -> usize {
        let text = self.buffer.text();
        index += 1;
        while index < text.as_ref().len() && !text.can_cut_at(index) {
            index += 1;
        }
        index
    }

    /// Shows `scanner` as much as it may see from where it stands, and says whether that is partial.
    #[inline]
    fn aim(&mut self, scanner: &mut Scanner) -> bool {
        let position = scanner.span().end;
        let stretch = self.buffer.stretch_at(position);
        let (end, partial) = if stretch.end - position > self.allowance() {
            let allowed = self.cut_past(position + self.allowance());
            (allowed.max(self.progress.shown).min(stretch.end), true)
        } else {
            (stretch.end, !stretch.closed)
        };
        self.progress.shown = end;
        self.text = self.buffer.text().cut(0..end);
        scanner.set_partial(partial);
        partial
    }

    /// Decides what follows a scan that gave `code`, which is `MORE` or `END`.
    pub fn turn(&mut self, scanner: &mut Scanner, tables: &Tables, code: u32) -> Turn {
        let shown = self.progress.shown;
        let partial = self.aim(scanner);
        if self.progress.shown != shown || (code == code::MORE && !partial) {
            return Turn::Again;
        }
        let position = scanner.span().end;
        let stretch = self.buffer.stretch_at(position);
        if !partial {
            let Some(invalid) = stretch.invalid else {
                return Turn::End;
            };
            // What the scanner learned took this place for the end of the input.
            scanner.seek(position);
            scanner.extend_to(position + invalid);
            self.aim(scanner);
            return Turn::Invalid;
        }
        if stretch.end - position <= self.allowance() {
            self.close(Stage::Starved(self.offset_of(stretch.end)));
        } else if scanner.pass_certain_skip(tables) {
            self.aim(scanner);
            return Turn::Again;
        } else {
            let (offset, limit) = (self.offset_of(position), self.progress.limit);
            self.fail(StreamError::TooLong { offset, limit });
        }
        Turn::Closed
    }

    /// The text that the callback for `scanner`'s match may see. If it has yet to arrive, the
    /// window closes, and the match will be found again when it has.
    #[inline]
    pub(crate) fn sight(&mut self, scanner: &mut Scanner) -> Option<(&'w S, Sight)> {
        match self.look_ahead {
            None => Some((self.text, Sight::Blind)),
            Some(look_ahead) => self.look_ahead(scanner, look_ahead),
        }
    }

    fn look_ahead(&mut self, scanner: &mut Scanner, bytes: usize) -> Option<(&'w S, Sight)> {
        let span = scanner.span();
        let stretch = self.buffer.stretch_at(span.end);
        let bounded = stretch.end - span.end > bytes;
        if !bounded && !stretch.closed {
            scanner.extend_to(span.start);
            self.aim(scanner);
            let until = self.offset_of(span.end).saturating_add(bytes as u64);
            self.close(Stage::Starved(until));
            return None;
        }
        self.aim(scanner);
        Some(if bounded {
            // This may outlast the callback, at the cost of one more turn.
            scanner.set_partial(true);
            let end = self.cut_past(span.end + bytes);
            (self.text.cut(0..end), Sight::Bounded)
        } else if stretch.invalid.is_some() {
            (self.text, Sight::ToInvalid)
        } else {
            (self.text, Sight::ToEnd)
        })
    }

    /// Notes that the last item has been given.
    pub fn end(&mut self) {
        self.close(Stage::Ended);
    }

    pub(crate) fn fail(&mut self, error: StreamError) {
        self.close(Stage::Failed(error));
    }

    fn close(&mut self, stage: Stage) {
        self.progress.stage = stage;
        self.open = false;
    }
}
