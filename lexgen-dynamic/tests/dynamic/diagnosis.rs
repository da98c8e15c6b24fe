//! Rejects and diagnoses, against brute force with the `regex` crate.

use fastrand::Rng;
use lexgen_dynamic::{Builder, ErrorKind, Expected, Found, Rule};
use regex::Regex;

use crate::text_of;

/// A regex, and one for all the beginnings of its matches.
fn with_prefixes(depth: usize, random: &mut Rng) -> [String; 2] {
    if depth == 0 {
        let atom = ["a", "b", "é", "è", "[ab]", "[^a]"][random.usize(..6)];
        return [atom.to_owned(), format!("(?:{atom})?")];
    }
    let [[left, lefts], [right, rights]] =
        [(); 2].map(|()| with_prefixes(random.usize(..depth), random));
    match random.u8(..5) {
        0 => [
            format!("(?:{left}|{right})"),
            format!("(?:{lefts}|{rights})"),
        ],
        1 => [
            format!("(?:{left})*{right}"),
            format!("(?:{left})*(?:{lefts}|{rights})"),
        ],
        _ => [
            format!("{left}{right}"),
            format!("(?:{lefts}|{left}{rights})"),
        ],
    }
}

fn any_of<'a>(regexes: impl Iterator<Item = &'a String>) -> Regex {
    let all = Vec::from_iter(regexes.map(String::as_str)).join("|");
    Regex::new(&format!("^(?:{all})$")).unwrap()
}

#[test]
fn the_place_is_where_the_true_rules_get_stuck() {
    let random = &mut Rng::with_seed(7);
    let (mut rejected, mut inside, mut listed) = (0, 0, 0);
    for _ in 0..200 {
        let [rules, rejects] = [(); 2].map(|()| [(); 2].map(|()| with_prefixes(4, random)));
        let made = (0..)
            .zip(&rules)
            .map(|(at, it)| Rule::regex(at, &it[0]).priority(at));
        let refused = (10..)
            .zip(&rejects)
            .map(|(at, it)| Rule::reject(&it[0]).priority(at));
        let lexer = Builder::from_iter(made.chain(refused)).build().unwrap();
        let [is_token, is_alive] = [0, 1].map(|part| any_of(rules.iter().map(|it| &it[part])));
        let is_reject = any_of(rejects.iter().map(|it| &it[0]));
        for count in 0..12 {
            let text = text_of(&["a", "a", "b", "é", "è", "c"], count, random);
            for (item, span) in lexer.tokens(&text) {
                let longest = |regex: &Regex| {
                    let mut ends = (span.start..=text.len()).rev();
                    ends.find(|&end| {
                        text.get(span.start..end)
                            .is_some_and(|it| regex.is_match(it))
                    })
                };
                let (token, reject) = (longest(&is_token), longest(&is_reject));
                let context = format!("{span:?} of {text:?} with {rules:?} and {rejects:?}");
                assert_eq!(
                    item.is_ok(),
                    token.is_some() && token >= reject,
                    "{context}"
                );
                assert!(
                    token.max(reject).is_none_or(|it| it == span.end),
                    "{context}"
                );
                let Err(error) = item else { continue };
                assert_eq!(
                    error.kind() == ErrorKind::Rejected,
                    reject.is_some(),
                    "{context}"
                );

                let (diagnosis, stuck) = (
                    lexer.tokens(&text).diagnose(&error),
                    longest(&is_alive).unwrap(),
                );
                let found = text[stuck..].chars().next();
                assert_eq!(
                    diagnosis.at(),
                    stuck..stuck + found.map_or(0, char::len_utf8),
                    "{context}"
                );
                assert_eq!(
                    diagnosis.found(),
                    Some(found.map_or(Found::End, Found::Char)),
                    "{context}"
                );
                for expected in diagnosis.expected() {
                    if let Expected::Char(next) = expected {
                        assert!(
                            is_alive.is_match(&format!("{}{next}", &text[span.start..stuck])),
                            "{context}"
                        );
                        listed += 1;
                    }
                }
                rejected += usize::from(reject.is_some());
                inside += usize::from(stuck > span.start);
            }
        }
    }
    assert!(
        rejected.min(inside).min(listed) > 300,
        "{rejected}, {inside}, {listed}"
    );
}

#[test]
fn rules_and_modes_have_names_in_a_stream_too() {
    let lexer = Builder::new()
        .modes(["code", "quoted"])
        .name_mode("quoted", "string")
        .reject("0x", "no digits")
        .rule(Rule::skip("<").until(">").name("comment"))
        .rule(Rule::token("Quote", "'").push("quoted"))
        .rule(Rule::regex("HexEscape", "%[0-9]{2}").mode("quoted"))
        .build()
        .unwrap();
    for (text, wanted) in [
        (
            "0x<",
            &["no digits", "unterminated comment: expected `>`"][..],
        ),
        (
            "'%1",
            &[
                "unexpected end of input in hex escape: expected a digit",
                "unterminated string",
            ],
        ),
    ] {
        let (mut tokens, mut messages) = (lexer.read_tokens(text.as_bytes()), Vec::new());
        while let Some(item) = tokens.next() {
            messages.extend(
                item.unwrap()
                    .0
                    .err()
                    .map(|it| tokens.diagnose(&it).to_string()),
            );
        }
        assert_eq!(messages, wanted);
    }
}
