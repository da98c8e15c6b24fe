//! Saved states, as a highlighter that lexes a line at a time uses them.

use std::collections::HashSet;

use lexgen::{Error, ErrorKind, SavedState};

on_each_backend! {
    #[lexer(modes(Code, Text), skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("{", mode(Code, Text), push = Code)]
        Open,
        #[token("}", pop)]
        Close,
        #[token("'", push = Text)]
        #[token("'", mode = Text, pop)]
        Quote,
        #[regex("[^{']+", mode = Text)]
        Chars,
    }

    fn after(line: &str, state: &SavedState<TokenMode>) -> SavedState<TokenMode> {
        let mut lexer = Token::lexer(line).resuming(state, 0);
        lexer.by_ref().for_each(drop);
        assert_eq!(lexer.mode_depth(), 0);
        assert_eq!(lexer.clone().saved_state(), lexer.saved_state());
        lexer.saved_state()
    }

    #[test]
    fn the_end_of_a_line_does_not_clear_it() {
        let mut state = SavedState::default();
        let states = ["a '{ '", "", "b {'{", "}'}", "'}'"].map(|line| {
            state = after(line, &state);
            format!("{state:?}").replace("SavedState", "")
        });
        let (two, deep) = ("[Code, Text, Code, Text]", "[Code, Text, Code, Text, Code, Text, Code]");
        assert_eq!(states, [two, two, deep, two, "[Code]"]);
    }

    #[test]
    fn equality_is_that_of_the_modes() {
        let start = SavedState::default();
        let states = ["'{", "a b 'c {", "{'", "{", "", "a {}"].map(|line| after(line, &start));
        assert_eq!(states[0], states[1]);
        assert_eq!(HashSet::from(states).len(), 4);
    }

    #[test]
    fn a_peek_or_a_later_change_is_not_mistaken_for_the_end() {
        let mut lexer = Token::lexer("{'");
        lexer.next();
        let in_braces = lexer.saved_state();
        lexer.peek();
        assert_eq!(lexer.saved_state(), in_braces);
        lexer.by_ref().for_each(drop);
        assert_ne!(lexer.saved_state(), in_braces);
        assert_eq!(lexer.clone().starting_at(0).saved_state(), SavedState::default());
        lexer.push_mode(TokenMode::Code).unwrap();
        assert_eq!(lexer.saved_state(), in_braces);
    }

    #[test]
    fn an_unclosed_mode_is_reported_within_the_text() {
        let state = after("a 'b", &SavedState::default());
        let last = |text, offset| Token::lexer(text).resuming(&state, offset).last();
        let unclosed = |span| Some(Err(Error::new(ErrorKind::UnclosedMode, span)));
        assert_eq!(last("a 'b c", 4), unclosed(2..3));
        assert_eq!(last("c", 0), unclosed(0..0));
        assert_eq!(last("ééc", 4), unclosed(4..4));
    }
}
