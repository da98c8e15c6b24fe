//! Checks UTF-8. Most of most input is ASCII, which this passes faster than `str::from_utf8` does.

/// `bytes` as text, if they are valid.
#[cfg(feature = "forbid_unsafe")]
pub(super) fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok()
}

/// `bytes` as text, if they are valid.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
pub(super) fn as_text(bytes: &[u8]) -> Option<&str> {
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

#[cfg(test)]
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
