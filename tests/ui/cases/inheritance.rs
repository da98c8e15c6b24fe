use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(A: B, B: A, C: Bee, D(may_edn), E: A + B))]
enum Declared {
    #[token("a", mode(*, A))]
    Twice,
    #[token("b", pop(optinal))]
    Slip,
}

#[derive(Lexer)]
#[lexer(modes(A, B: A, C, D: C), allow(unreachable_modes))]
enum Crossed {
    #[regex("[ab]", mode(A, D))]
    One,
    #[regex("[bc]", mode(B, C))]
    Other,
}

fn main() {}
