//! Modes from the caller, a start offset, and streams, against the same rules derived.

use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen::{ErrorKind, Lexable};
use lexgen_dynamic::{Builder, Lexer, Rule, Status, StreamError};

#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text), limits(mode_depth = 5), skip " +", skip("<", push = Code))]
enum Token {
    #[regex("(?m)^#|[a-zé]+")]
    Word,
    #[token("\"", push = Text)]
    Open,
    #[token("\"", mode = Text, pop)]
    #[token(">", pop)]
    Close,
    #[regex("[^\"]+", mode = Text)]
    Chars,
}

fn lexer() -> Lexer<Token> {
    let builder = Builder::new().modes(["code", "text"]).mode_depth(5);
    (builder.skip(" +").rule(Rule::skip("<").push("code")))
        .regex(Token::Word, "(?m)^#|[a-zé]+")
        .rule(Rule::token(Token::Open, "\"").push("text"))
        .rule(Rule::token(Token::Close, "\"").mode("text").pop())
        .rule(Rule::token(Token::Close, ">").pop())
        .rule(Rule::regex(Token::Chars, "[^\"]+").mode("text"))
        .build()
        .unwrap()
}

fn text(rng: &mut Rng, pieces: usize) -> String {
    let choices = [
        "a", "é", " ", " b ", "\"a é\"", "\"", "<", ">", "<>", "\n", "#",
    ];
    (0..pieces).map(|_| rng.choice(choices).unwrap()).collect()
}

#[test]
fn modes_and_offsets_work_as_in_a_derived_lexer() {
    let (lexer, rng) = (lexer(), &mut Rng::with_seed(1));
    let modes = [("code", TokenMode::Code), ("text", TokenMode::Text)];
    for round in 0..60 {
        let text = text(rng, [10, 100, 6000][round % 3]);
        let offset = (0..=rng.usize(..10))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap();
        let mut found = lexer.tokens(&text).starting_at(offset);
        let mut expected = Token::lexer(&text).starting_at(offset);
        loop {
            let (name, derived) = rng.choice(modes).unwrap();
            let mode = lexer.mode(name).unwrap();
            match rng.usize(..[6, 400][round % 2]) {
                0 => assert_eq!(found.push_mode(mode), expected.push_mode(derived)),
                1 => assert_eq!(found.pop_mode(), expected.pop_mode()),
                2 => (found.switch_mode(mode), expected.switch_mode(derived)).0,
                _ => {}
            }
            let item = found.next().map(|(item, span)| (item.copied(), span));
            assert_eq!(item, expected.next().map(|item| (item, expected.span())));
            assert_eq!(modes[found.mode().index()].1, expected.mode());
            assert_eq!(found.mode_depth(), expected.mode_depth());
            if item.is_none() {
                break;
            }
        }
    }
}

/// Gives a few bytes at a time, and sometimes none yet.
struct Trickle<'a>(&'a [u8], usize, Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.2.u8(..8) {
            0 => Err(io::ErrorKind::WouldBlock.into()),
            1 => Err(io::ErrorKind::Interrupted.into()),
            _ => (&mut self.0)
                .take(self.2.u64(1..=self.1 as u64))
                .read(buffer),
        }
    }
}

#[test]
fn streams_give_the_items_of_the_whole_input_however_it_is_cut() {
    let (lexer, rng) = (lexer(), &mut Rng::with_seed(2));
    for round in 0..36 {
        let (text, longest) = (
            text(rng, [5, 100, 6000][round % 3]),
            [1, 7, 500, 9000][round % 4],
        );
        let whole = lexer.tokens(&text);
        let expected =
            whole.map(|(item, at)| (item, at.start as u64..at.end as u64, text[at].to_owned()));
        let expected: Vec<_> = expected.collect();

        let (mut tokens, mut found) = (lexer.chunk_tokens(), Vec::new());
        let mut chunks = text.as_bytes().chunks(longest);
        while tokens.status() != Ok(Status::End) {
            match tokens.next() {
                Some((item, span)) => found.push((item, span, tokens.slice().to_owned())),
                None => match chunks.next() {
                    Some(chunk) => tokens.push(chunk),
                    None => tokens.finish(),
                },
            }
        }
        assert_eq!(found, expected);

        let (mut tokens, mut found) = (
            lexer.read_tokens(Trickle(text.as_bytes(), longest, rng.fork())),
            Vec::new(),
        );
        while let Some(item) = tokens.next() {
            found.extend(item.map(|(item, span)| (item, span, tokens.slice().to_owned())));
        }
        assert_eq!(found, expected);
    }
}

#[test]
fn a_stream_reports_invalid_text_and_goes_on_under_a_higher_limit() {
    let lexer = lexer();
    let mut tokens = lexer.read_tokens(&b"\xFF abcdef"[..]);
    tokens.set_limit(3);
    let (item, span) = tokens.next().unwrap().unwrap();
    assert_eq!(
        (item.unwrap_err().kind(), span),
        (ErrorKind::InvalidUtf8, 0..1)
    );
    let error = tokens
        .next()
        .unwrap()
        .unwrap_err()
        .downcast::<StreamError>();
    assert!(matches!(error, Ok(StreamError::TooLong { offset: 2, .. })));
    assert!(tokens.next().is_none());
    tokens.set_limit(30);
    tokens.switch_mode(lexer.mode("text").unwrap());
    let (item, span) = tokens.next().unwrap().unwrap();
    assert_eq!((item.map(Token::name), span), (Ok("chars"), 2..8));
}

#[test]
fn a_bad_offset_or_a_foreign_mode_panics() {
    let (lexer, other) = (lexer(), Builder::new().token((), "a").build().unwrap());
    assert_eq!(lexer.mode("nested"), None);
    assert!(lexer.modes().map(|it| it.name()).eq(["code", "text"]));
    for offset in [1, 3] {
        assert!(catch_unwind(|| lexer.tokens("é").starting_at(offset).count()).is_err());
    }
    let foreign = other.modes().next().unwrap();
    assert!(catch_unwind(AssertUnwindSafe(|| lexer.tokens("").switch_mode(foreign))).is_err());
}

#[test]
fn tokens_stay_ended_and_a_stream_wakes_in_another_mode() {
    let rules = [
        Rule::regex("quoted", "'[^']*'"),
        Rule::regex("line", ".*\n").mode("body"),
    ];
    let lexer = Builder::from_iter(rules)
        .modes(["head", "body"])
        .build()
        .unwrap();
    let body = lexer.mode("body").unwrap();

    let mut tokens = lexer.tokens("");
    assert_eq!(tokens.next(), None);
    tokens.push_mode(body).unwrap();
    assert_eq!(tokens.next(), None);

    let mut stream = lexer.chunk_tokens();
    stream.push("'a\n");
    assert_eq!(stream.next(), None);
    stream.switch_mode(body);
    assert_eq!(stream.next(), Some((Ok(&"line"), 0..3)));
}
