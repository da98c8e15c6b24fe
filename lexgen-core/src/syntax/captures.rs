//! Finds which groups of a rule its fields and its callback take.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{LitStr, Type};

use super::byte_fields::{argument_of, bare, holds_bytes, is_named};
use super::trees::{is_punct, is_word};
use super::{Definition, Findings, Variant};
use crate::collect::Collect;
use crate::rules::{Dialect, GroupUse, ParsedField, Taker};
use crate::sort::sort_unique;

/// The `T` of a type that is written `Option<T>`.
pub(crate) fn optional(ty: &Type) -> Option<&Type> {
    argument_of("Option", bare(ty))
}

/// Whether `ty` is written as borrowed or owned text, or bytes.
pub(crate) fn holds_text(ty: &Type) -> bool {
    match bare(ty) {
        Type::Path(it) => it.path.is_ident("String") || holds_bytes(ty),
        ty => matches!(ty, Type::Reference(_)),
    }
}

/// Whether `ty` is written as one of the standard library's types that a field can be: text, or if
/// `may_parse`, a number or the like.
pub(crate) fn is_standard(ty: &Type, may_parse: bool) -> bool {
    let ty = optional(ty).unwrap_or(ty);
    holds_text(ty)
        || argument_of("Box", bare(ty)).is_some_and(|it| is(it, "str"))
        || is_named("Cow", ty)
        || (may_parse && primitive(ty).is_some())
}

fn is(ty: &Type, name: &str) -> bool {
    matches!(bare(ty), Type::Path(it) if it.path.is_ident(name))
}

/// The name of `ty`, if it is written as a primitive type that is parsed.
fn primitive(ty: &Type) -> Option<&'static str> {
    const PARSED: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    PARSED.split(' ').find(|name| is(ty, name))
}

/// The primitive fields of `variant`, for a rule with no callback that uses so many `groups`.
pub(super) fn parsed_fields(variant: &Variant, groups: usize) -> Vec<ParsedField> {
    // A tuple of several fields is a mistake of its own.
    let fields = variant
        .fields()
        .take_while(|_| groups > 0 || variant.shape.len() == 1);
    let fields = fields.take(groups.max(1)).enumerate();
    let parsed = fields.filter_map(|(index, ty)| {
        let ty = primitive(optional(ty).filter(|_| groups > 0).unwrap_or(ty))?;
        let group = (groups > 0).then_some(index);
        Some(ParsedField { ty, group })
    });
    parsed.collect_vec()
}

/// The groups that a rule uses, each with where it is named. `capture` is the argument of that name.
pub(super) fn uses(
    variant: Option<&Variant>,
    capture: Option<&LitStr>,
    callback: Option<&TokenStream>,
    dialect: Dialect,
    findings: &mut Findings,
) -> Vec<(GroupUse, Span)> {
    let for_field = |name: String, ty: &Type, span| {
        let taker = if optional(ty).is_some() {
            Taker::OptionalField
        } else {
            Taker::Field
        };
        (GroupUse { name, taker }, span)
    };
    let named_fields = variant.map_or(&[][..], |it| &it.named_fields);
    if let Some(capture) = capture {
        let problem = match variant.and_then(|it| it.field.as_ref()) {
            _ if dialect == Dialect::Logos => "`capture` needs `#[derive(lexgen::Lexer)]`",
            _ if callback.is_some() => {
                "a rule takes `capture` or a callback, not both; a callback has `lex.capture(\"name\")`"
            }
            _ if !named_fields.is_empty() => {
                "a struct variant needs no `capture`: each field takes the group of its own name"
            }
            None => {
                "`capture` gives a group to the field of a tuple variant, and there is none here"
            }
            Some(ty) => return vec![for_field(capture.value(), ty, capture.span())],
        };
        findings.error(capture, problem);
    }
    match callback {
        _ if dialect == Dialect::Logos => Vec::new(),
        Some(callback) => asked_for(callback),
        None => (named_fields.iter())
            .map(|(name, ty)| for_field(name.unraw().to_string(), ty, name.span()))
            .collect_vec(),
    }
}

/// The groups in each `lex.capture("name")` of a closure `|lex| ..`.
fn asked_for(callback: &TokenStream) -> Vec<(GroupUse, Span)> {
    let trees = callback.clone().collect_vec();
    let (true, Some(TokenTree::Ident(lexer))) = (is_punct(trees.first(), '|'), trees.get(1)) else {
        return Vec::new();
    };
    let (lexer, mut uses, mut pending) = (lexer.to_string(), Vec::new(), vec![trees]);
    while let Some(trees) = pending.pop() {
        for (index, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else {
                continue;
            };
            let back = |distance| trees.get(index.checked_sub(distance)?);
            let is_call = group.delimiter() == Delimiter::Parenthesis
                && (is_word(back(1), "capture") || is_word(back(1), "capture_span"))
                && is_punct(back(2), '.')
                && is_word(back(3), &lexer)
                && !is_punct(back(4), '.');
            match is_call.then(|| syn::parse2::<LitStr>(group.stream())) {
                Some(Ok(name)) => {
                    let (span, name, taker) = (name.span(), name.value(), Taker::Callback);
                    uses.push((GroupUse { name, taker }, span));
                }
                _ => pending.push(group.stream().collect_vec()),
            }
        }
    }
    uses
}

/// Refuses a `Vec` field that has no callback. rustc would too, but with advice to implement `FromStr`.
pub(super) fn check_lists(definition: &Definition, findings: &mut Findings) {
    let actions = definition.actions.iter().filter(|it| it.callback.is_none());
    let mut variants = actions.filter_map(|it| it.variant).collect_vec();
    sort_unique(&mut variants);
    let fields = variants
        .iter()
        .flat_map(|&it| definition.variants[it].fields());
    for field in fields {
        let ty = bare(optional(field).unwrap_or(field));
        // `Vec<u8>` is a copy of the match, and so may a `Vec` of an alias or of a parameter be.
        let item = argument_of("Vec", ty).filter(|it| !is(it, "u8"));
        if let Some(item) = item.filter(|it| is_standard(it, true)) {
            let message = format!(
                "a `Vec` field needs a callback, since a repeated group has only its last match\n\
                 help: split the token in one, as in `|lex| {}`",
                splitting(item, definition.rules.byte_input)
            );
            findings.error(field, message);
        }
    }
}

/// The code that makes a `Vec` of `item` from a token with commas.
fn splitting(item: &Type, byte_input: bool) -> String {
    let parts = match byte_input {
        true if holds_bytes(item) => "lex.slice().split(|&it| it == b',')",
        true => "str::from_utf8(lex.slice()).ok()?.split(',')",
        false => "lex.slice().split(',')",
    };
    let list = match bare(item) {
        Type::Reference(_) => format!("{parts}.collect::<Vec<_>>()"),
        _ if is_standard(item, false) => format!("{parts}.map(Into::into).collect::<Vec<_>>()"),
        _ => return format!("{parts}.map(|it| it.parse().ok()).collect::<Option<Vec<_>>>()"),
    };
    match parts.contains('?') {
        true => format!("Some({list})"),
        false => list,
    }
}
