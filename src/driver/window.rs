//! Shows a scanner the buffered text of a stream, and decides what it means when a scan gets to the
//! end of that.
//!
//! The scanner is never shown more than the limit allows from where it stands. So whether a token
//! is too long does not depend on how much of it arrived at once. Nor does what a callback sees: it
//! gets a set amount, and asking for more raises the *overreach* flag, which stops the stream.
//!
//! Bytes that are not UTF-8 are scanned as placeholders, and the match that holds one becomes an error.
//! The fast engines pass skips unseen, so while such a byte lies ahead, matches are taken one by one.

use lexgen_abi::code;

use super::buffer::Buffer;
use super::modes::ModeStore;
use super::room::Room;
use super::status::StreamError;
use super::step::{Bookmark, Driver, Feed, Visible};
use crate::Span;
use crate::flag::Flag;
use crate::source::Source;
use lexgen_scan::{Scanner, Tables};

pub(super) enum Stage {
    Ready,
    /// Nothing can be decided until the input ends, or goes on past this offset.
    Starved(u64),
    Ended,
    Failed(StreamError),
}

/// How the next match is found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scans {
    /// By any engine, in all that is shown.
    Unchecked,
    /// By `scan_on`, since a match is waiting.
    Waiting,
    /// By `scan_on`, since what is shown has an invalid sequence ahead.
    NearInvalid,
}

/// How far lexing has got in a buffer. It stands apart from that, since tokens borrow the buffer.
pub(super) struct Progress {
    pub(super) stage: Stage,
    /// How much of the buffer the scanner has been shown. It may not be shown less later.
    pub(super) shown: usize,
    pub(super) scans: Scans,
    pub(super) limit: usize,
    pub(super) look_ahead: Option<usize>,
    /// See [`Input::new`](super::Input::new).
    pub(super) callback_codes: Option<&'static [u32]>,
    /// The last match that may run a callback.
    pub(super) before_callback: Bookmark,
    /// The match at the scanner's position, if it was taken back. It is given again with no scan, or a
    /// long one that waits for small chunks would take quadratic time.
    pub(super) waiting: Option<Bookmark>,
    /// The span and the code of a match that lacks its look-ahead, if the stream has stopped for that.
    pub(super) refused: Option<(Span, u32)>,
    /// Whether the next match needs none.
    pub(super) is_excused: bool,
    /// What the waiting callback's `bump_with` has searched in vain, counting from the start of the match.
    pub(super) searched: Option<Span>,
}

/// A stream's buffer, lent out for some steps.
pub struct Window<'w, S: Source + ?Sized> {
    pub(crate) buffer: &'w Buffer<S>,
    pub(super) progress: &'w mut Progress,
    pub(crate) overreach: &'w Flag,
}

impl<S: Source + ?Sized> Feed for Window<'_, S> {
    const ADMITS_ALL: bool = false;

    #[inline(always)]
    fn text(&self) -> &[u8] {
        &self.buffer.text().as_ref()[..self.progress.shown]
    }

    #[inline(always)]
    fn unchecked_text(&self) -> &[u8] {
        let is_unchecked = self.is_open() && self.progress.scans == Scans::Unchecked;
        &self.buffer.text().as_ref()[..usize::from(is_unchecked) * self.progress.shown]
    }

    #[inline(always)]
    fn at_end(&mut self, scanner: &mut Scanner, tables: &Tables, code: u32) -> u32 {
        self.progress.scan_on(self.buffer, scanner, tables, code)
    }

    #[inline(always)]
    fn known_opener(&self) -> Option<usize> {
        Some(self.progress.waiting.as_ref()?.opener_len)
    }

    #[inline(always)]
    fn holds_invalid(&self, scanner: &Scanner) -> bool {
        self.is_near_invalid() && self.has_invalid_in(scanner.span())
    }

    #[inline(always)]
    fn runs_callback(&self, code: u32) -> bool {
        self.progress.runs_callback(code)
    }

    #[inline(always)]
    fn admit(&mut self, scanner: &mut Scanner, before: Bookmark) -> bool {
        let progress = &mut *self.progress;
        progress.before_callback = before;
        let look_ahead = progress.look_ahead;
        let is_admitted =
            look_ahead.is_none_or(|bytes| progress.has_look_ahead(self.buffer, scanner, bytes));
        if is_admitted {
            progress.waiting = None;
        }
        is_admitted
    }

    fn close(&mut self) {
        self.progress.stage = Stage::Ended;
    }
}

impl<'w, S: Source + ?Sized> Window<'w, S> {
    /// Whether the stream is ready.
    #[inline(always)]
    pub(crate) fn is_open(&self) -> bool {
        matches!(self.progress.stage, Stage::Ready)
    }

    /// Has a stream that needed more input look again at what it has, as it must in another mode.
    pub fn wake(&mut self) {
        if let Stage::Starved(_) = self.progress.stage {
            self.progress.stage = Stage::Ready;
        }
    }

    /// Has the match that waits for its look-ahead be found again at once, if it `needs_none`. Says whether it will be.
    #[cold]
    pub(crate) fn excuse(&mut self, needs_none: impl FnOnce(Span, u32) -> bool) -> bool {
        let refused = self.progress.refused.take();
        self.progress.is_excused = refused.is_some_and(|(span, code)| needs_none(span, code));
        if self.progress.is_excused {
            self.wake();
        }
        self.progress.is_excused
    }

    /// Whether a match or its callback may come to bytes that are not UTF-8.
    #[inline(always)]
    pub(crate) fn is_near_invalid(&self) -> bool {
        self.progress.scans == Scans::NearInvalid
    }

    /// Whether `span` of the buffer holds an invalid sequence.
    pub(crate) fn has_invalid_in(&self, span: Span) -> bool {
        let invalid = self.buffer.invalid_after(span.start);
        invalid.is_some_and(|it| it.start < span.end && !span.is_empty())
    }

    /// Whether the last callback's match holds an invalid sequence, up to where `scanner` now stands.
    /// The scanner's span is then all of that.
    pub(crate) fn has_taken_invalid(&self, scanner: &mut Scanner) -> bool {
        let start = self.progress.before_callback.start;
        let is_invalid = self.has_invalid_in(start..scanner.span().end);
        if is_invalid {
            scanner.show_span(start..scanner.span().end);
        }
        is_invalid
    }

    /// The text that the callback for `scanner`'s match may see, once that has been admitted.
    #[inline]
    pub(crate) fn callback_text(&mut self, scanner: &mut Scanner) -> (&'w S, Visible) {
        let (shown, end) = (self.progress.shown, scanner.span().end);
        let (cut, visible) = match self.progress.look_ahead {
            None => (shown, Visible::Nothing),
            Some(bytes) if self.buffer.len() - end <= bytes => (shown, Visible::All),
            Some(_) if self.progress.searched.is_some() => (shown, Visible::LookAhead),
            Some(bytes) => {
                // This may outlast the callback, at the cost of one more `at_end`.
                scanner.set_partial(true);
                (self.buffer.cut_past(end + bytes), Visible::LookAhead)
            }
        };
        (self.buffer.text().cut(0..cut), visible)
    }

    /// What an earlier run of the callback that is now due has searched of the buffer.
    #[inline]
    pub(crate) fn take_searched(&mut self) -> Option<Span> {
        let (Span { start, end }, base) = (
            self.progress.searched.take()?,
            self.progress.before_callback.start,
        );
        Some(base + start..base + end)
    }

    /// Takes back the last callback's match, to be given again when the buffer goes on past what that
    /// has `searched`.
    pub(crate) fn wait<M: ModeStore, R: Room>(
        &mut self,
        driver: &mut Driver<M, R>,
        searched: Span,
    ) {
        let (progress, buffer) = (&mut *self.progress, self.buffer);
        let before = progress.before_callback;
        self.overreach.set(!driver.go_back(before));
        progress.waiting = Some(before);
        let [from, to] = [searched.start, searched.end].map(|it| it.saturating_sub(before.start));
        progress.searched = Some(from..to);
        if !progress.show(buffer, &mut driver.scanner) || progress.shown > searched.end {
            return;
        }
        let (offset, limit) = (buffer.offset_of(before.start), progress.limit);
        progress.stage = match buffer.len() - before.start <= progress.allowance() {
            true => Stage::Starved(buffer.offset_of(buffer.len())),
            false => Stage::Failed(StreamError::TooLong { offset, limit }),
        };
    }

    /// Stops the stream.
    pub(crate) fn fail(&mut self, scanner: &mut Scanner, error: StreamError) {
        scanner.restart();
        self.progress.stage = Stage::Failed(error);
    }

    /// Stops the stream before the last callback's match, with the error for that offset.
    pub(crate) fn take_back<M: ModeStore, R: Room>(
        &mut self,
        driver: &mut Driver<M, R>,
        error: fn(u64) -> StreamError,
    ) {
        let before = self.progress.before_callback;
        // A flag that stays raised stops the stream for good.
        self.overreach.set(!driver.go_back(before));
        let error = error(self.buffer.offset_of(before.start));
        self.fail(&mut driver.scanner, error);
    }
}

impl Progress {
    fn runs_callback(&self, code: u32) -> bool {
        (self.callback_codes).is_none_or(|codes| codes.binary_search(&code).is_ok())
    }

    /// How far one scan may read without coming to a decision.
    fn allowance(&self) -> usize {
        self.limit.saturating_add(self.look_ahead.unwrap_or(0))
    }

    /// Shows `scanner` as much as it may see from where it stands, and says whether that is partial.
    #[inline]
    fn show<S: Source + ?Sized>(&mut self, buffer: &Buffer<S>, scanner: &mut Scanner) -> bool {
        let Span { start, end } = scanner.span();
        let is_cut = buffer.len() - end > self.allowance();
        self.shown = match is_cut {
            true => buffer.cut_past(end + self.allowance()).max(self.shown),
            false => buffer.len(),
        };
        self.scans = match buffer.invalid_after(start) {
            Some(invalid) if invalid.start < self.shown => Scans::NearInvalid,
            _ if self.waiting.is_some() => Scans::Waiting,
            _ => Scans::Unchecked,
        };
        scanner.set_partial(is_cut || !buffer.finished);
        scanner.is_partial()
    }

    /// Goes on from a scan that gave `MORE` or `END`, until one finds something else or no more text
    /// can be shown.
    #[cold]
    fn scan_on<S: Source + ?Sized>(
        &mut self,
        buffer: &Buffer<S>,
        scanner: &mut Scanner,
        tables: &Tables,
        mut code: u32,
    ) -> u32 {
        // A scan that waits for more input has read all that is shown.
        let has_scanned = self.scans == Scans::Unchecked || scanner.is_waiting();
        let mut scanned = has_scanned.then_some(self.shown);
        while matches!(self.stage, Stage::Ready) {
            let (partial, position) = (self.show(buffer, scanner), scanner.span().end);
            match self.waiting {
                Some(known) if known.mode == scanner.mode() => {
                    scanner.extend_to(position + known.len);
                    return known.code;
                }
                Some(_) => (self.waiting, self.searched) = (None, None),
                None => {}
            }
            if scanned != Some(self.shown) || (code == code::MORE && !partial) {
                let text = &buffer.text().as_ref()[..*scanned.insert(self.shown)];
                let stray = buffer
                    .invalid_after(position)
                    .filter(|it| it.start == position);
                // Its placeholder may start a token where U+FFFD does not.
                if let Some(stray) =
                    stray.filter(|_| !scanner.may_start_with_replacement(text, tables))
                {
                    scanner.extend_to(stray.end);
                    return code::ERROR;
                }
                code = match self.scans {
                    Scans::NearInvalid => scanner.scan_one_match(text, tables),
                    _ => scanner.scan(text, tables, tables.engine, &mut []),
                };
                if !matches!(code, code::MORE | code::END) {
                    return code;
                }
            } else if !partial {
                return code::END;
            } else if buffer.len() - position <= self.allowance() {
                self.stage = Stage::Starved(buffer.offset_of(buffer.len()));
            } else if self.scans == Scans::NearInvalid || !scanner.pass_certain_skip(tables) {
                let (offset, limit) = (buffer.offset_of(position), self.limit);
                self.stage = Stage::Failed(StreamError::TooLong { offset, limit });
            }
        }
        code::MORE
    }

    /// Whether `bytes` and a character have arrived after `scanner`'s match, or all that ever will, or
    /// the match runs no callback. If not, the stream starves, and the match will be found again.
    fn has_look_ahead<S: Source + ?Sized>(
        &mut self,
        buffer: &Buffer<S>,
        scanner: &mut Scanner,
        bytes: usize,
    ) -> bool {
        let (span, code) = (scanner.span(), self.before_callback.code);
        let arrived = core::mem::take(&mut self.is_excused)
            || buffer.finished
            || buffer.len() - span.end > bytes
            || !self.runs_callback(code);
        self.refused = (!arrived).then(|| (span.clone(), code));
        if !arrived {
            scanner.extend_to(span.start);
            self.stage = Stage::Starved(buffer.offset_of(span.end).saturating_add(bytes as u64));
        }
        self.show(buffer, scanner);
        arrived
    }
}
