//! The arguments of `#[lexer(..)]` on the enum.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, Lifetime, LitBool, LitStr, Path, Result, Token, Type, token};

use super::Findings;
use super::arguments::{self, PatternLiteral};
use super::rule::{RuleSyntax, mode_name};
use super::suggest::unknown;
use super::trees::{is_named, is_punct};
use crate::collect::{Collect, PushAll};
use crate::plan::Backend;
use crate::rules::{Dialect, RuleKind};

const OPTIONS: &[&str] = &[
    "skip",
    "reject",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "skip_bom",
    "modes",
    "ignore",
    "backend",
    "limits",
    "allow",
    "type",
    "lifetime",
    "crate",
    "export_dir",
];

const LIMITS: &[&str] = &[
    "dfa_states",
    "nfa_states",
    "nesting",
    "work",
    "table_cells",
    "mode_depth",
];

/// `lifetime = ..`.
pub(super) enum SourceLifetime {
    Named(Lifetime),
    None,
}

/// `Name`, `Name: Parent`, or either with `(may_end, name = "..")` after the name.
pub(super) struct ModeSyntax {
    pub name: Ident,
    pub may_end: bool,
    pub label: Option<String>,
    pub parent: Option<Ident>,
}

/// `limits(..)`.
#[derive(Default)]
pub(super) struct Limits {
    pub nesting: Option<usize>,
    pub nfa_states: Option<usize>,
    pub dfa_states: Option<usize>,
    pub work: Option<usize>,
    pub table_cells: Option<usize>,
    pub mode_depth: Option<usize>,
}

/// All of an enum's `#[lexer(..)]` attributes together.
#[derive(Default)]
pub(super) struct Options {
    /// Skips and rejects.
    pub rules: Vec<RuleSyntax>,
    pub subpatterns: Vec<(String, PatternLiteral)>,
    pub extras: Option<Type>,
    pub error: Option<(Type, Option<TokenStream>)>,
    pub utf8: Option<bool>,
    pub skip_bom: Option<bool>,
    pub custom_source: Option<Type>,
    pub modes: Option<Vec<ModeSyntax>>,
    pub ignore_case: bool,
    pub ignore_ascii_case: bool,
    pub backend: Option<Backend>,
    pub limits: Limits,
    pub allow_unreachable_modes: bool,
    pub types: Vec<(Ident, Type)>,
    /// How many of `types` come before `lifetime`.
    pub early_types: usize,
    pub lifetime: Option<SourceLifetime>,
    pub runtime: Option<Path>,
}

impl Options {
    pub fn parse(attributes: &[Attribute], dialect: Dialect, findings: &mut Findings) -> Self {
        let mut options = Self::default();
        let own = super::attribute_name(dialect);
        for attribute in attributes {
            let path = attribute.path();
            if is_named(path, "token") || is_named(path, "regex") {
                let message = format!(
                    "a rule goes on a variant; to drop its matches, write `#[{own}(skip \"regex\")]`"
                );
                findings.error(path, message);
            } else if is_named(path, own) {
                let example = format!("#[{own}(skip \" +\")]");
                arguments::contents(attribute, &example, findings, |input, findings| {
                    arguments::each(input, findings, |input, findings| {
                        options.parse_argument(input, dialect, findings)
                    });
                });
            }
        }
        if dialect == Dialect::Lexgen {
            check_logos_attributes(attributes, findings);
        }
        options
    }

    fn parse_argument(
        &mut self,
        input: ParseStream,
        dialect: Dialect,
        findings: &mut Findings,
    ) -> Result<()> {
        if matches!(input.cursor().ident(), Some((key, _)) if key == "source") {
            return self.parse_source(input, dialect, findings);
        }
        arguments::named(input, "argument", OPTIONS, findings, |key, findings| {
            if key == "reject" && dialect == Dialect::Logos {
                return Err(Error::new(
                    key.span(),
                    "`reject` needs `#[derive(lexgen::Lexer)]`",
                ));
            }
            self.parse_named(input, key, findings)
        })
    }

    fn parse_named(&mut self, input: ParseStream, key: &Ident, all: &mut Findings) -> Result<()> {
        match key.to_string().as_str() {
            "skip" | "reject" => self.parse_rule(input, key, all)?,
            "subpattern" => self.parse_subpattern(input, key, all)?,
            "extras" => all.set_once(&mut self.extras, key, arguments::value(input, key, "Type")?),
            "error" => self.parse_error(input, key, all)?,
            "utf8" => {
                let utf8: LitBool = arguments::value(input, key, "false")?;
                all.set_once(&mut self.utf8, key, utf8.value);
            }
            "skip_bom" => {
                let skip: LitBool = arguments::value(input, key, "false")?;
                all.set_once(&mut self.skip_bom, key, skip.value);
            }
            "modes" => self.parse_modes(input, key, all)?,
            "ignore" => arguments::flags(input, key, &["case", "ascii_case"], all, |flag| {
                self.ignore_case |= flag == "case";
                self.ignore_ascii_case |= flag == "ascii_case";
            })?,
            "backend" => all.set_once(&mut self.backend, key, parse_backend(input, key)?),
            "limits" => arguments::list(input, key, "dfa_states = NUMBER", all, |input, all| {
                self.limits.parse_one(input, all)
            })?,
            "allow" => arguments::flags(input, key, &["unreachable_modes"], all, |_| {
                self.allow_unreachable_modes = true;
            })?,
            "type" => {
                let shape = |_| Error::new(key.span(), "expected `type Parameter = Type`");
                let parameter: Ident = input.parse().map_err(shape)?;
                input.parse::<Token![=]>().map_err(shape)?;
                self.types.push((parameter, input.parse()?));
                self.early_types += usize::from(self.lifetime.is_none());
            }
            "lifetime" => all.set_once(&mut self.lifetime, key, parse_lifetime(input, key)?),
            "crate" => {
                arguments::equals(input, key, "path")?;
                self.runtime = Some(match input.parse::<Option<LitStr>>()? {
                    Some(quoted) => quoted.parse_with(Path::parse_mod_style)?,
                    None => Path::parse_mod_style(input)?,
                });
            }
            // `export_dir`: the `lexgen graph` command draws automata, so a build writes no files.
            _ => _ = arguments::value::<LitStr>(input, key, "\"path\"")?,
        }
        Ok(())
    }

    fn parse_rule(&mut self, input: ParseStream, key: &Ident, all: &mut Findings) -> Result<()> {
        let shapes = format!("expected `{key} \"regex\"` or `{key}(\"regex\", ..)`");
        if input.peek(token::Paren) {
            let inside;
            syn::parenthesized!(inside in input);
            let rule = RuleSyntax::parse(&inside, RuleKind::Regex, key == "reject", all);
            self.rules.push_all(rule);
            return Ok(());
        }
        if let Some(equals) = input.parse::<Option<Token![=]>>()? {
            all.error(equals, format!("{shapes}, with no `=`"));
        } else if arguments::at_separator(input) {
            return Err(Error::new(key.span(), shapes));
        }
        (self.rules).push(RuleSyntax::plain(input.parse()?, key == "reject"));
        Ok(())
    }

    fn parse_subpattern(
        &mut self,
        input: ParseStream,
        key: &Ident,
        all: &mut Findings,
    ) -> Result<()> {
        let shape = || Error::new(key.span(), "expected `subpattern name = \"regex\"`");
        if !input.peek(Ident::peek_any) && !input.peek(syn::LitInt) {
            return Err(shape());
        }
        let token = if input.peek(syn::LitInt) {
            TokenTree::Literal(input.parse::<syn::LitInt>()?.token())
        } else {
            TokenTree::Ident(Ident::parse_any(input)?.unraw())
        };
        if input.parse::<Option<Token![=]>>()?.is_none() {
            if !input.peek(syn::Lit) {
                return Err(shape());
            }
            all.push(shape());
        }
        let (name, pattern) = (token.to_string(), input.parse()?);
        if self.subpatterns.iter().any(|(other, _)| *other == name) {
            all.error(token, format!("subpattern `{name}` is defined twice"));
        } else {
            self.subpatterns.push((name, pattern));
        }
        Ok(())
    }

    fn parse_error(&mut self, input: ParseStream, key: &Ident, all: &mut Findings) -> Result<()> {
        let (mut ty, mut callback) = (None, None);
        if input.peek(token::Paren) {
            let mut first = true;
            arguments::list(input, key, "Type, callback", all, |input, all| {
                if std::mem::take(&mut first) {
                    ty = Some(input.parse()?);
                    return Ok(());
                }
                if arguments::at_assignment(input) {
                    arguments::named(input, "argument", &["callback"], all, |key, _| {
                        arguments::equals(input, key, "function")
                    })?;
                }
                let function = arguments::expression(input)?;
                if callback.is_some() {
                    return Err(Error::new_spanned(function, "`error` takes one callback"));
                }
                callback = Some(function);
                Ok(())
            })?;
        } else {
            ty = Some(arguments::value(input, key, "Type")?);
        }
        if let Some(ty) = ty {
            all.set_once(&mut self.error, key, (ty, callback));
        }
        Ok(())
    }

    fn parse_modes(&mut self, input: ParseStream, key: &Ident, all: &mut Findings) -> Result<()> {
        if self.modes.is_some() {
            all.error(key, "`modes` is given twice; list every mode in one");
        }
        let modes = self.modes.get_or_insert_default();
        arguments::list(input, key, "Start, Other", all, |input, all| {
            let name = mode_name(input)?;
            if modes.iter().any(|other| other.name.unraw() == name.unraw()) {
                return Err(Error::new(
                    name.span(),
                    format!("mode `{name}` is declared twice"),
                ));
            }
            // It is declared whatever is wrong with the rest.
            let (may_end, label, parent, index) = (false, None, None, modes.len());
            modes.push(ModeSyntax {
                name,
                may_end,
                label,
                parent,
            });
            let mode = &mut modes[index];
            if input.peek(token::Paren) {
                arguments::list(input, &mode.name, "may_end", all, |input, all| {
                    arguments::named(input, "argument", &["may_end", "name"], all, |key, all| {
                        if key == "name" {
                            let label: LitStr = arguments::value(input, key, "\"text\"")?;
                            all.set_once(&mut mode.label, key, label.value());
                        }
                        mode.may_end |= key == "may_end";
                        Ok(())
                    })
                })?;
            }
            if input.parse::<Option<Token![:]>>()?.is_some() {
                mode.parent = Some(mode_name(input)?);
                if input.peek(Token![+]) || input.peek(token::Paren) {
                    return Err(input.error(
                        "a mode has one parent, which comes last: `Name(may_end): Parent`",
                    ));
                }
            }
            Ok(())
        })
    }

    /// `source = [u8]`, which is how logos spelt `utf8 = false` before 0.16.
    fn parse_source(
        &mut self,
        input: ParseStream,
        dialect: Dialect,
        findings: &mut Findings,
    ) -> Result<()> {
        let key = input.parse()?;
        let source: Type = arguments::value(input, &key, "[u8]")?;
        let spelling = source.to_token_stream().to_string().replace(' ', "");
        findings.set_once(&mut self.utf8, &key, spelling == "str");
        if dialect == Dialect::Lexgen {
            findings.error(key, "the input is `str`, or `[u8]` with `utf8 = false`");
        } else if spelling != "[u8]" && spelling != "str" {
            self.custom_source = Some(source);
        }
        Ok(())
    }
}

/// Refuses a `#[logos(..)]` that is left from a switch. An enum that derives both has the same arguments in each.
fn check_logos_attributes(attributes: &[Attribute], findings: &mut Findings) {
    let keys = |attribute: &Attribute| {
        let trees = (attribute.meta.require_list().iter())
            .flat_map(|it| it.tokens.clone())
            .collect_vec();
        let arguments = trees.split(|it| is_punct(Some(it), ','));
        let keys = arguments.filter_map(|it| Some(it.first()?.to_string()));
        keys.filter(|it| it != "crate" && OPTIONS.contains(&it.as_str()))
            .collect_vec()
    };
    let named = |name| {
        attributes
            .iter()
            .filter(move |it| is_named(it.path(), name))
    };
    let known = named("lexer").flat_map(keys).collect_vec();
    for attribute in named("logos").filter(|it| keys(it).iter().any(|key| !known.contains(key))) {
        let message = "`#[derive(Lexer)]` does not read this\nhelp: write `#[lexer(..)]`, with the same arguments";
        findings.error(attribute.path(), message);
    }
}

impl Limits {
    fn parse_one(&mut self, input: ParseStream, findings: &mut Findings) -> Result<()> {
        arguments::named(input, "limit", LIMITS, findings, |key, findings| {
            let slot = match key.to_string().as_str() {
                "nesting" => &mut self.nesting,
                "nfa_states" => &mut self.nfa_states,
                "dfa_states" => &mut self.dfa_states,
                "work" => &mut self.work,
                "table_cells" => &mut self.table_cells,
                _ => &mut self.mode_depth,
            };
            findings.set_once(slot, key, arguments::number(input, key, 1)?);
            Ok(())
        })
    }
}

fn parse_backend(input: ParseStream, key: &Ident) -> Result<Backend> {
    arguments::equals(input, key, "\"table\"")?;
    if !input.peek(LitStr) {
        return Err(input.error("expected `\"auto\"`, `\"table\"` or `\"match\"`, in quotes"));
    }
    let name: LitStr = input.parse()?;
    match name.value().as_str() {
        "auto" => Ok(Backend::Auto),
        "table" => Ok(Backend::Table),
        "match" => Ok(Backend::Match),
        other => {
            let message = unknown("back end", other, &["auto", "table", "match"]);
            Err(Error::new(name.span(), message))
        }
    }
}

fn parse_lifetime(input: ParseStream, key: &Ident) -> Result<SourceLifetime> {
    arguments::equals(input, key, "'a")?;
    if input.peek(Lifetime) {
        return input.parse().map(SourceLifetime::Named);
    }
    let expected = input.error("expected a lifetime of the enum, or `none`");
    match input.parse::<Ident>() {
        Ok(word) if word == "none" => Ok(SourceLifetime::None),
        _ => Err(expected),
    }
}
