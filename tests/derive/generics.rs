//! Lifetimes, type parameters and const parameters.

use std::str::FromStr;

use lexgen::Lexer;

use crate::tokens;

#[test]
fn parameters_and_where_clauses_stay_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", extras = Vec<N>)]
    enum Token<'text, N: FromStr = u8, const WIDTH: usize = 2>
    where
        N: Copy,
    {
        #[regex("[0-9]+", |lex| N::from_str(lex.slice()).ok().inspect(|&n| lex.extras.push(n)))]
        Number(N),
        #[regex("[a-z]+", |lex| lex.slice().get(..WIDTH))]
        Prefix(&'text str),
    }
    let mut lexer = Token::<f32, 3>::lexer("300 words");
    assert_eq!(lexer.next(), Some(Ok(Token::Number(300.0))));
    assert_eq!(lexer.next(), Some(Ok(Token::Prefix("wor"))));
    assert_eq!(lexer.extras.len(), 1);
    assert!(<Token>::lexer("300").next().unwrap().is_err());
}

#[test]
fn type_fixes_a_parameter() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u64, type F = fn(&str) -> &str, skip " ")]
    enum Token<S: AsRef<str>, N, F>
    where
        N: FromStr,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| N::from_str(lex.slice()).ok())]
        Number(N),
        #[token("~", |_| str::trim as F)]
        Function(F),
    }
    let text = String::from("ab 12 ~");
    let all = tokens(Token::lexer(&text));
    assert!(matches!(
        all[..],
        [Token::Word("ab"), Token::Number(12), Token::Function(trim)] if trim(" x ") == "x"
    ));
}

#[test]
fn the_input_lifetime_can_always_be_called_s() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>)]
    enum Named<'a> {
        #[regex(".", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Any(&'a str),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<&'s str>)]
    enum Unnamed {
        #[regex(".", |lex| lex.extras = Some(lex.slice()))]
        Any,
        #[token("ab", |_| "constant")]
        Static(&'static str),
    }
    let mut named = Named::lexer("x");
    assert_eq!(
        (named.next(), named.extras),
        (Some(Ok(Named::Any("x"))), vec!["x"])
    );
    let mut unnamed = Unnamed::lexer("yab");
    assert_eq!(unnamed.nth(1), Some(Ok(Unnamed::Static("constant"))));
    assert_eq!(unnamed.extras, Some("y"));
}

#[test]
fn lifetime_picks_among_several() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'input, extras = &'s str)]
    enum Token<'s, 'input: 's> {
        #[token("$", |lex| lex.extras)]
        Outside(&'s str),
        #[token("x")]
        Inside(&'input str),
    }
    let all = tokens(Token::lexer_with_extras("$x", "given"));
    assert_eq!(all, [Token::Outside("given"), Token::Inside("x")]);
}

#[test]
fn with_no_lifetime_tokens_outlive_the_input() {
    struct Table<'s>(&'s str);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = Table<'s>)]
    enum Token<'s> {
        #[token("$", |lex| lex.extras.0)]
        Entry(&'s str),
    }
    let all = tokens(Token::lexer_with_extras(&String::from("$"), Table("kept")));
    assert_eq!(all, [Token::Entry("kept")]);
}

trait Numbers {
    type Int: FromStr + Default;
    const LIMIT: usize;
}

trait Dialect: Numbers {
    type Error: Default;
    type Text<'a>;
}

#[derive(Debug, PartialEq)]
struct Small;

impl Numbers for Small {
    type Int = i8;
    const LIMIT: usize = 3;
}

impl Dialect for Small {
    type Error = u16;
    type Text<'a> = &'a str;
}

#[test]
fn a_fixed_parameter_keeps_its_associated_types() {
    #[derive(Lexer)]
    #[lexer(type D = Small, type N = D::Int, extras = Vec<D::Text<'t>>, error = D::Error)]
    enum Token<'t, D: Sized + Dialect, N> {
        #[regex("[0-9]+", |lex| lex.slice().parse::<D::Int>().ok())]
        Number(D::Int),
        #[token("z", |_| vec![D::Int::default()])]
        Nested(Vec<<D>::Int>),
        #[token("q", |_| 1)]
        Qualified(<D as Numbers>::Int),
        #[token("n", |_| 2)]
        Other(N),
        #[token("t")]
        Text(D::Text<'t>),
        #[token("l", |lex| { lex.extras.push(lex.slice()); (0..D::LIMIT).len() })]
        Limit(usize),
    }
    let mut lexer = Token::lexer("7zqntl?");
    assert!(matches!(lexer.next(), Some(Ok(Token::Number(7_i8)))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Nested(it))) if it == [0]));
    assert!(matches!(lexer.next(), Some(Ok(Token::Qualified(1)))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Other(2_i8)))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Text("t")))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Limit(3)))));
    assert!(matches!(lexer.next(), Some(Err(0_u16))));
    assert_eq!(lexer.extras, ["l"]);
}

#[test]
fn bounds_can_name_the_associated_types_of_a_fixed_parameter() {
    #[derive(Lexer)]
    #[lexer(type D = Small)]
    enum Token<D, W: From<D::Int>>
    where
        D: Dialect,
    {
        #[token("w", |_| W::from(5))]
        Wide(W),
        #[token("n", |_| 1)]
        Narrow(D::Int),
    }
    let all = tokens(Token::<_, i64>::lexer("wn"));
    assert!(matches!(all[..], [Token::Wide(5), Token::Narrow(1)]));
}

#[test]
fn a_constant_of_a_fixed_parameter_is_never_taken_for_a_type() {
    struct Pair {
        low: u8,
        high: u8,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type N = u8)]
    enum Token<N> {
        #[regex("[0-9]+", |lex| lex.slice().parse::<N>().ok().filter(|&n| n < N::MAX >> 1))]
        #[token("s", |_| 1 << N::MIN >> N::MIN)]
        #[token("p", |_| { let it = Pair { low: N::MIN, high: N::MAX }; it.high - it.low })]
        #[token("m", |_| match 0 { N::MIN => N::MAX, _ => 1 })]
        #[token("a", |_| { let it: [N; N::BITS as usize] = [2; 8]; it[7] })]
        Int(N),
    }
    assert_eq!(
        tokens(Token::lexer("9spma")),
        [9, 1, 255, 255, 2].map(Token::Int)
    );
    assert!(matches!(Token::lexer("200").next(), Some(Err(_))));
}

trait Family {
    type Text<'a>;
    type Many<T>;
    type Int;
}

impl Family for Small {
    type Text<'a> = &'a str;
    type Many<T> = Vec<T>;
    type Int = u8;
}

#[test]
fn an_associated_type_may_name_whatever_is_in_scope_where_it_stands() {
    #[derive(Lexer)]
    #[lexer(type D = Small, type E = Small, extras = (Option<D::Text<'s>>, D::Many<E::Int>))]
    #[allow(dead_code)]
    enum Token<D, E: Family<Int = D::Int>, Open: Family>
    where
        for<'x> D: Family,
        for<'x> D::Text<'x>: Clone,
    {
        #[token("n", |_| Vec::new())]
        Nested(D::Many<Box<Self>>),
        #[token("f", |_| (|it| it.len()) as fn(D::Text<'_>) -> usize)]
        Function(for<'x> fn(D::Text<'x>) -> usize),
        #[token("t", |lex| { let text: D::Text<'_> = lex.slice(); lex.extras.0 = Some(text); 3 })]
        #[token("m", |lex| { lex.extras.1 = D::Many::<E::Int>::from([4]); <E::Int>::MAX })]
        #[token("c", |_| Some(4).map(|it: E::Int| -> D::Int { it + 1 }))]
        Int(E::Int),
        Unmade(D::Many<Open::Int>),
    }
    let mut lexer = Token::<_, _, Small>::lexer("nftmc");
    assert!(matches!(lexer.next(), Some(Ok(Token::Nested(it))) if it.is_empty()));
    assert!(matches!(lexer.next(), Some(Ok(Token::Function(it))) if it("ab") == 2));
    for expected in [3, 255, 5] {
        assert!(matches!(lexer.next(), Some(Ok(Token::Int(it))) if it == expected));
    }
    assert_eq!(lexer.extras, (Some("t"), vec![4]));
}
