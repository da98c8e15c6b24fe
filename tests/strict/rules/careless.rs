/// Its callbacks break lints.
#[derive(lexgen::Lexer, Debug, PartialEq, Eq)]
#[lexer(error(u8, |lex| 9))]
pub enum Careless {
    #[token("a", |mut lex| lex.slice().len())]
    #[token("b", |_| (2))]
    Number(usize),
}

/// The variable is in a nested closure.
#[derive(logos::Logos, Debug, PartialEq, Eq)]
#[allow(deprecated)]
pub enum Nested {
    #[token("a", |lex| lex.slice().trim_left().chars().next().map(|letter| 3))]
    Number(usize),
}
