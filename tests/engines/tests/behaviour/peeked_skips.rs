//! A skip's callback runs once for one match, though a dropped peek has its text read again.

use crate::listing;

on_each_backend! {
    #[allow(clippy::duplicated_attributes, reason = "each skip has its own arguments")]
    #[lexer(extras = Vec<usize>, modes(Operator, Operand), allow(unreachable_modes))]
    #[lexer(skip(" +", mode(Operator, Operand)))]
    #[lexer(skip("\n", |lex| lex.extras.push(lex.span().start), mode(Operand, Operator)))]
    #[lexer(skip("#", comment, mode(Operator, Operand), priority = 3))]
    #[lexer(skip("~", |lex| lex.extras.push(lex.span().start)))]
    enum Token {
        #[token("/")]
        Divide,
        #[regex("/[a-z]+/|~", mode = Operand)]
        Regex,
        #[token(";", |lex| { lex.extras.push(lex.span().start); lexgen::Skip }, mode(Operator, Operand))]
        #[token("x", |lex| lex.extras.push(lex.span().start), mode(Operator, Operand))]
        Name,
        #[token("!", |lex| match lex.mode() {
            TokenMode::Operand => lexgen::Filter::Emit(()),
            TokenMode::Operator => lexgen::Filter::Skip,
        }, mode(Operator, Operand))]
        InOperand,
    }

    fn comment(lexer: &mut lexgen::Lexer<'_, Token>) {
        lexer.extras.push(lexer.span().start);
        lexer.bump(lexer.remainder().find('.').unwrap() + 1);
    }

    /// The items after a peek in each of `modes`, and where callbacks ran.
    fn after_peeks(text: &str, modes: &[TokenMode]) -> (String, Vec<usize>) {
        let mut lexer = Token::lexer(text);
        for &mode in modes {
            lexer.peek();
            lexer.switch_mode(mode);
        }
        let items = listing(lexer.clone());
        lexer.by_ref().for_each(drop);
        (items, lexer.extras)
    }

    #[test]
    fn lines_are_counted_once_across_a_switch_of_mode() {
        let expected = ("Regex 9..12".to_owned(), vec![0, 2, 3, 7, 8, 12]);
        assert_eq!(after_peeks("\n \n#a\n.;\n/a/\n", &[TokenMode::Operand]), expected);
    }

    #[test]
    fn so_they_are_across_several() {
        use TokenMode::{Operand, Operator};
        let expected = ("Divide 3..4".to_owned(), vec![0, 1, 2]);
        assert_eq!(after_peeks("\n~\n/", &[Operand, Operator]), expected);
    }

    #[test]
    fn a_skip_that_matches_other_text_runs_anew() {
        let mut lexer = Token::lexer("#a#b.\nx");
        lexer.peek();
        lexer.bump(2);
        assert_eq!(lexer.next(), Some(Ok(Token::Name)));
        assert_eq!(lexer.extras, [0, 5, 6, 2]);
    }

    #[test]
    fn going_back_over_text_that_was_taken_runs_callbacks_again() {
        let mut lexer = Token::lexer("\n/");
        lexer.peek();
        lexer.next();
        let mut lexer = lexer.starting_at(0);
        lexer.next();
        assert_eq!(lexer.extras, [0, 0]);
    }

    #[test]
    fn so_does_starting_over_after_a_peek() {
        let mut lexer = Token::lexer("\n/\n/");
        lexer.next();
        lexer.peek();
        let mut lexer = lexer.starting_at(0);
        lexer.extras.clear();
        lexer.by_ref().for_each(drop);
        assert_eq!(lexer.extras, [0, 2]);
    }

    #[test]
    fn a_callback_that_filters_chooses_once() {
        assert_eq!(after_peeks("!x", &[TokenMode::Operand]).0, "Name 1..2");
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn there_may_be_any_number_of_them() {
        let text = "\n".repeat(5000) + "/a/";
        let (_, starts) = after_peeks(&text, &[TokenMode::Operand]);
        assert!(starts.into_iter().eq(0..5000));
    }
}
