#![deny(warnings)]

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 100)]
    Word,
    #[token("if")]
    If,
    #[token("else", allow(shadowed))]
    Else,
}

#[derive(Lexer)]
#[lexer(modes(Code, Unreachable))]
enum Modal {
    #[token("a", mode(Code, Unreachable))]
    A,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Modal::lexer("").next();
}
