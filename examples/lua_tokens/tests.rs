use lexgen::{Lexable, Span};

use crate::listing::however_saved;
use crate::npm;
use crate::token::Token;

fn kinds(source: &str) -> String {
    let kind = |item: Result<Token, lexgen::Error>| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("{:?}@{:?}", error.kind(), error.span()),
    };
    Token::lexer(source).map(kind).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_long_string_ends_at_its_own_level() {
    assert_eq!(kinds("[==[ ]] ]=] ]===] ]==] a"), "LongStr Name");
    assert_eq!(kinds("a[ [[]]]"), "Name LBracket LongStr RBracket");
    assert_eq!(kinds("[=[]]=]"), "LongStr");
    assert_eq!(kinds("a [=[ ]]"), "Name UnclosedDelimiter@2..8");
}

#[test]
fn a_comment_is_long_only_with_a_whole_opener() {
    assert_eq!(kinds("--[[ a ]] b --[=[ c\n]] ]=] d"), "Name Name");
    assert_eq!(kinds("--[= a\n---[[ b\r1 -- [[\n2 --"), "Integer Integer");
    assert_eq!(kinds("--[[ a\nb"), "UnclosedDelimiter@0..8");
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let source = "#!/bin/lua\n#a -- b\n--[[ c\nd ]] 'e\\\nf' [[\n]] --[[ g ]] 1 --";
    assert_eq!(
        however_saved(source, kinds),
        "Hash Name Str LongStr Integer"
    );
    assert_eq!(however_saved("# a", kinds), "");
}

#[test]
fn a_numeral_takes_all_that_touches_it() {
    assert_eq!(kinds("3 0xe+1"), "Integer Integer Plus Integer");
    for float in ["3.", ".5", "1e-3", "3.e2", "0x.8", "0xA.", "0x1p-2"] {
        assert_eq!(kinds(float), "Float", "{float}");
    }
    for bad in ["1..2", "3x", "1e", "1e+5x", "0x", "0x1p+", "1.2.3"] {
        assert_eq!(kinds(bad), format!("Rejected@0..{}", bad.len()));
    }
    assert_eq!(kinds("1 ..2"), "Integer DotDot Integer");
}

#[test]
fn a_string_crosses_a_line_only_by_an_escape() {
    assert_eq!(kinds("'a\\\r\nb' \"\\z \n\n \\\"\""), "Str Str");
    assert_eq!(kinds("'a\nb"), "NoMatch@0..2 Name");
}

#[test]
fn an_attribute_is_no_keyword() {
    assert_eq!(kinds("local a <close>"), "Local Name Lt Name Gt");
}

/// Our tokens as `reference.js` names them.
fn as_luaparse_has_them(source: &str) -> Vec<(&str, Span)> {
    let kind = |item: Result<Token, _>| match item {
        Err(_) => "error",
        Ok(token) => token.name().trim_matches('`'),
    };
    let items = Token::lexer(source).spanned();
    items.map(|(item, span)| (kind(item), span)).collect()
}

#[test]
fn npm_packages_have_the_tokens_that_luaparse_finds() {
    npm::compare(include_str!("reference.js"), as_luaparse_has_them);
}
