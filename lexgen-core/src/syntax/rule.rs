//! The arguments of `#[token(..)]`, `#[regex(..)]`, `skip(..)` and `reject(..)`.

use proc_macro2::{Delimiter, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitBool, LitStr, Result, Token};

use super::arguments::{self, PatternLiteral};
use super::suggest::{nearest, unknown};
use super::{Action, Findings, Variant, captures};
use crate::collect::{Collect, PushAll};
use crate::rules::{Closer, Dialect, ModeChange, ModeId, Rule, RuleKind, RuleSet};

const ARGUMENTS: &[&str] = &[
    "priority",
    "callback",
    "ignore",
    "mode",
    "push",
    "pop",
    "switch",
    "followed_by",
    "not_followed_by",
    "and",
    "except",
    "capture",
    "until",
    "nested",
    "name",
    "allow",
    "allow_greedy",
];

/// `nested(..)` right after the pattern is a call that returns a callback, and so are these others.
const ALSO_FUNCTIONS: &[&str] = &["capture", "until", "nested", "name"];

/// A rule as it was written. Its modes are still names: they may be declared after it.
pub(super) struct RuleSyntax {
    pub kind: RuleKind,
    pub pattern: PatternLiteral,
    pub arguments: RuleArguments,
    /// For a `reject`: its message, which is empty if it has none.
    rejects: Option<String>,
    /// Whether an argument was lost to a mistake.
    damaged: bool,
}

#[derive(Default)]
pub(super) struct RuleArguments {
    callback: Option<TokenStream>,
    priority: Option<usize>,
    ignore_case: bool,
    ignore_ascii_case: bool,
    allow_shadowed: bool,
    modes: Vec<Ident>,
    /// The `*` in `mode(*)`.
    every_mode: Option<Token![*]>,
    /// `push`, `pop` or `switch`, and the mode that it names.
    changes: Vec<(Ident, Option<Ident>)>,
    pop_is_optional: bool,
    capture: Option<LitStr>,
    name: Option<LitStr>,
    /// `until` or `nested`, and its closer.
    pub closer: Option<(Ident, PatternLiteral)>,
    pub nested_opener: Option<PatternLiteral>,
    pub followed_by: Option<PatternLiteral>,
    pub not_followed_by: Option<PatternLiteral>,
    pub and: Vec<PatternLiteral>,
    pub except: Vec<PatternLiteral>,
}

impl RuleSyntax {
    /// A skip with no arguments; or a `reject`, if it `is_reject`.
    pub fn plain(pattern: PatternLiteral, is_reject: bool) -> Self {
        Self {
            kind: RuleKind::Regex,
            pattern,
            rejects: is_reject.then(String::new),
            arguments: RuleArguments::default(),
            damaged: false,
        }
    }

    /// Parses all of `input`: a literal, any message if it `is_reject`, and its arguments.
    pub fn parse(
        input: ParseStream,
        kind: RuleKind,
        is_reject: bool,
        findings: &mut Findings,
    ) -> Option<Self> {
        if input.is_empty() {
            findings.push(input.error("expected a string or byte-string literal"));
        }
        let earlier = findings.0.len();
        let mut pattern = None;
        let mut parsed = RuleArguments::default();
        let (mut position, mut message) = (0, None);
        arguments::each(input, findings, |input, findings| {
            position += 1;
            if position == 1 {
                pattern = Some(input.parse()?);
            } else if is_reject && message.is_none() && input.peek(LitStr) {
                message = Some(input.parse::<LitStr>()?.value());
                // A callback may come next.
                position -= 1;
            } else if (input.peek(LitStr) || input.peek(syn::LitByteStr)) && !input.peek2(Token![.])
            {
                let (other, name) = (
                    input.parse::<syn::Lit>()?,
                    if kind == RuleKind::Token {
                        "token"
                    } else {
                        "regex"
                    },
                );
                let message = format!(
                    "a rule has one pattern; give each its own `#[{name}(..)]` on this variant, or its own `skip`"
                );
                findings.error(other, message);
            } else if position == 2 && !at_named_argument(input) {
                parsed.callback = Some(arguments::expression(input)?);
            } else if input.peek(Token![|]) || input.peek(Token![move]) || at_function(input) {
                let callback = arguments::expression(input)?;
                let message = "a callback goes right after the pattern, or after `callback =`";
                findings.error(callback, message);
            } else {
                arguments::named(input, "argument", ARGUMENTS, findings, |key, findings| {
                    parsed.parse_named(input, key, findings)
                })?;
            }
            Ok(())
        });
        Some(Self {
            kind,
            pattern: pattern?,
            arguments: parsed,
            rejects: is_reject.then(|| message.unwrap_or_default()),
            damaged: findings.0.len() > earlier,
        })
    }

    /// Resolves mode names against those of `set`. `variant` is what the rule makes, with its index.
    ///
    /// `spare_priority` must be above every real priority, and differ for each rule. A rule with
    /// a bad argument takes it: its patterns are then still checked, and it can tie with nothing.
    pub fn resolve(
        &self,
        variant: Option<(usize, &Variant)>,
        set: &RuleSet,
        spare_priority: usize,
        findings: &mut Findings,
    ) -> (Rule, Action) {
        let (given, modes, dialect) = (&self.arguments, &set.modes, set.dialect);
        let earlier = findings.0.len();
        let value = |literal: &PatternLiteral| literal.value.clone();
        let name = variant.map(|(_, it)| it.ident.unraw().to_string());
        let mut rule = Rule::new(name, self.kind, value(&self.pattern));
        rule.rejects.clone_from(&self.rejects);
        rule.label = variant.map(|(_, it)| it.name.clone());
        match (&given.name, variant) {
            (Some(name), None) => rule.label = Some(name.value()),
            (Some(name), Some(_)) => {
                let message = format!(
                    "a name goes on the variant: `#[lexer(name = {})]`",
                    name.token()
                );
                findings.error(name, message);
            }
            (None, _) => {}
        }
        rule.priority = given.priority;
        rule.ignore_case = given.ignore_case;
        rule.ignore_ascii_case = given.ignore_ascii_case;
        rule.allow_shadowed = given.allow_shadowed;
        rule.and = given.and.iter().map(value).collect_vec();
        rule.except = given.except.iter().map(value).collect_vec();
        rule.followed_by = given.followed_by.as_ref().map(value);
        rule.not_followed_by = given.not_followed_by.as_ref().map(value);
        rule.closer =
            given
                .closer
                .as_ref()
                .map(|(key, closer)| match (key == "until", value(closer)) {
                    (true, regex) => Closer::Until(regex),
                    (false, closer) => Closer::Nested {
                        opener: given.nested_opener.as_ref().map(value),
                        closer,
                    },
                });

        for name in &given.modes {
            match find_mode(name, modes, findings) {
                Some(mode) if rule.modes.contains(&mode) => {
                    findings.error(name, format!("mode `{name}` is given twice; keep one"));
                }
                mode => rule.modes.push_all(mode),
            }
        }
        if let Some(star) = given.every_mode {
            if !given.modes.is_empty() {
                findings.error(star, "`*` is every mode, so name no others");
            }
            rule.modes = set.root_modes();
        }
        let mut callback = given.callback.clone();
        for (index, (key, target)) in given.changes.iter().enumerate() {
            if index > 0 {
                findings.error(key, "a rule takes only one of `push`, `pop` and `switch`");
            } else if let Some(target) = target {
                let change = if key == "push" {
                    ModeChange::Push
                } else {
                    ModeChange::Switch
                };
                rule.mode_change = find_mode(target, modes, findings).map(change);
            } else if !modes.is_empty() {
                rule.mode_change = Some(if given.pop_is_optional {
                    ModeChange::OptionalPop
                } else {
                    ModeChange::Pop
                });
            } else if dialect == Dialect::Logos && callback.is_none() && !given.pop_is_optional {
                // To logos, `pop` is the name of a function like any other.
                callback = Some(quote::quote!(#key));
            } else {
                let message = "`pop` needs `modes(..)` on the enum; \
                    for a function of this name, write `callback = pop`";
                findings.error(key, message);
            }
        }
        if self.damaged || findings.0.len() > earlier {
            rule.priority = Some(spare_priority);
        }
        let (made, capture) = (variant.map(|(_, it)| it), given.capture.as_ref());
        let group_spans;
        (rule.groups, group_spans) =
            captures::uses(made, capture, callback.as_ref(), dialect, findings).collect_vecs();
        rule.has_callback = callback.is_some();
        if let Some(variant) = made.filter(|_| !rule.has_callback && dialect == Dialect::Lexgen) {
            rule.parsed_fields = captures::parsed_fields(variant, rule.groups.len());
        }
        let text =
            (callback.as_ref()).map_or_else(String::new, |it| it.to_string().replace(' ', ""));
        rule.calls_skip = matches!(text.trim_start_matches(':'), "lexgen::skip" | "logos::skip");
        rule.ignores_lexer = rule.calls_skip || text.starts_with("|_|") || text.starts_with("|_:");
        let action = Action {
            group_spans,
            variant: variant.map(|(index, _)| index),
            callback,
        };
        (rule, action)
    }
}

/// Whether a path stands alone here, that is no argument and no slip for one.
fn at_function(input: ParseStream) -> bool {
    let ahead = input.fork();
    let is_argument =
        |name: &Ident| nearest(&name.to_string(), ARGUMENTS.iter().copied()).is_some();
    (ahead.parse::<syn::Path>()).is_ok_and(|path| {
        arguments::at_separator(&ahead) && !path.get_ident().is_some_and(is_argument)
    })
}

/// Tells a named argument from a callback, in the one place where either may stand.
fn at_named_argument(input: ParseStream) -> bool {
    let Some((name, rest)) = input.cursor().ident() else {
        return false;
    };
    let name = name.to_string();
    let Some((inside, ..)) = rest.group(Delimiter::Parenthesis) else {
        let stands_alone = rest.eof() || input.peek2(Token![,]);
        return arguments::at_assignment(input)
            || name == "pop" && stands_alone
            || input.peek2(syn::Lit) && ARGUMENTS.contains(&name.as_str());
    };
    // `make(1)` is a call that returns a callback, but `ignor(case)` is a slip.
    let holds_flag = inside.ident().is_some_and(|(flag, _)| {
        (flag == "case" || flag == "ascii_case" || flag == "shadowed")
            && nearest(&name, ["ignore", "allow"]).is_some()
    });
    let is_argument =
        ARGUMENTS.contains(&name.as_str()) && !ALSO_FUNCTIONS.contains(&name.as_str());
    holds_flag || name == "modes" || is_argument
}

impl RuleArguments {
    fn parse_named(&mut self, input: ParseStream, key: &Ident, all: &mut Findings) -> Result<()> {
        let regex = || arguments::value::<PatternLiteral>(input, key, "\"regex\"");
        match key.to_string().as_str() {
            "priority" => all.set_once(&mut self.priority, key, arguments::number(input, key, 0)?),
            "callback" => {
                arguments::equals(input, key, "function")?;
                all.set_once(&mut self.callback, key, arguments::expression(input)?);
            }
            "ignore" => arguments::flags(input, key, &["case", "ascii_case"], all, |flag| {
                self.ignore_case |= flag == "case";
                self.ignore_ascii_case |= flag == "ascii_case";
            })?,
            "allow" => arguments::flags(input, key, &["shadowed"], all, |_| {
                self.allow_shadowed = true
            })?,
            "mode" if input.peek(syn::token::Paren) => {
                arguments::list(input, key, "Mode, ..", all, |input, _| {
                    self.parse_mode(input)
                })?;
            }
            "mode" => {
                arguments::equals(input, key, "Mode")?;
                self.parse_mode(input)?;
            }
            "push" | "switch" => {
                arguments::equals(input, key, "Mode")?;
                self.changes.push((key.clone(), Some(mode_name(input)?)));
            }
            "pop" if at_flag(input, "optional") => {
                arguments::flags(input, key, &["optional"], all, |_| {
                    self.pop_is_optional = true
                })?;
                self.changes.push((key.clone(), None));
            }
            "pop" if !arguments::at_separator(input) => {
                let message = "`pop` takes no value: it returns to the mode before the last `push`";
                return Err(syn::Error::new(key.span(), message));
            }
            "pop" => self.changes.push((key.clone(), None)),
            "followed_by" => all.set_once(&mut self.followed_by, key, regex()?),
            "not_followed_by" => all.set_once(&mut self.not_followed_by, key, regex()?),
            "capture" => all.set_once(
                &mut self.capture,
                key,
                arguments::value(input, key, "\"name\"")?,
            ),
            "name" => all.set_once(
                &mut self.name,
                key,
                arguments::value(input, key, "\"text\"")?,
            ),
            "until" | "nested" => self.parse_closer(input, key, all)?,
            "and" => self.and.push(regex()?),
            "except" => self.except.push(regex()?),
            // `allow_greedy`: `.*` needs no opt-in.
            _ => _ = arguments::value::<LitBool>(input, key, "true")?,
        }
        Ok(())
    }

    fn parse_mode(&mut self, input: ParseStream) -> Result<()> {
        match input.parse()? {
            Some(star) => self.every_mode = Some(star),
            None => self.modes.push(mode_name(input)?),
        }
        Ok(())
    }

    fn parse_closer(&mut self, input: ParseStream, key: &Ident, all: &mut Findings) -> Result<()> {
        arguments::equals(
            input,
            key,
            if key == "until" {
                "\"regex\""
            } else {
                "\"closer\""
            },
        )?;
        let (opener, closer) = if key == "nested" && input.peek(syn::token::Paren) {
            let pair;
            syn::parenthesized!(pair in input);
            let texts = pair.parse_terminated(PatternLiteral::parse, Token![,])?;
            let Ok([first, second]) = <[_; 2]>::try_from(texts.collect_vec()) else {
                return Err(syn::Error::new(
                    key.span(),
                    "expected `nested = (\"opener\", \"closer\")`",
                ));
            };
            (Some(first), second)
        } else {
            (None, input.parse()?)
        };
        match self.closer {
            Some(_) => all.error(key, "a rule takes only one `until` or `nested`"),
            None => (self.closer, self.nested_opener) = (Some((key.clone(), closer)), opener),
        }
        Ok(())
    }
}

/// Whether brackets come next, which hold `flag` or a slip for it.
fn at_flag(input: ParseStream, flag: &str) -> bool {
    let word = input
        .cursor()
        .group(Delimiter::Parenthesis)
        .and_then(|(inside, ..)| inside.ident());
    word.is_some_and(|(word, _)| nearest(&word.to_string(), [flag]).is_some())
}

/// Parses the name of a mode.
pub(super) fn mode_name(input: ParseStream) -> Result<Ident> {
    if !input.peek(Ident) || input.peek2(Token![::]) {
        return Err(input.error("expected the bare name of a mode, such as `Text`"));
    }
    input.parse()
}

pub(super) fn find_mode(name: &Ident, modes: &[String], findings: &mut Findings) -> Option<ModeId> {
    let word = name.unraw().to_string();
    if let Some((_, id)) = modes.iter().zip(0..).find(|(mode, _)| **mode == word) {
        return Some(ModeId(id));
    }
    let known: Vec<&str> = modes.iter().map(String::as_str).collect_vec();
    let message = if known.is_empty() {
        format!("unknown mode `{word}`; declare it on the enum with `modes(Start, {word})`")
    } else {
        unknown("mode", &word, &known)
    };
    findings.error(name, message);
    None
}
