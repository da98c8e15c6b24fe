use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Token {
    #[token("if")]
    If,
    #[token("e")]
    Euler,
    #[regex("[a-zé]+")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex("[-+*/.]")]
    Operator,
}
