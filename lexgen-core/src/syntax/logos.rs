//! Where logos reads an enum differently from lexgen.
//!
//! Whatever logos 0.16.2 accepts keeps the meaning that it has there, slips included. What only an
//! older logos accepts gets the meaning that it had then.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::Definition;
use super::byte_fields::borrows_slice;
use crate::collect::Collect;
use crate::rules::logos;

/// `states_source` says whether the enum has `utf8 = ..` or `source = ..`.
pub(super) fn adjust(definition: &mut Definition, states_source: bool) {
    logos::splice_into_classes(&mut definition.rules);
    if !states_source {
        definition.rules.byte_input = implies_bytes(definition);
    }
    let rules = definition.rules.rules.iter_mut();
    for (rule, action) in rules.zip(&mut definition.actions) {
        // logos parses `ignore(case)` on a skip, and does nothing with it.
        rule.ignore_case &= action.variant.is_some();
        action.callback = action.callback.take().map(as_inlined);
    }
    definition.error_callback = definition.error_callback.take().map(as_inlined);
}

/// Before 0.16, any byte string made the source `[u8]`. That still holds where `str` cannot be meant.
fn implies_bytes(definition: &Definition) -> bool {
    let takes_bytes = definition.actions.iter().any(|action| {
        let field = (action.variant).and_then(|it| definition.variants[it].field.as_ref());
        action.callback.is_none() && field.is_some_and(borrows_slice)
    });
    let has_byte_strings = logos::byte_strings(&definition.rules).next().is_some();
    has_byte_strings && (takes_bytes || logos::may_leave_utf8(&definition.rules))
}

/// logos pastes the body of `|name| body` into its own code, so lints never see a closure. Of a body
/// that begins with brackets, it pastes only what is inside them.
fn as_inlined(callback: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = callback.clone().collect_vec();
    let [
        TokenTree::Punct(open),
        TokenTree::Ident(name),
        TokenTree::Punct(close),
        body @ ..,
    ] = trees.as_slice()
    else {
        return callback;
    };
    match body {
        _ if open.as_char() != '|' || close.as_char() != '|' => callback,
        [TokenTree::Group(first), ..] if is_block_contents(first) => {
            let mut block = Group::new(Delimiter::Brace, first.stream());
            block.set_span(first.span());
            quote!(|#name| #block)
        }
        _ => quote!(|#name| #(#body)*),
    }
}

/// Whether `group` holds what could stand in a block, and not a tuple or an array.
fn is_block_contents(group: &Group) -> bool {
    let separates = |tree| matches!(tree, TokenTree::Punct(it) if ",;".contains(it.as_char()));
    match group.delimiter() {
        Delimiter::Brace => true,
        Delimiter::None => false,
        _ => !group.stream().into_iter().any(separates),
    }
}
