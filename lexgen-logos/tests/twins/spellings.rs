//! Attributes that logos takes because it looks at few of their tokens.

twins!(no_comma_after_a_list {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip(" +") skip["-", ignore(case) priority = 7] error{u8, |_| 4} extras = u8)]
    enum Token {
        #[token("if", ignore(case) priority = 9)]
        If,
        #[token("do", ignore[case] ignore{case} callback = |lex| lex.extras += 1, priority = 9)]
        Do,
        #[regex("[a-zA-Z]+")]
        Name,
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("IF x-Do?do"));
    }
});

twins!(tokens_that_are_passed_over {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip " " | "\t", skip "-" priority = 9)]
    #[logos(subpattern digit, "[0-9]"d, type T, usize)]
    #[token("?")]
    enum Token<T> {
        #[regex("[a-z]"i)]
        Letter,
        #[regex("(?&digit)+", |lex| { lex.slice().len() } priority = 0)]
        Number(T),
        #[token("7", priority = 1)]
        Seven,
        #[token("+", |lex| (std::cmp::max::<usize,>(lex.span().end, 2)) * 100)]
        Plus(usize),
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("a A\t-12?7+"));
    }
});

twins!(statements_with_no_braces {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, extras = usize)]
    #[logos(error(usize, |lex| let end = lex.span().end; end * 10))]
    #[logos(skip(" ", |lex| lex.extras += 1;))]
    enum Token {
        #[regex("a+", |lex| let letters = lex.slice().len(); letters * 2, priority = 3)]
        #[token("b", callback = |lex| let mut n = 1; if lex.extras > 0 { n += 1; } n = n.max(2); n)]
        #[token("c", |lex| for _ in 0..2 { lex.extras += 1 } *lex.span().collect::<Vec<_>>().first().unwrap())]
        #[token("d", |lex| (lex.extras += 1; lex.extras))]
        #[token("e", |_| use std::cmp::max as larger; larger(1, 2))]
        Number(usize),
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("aab bcde?"));
    }
});

twins!(callbacks_that_are_pasted {
    type Lexer<'s> = logos::Lexer<'s, Token>;

    struct Offset(usize);

    impl Offset {
        fn add_to_end(&self, lexer: &Lexer) -> usize {
            self.0 + lexer.span().end
        }
    }

    const TEN: Offset = Offset(10);

    fn is_first(lexer: &Lexer) -> bool {
        lexer.span().start == 0
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Token {
        #[token("a", !is_first)]
        Later,
        #[token("b", TEN.add_to_end)]
        #[token("c", |_| lex.span().start)]
        #[token("d", |_| { let lex = 3; lex + 1 })]
        Number(usize),
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("aabcd"));
    }
});

twins!(fragments_in_place_of_brackets {
    macro_rules! lexer {
        ($blank:literal, $error:ty, $step:stmt) => {
            #[derive(Logos, Debug)]
            #[logos(crate = logos, skip $blank error $error)]
            enum Token {
                #[token("a", |lex| lex.bump(0); $step; lex.span().end)]
                Number(usize),
            }
        };
    }
    lexer!(" ", u8, let _unused = 1);

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("a a?"));
    }
});

twins!(doubled_commas_and_raw_names {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip "b",, skip "c")]
    #[logos(skip "d",,)]
    #[r#logos(skip "e")]
    enum Token {
        #[token("a")]
        #[r#token("f")]
        Letter,
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("abcdefa"));
    }
});

twins!(statements_in_brackets {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, extras = usize, skip(" ", |lex| [lex.extras += 1;]))]
    enum Token {
        #[token("a", |lex| [lex.bump(0); 3][0])]
        #[token("b", |lex| [lex.extras += 1; 5])]
        #[token("c", |lex| { (match lex.extras { 2 => 10, _ => 20 }) + 1 })]
        Number(usize),
    }

    fn observe(log: &mut Log) {
        drain!(log, Token::lexer("ab c"));
    }
});
