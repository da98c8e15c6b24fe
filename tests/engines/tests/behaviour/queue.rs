//! Callbacks that turn one match into several tokens.

use crate::listing;

on_each_backend! {
    enum Token {
        #[regex("[0-9]", |lex| (0..lex.slice().parse().unwrap()).for_each(|n| lex.queue(Token::Extra(n))))]
        Count,
        #[token("_", |lex| { lex.queue(Token::Extra(9)); lexgen::Skip })]
        #[token("!", |lex| { lex.queue(Token::Extra(8)); false })]
        #[token("a")]
        Letter,
        Extra(u8),
        #[lexer(end)]
        End,
    }

    #[test]
    fn queued_tokens_follow_in_order_with_empty_spans() {
        assert_eq!(
            listing(Token::lexer("2a1")),
            "Count 0..1, Extra(0) 1..1, Extra(1) 1..1, Letter 1..2, Count 2..3, Extra(0) 3..3, End 3..3"
        );
    }

    #[test]
    fn a_skip_or_an_error_can_queue() {
        assert_eq!(
            listing(Token::lexer("_!")),
            "Extra(9) 1..1, error 1..2, Extra(8) 2..2, End 2..2"
        );
    }

    #[test]
    fn peeking_and_cloning_change_nothing() {
        let text = "2a_1!0aaaaaaaaaaaaaaaaaaaaaaa3".repeat(200);
        let (mut plain, mut peeking) = (Token::lexer(&text), Token::lexer(&text));
        for step in 0.. {
            let peeked = peeking.peek().cloned();
            assert_eq!(peeking.span(), plain.span());
            if step % 1000 < 20 {
                peeking = peeking.clone();
            }
            let item = plain.next();
            assert_eq!((&peeked, &peeking.next(), peeking.span()), (&item, &item, plain.span()));
            if item.is_none() {
                break;
            }
        }
    }

    #[test]
    fn a_dropped_peek_takes_its_queued_tokens_with_it() {
        let mut lexer = Token::lexer("2a");
        lexer.peek();
        lexer.queue(Token::Extra(7));
        lexer.bump(1);
        assert_eq!(listing(lexer), "Extra(7) 1..1, Letter 1..2, End 2..2");
    }

    #[test]
    fn a_token_queued_after_a_peek_comes_before_the_peeked_item() {
        // Far enough in for the lanes, and not; before a plain token, and one with a callback.
        for (taken, next) in [(10, "a"), (3000, "a"), (10, "1"), (3000, "1")] {
            let text = ["a".repeat(taken), next.repeat(3000)].concat();
            let mut lexer = Token::lexer(&text);
            lexer.nth(taken - 1);
            let expected: Vec<_> = lexer.clone().spanned().take(3).collect();
            lexer.peek();
            lexer.queue(Token::Extra(7));
            assert_eq!(lexer.peek(), Some(&Ok(Token::Extra(7))));
            assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Extra(7))), taken..taken));
            assert_eq!(lexer.spanned().take(3).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn a_parser_can_queue_after_the_end() {
        let mut lexer = Token::lexer("");
        lexer.by_ref().for_each(drop);
        lexer.queue(Token::Letter);
        assert_eq!(listing(lexer), "Letter 0..0");
    }
}

#[test]
fn a_morph_after_a_token_with_its_own_span_goes_on_from_the_end_of_the_match() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Outer {
        #[token("<>", |lex| lex.queue_at(Outer::Part, 0..1))]
        Pair,
        Part,
    }
    #[derive(lexgen::Lexer, Debug)]
    enum Inner {
        #[regex("[>a]")]
        Any,
    }
    let mut lexer = Outer::lexer("<>a");
    assert_eq!(lexer.nth(1), Some(Ok(Outer::Part)));
    assert_eq!(lexer.span(), 0..1);
    assert_eq!(listing(lexer.morph::<Inner>()), "Any 2..3");
}
