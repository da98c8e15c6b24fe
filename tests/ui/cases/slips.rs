use lexgen::Lexer;
use lexgen::stream::ReadLexer;

#[derive(Lexer)]
enum Several {
    #[token("x", "y")]
    Two,
}

#[derive(Lexer)]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

#[derive(Lexer)]
enum Lines {
    #[regex(r"\s+", lexgen::skip)]
    Space,
    #[token("\n")]
    Newline,
}

fn main() {
    for _ in ReadLexer::<Borrowing, _>::new(std::io::empty()) {}
}
