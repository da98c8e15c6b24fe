//! Regex syntax, read by regex-syntax, with errors that say what to write instead.
//!
//! The two stages are apart so that a caller can change the tree between them.

use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, GroupKind};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use crate::automata::{Error, Limit, Limits};

/// The flags in force at some place in a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Flags {
    pub unicode: bool,
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
}

impl Flags {
    fn apply(&mut self, changes: &ast::Flags) {
        for (flag, value) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::CRLF, &mut self.crlf),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::IgnoreWhitespace, &mut self.ignore_whitespace),
        ] {
            *value = changes.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// Parses `source`. Errors show `shown`, which must have the same layout.
pub(crate) fn to_ast(
    source: &str,
    shown: &str,
    flags: Flags,
    limits: &Limits,
) -> Result<Ast, Error> {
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
            _ => help_for(error.kind(), &shown[..span.start], &shown[span.start..]),
        };
        let problem = match help {
            Some(BACK_REFERENCE) => "backreferences are not supported".to_owned(),
            _ => error.kind().to_string(),
        };
        Error::syntax(problem, shown, span, help.map(str::to_owned))
    })
}

const BACK_REFERENCE: &str = "no finite automaton can remember the text that it read: write one \
    alternative for each case, as in `'[^']*'|\"[^\"]*\"`, or match the opening alone and find \
    its end in a callback, with `remainder` and `bump`";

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
        GroupUnclosed
        | GroupUnopened
        | ClassUnclosed
        | RepetitionMissing
        | RepetitionCountUnclosed
        | RepetitionCountDecimalEmpty => "to match a special character itself, put `\\` before it",
        _ => return None,
    })
}

/// Translates a tree that was parsed from `shown`. The result may match invalid UTF-8.
pub(crate) fn to_hir(ast: &mut Ast, shown: &str, flags: Flags) -> Result<Hir, Error> {
    refuse_unicode_boundaries(ast, shown, flags)?;
    let mut translator = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(flags.ignore_case)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .swap_greed(flags.swap_greed)
        .build();
    translator.translate(shown, ast).map_err(|error| {
        Error::syntax(
            error.kind().to_string(),
            shown,
            bytes_of(error.span()),
            None,
        )
    })
}

fn refuse_unicode_boundaries(ast: &mut Ast, shown: &str, flags: Flags) -> Result<(), Error> {
    use AssertionKind::{EndLine, EndText, StartLine, StartText};
    let mut first = None;
    walk(ast, flags, &mut |node, flags| {
        if let Ast::Assertion(assertion) = node
            && flags.unicode
            && !matches!(assertion.kind, StartLine | EndLine | StartText | EndText)
        {
            first.get_or_insert(bytes_of(&assertion.span));
        }
    });
    let Some(span) = first else { return Ok(()) };
    let help = format!(
        "write `(?-u:{})` for a boundary of ASCII words; to end a rule where a Unicode word \
         ends, give it `not_followed_by = r\"\\w\"`",
        &shown[span.clone()]
    );
    let problem = "Unicode word boundaries are not supported".to_owned();
    Err(Error::syntax(problem, shown, span, Some(help)))
}

/// Visits each node, from left to right and before its children, with the flags in force there.
pub(crate) fn walk(ast: &mut Ast, mut flags: Flags, visit: &mut dyn FnMut(&mut Ast, Flags)) {
    enum Step<'a> {
        Enter(&'a mut Ast),
        LeaveGroup(Flags),
    }
    let mut steps = vec![Step::Enter(ast)];
    while let Some(step) = steps.pop() {
        let node = match step {
            Step::Enter(node) => node,
            Step::LeaveGroup(outer) => {
                flags = outer;
                continue;
            }
        };
        visit(node, flags);
        let children = match node {
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                continue;
            }
            Ast::Group(group) => {
                steps.push(Step::LeaveGroup(flags));
                if let GroupKind::NonCapturing(changes) = &group.kind {
                    flags.apply(changes);
                }
                std::slice::from_mut(&mut *group.ast)
            }
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            Ast::Alternation(alternation) => &mut alternation.asts[..],
            Ast::Concat(concat) => &mut concat.asts[..],
            _ => continue,
        };
        steps.extend(children.iter_mut().rev().map(Step::Enter));
    }
}

pub(crate) fn bytes_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
