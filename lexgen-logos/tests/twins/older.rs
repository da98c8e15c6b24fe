//! What only an older logos accepts, against logos 0.15.

twins!(older_spellings against older_logos {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip " *")]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Keyword,
        #[regex("#.*")]
        Comment,
        #[regex("[0-9]*", priority = 1, callback = |lex| {
            if lex.slice().len() > 3 {
                return None;
            }
            Some(lex.slice().parse::<u8>().ok()? / 2)
        })]
        Half(u8),
        #[token("\n")]
        LineEnd,
    }

    fn observe(log: &mut Log) {
        for text in crate::support::texts(&["ké", "Ké", "#", "1", "9", " ", "\n", "?"]) {
            drain!(log, Token::lexer(&text));
        }
    }
});

twins!(older_sources against older_logos {
    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Inferred {
        #[regex(b"[\x80-\xFF]+")]
        High,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, source = [u8])]
    enum Stated {
        #[token("a")]
        A,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, source = std::rc::Rc<str>)]
    enum Custom<'s> {
        #[regex("a+")]
        Run(&'s str),
    }

    fn observe(log: &mut Log) {
        for text in crate::support::texts(&["a", "é", "€"]) {
            let shared = std::rc::Rc::from(text.as_str());
            drain!(log, Inferred::lexer(text.as_bytes()));
            drain!(log, Stated::lexer(text.as_bytes()));
            drain!(log, Custom::lexer(&shared));
        }
    }
});
