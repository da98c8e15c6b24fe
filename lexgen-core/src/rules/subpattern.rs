//! Parses the rules' patterns, with the subpatterns that they include.
//!
//! regex-syntax does not know `(?&name)`. So each is masked as a plain group of the same length,
//! which keeps every offset true, and that group's node then becomes a reference to an *include*:
//! the subpattern, parsed with the flags in force at that node. Includes are shared and not copied,
//! so subpatterns that double at each level cost nothing until the NFA's limit stops them.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::ast::{Ast, CaptureName, Group, GroupKind};
use regex_syntax::hir::Hir;

use super::pattern::{self, RegexText, Summary, Tree};
use super::report::Report;
use super::{Part, Pattern, Rule, RuleId, RuleKind, RuleSet, Site};
use crate::automata::bytewise::INCLUDE;
use crate::automata::bytewise::parse::{self, Flags};
use crate::automata::{Error, Limits};

/// A rule whose patterns all parse.
pub(super) struct ParsedRule {
    pub id: RuleId,
    pub pattern: Tree,
    pub and: Vec<Tree>,
    pub except: Vec<Tree>,
    pub followed_by: Option<Tree>,
    pub not_followed_by: Option<Tree>,
}

/// Returns the includes and the sound rules. A rule that includes a broken subpattern is dropped
/// with no error of its own.
pub(super) fn parse_rules<'s>(
    set: &'s RuleSet,
    limits: &Limits,
    report: &mut Report<'s>,
) -> (Vec<Hir>, Vec<ParsedRule>) {
    let mut parser = Parser {
        set,
        limits,
        report,
        names: BTreeMap::new(),
        alone: Vec::new(),
        known: BTreeMap::new(),
        includes: Vec::new(),
    };
    parser.declare_subpatterns();
    let rules = (0..).map(RuleId).zip(&set.rules);
    let rules = rules
        .filter_map(|(id, rule)| parser.rule(id, rule))
        .collect();
    let includes = parser.includes.into_iter().map(|include| include.tree);
    let includes = includes.map(|tree| tree.map_or_else(Hir::fail, |tree| tree.hir));
    (includes.collect(), rules)
}

struct Include {
    subpattern: usize,
    flags: Flags,
    /// `None` if it is broken, or not yet parsed.
    tree: Option<Tree>,
}

struct Parser<'a, 's> {
    set: &'s RuleSet,
    limits: &'a Limits,
    report: &'a mut Report<'s>,
    names: BTreeMap<&'s str, usize>,
    /// By subpattern: its summary with no flags set, or `None` if it is broken.
    alone: Vec<Option<Summary>>,
    known: BTreeMap<(usize, Flags), usize>,
    includes: Vec<Include>,
}

impl Parser<'_, '_> {
    fn declare_subpatterns(&mut self) {
        let subpatterns = &self.set.subpatterns;
        for (index, subpattern) in subpatterns.iter().enumerate() {
            if *self.names.entry(&subpattern.name).or_insert(index) != index {
                self.report.duplicate_subpattern(index);
            }
        }
        for index in 0..subpatterns.len() {
            let first_new = self.includes.len();
            let include = self.include(index, Flags::default());
            self.parse_includes(first_new);
            self.alone.push(self.summary(include));
        }
    }

    /// Goes through every part, so that each one's errors are reported.
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Option<ParsedRule> {
        let mut regex = |pattern, part| self.regex(pattern, Site::Rule(id, part), rule.ignore_case);
        let pattern = match rule.kind {
            RuleKind::Token => Some(pattern::exact(&rule.pattern, rule.ignore_case)),
            RuleKind::Regex => regex(&rule.pattern, Part::Pattern),
        };
        let (mut and, mut except) = (Vec::new(), Vec::new());
        for (at, pattern) in rule.and.iter().enumerate() {
            and.extend(regex(pattern, Part::And(at)));
        }
        for (at, pattern) in rule.except.iter().enumerate() {
            except.extend(regex(pattern, Part::Except(at)));
        }
        let followed_by = rule
            .followed_by
            .as_ref()
            .map(|p| regex(p, Part::FollowedBy));
        let not_followed_by =
            (rule.not_followed_by.as_ref()).map(|p| regex(p, Part::NotFollowedBy));
        let broken = and.len() < rule.and.len()
            || except.len() < rule.except.len()
            || matches!(followed_by, Some(None))
            || matches!(not_followed_by, Some(None));
        (!broken).then_some(ParsedRule {
            id,
            pattern: pattern?,
            and,
            except,
            followed_by: followed_by.flatten(),
            not_followed_by: not_followed_by.flatten(),
        })
    }

    fn regex(&mut self, pattern: &Pattern, site: Site, ignore_case: bool) -> Option<Tree> {
        let flags = Flags {
            ignore_case,
            ..Flags::default()
        };
        let first_new = self.includes.len();
        let hir = self.hir(pattern, site, flags);
        self.parse_includes(first_new);
        self.tree(hir?)
    }

    fn summary(&self, include: usize) -> Option<Summary> {
        Some(self.includes[include].tree.as_ref()?.summary)
    }

    fn tree(&self, hir: Hir) -> Option<Tree> {
        let summary = Summary::of(&hir, &|include| self.summary(include))?;
        Some(Tree { hir, summary })
    }

    /// The index of an include. If it is new, it is left for `parse_includes`.
    fn include(&mut self, subpattern: usize, mut flags: Flags) -> usize {
        // The subpattern's kind of literal decides this one.
        flags.unicode = false;
        *self.known.entry((subpattern, flags)).or_insert_with(|| {
            self.includes.push(Include {
                subpattern,
                flags,
                tree: None,
            });
            self.includes.len() - 1
        })
    }

    /// Parses the includes from `first` on, with those that they include in turn.
    fn parse_includes(&mut self, first: usize) {
        let mut parsed = BTreeMap::new();
        let mut next = first;
        while let Some(include) = self.includes.get(next) {
            let (index, flags) = (include.subpattern, include.flags);
            let pattern = &self.set.subpatterns[index].pattern;
            if let Some(hir) = self.hir(pattern, Site::Subpattern(index), flags) {
                parsed.insert((index, next), hir);
            }
            next += 1;
        }
        // In order of declaration, each comes after those that it includes.
        for ((_, include), hir) in parsed {
            self.includes[include].tree = self.tree(hir);
        }
    }

    fn hir(&mut self, pattern: &Pattern, site: Site, mut flags: Flags) -> Option<Hir> {
        flags.unicode = matches!(pattern, Pattern::Text(_));
        let source = RegexText::new(pattern);
        let mut sound = true;
        let hir = masked_ast(&source.text, flags, self.limits).and_then(|(mut ast, references)| {
            if !references.is_empty() {
                parse::walk(&mut ast, flags, &mut |node, flags| {
                    if let Some(group) = as_reference(node, &references) {
                        sound &= self.link(group, &source, site, flags).is_some();
                    }
                });
            }
            parse::to_hir(&mut ast, &source.text, flags)
        });
        let hir = hir.map_err(|error| self.report.bad_pattern(site, &source, &error));
        hir.ok().filter(|_| sound)
    }

    /// Turns a masked reference into one that Thompson's construction follows.
    fn link(
        &mut self,
        group: &mut Group,
        source: &RegexText,
        site: Site,
        flags: Flags,
    ) -> Option<()> {
        let span = parse::bytes_of(&group.span);
        let name = &source.text[span.start + OPENING.len()..span.end - 1];
        let visible = match site {
            Site::Subpattern(index) => index,
            _ => self.set.subpatterns.len(),
        };
        let subpattern = match self.names.get(name) {
            Some(&index) if index < visible => index,
            declared => {
                let declared = declared.copied();
                self.report
                    .bad_reference(site, source, span, name, declared);
                return None;
            }
        };
        // A repeat is compiled according to whether its body can be empty, so the stand-in must agree.
        let stand_in = if self.alone[subpattern]?.may_be_empty {
            "x?"
        } else {
            "x"
        };
        *group.ast = parse::to_ast(stand_in, stand_in, flags, &Limits::default()).ok()?;
        group.kind = GroupKind::CaptureName {
            starts_with_p: false,
            name: CaptureName {
                span: group.span,
                name: INCLUDE.to_owned(),
                index: self.include(subpattern, flags) as u32,
            },
        };
        Some(())
    }
}

const OPENING: &str = "(?&";
const MASKED_OPENING: &str = "(?:";

/// Parses `text`, and finds its references, in order.
fn masked_ast(
    text: &str,
    flags: Flags,
    limits: &Limits,
) -> Result<(Ast, Vec<Range<usize>>), Error> {
    let parse_masking = |references: &[Range<usize>]| {
        let mut masked = text.to_owned();
        for reference in references {
            masked.replace_range(
                reference.start..reference.start + OPENING.len(),
                MASKED_OPENING,
            );
        }
        parse::to_ast(&masked, text, flags, limits)
    };
    let mut candidates = Vec::new();
    for (start, _) in text.match_indices(OPENING) {
        let rest = &text[start + OPENING.len()..];
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        if after_name.len() < rest.len() && after_name.starts_with(')') {
            candidates.push(start..text.len() - after_name.len() + 1);
        }
    }
    let mut ast = parse_masking(&candidates)?;
    let mut references = Vec::new();
    if !candidates.is_empty() {
        parse::walk(&mut ast, flags, &mut |node, _| {
            references.extend(as_reference(node, &candidates).map(|g| parse::bytes_of(&g.span)));
        });
    }
    // The others are in a class or a comment, or follow a backslash, and mean what they say.
    if references.len() < candidates.len() {
        ast = parse_masking(&references)?;
    }
    Ok((ast, references))
}

fn as_reference<'a>(node: &'a mut Ast, references: &[Range<usize>]) -> Option<&'a mut Group> {
    let Ast::Group(group) = node else { return None };
    let found = references.binary_search_by_key(&group.span.start.offset, |span| span.start);
    found.is_ok().then_some(group)
}
