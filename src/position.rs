//! Lines and columns for byte offsets.

use alloc::vec::Vec;
use core::fmt;

use crate::Span;
use lexgen_scan::utf8::{BYTE_ORDER_MARK, is_continuation};

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// UTF-8 bytes.
    Bytes,
    /// Unicode scalar values. In `[u8]` input, each byte that is not UTF-8 counts as one.
    Chars,
    /// UTF-16 code units, as language servers count them.
    Utf16,
}

/// A place in the input. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A look-up counts at most about this many bytes, however long the line is.
const STRIDE: usize = 128;

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    chars: usize,
    utf16: usize,
}

impl Counts {
    fn plus(mut self, text: &[u8]) -> Self {
        for chunk in text.utf8_chunks() {
            let chars = chunk.valid().chars().count() + chunk.invalid().len();
            self.chars += chars;
            self.utf16 += chars + chunk.valid().bytes().filter(|&lead| lead >= 0xF0).count();
        }
        self
    }
}

/// Finds the line and column of any offset, in any order.
///
/// LF, CRLF and CR each end a line. A leading byte-order mark takes up no column.
///
/// ```
/// use lexgen::{LineIndex, Unit};
///
/// let lines = LineIndex::new("let\r\n🦀 = 1");
/// assert_eq!(lines.position(10, Unit::Chars).to_string(), "2:3");
/// assert_eq!(lines.position(10, Unit::Utf16).to_string(), "2:4");
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s [u8],
    line_starts: Vec<usize>,
    /// Offsets within long lines, with the counts from the line's start.
    waypoints: Vec<(usize, Counts)>,
}

impl<'s> LineIndex<'s> {
    /// Reads `source` once.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Self {
        Self::of_bytes(source.as_ref())
    }

    fn of_bytes(text: &'s [u8]) -> Self {
        let first = if text.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        };
        let mut index = Self {
            text,
            line_starts: alloc::vec![first],
            waypoints: Vec::new(),
        };
        let (mut counted, mut counts) = (first, Counts::default());
        for (at, &byte) in text.iter().enumerate().skip(first) {
            if byte == b'\n' || (byte == b'\r' && text.get(at + 1) != Some(&b'\n')) {
                (counted, counts) = (at + 1, Counts::default());
                index.line_starts.push(counted);
            } else if at - counted >= STRIDE && index.char_start(at) == at {
                (counted, counts) = (at, counts.plus(&text[counted..at]));
                index.waypoints.push((counted, counts));
            }
        }
        index
    }

    /// The line and column of `offset`, or of the character that it is inside.
    ///
    /// # Panics
    /// If `offset` is past the end of the input.
    #[must_use]
    #[track_caller]
    pub fn position(&self, offset: usize, unit: Unit) -> Position {
        assert!(
            offset <= self.text.len(),
            "byte {offset} is past the end of the input"
        );
        let offset = offset.max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let before = match unit {
            Unit::Bytes => self.char_start(offset) - start,
            Unit::Chars => self.counts(start, offset).chars,
            Unit::Utf16 => self.counts(start, offset).utf16,
        };
        Position {
            line,
            column: before + 1,
        }
    }

    /// The positions of both ends of `span`.
    ///
    /// # Panics
    /// If `span` goes past the end of the input.
    #[must_use]
    #[track_caller]
    pub fn range(&self, span: Span, unit: Unit) -> core::ops::Range<Position> {
        self.position(span.start, unit)..self.position(span.end, unit)
    }

    fn counts(&self, line_start: usize, offset: usize) -> Counts {
        let offset = self.char_start(offset);
        let passed = self.waypoints.partition_point(|&(at, _)| at <= offset);
        let waypoint = self.waypoints[..passed]
            .last()
            .filter(|(at, _)| *at >= line_start);
        let (from, counts) = waypoint.copied().unwrap_or((line_start, Counts::default()));
        counts.plus(&self.text[from..offset])
    }

    /// The start of the valid character around `offset`; `offset` if there is none.
    fn char_start(&self, offset: usize) -> usize {
        let lead = (offset.saturating_sub(3)..=offset)
            .rfind(|&at| !self.text.get(at).is_some_and(|&byte| is_continuation(byte)))
            .unwrap_or(offset);
        let window = &self.text[lead..self.text.len().min(lead + 4)];
        match window
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next())
        {
            Some(character) if offset < lead + character.len_utf8() => lead,
            _ => offset,
        }
    }
}
