//! Lexers on both sides of the sizes at which the tables and the code change shape.

use std::fmt::Debug;

use lexgen::{Lexable, Lexer};

use crate::{kinds, listing};

/// Checks a lexer whose variant `Kn` is the keyword `kn`, for `n` below `count`.
fn check_keywords<T>(count: usize)
where
    T: for<'s> Lexable<'s, Source = str, Extras = ()> + Debug,
{
    let (mut text, mut expected) = (String::new(), Vec::new());
    for number in (0..count + 20).cycle().take(4000) {
        let word = format!("k{number}");
        let kind = match number < count {
            true => word.to_uppercase(),
            false => "Word".to_owned(),
        };
        expected.push((kind, text.len()..text.len() + word.len()));
        text = text + &word + " ";
    }
    assert_eq!(kinds(Lexer::<T>::new(&text)), expected);
}

lexgen_test_enums::include_enums!("keywords.rs");

mod no_rules {
    use super::*;

    on_each_backend! {
        enum Token {}

        #[test]
        fn every_character_is_an_error() {
            assert_eq!(listing(Token::lexer("aé")), "error 0..1, error 1..3");
            assert_eq!(Token::lexer(&"a".repeat(5000)).count(), 5000);
        }
    }
}

/// On `auto` alone, which has both direct code and the table, since it is slow to build.
#[test]
fn states_can_outnumber_sixteen_bits() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a{65600}")]
        Long,
        #[token("a")]
        Short,
        #[token("b")]
        Other,
    }
    assert!(Token::__tables().wide);
    let text = format!("aab{}b", "a".repeat(65_601));
    assert_eq!(
        listing(Token::lexer(&text)),
        "Short 0..1, Short 1..2, Other 2..3, Long 3..65603, Short 65603..65604, Other 65604..65605"
    );
}

/// Enough caseless keywords for direct code to look them up, beside all that could confuse that.
mod caseless_keywords {
    use super::*;

    on_each_backend! {
        #[lexer(modes(Query, Exact), skip(" +", mode(Query, Exact)))]
        enum Token {
            #[token("ask", ignore(case))]
            Ask,
            #[token("asks_2", ignore(case))]
            Asks,
            #[token("zap@", ignore(case))]
            #[token("by", ignore(case))]
            #[token("in", ignore(case))]
            #[token("to", ignore(case))]
            #[token("a_very_long_keyword", ignore(case))]
            Other,
            #[token("Null")]
            #[token("BY", mode = Exact)]
            Cased,
            #[regex("[A-Za-z_@`{\\[][A-Za-z0-9_@`{\\[]*")]
            #[regex("[A-Za-z]+", mode = Exact)]
            Word,
            #[token(":", switch = Exact)]
            Colon,
        }

        #[test]
        fn every_spelling_matches_and_nothing_else() {
            let expected = [
                ("Ask", "ask ASK aSk aſk as\u{212A} Aſ\u{212A}"),
                ("Asks", "asks_2 ASKS_2 askſ_2"),
                ("Other", "ZAP@ zap@ By IN tO A_Very_Long_Keyword"),
                ("Cased", "Null"),
                ("Word", "as asks ASKED zap` {ap@ [AP@ null NULL bye a_very_long_key"),
                ("Colon", ":"),
                ("Cased", "BY"),
                ("Word", "by By ask IN"),
            ];
            let words = expected.iter().flat_map(|(kind, words)| words.split(' ').map(move |word| (*kind, word)));
            let (names, words): (Vec<_>, Vec<_>) = words.unzip();
            let text = words.join(" ");
            let found = kinds(Token::lexer(&text));
            let found: Vec<_> = found.iter().map(|(kind, span)| (kind.as_str(), &text[span.clone()])).collect();
            assert_eq!(found, names.into_iter().zip(words).collect::<Vec<_>>());
        }
    }
}
