//! Converts between byte offsets and the protocol's positions.
//!
//! lexgen's `LineIndex` would have to read the whole text again after each edit.

use lexgen::Span;

use crate::protocol::{Position, Range};

/// Where each line of a text starts. LF, CRLF and CR each end one.
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn new(text: &str) -> Self {
        Self(line_starts(text, 0..text.len() + 1).collect())
    }

    /// Follows an edit, which is given as to `TokenList::edit`.
    pub fn edit(&mut self, text: &str, replaced: &Span, inserted: usize) {
        // Whether a line starts at an offset depends on the bytes on both sides of it.
        let first = self.0.partition_point(|&start| start < replaced.start);
        let after = self.0.partition_point(|&start| start <= replaced.end);
        for start in &mut self.0[after..] {
            *start = *start - replaced.len() + inserted;
        }
        let new = line_starts(text, replaced.start..replaced.start + inserted + 1);
        self.0.splice(first..after, new);
    }

    /// The bytes between the ends of `range`, whichever comes first. They can always be sliced.
    pub fn span(&self, text: &str, range: Range) -> Span {
        let (start, end) = (self.offset(text, range.start), self.offset(text, range.end));
        start.min(end)..start.max(end)
    }

    /// The bytes of the character whose two UTF-16 units `position` lies between, if there is one.
    pub fn pair_around(&self, text: &str, mut position: Position) -> Option<Span> {
        let start = self.offset(text, position);
        let character = text[start..].chars().next()?;
        position.character = position.character.checked_sub(1)?;
        let is_inside = character.len_utf16() == 2 && self.offset(text, position) == start;
        is_inside.then(|| start..start + character.len_utf8())
    }

    /// A position past the end of its line, or of the text, means that end. One inside a surrogate
    /// pair means the start of the pair.
    fn offset(&self, text: &str, position: Position) -> usize {
        let Some(&start) = self.0.get(position.line) else {
            return text.len();
        };
        let mut units = 0;
        let length = text[start..].find(|character: char| {
            units += character.len_utf16();
            units > position.character || matches!(character, '\r' | '\n')
        });
        length.map_or(text.len(), |length| start + length)
    }

    /// A function that gives the positions of offsets which never fall. Each is counted on from the
    /// last, so that a long line is read once.
    pub fn positions<'a>(&'a self, text: &'a str) -> impl FnMut(usize) -> Position + 'a {
        let (mut counted, mut character) = (0, 0);
        move |offset| {
            let line = self.0.partition_point(|&start| start <= offset) - 1;
            if counted < self.0[line] {
                (counted, character) = (self.0[line], 0);
            }
            character += text[counted..offset].encode_utf16().count();
            counted = offset;
            Position { line, character }
        }
    }
}

/// Those of `offsets` at which a line starts.
fn line_starts(text: &str, offsets: Span) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    offsets.filter(move |&at| match bytes[..at].last() {
        None | Some(b'\n') => true,
        Some(b'\r') => bytes.get(at) != Some(&b'\n'),
        Some(_) => false,
    })
}
