//! Queued tokens outlast their batch.

use lexgen::stream::StreamError;
use lexgen::{Lexer, Skip};

use crate::{drive, however_cut, in_memory};

#[derive(Debug)]
struct NoClone(#[allow(dead_code)] usize);

on_each_backend! {
    #[allow(dead_code)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        #[token("!", |lex| { lex.queue(Token::Word("")); "!" })]
        Word(&'s str),
        #[regex("\n *", indent)]
        Newline,
        Indent(NoClone, String),
        Blank {
            len: usize,
        },
        #[regex("[01]+", bits)]
        Bit,
    }

    fn indent<'s>(lex: &mut Lexer<'s, Token<'s>>) {
        let len = lex.slice().len();
        lex.queue(Token::Indent(NoClone(len), lex.slice().to_owned()));
        lex.queue(Token::Blank { len });
    }

    fn bits<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
        lex.span()
            .for_each(|at| lex.queue_at(Token::Bit, at..at + 1));
        Skip
    }

    #[test]
    fn a_variant_that_borrows_nothing_is_kept() {
        let text = "a\n  b0110\nc".repeat(30);
        assert_eq!(
            however_cut::<Token>(&text, |_| {}),
            (in_memory(Token::lexer(&text)), None)
        );
    }

    #[test]
    fn one_that_borrows_stops_the_stream() {
        let (_, error) = drive::<Token>(&mut Default::default(), ["!a"], 1);
        assert!(matches!(
            error,
            Some(StreamError::TokenDropped { offset: 1, .. })
        ));
    }

    /// If each batch went through the whole queue, this would take ten billion steps.
    #[test]
    fn a_long_queue_can_be_taken_an_item_to_a_batch() {
        let text = "01".repeat(75_000);
        assert!(
            drive::<Token>(&mut Default::default(), [&text], 1)
                == (in_memory(Token::lexer(&text)), None)
        );
    }
}

#[test]
fn an_enum_may_implement_drop() {
    #[derive(Lexer, Debug)]
    #[allow(dead_code)]
    enum Dropped<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[regex("[0-9]+")]
        Digits(String),
        #[token(";", |lex| lex.queue(Dropped::Semicolon))]
        Semicolon,
    }

    impl Drop for Dropped<'_> {
        fn drop(&mut self) {}
    }

    assert_eq!(
        however_cut::<Dropped>("a1;b", |_| {}),
        (in_memory(Dropped::lexer("a1;b")), None)
    );
}
