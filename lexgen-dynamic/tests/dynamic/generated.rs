//! The same rules as attributes and as calls give the same items.

use lexgen::{ErrorKind, Lexable};
use lexgen_dynamic::{Builder, Lexer, Rule};

use crate::text_of;

/// Returns the kinds of the errors among the items.
#[track_caller]
fn assert_same<'s, T>(lexer: &Lexer<T, T::Source>, input: &'s T::Source) -> Vec<ErrorKind>
where
    T: Lexable<'s, Error = lexgen::Error, Extras = (), Source: std::fmt::Debug>,
    T: Copy + PartialEq + std::fmt::Debug,
{
    let generated: Vec<_> = lexgen::Lexer::<T>::new(input).spanned().collect();
    let built = lexer
        .tokens(input)
        .map(|(item, span)| (item.copied(), span));
    assert_eq!(built.collect::<Vec<_>>(), generated, "on {input:?}");
    let errors = generated.into_iter().filter_map(|(item, _)| item.err());
    errors.map(|error| error.kind()).collect()
}

#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern digits = "[0-9]+")]
#[lexer(skip r"[ \n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Word {
    #[token("été", ignore(case))]
    #[token("sk", ignore(ascii_case))]
    Keyword,
    #[regex("[a-zé]+", except = "nil", and = "[^z]*")]
    Name,
    #[regex("[a-zé]+", followed_by = r"\(", priority = 30)]
    Call,
    #[regex("(?&digits)")]
    Int,
    #[regex(r"(?&digits)\.", not_followed_by = r"\.")]
    Float,
    #[regex("(?m)^#.*")]
    Directive,
    #[regex(r"[(/*]|\.\.")]
    Sign,
}

#[test]
fn every_argument_of_a_rule() {
    let lexer = Builder::new()
        .subpattern("digits", "[0-9]+")
        .skip(r"[ \n]+")
        .skip(r"/\*([^*]|\*+[^*/])*\*+/")
        .rule(Rule::token(Word::Keyword, "été").ignore_case())
        .rule(Rule::token(Word::Keyword, "sk").ignore_ascii_case())
        .rule(
            Rule::regex(Word::Name, "[a-zé]+")
                .except("nil")
                .and("[^z]*"),
        )
        .rule(
            Rule::regex(Word::Call, "[a-zé]+")
                .followed_by(r"\(")
                .priority(30),
        )
        .regex(Word::Int, "(?&digits)")
        .rule(Rule::regex(Word::Float, r"(?&digits)\.").not_followed_by(r"\."))
        .regex(Word::Directive, "(?m)^#.*")
        .regex(Word::Sign, r"[(/*]|\.\.")
        .build()
        .unwrap();
    let pieces = "été,ÉTÉ,SK,S\u{212a},nil,a,z,(,1,.,#,/*,*/, ,\n,€,\u{feff}";
    let pieces: Vec<_> = pieces.split(',').collect();
    let random = &mut fastrand::Rng::with_seed(1);
    // The long ones reach the lanes.
    for count in (0..600).map(|round| round % 12).chain([5_000, 30_000]) {
        assert_same(&lexer, text_of(&pieces, count, random).as_str());
    }
    // A scanner without the guard takes 10^10 steps on this.
    assert_same(&lexer, "/* ".repeat(80_000).as_str());
}

#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text, Raw, Comment), limits(mode_depth = 256))]
#[lexer(skip("<", mode(Code, Comment), push = Comment))]
#[lexer(skip(">", mode = Comment, pop), skip("[^<>]+", mode = Comment))]
enum Template {
    #[token("\"", push = Text)]
    #[token("{", mode = Text, push = Code)]
    Open,
    #[token("\"", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[token("`", switch = Raw)]
    #[token("`", mode = Raw, switch = Code)]
    Tick,
    #[regex("[a-z ]+", mode(Code, Text, Raw))]
    Letters,
}

#[test]
fn modes_and_their_errors() {
    use Template::{Close, Letters, Open, Tick};
    let lexer = Builder::new()
        .modes(["Code", "Text", "Raw", "Comment"])
        .mode_depth(256)
        .rule(Rule::skip("<").mode("Code").mode("Comment").push("Comment"))
        .rule(Rule::skip(">").mode("Comment").pop())
        .rule(Rule::skip("[^<>]+").mode("Comment"))
        .rule(Rule::token(Open, "\"").push("Text"))
        .rule(Rule::token(Open, "{").mode("Text").push("Code"))
        .rule(Rule::token(Close, "\"").mode("Text").pop())
        .rule(Rule::token(Close, "}").pop())
        .rule(Rule::token(Tick, "`").switch("Raw"))
        .rule(Rule::token(Tick, "`").mode("Raw").switch("Code"))
        .rule(
            Rule::regex(Letters, "[a-z ]+")
                .mode("Code")
                .mode("Text")
                .mode("Raw"),
        )
        .build()
        .unwrap();
    let pieces = ["\"", "{", "}", "`", "<", ">", ">", "some words"];
    let random = &mut fastrand::Rng::with_seed(2);
    let mut errors = assert_same(&lexer, "\"{".repeat(200).as_str());
    for count in (0..600).map(|round| round % 16).chain([20_000]) {
        errors.extend(assert_same(
            &lexer,
            text_of(&pieces, count, random).as_str(),
        ));
    }
    use ErrorKind::{NoMatch, TooDeep, UnbalancedPop, UnclosedMode};
    for kind in [NoMatch, TooDeep, UnbalancedPop, UnclosedMode] {
        assert!(errors.contains(&kind), "{kind:?} never came up");
    }
}

#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Packet {
    #[token(b"\xFF\x00")]
    Marker,
    #[regex(b"[\x80-\xBF]+")]
    Payload,
    #[token("é")]
    Accent,
}

#[test]
fn bytes() {
    let lexer = Builder::new()
        .token(Packet::Marker, b"\xFF\x00")
        .regex(Packet::Payload, b"[\x80-\xBF]+")
        .token(Packet::Accent, "é")
        .build_bytes()
        .unwrap();
    let random = &mut fastrand::Rng::with_seed(3);
    for count in (0..300).map(|round| round % 10).chain([20_000]) {
        let byte = |_| b"\xFF\x00\xA9\xC3"[random.usize(..4)];
        assert_same(&lexer, &(0..count).map(byte).collect::<Vec<u8>>()[..]);
    }
}
