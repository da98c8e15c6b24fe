//! Compares the check of fields with the standard library's `FromStr`.
//!
//! Each pattern has few matches, so that all of them can be tried.

use std::num::{IntErrorKind, ParseIntError};

use fastrand::Rng;

use crate::{build, messages};

const PIECES: &[&str] = &[
    "", "0", "7", "12", "300", "+", "-", ".", "e", "E", "_", "x", "f", " ", "inf", "inity", "NaN",
    "true", "false", "True", "é", "٣",
];

/// Whether `text` parses as `ty`, or only overflows.
fn parses(ty: &str, text: &str) -> bool {
    // An overflow hides any mistake after it, so the digits are tried as zeros too.
    let fits = |parse: fn(&str) -> Option<ParseIntError>| match parse(text)
        .as_ref()
        .map(ParseIntError::kind)
    {
        Some(IntErrorKind::PosOverflow | IntErrorKind::NegOverflow) => {
            parse(&text.replace(|it: char| it.is_ascii_digit(), "0")).is_none()
        }
        error => error.is_none(),
    };
    match ty {
        "u8" => fits(|it| it.parse::<u8>().err()),
        "i16" => fits(|it| it.parse::<i16>().err()),
        "f64" => text.parse::<f64>().is_ok(),
        "bool" => text.parse::<bool>().is_ok(),
        _ => text.parse::<char>().is_ok(),
    }
}

/// A regex, and all of its matches.
fn pattern(rng: &mut Rng) -> (String, Vec<String>) {
    let (mut regex, mut texts) = (String::new(), vec![String::new()]);
    for _ in 0..rng.usize(1..4) {
        let pieces = if rng.bool() { &PIECES[..9] } else { PIECES };
        let choices =
            Vec::from_iter((0..rng.usize(1..4)).map(|_| pieces[rng.usize(..pieces.len())]));
        let escaped = Vec::from_iter(choices.iter().map(|it| regex_syntax::escape(it)));
        regex += &format!("(?:{})", escaped.join("|"));
        texts = Vec::from_iter(
            texts
                .iter()
                .flat_map(|text| choices.iter().map(move |it| format!("{text}{it}"))),
        );
    }
    (regex, texts)
}

#[test]
fn findings_agree_with_from_str() {
    let mut rng = Rng::with_seed(1);
    let [mut refused, mut warned, mut passed] = [0; 3];
    for _ in 0..1000 {
        let (regex, mut texts) = pattern(&mut rng);
        let ty = rng.choice(["u8", "i16", "f64", "bool", "char"]).unwrap();
        let mut arguments = String::new();
        if rng.usize(..4) == 0 {
            arguments += ", ignore(ascii_case)";
            let cases = |it: &String| [it.to_ascii_lowercase(), it.to_ascii_uppercase()];
            texts = texts.iter().flat_map(cases).collect();
        }
        let rules = match rng.bool() || texts.contains(&String::new()) {
            true => format!(r#"#[regex(r"<(?<v>{regex})>"{arguments})] V {{ v: {ty} }}"#),
            false => format!(r#"#[regex(r"{regex}"{arguments})] V({ty})"#),
        };
        let some_parse = texts.iter().any(|it| parses(ty, it));
        match messages(&build(&rules))[..] {
            [] => {
                assert!(some_parse, "{rules}");
                assert!(
                    texts.iter().all(|it| !it.is_ascii() || parses(ty, it)),
                    "{rules}"
                );
                passed += 1;
            }
            [message] if message.starts_with("no match of") => {
                assert!(!some_parse, "{rules}");
                refused += 1;
            }
            [message] => {
                let example = message.split('"').nth(1).unwrap();
                let is_match = texts.iter().any(|it| it.eq_ignore_ascii_case(example));
                assert!(
                    some_parse && is_match && !parses(ty, example),
                    "{rules}: {message}"
                );
                warned += 1;
            }
            ref all => panic!("{rules}: {all:?}"),
        }
    }
    assert!(
        refused.min(warned).min(passed) >= 30,
        "{refused} {warned} {passed}"
    );
}
