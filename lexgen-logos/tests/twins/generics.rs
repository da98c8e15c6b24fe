//! Lifetimes, type parameters and the path to the crate.

twins!(one_lifetime {
    use std::borrow::Cow;

    #[derive(Debug, Default, Clone, PartialEq)]
    struct Fault<'a>(&'a str);

    #[derive(Logos, Debug)]
    #[logos(crate = logos, extras = Vec<&'s str>, error(Fault<'s>, |lex| Fault(lex.slice())))]
    enum Token<'input> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[regex("[0-9]+", |lex| { lex.extras.push(lex.slice()); Cow::from(lex.slice()) })]
        Number(Cow<'input, str>),
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("ab12?c3"));
    }
});

twins!(type_parameters {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, type S = &str, type N = u8)]
    enum Elided<S, N: Copy> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, type S = &'static str)]
    enum StaticMeansTheSource<S> {
        #[regex("[a-z]+")]
        Word(S),
    }

    fn observe(log: &mut Log) {
        let text = String::from("ab12c300");
        drain!(log, Elided::lexer(&text));
        drain!(log, StaticMeansTheSource::lexer(&text));
    }
});

twins!(chosen_lifetimes {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, lifetime = 'a, extras = &'b str, type S = &'b str)]
    enum Two<'a, 'b, S> {
        #[regex("[a-z]+")]
        Word(&'a str),
        #[token("?", |lex| lex.extras)]
        Borrowed(&'b str),
        #[token("!", |lex| lex.extras)]
        Parameter(S),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, lifetime = none, extras = &'s str)]
    enum Apart<'s> {
        #[token("?", |lex| lex.extras)]
        Borrowed(&'s str),
    }

    // Before `lifetime = ..`, the lifetimes in a `type` still become the source's.
    #[derive(Logos, Debug)]
    #[logos(crate = logos, type S = &'static str, lifetime = 's)]
    enum TypeFirst<'s, S> {
        #[token("?")]
        Word(&'s str),
        #[token("!")]
        Parameter(S),
    }

    fn observe(log: &mut Log) {
        let outlives_the_source = {
            let text = String::from("?a!");
            drain!(log, Two::lexer_with_extras(&text, "extra"));
            drain!(log, TypeFirst::lexer(&text));
            Apart::lexer_with_extras(&text, "extra").next()
        };
        log.note(outlives_the_source);
    }
});

twins!(a_longer_crate_path {
    mod facade {
        pub(super) use super::logos as renamed;
    }

    #[derive(Logos, Debug)]
    #[logos(crate = ::replaced, export_dir = "never-written")]
    #[logos(crate = facade::renamed)]
    enum Token {
        #[token("a")]
        Source,
        #[token("b")]
        Extras,
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("abc"));
    }
});
