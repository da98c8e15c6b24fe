use lexgen::{Lexable, Span};

use crate::listing::however_saved;
use crate::nesting::Nesting;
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

/// Checks the `/` that stands for each `@` in `script`: `expected` has `r` for a regex and `d` for
/// a division.
fn assert_slashes(script: &str, expected: &str) {
    let source = script.replace('@', "/a/g");
    let found: String = Token::lexer(&source)
        .spanned()
        .filter(|(_, span)| source[span.start..].starts_with("/a/g"))
        .map(|(item, _)| if item == Ok(Token::Regex) { 'r' } else { 'd' })
        .collect();
    assert_eq!(found, expected, "{script}");
}

#[test]
fn yield_is_an_operator_only_in_a_generator() {
    assert_eq!(kinds("yield / 2 / 3"), "Yield Slash Number Slash Number");
    for (script, expected) in [
        ("function* f()\n{ if (a) { [yield @] } } yield @", "rd"),
        (
            "x = function* () { yield @; function g(a = yield @) { yield @ } }",
            "rdd",
        ),
        (
            "function* f() { x = { m() { yield @ }, [yield @]: a * b(yield @) } }",
            "drr",
        ),
        (
            "function* f() { x = () => yield @, yield @; f()\n{ yield @ } }",
            "drr",
        ),
        (
            "x = { *m() { yield @ }, *if() { yield @ }, class() { yield @ } }",
            "rrd",
        ),
        ("class A { a = 1; static async *[b]() { yield @ } }", "r"),
        ("yield++ @; var yield\n@", "dr"),
    ] {
        assert_slashes(script, expected);
    }
}

#[test]
fn await_is_an_operator_only_in_an_async_function_or_a_module() {
    for (script, expected) in [
        (
            "await @; async /**/ function f() { await @; () => await @ }",
            "drd",
        ),
        ("async\nfunction f() { await @ }", "d"),
        ("function async() { await @ }", "d"),
        ("x = async a => await @, await @", "rd"),
        ("x = a ? async (b) => c ? d : await @ : await @", "rd"),
        ("x = async () => { await @ }\nawait @", "rd"),
        ("async(await @), a => await @, async => await @", "ddd"),
        ("x = { async m() { await @ }, async() { await @ } }", "rd"),
        (
            "class A { a = 1\nasync #m() { await @ } async\nm() { await @ } }",
            "rd",
        ),
        (
            "async function f() { class A { [await @] = await @ } }",
            "rd",
        ),
        ("import a from 'a'; await @", "r"),
        ("export {}; await @", "r"),
        ("export * as class from 'a'; {} @; { await @ }", "rr"),
        ("import('a'); await @", "d"),
    ] {
        assert_slashes(script, expected);
    }
    let mut module = Token::lexer_with_extras("await /a/g", Nesting::module());
    assert_eq!(module.nth(1), Some(Ok(Token::Regex)));
}

#[test]
fn other_words_that_are_keywords_in_places_are_plain_names_elsewhere() {
    for word in ["of", "let", "async", "from", "as", "get", "static"] {
        assert_slashes(&format!("{word} @; x = {word}\nb\n@"), "dd");
        assert_slashes(&format!("{word} in a, b\n@; var {word}\n@"), "dr");
        assert_slashes(&format!("{word}\n'a'\n@"), "d");
    }
}

#[test]
fn let_declares_nothing_in_a_clause() {
    for head in ["if (a)", "if (a); else", "for (;;)", "with (a)", "l:"] {
        assert_slashes(&format!("{head} let\n{{}} @"), "r");
        assert_slashes(&format!("{head} let\na\n@"), "d");
    }
    assert_slashes("switch (a) { case 1: let\nb\n@; default: let\nc\n@ }", "rr");
    assert_slashes("do; while (a) let b\n@", "r");
}

#[test]
fn from_names_a_module_only_after_what_is_imported() {
    for head in [
        "export default",
        "export var a\n",
        "import.meta\n",
        "export {}\na\n",
    ] {
        assert_slashes(&format!("{head} from\n'm'\n@"), "d");
    }
    for head in ["import a\n", "export /**/ {}\n", "export\n* as default"] {
        assert_slashes(&format!("{head} from\n'm'\n@"), "r");
    }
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
    assert_eq!(kinds("a /* b"), "Name Rejected@2..6");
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
