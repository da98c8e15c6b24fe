//! Lines and columns in input that is seen once, a piece at a time.
//!
//! They are those of the run time's `LineIndex`, which needs the whole input.

use lexgen::Position;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Where the text that has been passed ends.
pub struct LineCounter {
    position: Position,
    offset: u64,
    /// Whether the last byte was CR, which ends its line unless LF follows.
    after_return: bool,
}

impl LineCounter {
    pub fn new() -> Self {
        Self {
            position: Position { line: 1, column: 1 },
            offset: 0,
            after_return: false,
        }
    }

    /// The position of `buffer[index]`. The buffer begins at the offset `base`, and holds all that
    /// has not yet been passed. The place may not be before the last one asked for.
    pub fn advance_to(&mut self, buffer: &[u8], base: u64, index: usize) -> Position {
        let mut text = &buffer[(self.offset - base) as usize..index];
        if self.offset == 0 {
            text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        }
        self.offset = base + index as u64;
        self.pass(text);
        if self.after_return && buffer.get(index) != Some(&b'\n') {
            let line = self.position.line + 1;
            return Position { line, column: 1 };
        }
        self.position
    }

    fn pass(&mut self, mut text: &[u8]) {
        let (Some(&first), Some(&last)) = (text.first(), text.last()) else {
            return;
        };
        let ends_line = |byte: u8, next: u8| (byte == b'\n') | ((byte == b'\r') & (next != b'\n'));
        let mut lines = usize::from(self.after_return && first != b'\n');
        // Sums that fit in a byte are vectorised.
        for (bytes, nexts) in text.chunks(255).zip(text[1..].chunks(255)) {
            let ends = bytes
                .iter()
                .zip(nexts)
                .map(|(&a, &b)| u8::from(ends_line(a, b)));
            lines += usize::from(ends.sum::<u8>());
        }
        lines += usize::from(last == b'\n');
        self.after_return = last == b'\r';
        if lines > 0 {
            self.position.line += lines;
            self.position.column = 1;
            let decided = &text[..text.len() - usize::from(self.after_return)];
            if let Some(end) = decided.iter().rposition(|byte| b"\r\n".contains(byte)) {
                text = &text[end + 1..];
            }
        }
        let chars = text
            .utf8_chunks()
            .map(|it| it.valid().chars().count() + it.invalid().len());
        self.position.column += chars.sum::<usize>();
    }
}

#[cfg(test)]
mod tests {
    use lexgen::{LineIndex, Unit};

    use super::LineCounter;

    #[test]
    fn agrees_with_the_line_index_however_far_each_step_goes() {
        let pieces = ["\r", "\n", "\r\n", "a", "é", "🦀", "\u{feff}"];
        let random = &mut fastrand::Rng::with_seed(1);
        for round in 0..400 {
            let text: String = (0..round).filter_map(|_| random.choice(pieces)).collect();
            let (index, mut counter) = (LineIndex::new(text.as_str()), LineCounter::new());
            let rarity = [1, 3, 300][round % 3];
            for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
                if at == text.len() || random.usize(..rarity) == 0 {
                    let found = counter.advance_to(text.as_bytes(), 0, at);
                    assert_eq!(found, index.position(at, Unit::Chars), "{at} in {text:?}");
                }
            }
        }
    }
}
