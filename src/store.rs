//! Growable storage for a stream's input.
//!
//! Text is checked once, as it arrives, and kept in a `String`, so that no slice of it needs
//! checking again. An invalid sequence is kept as a character of its length, so that offsets stay true.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use lexgen_scan::utf8::is_continuation;

/// Growable storage for input of the type `S`.
pub trait Store<S: ?Sized>: Default + Send + Sync + Unpin {
    fn text(&self) -> &S;
    /// Appends `chunk`, which may be the `last`, and reports the indices of what is `invalid`. One of the
    /// `placeholders` stands for each such sequence.
    fn append(
        &mut self,
        chunk: &[u8],
        last: bool,
        placeholders: [char; 3],
        invalid: &mut dyn FnMut(Range<usize>),
    );
    fn drop_front(&mut self, len: usize);
}

impl Store<[u8]> for Vec<u8> {
    #[inline]
    fn text(&self) -> &[u8] {
        self
    }

    fn append(&mut self, chunk: &[u8], _: bool, _: [char; 3], _: &mut dyn FnMut(Range<usize>)) {
        self.extend_from_slice(chunk);
    }

    fn drop_front(&mut self, len: usize) {
        self.drain(..len);
    }
}

/// Text, and the start of a character whose end has yet to arrive.
#[derive(Default)]
pub struct Decoded {
    text: String,
    unfinished: Vec<u8>,
}

impl Store<str> for Decoded {
    #[inline]
    fn text(&self) -> &str {
        &self.text
    }

    fn append(
        &mut self,
        mut chunk: &[u8],
        last: bool,
        placeholders: [char; 3],
        invalid: &mut dyn FnMut(Range<usize>),
    ) {
        while !self.unfinished.is_empty() {
            match chunk.split_first() {
                None if !last => return,
                Some((&byte, rest)) if is_continuation(byte) => {
                    self.unfinished.push(byte);
                    chunk = rest;
                    if is_unfinished(&self.unfinished) {
                        continue;
                    }
                }
                _ => {}
            }
            decode(&self.unfinished, &mut self.text, placeholders, invalid);
            self.unfinished.clear();
        }
        let lead = (chunk.len().saturating_sub(3)..chunk.len())
            .rfind(|&at| !is_continuation(chunk[at]))
            .filter(|&at| !last && is_unfinished(&chunk[at..]));
        let (whole, unfinished) = chunk.split_at(lead.unwrap_or(chunk.len()));
        decode(whole, &mut self.text, placeholders, invalid);
        self.unfinished.extend_from_slice(unfinished);
    }

    fn drop_front(&mut self, len: usize) {
        self.text.drain(..len);
    }
}

/// Whether more bytes could make `bytes` one character.
fn is_unfinished(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none())
}

fn decode(
    bytes: &[u8],
    text: &mut String,
    placeholders: [char; 3],
    invalid: &mut dyn FnMut(Range<usize>),
) {
    // This is many times faster than `utf8_chunks`.
    #[cfg(feature = "forbid_unsafe")]
    let as_text = |bytes| str::from_utf8(bytes).ok();
    if let Some(valid) = as_text(bytes) {
        return text.push_str(valid);
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if let len @ 1.. = chunk.invalid().len() {
            invalid(text.len()..text.len() + len);
            text.push(placeholders[len - 1]);
        }
    }
}

/// `bytes` as text, if they are valid. Most of most input is ASCII, which this passes faster than
/// `str::from_utf8` does.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
fn as_text(bytes: &[u8]) -> Option<&str> {
    const PIECE: usize = 256;
    let mut checked = 0;
    for (index, piece) in bytes.as_chunks::<PIECE>().0.iter().enumerate() {
        if piece.iter().fold(0, |bits, byte| bits | byte).is_ascii() {
            if checked < index * PIECE {
                str::from_utf8(&bytes[checked..index * PIECE]).ok()?;
            }
            checked = (index + 1) * PIECE;
        }
    }
    str::from_utf8(&bytes[checked..]).ok()?;
    // SAFETY: `bytes` are a row of parts, each of which is ASCII or has passed `from_utf8`.
    Some(unsafe { str::from_utf8_unchecked(bytes) })
}

#[cfg(all(test, not(feature = "forbid_unsafe")))]
mod tests {
    #[test]
    fn agrees_with_the_standard_library_wherever_a_sequence_falls() {
        let sequences: [&[u8]; 5] = [
            "🦀".as_bytes(),
            b"\xF0\x9F\xA6",
            b"\x80",
            b"\xC3",
            b"\xED\xA0\x80",
        ];
        for sequence in sequences {
            for at in 0..=800 - sequence.len() {
                let mut bytes = [b'a'; 800];
                bytes[at..][..sequence.len()].copy_from_slice(sequence);
                assert_eq!(super::as_text(&bytes), str::from_utf8(&bytes).ok());
            }
        }
    }
}
