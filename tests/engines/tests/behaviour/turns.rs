//! The lanes read ahead through changes of mode, and must notice each that they did not expect.
//! The reference is the `match` back end, which never reads ahead.

use lexgen::Span;

/// Long input that is mostly `common` pieces, so that the lanes keep running.
fn text(common: &[&str], rare: &[&str]) -> String {
    let mut seed = 7_u64;
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % limit
    };
    let mut piece = |_| match below(150) {
        0 => rare[below(rare.len())],
        _ => common[below(common.len())],
    };
    (0..15_000).map(&mut piece).collect()
}

#[track_caller]
fn assert_same(found: &[(String, Span)], expected: &[(String, Span)]) {
    let difference = found.iter().zip(expected).find(|(one, other)| one != other);
    assert_eq!((difference, found.len()), (None, expected.len()));
}

/// Small enough for the vector lanes.
mod two_modes {
    on_each_backend! {
        #[lexer(modes(Code, Text), skip " +", limits(mode_depth = 2))]
        pub enum Token {
            #[regex("[a-z]+")]
            Word,
            #[token("\"", push = Text)]
            #[token("{", mode = Text, push = Code)]
            #[token("(", push = Code)]
            Open,
            #[token("\"", mode = Text, pop)]
            #[regex("[})]", pop)]
            Close,
            #[regex("[a-z ()}]+", mode = Text)]
            Chars,
            #[token("!", |lex| lex.switch_mode(TokenMode::Text))]
            #[token("!", mode = Text, switch = Code)]
            Bang,
        }
    }

    #[test]
    fn pops_to_either_mode_failed_changes_and_callbacks() {
        let text = super::text(
            &["ab ", "\"cd ef\" ", "(g h) ", "\"\""],
            &[
                "\"a {b c} d\"",
                "((\"a b\"))",
                ") a b",
                "!a b!",
                "\"{\"a b\"}\"",
            ],
        );
        let expected = crate::kinds(direct::Token::lexer(&text));
        assert!(expected.iter().filter(|(kind, _)| kind == "error").count() > 20);
        super::assert_same(&crate::kinds(auto::Token::lexer(&text)), &expected);
        super::assert_same(&crate::kinds(table::Token::lexer(&text)), &expected);
    }
}

/// A rule that two modes share ends a token in either, so its mark does not tell the mode.
mod shared_rules {
    on_each_backend! {
        #[lexer(modes(Code, Text, Note), skip(" +", mode(Code, Text, Note)))]
        pub enum Token {
            #[regex("[a-z]+", mode(Code, Text, Note))]
            #[token("^", |lex| lex.bump(1), mode(Code, Text))]
            Word,
            #[regex("[0-9]+")]
            Number,
            #[regex("[0-9]", mode(Text, Note))]
            Digit,
            #[token("'", push = Text)]
            #[token("<", mode(Code, Text, Note), push = Note)]
            Open,
            #[token("'", mode = Text, pop)]
            #[token(">", mode = Note, pop)]
            Close,
        }
    }

    #[test]
    fn the_lanes_resume_only_in_the_right_mode() {
        let text = super::text(
            &["ab 12 ", "'cd 34 e 56' ", "<f 78>"],
            &[
                "'a <b> c 12'",
                "<<a> b 12>",
                "^' a 12 b 34 ",
                "'^' a 12 b 34'",
            ],
        );
        let expected = crate::kinds(direct::Token::lexer(&text));
        super::assert_same(&crate::kinds(auto::Token::lexer(&text)), &expected);
        super::assert_same(&crate::kinds(table::Token::lexer(&text)), &expected);
    }
}
