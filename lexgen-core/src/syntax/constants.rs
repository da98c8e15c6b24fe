//! Carries the constant expressions in types and generics past syn.
//!
//! An array's length or a const argument may be any expression, as in `[u8; if WIDE { 8 } else { 4 }]`.
//! syn parses most kinds only with its feature `full`, which would add seconds to each user's first
//! build. It does take any macro call, so such an expression is wrapped in one while syn reads the enum.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::trees::{is_one_of, is_punct, is_word, refill};
use crate::collect::{Collect, PushAll};

const WRAPPER: &str = "__lexgen_constant";

/// `tokens`, with each such expression that syn cannot parse wrapped in a macro call.
pub fn hide_constants(tokens: TokenStream) -> TokenStream {
    hide_within(&tokens, Delimiter::None).unwrap_or(tokens)
}

/// `None` if there is nothing to hide: tokens that are put together anew lose some of their spans.
fn hide_within(tokens: &TokenStream, around: Delimiter) -> Option<TokenStream> {
    let mut trees: Vec<TokenTree> = tokens.clone().collect_vec();
    let mut changed = false;
    if around == Delimiter::Bracket
        && let Some(semicolon) = trees.iter().position(|it| is_punct(Some(it), ';'))
        && let Some(length) = hide(trees[semicolon + 1..].iter().cloned().collect_as())
    {
        trees.splice(semicolon + 1.., length);
        changed = true;
    }
    for index in 0..trees.len() {
        let TokenTree::Group(group) = &trees[index] else {
            continue;
        };
        let is_argument = group.delimiter() == Delimiter::Brace
            && is_one_of(trees[..index].last(), "<,=")
            && is_one_of(trees.get(index + 1), ">,");
        let hidden = if is_argument {
            hide(group.stream())
        } else {
            hide_within(&group.stream(), group.delimiter())
        };
        if let Some(hidden) = hidden {
            [trees[index]] = refill(group, |_| hidden);
            changed = true;
        }
    }
    changed.then(|| trees.collect_as())
}

/// `None` if syn parses `expression` as it is.
fn hide(expression: TokenStream) -> Option<TokenStream> {
    let wrapper = format_ident!("{WRAPPER}");
    let parsed = syn::parse2::<syn::Expr>(expression.clone());
    parsed.is_err().then(|| quote!(#wrapper!(#expression)))
}

/// Undoes [`hide_constants`].
pub(super) fn reveal(tokens: TokenStream) -> TokenStream {
    let (mut trees, mut output) = (tokens.into_iter(), TokenStream::new());
    while let Some(tree) = trees.next() {
        if let TokenTree::Group(group) = &tree {
            output.push_all(refill(group, reveal));
        } else if !is_word(Some(&tree), WRAPPER) {
            output.push_all([tree]);
        } else if let Some(TokenTree::Group(hidden)) = trees.nth(1) {
            output.push_all(hidden.stream());
        }
    }
    output
}
