//! Finds fields that expect the match as bytes, in a lexer over `str`.
//!
//! rustc would refuse them too, but with advice to add a callback.

use proc_macro2::TokenStream;
use syn::{GenericArgument, PathArguments, Type};

use super::{Definition, Findings};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_unique;

pub(super) fn check(definition: &Definition, findings: &mut Findings) {
    if definition.rules.byte_input {
        return;
    }
    let actions = definition.actions.iter();
    let given_the_match = actions.filter(|it| it.callback.as_ref().is_none_or(returns_the_match));
    let mut variants: Vec<usize> = given_the_match.filter_map(|it| it.variant).collect_vec();
    variants.push_all(definition.error_variant);
    sort_unique(&mut variants);
    let fields = (variants.iter()).flat_map(|&it| definition.variants[it].fields());
    for field in fields {
        if syn::parse2(definition.signature.spell_out(field)).is_ok_and(|ty| holds_bytes(&ty)) {
            let own = super::attribute_name(definition.rules.dialect);
            let message = format!(
                "this field holds bytes, but the input is `str`\n\
                 help: lex `[u8]` with `#[{own}(utf8 = false)]` on the enum, or make the field `&str`"
            );
            findings.error(field, message);
        }
    }
}

/// Whether `callback` is `|lex| lex.slice()`.
fn returns_the_match(callback: &TokenStream) -> bool {
    let text = callback.to_string().replace(' ', "");
    let closure = text.strip_prefix('|').and_then(|it| it.split_once('|'));
    closure.is_some_and(|(parameter, body)| body.strip_suffix(".slice()") == Some(parameter))
}

/// Whether `ty` is `&[u8]`, `Vec<u8>` or `Box<[u8]>`.
pub(super) fn holds_bytes(ty: &Type) -> bool {
    match bare(ty) {
        Type::Reference(reference) => is_byte_slice(&reference.elem),
        ty => {
            argument_of("Vec", ty).is_some_and(is_byte)
                || argument_of("Box", ty).is_some_and(is_byte_slice)
        }
    }
}

/// Whether `ty` is a reference to a slice.
pub(super) fn borrows_slice(ty: &Type) -> bool {
    matches!(bare(ty), Type::Reference(it) if matches!(bare(&it.elem), Type::Slice(_)))
}

fn is_byte_slice(ty: &Type) -> bool {
    matches!(bare(ty), Type::Slice(slice) if is_byte(&slice.elem))
}

fn is_byte(ty: &Type) -> bool {
    is_named("u8", ty)
}

/// Whether `ty` is a path that ends in `name`, with any arguments.
pub(super) fn is_named(name: &str, ty: &Type) -> bool {
    matches!(bare(ty), Type::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == name))
}

/// The `T` in `container<T>`.
pub(super) fn argument_of<'a>(container: &str, ty: &'a Type) -> Option<&'a Type> {
    let Type::Path(ty) = ty else { return None };
    let last = ty.path.segments.last().filter(|it| it.ident == container)?;
    let PathArguments::AngleBracketed(list) = &last.arguments else {
        return None;
    };
    match list.args.first()? {
        GenericArgument::Type(argument) => Some(argument),
        _ => None,
    }
}

/// `ty` without parentheses, or the invisible ones around a macro's `$t:ty`.
pub(super) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}
