//! Rewrites attributes from the spellings that only logos takes into those of our own parsers.
//!
//! logos 0.16.2 has no grammar for its arguments. It looks at the first two tokens of each, and
//! pastes the body of a closure into a block of its own code. Whatever that lets through keeps its meaning.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Data, DeriveInput, Lit, LitByteStr, LitStr, Meta, Type};

use super::arguments;
use super::trees::{is_punct, is_word};
use crate::collect::{Collect, PushAll};

/// The arguments that are written `name(..)`, on the enum and in a rule.
const ENUM_LISTS: &[&str] = &["skip", "error"];
const RULE_LISTS: &[&str] = &["ignore"];

pub(super) fn respell(input: &DeriveInput) -> DeriveInput {
    let is_rule = |it: &Attribute| it.path().is_ident("token") || it.path().is_ident("regex");
    let respell = |attribute: &mut Attribute, lists, fills_array| {
        if let Meta::List(list) = &mut attribute.meta {
            list.tokens = respell_arguments(list.tokens.clone(), lists, fills_array);
        }
    };
    let mut input = input.clone();
    // logos passes over a rule on the enum itself, and any attribute with a raw name.
    let is_raw = |it: &Attribute| it.path().get_ident().is_some_and(|it| *it != it.unraw());
    input.attrs.retain(|it| !is_rule(it) && !is_raw(it));
    for attribute in &mut input.attrs {
        if attribute.path().is_ident("logos") {
            respell(attribute, ENUM_LISTS, false);
        }
    }
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            variant.attrs.retain(|it| !is_raw(it));
            let fills_array = (variant.fields.iter()).any(|it| matches!(it.ty, Type::Array(_)));
            for attribute in variant.attrs.iter_mut().filter(|it| is_rule(it)) {
                respell(attribute, RULE_LISTS, fills_array);
            }
        }
    }
    input
}

fn respell_arguments(tokens: TokenStream, lists: &[&str], fills_array: bool) -> TokenStream {
    use TokenTree::{Ident, Literal};
    let mut trees = tokens.into_iter().map(without_suffix).collect_vec();
    // To logos the first comma of `,,` is no separator, so it may be among the tokens that are dropped.
    trees.dedup_by(|next, last| is_punct(Some(last), ',') && is_punct(Some(next), ','));
    let (mut rest, mut output) = (&trees[..], TokenStream::new());
    let is = |tree, mark| is_punct(Some(tree), mark);
    while !rest.is_empty() {
        let comma = rest.iter().position(|it| is(it, ','));
        let to_comma = comma.unwrap_or(rest.len());
        let (respelled, length) = match rest {
            // Any brackets will do, and no comma need follow them.
            [Ident(name), TokenTree::Group(list), after @ ..]
                if lists.iter().any(|it| name == it) =>
            {
                let inside = respell_arguments(list.stream(), RULE_LISTS, fills_array);
                let comma = (!is_punct(after.first(), ',')).then(|| quote!(,));
                (quote_spanned!(list.span()=> #name(#inside) #comma), 2)
            }
            // What follows the literal is dropped.
            [Ident(name), Literal(regex), ..] if name == "skip" => (quote!(#name #regex), to_comma),
            // A comma serves as the `=`.
            [Ident(key), Ident(name), comma, ..]
                if (key == "subpattern" || key == "type") && is(comma, ',') =>
            {
                (quote!(#key #name =), 3)
            }
            [Ident(key), equals, ..] if key == "callback" => (quote!(#key #equals), 2),
            [open, Ident(_), close, ..] if is(open, '|') && is(close, '|') => {
                let length = expression_length(rest).unwrap_or(to_comma);
                (as_inlined(&rest[..length], fills_array), length)
            }
            _ => {
                let length = to_comma.max(1);
                (rest[..length].iter().collect_as(), length)
            }
        };
        output.push_one(respelled);
        rest = &rest[length..];
    }
    output
}

fn without_suffix(tree: TokenTree) -> TokenTree {
    let TokenTree::Literal(literal) = &tree else {
        return tree;
    };
    match Lit::new(literal.clone()) {
        it if it.suffix().is_empty() => tree,
        Lit::Str(it) => LitStr::new(&it.value(), it.span()).token().into(),
        Lit::ByteStr(it) => LitByteStr::new(&it.value(), it.span()).token().into(),
        _ => tree,
    }
}

/// How many of `trees` come before the first comma that is in no generic arguments or closure parameters.
fn expression_length(trees: &[TokenTree]) -> Option<usize> {
    let count_rest = |input: ParseStream| {
        let mut after_operand = false;
        while !arguments::at_separator(input) {
            after_operand = arguments::expression_part(input, after_operand)?;
        }
        Ok(input.parse::<TokenStream>()?.into_iter().count())
    };
    let rest = count_rest.parse2(trees.iter().collect_as()).ok()?;
    Some(trees.len() - rest)
}

/// A closure that does what logos makes of `|name| body`. Of a body that begins with brackets, logos
/// pastes only what is inside them.
fn as_inlined(closure: &[TokenTree], fills_array: bool) -> TokenStream {
    let (name, body) = (&closure[1], &closure[3..]);
    let block = |inside, span| {
        let mut block = Group::new(Delimiter::Brace, inside);
        block.set_span(span);
        block.into_token_stream()
    };
    let body = match body {
        // A return type, which logos does not take.
        [minus, arrow, ..] if is_punct(Some(minus), '-') && is_punct(Some(arrow), '>') => {
            return closure.iter().collect_as();
        }
        [TokenTree::Group(first), ..] if is_block_contents(first, fills_array) => {
            block(first.stream(), first.span())
        }
        _ if may_be_statements(body) => block(body.iter().collect_as(), Span::call_site()),
        _ => body.iter().collect_as(),
    };
    // Lints see no closure under logos, so the bars are marked as generated.
    let [open, close] = [&closure[0], &closure[2]].map(|bar| {
        let mut bar = bar.clone();
        bar.set_span(Span::call_site().located_at(bar.span()));
        bar
    });
    if is_word(Some(name), "_") && may_use_lex(body.clone()) {
        // `_` does not take the lexer from logos's own variable.
        return quote!(#open lex #close { let _ = lex; #body });
    }
    quote!(#open #name #close #body)
}

/// Whether `group` holds what could stand in a block, and not a tuple or an array. `[x; n]` is `n`
/// to logos, which cannot fill a field that is an array, so there it is free to be an array.
fn is_block_contents(group: &Group, fills_array: bool) -> bool {
    let inside = group.stream().collect_vec();
    let has_semicolon = inside.iter().any(|it| is_punct(Some(it), ';'));
    let is_list = || expression_length(&inside).is_some_and(|it| it < inside.len());
    match group.delimiter() {
        Delimiter::Brace => true,
        Delimiter::Bracket if has_semicolon => !fills_array,
        Delimiter::Parenthesis | Delimiter::Bracket => has_semicolon || !is_list(),
        Delimiter::None => false,
    }
}

/// Whether a statement may end within `body`: at a `;`, at a block or at a macro's fragment.
fn may_be_statements(body: &[TokenTree]) -> bool {
    body.iter().any(|tree| match tree {
        TokenTree::Group(it) => matches!(it.delimiter(), Delimiter::Brace | Delimiter::None),
        _ => is_punct(Some(tree), ';'),
    })
}

/// Whether `tokens` have the word `lex`, other than as a function that they call.
fn may_use_lex(tokens: TokenStream) -> bool {
    let trees = tokens.collect_vec();
    trees.iter().enumerate().any(|(index, tree)| match tree {
        TokenTree::Group(group) => may_use_lex(group.stream()),
        _ => {
            let is_called = matches!(trees.get(index + 1), Some(TokenTree::Group(_)));
            is_word(Some(tree), "lex") && !is_called
        }
    })
}
