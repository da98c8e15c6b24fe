//! Error types, the catch-all variant and the end variant.

use lexgen::{Error, ErrorKind, Lexer, Span};

use crate::tokens;

#[test]
fn the_default_error_has_a_cause_and_a_span() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("no", |_| false)]
        #[token("bad", |_| Err::<(), _>(Error::default()))]
        Word,
    }
    let errors = Token::lexer("?nobad").map(Result::unwrap_err);
    let errors: Vec<_> = errors.map(|error| (error.kind(), error.span())).collect();
    assert_eq!(
        errors[..2],
        [(ErrorKind::NoMatch, 0..1), (ErrorKind::Rejected, 1..3)]
    );
    assert_eq!(errors[2].1, 3..6);
}

#[test]
fn from_is_preferred_to_default() {
    #[derive(Debug, Default, PartialEq)]
    struct Located(Span);
    impl From<Error> for Located {
        fn from(error: Error) -> Self {
            Self(error.span())
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Located, skip " ")]
    enum Token {}

    assert_eq!(Token::lexer("  ?").next(), Some(Err(Located(2..3))));
}

#[test]
fn an_error_callback_makes_the_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String, |lex| lex.slice()), skip " ")]
    enum Positional {}

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Option<ErrorKind>, callback = |lex| lex.last_error().map(Error::kind)))]
    enum Named {}

    assert_eq!(Positional::lexer(" é").next(), Some(Err("é".to_owned())));
    assert_eq!(
        Named::lexer("?").next(),
        Some(Err(Some(ErrorKind::NoMatch)))
    );
}

#[test]
fn the_catch_all_variant_takes_the_place_of_err() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Byte(u8),
        #[lexer(error)]
        Error(&'s str),
        #[lexer(end)]
        End,
    }
    use Token::{Byte, End, Error};
    let mut lexer = Token::lexer("1?999");
    let all: Vec<_> = lexer.by_ref().map(Result::unwrap).collect();
    assert_eq!(all, [Byte(1), Error("?"), Error("999"), End]);
    assert_eq!(lexer.last_error().unwrap().kind(), ErrorKind::Rejected);
    assert_eq!(lexer.next(), None);
    assert_eq!(tokens(Token::lexer("")), [End]);
}

#[test]
#[cfg(feature = "alloc")]
fn a_field_with_no_callback_may_own_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Text {
        #[regex("[a-z]+")]
        Word(Box<str>),
        #[lexer(error)]
        Unknown(String),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[lexer(error)]
        Unknown(Vec<u8>),
    }
    let expected = [Text::Word("ab".into()), Text::Unknown("é".into())];
    assert_eq!(tokens(Text::lexer("abé")), expected);
    assert_eq!(tokens(Bytes::lexer(b"\xFF")), [Bytes::Unknown(vec![0xFF])]);
}

#[test]
fn the_catch_all_variant_does_not_swallow_a_custom_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = &'static str)]
    enum Token {
        #[token("!", |_| Err::<(), _>("too loud"))]
        #[lexer(error)]
        Unknown,
    }
    let items: Vec<_> = Token::lexer("?!").collect();
    assert_eq!(items, [Ok(Token::Unknown), Err("too loud")]);
}

#[test]
fn a_lexer_that_is_never_diagnosed_links_no_notes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("a", "never_said"))]
    enum Quiet {}
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("a", "often_said"))]
    enum Loud {}
    let error = Quiet::lexer("a").next().unwrap().unwrap_err();
    let said = Loud::lexer("a").diagnose(&error).to_string();
    let program = std::fs::read(std::env::current_exe().unwrap()).unwrap();
    let program = String::from_utf8_lossy(&program);
    assert!(program.contains(&said) && !program.contains(&said.replace("often", "never")));
}
