//! The Rust code that helps offer. lexgen-analysis/tests/help checks that these variants are what the helps say.

use lexgen::Lexer;

use crate::tokens;

#[test]
fn numbers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("0x[0-9a-fA-F]+", |lex| u32::from_str_radix(&lex.slice()[2..], 16).ok())]
        Hex(u32),
        #[regex("0o[0-7]+", |lex| u32::from_str_radix(&lex.slice()[2..], 8).ok())]
        Octal(u32),
        #[regex("0b[01_]+", |lex| u8::from_str_radix(&lex.slice()[2..].replace('_', ""), 2).ok())]
        Binary(u8),
        #[regex("[0-9][0-9_]*", |lex| lex.slice().replace('_', "").parse().ok())]
        Decimal(u64),
        #[regex(r"[0-9][0-9_]*\.[0-9_]+", |lex| lex.slice().replace('_', "").parse().ok())]
        Float(f64),
        #[regex(r"\$[[:xdigit:]]+", |lex| u16::from_str_radix(&lex.slice()[1..], 16).ok())]
        Dollar(u16),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("0xfF 0o17 0b1_01 1_000 1_0.2_5 $10")),
        [
            Hex(255),
            Octal(15),
            Binary(5),
            Decimal(1000),
            Float(10.25),
            Dollar(16)
        ]
    );
}

#[test]
fn signs_and_apostrophes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("-?0[xX][0-9a-f]+", |lex| i32::from_str_radix(&lex.slice().replace(['x', 'X'], ""), 16).ok())]
        Signed(i32),
        #[regex("[0-9]+('[0-9]+)*", |lex| lex.slice().replace('\'', "").parse().ok())]
        Grouped(u32),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("-0x1f 0X10 1'000")),
        [Signed(-31), Signed(16), Grouped(1000)]
    );
}

#[test]
fn hexadecimal_with_no_prefix() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9a-f]{2}", |lex| u8::from_str_radix(lex.slice(), 16).ok())]
        Bare(u8),
    }
    assert_eq!(tokens(Token::lexer("100b")), [16, 11].map(Token::Bare));
}

#[test]
fn a_rule_for_each_base() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9]+")]
        #[regex("0b[01]+", |lex| u32::from_str_radix(&lex.slice()[2..], 2).ok())]
        Either(u32),
    }
    assert_eq!(
        tokens(Token::lexer("7 0b11 110")),
        [7, 3, 110].map(Token::Either)
    );
}

#[test]
fn a_loose_number_is_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9.]+", |lex| lex.slice().parse().ok())]
        Loose(f32),
    }
    let items: Vec<_> = Token::lexer("1.5 1.2.3").map(Result::ok).collect();
    assert_eq!(items, [Some(Token::Loose(1.5)), None]);
}

#[test]
fn groups() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("x(?<n>[0-9a-f]+)", |lex| u32::from_str_radix(lex.capture("n")?, 16).ok())]
        Captured(u32),
        #[regex("r(?<red>[0-9a-f]{2})", |lex| Some(Self::Colour { red: u8::from_str_radix(lex.capture("red")?, 16).ok()? }))]
        Colour { red: u8 },
        #[regex("w(?<n>[0-9_]+)?", |lex| Some(match lex.capture("n") { Some(it) => Some(it.replace('_', "").parse().ok()?), None => None }))]
        Width(Option<u32>),
        #[regex("'(?<value>[^'])'", capture = "value")]
        Char(char),
        #[regex("(?<value>[0-9]+)px", capture = "value")]
        Pixels(u32),
        #[regex(r"(?<value>[0-9]+\.[0-9]+)(f32|f64)?", capture = "value")]
        Suffixed(f64),
        #[regex(r"<(?<c>[^\\])>", capture = "c")]
        #[token(r"<\n>", |_| '\n')]
        Escaped(char),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("x1f r10 w w1_0")),
        [
            Captured(31),
            Colour { red: 16 },
            Width(None),
            Width(Some(10))
        ]
    );
    assert_eq!(
        tokens(Token::lexer(r"'é' 3px 1.5f32 <n> <\n>")),
        [
            Char('é'),
            Pixels(3),
            Suffixed(1.5),
            Escaped('n'),
            Escaped('\n')
        ]
    );
}

#[test]
fn truth_values() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("True|False", |lex| lex.slice().to_lowercase().parse().ok())]
        Python(bool),
        #[token("yes", |_| true)]
        #[token("no", |_| false)]
        Answer(bool),
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Caseless {
        #[regex("true|false", |lex| lex.slice().to_lowercase().parse().ok(), ignore(ascii_case))]
        Sql(bool),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("TrueFalseyesno")),
        [Python(true), Python(false), Answer(true), Answer(false)]
    );
    assert_eq!(
        tokens(Caseless::lexer("TRUEfalse")),
        [true, false].map(Caseless::Sql)
    );
}

#[test]
fn lists() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[0-9]+(,[0-9]+)*", |lex| lex.slice().split(',').map(|it| it.parse().ok()).collect::<Option<Vec<_>>>())]
        Numbers(Vec<u32>),
        #[regex("[a-z]+(,[a-z]+)*", |lex| lex.slice().split(',').collect::<Vec<_>>())]
        Borrowed(Vec<&'s str>),
        #[regex("[A-Z]+(,[A-Z]+)*", |lex| lex.slice().split(',').map(Into::into).collect::<Vec<_>>())]
        Owned(Vec<Box<str>>),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("1,20a,bA,B")),
        [
            Numbers(vec![1, 20]),
            Borrowed(vec!["a", "b"]),
            Owned(vec!["A".into(), "B".into()])
        ]
    );
}

#[test]
fn byte_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum Token<'s> {
        #[regex("0x[0-9a-f_]+", |lex| u32::from_str_radix(&str::from_utf8(lex.slice()).ok()?[2..].replace('_', ""), 16).ok())]
        Hex(u32),
        #[regex("[1-9](,[1-9])*", |lex| str::from_utf8(lex.slice()).ok()?.split(',').map(|it| it.parse().ok()).collect::<Option<Vec<_>>>())]
        Numbers(Vec<u32>),
        #[regex("[a-z]+(,[a-z]+)*", |lex| lex.slice().split(|&it| it == b',').collect::<Vec<_>>())]
        Borrowed(Vec<&'s [u8]>),
        #[regex("[A-Z]+(,[A-Z]+)*", |lex| Some(str::from_utf8(lex.slice()).ok()?.split(',').map(Into::into).collect::<Vec<_>>()))]
        Owned(Vec<String>),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer(b"0x1_f 1,2 a,b A")),
        [
            Hex(31),
            Numbers(vec![1, 2]),
            Borrowed(vec![b"a", b"b"]),
            Owned(vec!["A".into()])
        ]
    );
}

#[test]
fn a_skip_on_a_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
        #[token(" ", lexgen::skip)]
        Space,
    }
    assert_eq!(tokens(Token::lexer("a a")), [Token::A, Token::A]);
}
