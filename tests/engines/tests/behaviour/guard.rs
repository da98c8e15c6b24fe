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

mod whole_characters {
    on_each_backend! {
        enum Token<'s> {
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
            Comment,
            #[regex(".")]
            Other(&'s str),
        }

        #[test]
        fn no_token_ends_inside_a_character_after_an_unclosed_comment() {
            for character in ["é", "語", "🦀"] {
                for padding in 0..4 {
                    let text = format!("/*{}{}", "a".repeat(padding), character.repeat(400));
                    let expected = text.split_inclusive(|_| true).map(|it| Ok(Token::Other(it)));
                    assert!(Token::lexer(&text).eq(expected));
                }
            }
        }
    }
}
