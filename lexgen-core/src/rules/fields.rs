//! Checks that the matches of a rule can parse as its primitive fields.
//!
//! `FromStr` for each of those types reads a regular language, so this compares two automata. It leaves the
//! range of a number to the run time.

use regex_syntax::hir::{Hir, HirKind};

use super::language::RuleBuilder;
use super::model::ParsedField;
use super::pattern::{Tree, nodes};
use super::report::Report;
use super::subpattern::ParsedRule;
use crate::automata::Error;
use crate::collect::{Collect, PushAll};

pub(super) fn check(
    builder: &mut RuleBuilder,
    parsed: &ParsedRule,
    report: &mut Report,
) -> Result<(), Error> {
    let rule = builder.rule;
    for field @ ParsedField { ty, group } in &rule.parsed_fields {
        let (pattern, and, except) = match group {
            // Of such a token only the opener is known.
            None if rule.closer.is_some() => continue,
            None => (
                parsed.pattern.clone(),
                parsed.and.clone(),
                parsed.except.clone(),
            ),
            Some(index) => {
                let (name, includes) = (&rule.groups[*index].name, builder.thompson.includes);
                let hir = Hir::alternation(groups_named(name, &parsed.pattern.hir, includes));
                (Tree::of_generator(hir), Vec::new(), Vec::new())
            }
        };
        let mut text = ParsedRule {
            id: parsed.id,
            pattern,
            and,
            except,
            followed_by: None,
            not_followed_by: None,
            closer: None,
        };
        text.except.push(tree(syntax_of(ty)));
        let Some(word) = builder.language(&text)?.shortest() else {
            continue;
        };
        // `\d` has the digits of every script, and an error item is what those would be anyway.
        text.and.push(tree(r"[\x00-\x7F]*"));
        let in_ascii = builder.language(&text)?.shortest();
        text.and.pop();
        text.and.push_all(text.except.pop());
        if builder.language(&text)?.shortest().is_none() {
            report.never_parses(parsed.id, field, &in_ascii.unwrap_or(word));
        } else if let Some(word) = in_ascii {
            report.may_not_parse(parsed.id, field, &word);
        }
    }
    Ok(())
}

/// What `FromStr` takes for the primitive type `ty`.
fn syntax_of(ty: &str) -> &'static str {
    match ty.as_bytes()[0] {
        b'b' => "true|false",
        b'c' => "(?s:.)",
        b'f' => r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|(?i-u:inf|infinity|nan))",
        b'i' => "[+-]?[0-9]+",
        _ => r"\+?[0-9]+",
    }
}

fn tree(regex: &str) -> Tree {
    Tree::of_generator(regex_syntax::parse(regex).unwrap_or_else(|_| Hir::fail()))
}

/// What each group of this `name` holds, in `hir` and what that includes.
fn groups_named(name: &str, hir: &Hir, includes: &[Hir]) -> Vec<Hir> {
    let groups = nodes(hir, includes)
        .into_iter()
        .filter_map(|it| match it.kind() {
            HirKind::Capture(it) if it.name.as_deref() == Some(name) => Some((*it.sub).clone()),
            _ => None,
        });
    groups.collect_vec()
}
