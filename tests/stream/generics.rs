//! Enums of every shape stream.

use std::marker::PhantomData;

use lexgen::Lexer;
use lexgen::stream::{ChunkLexer, ReadLexer};

use crate::{drive, however_cut};

#[test]
fn bounds_on_the_input_lifetime_hold_for_each_batch() {
    #[derive(Lexer, Debug)]
    enum Token<'s, N, U: ?Sized + 's, const WIDTH: usize>
    where
        N: for<'a> From<&'a str> + 's,
    {
        #[regex("[a-z]+", |lex| N::from(&lex.slice()[..WIDTH]))]
        Word(N),
        #[token("=", |lex| (lex.slice(), PhantomData))]
        Sign(#[allow(dead_code)] (&'s str, PhantomData<U>)),
    }
    let mut lexer = ChunkLexer::<Token<String, str, 2>>::new();
    let (items, _) = drive(&mut lexer, ["a", "bc="], 9);
    assert_eq!(items[0], ("Ok(Word(\"ab\"))".to_owned(), 0..3));
    assert!(items[1].0.starts_with("Ok(Sign((\"=\""));
}

#[test]
fn an_enum_that_cannot_stream_still_lexes_in_memory() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, N: From<&'s str>> {
        #[token("a", |lex| N::from(lex.slice()))]
        Made(N),
        #[token("b")]
        Plain(&'s str),
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Made("a"))));
}

#[test]
fn fixed_parameters_and_errors_may_borrow() {
    #[derive(Lexer, Debug)]
    #[lexer(type S = &str, error(&'s str, |lex| lex.slice()))]
    enum Token<S> {
        #[regex("[a-z]+")]
        Word(S),
    }
    let (items, _) = however_cut::<Token<&str>>("ab?", |_| {});
    assert_eq!(
        (&*items[0].0, &*items[1].0),
        ("Ok(Word(\"ab\"))", "Err(\"?\")")
    );
}

#[test]
fn extras_may_borrow_from_elsewhere() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'t str)]
    enum Token<'t> {
        #[token("$", |lex| lex.extras)]
        Entry(&'t str),
    }
    let entry = String::from("kept");
    let mut lexer = ReadLexer::<Token, _>::with_extras(&b"$"[..], &entry);
    assert_eq!(
        lexer.next().unwrap().unwrap(),
        (Ok(Token::Entry("kept")), 0..1)
    );
}

#[test]
fn a_batch_can_be_held_across_an_await() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    fn is_send(_: &impl Send) {}
    let mut lexer = ChunkLexer::<Token>::new();
    lexer.push("a ");
    let task = async move {
        let mut bytes = 0;
        for (token, _) in lexer.batch() {
            std::future::ready(()).await;
            bytes += token.map_or(0, |Token::Word(word)| word.len());
        }
        bytes
    };
    is_send(&task);
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    assert_eq!(std::pin::pin!(task).poll(&mut context), 1.into());
}
