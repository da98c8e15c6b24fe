//! Carries array lengths past syn.
//!
//! The length in `[u8; if WIDE { 8 } else { 4 }]` may be any expression, but syn parses most kinds
//! only with its feature `full`, which would add seconds to each user's first build. It does take
//! any macro call, so such a length is wrapped in one while syn reads the enum.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::trees::{is_punct, is_word, refill};

const WRAPPER: &str = "__lexgen_length";

/// `tokens`, with each array length that syn cannot parse wrapped in a macro call.
pub fn hide_array_lengths(tokens: TokenStream) -> TokenStream {
    hide(&tokens, false).unwrap_or(tokens)
}

/// `None` if there is nothing to hide: tokens that are put together anew lose some of their spans.
fn hide(tokens: &TokenStream, in_brackets: bool) -> Option<TokenStream> {
    let mut trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut changed = false;
    if in_brackets && let Some(semicolon) = trees.iter().position(|it| is_punct(Some(it), ';')) {
        let length: TokenStream = trees[semicolon + 1..].iter().cloned().collect();
        if syn::parse2::<syn::Expr>(length.clone()).is_err() {
            let wrapper = format_ident!("{WRAPPER}");
            trees.splice(semicolon + 1.., quote!(#wrapper!(#length)));
            changed = true;
        }
    }
    for tree in &mut trees {
        if let TokenTree::Group(group) = tree
            && let Some(inside) = hide(&group.stream(), group.delimiter() == Delimiter::Bracket)
        {
            [*tree] = refill(group, |_| inside);
            changed = true;
        }
    }
    changed.then(|| trees.into_iter().collect())
}

/// Undoes [`hide_array_lengths`].
pub(super) fn reveal(tokens: TokenStream) -> TokenStream {
    let (mut trees, mut output) = (tokens.into_iter(), TokenStream::new());
    while let Some(tree) = trees.next() {
        if let TokenTree::Group(group) = &tree {
            output.extend(refill(group, reveal));
        } else if !is_word(Some(&tree), WRAPPER) {
            output.extend([tree]);
        } else if let Some(TokenTree::Group(length)) = trees.nth(1) {
            output.extend(reveal(length.stream()));
        }
    }
    output
}
