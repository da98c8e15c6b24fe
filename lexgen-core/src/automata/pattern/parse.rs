//! Regex syntax, read by regex-syntax, with errors that say what to write instead.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::flags::Flags;
use super::reference::OPENING;
use crate::automata::limits::Budget;
use crate::automata::{Error, Limit};

/// The steps that a byte of a pattern costs. Its syntax tree and its `Hir` take some 200 bytes.
pub(crate) const BYTE_COST: usize = 64;

/// Parses `source`. Errors show `shown`, which must have the same layout.
pub(super) fn to_ast(
    source: &str,
    shown: &str,
    flags: Flags,
    in_closer: bool,
    budget: &mut Budget,
) -> Result<Ast, Error> {
    budget.spend(source.len().saturating_mul(BYTE_COST))?;
    // The parser inserts each group's name into a sorted list, which is quadratic.
    let names = source.matches("?<").count() + source.matches("?P<").count();
    budget.spend(names.saturating_mul(names) / 2)?;

    let limits = budget.limits;
    let mut parser = ast::parse::ParserBuilder::new()
        .nest_limit(u32::try_from(limits.nesting).unwrap_or(u32::MAX))
        .ignore_whitespace(flags.ignore_whitespace)
        .build();
    parser.parse(source).map_err(|error| {
        let span = bytes_of(error.span());
        if let Some((problem, span, help)) = flex_slip(error.kind(), shown, &span) {
            return Error::syntax(problem.to_owned(), shown, span, Some(help));
        }
        let help = match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => {
                return Error::exceeded(Limit::Nesting, limits.nesting);
            }
            ast::ErrorKind::UnsupportedLookAround if in_closer => Some(LOOK_IN_CLOSER),
            _ => help_for(error.kind(), &shown[..span.start], &shown[span.start..]),
        };
        let (problem, help) = match help {
            Some(BACK_REFERENCE) if in_closer => (
                "a backreference is not written so".to_owned(),
                Some(ECHO_SPELLING),
            ),
            Some(BACK_REFERENCE) => ("backreferences are not supported".to_owned(), help),
            _ => (error.kind().to_string(), help),
        };
        Error::syntax(problem, shown, span, help.map(str::to_owned))
    })
}

/// For an error at `span` of `text` that is flex's spelling: the problem, its place, and the help.
fn flex_slip(
    kind: &ast::ErrorKind,
    text: &str,
    span: &Range<usize>,
) -> Option<(&'static str, Range<usize>, String)> {
    use ast::ErrorKind::*;
    match kind {
        UnsupportedBackreference => {
            let digits = text[span.start + 1..].bytes().take(3);
            let end = span.start + 1 + digits.take_while(|it| (b'0'..=b'7').contains(it)).count();
            let digits = &text[span.start + 1..end];
            // One digit is the number of a group.
            let byte = u8::from_str_radix(digits, 8)
                .ok()
                .filter(|it| *it == 0 || digits.len() > 1)?;
            let mut help =
                format!("write `\\x{byte:02X}`, and any other such escape in hexadecimal too");
            if !byte.is_ascii() {
                help += r"; in `str` input, what is beyond ASCII is `[^\x00-\x7F]`";
                help += "; in `[u8]` input, begin the regex with `(?-u)` for this to be a byte";
            }
            Some(("octal escapes are not supported", span.start..end, help))
        }
        RepetitionMissing | RepetitionCountDecimalEmpty => {
            let start = text.get(..span.start + 1)?.rfind('{')?;
            let (name, _) = text[start + 1..].split_once('}')?;
            let is_name = name.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
                && name
                    .chars()
                    .all(|it| it.is_ascii_alphanumeric() || "_-".contains(it));
            let help = format!(
                "write `(?&{})` for the subpattern; for the braces themselves, `\\{{{name}\\}}`",
                name.replace('-', "_")
            );
            (is_name && span.start <= start + 1).then(|| {
                (
                    "a name in braces is not a repeat",
                    start..start + name.len() + 2,
                    help,
                )
            })
        }
        _ => None,
    }
}

const BACK_REFERENCE: &str = "no finite automaton can remember the text that it read: write one \
    alternative for each case, as in `'[^']*'|\"[^\"]*\"`, or match the opening alone and find \
    its end with `until = r\"...\\k<name>\"`, or in a callback";

const ECHO_SPELLING: &str =
    "name the group in the opener, as in `(?<tag>...)`, and write `\\k<tag>` here";

const LOOK_IN_CLOSER: &str = "a closer can have anchors, such as `(?mR:$)` and `(?-u:\\b)`; or let it take \
    the next character too, and give that back with `unbump`; or find the end in a callback, with `bump_with`";

/// Advice for an error between the texts `before` and `at`.
fn help_for(kind: &ast::ErrorKind, before: &str, at: &str) -> Option<&'static str> {
    use ast::ErrorKind::*;
    Some(match kind {
        UnsupportedLookAround if at.starts_with("(?=") => {
            "for `(?=...)` at the end of a rule, give the rule `followed_by = \"...\"`; \
             at its start, `and = \"...(?s:.*)\"`"
        }
        UnsupportedLookAround if at.starts_with("(?!") => {
            "for `(?!...)` at the end of a rule, give the rule `not_followed_by = \"...\"`; \
             at its start, `except = \"...(?s:.*)\"`"
        }
        UnsupportedLookAround => {
            "to look behind, begin the rule with an anchor such as `(?m:^)` or `(?-u:\\b)`, \
             or put it in a mode that the token before it enters"
        }
        UnsupportedBackreference => BACK_REFERENCE,
        EscapeUnrecognized if at.starts_with("\\k") || at.starts_with("\\g") => BACK_REFERENCE,
        EscapeUnrecognized if at.starts_with("\\Z") => "the end of the input is `\\z`",
        FlagUnrecognized if before.ends_with("(?") && at.starts_with("P=") => BACK_REFERENCE,
        FlagUnrecognized if before.ends_with("(?") && at.starts_with('&') => {
            "a subpattern is included as `(?&name)`, with a name of letters, digits and `_`"
        }
        GroupNameDuplicate { .. } => {
            "write one rule for each alternative, on the same variant; or put the group in a \
             subpattern, which can be included twice"
        }
        ClassEscapeInvalid if at.starts_with("\\<") => "write `<`, with no `\\`",
        ClassEscapeInvalid if at.starts_with("\\>") => "write `>`, with no `\\`",
        ClassRangeLiteral if at.starts_with(OPENING) => {
            "a subpattern cannot be an end of a range; to match `-` itself, write `\\-`"
        }
        GroupUnclosed
        | GroupUnopened
        | ClassUnclosed
        | RepetitionMissing
        | RepetitionCountUnclosed
        | RepetitionCountDecimalEmpty => "to match a special character itself, put `\\` before it",
        _ => return None,
    })
}

pub(super) fn bytes_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
