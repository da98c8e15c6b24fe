//! The public types, used as programs use them.

twins!(morphing {
    use logos::Lexer;

    #[derive(Logos, Debug, Clone)]
    #[logos(crate = logos, extras = u8, skip " ")]
    enum Outer {
        #[regex("[a-z]+", |lex| lex.extras = lex.extras.wrapping_add(1))]
        Word,
        #[token("\"")]
        Quote,
    }

    #[derive(Logos, Debug, Clone)]
    #[logos(crate = logos, extras = u32)]
    enum Inner {
        #[regex("[^\"]+")]
        Text,
        #[token("\"")]
        Quote,
    }

    fn alternate(log: &mut Log, mut outer: Lexer<Outer>) {
        while let Some(item) = outer.next() {
            log.note((&item, outer.span(), outer.extras));
            if let Ok(Outer::Quote) = item {
                let mut inner = outer.morph::<Inner>();
                log.note((inner.span(), inner.extras));
                log.note((inner.find(|it| matches!(it, Ok(Inner::Quote))), inner.span()));
                outer = inner.morph_map_extras(|count| count as u8 / 2);
            }
        }
        drain!(log, outer.clone().morph_default_extras::<Inner>());
        drain!(log, outer.morph_with_extras::<Inner>(9));
    }

    fn observe(log: &mut Log) {
        for text in crate::support::texts(&["a", "word", " ", "\"", "?"]) {
            alternate(log, Lexer::with_extras(&*text, 3));
            alternate(log, Lexer::partial_with_extras(&*text, 3));
        }
    }
});

twins!(the_lexer_type {
    use logos::{Lexer, Span, SpannedIter};
    use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

    #[derive(Logos, Debug, Clone)]
    #[logos(crate = logos, skip " ")]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[token("?", |_| std::ptr::null())]
        NotSend(*const u8),
    }

    /// Methods of lexgen's own lexer, which must not shadow these.
    trait Extension {
        fn peek(&self) -> &str {
            "peek"
        }
        fn mode(&self) -> &str {
            "mode"
        }
        fn queue(&self) -> &str {
            "queue"
        }
        fn last_error(&self) -> &str {
            "last_error"
        }
    }
    impl Extension for Lexer<'_, Token> {}

    fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: &T) {}

    fn outlives_its_source(log: &mut Log) {
        let mut lexer;
        let text = String::from("a");
        lexer = Token::lexer(&text);
        log.note(lexer.next());
    }

    fn observe(log: &mut Log) {
        outlives_its_source(log);
        let mut lexer = Token::lexer("a bé?");
        has_auto_traits(&lexer);
        log.note([lexer.peek(), lexer.mode(), lexer.queue(), lexer.last_error()]);
        log.note((lexer.next(), &lexer, lexer.size_hint(), format!("{lexer:#?}")));
        // Called directly, `lex` reads again from the start of the span.
        log.note((Token::lex(&mut lexer), lexer.span()));
        #[allow(deprecated)]
        log.note(lexer.range());

        for bytes in 0..8 {
            let mut lexer = lexer.clone();
            let bumped = catch_unwind(move || {
                lexer.bump(bytes);
                (lexer.slice(), lexer.next(), lexer.span())
            });
            log.note(bumped.map_err(|panic| {
                let message = panic.downcast_ref::<String>().map(String::as_str);
                let message = message.or(panic.downcast_ref::<&str>().copied());
                message.is_some_and(|it| it.contains("Invalid Lexer bump"))
            }));
        }

        let mut spanned: SpannedIter<Token> = lexer.spanned();
        has_auto_traits(&spanned);
        spanned.bump(1);
        log.note((spanned.slice(), spanned.clone().collect::<Vec<(_, Span)>>()));
        log.note((spanned.next(), spanned.remainder()));
    }
});

twins!(sources {
    use logos::Source;
    use std::fmt::Debug;

    #[derive(Logos, Debug)]
    #[logos(crate = logos, utf8 = false)]
    enum Bytes<'s> {
        #[regex(b"[\x80-\xFF]+")]
        High(&'s [u8]),
    }

    fn slices<'s, T>(source: &'s T::Source) -> Vec<<T::Source as Source>::Slice<'s>>
    where
        T: Logos<'s, Extras: Default>,
    {
        let mut lexer = T::lexer(source);
        std::iter::from_fn(|| lexer.next().map(|_| lexer.slice())).collect()
    }

    fn examine<S: logos::source::Source + Debug + ?Sized>(log: &mut Log, source: &S) {
        for at in 0..source.len() + 2 {
            let chunks = (source.read::<u8>(at), source.read::<&[u8; 2]>(at));
            log.note((source, chunks, source.is_boundary(at), source.slice(1..at)));
            if at <= source.len() {
                log.note(source.find_boundary(at));
            }
        }
    }

    fn observe(log: &mut Log) {
        log.note(slices::<Bytes>(b"a\x80\xFFb"));
        examine(log, "aé€");
        examine(log, &b"a\xC3\xA9"[..]);
        examine(log, &String::from("aé"));
        examine(log, &vec![1_u8, 2]);
        examine(log, &std::rc::Rc::new("aé"));
        log.note(<&[u8; 3] as logos::source::Chunk>::SIZE);
    }
});

twins!(written_by_hand {
    use logos::Lexer;
    use logos::internal::LexerInternal;

    #[derive(Logos, Debug, Clone)]
    #[logos(crate = logos)]
    enum Derived {
        #[regex("[a-z]+")]
        Word,
    }

    #[derive(Debug, Clone)]
    enum Token {
        Bumped,
        Ended(usize, bool),
        Delegated(Derived),
    }

    impl<'s> Logos<'s> for Token {
        type Extras = ();
        type Source = str;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            while lexer.remainder().starts_with(' ') {
                lexer.bump(1);
                lexer.trivia();
            }
            let start = lexer.offset();
            match lexer.read::<u8>(start)? {
                b'+' => {
                    lexer.bump(1);
                    Some(Ok(Self::Bumped))
                }
                b'-' => {
                    lexer.end(start + 1);
                    Some(Ok(Self::Ended(start, lexer.is_prefix())))
                }
                0x80.. => {
                    lexer.end_to_boundary(start + 1);
                    Some(Err(()))
                }
                _ => {
                    let mut derived = lexer.clone().morph();
                    let item = Derived::lex(&mut derived);
                    *lexer = derived.morph();
                    Some(item?.map(Self::Delegated))
                }
            }
        }
    }

    fn observe(log: &mut Log) {
        for text in crate::support::texts(&["ab", " ", "+", "-", "€", "?"]) {
            drain!(log, Token::lexer(&text));
            drain!(log, Lexer::<Token>::new_partial(&text));
        }
    }
});
