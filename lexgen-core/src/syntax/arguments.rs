//! The shapes that attribute arguments share, and recovery from a bad one.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Lit, LitInt, Meta, Result, Token, parenthesized, token};

use super::Findings;
use super::suggest::{nearest, unknown};
use super::trees::is_punct;
use crate::collect::PushAll;
use crate::rules::Pattern;

/// A string or byte-string literal.
#[derive(Clone)]
pub(super) struct PatternLiteral {
    pub value: Pattern,
    pub token: Lit,
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream) -> Result<Self> {
        const EXPECTED: &str = "expected a string or byte-string literal";
        if (input.peek(Ident::peek_any) || input.peek(Token![::]))
            && !input.peek(Lit)
            && !input.peek2(Token![=])
        {
            let why = "constants and macros have no value yet when the lexer is generated";
            let help = "write the text here; to share it, put `#[lexer(subpattern name = \"regex\")]` \
                on the enum, and `(?&name)` in each regex";
            return Err(input.error(format!("{EXPECTED}; {why}\nhelp: {help}")));
        }
        if !input.peek(Lit) {
            return Err(input.error(EXPECTED));
        }
        let token: Lit = input.parse()?;
        let refuse = |hint: &str| Err(Error::new(token.span(), format!("{EXPECTED}{hint}")));
        let value = match &token {
            _ if !token.suffix().is_empty() => return refuse(" without a suffix"),
            Lit::Str(text) => Pattern::Text(text.value()),
            Lit::ByteStr(bytes) => Pattern::Bytes(bytes.value()),
            Lit::Char(_) | Lit::Byte(_) => return refuse("; use double quotes"),
            _ => return refuse(""),
        };
        Ok(Self { value, token })
    }
}

/// Runs `parse` on what is between the parentheses of `attribute`.
pub(super) fn contents(
    attribute: &Attribute,
    example: &str,
    findings: &mut Findings,
    parse: impl FnOnce(ParseStream, &mut Findings),
) {
    if !matches!(attribute.meta, Meta::List(_)) {
        let message = format!("expected arguments in parentheses, as in `{example}`");
        return findings.error(&attribute.meta, message);
    }
    let parsed = attribute.parse_args_with(|input: ParseStream| {
        parse(input, findings);
        Ok(())
    });
    parsed.unwrap_or_else(|error| findings.push(error));
}

/// Runs `argument` on each comma-separated item, going on after those that fail.
pub(super) fn each(
    input: ParseStream,
    findings: &mut Findings,
    mut argument: impl FnMut(ParseStream, &mut Findings) -> Result<()>,
) {
    while !input.is_empty() {
        let parsed = argument(input, findings).and_then(|()| {
            if at_separator(input) {
                return Ok(());
            }
            Err(input.error("expected `,`"))
        });
        parsed.unwrap_or_else(|error| findings.push(error));
        skip_argument(input);
        let _comma = input.parse::<Option<Token![,]>>();
    }
}

/// Whether the present argument ends here.
pub(super) fn at_separator(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

fn skip_argument(input: ParseStream) {
    // A comma between angle brackets is most likely part of a type.
    let mut angles = 0_usize;
    while !(angles == 0 && input.peek(Token![,])) {
        match input.parse() {
            Ok(TokenTree::Punct(punct)) if punct.as_char() == '<' => angles += 1,
            Ok(TokenTree::Punct(punct)) if punct.as_char() == '>' => {
                angles = angles.saturating_sub(1);
            }
            Ok(_) => {}
            Err(_) => break,
        }
    }
}

/// Parses an argument that begins with one of the names in `known`.
///
/// A misspelt name is reported and then read as the name that was meant, so that leaving the
/// argument out causes no further errors.
pub(super) fn named(
    input: ParseStream,
    what: &str,
    known: &[&str],
    findings: &mut Findings,
    rest: impl FnOnce(&Ident, &mut Findings) -> Result<()>,
) -> Result<()> {
    if !input.peek(Ident::peek_any) {
        return Err(input.error(format!("expected a name, such as `{}`", known[0])));
    }
    let key = Ident::parse_any(input)?;
    let word = key.to_string();
    if known.contains(&word.as_str()) {
        return rest(&key, findings);
    }
    if let Some(meant) = nearest(&word, known.iter().copied()) {
        let _ = rest(&Ident::new(meant, key.span()), &mut Findings::default());
    }
    Err(Error::new(key.span(), unknown(what, &word, known)))
}

/// Parses the `=` after `key`; `shape` is what should follow it.
pub(super) fn equals(input: ParseStream, key: &Ident, shape: &str) -> Result<()> {
    if input.parse::<Option<Token![=]>>()?.is_none() || at_separator(input) {
        return Err(Error::new(
            key.span(),
            format!("expected `{key} = {shape}`"),
        ));
    }
    Ok(())
}

/// Parses `= value` after `key`.
pub(super) fn value<T: Parse>(input: ParseStream, key: &Ident, shape: &str) -> Result<T> {
    equals(input, key, shape)?;
    input.parse()
}

/// Parses `= 123` after `key`.
pub(super) fn number(input: ParseStream, key: &Ident, least: usize) -> Result<usize> {
    let literal: LitInt = value(input, key, "NUMBER")?;
    let number = literal.base10_parse().ok().filter(|&n| n >= least);
    number.ok_or_else(|| {
        let message = format!("`{key}` must be from {least} to `usize::MAX`");
        Error::new(literal.span(), message)
    })
}

/// Parses `(a, b, ..)` after `key`, with at least one item; `shape` is an example of one.
pub(super) fn list(
    input: ParseStream,
    key: &Ident,
    shape: &str,
    findings: &mut Findings,
    item: impl FnMut(ParseStream, &mut Findings) -> Result<()>,
) -> Result<()> {
    if input.peek(token::Paren) {
        let items;
        parenthesized!(items in input);
        if !items.is_empty() {
            each(&items, findings, item);
            return Ok(());
        }
    }
    Err(Error::new(key.span(), format!("expected `{key}({shape})`")))
}

/// Parses `(flag, ..)` after `key`.
pub(super) fn flags(
    input: ParseStream,
    key: &Ident,
    known: &[&str],
    findings: &mut Findings,
    mut set: impl FnMut(&Ident),
) -> Result<()> {
    list(input, key, known[0], findings, |input, findings| {
        named(input, "flag", known, findings, |flag, _| {
            set(flag);
            Ok(())
        })
    })
}

/// Whether `name =` is next, rather than an expression.
pub(super) fn at_assignment(input: ParseStream) -> bool {
    input.peek(Ident::peek_any) && input.peek2(Token![=]) && !input.peek2(Token![==])
}

/// Takes the tokens of one expression, such as a callback.
///
/// Only its end is sought, and rustc parses the rest: syn's own expression parser is behind the
/// feature `full`, which would add seconds to each user's first build. An expression holds a bare
/// comma only among closure parameters and in generic arguments.
pub(super) fn expression(input: ParseStream) -> Result<TokenStream> {
    let mut cursor = input.cursor();
    let mut after_operand = false;
    while !(at_separator(input) || after_operand && input.peek(Ident) && at_assignment(input)) {
        after_operand = expression_part(input, after_operand)?;
    }
    let mut tokens = TokenStream::new();
    while let Some((tree, next)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
        tokens.push_all([tree]);
        cursor = next;
    }
    if tokens.is_empty() {
        return Err(input.error("expected a function or a closure"));
    }
    Ok(tokens)
}

/// Steps over a piece of an expression, and returns whether that piece ends an operand.
pub(super) fn expression_part(input: ParseStream, after_operand: bool) -> Result<bool> {
    let take = || input.parse::<TokenTree>();
    if input.peek(token::Group) {
        // A fragment from `macro_rules!`, which `peek` would look into.
        take()?;
    } else if after_operand && (input.peek(Token![||]) || input.peek(Token![<<])) {
        take()?;
        take()?;
        return Ok(false);
    } else if !after_operand && input.peek(Token![|]) {
        let opening = take()?;
        while input.parse::<Option<Token![|]>>()?.is_none() {
            take().map_err(|_| Error::new(opening.span(), "this `|` is never closed"))?;
        }
        return Ok(false);
    } else if !after_operand && input.peek(Token![<]) {
        // `<T as Trait>`, or the arguments after `::`.
        let (opening, mut depth) = (take()?, 1);
        while depth > 0 {
            if input.parse::<Option<Token![->]>>()?.is_none() {
                let tree =
                    take().map_err(|_| Error::new(opening.span(), "this `<` is never closed"))?;
                depth +=
                    i32::from(is_punct(Some(&tree), '<')) - i32::from(is_punct(Some(&tree), '>'));
            }
        }
    } else if input.parse::<Option<Token![->]>>()?.is_some()
        || input.parse::<Option<Token![as]>>()?.is_some()
    {
        syn::Type::without_plus(input)?;
    } else {
        let is_name = input.peek(Ident) || input.peek(Lit);
        return Ok(match take()? {
            TokenTree::Punct(punct) => punct.as_char() == '?',
            TokenTree::Ident(word) => is_name || word == "self" || word == "Self",
            TokenTree::Group(_) | TokenTree::Literal(_) => true,
        });
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use syn::parse::Parser;

    #[test]
    fn an_expression_ends_at_its_own_comma() {
        for text in [
            "path::to::function",
            "parse::<A, B>",
            "parse::<fn(A) -> Vec<B>, C>",
            "<Pair<A, B> as Trait<C, D>>::make",
            "|lex| lex.a < 1 || lex.b > 2",
            "|lex| lex.a << 1 | lex.b",
            "move |lex: &mut Lexer<'_, T>| -> Result<A, B> { f(lex) }",
            "|lex| lex.slice().parse::<Map<K, V>>()? | 1",
            "|_| x as Wide<A, B>",
            "|_| if let Some(x) = y { x } else { 0 }",
            "|_| return |a, b| a + b",
        ] {
            let split = |input: ParseStream| Ok((expression(input)?, input.parse()?));
            let (taken, rest): (_, TokenStream) = split.parse_str(&format!("{text}, z")).unwrap();
            let whole: TokenStream = text.parse().unwrap();
            let bare = |tokens: TokenStream| tokens.to_string().replace(' ', "");
            assert_eq!((bare(taken), bare(rest)), (bare(whole), ",z".to_owned()));
        }
    }
}
