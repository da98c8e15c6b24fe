use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(error(u8, |_| 0))]
enum Token {
    #[token("a")]
    Named { value: u8 },
    #[token("b")]
    Pair(u8, u8),
    #[token("c")]
    Empty(),
    #[lexer(end)]
    End(u8),
    #[lexer(end)]
    EndAgain,
    #[lexer(error, nmae = "unknown")]
    Unknown,
    #[lexer(skip " ")]
    Space,
    OnField(#[token("d")] u8),
    #[error]
    Bare,
}

fn main() {
    let _ = Token::lexer("").next();
}
