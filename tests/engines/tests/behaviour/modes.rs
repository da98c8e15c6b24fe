//! The mode stack, as rules and parsers use it.

use lexgen::{Error, ErrorKind};

use crate::listing;

on_each_backend! {
    #[lexer(modes(Code, Text), limits(mode_depth = 5))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("'", push = Text)]
        #[token("{", mode = Text, push = Code)]
        Open,
        #[token("'", mode = Text, pop)]
        #[token("}", pop)]
        Close,
        #[regex("[^'{]+", mode = Text)]
        Chars,
        #[lexer(end)]
        End,
    }

    fn errors(text: &str) -> Vec<Error> {
        Token::lexer(text).filter_map(Result::err).collect()
    }

    #[test]
    fn each_pop_returns_to_the_mode_before() {
        let mut lexer = Token::lexer("'{'{''}'}'");
        let mut depths = Vec::new();
        while lexer.next().is_some_and(|item| item.is_ok()) {
            depths.push(lexer.mode_depth());
            assert_eq!(lexer.mode(), [TokenMode::Code, TokenMode::Text][lexer.mode_depth() % 2]);
        }
        assert_eq!(depths, [1, 2, 3, 4, 5, 4, 3, 2, 1, 0, 0]);
    }

    #[test]
    fn a_change_that_fails_is_an_error_and_leaves_the_mode() {
        assert_eq!(errors("a}b"), [Error::new(ErrorKind::UnbalancedPop, 1..2)]);
        assert_eq!(errors("'{'{'{'}'}'"), [Error::new(ErrorKind::TooDeep, 5..6)]);
    }

    #[test]
    fn input_that_ends_in_a_mode_gives_one_error_before_the_end() {
        assert_eq!(errors("a'b{c"), [Error::new(ErrorKind::UnclosedMode, 3..4)]);
        assert_eq!(errors("a'b{c}"), [Error::new(ErrorKind::UnclosedMode, 1..2)]);
        assert_eq!(listing(Token::lexer("'a")), "Open 0..1, Chars 1..2, error 2..2, End 2..2");
    }

    #[test]
    fn triples_place_an_unclosed_mode_at_its_opener() {
        let triples = Token::lexer("a?'b").triples().map(|it| it.map_err(|error| error.span));
        let [word, open, chars, end] = [
            (0, Token::Word, 1),
            (2, Token::Open, 3),
            (3, Token::Chars, 4),
            (4, Token::End, 4),
        ].map(Ok);
        assert_eq!(triples.collect::<Vec<_>>(), [word, Err(1..2), open, chars, Err(2..3), end]);
    }

    #[test]
    fn a_peeked_change_waits_until_the_token_is_taken() {
        let mut lexer = Token::lexer("'a");
        lexer.peek();
        assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Code, 0));
        lexer.next();
        assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Text, 1));
    }

    #[test]
    fn a_parser_changes_the_mode_of_a_token_that_it_has_peeked() {
        let mut lexer = Token::lexer("a b'c");
        assert_eq!(lexer.peek(), Some(&Ok(Token::Word)));
        lexer.push_mode(TokenMode::Text).unwrap();
        assert_eq!(listing(lexer), "Chars 0..3, Close 3..4, Word 4..5, End 5..5");
    }

    #[test]
    fn a_switch_needs_no_pop() {
        let mut lexer = Token::lexer("a b");
        lexer.switch_mode(TokenMode::Text);
        assert_eq!(lexer.pop_mode().unwrap_err().kind(), ErrorKind::UnbalancedPop);
        assert_eq!(listing(lexer), "Chars 0..3, End 3..3");
    }
}

#[cfg(feature = "alloc")]
mod deep {
    use lexgen::ErrorKind;

    fn openers(depth: usize) -> impl DoubleEndedIterator<Item = char> {
        (0..depth).map(|level| {
            if level.count_ones() % 2 == 0 {
                '('
            } else {
                '['
            }
        })
    }

    on_each_backend! {
        #[lexer(modes(Round, Square))]
        enum Token {
            #[token("(", mode(*), push = Round)]
            #[token("[", mode(*), push = Square)]
            Open,
            #[token(")", mode = Round, pop)]
            #[token("]", mode = Square, pop)]
            Close,
        }

        /// If a peek or a clone copied the whole stack, this would copy a terabyte.
        #[test]
        fn brackets_nest_deeply_under_a_parser_that_looks_ahead() {
            let closers = openers(200_000)
                .rev()
                .map(|it| if it == '(' { ')' } else { ']' });
            let text = String::from_iter(openers(200_000).chain(closers));
            let mut lexer = Token::lexer(&text);
            while let Some(cloned) = lexer.clone().next() {
                assert!(
                    cloned.is_ok() && lexer.peek() == Some(&cloned) && lexer.next() == Some(cloned)
                );
            }
            assert_eq!((lexer.span().end, lexer.mode_depth()), (text.len(), 0));
        }

        /// If each state had a copy of the stack, this would take thirty gigabytes.
        #[test]
        fn a_state_for_each_line_shares_the_stack() {
            let mut states = vec![lexgen::SavedState::default()];
            for opener in openers(50_000) {
                let line = String::from(opener);
                let mut lexer = Token::lexer(&line).resuming(states.last().unwrap(), 0);
                assert_eq!(lexer.next(), Some(Ok(Token::Open)));
                states.push(lexer.saved_state());
            }
            let closers = openers(50_000)
                .rev()
                .map(|it| if it == '(' { ')' } else { ']' });
            let text = String::from_iter(closers.take(49_900));
            let mut lexer = Token::lexer(&text).resuming(states.last().unwrap(), 0);
            assert_eq!(lexer.by_ref().filter(Result::is_err).count(), 1);
            assert_eq!(lexer.saved_state(), states[100]);
        }

        #[test]
        fn a_million_may_be_open_and_are_saved() {
            let text = String::from_iter(openers(1_000_001));
            let mut lexer = Token::lexer(&text);
            let kinds = lexer.by_ref().filter_map(Result::err).map(|it| it.kind());
            assert!(kinds.eq([ErrorKind::TooDeep, ErrorKind::UnclosedMode]));
            let resumed = Token::lexer("").resuming(&lexer.saved_state(), 0);
            assert_eq!(resumed.mode_depth(), 1_000_000);
        }
    }
}
