//! A stream gives a token as soon as the buffer decides it.

use lexgen::Lexer;
use lexgen::stream::{ChunkLexer, Status};

on_each_backend! {
    #[derive(PartialEq)]
    #[lexer(modes(Head, Body), allow(unreachable_modes), extras = usize)]
    enum Token<'s> {
        #[regex("PUT (?<size>[0-9]+)\n", payload)]
        Upload,
        #[token("/*", comment)]
        Comment,
        #[regex(r#""[^"]*""#)]
        Quoted(&'s str),
        #[regex(r"\\.")]
        Escape,
        #[regex("(?m);(?<end>$)?")]
        Semicolon { end: Option<&'s str> },
        #[regex(".*\n", mode = Body)]
        Line,
    }

    fn payload<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<()> {
        let size = lex.capture("size")?.parse().ok()?;
        lex.bump_with(|rest| (rest.len() >= size).then_some(size))
            .then_some(())
    }

    /// Counts the bytes that it searches in the extras.
    fn comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
        let (from, mut searched) = (lex.searched().saturating_sub(1), 0);
        let is_closed = lex.bump_with(|rest| {
            searched = rest.len() - from;
            Some(from + rest[from..].find("*/")? + 2)
        });
        lex.extras += searched;
        is_closed
    }

    /// Pushes `text` in chunks, and checks that the last one, and no other, gives one token for all of it.
    fn push_one_token(lexer: &mut ChunkLexer<Token>, text: &str, chunk_size: usize) {
        let mut chunks = text.as_bytes().chunks(chunk_size).peekable();
        while let Some(chunk) = chunks.next() {
            lexer.push(chunk);
            let found = lexer
                .batch()
                .map(|(item, span)| (item.is_ok(), span.end - span.start));
            let expected = chunks.peek().is_none().then_some((true, text.len() as u64));
            assert!(found.eq(expected), "{:?}", text.get(..12));
            assert_eq!(lexer.status(), Ok(Status::NeedMore));
        }
    }

    #[test]
    fn a_counted_message_is_given_with_its_last_chunk() {
        for size in [1, 3000, 20_001] {
            push_one_token(
                &mut ChunkLexer::new(),
                &format!("PUT {size}\n{}", "z".repeat(size)),
                3,
            );
        }
    }

    #[test]
    fn a_search_goes_on_where_it_stopped() {
        let (mut lexer, text) = (ChunkLexer::new(), format!("/*{}*/", "* /".repeat(5000)));
        for _ in 0..2 {
            push_one_token(&mut lexer, &text, 1);
            assert!((text.len()..2 * text.len()).contains(&std::mem::take(lexer.extras_mut())));
        }
    }

    #[test]
    fn a_token_that_ends_with_any_character_waits_for_no_other() {
        for text in [r"\n", r"\é"] {
            push_one_token(&mut ChunkLexer::new(), text, 1);
        }
    }

    #[test]
    fn only_a_callback_waits_for_the_look_ahead() {
        let mut lexer = ChunkLexer::new();
        lexer.set_look_ahead(10);
        push_one_token(&mut lexer, "\"a\"", 1);
    }

    #[test]
    fn a_group_waits_for_the_byte_that_its_anchor_sees() {
        let mut lexer = ChunkLexer::<Token>::new();
        for (chunk, end) in [(";", None), (";", Some(None)), ("\n", Some(Some("")))] {
            lexer.push(chunk);
            let found = lexer.batch().next().map(|it| it.0);
            assert_eq!(found, end.map(|end| Ok(Token::Semicolon { end })));
        }
    }

    #[test]
    fn another_mode_may_decide_what_the_last_could_not() {
        for is_in_a_new_batch in [false, true] {
            let mut lexer = ChunkLexer::<Token>::new();
            lexer.push("\"a line\n");
            let mut batch = lexer.batch();
            assert_eq!(batch.next(), None);
            if is_in_a_new_batch {
                drop(batch);
                batch = lexer.batch();
            }
            batch.push_mode(TokenMode::Body).unwrap();
            // A batch that has run out stays so.
            let mut found = batch.next().map(|it| it.1);
            assert_eq!(found.is_some(), is_in_a_new_batch);
            drop(batch);
            assert_eq!(lexer.status(), Ok(Status::Ready));
            found = found.or_else(|| Some(lexer.batch().next()?.1));
            assert_eq!(found, Some(0..8));
        }
    }
}

#[test]
fn a_longer_match_need_not_wait_for_the_look_ahead_of_a_shorter() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s+")]
    enum Command {
        #[token("PING \n")]
        Ping,
        #[regex("[A-Z]+", followed_by = r"\s*\(")]
        Call,
        #[token("(")]
        Open,
    }
    let mut lexer = ChunkLexer::<Command>::new();
    let mut counts = Vec::new();
    for byte in *b"PING \nPING (" {
        lexer.push([byte]);
        counts.push(lexer.batch().filter(|it| it.0.is_ok()).count());
    }
    assert_eq!(counts, [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 2]);
}
