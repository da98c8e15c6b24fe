//! `peek`, the end and catch-all variants, names and `last_error`.

use lexgen::{Error, ErrorKind, Lexable, Lexer};

use crate::listing;

mod peek {
    use super::*;

    on_each_backend! {
        #[lexer(extras = Vec<usize>, skip " +")]
        enum Token<'s> {
            #[regex("[a-z]+", |lex| { lex.extras.push(lex.span().start); lex.slice() })]
            Word(&'s str),
            #[token("#", |lex| lex.bump(1))]
            Tagged,
        }

        #[test]
        fn leaves_the_span_alone() {
            let mut lexer = Token::lexer("ab  cd");
            assert_eq!(lexer.peek(), Some(&Ok(Token::Word("ab"))));
            assert_eq!(lexer.span(), 0..0);
            lexer.next();
            assert_eq!(lexer.peek(), Some(&Ok(Token::Word("cd"))));
            assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..2, "ab", "  cd"));
            assert_eq!(lexer.next(), Some(Ok(Token::Word("cd"))));
            assert_eq!(lexer.peek(), None);
            assert_eq!(lexer.span(), 4..6);
            assert_eq!((lexer.next(), lexer.span()), (None, 6..6));
        }

        #[test]
        fn callbacks_run_once_each_and_never_early() {
            let text = "ab ".repeat(10_000);
            let mut lexer = Token::lexer(&text);
            for taken in 0..10_000 {
                assert_eq!(lexer.extras.len(), taken);
                for _ in 0..taken % 3 {
                    lexer.peek();
                }
                lexer.next();
            }
            assert!(lexer.extras.into_iter().eq((0..30_000).step_by(3)));
        }

        #[test]
        fn a_peeked_item_keeps_its_bump_and_goes_with_a_clone() {
            let mut lexer = Token::lexer("#?a");
            lexer.peek();
            assert_eq!(listing(lexer.clone()), r#"Tagged 0..2, Word("a") 2..3"#);
            assert_eq!(listing(lexer), r#"Tagged 0..2, Word("a") 2..3"#);
        }

        #[test]
        fn a_bump_reads_the_peeked_text_again() {
            let mut lexer = Token::lexer("a bcd");
            lexer.next();
            lexer.peek();
            lexer.bump(2);
            assert_eq!(lexer.slice(), "a b");
            assert_eq!(listing(lexer), r#"Word("cd") 3..5"#);
        }

        #[test]
        fn a_bump_by_nothing_runs_no_callback_twice() {
            let mut lexer = Token::lexer("a b");
            lexer.peek();
            lexer.bump(0);
            lexer.next();
            assert_eq!(lexer.extras, [0]);
        }

        #[test]
        fn last_error_is_that_of_the_last_error_given() {
            let mut lexer = Token::lexer("?a!");
            assert_eq!(lexer.last_error(), None);
            lexer.nth(1);
            assert!(lexer.peek().is_some_and(Result::is_err));
            assert_eq!(lexer.last_error(), Some(&Error::new(ErrorKind::NoMatch, 0..1)));
            lexer.next();
            assert_eq!(lexer.last_error(), Some(&Error::new(ErrorKind::NoMatch, 2..3)));
        }
    }
}

mod end_and_catch_all {
    use super::*;

    on_each_backend! {
        #[lexer(skip " +")]
        enum Token<'s> {
            #[token(")")]
            Close,
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            SmallNumber(u8),
            #[lexer(error)]
            Unknown(&'s str),
            #[lexer(end, name = "end of input")]
            End,
        }

        #[test]
        fn the_end_comes_once_with_an_empty_span() {
            assert_eq!(listing(Token::lexer("")), "End 0..0");
            assert_eq!(listing(Token::lexer(") ")), "Close 0..1, End 2..2");
            let mut lexer = Token::lexer("");
            assert_eq!(lexer.peek(), Some(&Ok(Token::End)));
            assert_eq!(lexer.next(), Some(Ok(Token::End)));
            assert_eq!(lexer.peek(), None);
            assert_eq!((lexer.next(), lexer.next()), (None, None));
            assert_eq!(listing(lexer.starting_at(0)), "End 0..0");
        }

        #[test]
        fn an_end_that_was_peeked_and_dropped_still_comes() {
            let mut lexer = Token::lexer(") ");
            lexer.next();
            lexer.peek();
            lexer.bump(1);
            assert_eq!(listing(lexer), "End 2..2");
        }

        #[test]
        fn partial_input_has_no_end() {
            assert_eq!(listing(Lexer::<Token>::new_partial(")")), "Close 0..1");
        }

        #[test]
        fn last_error_says_why_a_token_is_unknown() {
            let mut lexer = Token::lexer("é 300");
            assert_eq!(lexer.next(), Some(Ok(Token::Unknown("é"))));
            assert_eq!(lexer.last_error(), Some(&Error::new(ErrorKind::NoMatch, 0..2)));
            assert_eq!(lexer.next(), Some(Ok(Token::Unknown("300"))));
            assert_eq!(lexer.last_error(), Some(&Error::new(ErrorKind::Rejected, 3..6)));
        }

        #[test]
        fn each_kind_has_a_name() {
            let names: Vec<_> = Token::lexer(") 1 ?").map(|it| it.unwrap().name()).collect();
            assert_eq!(names, ["`)`", "small number", "unknown", "end of input"]);
        }
    }
}
