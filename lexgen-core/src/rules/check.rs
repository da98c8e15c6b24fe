//! Checks each rule by itself: that it is never empty, keeps to UTF-8, and keeps lexing linear.
//!
//! Most rules can be judged from their trees, and go into the union automaton as trees. One that
//! needs more than Thompson's construction, or that may have a fault which only an automaton shows,
//! first gets a minimal DFA of its own.

use std::rc::Rc;

use regex_syntax::hir::{Hir, HirKind};

use super::context::Contexts;
use super::language::{Language, RuleBuilder};
use super::model::{Dialect, RuleId, RuleSet};
use super::pattern::{Tree, class_has};
use super::report::Report;
use super::subpattern::ParsedRule;
use super::{anchors, fields, linearity};
use crate::automata::bytewise::{Budget, Dfa, Thompson};
use crate::automata::{Error, Limit};
use crate::collect::PushAll;

/// A rule with no fault of its own.
pub(super) struct CheckedRule {
    pub id: RuleId,
    pub priority: usize,
    /// Decides between equal priorities, so that a lexer written for logos 0.13 has no new ties.
    pub old_priority: Option<usize>,
    /// Whether it spells out a leading byte-order mark, and so may take one.
    pub names_mark: bool,
    /// Whether it takes nearly any one character, as `.` does, and has its default priority.
    pub is_last_resort: bool,
    pub body: Body,
    /// The texts that may follow a match, up to the end of the input. The starts are by the
    /// `Side` of the match's last byte.
    pub context: Option<Rc<Dfa>>,
}

/// What a rule matches, its context aside.
pub(super) enum Body {
    Tree(Hir),
    Automaton(Language),
}

/// Returns `None` if the budget ran out.
pub(super) fn check_rules(
    set: &RuleSet,
    parsed: Vec<ParsedRule>,
    thompson: &mut Thompson,
    budget: &mut Budget,
    report: &mut Report,
) -> Option<Vec<CheckedRule>> {
    let mut contexts = Contexts::default();
    let mut checked = Vec::new();
    for parsed in parsed {
        let id = parsed.id;
        let builder = &mut RuleBuilder {
            set,
            rule: &set.rules[id.0 as usize],
            thompson,
            budget,
        };
        match check(builder, parsed, &mut contexts, report) {
            Ok(rule) => checked.push_all(rule),
            Err(error) => {
                report.rule_too_large(id, &error);
                if error.limit() == Some(Limit::Work) {
                    return None;
                }
            }
        }
    }
    Some(checked)
}

/// `None` if the rule has a fault, which has then been reported.
fn check(
    builder: &mut RuleBuilder,
    mut parsed: ParsedRule,
    contexts: &mut Contexts,
    report: &mut Report,
) -> Result<Option<CheckedRule>, Error> {
    let (id, summary) = (parsed.id, parsed.pattern.summary);
    let is_logos = builder.set.dialect == Dialect::Logos;
    let only_empty = parsed.pattern.hir.properties().maximum_len() == Some(0);
    if is_logos && summary.may_be_empty && !summary.lazy.any() && !only_empty {
        // Before 0.16, logos took `x*` for `x+`.
        parsed.except.push(Tree::empty());
    }
    let is_last_resort =
        builder.rule.priority.is_none() && takes_any_character(&parsed.pattern.hir);
    let text = !builder.set.byte_input;
    let context = contexts.of(&parsed, builder)?;
    fields::check(builder, &parsed, report)?;
    let cyclic_context = context.as_ref().filter(|context| context.is_unbounded);
    let suspect_utf8 = text && summary.may_be_invalid_utf8;
    let needs_automaton = builder.stops_early(&parsed)
        || summary.may_be_empty
        || suspect_utf8
        || cyclic_context.is_some()
        || parsed.and.len() + parsed.except.len() > 0;
    let language = if needs_automaton {
        let language = builder.language(&parsed)?;
        let errors = report.error_count();
        if language.matches_empty() {
            report.matches_empty(id);
        }
        if suspect_utf8 && let Some(word) = builder.invalid_utf8(&language)? {
            report.matches_invalid_utf8(id, &word);
        }
        if let Some(context) = cyclic_context
            && let Some(ending) = linearity::overlap(&language.0, &context.dfa, builder.budget)?
        {
            report.quadratic_context(id, &ending);
        }
        if report.error_count() > errors {
            return Ok(None);
        }
        Some(language)
    } else {
        None
    };
    if !is_logos {
        anchors::check(builder.rule, &parsed, builder.thompson.includes, report);
    }
    let body = language.map_or(Body::Tree(parsed.pattern.hir), Body::Automaton);
    if summary.lazy.idle {
        report.idle_lazy_repeat(id);
    }
    Ok(Some(CheckedRule {
        id,
        priority: builder.rule.priority.unwrap_or(summary.score),
        old_priority: is_logos.then(|| builder.rule.priority.unwrap_or(summary.old_score)),
        names_mark: summary.names_mark,
        is_last_resort,
        body,
        context: context.map(|context| context.dfa),
    }))
}

/// Whether `hir` is a class with nearly all of printable ASCII.
fn takes_any_character(hir: &Hir) -> bool {
    const NEARLY_ALL: usize = 85;
    let taken = (b'!'..=b'~').filter(|&byte| match hir.kind() {
        HirKind::Class(class) => class_has(class, byte),
        _ => false,
    });
    taken.count() >= NEARLY_ALL
}
