//! Checks that the matches of a rule can parse as its primitive fields.
//!
//! `FromStr` for each of those types reads a regular language, so this compares two automata. It leaves the
//! range of a number to the run time.

use regex_syntax::hir::{Hir, HirKind};

use super::fragments::from_every_side;
use super::language::{Language, RuleBuilder};
use super::model::{ParsedField, Rule, RuleKind, RuleSet};
use super::pattern::{Tree, nodes};
use super::report::Report;
use super::subpattern::ParsedRule;
use crate::automata::Error;
use crate::automata::bytewise::{Label, LazyTails, Nfa, Preference, Side, Subsets, Tag};
use crate::collect::Collect;

/// Why matches do not parse. It is judged by all of them, so that the mend for one does not spoil another.
#[derive(Clone, Copy)]
pub(super) enum Misfit {
    /// A number in one base, perhaps with a separator among its digits.
    Notation(Prefix, u32, Option<char>),
    SeveralBases,
    Negative,
    Fraction,
    /// `True` or `FALSE`.
    Case,
    /// Other words for a `bool`.
    Words,
    Escapes,
    Empty,
    /// The characters of a number, but in any order.
    Loose,
    /// Most likely, there is text around the value.
    Other,
}

/// What marks the base of a number.
#[derive(Clone, Copy)]
pub(super) enum Prefix {
    /// So many bytes at the start.
    Bytes(usize),
    /// This letter in either case, after a `0` that may have a sign.
    Letter(char),
}

/// How many exact tokens are taken out of a rule's matches, one at a time.
const MOST_RIVALS: usize = 32;
const ANY: &str = "(?s-u:.*)";
/// `\d` has the digits of every script, and an error item is what those would be anyway.
const ASCII: &str = r"[\x00-\x7F]*";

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
            None => {
                // An empty token is an error of its own.
                let mut except = parsed.except.clone();
                except.push(Tree::empty());
                (parsed.pattern.clone(), parsed.and.clone(), except)
            }
            Some(index) => {
                let (name, includes) = (&rule.groups[*index].name, builder.thompson.includes);
                let hir = Hir::alternation(groups_named(name, &parsed.pattern.hir, includes));
                (Tree::of_generator(hir), Vec::new(), Vec::new())
            }
        };
        let mut source = ParsedRule {
            id: parsed.id,
            pattern,
            and,
            except,
            followed_by: None,
            not_followed_by: None,
            closer: None,
        };
        let (set, language, syntax) = (builder.set, builder.language(&source)?, syntax_of(ty));
        let mut texts = Texts { builder, language };
        let mut unparsed = texts.shortest(ASCII, Some(syntax))?;
        // An exact token takes its text, as `.` does from `[0-9]*\.[0-9]*`.
        for _ in 0..MOST_RIVALS {
            let is_taken = |word: &mut Vec<u8>| group.is_none() && has_token(set, rule, word);
            let Some(word) = unparsed.take_if(is_taken) else {
                break;
            };
            source.except.push(Tree::of_generator(Hir::literal(word)));
            texts.language = texts.builder.language(&source)?;
            unparsed = texts.shortest(ASCII, Some(syntax))?;
        }
        let some_parse = texts.any(syntax)?;
        match unparsed {
            Some(word) if some_parse => {
                report.may_not_parse(parsed.id, field, &word, texts.misfit(ty)?);
            }
            Some(word) => report.never_parses(parsed.id, field, &word, texts.misfit(ty)?),
            None if some_parse => {}
            None => {
                if let Some(word) = texts.shortest(ANY, None)? {
                    report.never_parses(parsed.id, field, &word, Misfit::Other);
                }
            }
        }
    }
    Ok(())
}

/// Whether another rule is a plain token for `text`, wherever `rule` applies.
fn has_token(set: &RuleSet, rule: &Rule, text: &[u8]) -> bool {
    set.rules.iter().any(|it| {
        (it.kind, it.pattern.as_bytes()) == (RuleKind::Token, text)
            && it.name != rule.name
            && it.followed_by.is_none()
            && it.not_followed_by.is_none()
            && rule
                .named_modes()
                .iter()
                .all(|mode| it.named_modes().contains(mode))
    })
}

/// The texts that a field is made from.
struct Texts<'b, 'a, 'h> {
    builder: &'b mut RuleBuilder<'a, 'h>,
    language: Language,
}

impl Texts<'_, '_, '_> {
    /// The shortest that matches `regex` and not `except`. The rule's flags apply to neither.
    fn shortest(&mut self, regex: &str, except: Option<&str>) -> Result<Option<Vec<u8>>, Error> {
        const TEXT: Tag = Tag(0);
        const REGEX: Tag = Tag(1);
        const EXCEPT: Tag = Tag(2);
        let (thompson, budget) = (&mut *self.builder.thompson, &mut *self.builder.budget);
        let mut nfa = Nfa::default();
        let accept = nfa.add_accept(TEXT, budget)?;
        let mut starts = vec![self.language.embed(&mut nfa, accept, budget)?];
        for (tag, regex) in [(REGEX, Some(regex)), (EXCEPT, except)] {
            let hir = regex.map_or_else(Hir::fail, hir_of);
            let accept = nfa.add_accept(tag, budget)?;
            starts.push(thompson.compile_with(
                &mut nfa,
                &hir,
                LazyTails::Greedy,
                accept,
                budget,
            )?);
        }
        let start = nfa.add_union(&starts, budget)?;
        let Subsets { mut dfa, accepted } = from_every_side(&nfa, start, Preference::All, budget)?;
        let is_sought = |tags: &[Tag]| tags.len() == 2 && !tags.contains(&EXCEPT);
        let labels = accepted.iter().map(|it| {
            let is_sought = Side::ALL.iter().any(|&ahead| is_sought(it.before(ahead)));
            Label(u32::from(is_sought))
        });
        dfa.relabel(&labels.collect_vec());
        Ok(Language(dfa).shortest())
    }

    fn any(&mut self, regex: &str) -> Result<bool, Error> {
        Ok(self.shortest(regex, None)?.is_some())
    }

    /// Whether all that are ASCII match `regex`.
    fn all(&mut self, regex: &str) -> Result<bool, Error> {
        Ok(self.shortest(ASCII, Some(regex))?.is_none())
    }

    /// Some that are ASCII do not parse as `ty`.
    fn misfit(&mut self, ty: &str) -> Result<Misfit, Error> {
        let is_integer = ty.starts_with(['i', 'u']);
        Ok(match ty {
            _ if self.any("")? => Misfit::Empty,
            "bool" if self.all("(?i-u)true|false")? => Misfit::Case,
            "bool" => Misfit::Words,
            "char" if self.any(r#"['"]?\\[a-z]['"]?"#)? && !self.any(r#"['"]?~[a-z]['"]?"#)? => {
                Misfit::Escapes
            }
            "char" => Misfit::Other,
            _ if ty.starts_with('u') && self.any("-.+")? && self.all("[+-]?[0-9].*")? => {
                Misfit::Negative
            }
            _ if is_integer && self.any(r".*\.[0-9].*")? && self.all("[0-9_.eE+-]+")? => {
                Misfit::Fraction
            }
            _ => match self.notation(ty)? {
                Some(notation) => notation,
                None if is_integer && self.has_several_bases()? => Misfit::SeveralBases,
                None if self.any(syntax_of(ty))? && self.all("[0-9.eE+-]+")? => Misfit::Loose,
                None => Misfit::Other,
            },
        })
    }

    fn has_several_bases(&mut self) -> Result<bool, Error> {
        let mut bases = 0;
        for regex in ["[0-9]+", "0x[0-9a-f]+", "0o[0-7]+", "0b[01]+"] {
            bases += usize::from(self.any(&format!("(?i-u)-?{regex}"))?);
        }
        // A rule for any word has those too.
        Ok(bases > 1 && !self.any("(?i-u)0q[0-9]+")?)
    }

    /// The one way in which all are written, if it is a usual one for the number type `ty`.
    fn notation(&mut self, ty: &str) -> Result<Option<Misfit>, Error> {
        const HEX: &str = "0-9a-f";
        let sign = if ty.starts_with('u') { r"\+?" } else { "[+-]?" };
        let mut separator = None;
        for it in ['\'', '_'] {
            if self.any(&format!(".+{it}[0-9a-fA-F].*"))? {
                separator = Some(it);
            }
        }
        let mut notations = Vec::new();
        if separator.is_some() {
            let digits = if ty.starts_with('f') {
                r"0-9.e+\-"
            } else {
                "0-9"
            };
            notations.push((sign.to_owned(), Prefix::Bytes(0), digits, 10));
        }
        if !ty.starts_with('f') {
            for (letter, digits, radix) in [('x', HEX, 16), ('o', "0-9", 8), ('b', "0-9", 2)] {
                notations.push((format!("0{letter}"), Prefix::Bytes(2), digits, radix));
                notations.push((
                    format!("{sign}0{letter}"),
                    Prefix::Letter(letter),
                    digits,
                    radix,
                ));
            }
            // `$1` and `1f` are not hexadecimal.
            if self.any(".*[aA]")? && self.any(".*[fF]")? {
                notations.push(("[$#]".to_owned(), Prefix::Bytes(1), HEX, 16));
                notations.push((sign.to_owned(), Prefix::Bytes(0), HEX, 16));
            }
        }
        let between = separator.map_or(String::new(), String::from);
        for (start, prefix, digits, radix) in notations {
            if self.all(&format!("(?i-u){start}[{digits}{between}]*"))? {
                return Ok(Some(Misfit::Notation(prefix, radix, separator)));
            }
        }
        Ok(None)
    }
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

fn hir_of(regex: &str) -> Hir {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    parser.parse(regex).unwrap_or_else(|_| Hir::fail())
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
