//! A variant's shape and attributes.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Fields, Ident, LitStr, Meta, Result};

use super::rule::RuleSyntax;
use super::{Findings, Variant, arguments};
use crate::collect::{Collect, PushAll};
use crate::rules::{Dialect, RuleKind, default_label};

const LOGOS_0_12: &str = "`#[error]` is from logos 0.12, which is not supported: items are now `Result`s\n\
    help: remove `#[error]`; turn a `logos::skip` rule on this variant into `#[logos(skip \"..\")]` on the enum; \
    and where the lexer is used, map each `Err` to this variant. docs/logos.md has the steps";

/// A variant as it was written.
pub(super) struct VariantSyntax {
    pub variant: Variant,
    pub rules: Vec<RuleSyntax>,
    /// The `end` in `#[lexer(end)]`.
    pub end: Option<Ident>,
    /// The `error` in `#[lexer(error)]`.
    pub error: Option<Ident>,
}

#[derive(Default)]
struct Marks {
    end: Option<Ident>,
    error: Option<Ident>,
    name: Option<String>,
}

impl VariantSyntax {
    pub fn parse(variant: &syn::Variant, dialect: Dialect, findings: &mut Findings) -> Self {
        let mut rules = Vec::new();
        let mut marks = Marks::default();
        for attribute in &variant.attrs {
            let Some(name) = attribute.path().get_ident() else {
                continue;
            };
            let (kind, example) = match (name.unraw().to_string().as_str(), dialect) {
                ("token", _) => (RuleKind::Token, "#[token(\"text\")]"),
                ("regex", _) => (RuleKind::Regex, "#[regex(\"[a-z]+\")]"),
                ("lexer", Dialect::Lexgen) => {
                    arguments::contents(attribute, "#[lexer(end)]", findings, |input, findings| {
                        arguments::each(input, findings, |input, all| marks.parse_one(input, all));
                    });
                    continue;
                }
                ("error", Dialect::Logos) => {
                    findings.error(name, LOGOS_0_12);
                    continue;
                }
                // With arguments, these belong to other derives, such as thiserror's.
                ("error" | "end", Dialect::Lexgen) if matches!(attribute.meta, Meta::Path(_)) => {
                    findings.error(name, format!("write `#[lexer({name})]`"));
                    continue;
                }
                _ => continue,
            };
            arguments::contents(attribute, example, findings, |input, findings| {
                rules.push_all(RuleSyntax::parse(input, kind, false, findings));
            });
        }
        check_shape(variant, !rules.is_empty(), &marks, dialect, findings);
        let patterns = rules.iter().map(|it| (it.kind, &it.pattern.value));
        let default_name = || default_label(&variant.ident.unraw().to_string(), patterns);
        Self {
            variant: Variant {
                ident: variant.ident.clone(),
                field: variant.fields.iter().next().map(|field| field.ty.clone()),
                named_fields: variant
                    .fields
                    .iter()
                    .filter_map(|it| Some((it.ident.clone()?, it.ty.clone())))
                    .collect_vec(),
                shape: variant.fields.clone(),
                name: marks.name.unwrap_or_else(default_name),
            },
            rules,
            end: marks.end,
            error: marks.error,
        }
    }
}

impl Marks {
    fn parse_one(&mut self, input: ParseStream, findings: &mut Findings) -> Result<()> {
        let known = ["name", "end", "error"];
        arguments::named(input, "variant argument", &known, findings, |key, all| {
            if key == "name" {
                let name: LitStr = arguments::value(input, key, "\"text\"")?;
                all.set_once(&mut self.name, key, name.value());
            } else if !arguments::at_separator(input) {
                let message = format!("on a variant, `{key}` takes no value");
                return Err(syn::Error::new(key.span(), message));
            } else if key == "end" {
                all.set_once(&mut self.end, key, key.clone());
            } else {
                all.set_once(&mut self.error, key, key.clone());
            }
            Ok(())
        })
    }
}

/// Only what the lexer itself must construct is restricted: a callback can return any variant.
fn check_shape(
    variant: &syn::Variant,
    has_rules: bool,
    marks: &Marks,
    dialect: Dialect,
    findings: &mut Findings,
) {
    let is_unit = matches!(variant.fields, Fields::Unit);
    let is_newtype = matches!(&variant.fields, Fields::Unnamed(it) if it.unnamed.len() == 1);
    let is_struct = matches!(&variant.fields, Fields::Named(it) if !it.named.is_empty());
    let takes_groups = is_struct && dialect == Dialect::Lexgen && marks.error.is_none();
    if marks.end.is_some() && !is_unit {
        findings.error(&variant.fields, "the `end` variant cannot have fields");
    } else if (has_rules || marks.error.is_some()) && !is_unit && !is_newtype && !takes_groups {
        let name = &variant.ident;
        let message = match dialect == Dialect::Lexgen && marks.error.is_none() {
            true => format!(
                "the lexer can only make `{name}`, `{name}(Value)` or `{name} {{ group: Value, .. }}`; \
                 name the fields after the regex's groups, or put several values in a tuple"
            ),
            false => format!(
                "the lexer can only make `{name}` or `{name}(Value)`; \
                 put several values in a tuple or a struct"
            ),
        };
        findings.error(&variant.fields, message);
    }
    if let (Some(_), Some(error)) = (&marks.end, &marks.error) {
        findings.error(error, "one variant cannot be both `end` and `error`");
    }
}
