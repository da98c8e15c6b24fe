//! `unbump`, `bump_with`, `queue_at` and `peek_span`.

use crate::listing;

on_each_backend! {
    #[lexer(modes(Code, Raw), skip " +")]
    enum Token {
        #[regex("[0-9]+")]
        #[regex(r"[0-9]+\.\.", |lex| lex.unbump(2))]
        Int,
        #[regex(r"[0-9]+\.")]
        Float,
        #[token("..")]
        Range,
        #[regex("é+", |lex| { lex.unbump(lex.slice().len()); lexgen::Skip }, switch = Raw)]
        #[token("é", mode = Raw)]
        Letter,
        #[token("<", |lex| lex.bump_with(|rest| Some(rest.find('>')? + 1)))]
        Tag,
    }

    #[test]
    fn what_is_given_back_is_lexed_again() {
        let text = "1..2. ".repeat(3000);
        assert_eq!(listing(Token::lexer(&text[..6])), "Int 0..1, Range 1..3, Float 3..5");
        let expected = [Token::Int, Token::Range, Token::Float].map(Ok);
        assert!(Token::lexer(&text).eq(expected.into_iter().cycle().take(9000)));
        assert_eq!(listing(Token::lexer("éé")), "Letter 0..2, Letter 2..4");
    }

    #[test]
    fn giving_back_drops_a_peeked_item() {
        let mut lexer = Token::lexer("12 ..");
        lexer.next();
        assert_eq!((lexer.peek_span(), lexer.span()), (Some(3..5), 0..2));
        lexer.unbump(1);
        assert_eq!((lexer.peek_span(), lexer.span()), (Some(1..2), 0..1));
    }

    #[test]
    #[should_panic = "cannot give back 3 bytes"]
    fn no_more_than_the_token_can_be_given_back() {
        let mut lexer = Token::lexer("1 12");
        lexer.nth(1);
        lexer.unbump(3);
    }

    #[test]
    fn a_bump_that_finds_no_end_takes_the_rest() {
        assert_eq!(listing(Token::lexer("<é>1< 2 <")), "Tag 0..4, Int 4..5, error 5..10");
    }

    #[test]
    fn the_peeked_span_is_that_of_the_next_item_throughout() {
        let text = "1 2. 3..4 <a> ?".repeat(2000);
        let mut lexer = Token::lexer(&text);
        while let Some(span) = lexer.peek_span() {
            assert_eq!((lexer.next().is_some(), lexer.span()), (true, span));
        }
        assert_eq!(lexer.next(), None);
    }
}

#[cfg(feature = "alloc")]
mod own_spans {
    use crate::listing;

    on_each_backend! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("(?<a>[a-z]+)-(?<b>[a-z]+);", split)]
            Part,
            #[token("!")]
            Bang,
        }

        fn split(lex: &mut lexgen::Lexer<Token>) -> lexgen::Skip {
            for group in ["a", "b"] {
                lex.queue_at(Token::Part, lex.capture_span(group).unwrap());
            }
            lexgen::Skip
        }

        const TEXT: &str = "ab-c; !d-e;";
        const ITEMS: &str = "Part 0..2, Part 3..4, Bang 6..7, Part 7..8, Part 9..10";

        #[test]
        fn lexing_goes_on_after_the_match() {
            assert_eq!(listing(Token::lexer(TEXT)), ITEMS);
            let list = lexgen::TokenList::<Token>::new(TEXT);
            assert!(list.iter().eq(Token::lexer(TEXT).spanned()));
        }

        #[test]
        fn peeks_and_clones_agree_at_each_item() {
            let (mut lexer, items) = (Token::lexer(TEXT), Vec::from_iter(ITEMS.split(", ")));
            for index in 0..items.len() {
                assert_eq!(listing(lexer.clone()), items[index..].join(", "));
                let (before, peeked) = (lexer.span(), lexer.peek_span());
                assert_eq!((lexer.span(), listing(lexer.clone())), (before, items[index..].join(", ")));
                lexer.next();
                assert_eq!(peeked, Some(lexer.span()));
            }
        }

        #[test]
        fn a_bump_counts_from_the_end_of_the_match() {
            let mut lexer = Token::lexer("a-b;!!");
            lexer.nth(1);
            assert_eq!((lexer.slice(), lexer.peek_span()), ("b", Some(4..5)));
            lexer.bump(1);
            assert_eq!(listing(lexer), "Bang 5..6");
        }

        #[test]
        #[should_panic = "a token from `queue_at` that ends before its match does"]
        fn a_piece_that_lexing_has_passed_cannot_be_given_back() {
            let mut lexer = Token::lexer("!!");
            lexer.next();
            lexer.queue_at(Token::Bang, 0..0);
            lexer.next();
            lexer.unbump(1);
        }

        #[test]
        #[should_panic = "cannot queue a token at 0..2"]
        fn the_span_must_be_a_part_of_the_present_one() {
            let mut lexer = Token::lexer("!!");
            lexer.next();
            lexer.queue_at(Token::Bang, 0..2);
        }
    }
}
