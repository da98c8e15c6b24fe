//! Where logos reads patterns differently from lexgen.

use regex_syntax::ParserBuilder;

use super::pattern::RegexText;
use super::{Pattern, RuleKind, RuleSet, Subpattern};

/// Subpatterns that double at each level stop growing here.
const LONGEST_SPLICED: usize = 1 << 16;

/// The rules' own patterns and the subpatterns, where they are byte strings.
pub(crate) fn byte_strings(set: &RuleSet) -> impl Iterator<Item = (&Pattern, RuleKind)> {
    let rules = set.rules.iter().map(|rule| (&rule.pattern, rule.kind));
    let subpatterns = set.subpatterns.iter();
    rules
        .chain(subpatterns.map(|it| (&it.pattern, RuleKind::Regex)))
        .filter(|(pattern, _)| matches!(pattern, Pattern::Bytes(_)))
}

/// Whether logos 0.16 refuses the byte string `pattern` for `str` input. It looks at each literal
/// and class by itself.
pub(crate) fn may_leave_utf8(pattern: &Pattern, kind: RuleKind) -> bool {
    if kind == RuleKind::Token {
        return str::from_utf8(bytes_of(pattern)).is_err();
    }
    let regex = RegexText::new(pattern).text.replace("(?&", "(?:");
    let mut parser = ParserBuilder::new().unicode(false).utf8(false).build();
    (parser.parse(&regex)).is_ok_and(|hir| !hir.properties().is_utf8())
}

/// logos replaces `(?&name)` as text, even inside a class, where lexgen reads plain characters.
pub(crate) fn splice_into_classes(set: &mut RuleSet) {
    for index in 0..set.subpatterns.len() {
        let (earlier, rest) = set.subpatterns.split_at_mut(index);
        splice(&mut rest[0].pattern, earlier);
    }
    for rule in &mut set.rules {
        if rule.kind == RuleKind::Regex {
            splice(&mut rule.pattern, &set.subpatterns);
        }
    }
}

fn splice(pattern: &mut Pattern, subpatterns: &[Subpattern]) {
    let mut text = bytes_of(pattern).to_vec();
    let (mut at, mut open_classes) = (0, 0_usize);
    // A subpattern that names itself would otherwise be spliced for ever.
    while at < text.len() && text.len() < LONGEST_SPLICED {
        at += match text[at..] {
            [b'\\', ..] => 2,
            [b'[', ref rest @ ..] => {
                open_classes += 1;
                // A `]` that comes first in a class is a member of it.
                match rest {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            [b']', ..] => {
                open_classes = open_classes.saturating_sub(1);
                1
            }
            [b'(', b'?', b'&', ref rest @ ..] if open_classes > 0 => {
                let name = rest.split(|&byte| byte == b')').next().unwrap_or_default();
                if name.len() < rest.len()
                    && let Some(named) = subpatterns.iter().find(|it| it.name.as_bytes() == name)
                {
                    let opening: &[u8] = match named.pattern {
                        Pattern::Text(_) => b"(?u:",
                        Pattern::Bytes(_) => b"(?-u:",
                    };
                    let replaced = at..at + "(?&".len() + name.len();
                    let source = RegexText::new(&named.pattern).text;
                    text.splice(replaced, [opening, source.as_bytes()].concat());
                }
                1
            }
            _ => 1,
        };
    }
    *pattern = match pattern {
        Pattern::Text(_) => Pattern::Text(String::from_utf8_lossy(&text).into_owned()),
        Pattern::Bytes(_) => Pattern::Bytes(text),
    };
}

fn bytes_of(pattern: &Pattern) -> &[u8] {
    match pattern {
        Pattern::Text(text) => text.as_bytes(),
        Pattern::Bytes(bytes) => bytes,
    }
}
