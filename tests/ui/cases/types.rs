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
    #[token("1", |lex| lex.slice().parse::<u8>())]
    ForeignError(u8),
}

struct Fault;

#[derive(Lexer)]
#[lexer(error = Fault)]
enum NoWayToFail {}

enum NotDerived {}

fn in_memory(_: Lexer<'_, NotDerived>) {}

fn streamed(_: lexgen::stream::ChunkLexer<NotDerived>) {}

fn main() {}
