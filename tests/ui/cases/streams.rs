use lexgen::Lexer;
use lexgen::stream::{ChunkLexer, ReadLexer};

struct Interner;

#[derive(Lexer)]
#[lexer(extras = &mut Interner)]
enum Token {
    #[token("a")]
    A,
}

fn pushed(_: ChunkLexer<Token>) {}

fn main() {
    Token::lexer_with_extras("a", &mut Interner).count();
    ReadLexer::<Token, _>::with_extras(std::io::empty(), &mut Interner);
}
