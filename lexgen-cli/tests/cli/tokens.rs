//! `lexgen tokens`.

use std::fmt::Debug;

use lexgen::{Lexable, LineIndex, Unit};
use serde_json::json;

use crate::{CALCULATOR, File, TEMPLATE, calculator, json_lines, lexgen, piped, template};

#[test]
fn a_table_has_position_kind_and_text() {
    let input = File::new("if été\n  1.5 \"a\tb\" ?");
    let ran = lexgen(&["tokens", CALCULATOR, input.path()]);
    assert_eq!(
        ran.messages,
        "note: 1 error in the input, at 2:13 (byte 21)\n"
    );
    let expected = r#"1:1      If        "if"
1:4      Name      "été"
2:3      Float     "1.5"
2:7      Text      "\"a\tb\""
2:13     error     "?"  unexpected `?`
"#;
    assert_eq!(ran.result(1), expected);
}

#[test]
fn totals_are_by_kind() {
    let count = |more: &[&str]| {
        let arguments = [&["tokens", CALCULATOR, "-", "--count"], more].concat();
        piped(&arguments, "a 1 b c 2").result(0)
    };
    assert_eq!(count(&[]), "Name   3\nInt    2\ntotal  5\n");
    let kinds = [("skip", 4), ("Name", 3), ("Int", 2)];
    let expected = kinds.map(|(kind, count)| json!({"kind": kind, "count": count}));
    assert_eq!(json_lines(&count(&["--json", "--skips"])), expected);
}

#[test]
fn empty_input_has_no_tokens() {
    assert_eq!(piped(&["tokens", CALCULATOR, "-"], "").result(0), "");
    assert_eq!(
        piped(&["tokens", CALCULATOR, "-", "--count"], "").result(0),
        "total  0\n"
    );
}

#[track_caller]
fn assert_as_generated<'s, T>(rules: &str, text: &'s str)
where
    T: Lexable<'s, Source = str, Extras = ()> + Debug,
{
    let lines = LineIndex::new(text);
    let (mut objects, mut positions, mut status) = (Vec::new(), Vec::new(), 0);
    for (item, span) in lexgen::Lexer::<T>::new(text).spanned() {
        status |= i32::from(item.is_err());
        let kind = item.map_or("error".to_owned(), |token| format!("{token:?}"));
        positions.push(lines.position(span.start, Unit::Chars).to_string());
        objects
            .push(json!({"kind": kind, "start": span.start, "end": span.end, "text": text[span]}));
    }
    let mut found = json_lines(&piped(&["tokens", rules, "-", "--json"], text).result(status));
    for object in &mut found {
        let cause = object.as_object_mut().unwrap().remove("error");
        object.as_object_mut().unwrap().remove("at");
        assert_eq!(cause.is_some(), object["kind"] == "error");
    }
    assert!(found == objects, "on {text:?}");
    let table = piped(&["tokens", rules, "-"], text).result(status);
    let found = table.lines().map(|line| line.split(' ').next().unwrap());
    assert!(found.eq(&positions), "on {text:?}");
}

#[test]
fn items_and_positions_are_those_of_generated_code() {
    let pieces = "if,e,é,1,.,/*,*/,\",',{,},<,>,>,#, ,\n,\r,🦀,\u{feff},\\,\x1b,name ";
    let pieces: Vec<_> = pieces.split(',').collect();
    let random = &mut fastrand::Rng::with_seed(1);
    // The longest is read in several pieces.
    for count in [1, 3, 10, 30, 100, 60_000] {
        let text: String = (0..count)
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        assert_as_generated::<calculator::Token>(CALCULATOR, &text);
        assert_as_generated::<template::Token>(TEMPLATE, &text);
    }
}

#[test]
fn an_unclosed_mode_says_where_it_was_opened() {
    let input = format!("a\n <<>{}", "long comment\n".repeat(20_000));
    let table = piped(&["tokens", TEMPLATE, "-"], input).result(1);
    assert!(
        table.contains("unterminated comment: expected `>` (opened at 2:2)\n"),
        "{table}"
    );
}

#[test]
fn lexing_can_start_in_another_mode() {
    let in_mode = |mode| piped(&["tokens", TEMPLATE, "-", "--mode", mode], "1 2");
    assert!(
        in_mode("Text")
            .result(0)
            .starts_with("1:1      Letters    \"1 2\"\n")
    );
    in_mode("Txet").assert_refused(&["no mode `Txet`", "did you mean `Text`?"]);
}

#[test]
fn it_says_once_that_callbacks_do_not_run() {
    let rules = File::lexer(
        "",
        r#"#[regex("[0-9]", |_| None)] Digit(u8), #[token("x")] X"#,
    );
    let ran = piped(&["tokens", rules.path(), "-", "--count"], "123x");
    assert_eq!(ran.messages.matches("callbacks cannot run").count(), 1);
    ran.assert_says(0, &["`Digit`"]);
    assert_eq!(ran.out, "Digit  3\nX      1\ntotal  4\n");
    assert_eq!(piped(&["tokens", CALCULATOR, "-"], "x").messages, "");
}

#[test]
fn the_error_variant_names_errors() {
    let rules = File::lexer("", r#"#[token("x")] X, #[lexer(error)] Unknown"#);
    let out = piped(&["tokens", rules.path(), "-", "--count"], "x??").result(1);
    assert_eq!(out, "Unknown  2\nX        1\ntotal    3\n");
}

#[test]
fn control_characters_never_reach_the_output() {
    let text = "\"\x1b[2J\x07\x7f\u{9b}\u{202e}\u{2028}'e\u{301}\"";
    let table = piped(&["tokens", CALCULATOR, "-"], text).result(0);
    let escaped = r#""\"\u{1b}[2J\u{7}\u{7f}\u{9b}\u{202e}\u{2028}'e"#;
    assert!(
        table.ends_with(&format!("{escaped}\u{301}\\\"\"\n")),
        "{table}"
    );
    let json = piped(&["tokens", CALCULATOR, "-", "--json"], text).result(0);
    assert!(
        json.trim_end()
            .chars()
            .all(|c| matches!(c, ' '..='~' | '\u{301}'))
    );
    assert_eq!(json_lines(&json)[0]["text"], text);
}

#[test]
fn a_lexer_of_bytes_takes_any_input_and_loses_none() {
    let rules = File::lexer("utf8 = false", r#"#[regex(b"[\x00-\xFF]+")] Any"#);
    let input = b"\xFF\xFEa\0";
    let table = piped(&["tokens", rules.path(), "-"], input).result(0);
    assert!(table.ends_with("\"\\xFF\\xFEa\\0\"\n"), "{table}");
    let json = piped(&["tokens", rules.path(), "-", "--json"], input).result(0);
    assert_eq!(json_lines(&json)[0]["hex"], "fffe6100");
}

#[test]
fn closers_groups_and_inherited_modes_need_no_compiler() {
    let rules = File::lexer(
        r#"modes(Code, Block(may_end): Code, Call: Code), skip(r"/\*", nested = "*/")"#,
        r#"#[regex("<(?<tag>[a-z]+)>", until = r"</\k<tag>>", capture = "tag")] Element(String),
        #[token("{", push = Block)] #[token("(", push = Call)] Open,"#,
    );
    let text = "/*/**/*/({<b></i></b><i>";
    let expected = r#"1:9      Open     "("
1:10     Open     "{"
1:11     Element  "<b></i></b>"  tag="b"
1:22     error    "<i>"  unterminated element: expected `</i>`
1:25     error    ""  unterminated call (opened at 1:9)
"#;
    assert_eq!(
        piped(&["tokens", rules.path(), "-"], text).result(1),
        expected
    );
    let rows = json_lines(&piped(&["tokens", rules.path(), "-", "--json"], text).result(1));
    assert_eq!(rows[2]["groups"], json!({ "tag": "b" }));
}

#[test]
fn rejects_and_fields_that_do_not_parse_are_errors() {
    let rules = File::lexer(
        r#"skip " ", reject("0x", "no digits")"#,
        r#"#[regex("[0-9]+")] #[regex("@(?<n>[0-9]+)", capture = "n")] Byte(u8),"#,
    );
    let text = "255 0x @256";
    let expected = r#"1:1      Byte    "255"
1:5      error   "0x"  no digits
1:8      error   "@256"  number in byte is too large to fit in target type
"#;
    assert_eq!(
        piped(&["tokens", rules.path(), "-"], text).result(1),
        expected
    );
    let rows = json_lines(&piped(&["tokens", rules.path(), "-", "--json"], text).result(1));
    assert_eq!(rows[2]["at"], json!([8, 11]));
}
