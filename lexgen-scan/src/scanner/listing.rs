//! What a token list needs of the scanner: matches in bulk, how far scans have read, and buffers that
//! outlive one input.

use super::{Scanner, State};
use crate::advice::Until;
use crate::kernel::Entry;
use crate::masks::Window;
use crate::tables::LONGEST_GLANCE;

impl Scanner {
    /// Makes this a scanner at the start of other input, which records how far it reads. It
    /// keeps its buffers.
    pub fn recycle(&mut self, partial: bool) {
        // A list is not made for a few tokens, so the lanes are asked at once.
        (self.cursor, self.window) = (Self::new(partial).cursor, Window::EMPTY);
        self.state = State::Stepwise {
            until: Until::at(0),
        };
        self.workspace.recycle();
    }

    /// No match since the last call depends on the input from this offset on, nor on whether there
    /// is any.
    #[inline]
    pub fn take_reach(&mut self) -> usize {
        // Scans beside the memo may have queued matches, which the next call must answer for too.
        let parts = self.workspace.parts();
        let has_queued = parts.queue.len() > 0 && self.state != State::InStep;
        let read = &mut parts.read;
        let exact = read.lately.saturating_add(1);
        read.lately = if has_queued { read.last } else { 0 };
        exact.max(self.cursor.end.saturating_add(LONGEST_GLANCE))
    }

    /// Keeps the lanes from beginning in the next `bytes`, since lexing may well stop there.
    pub fn put_off_lanes(&mut self, bytes: usize) {
        if let State::Stepwise { .. } | State::OutOfStep = self.state {
            let until = Until::at(self.cursor.end.wrapping_add(bytes));
            self.state = State::Stepwise { until };
        }
    }

    /// The matches that `take_ready` would give, if they are the lanes', and what their offsets count
    /// from. None is a skip, and their codes fit a byte.
    #[inline]
    pub fn queued(&self) -> Option<(&[Entry], usize)> {
        let parts = self.workspace.existing_parts()?;
        matches!(self.state, State::InStep).then(|| parts.queue.rest())
    }

    /// As `take_ready`, `count` times.
    #[inline]
    pub fn take_many(&mut self, count: usize) {
        self.workspace
            .parts()
            .queue
            .pop_many(count, &mut self.cursor);
    }
}
