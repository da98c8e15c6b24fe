use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Comment), limits(mode_depth = 4))]
#[lexer(skip r"[ \r\n]+", skip("<", mode(Code, Comment), push = Comment))]
#[lexer(skip(">", mode = Comment, pop), skip("[^<>]+", mode = Comment))]
pub enum Token {
    #[token("'", push = Text)]
    #[token("{", mode = Text, push = Code)]
    Open,
    #[token("'", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[regex("[^'{]+", mode = Text)]
    Letters,
    #[regex("[a-zé]+")]
    Name,
    #[regex("[a-zé]+", followed_by = " ?'", priority = 9)]
    Tag,
    #[regex("(?m)^#[a-z]*")]
    Directive,
    #[lexer(end)]
    End,
}
