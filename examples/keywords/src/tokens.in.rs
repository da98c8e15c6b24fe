use lexgen::Lexer;

/// A token of a small query language. The build script adds a variant for each keyword.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"--[^\r\n]*")]
enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u64),
    #[regex("'([^']|'')*'", unquote)]
    Text(String),
    #[regex("[-+*/=<>(),.;]|<=|>=|<>")]
    Symbol(&'s str),
}

fn unquote<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> String {
    let quoted = lexer.slice();
    quoted[1..quoted.len() - 1].replace("''", "'")
}
