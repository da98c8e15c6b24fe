use lexgen::{Lexer, Skip};

/// Uses most of the generator.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(backend = "auto", modes(Code, Text), extras = u8, skip r"\s+", skip("#", count))]
#[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Busy<'src> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'src str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), not_followed_by = "x")]
    Number(u8),
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[regex("while|return|struct")]
    Keyword,
    #[regex(r"[-+*/%&|^~<>=!?:;,.()\[\]{}]")]
    #[regex("->|<<=?|&&|==")]
    Operator,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"([^"\\]|\\.)+"#, |_| true, mode = Text)]
    Text,
    #[token("0x", |_| ())]
    #[token("0o", |_| ())]
    #[token("0b", |_| ())]
    #[lexer(name = "number")]
    Prefix,
    #[regex("(?m)^@(ab|ba)*c", switch = Code)]
    Cycle,
    #[lexer(end)]
    End,
}

const fn count<'src>(lexer: &mut Lexer<'src, Busy<'src>>) -> Skip {
    lexer.extras = lexer.extras.saturating_add(1);
    Skip
}

/// Has no rule that needs an action, a loop or a second state.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(backend = "auto", utf8 = false, error = ())]
enum Byte {
    #[regex(b"[\x00-\x7F]")]
    Low,
    #[regex(b"[\x80-\xFF]")]
    High,
}

/// Has no rules, and is never called.
#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(backend = "auto")]
#[non_exhaustive]
pub enum Empty {}

/// Is exported, and reads to the end of the input.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(backend = "auto", utf8 = false)]
#[non_exhaustive]
pub enum Rest<'src> {
    /// All from a `!` on.
    #[regex(b"!(?s-u:.)*")]
    All,
    /// Anything else.
    #[lexer(error)]
    Other(&'src [u8]),
}

/// Has parameters, one mode, and an error of its own.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(backend = "auto", modes(Only), error(usize, |lex| lex.span().start))]
#[lexer(lifetime = 'src, extras = &'other str)]
enum Generic<'src, 'other, Value: Default, const SIZE: usize> {
    #[regex("(?i)select|from|where", |_| Value::default())]
    Keyword(Value),
    #[regex("[a-zA-Z]+", priority = 1)]
    Name(&'src str),
    #[token("$", |lex| lex.extras)]
    Outside(&'other str),
}

/// Has groups, closers and inherited modes.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Base, Inner(may_end): Base), skip(r"/\*", nested = "*/"))]
enum Parts<'src> {
    #[regex(r"(?<key>\w+)=(?<value>[0-9]+)(?<unit>s)?")]
    Setting { key: &'src str, unit: Option<char>, value: u8 },
    #[regex(r"<(?<tag>\w+) *>", until = r"</\k<tag>>", capture = "tag", push = Inner)]
    Element(&'src str),
    #[regex("#(?<digits>[0-9]+)", |lex| lex.capture("digits").map(str::len), pop(optional))]
    Length(usize),
    #[regex("-[0-9]")]
    Negative(i8),
}

/// Whether each lexer gives the tokens that it should.
#[must_use]
#[inline]
pub fn works() -> bool {
    let busy = [
        Busy::Cycle,
        Busy::Name("n\u{e9}"),
        Busy::Number(7),
        Busy::Keyword,
        Busy::Quote,
        Busy::Text,
        Busy::Quote,
        Busy::End,
    ];
    let generic = [Ok(Generic::<u8, 1>::Keyword(0)), Ok(Generic::Outside("x")), Err(5)];
    let parts = [
        Parts::Length(2),
        Parts::Element("b"),
        Parts::Setting { key: "k", unit: None, value: 1 },
        Parts::Negative(-1),
    ];
    Parts::lexer("#10<b></b>k=1/**/-1").eq(parts.map(Ok))
        && Busy::lexer("@abc n\u{e9} /* */ 7 # while \"a\"").eq(busy.map(Ok))
        && Byte::lexer(b"a\xFF").eq([Ok(Byte::Low), Ok(Byte::High)])
        && Rest::lexer(b"?!?").eq([Ok(Rest::Other(b"?")), Ok(Rest::All)])
        && Generic::lexer_with_extras("FROM$?", "x").eq(generic)
}
