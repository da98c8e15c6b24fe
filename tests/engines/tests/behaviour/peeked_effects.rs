//! Whatever reading an item changes shows when it is taken, and not when it is peeked.

use lexgen::Lexer;

use crate::listing;

on_each_backend! {
    #[lexer(modes(Outer, Inner), skip(" ", mode(Outer, Inner)), skip_bom = true)]
    #[lexer(skip("~", |lex| lex.switch_mode(TokenMode::Inner), mode(Outer, Inner)))]
    #[lexer(skip("\n", |lex| _ = lex.pop_mode(), mode(Outer, Inner)))]
    enum Token {
        #[regex("[a-z]", mode(Outer, Inner))]
        Letter,
        #[token("(", push = Inner)]
        Open,
        /// Leaves the mode and the depth as they were.
        #[token("|", |lex| {
            lex.pop_mode().unwrap();
            lex.push_mode(TokenMode::Inner).unwrap();
        }, mode = Inner)]
        Reopen,
        #[token("!", |lex| lex.next().is_some())]
        Swallow,
    }

    #[test]
    fn a_mode_that_is_left_and_entered_again() {
        let mut lexer = Token::lexer("( |");
        lexer.next();
        assert_eq!(lexer.peek(), Some(&Ok(Token::Reopen)));
        let opener = |lexer: Lexer<Token>| lexer.last().unwrap().unwrap_err().span();
        assert_eq!(opener(lexer.clone().starting_at(3)), 0..1);
        assert_eq!(opener(lexer), 2..3);
    }

    #[test]
    fn a_skip_that_sets_the_mode_in_force_does_so_again_after_a_dropped_peek() {
        let mut lexer = Token::lexer("~a");
        lexer.switch_mode(TokenMode::Inner);
        lexer.peek();
        lexer.switch_mode(TokenMode::Outer);
        assert_eq!((lexer.next(), lexer.mode()), (Some(Ok(Token::Letter)), TokenMode::Inner));
    }

    #[test]
    fn so_does_one_whose_pop_failed() {
        let mut lexer = Token::lexer("\na");
        lexer.peek();
        lexer.push_mode(TokenMode::Inner).unwrap();
        assert_eq!((lexer.next(), lexer.mode_depth()), (Some(Ok(Token::Letter)), 0));
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn a_peek_at_the_end_does_not_bring_back_modes_that_were_left_open() {
        let mut lexer = Token::lexer("(");
        lexer.by_ref().for_each(drop);
        lexer.peek();
        lexer.switch_mode(TokenMode::Outer);
        lexer.next();
        assert_eq!(lexer.saved_state(), lexgen::SavedState::default());
    }

    #[test]
    fn an_error_that_a_callback_meets() {
        let mut lexer = Token::lexer("a!?b");
        lexer.next();
        assert_eq!(lexer.peek(), Some(&Ok(Token::Swallow)));
        assert_eq!(lexer.last_error(), None);
        lexer.next();
        assert_eq!(lexer.last_error().map(lexgen::Error::span), Some(2..3));
    }

    #[test]
    fn a_byte_order_mark_is_skipped_again_after_a_dropped_peek() {
        let mut lexer = Token::lexer("\u{feff}a");
        assert_eq!(lexer.peek_span(), Some(3..4));
        lexer.switch_mode(TokenMode::Inner);
        assert_eq!(listing(lexer), "Letter 3..4");
    }
}
