//! Builds what rules need after their match: closers, and the ways to find groups.

use std::collections::HashSet;

use regex_syntax::hir::Look;

use super::closer::CloserBuilder;
use super::diagnostic::Part;
use super::groups::{GroupNfa, SequelsBuilder};
use super::language::RuleBuilder;
use super::machine::{GroupData, Sequels};
use super::model::{Closer, Pattern, Rule, RuleId, RuleKind, RuleSet, Taker, limits};
use super::pattern::RegexText;
use super::report::{Report, SequelFault};
use super::subpattern::{ParsedCloser, ParsedRule};
use crate::automata::bytewise::{Budget, Thompson};
use crate::collect::{Collect, PushAll};

pub(super) fn build(
    set: &RuleSet,
    parsed: &[ParsedRule],
    thompson: &mut Thompson,
    report: &mut Report,
) -> Sequels {
    let budget = &mut Budget::new(limits(set));
    let subpatterns_have_groups = set.subpatterns.iter().any(|it| may_name_group(&it.pattern));
    let mut all = SequelsBuilder {
        sequels: Sequels::default(),
        for_taggers: Budget::new(limits(set)),
    };
    let (mut present, mut absent) = (HashSet::new(), Vec::new());
    for ParsedRule {
        id,
        pattern,
        closer,
        ..
    } in parsed
    {
        let rule = &set.rules[id.0 as usize];
        if budget.is_exhausted() {
            return all.sequels;
        }
        let builder = &mut RuleBuilder {
            set,
            rule,
            thompson,
            budget,
        };
        if let Some(closer) = closer {
            check_spelling(*id, rule, closer, report);
            let (id, rule) = (*id, &mut *builder);
            match (CloserBuilder {
                id,
                rule,
                all: &mut all,
            })
            .build(pattern, closer)
            {
                Ok(closer) => all.sequels.closers.push((id, closer)),
                Err(fault) => report.bad_sequel(id, fault),
            }
        }
        let may_have_groups = rule.kind == RuleKind::Regex
            && (subpatterns_have_groups || may_name_group(&rule.pattern));
        if rule.groups.is_empty() && !(rule.offers_groups && may_have_groups) {
            continue;
        }
        let nfa = GroupNfa::new(pattern, builder).map_err(SequelFault::from);
        let data = nfa.and_then(|nfa| {
            for (index, used) in rule.groups.iter().enumerate() {
                match (nfa.bounds.contains_key(&used.name), used.taker) {
                    (true, _) => _ = present.insert((&rule.name, &used.name)),
                    (false, Taker::OptionalField) => absent.push((*id, index, nfa.names.clone())),
                    (false, _) => {
                        report.bad_sequel(*id, unknown_group(set, *id, index, nfa.names.clone()))
                    }
                }
            }
            let splits_characters = !set.byte_input && pattern.summary.may_be_invalid_utf8;
            plan(*id, &nfa, splits_characters, builder, &mut all, report)
        });
        match data {
            Ok(data) => all.sequels.groups.push_all(data.map(|it| (*id, it))),
            Err(fault) => report.bad_sequel(*id, fault),
        }
    }
    // A rule that did not parse may be the one that has the group.
    for (id, index, names) in absent
        .into_iter()
        .filter(|_| parsed.len() == set.rules.len())
    {
        let rule = &set.rules[id.0 as usize];
        if present.insert((&rule.name, &rule.groups[index].name)) {
            report.bad_sequel(id, unknown_group(set, id, index, names));
        }
    }
    all.sequels
}

/// Warns of a regex that was written as exact text, and of the reverse.
fn check_spelling(id: RuleId, rule: &Rule, parsed: &ParsedCloser, report: &mut Report) {
    let has = |pattern: &Pattern, part: &[u8]| {
        let bytes = pattern.as_bytes();
        bytes.windows(part.len()).any(|it| it == part)
    };
    match (&rule.closer, parsed) {
        (Some(Closer::Until(regex)), ParsedCloser::Until(tree, _)) => {
            let last = tree.hir.properties().look_set_suffix();
            if last.contains(Look::End) && !has(regex, br"\z") {
                report.closes_only_at_the_end(id);
            }
        }
        // Where the opener has a backslash too, as TeX's `\(` has, it is meant.
        (Some(Closer::Nested { closer, .. }), _) => {
            let backslash: &[u8] = if rule.kind == RuleKind::Token {
                br"\"
            } else {
                br"\\"
            };
            let escapes = |&special: &u8| has(closer, &[b'\\', special]);
            if b"*+?.|^$()[]{}".iter().any(escapes) && !has(&rule.pattern, backslash) {
                report.exact_closer_is_escaped(id);
            }
        }
        _ => {}
    }
}

/// This spares most rules an automaton of their own.
fn may_name_group(pattern: &Pattern) -> bool {
    let text = RegexText::new(pattern).text;
    text.contains("?<") || text.contains("?P<")
}

fn unknown_group(set: &RuleSet, id: RuleId, index: usize, names: Vec<String>) -> SequelFault {
    let name = set.rules[id.0 as usize].groups[index].name.clone();
    SequelFault::UnknownGroup(Part::Group(index), name, names)
}

/// How to find the groups that the rule uses or offers, if there are any.
fn plan(
    id: RuleId,
    nfa: &GroupNfa,
    splits_characters: bool,
    RuleBuilder { rule, budget, .. }: &mut RuleBuilder,
    all: &mut SequelsBuilder,
    report: &mut Report,
) -> Result<Option<GroupData>, SequelFault> {
    for (index, used) in rule.groups.iter().enumerate() {
        let is_required = used.taker == Taker::Field && nfa.bounds.contains_key(&used.name);
        if is_required && nfa.is_optional(&used.name, budget)? {
            report.bad_sequel(id, SequelFault::OptionalGroup(index));
        }
    }
    let mut names = rule.groups.iter().map(|it| it.name.clone()).collect_vec();
    if rule.offers_groups {
        let others = nfa.names.iter().filter(|name| !names.contains(name));
        names.append(&mut others.cloned().collect_vec());
    }
    if names.is_empty() {
        return Ok(None);
    }
    if splits_characters && !nfa.names.is_empty() {
        return Err(SequelFault::SplitsCharacters(Part::Pattern));
    }
    Ok(Some(nfa.plan(id, names, all, budget)?))
}
