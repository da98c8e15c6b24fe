//! Every form of callback, and every type that one may return.

twins!(return_types {
    use logos::{Filter, FilterResult, Lexer, Skip};

    #[derive(Debug, Default, Clone, PartialEq)]
    enum Fault {
        #[default]
        Default,
        Made(u8),
    }

    impl From<u8> for Fault {
        fn from(code: u8) -> Self {
            Self::Made(code)
        }
    }

    fn digit(lex: &Lexer<Token>) -> u8 {
        lex.slice().as_bytes()[1] - b'0'
    }

    fn option<T>(lex: &Lexer<Token>, value: T) -> Option<T> {
        (digit(lex) == 0).then_some(value)
    }

    fn result<T>(lex: &Lexer<Token>, value: T) -> Result<T, u8> {
        option(lex, value).ok_or(digit(lex))
    }

    fn filter<T>(lex: &Lexer<Token>, value: T) -> Filter<T> {
        option(lex, value).map_or(Filter::Skip, Filter::Emit)
    }

    fn filter_result<T>(lex: &Lexer<Token>, value: T) -> FilterResult<T, u8> {
        match digit(lex) {
            0 => FilterResult::Emit(value),
            1 => FilterResult::Skip,
            code => FilterResult::Error(code),
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, error = Fault, extras = usize)]
    #[logos(skip("w[0-2]", |lex| lex.extras += 1))]
    #[logos(skip("x[0-2]", callback = |_| Skip))]
    #[logos(skip("y[0-2]", |lex| result(lex, ())))]
    #[logos(skip("z[0-2]", |lex| result(lex, Skip), priority = 9))]
    enum Token {
        #[regex("a[0-2]", digit)]
        #[regex("b[0-2]", |lex| option(lex, 7))]
        #[regex("c[0-2]", |lex| result(lex, 7))]
        #[regex("d[0-2]", |lex| filter(lex, 7))]
        #[regex("e[0-2]", |lex| filter_result(lex, 7))]
        Field(u8),
        #[regex("f[0-2]", |_| ())]
        #[regex("g[0-2]", |lex| option(lex, ()))]
        #[regex("h[0-2]", |lex| result(lex, ()))]
        #[regex("i[0-2]", |lex| filter(lex, ()))]
        #[regex("j[0-2]", |lex| filter_result(lex, ()))]
        #[regex("k[0-2]", |lex| digit(lex) == 0)]
        #[regex("l[0-2]", logos::skip)]
        #[regex("m[0-2]", |lex| result(lex, Skip))]
        #[regex("n[0-2]", |_| Token::Other)]
        #[regex("o[0-2]", |lex| result(lex, Token::Other))]
        #[regex("p[0-2]", |lex| filter(lex, Token::Other))]
        #[regex("q[0-2]", |lex| filter_result(lex, Token::Other))]
        Unit,
        #[regex("r[0-2]", |lex| digit(lex) == 0)]
        Flag(bool),
        #[regex("s[0-2]", |lex| option(lex, 7_u8))]
        #[regex("t[0-2]", |lex| option(lex, Some(7_u8)))]
        Maybe(Option<u8>),
        #[regex("u[0-2]", |lex| digit(lex) == 0)]
        Nothing(()),
        #[regex("v[0-2]", |lex| lex.slice()[1..].parse().ok())]
        Inferred(u64),
        Other,
    }

    fn observe(log: &mut Log) {
        let pairs = ('a'..='z').flat_map(|letter| ('0'..='3').map(move |digit| [letter, digit]));
        let text: String = pairs.flatten().collect();
        drain!(log, Token::lexer(&text));
    }
});

twins!(forms {
    use logos::Lexer;

    fn times(factor: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
        move |lex| lex.span().end * factor
    }

    // The names of lexgen's own arguments and generated items are free for callbacks.
    fn pop(_: &mut Lexer<Token>) -> usize {
        1
    }
    fn mode(_: &mut Lexer<Token>) -> usize {
        2
    }
    fn scan<const N: usize>(_: &mut Lexer<Token>) -> usize {
        N
    }

    impl Token {
        fn method(lex: &mut Lexer<Self>) -> usize {
            lex.span().start
        }
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Token {
        #[token("a", callback = times(10))]
        #[token("b", pop)]
        #[token("c", mode, priority = 3)]
        #[token("d", priority = 3, callback = scan::<4>)]
        #[token("e", Token::method)]
        #[token("f", |lex| scan::<5>(lex))]
        #[token("g", |lex| { let end = lex.span().end; end + 1 })]
        #[token("h", |lex| lex.offset())]
        #[token("i", |lex| Token::lexer(&lex.remainder()[..1]).count())]
        Plain(usize),
        #[token("j", |lex| (lex.slice().len() + 1) * 2)]
        #[token("k", |_| { 1 } + 2)]
        #[token("l", |_| [7])]
        #[token("m", |lex| (lex.span().end))]
        OnlyTheBracketsCount(usize),
        #[end]
        #[extras]
        #[logos(ignored)]
        #[token("n",)]
        Error,
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("abcdefghijklmn"));
    }
});

twins!(moving_the_lexer {
    use logos::Lexer;

    #[derive(Debug, Default, Clone, PartialEq)]
    struct Fault(String);

    impl From<&str> for Fault {
        fn from(text: &str) -> Self {
            Self(text.to_owned())
        }
    }

    fn swallow_bangs<'s>(lex: &mut Lexer<'s, Token>) -> &'s str {
        let rest = lex.remainder();
        lex.bump(rest.len() - rest.trim_start_matches('!').len());
        lex.extras.push(lex.span().end);
        lex.slice()
    }

    fn take_inner(lex: &mut Lexer<Token>) -> usize {
        let mut inner = lex.clone().morph_with_extras::<Inner>(());
        let words = inner.by_ref().take_while(|it| *it == Ok(Inner::Word));
        let count = words.count();
        *lex = inner.morph_with_extras(std::mem::take(&mut lex.extras));
        count
    }

    #[derive(Logos, Debug, Clone)]
    #[logos(crate = logos, extras = Vec<usize>, error(Fault, swallow_bangs))]
    #[logos(skip("#", |lex| { swallow_bangs(lex); }))]
    enum Token {
        #[regex("a+")]
        #[token("b", |lex| swallow_bangs(lex).len() != 2)]
        #[token("c", |lex| { Err::<(), _>(swallow_bangs(lex)) })]
        Word,
        #[token("<", take_inner)]
        Nested(usize),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, error(u8, callback = |lex| lex.slice().as_bytes()[0]))]
    enum Inner {
        #[regex("[a-c]!?")]
        Word,
        #[token(">")]
        Close,
    }

    fn observe(log: &mut Log) {
        for text in crate::support::texts(&["a", "aaa", "b", "c", "!", "#", "<", ">", "é"]) {
            drain!(log, Token::lexer(&text));
            drain!(log, Lexer::<Token>::new_partial(&text));
            drain!(log, Inner::lexer(&text));
        }
    }
});

twins!(return_types_of_the_users_own {
    use logos::internal::{CallbackResult, CallbackRetVal, SkipResult, SkipRetVal};

    struct Even(usize);

    impl<'s> CallbackRetVal<'s, usize, Token> for Even {
        fn construct<C: Fn(usize) -> Token>(self, variant: C) -> CallbackResult<'s, Token> {
            match self.0 % 4 {
                0 => CallbackResult::Emit(variant(self.0)),
                1 => CallbackResult::Error(1),
                2 => CallbackResult::Skip,
                _ => CallbackResult::DefaultError,
            }
        }
    }

    impl<'s> SkipRetVal<'s, Token> for Even {
        fn construct(self) -> SkipResult<'s, Token> {
            match self.0 % 2 {
                0 => SkipResult::Skip,
                _ => SkipResult::Error(2),
            }
        }
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, error = u8, skip(" ", |lex| Even(lex.span().end)))]
    enum Token {
        #[token("a", |lex| Even(lex.span().end))]
        A(usize),
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("aaaa  "));
    }
});
