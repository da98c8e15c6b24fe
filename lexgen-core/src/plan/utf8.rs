//! Uses the fact that `str` input is valid UTF-8.
//!
//! `[^"]` needs seven states to check the shape of each character, and valid input cannot fail
//! that check. So where every non-ASCII character leads from a state to one target, each lead byte
//! moves straight there, and the target loops on continuation bytes, which it could not otherwise
//! see. Strings and comments become single states that loop on nearly every byte.

use std::ops::RangeInclusive;

use lexgen_abi::code;

use super::rows::{DEAD, Row, Rows};
use crate::collect::Collect;

/// Each kind of lead byte, the second bytes that may follow it, and how many bytes follow those.
const SHAPES: [(RangeInclusive<u8>, RangeInclusive<u8>, usize); 8] = [
    (0xC2..=0xDF, 0x80..=0xBF, 0),
    (0xE0..=0xE0, 0xA0..=0xBF, 1),
    (0xE1..=0xEC, 0x80..=0xBF, 1),
    (0xED..=0xED, 0x80..=0x9F, 1),
    (0xEE..=0xEF, 0x80..=0xBF, 1),
    (0xF0..=0xF0, 0x90..=0xBF, 2),
    (0xF1..=0xF3, 0x80..=0xBF, 2),
    (0xF4..=0xF4, 0x80..=0x8F, 2),
];

pub(super) fn fold_characters(rows: &mut Rows) {
    let continuations = rows.classes_of(0x80..=0xBF);
    let leads = rows.classes_of(0xC2..=0xF4);
    let shapes =
        SHAPES.map(|(lead, second, rest)| (rows.classes_of(lead), rows.classes_of(second), rest));
    let (states, _) = rows.breadth_first(rows.starts.as_flattened());
    let folds: Vec<(Row, Row)> = states
        .into_iter()
        .filter_map(|state| {
            let mut targets = shapes.iter().map(|(lead, second, rest)| {
                let mut row = only_target(rows, only_target(rows, state, lead)?, second)?;
                for _ in 0..*rest {
                    row = only_target(rows, row, &continuations)?;
                }
                Some(row)
            });
            let target = targets.next()??;
            // A look-ahead automaton would be run in the middle of the character.
            let foldable = rows.info[target as usize].lookahead == DEAD
                && targets.all(|other| other == Some(target));
            foldable.then_some((state, target))
        })
        .collect_vec();
    for (state, target) in folds {
        for &class in &leads {
            rows.moves[state as usize * rows.class_count + class] = target;
        }
        for &class in &continuations {
            rows.moves[target as usize * rows.class_count + class] = target;
        }
        rows.info[target as usize].absorbs_continuations = true;
    }
}

/// For each length of an invalid sequence, the character of that length which the rules treat most like
/// U+FFFD: for nearly all lexers, exactly like it.
///
/// A stream keeps it in place of the sequence. Offsets then stay true, and a string or a comment that
/// holds one ends where it would with U+FFFD there.
pub(super) fn placeholders(rows: &Rows) -> [char; 3] {
    let (tokens, _) = rows.breadth_first(rows.starts.as_flattened());
    let lookaheads = rows.lookaheads.clone().map(|row| row as Row);
    let after = |row: Row, character: &str| {
        // A look-ahead automaton may come to its verdict before the end of the character.
        let step = |row, byte| match row as usize >= rows.lookaheads.end {
            true => row,
            false => rows.step(row, byte),
        };
        character.bytes().fold(row, step)
    };
    let wanted = tokens.into_iter().chain(lookaheads).map(|row| {
        // The byte is most often a Latin-1 letter, which a string or a comment of `\w` would take.
        let letter = after(row, "é");
        let is_inside = ["é", "ß", "Ñ", "ø"].map(|it| [row, letter].map(|row| after(row, it)))
            == [[letter; 2]; 4]
            && (!rows.may_accept(letter) || rows.info[letter as usize].code == code::SKIP);
        match after(row, "\u{FFFD}") {
            DEAD if is_inside => (row, letter),
            target => (row, target),
        }
    });
    // The run time does not scan from an invalid byte where U+FFFD starts no token.
    let starts = rows.starts.as_flattened();
    let wanted = wanted.filter(|(row, target)| *target != DEAD || !starts.contains(row));
    let wanted = wanted.collect_vec();
    let closest = |candidates: &mut dyn Iterator<Item = char>| {
        let mut best = (usize::MAX, char::REPLACEMENT_CHARACTER);
        for candidate in candidates {
            let (text, mut cost) = (candidate.to_string(), 0);
            for &(row, target) in &wanted {
                // To cut a token short is worse than to read on in one.
                if after(row, &text) != target {
                    cost += if target == DEAD { 1 } else { wanted.len() };
                }
                if cost >= best.0 {
                    break;
                }
            }
            if cost < best.0 {
                best = (cost, candidate);
            }
        }
        best.1
    };
    [
        closest(&mut ['\x1A'].into_iter().chain(('\0'..='\x7F').rev())),
        // A symbol, a control character and a letter.
        closest(&mut "¤\u{80}é".chars()),
        closest(&mut "\u{FFFD}ẞ".chars()),
    ]
}

/// The live row that all of `classes` move to, if there is just one.
fn only_target(rows: &Rows, row: Row, classes: &[usize]) -> Option<Row> {
    let moves = rows.moves(row);
    let target = moves[classes[0]];
    (target != DEAD && classes.iter().all(|&class| moves[class] == target)).then_some(target)
}
