//! Warns of anchors that hold in fewer places than their writer most likely thinks.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::diagnostic::Part;
use super::model::{Pattern, Rule, RuleKind};
use super::pattern::{class_has, nodes};
use super::report::Report;
use super::subpattern::{ECHO, ParsedCloser, ParsedRule};
use crate::automata::bytewise::included;

pub(super) fn check(rule: &Rule, parsed: &ParsedRule, includes: &[Hir], report: &mut Report) {
    let (id, own) = (parsed.id, &parsed.pattern.hir);
    let takes = |byte| may_take(own, byte, includes);
    let ends_input = |hir: &Hir, written: &Pattern| {
        hir.properties().look_set_suffix().contains(Look::End) && written.contains(b"$")
    };
    if rule.kind == RuleKind::Regex {
        // A shebang is meant for the start of the input, and a rule that reads over lines for its end.
        let is_meant = [&b"#!"[..], b"FEFF", b"feff", "\u{FEFF}".as_bytes(), br"\A"];
        let starts_input = own.properties().look_set_prefix().contains(Look::Start)
            && rule.pattern.contains(b"^")
            && !is_meant.iter().any(|it| rule.pattern.contains(it));
        let ends_input =
            ends_input(own, &rule.pattern) && !rule.pattern.contains(br"\z") && !takes(b'\n');
        if starts_input || ends_input {
            report.anchor_ignores_lines(id, Part::Pattern, [starts_input, ends_input]);
        }
        let looks = own.properties().look_set();
        for (look, sign) in [(Look::WordStartAscii, b'<'), (Look::WordEndAscii, b'>')] {
            if looks.contains(look) && rule.pattern.contains(&[b'\\', sign]) {
                report.escape_is_a_boundary(id, char::from(sign));
            }
        }
    }
    let context = parsed.followed_by.as_ref().map(|it| &it.hir);
    if let Some((hir, written)) = context.zip(rule.followed_by.as_ref())
        && ends_input(hir, written)
        && !written.contains(br"\z")
        && !may_take(hir, b'\n', includes)
    {
        report.anchor_ignores_lines(id, Part::FollowedBy, [false, true]);
    }

    let closer = match &parsed.closer {
        Some(ParsedCloser::Until(regex, _)) => Some(&regex.hir),
        _ => None,
    };
    let parts = [
        (Some(own), Part::Pattern),
        (context, Part::FollowedBy),
        (closer, Part::Closer),
    ];
    let has_line_end = |hir: &Hir| hir.properties().look_set().contains(Look::EndLF);
    let hirs = parts.iter().filter_map(|it| it.0);
    if hirs.clone().any(has_line_end) && hirs.clone().any(|it| may_take(it, b'\r', includes)) {
        let mut after_own = false;
        for (hir, part) in parts {
            let mut walk = LineEnds { is_deaf: false };
            let after_return = match part {
                Part::FollowedBy => after_own,
                // A closer is sought after any text.
                part => part == Part::Closer,
            };
            after_own |= hir.is_some_and(|it| walk.may_end_in_return(it, after_return, 0));
            if walk.is_deaf {
                report.line_end_ignores_return(id, part);
            }
        }
    }
}

/// Whether `byte`, which is ASCII, can be in a match of `hir`.
fn may_take(hir: &Hir, byte: u8, includes: &[Hir]) -> bool {
    nodes(hir, includes).into_iter().any(|it| match it.kind() {
        HirKind::Literal(literal) => literal.0.contains(&byte),
        HirKind::Class(class) => class_has(class, byte),
        _ => false,
    })
}

/// A search for a `(?m)$` before which there can be no `\r`.
struct LineEnds {
    is_deaf: bool,
}

impl LineEnds {
    /// Whether a match of `hir` can leave the lexer after a `\r`. It may start `after_return`.
    fn may_end_in_return(&mut self, hir: &Hir, after_return: bool, depth: usize) -> bool {
        /// Deeper than this, nothing is held against a pattern.
        const DEEPEST: usize = 32;
        let mut walk = |hir, after_return| self.may_end_in_return(hir, after_return, depth + 1);
        match hir.kind() {
            _ if depth > DEEPEST => true,
            HirKind::Look(Look::EndLF) => {
                self.is_deaf |= !after_return;
                after_return
            }
            HirKind::Look(Look::Start | Look::StartLF) => false,
            HirKind::Empty | HirKind::Look(_) => after_return,
            HirKind::Literal(literal) => literal.0.ends_with(b"\r"),
            HirKind::Class(class) => class_has(class, b'\r'),
            HirKind::Capture(it) if it.name.as_deref() == Some(ECHO) => false,
            HirKind::Capture(it) => included(it).is_some() || walk(&it.sub, after_return),
            HirKind::Repetition(it) => walk(&it.sub, after_return) | (it.min == 0 && after_return),
            HirKind::Concat(parts) => parts.iter().fold(after_return, |after, it| walk(it, after)),
            // Beside another way to end, as in `\r\n|$`, the line end may be provided for.
            HirKind::Alternation(choices) => choices.iter().fold(false, |any, it| {
                let is_anchor = matches!(it.kind(), HirKind::Look(_));
                any | (walk(it, after_return || is_anchor) && (after_return || !is_anchor))
            }),
        }
    }
}
