//! The linear-time guard, which an overrun of some length starts, never changes the tokens.

use crate::listing;

on_each_backend! {
    enum Token {
        #[token("a")]
        Letter,
        #[regex("([ab]+!)+")]
        Shouts,
    }

    #[test]
    fn an_error_in_a_doomed_state_keeps_its_length() {
        let text = format!("a{}", "b".repeat(99));
        assert_eq!(listing(Token::lexer(&text)), "Letter 0..1, error 1..100");
    }

    #[test]
    fn what_a_dropped_peek_learned_holds_only_after_its_token() {
        let text = format!("aaaaa!{}", "b".repeat(94));
        let mut lexer = Token::lexer(&text);
        lexer.peek();
        lexer.bump(1);
        assert_eq!(listing(lexer), "Shouts 1..6, error 6..100");
    }
}
