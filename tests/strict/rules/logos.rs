#[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(backend = "auto", skip r"\s+", skip("#", logos::skip), error(usize, |lex| lex.span().start))]
enum Busy<'src> {
    #[regex("[a-z]+")]
    Name(&'src str),
    #[regex(r"[0-9]+(?-u:\b)", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[regex("while|return|struct")]
    Keyword,
    #[token("+", |_| true)]
    Plus,
}

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(backend = "auto")]
enum Plain {
    #[token("a")]
    Letter,
}

/// Whether each lexer gives the tokens that it should.
#[must_use]
#[inline]
pub fn works() -> bool {
    use logos::Logos as _;
    let busy = [Ok(Busy::Name("a")), Ok(Busy::Number(7)), Ok(Busy::Keyword), Ok(Busy::Plus), Err(12)];
    Busy::lexer("a 7 # while+?").eq(busy) && Plain::lexer("a?").eq([Ok(Plain::Letter), Err(())])
}
