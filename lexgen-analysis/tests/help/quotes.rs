//! The `reject` that `lexgen check` offers for a mistake that flips quotes.

use lexgen_analysis::check::{Flip, summarize};
use lexgen_analysis::lexer::Lexer;

use crate::{clean, lex};

/// Each has its quoted tokens, how many kinds of quote can flip, and pieces of valid input.
const LANGUAGES: &[(&str, usize, &[&str])] = &[
    // C
    (
        r##"#[regex(r#"L?"([^"\\\n]|\\[nt"'\\\n]|\\x[0-9a-f]+)*""#)] S, #[regex(r#"'([^'\\\n]|\\[nt"'\\])'"#)] C"##,
        2,
        &[
            r#""a\"'""#,
            r#"L"\\""#,
            "\"a\\\nb\"",
            r"'\''",
            r#"'"'"#,
            r"'\\'",
        ],
    ),
    // JSON
    (
        r##"#[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] S"##,
        1,
        &[r#""""#, r#""\u00e9\"""#, r#""é\\""#],
    ),
    // Rust
    (
        r##"#[regex(r#""([^"\\]|\\[n"\\\n])*""#)] S, #[regex(r"'([^'\\]|\\[n'\\]|\\u\{[0-9a-f]+\})'")] C, #[regex("'[a-z]+")] Lifetime"##,
        2,
        &[
            "'a",
            "'a'",
            r"'\''",
            r"'\u{e9}'",
            "' '",
            "\"a\n'\"",
            r#"'"'"#,
        ],
    ),
    // Lifetimes, and characters with no escapes
    (
        r#"#[regex("'[^']'")] C, #[regex("'[a-z]+")] Lifetime"#,
        1,
        &["'a", "'1'"],
    ),
    // SQL
    (
        r##"#[regex("'([^']|'')*'")] S, #[regex(r#""([a-z ]|"")+""#)] Name, #[regex("`[a-z]+`")] Ticked"##,
        2,
        &["'it''s'", r"'\'", "''", r#""a""b""#, r#""""a""#, "`a`"],
    ),
    // Python
    (
        r##"#[regex(r#"b?"([^"\\\n]|\\[n"\\])*""#)] #[regex(r"b?'([^'\\\n]|\\[n'\\])*'")] S, #[token("'''", until = "'''")] #[token(r#"""""#, until = r#"""""#)] Long"##,
        2,
        &["'a'", r#"b"\"""#, "'''a'\\q\n'''", r#""""a"b""""#],
    ),
    // A shell
    (
        r##"#[regex("'[^']*'")] Raw, #[regex(r#""([^"\\]|\\[$"\\])*""#)] S, #[regex(r"`([^`\\]|\\.)*`")] Command"##,
        1,
        &[r"'\'", "\"a\n\\$\"", r#""\\""#, r"`a\``"],
    ),
    // A backslash that is an escape, or else the character
    (
        r#"#[regex(r"'([^']|\\n)'")] C"#,
        1,
        &[r"'\'", r"'\n'", "'a'"],
    ),
    // Any text but none
    (r#"#[regex(r"'[^'\n]+'")] S"#, 1, &["'a'"]),
    // An escape that can only come first
    (r#"#[regex(r"'(\\.)?[^'\\]*'")] S"#, 1, &[r"'\'a'", "'a'"]),
];

fn flips(lexer: &Lexer) -> Vec<Flip> {
    summarize(lexer, 0).modes.remove(0).flips
}

#[test]
fn the_reject_makes_one_error_and_changes_nothing_valid() {
    for (&(variants, count, pieces), utf8) in
        LANGUAGES.iter().flat_map(|it| [(it, true), (it, false)])
    {
        let rules = |rejects: &str| {
            format!(
                r#"#[lexer(utf8 = {utf8}, skip r"\s")] {rejects} :: {variants}, #[regex("[a-z]+")] Word"#
            )
        };
        let before = clean(&rules("")).unwrap();
        let found = flips(&before);
        assert_eq!(found.len(), count, "{variants}");

        let prefix = if utf8 { "r" } else { "br" };
        let rejects =
            (found.iter()).map(|it| format!("#[lexer(reject({prefix}#\"{}\"#))]", it.reject));
        let mended = rules(&String::from_iter(rejects));
        let after = clean(&mended).unwrap();
        assert!(flips(&after).is_empty(), "{mended}");
        for Flip { input, .. } in &found {
            let expected = format!("error({input}) Word(a)");
            assert_ne!(lex(&before, &format!("{input} a")), expected, "{mended}");
            assert_eq!(lex(&after, &format!("{input} a")), expected, "{mended}");
        }
        for (first, second) in pieces
            .iter()
            .flat_map(|a| pieces.iter().map(move |b| (a, b)))
        {
            let input = format!("{first} a {second}\n{first}");
            let items = lex(&before, &input);
            assert!(!items.contains("error("), "{items}");
            assert_eq!(lex(&after, &input), items, "{mended}");
        }
    }
}
