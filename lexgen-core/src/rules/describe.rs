//! How messages name rules and show inputs.

use std::collections::HashSet;

use super::diagnostic::Site;
use super::model::{Pattern, RuleId, RuleSet};
use super::pattern::RegexText;
use crate::automata::bytewise::behind_phrase;
use crate::automata::bytewise::{Side, quote};
use crate::collect::{Collect, PushAll};

/// A token with the surroundings that matter.
#[derive(Clone)]
pub(super) struct Example {
    /// [`Side::Nothing`] if the start of the input will do.
    pub behind: Side,
    pub token: Vec<u8>,
    /// All that follows the token; empty if the end of the input will do.
    pub rest: Vec<u8>,
}

/// The rule or subpattern at `site`.
pub(super) fn owner(set: &RuleSet, site: Site) -> String {
    match site {
        Site::Rule(rule, _) => name(set, rule),
        Site::Subpattern(at) => format!("subpattern `{}`", set.subpatterns[at].name),
        Site::Mode(_) | Site::Lexer => "the lexer".to_owned(),
    }
}

/// A rule's name with its pattern, since a variant can have several rules and a skip has no name.
pub(super) fn name(set: &RuleSet, id: RuleId) -> String {
    const SHOWN: usize = 40;
    let rule = &set.rules[id.0 as usize];
    let beginning = match &rule.pattern {
        Pattern::Text(text) => Pattern::Text(text.chars().take(SHOWN + 1).collect_as()),
        Pattern::Bytes(bytes) => Pattern::Bytes(bytes[..bytes.len().min(SHOWN + 1)].to_vec()),
    };
    let mut pattern = String::new();
    for (at, c) in RegexText::new(&beginning).text.chars().enumerate() {
        match c {
            _ if at == SHOWN => {
                pattern += "...";
                break;
            }
            _ if c.is_control() => pattern.push_all(c.escape_debug()),
            _ => pattern.push(c),
        }
    }
    match &rule.name {
        Some(name) => format!("`{name}` (`{pattern}`)"),
        None if rule.is_skip() => format!("the skip `{pattern}`"),
        None => format!("the reject `{pattern}`"),
    }
}

pub(super) fn short_name(set: &RuleSet, id: RuleId) -> String {
    match &set.rules[id.0 as usize].name {
        Some(name) => format!("`{name}`"),
        None => name(set, id),
    }
}

/// "`A`, `B` or `C`", with each rule once.
pub(super) fn any_of(set: &RuleSet, rules: &[RuleId]) -> String {
    const SHOWN: usize = 6;
    let mut seen = HashSet::new();
    let distinct = rules
        .iter()
        .filter(|&&rule| seen.insert(rule))
        .collect_vec();
    let mut names = distinct
        .iter()
        .take(SHOWN)
        .map(|&&rule| name(set, rule))
        .collect_vec();
    if distinct.len() > SHOWN {
        names.push(format!("{} more", distinct.len() - SHOWN));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

pub(super) fn show(example: &Example) -> String {
    let behind = behind_phrase(example.behind);
    match &example.rest[..] {
        [] => format!("{}{behind}", quoted(&example.token)),
        rest => format!(
            "{}{behind} when {} follows",
            quoted(&example.token),
            quoted(rest)
        ),
    }
}

/// `word` in quotes, without its end if it is too long to read.
pub(super) fn quoted(word: &[u8]) -> String {
    const SHOWN: usize = 200;
    let starts_character = |&at: &usize| !(0x80..0xC0).contains(&word[at]) || at > SHOWN + 3;
    match (SHOWN..word.len()).find(starts_character) {
        Some(cut) => format!(
            "{} and {} bytes more",
            quote(&word[..cut]),
            word.len() - cut
        ),
        None => quote(word),
    }
}
