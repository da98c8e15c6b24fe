//! Builds what rules need after their match: closers, and the ways to find groups.

use std::collections::HashSet;

use regex_syntax::hir::Look;

use super::closer::CloserBuilder;
use super::diagnostic::Part;
use super::groups::{GroupNfa, SequelsBuilder};
use super::labels::closer_text;
use super::language::RuleBuilder;
use super::machine::{GroupData, Sequels};
use super::model::{Closer, Rule, RuleId, RuleKind, RuleSet, Taker, limits};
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
            (all.sequels.closer_texts).push((*id, closer_text(rule, closer)));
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
        if rule.groups.is_empty() && !(rule.offers_groups && set.may_have_groups(rule)) {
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
    match (&rule.closer, parsed) {
        (Some(Closer::Until(regex)), ParsedCloser::Until(tree, _)) => {
            let last = tree.hir.properties().look_set_suffix();
            if last.contains(Look::End) && !regex.contains(br"\z") {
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
            let escapes = |&special: &u8| closer.contains(&[b'\\', special]);
            if b"*+?.|^$()[]{}".iter().any(escapes) && !rule.pattern.contains(backslash) {
                report.exact_closer_is_escaped(id);
            }
        }
        _ => {}
    }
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
