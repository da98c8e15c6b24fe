use lexgen::Lexer;

const PATTERN: &str = "a";

#[derive(Lexer)]
enum Token {
    #[token]
    NoList,
    #[regex()]
    NoPattern,
    #[token('a')]
    Char,
    #[regex(PATTERN)]
    Constant,
    // The priority is lost, but no tie with `Rival` is reported.
    #[regex("[bc]", priorty = 3)]
    Misspelt,
    #[regex("[cd]")]
    Rival,
    #[token("e", weight = 3)]
    Unknown,
    #[token("f", priority = -1)]
    Negative,
    #[token("g", priority = 1, priority = 2)]
    Twice,
    #[token("h", ignor(case), allow(unused))]
    Flags,
    #[token("i", |_| (), callback = |_| ())]
    TwoCallbacks,
    #[token("j", priority = 1, |_| ())]
    LateCallback,
    #[token("k", lexgen::skip priority = 1)]
    NoComma,
    #[token("l", priority = 1, followed_by)]
    NoValue,
    #[token("m", |lex)]
    Unclosed,
}

fn main() {
    let _: Vec<Result<Token, lexgen::Error>> = Token::lexer(PATTERN).collect();
}
