//! Modes that inherit rules, or in which the input may end; and options for all rules.

case! { a_mode_has_its_parents_rules_and_skips:
    #[lexer(modes(Operator, Operand: Operator), skip " +")]
    enum Token {
        #[regex("[a-z]+", switch = Operator)] Name,
        #[token("=", switch = Operand)] Assign,
        #[token("/", switch = Operand)] Divide,
        #[regex("/[^/]+/", mode = Operand, switch = Operator)] Regex,
    }
    "a = /b/ / c" => [Name 0..1, Assign 2..3, Regex 4..7, Divide 8..9, Name 10..11]
}

case! { the_nearer_mode_wins_a_tie_and_priority_comes_first:
    #[lexer(modes(Low: Middle, Middle: Top, Top))]
    enum Token {
        #[regex("[a-c]", mode = Top)] Top,
        #[token("d", mode = Top, priority = 3)] Urgent,
        #[regex("[b-d]", mode = Middle)] Middle,
        #[regex("[c-e]")] Low,
    }
    "abcde" => [Top 0..1, Middle 1..2, Low 2..3, Urgent 3..4, Low 4..5]
}

case! { a_rule_in_every_mode_competes_as_one_of_the_root:
    #[lexer(modes(One, Two: One, Other), skip(" ", mode(*)))]
    enum Token {
        #[regex(".", mode = *, except = " ")] Any,
        #[token("a", switch = Two)] A,
        #[token("b", mode = Two, switch = Other)] B,
    }
    "b a a b a" => [Any 0..1, A 2..3, A 4..5, B 6..7, Any 8..9]
}

case! { case_can_be_ignored_once_for_all_rules:
    #[lexer(ignore(case), skip "x")]
    enum Token {
        #[token("écho")] Echo,
        #[regex("0[a-f]")] Hex,
        #[regex("(?-i)Z")] Upper,
    }
    "ÉcHoX0FZz" => [Echo 0..5, Hex 6..8, Upper 8..9, error 9..10]
}

mod ends {
    use crate::listing;

    on_each_backend! {
        #[lexer(modes(Code, Block(may_end): Code, Call: Block))]
        enum Token {
            #[token("{", push = Block)]
            #[token("(", push = Call)]
            Open,
            #[token("}", pop(optional))]
            #[token(")", pop)]
            Close,
            #[lexer(end)]
            End,
        }

        #[test]
        fn only_an_optional_pop_may_find_nothing_pushed() {
            assert_eq!(listing(Token::lexer("(}})")), "Open 0..1, Close 1..2, Close 2..3, error 3..4, End 4..4");
        }

        #[test]
        fn the_input_may_end_in_a_mode_that_says_so() {
            let mut lexer = Token::lexer("{{");
            assert!(lexer.by_ref().eq([Token::Open, Token::Open, Token::End].map(Ok)));
            assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Block, 2));
        }

        #[test]
        fn the_error_is_at_the_innermost_mode_that_does_not() {
            let errors: Vec<_> = Token::lexer("({({{").filter_map(Result::err).collect();
            assert_eq!(errors, [lexgen::Error::new(lexgen::ErrorKind::UnclosedMode, 2..3)]);
        }
    }
}
