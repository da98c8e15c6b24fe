use lexgen::Lexer;

// Mistakes in patterns are reported together with those in attributes.
#[derive(Lexer)]
#[lexer(subpattern broken = "[a", skip " *")]
enum Token {
    #[regex("(a", priorty = 1)]
    Unclosed,
    #[regex("b+", and = "b", and = "b{2,1}", not_followed_by = "(?&missing)")]
    Parts,
    #[regex(r"(c)\1")]
    BackReference,
    #[regex("d(?=e)")]
    LookAhead,
    #[regex("[f-h]x")]
    Left,
    #[regex("[h-j]x")]
    Right,
}

#[derive(Lexer)]
#[lexer(limits(dfa_states = 100))]
enum Large {
    #[regex("[ab]*a[ab]{10}")]
    Exponential,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Large::lexer("").next();
}
