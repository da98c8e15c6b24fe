use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text, Code))]
enum Misspelt {
    #[token("a", push = Txet)]
    Open,
    #[token("a", mode = Comment)]
    Unknown,
    #[token("b", mode = Text, pop, switch = Code)]
    TwoChanges,
    #[token("c", push = MisspeltMode::Text)]
    Path,
    #[token("d", pop = Code)]
    PopTo,
}

#[derive(Lexer)]
enum Undeclared {
    #[token("(", push = Inner)]
    Open,
    #[token(")", pop)]
    Close,
}

fn main() {
    let _: bool = Misspelt::lexer("").mode() == MisspeltMode::Text;
    let _ = Undeclared::lexer("").next();
}
