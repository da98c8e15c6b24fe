//! Each argument reaches the generator.

use lexgen::{Lexable, Lexer};

use crate::tokens;

#[test]
fn rule_arguments_shape_the_match() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern digit = "[0-9]", subpattern type = "(?&digit)+", skip " +")]
    #[lexer(limits(nesting = 50, nfa_states = 10_000), limits(dfa_states = 0x400))]
    #[lexer(limits(work = 100_000_000), export_dir = "unused")]
    enum Token {
        #[regex("(?&type)")]
        Int,
        #[regex(r"(?&type)\.", not_followed_by = r"\.")]
        Real,
        #[token("..")]
        Range,
        #[regex("[a-z]+", priority = 1)]
        Word,
        #[regex("[a-z]+", followed_by = r"\(", priority = 2_usize)]
        Call,
        #[token("(")]
        Open,
        #[regex("[A-Z]+", and = "..", and = "A.*", except = "AA", except = "AB")]
        Pair,
        #[token("été", ignore(case))]
        Summer,
        #[token("öl", ignore(ascii_case))]
        Oil,
        #[regex("#.*", allow_greedy = true)]
        Comment,
        #[token("never", priority = 0, allow(shadowed))]
        Never,
    }
    use Token::{Call, Comment, Int, Oil, Open, Pair, Range, Real, Summer, Word};
    assert_eq!(
        tokens(Token::lexer("1..2 3. never f( AC ÉTÉ öL # x")),
        [
            Int, Range, Int, Real, Word, Call, Open, Pair, Summer, Oil, Comment
        ]
    );
    for refused in ["AA", "AB", "BC", "Öl"] {
        assert!(Token::lexer(refused).next().unwrap().is_err(), "{refused}");
    }
}

#[test]
fn every_back_end_takes_bytes() {
    macro_rules! check {
        ($($backend:literal)*) => {$({
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(utf8 = false, backend = $backend, skip b"\0")]
            enum Token<'s> {
                #[regex(b"[\x80-\xff]+")]
                High(&'s [u8]),
                #[token(b"a")]
                A,
            }
            assert_eq!(tokens(Token::lexer(b"\xfe\xff\0a")), [Token::High(b"\xfe\xff"), Token::A]);
        })*};
    }
    check!("auto" "table" "match");
}

#[test]
fn tokens_have_readable_names() {
    #[derive(Lexer)]
    enum Token {
        #[token(")")]
        Close,
        #[token("\n")]
        Newline,
        #[token("+")]
        #[token("-")]
        PlusOrMinus,
        #[regex("[a-z]+")]
        #[lexer(name = "a \"name\"")]
        Ident,
        #[regex("[0-9]+", |_| ())]
        IntLiteral(()),
        #[lexer(end)]
        EndOfInput,
    }
    let names: Vec<_> = tokens(Token::lexer(")\n+a1"))
        .iter()
        .map(Lexable::name)
        .collect();
    let expected = [
        "`)`",
        "`\\n`",
        "`+`",
        "a \"name\"",
        "int literal",
        "end of input",
    ];
    assert_eq!(names, expected);
}

#[test]
fn a_lexer_moves_to_another_thread() {
    fn shareable<T: Send + Sync + std::fmt::Debug>(value: T) -> T {
        value
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code))]
    enum Token {
        #[token("a")]
        A,
    }
    shareable(Token::lexer("").spanned()).for_each(drop);
    shareable(Token::lexer("").triples()).for_each(drop);
    let lexer = shareable(Token::lexer("aa"));
    let found = std::thread::spawn(|| tokens(lexer)).join().unwrap();
    assert_eq!(found, [Token::A, Token::A]);
}
