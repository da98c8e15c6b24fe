//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as rustc does before it calls a derive.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Ident, LitStr, Meta, Result, Token};

use crate::syntax::Findings;

/// Whether the option `name` or `name = "value"` is set; `None` if that cannot be known.
pub type Configuration<'a> = &'a dyn Fn(&str, Option<&str>) -> Option<bool>;

/// Evaluates one predicate.
fn holds(input: ParseStream, configuration: Configuration) -> Result<bool> {
    let key = Ident::parse_any(input)?;
    let name = key.unraw().to_string();
    if input.peek(syn::token::Paren) {
        let inside;
        syn::parenthesized!(inside in input);
        let mut operands = Vec::new();
        while !inside.is_empty() {
            operands.push(holds(&inside, configuration)?);
            inside.parse::<Option<Token![,]>>()?;
        }
        return match (name.as_str(), &operands[..]) {
            ("all", _) => Ok(!operands.contains(&false)),
            ("any", _) => Ok(operands.contains(&true)),
            ("not", [operand]) => Ok(!operand),
            _ => Err(Error::new(
                key.span(),
                "expected `all(..)`, `any(..)` or `not(one)`",
            )),
        };
    }
    let value = match input.parse::<Option<Token![=]>>()? {
        Some(_) => Some(input.parse::<LitStr>()?.value()),
        None => None,
    };
    let known = name
        .parse()
        .ok()
        .or_else(|| configuration(&name, value.as_deref()));
    known.ok_or_else(|| {
        let message = format!(
            "whether `{name}` is set is not known when this lexer is generated; use a Cargo feature"
        );
        Error::new(key.span(), message)
    })
}

/// Whether every `#[cfg]` among `attributes` holds.
pub(super) fn is_enabled(
    attributes: &[Attribute],
    configuration: Configuration,
    findings: &mut Findings,
) -> bool {
    let mut conditions = attributes.iter().filter(|it| it.path().is_ident("cfg"));
    conditions.all(|condition| {
        let verdict = condition.parse_args_with(|input: ParseStream| {
            let verdict = holds(input, configuration)?;
            input.parse::<Option<Token![,]>>()?;
            Ok(verdict)
        });
        verdict
            .map_err(|error| findings.push(error))
            .unwrap_or(true)
    })
}

/// Replaces each `#[cfg_attr]` that holds something that `matters`, and leaves the rest to rustc.
pub(super) fn expand(
    attributes: &mut Vec<Attribute>,
    matters: &dyn Fn(&Meta) -> bool,
    configuration: Configuration,
    findings: &mut Findings,
) {
    let mut pending = std::mem::take(attributes);
    pending.reverse();
    while let Some(attribute) = pending.pop() {
        let Some(inner) = conditional(&attribute.meta).filter(|it| any_matters(it, matters)) else {
            attributes.push(attribute);
            continue;
        };
        let verdict = attribute.parse_args_with(|input: ParseStream| {
            let verdict = holds(input, configuration)?;
            input.parse::<proc_macro2::TokenStream>()?;
            Ok(verdict)
        });
        if verdict
            .map_err(|error| findings.push(error))
            .unwrap_or(true)
        {
            let plain = |meta| Attribute {
                meta,
                ..attribute.clone()
            };
            pending.extend(inner.into_iter().rev().map(plain));
        }
    }
}

fn any_matters(metas: &[Meta], matters: &dyn Fn(&Meta) -> bool) -> bool {
    let nested = |meta| conditional(meta).is_some_and(|inner| any_matters(&inner, matters));
    metas.iter().any(|meta| matters(meta) || nested(meta))
}

/// The attributes inside a `cfg_attr`.
fn conditional(meta: &Meta) -> Option<Vec<Meta>> {
    let list = meta.require_list().ok()?;
    if !list.path.is_ident("cfg_attr") {
        return None;
    }
    let inner = list.parse_args_with(|input: ParseStream| {
        holds(input, &|_, _| Some(true))?;
        input.parse::<Token![,]>()?;
        Punctuated::<Meta, Token![,]>::parse_terminated(input)
    });
    Some(inner.ok()?.into_iter().collect())
}
