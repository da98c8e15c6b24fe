//! Where logos reads patterns differently from lexgen.

use std::collections::HashMap;

use regex_syntax::hir::Hir;

use super::model::{Pattern, RuleKind, RuleSet, limits};
use super::pattern::RegexText;
use crate::automata::pattern::{BYTE_COST, Flags, Translator};
use crate::collect::PushAll;

/// The rules' own patterns and the subpatterns, where they are byte strings.
pub(crate) fn byte_strings(set: &RuleSet) -> impl Iterator<Item = (&Pattern, RuleKind)> {
    let rules = set.rules.iter().map(|rule| (&rule.pattern, rule.kind));
    let subpatterns = set.subpatterns.iter();
    rules
        .chain(subpatterns.map(|it| (&it.pattern, RuleKind::Regex)))
        .filter(|(pattern, _)| matches!(pattern, Pattern::Bytes(_)))
}

/// Whether logos 0.16 refuses one of the byte strings for `str` input. It looks at each literal and
/// class by itself.
pub(crate) fn may_leave_utf8(set: &RuleSet) -> bool {
    let mut translator = Translator::new(limits(set));
    byte_strings(set).any(|(pattern, kind)| match kind {
        RuleKind::Token => str::from_utf8(bytes_of(pattern)).is_err(),
        RuleKind::Regex => {
            let regex = RegexText::new(pattern).text;
            let hir = translator.translate_with(&regex, Flags::default(), &mut |_| Hir::fail());
            hir.is_ok_and(|hir| !hir.properties().is_utf8())
        }
    })
}

/// logos replaces `(?&name)` as text, even inside a class. There the group that it puts around the
/// subpattern adds its own characters, and a switch from logos must not change the tokens.
pub(crate) fn splice_into_classes(set: &mut RuleSet) {
    let mut splicer = Splicer {
        groups: HashMap::new(),
        allowance: limits(set).work / BYTE_COST + 1,
    };
    for (index, subpattern) in set.subpatterns.iter_mut().enumerate() {
        splicer.splice(&mut subpattern.pattern, index);
        let source = RegexText::new(&subpattern.pattern).text;
        let group = match subpattern.pattern {
            Pattern::Text(_) => format!("(?u:{source})"),
            Pattern::Bytes(_) => format!("(?-u:{source})"),
        };
        let name = subpattern.name.clone().into_bytes();
        splicer.groups.entry(name).or_insert((index, group));
    }
    for rule in &mut set.rules {
        if rule.kind == RuleKind::Regex {
            splicer.splice(&mut rule.pattern, set.subpatterns.len());
        }
    }
}

struct Splicer {
    /// By name: a subpattern's index, and the text that replaces a reference to it.
    groups: HashMap<Vec<u8>, (usize, String)>,
    /// How many more bytes may be added. Once they are, the limit `work` refuses the patterns.
    allowance: usize,
}

impl Splicer {
    /// `pattern` sees the first `visible` subpatterns.
    fn splice(&mut self, pattern: &mut Pattern, visible: usize) {
        let (mut spliced, mut open_classes) = (Vec::new(), 0_usize);
        let mut pending = vec![(bytes_of(pattern), visible)];
        while let Some((text, visible)) = pending.pop() {
            let length = match text {
                [] => continue,
                [b'\\', _, ..] => 2,
                [b'[', rest @ ..] => {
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
                [b'(', b'?', b'&', rest @ ..] if open_classes > 0 && self.allowance > 0 => {
                    let end = rest.iter().position(|byte| b"()".contains(byte));
                    if let (name, [b')', after @ ..]) = rest.split_at(end.unwrap_or(0))
                        && let Some((index, group)) = self.groups.get(name)
                        && *index < visible
                    {
                        let growth = group.len().saturating_sub(text.len() - after.len());
                        self.allowance = self.allowance.saturating_sub(growth.max(1));
                        pending.push_all([(after, visible), (group.as_bytes(), *index)]);
                        continue;
                    }
                    1
                }
                _ => 1,
            };
            spliced.extend_from_slice(&text[..length]);
            pending.push((&text[length..], visible));
        }
        *pattern = match pattern {
            Pattern::Text(_) => Pattern::Text(String::from_utf8_lossy(&spliced).into_owned()),
            Pattern::Bytes(_) => Pattern::Bytes(spliced),
        };
    }
}

fn bytes_of(pattern: &Pattern) -> &[u8] {
    pattern.as_bytes()
}
