//! Parses the rules' patterns, with the subpatterns that they include.
//!
//! An *include* is a subpattern, parsed with the flags in force where a `(?&name)` stands. In a
//! tree, the reference becomes a node that holds the include's index, and Thompson's construction
//! follows it. So subpatterns that double at each level cost nothing until the NFA's limit stops
//! them. Only within a bracketed class is an include copied, and it must then be a class itself.
//!
//! Includes are parsed from a list and not by recursion, since a chain of them can be long.

use std::collections::HashMap;

use regex_syntax::hir::{Capture, Class, Hir};

use super::diagnostic::{Part, Site};
use super::model::{Closer, Dialect, Pattern, Rule, RuleId, RuleKind, RuleSet, limits};
use super::pattern::{self, RegexText, Summary, Tree};
use super::report::{BadReference, Report};
use super::splice;
use crate::automata::bytewise::include_node;
use crate::automata::pattern::{Flags, Reference, Translator};
use crate::automata::{Error, Limit};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_by_key;

/// Each message quotes the pattern, so their number must not grow with its length.
const BAD_REFERENCES_PER_PATTERN: usize = 8;

/// A rule whose patterns all parse.
pub(super) struct ParsedRule {
    pub id: RuleId,
    pub pattern: Tree,
    pub and: Vec<Tree>,
    pub except: Vec<Tree>,
    pub followed_by: Option<Tree>,
    pub not_followed_by: Option<Tree>,
    pub closer: Option<ParsedCloser>,
}

pub(super) enum ParsedCloser {
    /// In the tree, each `\k<name>` is a group named [`ECHO`]. Their names follow, each with the flags in
    /// force there.
    Until(Tree, Vec<(String, Flags)>),
    Nested {
        opener: Option<Tree>,
        closer: Tree,
    },
}

/// No pattern can spell this name.
pub(super) const ECHO: &str = "\\k";

/// Returns the includes and the sound rules, or `None` if the budget ran out. A rule that includes
/// a broken subpattern is dropped with no error of its own.
pub(super) fn parse_rules<'s>(
    set: &'s RuleSet,
    report: &mut Report<'s>,
) -> Option<(Vec<Hir>, Vec<ParsedRule>)> {
    let mut parser = Parser {
        set,
        translator: Translator::new(limits(set)),
        report,
        includes: Includes::default(),
        echoes: Vec::new(),
    };
    parser.declare_subpatterns();
    let rules = (0..).map(RuleId).zip(&set.rules);
    let rules = rules
        .filter_map(|(id, rule)| parser.rule(id, rule))
        .collect_vec();
    if parser.translator.budget.is_exhausted() {
        return None;
    }
    let tree = |include: Include| match include.state {
        State::Parsed { tree, .. } => tree.hir,
        State::Pending | State::Broken => Hir::fail(),
    };
    Some((
        parser.includes.all.into_iter().map(tree).collect_vec(),
        rules,
    ))
}

struct Include {
    subpattern: usize,
    flags: Flags,
    state: State,
}

enum State {
    Pending,
    Broken,
    Parsed {
        tree: Tree,
        /// What it matches, if that is always one character or one byte.
        class: Option<Class>,
    },
}

/// Why a reference has no tree.
enum Unresolved {
    /// The reference is at fault.
    Bad(BadReference),
    /// The subpattern is at fault, and that has been reported.
    Broken,
    /// It stands in a class, and its include has yet to be parsed.
    Pending,
}

#[derive(Default)]
struct Includes<'s> {
    /// The first subpattern with each name.
    names: HashMap<&'s str, usize>,
    /// By subpattern: its include with no flags set.
    plain: Vec<usize>,
    known: HashMap<(usize, Flags), usize>,
    all: Vec<Include>,
}

impl Includes<'_> {
    /// The index of an include. If it is new, it is left pending.
    fn index(&mut self, subpattern: usize, mut flags: Flags) -> usize {
        // The subpattern's kind of literal decides this one.
        flags.unicode = false;
        *self.known.entry((subpattern, flags)).or_insert_with(|| {
            self.all.push(Include {
                subpattern,
                flags,
                state: State::Pending,
            });
            self.all.len() - 1
        })
    }

    fn parsed(&self, index: usize) -> Result<(Summary, Option<&Class>), Unresolved> {
        match &self.all[index].state {
            State::Pending => Err(Unresolved::Pending),
            State::Broken => Err(Unresolved::Broken),
            State::Parsed { tree, class } => Ok((tree.summary, class.as_ref())),
        }
    }

    /// The tree that stands for `reference`, in the pattern at `site`.
    fn resolve(&mut self, reference: &Reference, site: Site) -> Result<Hir, Unresolved> {
        let bad = Unresolved::Bad;
        let subpattern = *(self.names.get(reference.name)).ok_or(bad(BadReference::Unknown))?;
        match site {
            Site::Subpattern(own) if subpattern == own => return Err(bad(BadReference::Itself)),
            Site::Subpattern(own) if subpattern > own => return Err(bad(BadReference::Later)),
            _ => {}
        }
        let plain = self.plain[subpattern];
        let may_be_empty = self.parsed(plain)?.0.may_be_empty;
        let index = self.index(subpattern, reference.flags);
        if !reference.in_class {
            return Ok(include_node(index, may_be_empty));
        }
        let class = self.parsed(index)?.1.ok_or(bad(BadReference::NotAClass))?;
        let written_in_ascii = self.parsed(plain)?.1.is_some_and(splice::is_ascii);
        let class = splice::convert(class, reference.flags, written_in_ascii);
        class
            .map(Hir::class)
            .ok_or(bad(match reference.flags.unicode {
                true => BadReference::BytesAmongCharacters,
                false => BadReference::CharactersAmongBytes,
            }))
    }

    /// `None` if one of the includes in `hir` is broken.
    fn tree(&self, hir: Hir, pattern: &Pattern) -> Option<Tree> {
        let summary = Summary::of(&hir, pattern, &|index| Some(self.parsed(index).ok()?.0))?;
        Some(Tree { hir, summary })
    }
}

/// One reading of a pattern, which leaves its new includes pending.
enum Draft {
    Done(Hir),
    Broken,
    /// A class needs the members of a pending include, so the pattern must be read again.
    Incomplete,
}

struct Parser<'a, 's> {
    set: &'s RuleSet,
    translator: Translator,
    report: &'a mut Report<'s>,
    includes: Includes<'s>,
    /// The last closer's `\k<name>`s.
    echoes: Vec<(String, Flags)>,
}

impl Parser<'_, '_> {
    fn declare_subpatterns(&mut self) {
        let subpatterns = &self.set.subpatterns;
        for (index, subpattern) in subpatterns.iter().enumerate() {
            if *self.includes.names.entry(&subpattern.name).or_insert(index) != index {
                self.report.duplicate_subpattern(index);
            }
        }
        for index in 0..subpatterns.len() {
            let first_new = self.includes.all.len();
            let plain = self.includes.index(index, Flags::default());
            self.includes.plain.push(plain);
            self.parse_includes(first_new);
        }
    }

    /// Goes through every part, so that each one's errors are reported.
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Option<ParsedRule> {
        let site = |part| Site::Rule(id, part);
        let flags = Flags {
            ignore_case: rule.ignore_case,
            // logos folds ASCII case after it has negated a class.
            ignore_ascii_case: rule.ignore_ascii_case && self.set.dialect == Dialect::Lexgen,
            ..Flags::default()
        };
        let pattern = match rule.kind {
            RuleKind::Token => self.exact(&rule.pattern, site(Part::Pattern), rule.ignore_case),
            RuleKind::Regex => self.regex(&rule.pattern, site(Part::Pattern), flags),
        };
        let closer = (rule.closer.as_ref()).map(|it| self.closer(id, it, flags));
        let mut regex = |pattern, part| self.regex(pattern, site(part), flags);
        let (mut and, mut except) = (Vec::new(), Vec::new());
        for (at, pattern) in rule.and.iter().enumerate() {
            and.push_all(regex(pattern, Part::And(at)));
        }
        for (at, pattern) in rule.except.iter().enumerate() {
            except.push_all(regex(pattern, Part::Except(at)));
        }
        let followed_by = (rule.followed_by.as_ref()).map(|p| regex(p, Part::FollowedBy));
        let not_followed_by =
            (rule.not_followed_by.as_ref()).map(|p| regex(p, Part::NotFollowedBy));
        let broken = and.len() < rule.and.len()
            || except.len() < rule.except.len()
            || matches!(closer, Some(None))
            || matches!(followed_by, Some(None))
            || matches!(not_followed_by, Some(None));
        (!broken).then_some(ParsedRule {
            id,
            pattern: pattern?,
            and,
            except,
            followed_by: followed_by.flatten(),
            not_followed_by: not_followed_by.flatten(),
            closer: closer.flatten(),
        })
    }

    fn closer(&mut self, id: RuleId, closer: &Closer, flags: Flags) -> Option<ParsedCloser> {
        let site = |part| Site::Rule(id, part);
        match closer {
            Closer::Until(regex) => {
                let tree = self.regex(regex, site(Part::Closer), flags)?;
                Some(ParsedCloser::Until(tree, std::mem::take(&mut self.echoes)))
            }
            Closer::Nested { opener, closer } => {
                let mut exact = |text, part| self.exact(text, site(part), flags.ignore_case);
                let closer = exact(closer, Part::Closer)?;
                let opener = match opener {
                    Some(text) => Some(exact(text, Part::NestedOpener)?),
                    None => None,
                };
                Some(ParsedCloser::Nested { opener, closer })
            }
        }
    }

    fn exact(&mut self, text: &Pattern, site: Site, ignore_case: bool) -> Option<Tree> {
        self.attempt(site, text, |parser| {
            pattern::exact(text, ignore_case, &mut parser.translator.budget)
        })
    }

    fn regex(&mut self, pattern: &Pattern, site: Site, flags: Flags) -> Option<Tree> {
        let first_new = self.includes.all.len();
        let draft = self.draft(pattern, site, flags);
        self.parse_includes(first_new);
        self.complete(draft, pattern, site, flags)
    }

    /// Parses the includes from `first` on, with those that they include in turn.
    fn parse_includes(&mut self, first: usize) {
        let subpatterns = &self.set.subpatterns;
        let mut drafts = Vec::new();
        let mut next = first;
        while let Some(&Include {
            subpattern, flags, ..
        }) = self.includes.all.get(next)
        {
            let pattern = &subpatterns[subpattern].pattern;
            let draft = self.draft(pattern, Site::Subpattern(subpattern), flags);
            drafts.push((subpattern, next, draft, flags));
            next += 1;
        }
        // In order of declaration, each comes after those that it includes.
        sort_by_key(&mut drafts, |&(subpattern, ..)| subpattern);
        for (subpattern, index, draft, flags) in drafts {
            let (pattern, site) = (
                &subpatterns[subpattern].pattern,
                Site::Subpattern(subpattern),
            );
            let parsed = self.complete(draft, pattern, site, flags).and_then(|tree| {
                let class = self.attempt(site, pattern, |parser| {
                    let class_of = |index| parser.includes.parsed(index).ok()?.1;
                    splice::as_class(&tree.hir, &class_of, &mut parser.translator.budget)
                })?;
                Some(State::Parsed { tree, class })
            });
            self.includes.all[index].state = parsed.unwrap_or(State::Broken);
        }
    }

    /// The tree of a draft whose includes have all been parsed.
    fn complete(
        &mut self,
        mut draft: Draft,
        pattern: &Pattern,
        site: Site,
        flags: Flags,
    ) -> Option<Tree> {
        if let Draft::Incomplete = draft {
            draft = self.draft(pattern, site, flags);
        }
        match draft {
            Draft::Done(hir) => self.includes.tree(hir, pattern),
            Draft::Broken | Draft::Incomplete => None,
        }
    }

    fn draft(&mut self, pattern: &Pattern, site: Site, mut flags: Flags) -> Draft {
        flags.unicode = matches!(pattern, Pattern::Text(_));
        let (mut bad_references, mut broken, mut incomplete) = (0, false, false);
        let hir = self.attempt(site, pattern, |parser| {
            let source = RegexText::new(pattern);
            parser.translator.may_echo = matches!(site, Site::Rule(_, Part::Closer));
            if parser.translator.may_echo {
                parser.echoes.clear();
            }
            let mut resolve = |reference: Reference| {
                let resolved = match reference.is_echo {
                    true if reference.in_class => Err(Unresolved::Bad(BadReference::EchoInClass)),
                    true => {
                        parser
                            .echoes
                            .push((reference.name.to_owned(), reference.flags));
                        let (index, name, sub) =
                            (0, Some(ECHO.into()), Box::new(Hir::literal(*b"x")));
                        Ok(Hir::capture(Capture { index, name, sub }))
                    }
                    false => parser.includes.resolve(&reference, site),
                };
                match resolved {
                    Ok(hir) => return hir,
                    Err(Unresolved::Pending) => incomplete = true,
                    Err(Unresolved::Broken) => broken = true,
                    Err(Unresolved::Bad(problem)) => {
                        bad_references += 1;
                        if bad_references <= BAD_REFERENCES_PER_PATTERN {
                            (parser.report).bad_reference(site, &source, &reference, problem);
                        }
                    }
                }
                Hir::fail()
            };
            (parser.translator).translate_with(&source.text, flags, &mut resolve)
        });
        match hir {
            Some(_) if broken || bad_references > 0 => Draft::Broken,
            Some(_) if incomplete => Draft::Incomplete,
            Some(hir) => Draft::Done(hir),
            None => Draft::Broken,
        }
    }

    /// Runs a step that reads `pattern` and reports its error, unless the budget has run out before.
    fn attempt<T>(
        &mut self,
        site: Site,
        pattern: &Pattern,
        step: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Option<T> {
        if self.translator.budget.is_exhausted() {
            return None;
        }
        let spent_before = self.translator.budget.spent();
        let error = match step(self) {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        if error.limit() == Some(Limit::Work) {
            let alone = spent_before < self.translator.budget.spent() / 2;
            self.report.patterns_too_large(site, alone, &error);
        } else {
            (self.report).bad_pattern(site, &RegexText::new(pattern), &error);
        }
        None
    }
}
