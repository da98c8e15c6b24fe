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

/// Whether a `/` after `before` opens a regex.
fn regex_follows(before: &str) -> bool {
    let source = format!("{before} /a/g");
    let mut items = Token::lexer(&source).spanned();
    match items.find(|(_, span)| span.start > before.len()) {
        Some((Ok(Token::Regex), _)) => true,
        Some((Ok(Token::Slash), _)) => false,
        other => panic!("{source}: {other:?}"),
    }
}

#[test]
fn a_slash_opens_a_regex_where_an_operand_is_due() {
    for before in [
        "",
        "a = /* b */",
        "return",
        "++",
        "`${",
        "if (f(a))",
        "for await (a of b)",
        "for (a of",
        "do {} while (a)",
        "{}",
        "if (a) {} else {}",
        "switch (a) { case b: {}",
        "function f(a = {}) {}",
        "class A extends B {}",
        "f = () => {}\n",
    ] {
        assert!(regex_follows(before), "{before}");
    }
}

#[test]
fn a_slash_divides_after_an_operand() {
    for before in [
        "a /* b */",
        "of",
        "this",
        "a[0]",
        "a++",
        "/a/",
        "`${a}`",
        "if (a) (b)",
        "a.return",
        "a?.\nif (b)",
        "a = { if: 1 }",
        "a = function* f(b) { if (c) {} }",
    ] {
        assert!(!regex_follows(before), "{before}");
    }
}

#[test]
fn a_slash_divides_after_an_expression_that_ends_in_a_brace() {
    for before in [
        "x = class {}",
        "x = class A extends {}.b\n{}",
        "x = class extends class {} {}",
        "x = async function () {}",
        "a ? b : {}",
        "a ? b ? c : d : function () {}",
        "x = { a: {}",
        "for (; {}",
        "f = () => function () {}",
        "export default {}",
    ] {
        assert!(!regex_follows(before), "{before}");
    }
    for before in [
        "async function f() {}",
        "class A extends class {} {}",
        "export default class {}",
        "export default async function () {}",
        "switch (a) { case b ? c : d: {}",
        "a: function f() {}",
        "for (const { a } of",
    ] {
        assert!(regex_follows(before), "{before}");
    }
}

#[test]
fn a_line_break_ends_a_statement_that_cannot_go_on() {
    for before in [
        "var a\n",
        "var a, from\n",
        "let a = [b, c], d /*\n*/",
        "const a = 1\n, f = () => {}\n",
        "a: for (;;) { break a\n",
        "import 'a'\n",
        "export * from\n'a' // b\n",
        "a\n++",
        "return\n{}",
        "x = async\nfunction f() {}",
        "for (var a\nof",
    ] {
        assert!(regex_follows(before), "{before}");
    }
    for before in [
        "a\n",
        "a\nof",
        "var a = b\n",
        "var a = 1\nb, c\n",
        "var a = [b, c\n",
        "for (;;) { break\na\n",
        "let\n",
        "let = 1, a\n",
    ] {
        assert!(!regex_follows(before), "{before}");
    }
}

#[test]
fn a_script_can_divide_a_variable_called_yield_or_await() {
    assert_eq!(kinds("yield / 2"), "Yield Slash Number");
    assert_eq!(kinds("await /= 2"), "Await SlashEq Number");
    assert_eq!(
        kinds("yield /a/, await /=/"),
        "Yield Regex Comma Await Regex"
    );
}

#[test]
fn old_scripts_have_html_comments() {
    let source = "--> '\n<!-- '\na --> b <!-- '\n /**/ --> '\nc /*\n*/ --> '";
    assert_eq!(however_saved(source, kinds), "Name MinusMinus Gt Name Name");
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let source = "#!/bin/node\n'a\\\nb' // c\n`\\\n\n` // d";
    let expected = "Str Backquote TemplateText Backquote";
    assert_eq!(however_saved(source, kinds), expected);
}

#[test]
fn a_regex_ends_outside_its_classes_and_escapes() {
    assert_eq!(kinds(r"/[/\]]\//g /= /=/"), "Regex SlashEq Regex");
    assert_eq!(kinds("/* a */ /*/ b\n*/ // c\u{2028}d"), "Name");
}

#[test]
fn templates_nest() {
    assert_eq!(
        kinds("`a${ {b: `${c}`} }`"),
        "Backquote TemplateText DollarBrace LBrace Name Colon Backquote DollarBrace Name RBrace \
         Backquote RBrace RBrace Backquote"
    );
    assert_eq!(
        kinds(r"`$a\${\`$${b}$`"),
        "Backquote TemplateText DollarBrace Name RBrace TemplateText Backquote"
    );
}

#[test]
fn a_point_belongs_to_a_number_only_where_it_can() {
    assert_eq!(kinds("1..a 010.a"), "Number Dot Name Number Dot Name");
    assert_eq!(kinds("a?.5:09.5"), "Name Question Number Colon Number");
    assert_eq!(kinds("1_0e-3 0XfFn"), "Number BigInt");
}

#[test]
fn names_take_unicode_and_its_escapes() {
    assert_eq!(
        kinds("#!/bin/node\n$é \\u{61}b this.#if"),
        "Name Name This Dot PrivateName"
    );
}

#[test]
fn mistakes_are_errors() {
    assert_eq!(kinds("a /* b"), "Name UnclosedDelimiter@2..6");
    assert_eq!(kinds("/a\nb"), "NoMatch@0..2 Name");
    assert_eq!(kinds("`a"), "Backquote TemplateText UnclosedMode@0..1");
    assert_eq!(kinds(")"), "UnbalancedPop@0..1");
}

/// Our tokens as `reference.js` names them.
fn as_acorn_has_them(source: &str) -> Vec<(&str, Span)> {
    let kind = |item| match item {
        Err(_) => "error",
        Ok(Token::PrivateName) => "privateId",
        Ok(Token::Number) => "num",
        Ok(Token::BigInt) => "bigint",
        Ok(Token::Str) => "string",
        Ok(Token::Regex) => "regexp",
        Ok(Token::TemplateText) => "template",
        // A variant with several rules is not named after their text.
        Ok(Token::Backquote) => "`",
        Ok(Token::LParen) => "(",
        Ok(Token::LBrace) => "{",
        Ok(Token::Star) => "*",
        Ok(token) => token.name().trim_matches('`'),
    };
    let items = Token::lexer(source).spanned();
    items.map(|(item, span)| (kind(item), span)).collect()
}

#[test]
fn npm_packages_have_the_tokens_that_acorn_finds() {
    npm::compare(include_str!("reference.js"), as_acorn_has_them);
}
