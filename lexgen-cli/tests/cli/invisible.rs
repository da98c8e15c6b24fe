//! No command shows a character that cannot be seen, or that reorders the text around it.

use crate::{File, Ran, json_lines, lexgen, piped};

/// Marks of direction, other format characters, spaces, and letters and accents that have no shape.
const INVISIBLE: &str = "\u{200e}\u{200f}\u{61c}\u{202e}\u{2066}\u{ad}\u{200b}\u{200d}\u{2060}\u{feff}\
    \u{e0041}\u{85}\u{a0}\u{2028}\u{34f}\u{115f}\u{3164}\u{fe0f}\u{e0100}";

#[track_caller]
fn assert_escapes(ran: &Ran, c: char) {
    let shown = format!("{}{}", ran.out, ran.messages);
    let number = format!("{:x}", u32::from(c));
    assert!(
        !shown.contains(c) && shown.to_lowercase().contains(&number),
        "U+{number} in:\n{shown}"
    );
}

#[test]
fn in_patterns_input_and_arguments() {
    for c in INVISIBLE.chars() {
        let (text, open) = (format!("a{c}"), format!("a{c}("));
        let good = File::lexer("", &format!("#[regex(\"a{c}|a{c}{c}b\")] A"));
        let bad = File::lexer("", &format!("#[regex(\"{open}\")] A"));
        let (good, bad) = (good.path(), bad.path());
        for arguments in [
            &["check", good][..],
            &["check", bad],
            &["check", &text],
            &["explain", good, &text],
            &["explain", good, "--rule", "A"],
            &["explain", good, "--rule", &text],
            &["graph", good],
            &["graph", "--regex", &text],
            &["graph", "--regex", &text, "--format", "mermaid"],
            &["compare", &text, "b"],
            &["compare", &open, "b"],
            &["tokens", good, &text],
            &[&text],
        ] {
            assert_escapes(&lexgen(arguments), c);
        }
        assert_escapes(&piped(&["tokens", good, "-"], &text), c);
        let json = piped(&["tokens", good, "-", "--json"], &text).result(0);
        assert!(
            json.is_ascii() && json_lines(&json)[0]["text"] == text,
            "{json}"
        );
    }
}

#[test]
fn in_names() {
    for c in ['\u{3164}', '\u{fe0f}'] {
        let rules = File::new(format!(
            "#[derive(Lexer)] enum T{c} {{ #[token(\"a\")] A{c} }}"
        ));
        let rules = rules.path();
        for arguments in [
            &["check", rules][..],
            &["explain", rules, "a"],
            &["graph", rules],
            &["tokens", rules, "-"],
            &["tokens", rules, "-", "--count"],
            &["tokens", rules, "-", "--json"],
        ] {
            assert_escapes(&piped(arguments, "a"), c);
        }
    }
}
