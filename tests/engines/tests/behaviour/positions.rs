//! `LineIndex` against counting from the start of the input.

use lexgen::{LineIndex, Position, Unit};
use lexgen_oracle::Rng;

const UNITS: [Unit; 3] = [Unit::Bytes, Unit::Chars, Unit::Utf16];

/// The position of each offset, in each of [`UNITS`].
fn count_naively(input: &[u8]) -> Vec<[Position; 3]> {
    let body = input.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(input);
    let mut characters = Vec::new();
    for chunk in body.utf8_chunks() {
        characters.extend(chunk.valid().chars());
        characters.extend(chunk.invalid().iter().map(|_| '?'));
    }
    let place = |line, columns: [usize; 3]| columns.map(|column| Position { line, column });
    let (mut line, mut columns) = (1, [1; 3]);
    let mut positions = vec![place(line, columns); input.len() - body.len()];
    for (index, &character) in characters.iter().enumerate() {
        positions.extend(vec![place(line, columns); character.len_utf8()]);
        columns[0] += character.len_utf8();
        columns[1] += 1;
        columns[2] += character.len_utf16();
        if character == '\n' || (character == '\r' && characters.get(index + 1) != Some(&'\n')) {
            (line, columns) = (line + 1, [1; 3]);
        }
    }
    positions.push(place(line, columns));
    positions
}

#[test]
fn every_offset_has_the_position_that_counting_gives() {
    let valid = ["a", "\t", "é", "語", "🦀", "\u{FEFF}", "\u{2028}"].map(str::as_bytes);
    let invalid: [&[u8]; 4] = [b"\xFF", b"\x80", b"\xE8\xAA", b"\xF0\x9F\xA6"];
    let breaks = ["\n", "\r", "\r\n"].map(str::as_bytes);
    let mut rng = Rng::with_seed(5);
    for round in 0..120 {
        let line_len = [2, 20, 400][round % 3];
        let pieces = (0..rng.usize(..5 * round + 1)).map(|_| match rng.usize(..line_len) {
            0 => rng.choice(breaks),
            _ if round % 2 == 1 && rng.u8(..4) == 0 => rng.choice(invalid),
            _ => rng.choice(valid),
        });
        let input = pieces.flatten().collect::<Vec<_>>().concat();
        let index = LineIndex::new(&input[..]);
        for (offset, expected) in count_naively(&input).into_iter().enumerate() {
            let found = UNITS.map(|unit| index.position(offset, unit));
            assert_eq!(found, expected, "{offset} in {}", input.escape_ascii());
        }
    }
}

#[test]
fn a_span_has_two_positions() {
    let range = LineIndex::new("é\n🦀b").range(2..7, Unit::Utf16);
    assert_eq!(format!("{}-{}", range.start, range.end), "1:2-2:3");
}

#[test]
#[should_panic = "past the end"]
fn an_offset_past_the_end_panics() {
    let _ = LineIndex::new("a").position(2, Unit::Bytes);
}
