use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(backend = "match", modes(Code, Text), error = (), skip " +")]
pub enum Token<'s> {
    #[regex("if|else|while")]
    Keyword,
    #[regex("[a-z]+", priority = 1)]
    Name(&'s str),
    #[regex("[0-9]+", |lex| { let async = lex.slice(); async.parse().ok() }, not_followed_by = "x")]
    Number(u8),
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
}

pub trait Old {
    fn unnamed(u8);
}

#[test]
fn it_lexes() {
    use self::Token::{Keyword, Name, Number, Quote};
    let expected = vec![Ok(Keyword), Ok(Name("a")), Ok(Number(1)), Ok(Quote), Ok(Quote), Err(())];
    assert_eq!(Token::lexer("if a 1''?").collect::<Vec<_>>(), expected);
}
