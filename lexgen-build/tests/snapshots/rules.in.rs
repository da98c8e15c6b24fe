use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip " +")]
pub enum Token<'s> {
    #[token("=")]
    Assign,
    #[token("==")]
    Equals,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
}
