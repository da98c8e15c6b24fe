//! The tokens.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip(r"/\*", nested = "*/", name = "comment"))]
#[lexer(reject(r"[0-9]\w*", "a name cannot start with a digit"))]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[regex(r"[\p{Alphabetic}_]\w*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Number(i64),
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
    #[lexer(end, name = "the end of the file")]
    End,
}
