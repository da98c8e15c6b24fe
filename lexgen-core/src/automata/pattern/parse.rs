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

const BACK_REFERENCE: &str = "no finite automaton can remember the text that it read: write one \
    alternative for each case, as in `'[^']*'|\"[^\"]*\"`, or match the opening alone and find \
    its end with `until = r\"...\\k<name>\"`, or in a callback";

const ECHO_SPELLING: &str =
    "name the group in the opener, as in `(?<tag>...)`, and write `\\k<tag>` here";

const LOOK_IN_CLOSER: &str = "a closer can have anchors, such as `(?m:$)` and `(?-u:\\b)`; or let it take \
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
        UnsupportedBackreference if at.starts_with("\\0") => "write the byte zero as `\\x00`",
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
