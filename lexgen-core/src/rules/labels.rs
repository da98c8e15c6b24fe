//! What messages at run time call tokens, modes and closers.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::model::{Closer, Pattern, Rule, RuleKind};
use super::pattern::class_has;
use super::subpattern::{ECHO, ParsedCloser};
use crate::automata::bytewise::included;
use crate::collect::{Collect, PushAll};
use crate::invisible::is_invisible;

/// The name of a variant or a mode that is given none: its first text in backticks if all its `rules` are exact,
/// and otherwise its `identifier` in words.
pub fn default_label<'a>(
    identifier: &str,
    mut rules: impl Iterator<Item = (RuleKind, &'a Pattern)>,
) -> String {
    match rules.next() {
        Some((RuleKind::Token, text)) if rules.all(|it| it.0 == RuleKind::Token) => {
            format!("`{}`", visible(text.as_bytes()))
        }
        _ => words(identifier),
    }
}

/// A text that closes a token of `rule`, with a line feed for any `\k<name>`. Of a regex it has the plain end.
pub(super) fn closer_text(rule: &Rule, closer: &ParsedCloser) -> String {
    /// Of a counted repeat.
    const MOST_COPIES: u32 = 16;
    let regex = match (&rule.closer, closer) {
        (_, ParsedCloser::Until(regex, _)) => regex,
        (Some(Closer::Nested { closer, .. }), _) => return visible(closer.as_bytes()),
        _ => return String::new(),
    };
    let (mut before_echo, mut text) = (None, Vec::new());
    let mut pending: Vec<&Hir> = vec![&regex.hir];
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend_from_slice(&literal.0),
            HirKind::Capture(it) if it.name.as_deref() == Some(ECHO) => {
                before_echo = Some(std::mem::take(&mut text));
            }
            HirKind::Capture(it) if included(it).is_none() => pending.push(&it.sub),
            HirKind::Concat(parts) => pending.push_all(parts.iter().rev()),
            HirKind::Alternation(choices) => pending.push(&choices[0]),
            HirKind::Repetition(it) if it.min <= 1 => {
                pending.push_all((it.min == 1).then_some(&*it.sub))
            }
            HirKind::Repetition(it) if it.min <= MOST_COPIES && it.sub.kind().subs().is_empty() => {
                pending.push_all((0..it.min).map(|_| &*it.sub));
            }
            HirKind::Class(class) => match typical(class) {
                Some(byte) => text.push(byte),
                None => text.clear(),
            },
            HirKind::Capture(_) | HirKind::Repetition(_) => text.clear(),
        }
    }
    before_echo.map_or(String::new(), |it| visible(&it) + "\n") + &visible(&text)
}

/// A member that can stand for `class`, if its ASCII is the cases of a letter, or white space.
fn typical(class: &Class) -> Option<u8> {
    let members = (0..128).filter(|&it| class_has(class, it)).collect_vec();
    let last = *members.last()?;
    let is_alike = |it: &u8| it.eq_ignore_ascii_case(&last) || *it <= b' ' && last <= b' ';
    let line_end = members
        .contains(&b'\n')
        .then_some(b'\n')
        .filter(|_| last != b' ');
    members
        .iter()
        .all(is_alike)
        .then(|| line_end.unwrap_or(last))
}

/// Escapes what would garble a one-line message, and leaves quotes and backslashes alone.
pub fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if is_invisible(c) {
                text.push_all(c.escape_debug());
            } else {
                text.push(c);
            }
        }
        text.push_all(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}

/// `HTTPHeaderName` and `HTTP_HEADER_NAME` both become `http header name`.
fn words(identifier: &str) -> String {
    let mut words = Vec::new();
    for part in identifier.split('_').filter(|part| !part.is_empty()) {
        let letters: Vec<char> = part.chars().collect_vec();
        let mut word = String::new();
        for (index, letter) in letters.iter().enumerate() {
            let before_lower = letters.get(index + 1).is_some_and(|c| c.is_lowercase());
            let starts_word = letter.is_uppercase()
                && index > 0
                && (before_lower || letters[index - 1].is_lowercase());
            if starts_word {
                words.push(std::mem::take(&mut word));
            }
            word.push_all(letter.to_lowercase());
        }
        words.push(word);
    }
    words.join(" ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn identifiers_become_words() {
        for (identifier, words) in [
            ("Ident", "ident"),
            ("StringLiteral", "string literal"),
            ("HTTPHeaderName", "http header name"),
            ("END_OF_LINE", "end of line"),
            ("Utf8Text", "utf8 text"),
            ("EOF", "eof"),
            ("GroßÄrger", "groß ärger"),
        ] {
            assert_eq!(super::words(identifier), words);
        }
    }
}
