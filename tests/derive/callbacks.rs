//! The forms that a callback may take, and the types that it may return.

use std::collections::BTreeMap;

use lexgen::{Filter, FilterResult, Lexer, Skip};

use crate::tokens;

#[test]
fn closures_stay_closures() {
    fn constant(value: u32) -> impl Fn(&mut Lexer<'_, Token>) -> u32 {
        move |_| value
    }
    fn shared(lexer: &Lexer<'_, Token>) -> u32 {
        lexer.span().len().try_into().unwrap()
    }
    fn default<T: Default, U>(_: &mut U) -> T {
        T::default()
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("a[0-9]*", |lex| Some(lex.slice()[1..].parse::<u32>().ok()? + 1))]
        #[regex("b+", |lex: &mut Lexer<'_, Self>| -> Option<u32> {
            if lex.slice().len() > 1 {
                return Some(20);
            }
            Some(10)
        }, priority = 7)]
        #[token("c", move |_| (Self::BASE + 1) * 2)]
        #[token("d", |Lexer { extras: (), .. }| 4)]
        #[token("e", constant(5))]
        #[token("ff", priority = 9, callback = shared)]
        #[token("g", default::<u32, _>, priority = 9)]
        #[token("h", Self::method)]
        Number(u32),
        #[token("m", |_| BTreeMap::<u8, u8>::new(), ignore(case),)]
        Map(BTreeMap<u8, u8>),
    }

    impl Token {
        const BASE: u32 = 100;
        fn method(_: &mut Lexer<'_, Self>) -> u32 {
            8
        }
    }

    assert_eq!(
        tokens(Token::lexer("a41 b bb c d e ff g h")),
        [42, 10, 20, 202, 4, 5, 2, 0, 8].map(Token::Number)
    );
    assert!(Token::lexer("a").next().unwrap().is_err());
    assert_eq!(tokens(Token::lexer("M")), [Token::Map(BTreeMap::new())]);
}

#[derive(Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Code(u8),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Code(code)
    }
}

/// Callbacks below act on the digit after their letter.
fn digit<'s, T: lexgen::Lexable<'s, Source = str>>(lexer: &Lexer<'s, T>) -> u8 {
    lexer.slice().as_bytes()[1] - b'0'
}

fn result<T>(digit: u8, value: T) -> Result<T, u8> {
    if digit == 0 { Ok(value) } else { Err(digit) }
}

fn filter<T>(digit: u8, value: T) -> Filter<T> {
    result(digit, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<T>(digit: u8, value: T) -> FilterResult<T, u8> {
    match digit {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Skip,
        _ => FilterResult::Error(digit),
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Fault, extras = u32)]
#[lexer(skip("v.", |lex| lex.extras += 1), skip("w.", |_| Skip))]
#[lexer(skip("x.", |lex| result(digit(lex), ())), skip("y.", |lex| result(digit(lex), Skip)))]
enum Returns {
    #[regex("a.", |_| 7)]
    #[regex("b.", |lex| result(digit(lex), 7).ok())]
    #[regex("c.", |lex| result(digit(lex), 7))]
    #[regex("d.", |lex| filter(digit(lex), 7))]
    #[regex("e.", |lex| filter_result(digit(lex), 7))]
    Field(i32),
    #[regex("f.", |_| ())]
    #[regex("g.", |lex| result(digit(lex), ()).ok())]
    #[regex("h.", |lex| result(digit(lex), ()))]
    #[regex("i.", |lex| filter(digit(lex), ()))]
    #[regex("j.", |lex| filter_result(digit(lex), ()))]
    #[regex("k.", |lex| digit(lex) == 0)]
    #[regex("l.", lexgen::skip)]
    #[regex("m.", |lex| result(digit(lex), Skip))]
    #[regex("n.", |_| Self::Other { a: 1, b: 2 })]
    #[regex("o.", |lex| result(digit(lex), Self::Field(1)))]
    #[regex("p.", |lex| filter(digit(lex), Self::Field(1)))]
    #[regex("q.", |lex| filter_result(digit(lex), Self::Field(1)))]
    Unit,
    #[regex("r.", |lex| digit(lex) == 0)]
    Bool(bool),
    #[regex("s.", |lex| result(digit(lex), 7).ok())]
    Maybe(Option<i32>),
    Other {
        a: u8,
        b: u8,
    },
}

#[test]
fn every_return_type_has_its_effect() {
    use Returns::{Bool, Field, Maybe, Other, Unit};
    for (inputs, expected) in [
        ("a0 b0 c0 d0 e0", Some(Ok(Field(7)))),
        ("f0 g0 h0 i0 j0 k0", Some(Ok(Unit))),
        ("o0 p0 q0", Some(Ok(Field(1)))),
        ("n0", Some(Ok(Other { a: 1, b: 2 }))),
        ("r1", Some(Ok(Bool(false)))),
        ("s1", Some(Ok(Maybe(None)))),
        ("b1 g1 k1 ?", Some(Err(Fault::Default))),
        ("c2 e2 h2 j2 m2 o2 q2 x2 y2", Some(Err(Fault::Code(2)))),
        ("d1 e1 i1 j1 l0 m0 p1 q1 v0 w0 x0 y0", None),
    ] {
        for input in inputs.split(' ') {
            assert_eq!(Returns::lexer(input).next(), expected, "{input}");
        }
    }
}

#[test]
fn a_skip_runs_its_callback() {
    let mut lexer = Returns::lexer_with_extras("v0v0f0", 40);
    assert_eq!(lexer.next(), Some(Ok(Returns::Unit)));
    assert_eq!(lexer.extras, 42);
}

#[test]
fn a_callback_may_leave_its_value_open_or_give_any_token() {
    #[derive(Debug, Default, PartialEq)]
    enum Mistake {
        #[default]
        Stray,
        Known,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Mistake, skip("s", |_| Err(Mistake::Known)))]
    enum Token {
        #[token("a", |_| Err(Mistake::Known))]
        #[token("b", |_| None)]
        #[token("c", |_| Some(Token::Byte(1)))]
        Unit,
        #[token("d", |_| Err(Mistake::Known))]
        #[token("e", |_| Some(Token::Unit))]
        #[token("f", |_| Ok::<_, Mistake>(Token::Unit))]
        #[token("g", |_| lexgen::Filter::Emit(Token::Unit))]
        #[token("7", |lex| lex.slice().parse().ok())]
        #[token("8", |lex| lex.slice().parse().map_err(|_| Mistake::Known))]
        Byte(u8),
    }
    use Mistake::{Known, Stray};
    use Token::{Byte, Unit};
    let wanted = [
        Err(Known),
        Err(Known),
        Err(Stray),
        Ok(Byte(1)),
        Err(Known),
        Ok(Unit),
        Ok(Unit),
        Ok(Unit),
        Ok(Byte(7)),
        Ok(Byte(8)),
    ];
    assert_eq!(Token::lexer("sabcdefg78").collect::<Vec<_>>(), wanted);
}
