use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = " ", skip)]
#[lexer(extra = u32)]
#[lexer(error = (), error(u8, |_| 0))]
#[lexer(backend = "tabel", colour = true)]
#[lexer(subpatern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lexer(limits(dfa_state = 10_000, mode_depth = 0))]
#[lexer(source = str)]
#[regex("#.*")]
enum Token {
    #[regex("(?&digit)+")]
    Number,
}

#[derive(Lexer)]
struct NotAnEnum;

fn main() {
    let _: u32 = Token::lexer("").extras;
    let _ = NotAnEnum::lexer("");
}
