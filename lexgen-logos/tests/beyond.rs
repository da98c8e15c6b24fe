//! What logos 0.16.2 refuses and this crate takes: older spellings, and lexgen's own arguments.
#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

extern crate lexgen_logos as logos;

use logos::{Logos, Span};

fn items<'s, T: Logos<'s, Extras = (), Error = ()>>(
    source: &'s T::Source,
) -> Vec<(Option<T>, Span)> {
    let items = T::lexer(source).spanned();
    items.map(|(item, span)| (item.ok(), span)).collect()
}

/// The items, with `None` for an error.
fn tokens<'s, T: Logos<'s, Extras = (), Error = ()>>(source: &'s T::Source) -> Vec<Option<T>> {
    T::lexer(source).map(Result::ok).collect()
}

#[test]
fn lazy_repeats_are_lazy() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token<'s> {
        #[regex("'.*?'")]
        Text(&'s str),
    }
    let expected = ["'a'", "'b'"].map(|text| Some(Token::Text(text)));
    assert_eq!(tokens::<Token>("'a' 'b'"), expected);
}

#[test]
fn only_the_lazy_repeat_at_the_end_is_greedy() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", subpattern any = "[^ ]*?")]
    enum Token<'s> {
        #[regex("'.*?'(?&any)")]
        Text(&'s str),
    }
    let expected = ["'a b'cd", "'e'"].map(|text| Some(Token::Text(text)));
    assert_eq!(tokens::<Token>("'a b'cd 'e'"), expected);
}

#[test]
fn spellings_from_before_0_16() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8], skip "[ \n]*")]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Keyword,
        #[regex("#.*")]
        Comment,
        #[regex("[0-9]*")]
        Digits,
    }
    let expected = [
        (Some(Token::Keyword), 0..3),
        (Some(Token::Comment), 4..7),
        (Some(Token::Digits), 8..10),
        (None, 10..12),
        (None, 12..13),
    ];
    assert_eq!(items::<Token>("Ké # x\n12kÉ".as_bytes()), expected);
}

#[test]
fn byte_input_is_inferred_where_text_cannot_be_meant() {
    #[derive(Logos, Debug, PartialEq)]
    enum ByToken {
        #[token(b"\xFF")]
        Hit,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern a = "a")]
    enum ByClass {
        #[regex(b"(?&a)[^a]")]
        Hit,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum ByField<'s> {
        #[regex(b"a+")]
        Hit(&'s [u8]),
    }
    let source = b"a\xFF";
    assert_eq!(tokens::<ByToken>(source), [None, Some(ByToken::Hit)]);
    assert_eq!(tokens::<ByClass>(source), [Some(ByClass::Hit)]);
    assert_eq!(tokens::<ByField>(source), [Some(ByField::Hit(b"a")), None]);
}

#[test]
fn a_custom_source_is_cut_at_its_own_boundaries() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = String)]
    enum Token<'s> {
        #[regex("[aé]+")]
        Word(&'s str),
    }
    let expected = [(Some(Token::Word("aé")), 0..3), (None, 3..6)];
    assert_eq!(items::<Token>(&String::from("aé€")), expected);
}

#[test]
fn the_priorities_of_0_13_break_ties() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-z0-9]+")]
        Word,
        #[token("a")]
        Letter,
        #[regex("-?[0-9]+", priority = 2)]
        Number,
    }
    let expected = [Token::Letter, Token::Number, Token::Word].map(Some);
    assert_eq!(tokens::<Token>("a 12 a1"), expected);
}

#[test]
fn closures_are_closures() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+,", |lex| {
            let number: u8 = lex.slice().strip_suffix(',')?.parse().ok()?;
            if number == 0 {
                return None;
            }
            Some(number)
        })]
        Number(u8),
        #[token("p", |lex| (lex.span().start, 1), priority = 3)]
        Pair((usize, u8)),
        // Clippy would call this closure redundant if it saw the user's own.
        #[token("w", |lex| width(lex))]
        Width(usize),
    }
    fn width(lex: &mut logos::Lexer<Token>) -> usize {
        lex.slice().len()
    }
    let expected = [
        Some(Token::Number(7)),
        None,
        None,
        Some(Token::Pair((8, 1))),
        Some(Token::Width(1)),
    ];
    assert_eq!(tokens::<Token>("7,0,300,pw"), expected);
}

#[test]
fn look_ahead_and_set_operations() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", backend = "table")]
    enum Token {
        #[regex("[0-9]+")]
        Integer,
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
        Float,
        #[token("..")]
        Range,
        #[regex("[a-z]+", and = ".{2,}", except = "no", followed_by = " ")]
        Name,
    }
    use Token::{Float, Integer, Name, Range};
    let expected = [Integer, Range, Float, Name].map(Some);
    assert_eq!(tokens::<Token>("1..2. ab "), expected);
    for refused in ["a ", "no ", "ab"] {
        assert_eq!(tokens::<Token>(refused), [None], "{refused}");
    }
}

#[test]
fn switching_modes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(modes(Key, Value))]
    enum Token {
        #[regex("[a-z]+")]
        Key,
        #[token("=", switch = Value)]
        Equals,
        #[regex("[^;]+;", mode = Value, switch = Key)]
        Value,
    }
    let expected = [Token::Key, Token::Equals, Token::Value, Token::Key].map(Some);
    assert_eq!(tokens::<Token>("a=b=c;d"), expected);
}

#[cfg(feature = "alloc")]
#[test]
fn pushing_modes() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(modes(Outside, Inside), limits(mode_depth = 2))]
    enum Token {
        #[token("(", mode(Outside, Inside), push = Inside)]
        Open,
        #[token(")", mode(Outside, Inside), pop)]
        Close,
        #[token("x", mode = Inside)]
        X,
    }
    let [open, close, x] = [Token::Open, Token::Close, Token::X].map(Some);
    let letters = |source| -> String {
        let letter = |token| [&open, &close, &x].iter().position(|it| **it == token);
        let letters = tokens::<Token>(source).into_iter().map(letter);
        letters
            .map(|at| at.map_or("!", |at| &"()x"[at..=at]))
            .collect()
    };
    assert_eq!(letters("(()x)x"), "(()x)!");
    assert_eq!(letters(")"), "!", "nothing to pop");
    assert_eq!(letters("((())"), "((!))", "too deep");
    assert_eq!(letters("((x"), "((x!", "left open");

    let mut lexer = Token::lexer("(x)");
    lexer.next();
    assert!(lexer.clone().eq([Ok(Token::X), Ok(Token::Close)]));
}

/// Quadratic scanning would take hours here, and recursion on each skip would overflow the stack.
#[test]
fn hostile_input_is_lexed_in_one_go() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(" ", |_| ()), skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Token {
        #[regex("[/*]")]
        Operator,
    }
    let source = "/* ".repeat(200_000) + &" ".repeat(200_000);
    assert_eq!(Token::lexer(&source).flatten().count(), 400_000);
}

#[test]
fn a_rule_may_have_a_closer() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(r"/\*", nested = "*/"))]
    enum Token<'s> {
        #[regex("(?<quote>['`])", until = r"\k<quote>")]
        Text(&'s str),
    }
    let expected = [(Some(Token::Text("'`'")), 8..11), (None, 11..13)];
    assert_eq!(items::<Token>("/*/**/*/'`'`'"), expected);
}

#[test]
fn brackets_make_an_array_for_a_field_that_is_one() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| [7; 2])]
        #[token("b", |_| [1, 2])]
        Pair([u8; 2]),
    }
    assert!(Token::lexer("ab").eq([[7, 7], [1, 2]].map(|it| Ok(Token::Pair(it)))));
}
