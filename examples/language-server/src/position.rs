//! Converts between byte offsets and the protocol's positions.
//!
//! The protocol and `LineIndex` agree that LF, CRLF and CR each end a line.

use lexgen::{LineIndex, Span, Unit};

use crate::protocol::{Position, Range};

/// The positions of offsets in one text.
pub struct Positions<'s> {
    lines: LineIndex<'s>,
    has_byte_order_mark: bool,
}

impl<'s> Positions<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            lines: LineIndex::new(text),
            has_byte_order_mark: text.starts_with('\u{FEFF}'),
        }
    }

    pub fn at(&self, offset: usize) -> Position {
        let lexgen::Position { line, column } = self.lines.position(offset, Unit::Utf16);
        // `LineIndex` gives the mark no column, but a client that sends it also counts it.
        let is_after_mark = self.has_byte_order_mark && line == 1 && offset > 0;
        Position {
            line: line - 1,
            character: column - 1 + usize::from(is_after_mark),
        }
    }
}

/// The bytes between the ends of `range`, whichever comes first. They can always be sliced.
pub fn span(text: &str, range: Range) -> Span {
    let (start, end) = (offset(text, range.start), offset(text, range.end));
    start.min(end)..start.max(end)
}

/// A position past the end of its line, or of the text, means that end. One inside a surrogate pair
/// means the start of the pair.
fn offset(text: &str, position: Position) -> usize {
    let Some(start) = line_starts(text).nth(position.line) else {
        return text.len();
    };
    let mut units = 0;
    let length = text[start..].find(|character: char| {
        units += character.len_utf16();
        units > position.character || matches!(character, '\r' | '\n')
    });
    length.map_or(text.len(), |length| start + length)
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    (0..=bytes.len()).filter(move |&at| match bytes[..at].last() {
        None | Some(b'\n') => true,
        Some(b'\r') => bytes.get(at) != Some(&b'\n'),
        Some(_) => false,
    })
}
