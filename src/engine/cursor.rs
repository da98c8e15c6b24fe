//! Where a scanner stands: all of it that direct code sees.

use super::{code, count_steps};

/// The last match's span, and what the next scan depends on.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Cursor {
    pub(super) start: usize,
    pub(super) mode: u32,
    /// Where the text begins for anchors: after a skipped byte-order mark, and `None` once a
    /// stream has dropped that place.
    pub(super) origin: Option<u8>,
    /// Whether more input may follow.
    pub(super) partial: bool,
    /// Apart from `start`: a single wide load of both, just after each was stored, would stall.
    pub(super) end: usize,
}

impl Cursor {
    /// Copies field by field, for the reason given at `end`. The `min` changes nothing, but keeps
    /// the compiler from turning this back into one wide copy.
    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        Self {
            start: self.start.min(self.end),
            ..*self
        }
    }

    /// Where the next scan starts.
    #[inline]
    #[must_use]
    pub fn position(&self) -> usize {
        self.end
    }

    /// The mode of the next scan.
    #[inline]
    #[must_use]
    pub fn mode(&self) -> u32 {
        self.mode
    }

    /// Which of a mode's start states applies at `at`.
    #[inline]
    #[must_use]
    pub fn behind(&self, input: &[u8], at: usize) -> usize {
        match input.get(at.wrapping_sub(1)) {
            _ if self.origin.map(usize::from) == Some(at) => 0,
            None => 0,
            Some(&byte) => behind_of(byte),
        }
    }

    /// Takes the match that direct code found at `start..at`, or the end of the input.
    #[inline]
    pub fn finish(&mut self, input: &[u8], start: usize, at: usize, code: u32) -> u32 {
        count_steps(at - self.end);
        (self.start, self.end) = (start, at);
        if at == input.len() {
            self.finish_at_end(code)
        } else {
            code
        }
    }

    /// Out of line, so that no other match waits for this test.
    #[cold]
    #[inline(never)]
    fn finish_at_end(&mut self, code: u32) -> u32 {
        if self.partial {
            self.end = self.start;
            return code::UNSURE;
        }
        code
    }

    /// Leaves the token at `start`, which direct code read up to `at`, to the exact scanner.
    #[inline]
    pub fn give_up(&mut self, start: usize, at: usize) -> u32 {
        count_steps(at - self.end);
        self.end = start;
        code::UNSURE
    }
}

/// Which of a mode's start states applies after `byte`.
#[inline]
pub(super) fn behind_of(byte: u8) -> usize {
    static BEHIND: [u8; 256] = {
        let (mut behind, mut byte) = ([4; 256], 0_u8);
        while byte.is_ascii() {
            behind[byte as usize] = match byte {
                b'\n' => 1,
                b'\r' => 2,
                b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => 3,
                _ => 4,
            };
            byte += 1;
        }
        behind
    };
    BEHIND[usize::from(byte)].into()
}
