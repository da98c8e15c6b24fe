//! Where a scanner stands: all of it that direct code sees.

use lexgen_abi::{Side, code};

use crate::hint::less_likely;
use crate::trace::{Event, record};
use crate::utf8::{BYTE_ORDER_MARK, round_up};

/// The last match's span, and what the next scan depends on.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Cursor {
    pub(crate) start: usize,
    pub(crate) mode: u32,
    /// Whether the scanner's text starts where the input does. A stream drops that part.
    pub(crate) has_start: bool,
    /// Whether more input may follow.
    pub(crate) partial: bool,
    /// Whether the end of the input has been given as an item.
    pub(crate) has_ended: bool,
    /// Apart from `start`: a single wide load of both, just after each was stored, would stall.
    pub(crate) end: usize,
}

impl Cursor {
    /// The last match.
    #[inline]
    pub fn span(&self) -> crate::Span {
        self.start..self.end
    }

    /// Has `span` stand for the last match.
    #[inline(always)]
    pub fn set_span(&mut self, span: crate::Span) {
        (self.start, self.end) = (span.start, span.end);
    }

    /// Whether `other` differs at most in its span.
    #[inline(always)]
    pub fn reads_like(&self, other: &Self) -> bool {
        (self.mode, self.partial, self.has_ended) == (other.mode, other.partial, other.has_ended)
    }

    /// Where the next scan starts.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.end
    }

    /// The mode of the next scan.
    #[inline(always)]
    pub fn mode(&self) -> u32 {
        self.mode
    }

    /// Whether `input` is the start of the whole input, and begins with a byte-order mark.
    #[inline]
    pub(crate) fn sees_mark(&self, input: &[u8]) -> bool {
        self.has_start && input.starts_with(BYTE_ORDER_MARK)
    }

    /// The index of the [`Side`] behind `at`, which chooses among a mode's start states. For a lexer
    /// that `skips_mark`, the text starts after a leading byte-order mark.
    #[inline]
    pub fn behind(&self, input: &[u8], at: usize, skips_mark: bool) -> usize {
        static SIDES: [Side; 256] = {
            let (mut sides, mut byte) = ([Side::Other; 256], 0_u8);
            while byte.is_ascii() {
                sides[byte as usize] = Side::of(byte);
                byte += 1;
            }
            sides
        };
        let is_after_mark = skips_mark && at == BYTE_ORDER_MARK.len() && self.sees_mark(input);
        match input.get(at.wrapping_sub(1)) {
            Some(&byte) if !is_after_mark => SIDES[usize::from(byte)] as usize,
            _ => Side::Nothing as usize,
        }
    }

    /// Takes the match that direct code found at `start..at`, which no more input could extend.
    #[inline(always)]
    pub fn take(&mut self, start: usize, at: usize, code: u32) -> u32 {
        record(Event::Steps(at - self.end));
        record(Event::DirectMatch);
        (self.start, self.end) = (start, at);
        code
    }

    /// Takes any other match, or the end of the input.
    #[inline(always)]
    pub fn finish(&mut self, input: &[u8], start: usize, at: usize, code: u32) -> u32 {
        self.take(start, at, code);
        if self.partial {
            // No match in whole input should wait for the next test.
            less_likely();
            if at >= input.len() {
                // More input could extend the match.
                self.end = start;
                return code::UNSURE;
            }
        }
        code
    }

    /// Takes what is at `start`, with which no token begins, as an error: a character of `TEXT`, or
    /// else a byte.
    #[inline]
    pub fn take_stray<const TEXT: bool>(&mut self, input: &[u8], start: usize) -> u32 {
        // At 0 it may be a byte-order mark.
        if start == 0 || start >= input.len() {
            return self.give_up(start, start);
        }
        let end = if TEXT {
            round_up(input, start + 1)
        } else {
            start + 1
        };
        self.take(start, end, code::ERROR)
    }

    /// Leaves the token at `start`, which direct code read up to `at`, to another scan.
    #[inline]
    pub fn give_up(&mut self, start: usize, at: usize) -> u32 {
        record(Event::Steps(at - self.end));
        self.end = start;
        code::UNSURE
    }
}
