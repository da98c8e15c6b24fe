//! An editor's text can hold half of a surrogate pair, which JSON can escape and a `String` cannot hold.

use std::fmt;

use lexgen::Span;
use serde::de::{Deserialize, Deserializer, Visitor};

/// Stands for a half. It is one UTF-16 unit too, so the editor and the server agree on every position.
const STAND_IN: char = '\u{FFFD}';

#[derive(Default)]
pub struct Text {
    string: String,
    /// The offset of each stand-in, in order, and the half that it stands for.
    halves: Vec<(usize, u16)>,
}

impl Text {
    /// A character, as the halves of its pair.
    pub fn halves_of(character: &str) -> Self {
        let mut text = Self::default();
        character.encode_utf16().for_each(|it| text.push_half(it));
        text
    }

    fn push_half(&mut self, half: u16) {
        self.halves.push((self.string.len(), half));
        self.string.push(STAND_IN);
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub fn replace(&mut self, replaced: Span, with: &Self) {
        self.halves.retain(|(at, _)| !replaced.contains(at));
        let index = self.halves.partition_point(|it| it.0 < replaced.start);
        for (at, _) in &mut self.halves[index..] {
            *at = *at - replaced.len() + with.string.len();
        }
        let new = with.halves.iter().map(|it| (replaced.start + it.0, it.1));
        self.halves.splice(index..index, new);
        self.string.replace_range(replaced, &with.string);
    }

    /// The first two halves that stand together as a pair, and the character that they make.
    pub fn reunited(&self) -> Option<(Span, Self)> {
        self.halves.windows(2).find_map(|two| {
            let ((start, high), (middle, low)) = (two[0], two[1]);
            let string = String::from_utf16(&[high, low]).ok()?;
            let (width, halves) = (STAND_IN.len_utf8(), Vec::new());
            (middle == start + width).then_some((start..middle + width, Self { string, halves }))
        })
    }
}

/// Asked for bytes, serde_json gives UTF-8 in which a half is encoded as if it were a character.
impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_bytes(Self::default())
    }
}

impl Visitor<'_> for Text {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_bytes<E>(mut self, mut bytes: &[u8]) -> Result<Self, E> {
        while let Some(chunk) = bytes.utf8_chunks().next() {
            self.string += chunk.valid();
            let [_, second, third, rest @ ..] = &bytes[chunk.valid().len()..] else {
                break;
            };
            self.push_half(0xD000 | u16::from(second & 0x3F) << 6 | u16::from(third & 0x3F));
            bytes = rest;
        }
        Ok(self)
    }
}
