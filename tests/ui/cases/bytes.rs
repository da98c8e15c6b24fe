use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex(b"[a-z]+")]
    Word(&'s [u8]),
    #[regex("[0-9]+", |lex| lex.slice())]
    Digits(&'s [u8]),
    #[token("+", |lex| lex.slice().as_bytes())]
    Converted(&'s [u8]),
    #[lexer(error)]
    Other(Vec<u8>),
}

fn main() {
    let _ = Token::lexer("").next();
}
