//! Shows a scanner the buffered text of a stream, and decides what it means when a scan gets to the
//! end of that.
//!
//! The scanner is never shown more than the limit allows from where it stands. So whether a token
//! is too long does not depend on how much of it arrived at once. Nor does what a callback sees: it
//! gets a set amount, and asking for more raises the *overreach* flag, which stops the stream.

use core::ops::Range;

use lexgen_abi::code;

use super::buffer::Buffer;
use super::modes::ModeStore;
use super::status::StreamError;
use super::step::{Bookmark, Driver, Feed, Visible};
use crate::error::ErrorKind;
use crate::flag::Flag;
use crate::source::Source;
use lexgen_scan::{Scanner, Slots, Tables};

pub(super) enum Stage {
    Ready,
    /// Nothing can be decided until the valid input ends, or goes on past this offset.
    Starved(u64),
    Ended,
    Failed(StreamError),
}

/// How far lexing has got in a buffer. It stands apart from that, since tokens borrow the buffer.
pub(super) struct Progress {
    pub(super) stage: Stage,
    /// How much of the buffer the scanner has been shown. It may not be shown less later.
    pub(super) shown: usize,
    pub(super) limit: usize,
    pub(super) look_ahead: Option<usize>,
    /// How things stood before the last match that may run a callback.
    pub(super) before_callback: Bookmark,
    pub(super) waiting: Option<Waiting>,
}

/// A match whose callback has wanted more text than had arrived.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub(super) offset: u64,
    /// How often it has run.
    runs: usize,
}

/// A waiting callback runs again for each chunk, this many times. From then on its text must first
/// grow by a part of itself, or small chunks would take quadratic time.
const PROMPT_RUNS: usize = 1024;
const GROWTH: usize = 16;

/// A stream's buffer, lent out for some steps.
pub struct Window<'w, S: Source + ?Sized> {
    pub(crate) buffer: &'w Buffer<S>,
    pub(super) progress: &'w mut Progress,
    pub(crate) overreach: &'w Flag,
}

impl<S: Source + ?Sized> Feed for Window<'_, S> {
    const ADMITS_ALL: bool = false;

    /// Nothing, unless the stream is ready. The scanner then gets to `at_end` at once.
    #[inline(always)]
    fn text(&self) -> &[u8] {
        &self.buffer.text().as_ref()[..usize::from(self.is_open()) * self.progress.shown]
    }

    #[inline(always)]
    fn at_end(&mut self, scanner: &mut Scanner, tables: &Tables, code: u32) -> u32 {
        self.progress.scan_on(self.buffer, scanner, tables, code)
    }

    #[inline(always)]
    fn at_error(&mut self, scanner: &mut Scanner) -> ErrorKind {
        let start = scanner.span().start;
        if self.buffer.valid_run_at(start).end == start {
            return ErrorKind::InvalidUtf8;
        }
        ErrorKind::NoMatch
    }

    #[inline(always)]
    fn admit(&mut self, scanner: &mut Scanner, before: Bookmark) -> bool {
        self.progress.before_callback = before;
        let look_ahead = self.progress.look_ahead;
        look_ahead.is_none_or(|bytes| self.progress.has_look_ahead(self.buffer, scanner, bytes))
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

    /// `driver`'s span, as offsets into the stream.
    #[inline(always)]
    pub(crate) fn span<M: ModeStore, R: Slots>(&self, driver: &Driver<M, R>) -> Range<u64> {
        // Where the driver's own offsets are wide enough, they are nearer to hand.
        if usize::BITS < u64::BITS {
            return self.buffer.span(&driver.scanner);
        }
        driver.span().start as u64..driver.span().end as u64
    }

    /// The text that the callback for `scanner`'s match may see, once that has been admitted.
    #[inline]
    pub(crate) fn callback_text(&mut self, scanner: &mut Scanner) -> (&'w S, Visible) {
        let (shown, end) = (self.progress.shown, scanner.span().end);
        let (cut, visible) = match self.progress.look_ahead {
            None => (shown, Visible::Nothing),
            Some(bytes) => match self.buffer.valid_run_at(end) {
                run if run.end - end > bytes && self.is_waiting(scanner) => {
                    (shown, Visible::LookAhead)
                }
                run if run.end - end > bytes => {
                    // This may outlast the callback, at the cost of one more `at_end`.
                    scanner.set_partial(true);
                    (self.buffer.cut_past(end + bytes), Visible::LookAhead)
                }
                run if run.invalid.is_some() => (shown, Visible::UpToInvalid),
                _ => (shown, Visible::All),
            },
        };
        (self.buffer.text().cut(0..cut), visible)
    }

    fn is_waiting(&self, scanner: &Scanner) -> bool {
        let offset = self.buffer.offset_of(scanner.span().start);
        self.progress.waiting.is_some_and(|it| it.offset == offset)
    }

    /// Takes back the last callback's match, which saw `seen` bytes of the buffer, to be found again
    /// when there are more.
    pub(crate) fn wait<M: ModeStore, R: Slots>(&mut self, driver: &mut Driver<M, R>, seen: usize) {
        let (before, buffer) = (self.progress.before_callback, self.buffer);
        self.overreach.set(!driver.go_back(before));
        let (offset, run) = (
            buffer.offset_of(before.start),
            buffer.valid_run_at(before.start),
        );
        let progress = &mut *self.progress;
        let earlier = progress.waiting.filter(|it| it.offset == offset);
        let runs = earlier.map_or(1, |it| it.runs + 1);
        progress.waiting = Some(Waiting { offset, runs });
        if !progress.show(buffer, &mut driver.scanner) || progress.shown > seen {
            return;
        }
        let (len, limit) = (run.end - before.start, progress.limit);
        let growth = if runs > PROMPT_RUNS { len / GROWTH } else { 0 };
        progress.stage = match progress.allowance().checked_sub(len) {
            Some(room) => Stage::Starved(buffer.offset_of(run.end + growth.min(room))),
            None => Stage::Failed(StreamError::TooLong { offset, limit }),
        };
    }

    /// Stops the stream.
    pub(crate) fn fail(&mut self, scanner: &mut Scanner, error: StreamError) {
        scanner.restart();
        self.progress.stage = Stage::Failed(error);
    }

    /// Stops the stream before the last callback's match, with the error for that offset.
    pub(crate) fn take_back<M: ModeStore, R: Slots>(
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
    /// How far one scan may read without coming to a decision.
    fn allowance(&self) -> usize {
        self.limit.saturating_add(self.look_ahead.unwrap_or(0))
    }

    /// Shows `scanner` as much as it may see from where it stands, and says whether that is partial.
    #[inline]
    fn show<S: Source + ?Sized>(&mut self, buffer: &Buffer<S>, scanner: &mut Scanner) -> bool {
        let position = scanner.span().end;
        let run = buffer.valid_run_at(position);
        let is_cut = run.end - position > self.allowance();
        self.shown = if is_cut {
            let allowed = buffer.cut_past(position + self.allowance());
            allowed.max(self.shown).min(run.end)
        } else {
            run.end
        };
        scanner.set_partial(is_cut || !run.closed);
        scanner.is_partial()
    }

    /// Goes on from a scan that gave `MORE` or `END`, until one finds something else or no more text
    /// can be shown. Invalid UTF-8 gives `ERROR`.
    #[cold]
    fn scan_on<S: Source + ?Sized>(
        &mut self,
        buffer: &Buffer<S>,
        scanner: &mut Scanner,
        tables: &Tables,
        mut code: u32,
    ) -> u32 {
        while matches!(self.stage, Stage::Ready) {
            let (shown, position) = (self.shown, scanner.span().end);
            let (partial, run) = (self.show(buffer, scanner), buffer.valid_run_at(position));
            if self.shown != shown || (code == code::MORE && !partial) {
                let text = &buffer.text().as_ref()[..self.shown];
                code = scanner.scan(text, tables, tables.direct, &mut []);
                if !matches!(code, code::MORE | code::END) {
                    return code;
                }
            } else if !partial {
                let Some(invalid) = run.invalid else {
                    return code::END;
                };
                // What the scanner learned took this place for the end of the input.
                scanner.seek(position);
                scanner.extend_to(position + invalid);
                self.show(buffer, scanner);
                return code::ERROR;
            } else if run.end - position <= self.allowance() {
                self.stage = Stage::Starved(buffer.offset_of(run.end));
            } else if !scanner.pass_certain_skip(tables) {
                let (offset, limit) = (buffer.offset_of(position), self.limit);
                self.stage = Stage::Failed(StreamError::TooLong { offset, limit });
            }
        }
        code::MORE
    }

    /// Whether `bytes` and a character have arrived after `scanner`'s match, or all that ever will.
    /// If not, the stream starves, and the match will be found again when they have.
    fn has_look_ahead<S: Source + ?Sized>(
        &mut self,
        buffer: &Buffer<S>,
        scanner: &mut Scanner,
        bytes: usize,
    ) -> bool {
        let span = scanner.span();
        let run = buffer.valid_run_at(span.end);
        let arrived = run.closed || run.end - span.end > bytes;
        if !arrived {
            scanner.extend_to(span.start);
            self.stage = Stage::Starved(buffer.offset_of(span.end).saturating_add(bytes as u64));
        }
        self.show(buffer, scanner);
        arrived
    }
}
