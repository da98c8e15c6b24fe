//! Finds the name that was probably meant.

use std::fmt::Write;

use crate::collect::Collect;

/// The candidate that `word` is a plausible slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| -> Vec<char> { text.to_lowercase().chars().collect_vec() };
    let word = letters(word);
    let tolerance = word.len().max(3) / 3;
    let (mut nearest, mut to_beat) = (None, tolerance + 1);
    for candidate in candidates {
        let other = letters(candidate);
        if other.len().abs_diff(word.len()) < to_beat
            && let distance = edit_distance(&word, &other)
            && distance < to_beat
        {
            (nearest, to_beat) = (Some(candidate), distance);
        }
    }
    nearest
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut before_last = Vec::new();
    let mut last: Vec<usize> = (0..=b.len()).collect_vec();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (last[j] + usize::from(a[i] != b[j])).min(last[j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(before_last[j - 1] + 1);
            }
            row.push(best);
        }
        before_last = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}

/// "unknown `what` `word`", with the nearest of `known`, or else all of them.
pub(super) fn unknown(what: &str, word: &str, known: &[&str]) -> String {
    let mut message = format!("unknown {what} `{word}`; ");
    if let Some(meant) = nearest(word, known.iter().copied()) {
        return message + &format!("did you mean `{meant}`?");
    }
    message.push_str("expected ");
    for (index, name) in known.iter().enumerate() {
        let separator = match index {
            0 => "",
            _ if index + 1 == known.len() => " or ",
            _ => ", ",
        };
        let _ = write!(message, "{separator}`{name}`");
    }
    message
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_slips_and_nothing_else() {
        let known = ["pop", "push", "priority"];
        assert_eq!(nearest("priorty", known), Some("priority"));
        assert_eq!(nearest("psuh", known), Some("push"));
        assert_eq!(nearest("POP", known), Some("pop"));
        assert_eq!(nearest("weight", known), None);
        assert_eq!(
            unknown("argument", "x", &known),
            "unknown argument `x`; expected `pop`, `push` or `priority`"
        );
    }
}
