use lexgen::Lexable;

use crate::{Awkward, Bytes, First, FirstMode, Full, Word, count};

#[test]
fn a_file_keeps_its_other_items_and_derives() {
    let mut lexer = First::lexer("é\n\n->");
    assert_eq!(lexer.next(), Some(Ok(First::Word.clone())));
    assert!(lexer.next().unwrap().is_ok());
    assert_eq!((lexer.slice(), lexer.extras), ("->", 2));
    assert_eq!(lexer.mode(), FirstMode::Only);
    assert_eq!(count("abc"), 3);
}

#[test]
fn a_new_enum_has_the_usual_derives() {
    fn usual<T: core::fmt::Debug + Copy + Eq + core::hash::Hash>(token: T) -> T {
        token
    }
    let expected = [Word::Name, Word::Plus, Word::Name].map(usual);
    assert!(Word::lexer("a + bc").eq(expected.map(Ok)));
}

#[test]
fn names_and_patterns_stay_data() {
    use Awkward::{Comment, Lines, Quotes, Type};
    let lexer = Awkward::lexer("\"#'\\*/ // /*\r\n\0\u{202e}\")] X, //");
    assert!(lexer.eq([Quotes, Comment, Lines, Type].map(Ok)));
    assert_eq!(Comment.name(), "\"*/\n");
}

#[test]
fn every_option_takes_effect() {
    use Full::{Call, Close, End, Name, Number, Open, Pair, Rest, Summer};
    let mut lexer = Full::lexer("7 f(a AB ÉTÉ <>#<");
    let expected = [
        Number(7),
        Call,
        Name("a"),
        Pair,
        Summer,
        Open,
        Close,
        Rest,
        End,
    ];
    assert!(lexer.by_ref().eq(expected.map(Ok)));
    assert_eq!(lexer.extras, 5);
    for (text, at) in [(" 7%", 1), ("AA", 0), ("<<", 1), ("999", 0)] {
        assert_eq!(Full::lexer(text).find_map(Result::err), Some(at), "{text}");
    }
    let expected = [Bytes::High(0_i8), Bytes::Other(b"?")];
    assert!(Bytes::lexer(b"\xff?").eq(expected.map(Ok)));
}

#[test]
fn groups_closers_and_the_options_of_modes_take_effect() {
    let (key, value) = ("n", Some(7));
    let expected = [
        crate::Parts::Close,
        crate::Parts::Setting { key, value },
        crate::Parts::Long("="),
    ];
    assert!(crate::Parts::lexer("}n=7[=[]]]=](*(**)*)").eq(expected.map(Ok)));
}

#[allow(clippy::enum_glob_use, clippy::wildcard_imports, unused_imports)]
mod globs {
    extern crate std;

    use core::fmt::*;

    include!(concat!(env!("OUT_DIR"), "/globs.rs"));
}

#[test]
fn the_derive_takes_raw_attribute_names_too() {
    #[derive(lexgen::Lexer, PartialEq)]
    #[r#lexer(skip " ")]
    enum Raw {
        #[r#token("a")]
        Letter,
    }
    assert!(Raw::lexer(" a").eq([Ok(Raw::Letter)]));
}
