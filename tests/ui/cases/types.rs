use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| 'x'))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u64),
    #[token("a", |_| "text")]
    WrongField(u64),
    #[token("b", missing)]
    Missing,
}

fn main() {}
