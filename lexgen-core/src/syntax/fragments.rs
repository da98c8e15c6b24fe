//! Keeps the grouping of what `macro_rules!` passed into an attribute.
//!
//! A fragment such as `$e:expr` arrives in a group with invisible delimiters, which rustc ignores in
//! a derive's output: `$e * 10` would come back as `1 + 2 * 10`. Nothing tells which kind a fragment
//! is, and only expressions, types and patterns may be put in parentheses. So a fragment gets them
//! only where a token beside it could bind to a part of it.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::PathArguments;

use super::trees::{is_one_of, is_punct, is_word, refill};
use crate::collect::{Collect, PushAll};

/// Words that begin an item, a `let` or a visibility, and never an expression or a type.
const DECLARATIONS: &[&str] = &[
    "enum",
    "let",
    "macro_rules",
    "mod",
    "pub",
    "struct",
    "trait",
    "type",
    "use",
];

/// `tokens`, with parentheses around each fragment that needs them.
pub(super) fn regroup(tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.collect_vec();
    let mut output = TokenStream::new();
    for (index, tree) in trees.iter().enumerate() {
        let (before, after) = (&trees[..index], &trees[index + 1..]);
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                output.push_all(fragment(group, before, after));
                // A `$s:stmt` is complete without one.
                let is_let = is_word(group.stream().into_iter().next().as_ref(), "let");
                if is_let && !is_punct(after.first(), ';') {
                    output.push_all(quote!(;));
                }
            }
            TokenTree::Group(group) => output.push_all(refill(group, regroup)),
            _ => tree.to_tokens(&mut output),
        }
    }
    output
}

fn fragment(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> [TokenTree; 1] {
    let inside = regroup(group.stream());
    let trees: Vec<TokenTree> = inside.clone().collect_vec();
    if let Ok(mut path) = syn::parse2::<syn::TypePath>(inside.clone()) {
        // `$p:path` may be `parse<u8>`, which an expression must spell `parse::<u8>`.
        for segment in &mut path.path.segments {
            if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
                arguments.colon2_token.get_or_insert_default();
            }
        }
        return refill(group, |_| path.into_token_stream());
    }
    let needs_parentheses = match &trees[..] {
        [] | [_] => false,
        [quote, _] if is_punct(Some(quote), '\'') => false,
        // Patterns and some macros want a bare literal, and only a method call binds tighter.
        [minus, TokenTree::Literal(_)] if is_punct(Some(minus), '-') => {
            is_punct(after.first(), '.') && !is_punct(after.get(1), '.')
        }
        _ => !is_statement(&trees, after) && (binds_from_left(before) || binds_from_right(after)),
    };
    if !needs_parentheses {
        return refill(group, |_| inside);
    }
    let mut visible = Group::new(Delimiter::Parenthesis, inside);
    // Marked as generated, so that no lint finds them needless.
    visible.set_span(Span::call_site().located_at(group.span()));
    [visible.into()]
}

/// Whether the fragment `trees` is an item or a statement.
fn is_statement(trees: &[TokenTree], after: &[TokenTree]) -> bool {
    let ends_in_block =
        matches!(trees.last(), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace);
    let is_declaration = is_punct(trees.first(), '#')
        || is_punct(trees.last(), ';')
        || DECLARATIONS.iter().any(|word| is_word(trees.first(), word))
        || ends_in_block && trees.iter().any(|it| is_word(Some(it), "impl"))
        || trees
            .windows(2)
            .any(|it| is_word(it.first(), "fn") && matches!(it[1], TokenTree::Ident(_)));
    // No operand follows another directly.
    let precedes_operand = match after.first() {
        Some(TokenTree::Ident(word)) => !["as", "else", "if", "in"].iter().any(|it| word == it),
        Some(TokenTree::Literal(_)) => true,
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::None,
        next => is_punct(next, '#'),
    };
    is_declaration || ends_in_block && precedes_operand
}

/// Whether `before` ends in an operator.
fn binds_from_left(before: &[TokenTree]) -> bool {
    let joined = |tree: &TokenTree, chars| {
        matches!(tree, TokenTree::Punct(it) if it.spacing() == Spacing::Joint)
            && is_one_of(Some(tree), chars)
    };
    match before {
        [.., first, last] if is_punct(Some(last), '=') => joined(first, "=!<>."),
        [.., first, last] if is_punct(Some(last), '>') => !joined(first, "=-"),
        [.., last @ TokenTree::Punct(_)] => !is_one_of(Some(last), ",;:"),
        // As in `&mut $e` and `&'a $t`.
        [.., quote, _] if is_punct(Some(quote), '\'') => true,
        [.., last] => is_word(Some(last), "mut") || is_word(Some(last), "const"),
        [] => false,
    }
}

/// Whether `after` begins with an operator, arguments, an index or a block.
fn binds_from_right(after: &[TokenTree]) -> bool {
    match after.first() {
        // In `$pattern => ..`, `$pattern = ..` and `$pattern: Type`, the fragment ends there.
        next if is_punct(next, '=') => is_punct(after.get(1), '='),
        next @ Some(TokenTree::Punct(_)) => !is_one_of(next, ",;:"),
        Some(TokenTree::Group(_)) => true,
        next => is_word(next, "as") || is_word(next, "else"),
    }
}
