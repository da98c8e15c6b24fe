//! Tells items apart by their last tokens. They are not parsed, so they may be of any edition.

use proc_macro2::{Delimiter, Ident, TokenTree};

use crate::spell::{is_group, is_punct};

/// The inner attributes of a file or a block, and its items or statements.
pub(crate) fn split(trees: &[TokenTree]) -> (Vec<&[TokenTree]>, Vec<&[TokenTree]>) {
    let is_inner = |it: &&[TokenTree]| is_punct(&it[0], '#') && is_punct(&it[1], '!');
    let attributes = Vec::from_iter(trees.chunks_exact(3).take_while(is_inner));
    let begins_item = |tree: &TokenTree| match tree {
        TokenTree::Ident(word) => !["as", "else", "for", "in", "where"]
            .iter()
            .any(|it| word == it),
        _ => is_punct(tree, '#') || is_punct(tree, ':'),
    };
    let items = trees[3 * attributes.len()..].chunk_by(|last, next| {
        !(is_punct(last, ';') || is_group(last, Delimiter::Brace) && begins_item(next))
    });
    (attributes, items.collect())
}

pub(crate) fn contents(tree: &TokenTree) -> Vec<TokenTree> {
    match tree {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        _ => Vec::new(),
    }
}

pub(crate) fn has_word(item: &[TokenTree], word: &str) -> bool {
    (item.iter()).any(|tree| matches!(tree, TokenTree::Ident(it) if it == word))
}

/// The last name in the macro's path, and its arguments, if `item` is a macro call.
pub(crate) fn macro_call(item: &[TokenTree]) -> Option<(&Ident, &TokenTree)> {
    let is_attribute = |it: &&TokenTree| is_punct(it, '#') || is_group(it, Delimiter::Bracket);
    let is_path = |it: &&TokenTree| is_punct(it, ':') || matches!(it, TokenTree::Ident(_));
    let rest = item.iter().skip_while(is_attribute).skip_while(is_path);
    match &item[(item.len() - rest.count()).checked_sub(1)?..] {
        [
            TokenTree::Ident(name),
            bang,
            arguments @ TokenTree::Group(_),
            ..,
        ] if is_punct(bang, '!') => Some((name, arguments)),
        _ => None,
    }
}
