//! A stream's input: what has arrived, and how far lexing has got in it.

use super::buffer::Buffer;
use super::status::{Status, StreamError};
use super::step::{Bookmark, Driver};
use super::window::{Progress, Scans, Stage, Window};
use crate::flag::Flag;
use crate::source::Source;
use lexgen_scan::{Scanner, Tables};

/// How long a token may be, with what must be read to find its end, unless `set_limit` says
/// otherwise: 16 MiB, or all of a 16-bit address space.
pub const DEFAULT_LIMIT: usize = 16_usize.saturating_mul(1024).saturating_mul(1024);

/// Dropping less than this from the buffer is not worth what the scanner has to forget.
const SMALLEST_DROP: usize = 64;

/// The input of one driver, which arrives in chunks.
pub struct Input<S: Source + ?Sized> {
    /// What has arrived, and has not been dropped.
    pub buffer: Buffer<S>,
    progress: Progress,
    overreach: Flag,
}

impl<S: Source + ?Sized> Input<S> {
    /// No input yet, for the lexer with these `tables`. `callback_codes` are those of its rules that
    /// have a callback, in order; `None` if any item may run one.
    pub fn new(tables: &Tables, callback_codes: Option<&'static [u32]>) -> Self {
        Self {
            buffer: Buffer::new(tables.placeholders),
            progress: Progress {
                stage: Stage::Starved(0),
                shown: 0,
                scans: Scans::Unchecked,
                limit: DEFAULT_LIMIT,
                look_ahead: None,
                callback_codes,
                before_callback: Bookmark::default(),
                waiting: None,
                refused: None,
                is_excused: false,
                searched: None,
            },
            overreach: Flag::new(),
        }
    }

    /// Drops the text that `driver` has passed, if that is at least as much as must then be moved.
    /// So no more is ever moved than is dropped.
    pub fn make_room<M, R>(&mut self, driver: &mut Driver<M, R>, tables: &Tables) {
        let text = self.buffer.text();
        // Anchors look at the byte before a token.
        let kept = (0..driver.scanner.span().start).rfind(|&at| text.can_cut_at(at));
        let passed = kept.unwrap_or(0);
        if passed >= SMALLEST_DROP.max(text.as_ref().len() - passed) {
            driver.scanner.shift_back(text.as_ref(), tables, passed);
            self.buffer.drop_front(passed);
            self.progress.shown = self.progress.shown.saturating_sub(passed);
        }
    }

    /// Appends `chunk`.
    ///
    /// # Panics
    /// After `finish`.
    #[track_caller]
    pub fn push(&mut self, chunk: &[u8]) {
        assert!(!self.buffer.finished, "cannot push a chunk after `finish`");
        self.buffer.push(chunk);
        let end = self.buffer.offset_of(self.buffer.len());
        if matches!(self.progress.stage, Stage::Starved(until) if end > until) {
            self.progress.stage = Stage::Ready;
        }
    }

    /// Says that no more input follows.
    pub fn finish(&mut self) {
        self.buffer.finish();
        self.window().wake();
    }

    /// Sets how far one scan may read.
    pub fn set_limit(&mut self, bytes: usize) {
        self.progress.limit = bytes;
        if let Stage::Failed(StreamError::TooLong { .. }) = self.progress.stage {
            self.progress.stage = Stage::Ready;
        }
    }

    /// Sets how much a callback may see.
    pub(crate) fn set_look_ahead(&mut self, bytes: usize) {
        self.progress.look_ahead = Some(bytes);
        match self.progress.stage {
            Stage::Starved(_) if self.buffer.len() > 0 => self.progress.stage = Stage::Ready,
            Stage::Failed(StreamError::LookAhead { .. }) if !self.overreach.get() => {
                self.progress.stage = Stage::Ready;
            }
            _ => {}
        }
    }

    /// Whether a window would have anything for `scanner`.
    ///
    /// # Errors
    /// If the stream cannot go on.
    pub fn status(&self, scanner: &Scanner) -> Result<Status, StreamError> {
        match &self.progress.stage {
            Stage::Failed(error) => Err(error.clone()),
            // A token can hold a clone of its lexer, and use it after the last callback.
            _ if self.overreach.get() => {
                let offset = self.buffer.offset_of(scanner.span().start);
                Err(StreamError::LookAhead { offset })
            }
            Stage::Ready => Ok(Status::Ready),
            Stage::Starved(_) => Ok(Status::NeedMore),
            Stage::Ended => Ok(Status::End),
        }
    }

    /// Whether lexing waits for more input in text that would be no whole token without it.
    pub fn is_inside_token(&self, scanner: &Scanner, tables: &Tables) -> bool {
        let callback_waits = self.progress.waiting.is_some();
        matches!(self.progress.stage, Stage::Starved(_))
            && (callback_waits || scanner.is_inside_token(self.buffer.text().as_ref(), tables))
    }

    /// The buffered text, for the driver to read on in.
    #[inline(always)]
    pub fn window(&mut self) -> Window<'_, S> {
        Window {
            buffer: &self.buffer,
            progress: &mut self.progress,
            overreach: &self.overreach,
        }
    }
}
