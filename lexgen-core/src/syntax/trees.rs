//! Small questions about token trees, for the passes that rewrite the user's code without parsing it.

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::ext::IdentExt;

pub(super) fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// Whether `tree` is any of the punctuation in `chars`.
pub(super) fn is_one_of(tree: Option<&TokenTree>, chars: &str) -> bool {
    chars.chars().any(|c| is_punct(tree, c))
}

pub(super) fn is_word(tree: Option<&TokenTree>, word: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Whether `path` is `name` or `r#name`, which are one attribute to rustc.
pub(crate) fn is_named(path: &syn::Path, name: &str) -> bool {
    path.get_ident().is_some_and(|it| it.unraw() == name)
}

/// Whether `trees` begins with `::`.
pub(super) fn at_path_separator(trees: &[TokenTree]) -> bool {
    is_punct(trees.first(), ':') && is_punct(trees.get(1), ':')
}

/// Whether a name after `before` is a member of something else, as in `a.name` or `a::name`.
pub(super) fn follows_separator(before: &[TokenTree]) -> bool {
    match before {
        [.., first, last] if is_punct(Some(last), '.') => !is_punct(Some(first), '.'),
        [.., _, _] => at_path_separator(&before[before.len() - 2..]),
        _ => false,
    }
}

/// Whether `name` is anywhere in `tokens`, as an identifier or as a lifetime.
pub(super) fn mentions(tokens: &TokenStream, name: &proc_macro2::Ident) -> bool {
    tokens.clone().into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}

/// `group` with other contents.
pub(crate) fn refill(
    group: &Group,
    change: impl FnOnce(TokenStream) -> TokenStream,
) -> [TokenTree; 1] {
    let mut changed = Group::new(group.delimiter(), change(group.stream()));
    changed.set_span(group.span());
    [changed.into()]
}
