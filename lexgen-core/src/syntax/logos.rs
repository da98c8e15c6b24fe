//! Where logos reads an enum differently from lexgen.
//!
//! Whatever logos 0.16.2 accepts keeps the meaning that it has there, slips included. What only an
//! older logos accepts gets the meaning that it had then.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Definition;
use super::byte_fields::borrows_slice;
use super::trees::is_punct;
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
        action.callback = action.callback.take().map(as_called);
    }
    definition.error_callback = definition.error_callback.take().map(as_called);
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

/// logos writes `(lex)` after a callback that is no closure, so `!is_odd` and `TABLE.look_up` are callbacks.
fn as_called(callback: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = callback.clone().collect_vec();
    let is_function = matches!(trees.last(), Some(TokenTree::Group(_)))
        || trees.iter().any(|it| is_punct(Some(it), '|'))
        || syn::parse2::<syn::ExprPath>(callback.clone()).is_ok();
    if is_function {
        return callback;
    }
    quote!(|__lexgen_lex| #callback(__lexgen_lex))
}
