//! A stream's buffer, and how far lexing has got in it.

use core::sync::atomic::AtomicBool;

use super::StreamError;
use super::buffer::Buffer;
use super::window::Window;
use crate::__private::{Scanner, Tables};
use crate::Source;

/// How long a token may be, with what must be read to find its end, unless `set_limit` says
/// otherwise: 16 MiB.
pub const DEFAULT_LIMIT: usize = 16 << 20;

/// Dropping less than this from the buffer is not worth what the scanner has to forget.
const SMALLEST_DROP: usize = 64;

/// What a [`ChunkLexer`](super::ChunkLexer) needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There may be items: take a batch.
    Ready,
    /// What follows could change the next item: push a chunk, or finish.
    NeedMore,
    /// The input has ended, and every item has been given.
    End,
}

pub(super) enum Stage {
    Ready,
    /// Nothing can be decided until the valid input ends, or goes on past this offset.
    Starved(u64),
    Ended,
    Failed(StreamError),
}

/// What a window may change.
pub(super) struct Progress {
    pub(super) stage: Stage,
    /// How much of the buffer the scanner has been shown. It may not be shown less later.
    pub(super) shown: usize,
    pub(super) limit: usize,
    pub(super) look_ahead: Option<usize>,
}

/// The input of one scanner, which arrives in chunks.
pub struct Input<S: Source + ?Sized> {
    buffer: Buffer<S>,
    pub(super) progress: Progress,
    /// Set by any lexer whose callback wants text that it may not see.
    pub(super) overreached: AtomicBool,
}

impl<S: Source + ?Sized> Default for Input<S> {
    fn default() -> Self {
        Self {
            buffer: Buffer::new(),
            progress: Progress {
                stage: Stage::Starved(0),
                shown: 0,
                limit: DEFAULT_LIMIT,
                look_ahead: None,
            },
            overreached: AtomicBool::new(false),
        }
    }
}

impl<S: Source + ?Sized> Input<S> {
    /// Drops the text that `scanner` has passed, if that is at least as much as must then be
    /// moved. So no more is ever moved than is dropped.
    pub fn make_room(&mut self, scanner: &mut Scanner, tables: &Tables) {
        let text = self.buffer.text();
        // Anchors look at the byte before a token.
        let kept = (0..scanner.span().start).rfind(|&at| text.can_cut_at(at));
        let passed = kept.unwrap_or(0);
        if passed >= SMALLEST_DROP.max(text.as_ref().len() - passed) {
            scanner.shift_back(text.as_ref(), tables, passed);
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
        assert!(
            !self.buffer.is_finished(),
            "cannot push a chunk after `finish`"
        );
        let valid = self.buffer.push(chunk);
        let end = self.offset_of(self.text().as_ref().len());
        if matches!(self.progress.stage, Stage::Starved(until) if !valid || end > until) {
            self.progress.stage = Stage::Ready;
        }
    }

    /// Says that no more input follows.
    pub fn finish(&mut self) {
        self.buffer.finish();
        if let Stage::Starved(_) = self.progress.stage {
            self.progress.stage = Stage::Ready;
        }
    }

    /// Sets how far one scan may read.
    pub fn set_limit(&mut self, bytes: usize) {
        self.progress.limit = bytes;
        if let Stage::Failed(StreamError::TooLong { .. }) = self.progress.stage {
            self.progress.stage = Stage::Ready;
        }
    }

    pub(super) fn set_look_ahead(&mut self, bytes: usize) {
        self.progress.look_ahead = Some(bytes);
        if let Stage::Starved(_) = self.progress.stage {
            self.progress.stage = Stage::Starved(0);
        }
    }

    /// Whether a window would have anything to scan.
    ///
    /// # Errors
    /// If the stream cannot go on.
    pub fn status(&self) -> Result<Status, StreamError> {
        match &self.progress.stage {
            Stage::Ready => Ok(Status::Ready),
            Stage::Starved(_) => Ok(Status::NeedMore),
            Stage::Ended => Ok(Status::End),
            Stage::Failed(error) => Err(error.clone()),
        }
    }

    /// The buffered text, for `scanner` to read on in.
    #[inline]
    pub fn window(&mut self, scanner: &mut Scanner) -> Window<'_, S> {
        Window::new(&self.buffer, &mut self.progress, &self.overreached, scanner)
    }

    /// The buffered text, which the scanner's span indexes.
    #[inline]
    pub fn text(&self) -> &S {
        self.buffer.text()
    }

    /// Where in the stream `index` of the buffered text is.
    #[inline]
    pub fn offset_of(&self, index: usize) -> u64 {
        self.buffer.offset_of(index)
    }

    /// What the last window let the scanner read, if a scan may go on in it.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn shown(&self) -> Option<&[u8]> {
        let ready = matches!(self.progress.stage, Stage::Ready);
        let shown = self.text().as_ref().get(..self.progress.shown);
        shown.filter(|_| ready)
    }
}
