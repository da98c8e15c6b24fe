//! Answers that are worked out from the protocol and the language's rules.

use serde_json::json;

use crate::client::{Client, Token, replace};

const URI: &str = "untitled:a";

#[track_caller]
fn assert_tokens(text: &str, expected: &[Token]) {
    let mut client = Client::start();
    client.open(URI, text);
    let answer = client.full(URI);
    assert_eq!(client.decode(&answer), expected);
    client.stop();
}

#[test]
fn offers_incremental_changes_deltas_and_ranges() {
    let client = Client::start();
    assert_eq!(client.capabilities["textDocumentSync"]["change"], 2);
    let provider = &client.capabilities["semanticTokensProvider"];
    assert_eq!(provider["full"]["delta"], true);
    assert_eq!(provider["range"], true);
    client.stop();
}

#[test]
fn an_astral_character_is_two_units() {
    let expected = [
        (0, 0, 3, "keyword"),
        (0, 4, 3, "variable"),
        (0, 8, 1, "operator"),
        (0, 13, 3, "number"),
        (0, 18, 5, "comment"),
    ];
    // The first crab is an error, which has no semantic token.
    assert_tokens("let 𝑥é = 🦀 1.5; // 🦀", &expected);
}

#[test]
fn a_comment_is_split_at_each_kind_of_line_end() {
    let expected = [
        (0, 0, 1, "variable"),
        (0, 2, 2, "comment"),
        (0, 4, 3, "comment"),
        (2, 0, 2, "comment"),
        (3, 0, 3, "comment"),
        (4, 0, 2, "comment"),
        (4, 3, 4, "comment"),
        (5, 0, 1, "variable"),
    ];
    assert_tokens("a /* 🦀\r\n\r\nbb\rccc\n*/ // d\re", &expected);
}

#[test]
fn comments_nest() {
    let comments = [0, 2, 4, 6, 8].map(|character| (0, character, 2, "comment"));
    assert_tokens(
        "/*/**/if*/if",
        &[&comments[..], &[(0, 10, 2, "keyword")]].concat(),
    );
}

#[test]
fn strings_hold_code() {
    let expected = [
        (0, 0, 1, "string"),
        (0, 1, 3, "string"),
        (0, 7, 1, "variable"),
        (0, 9, 1, "number"),
        (0, 11, 2, "string"),
        (0, 13, 1, "string"),
        (0, 14, 2, "keyword"),
    ];
    assert_tokens(r#""a\"${{b}1}if"if"#, &expected);
}

#[test]
fn a_byte_order_mark_is_one_unit() {
    assert_tokens(
        "\u{FEFF}a\nb",
        &[(0, 1, 1, "variable"), (1, 0, 1, "variable")],
    );
}

#[test]
fn a_range_gets_the_lines_of_a_comment_that_it_overlaps() {
    let mut client = Client::start();
    client.open(URI, "a /* b\r\n🦀c\r\nd */ e f");
    let answer = client.range(URI, (1, 2), (2, 7));
    let expected = [
        (1, 0, 3, "comment"),
        (2, 0, 2, "comment"),
        (2, 2, 2, "comment"),
        (2, 5, 1, "variable"),
    ];
    assert_eq!(client.decode(&answer), expected);
    client.stop();
}

#[test]
fn changes_apply_in_order() {
    let mut client = Client::start();
    client.open(URI, "old text");
    let changes = [
        json!({ "text": "𝑥 y" }),
        replace((0, 2), (0, 3), "\r\n"),
        replace((1, 0), (1, 1), "12"),
    ];
    client.change(URI, &changes);
    let answer = client.full(URI);
    assert_eq!(
        client.decode(&answer),
        [(0, 0, 2, "variable"), (1, 0, 2, "number")]
    );
    client.stop();
}

#[test]
fn a_delta_has_only_what_changed() {
    let mut client = Client::start();
    client.open(URI, &"let a = 1;\n".repeat(1000));
    let first = client.full(URI);

    // The 2,002nd token grows, and so the next starts further from it.
    client.change(URI, &[replace((500, 5), (500, 5), "𝑥")]);
    let second = client.delta(URI, &first);
    let data = [0, 4, 3, 1, 0, 0, 4, 1, 3, 0];
    assert_eq!(
        second["edits"],
        json!([{ "start": 10_005, "deleteCount": 10, "data": data }])
    );

    client.change(URI, &[replace((1, 0), (1, 0), "\n")]);
    let third = client.delta(URI, &second);
    assert_eq!(
        third["edits"],
        json!([{ "start": 20, "deleteCount": 5, "data": [2, 0, 3, 0, 0] }])
    );

    assert_eq!(client.delta(URI, &third)["edits"], json!([]));
    client.stop();
}

#[test]
fn a_stale_or_unknown_result_id_gets_a_full_answer() {
    let mut client = Client::start();
    let all = json!([0, 0, 2, 0, 0]);
    client.open(URI, "if");
    let first = client.full(URI);
    client.full(URI);
    assert_eq!(client.delta(URI, &first)["data"], all);
    let last = client.delta(URI, &json!({ "resultId": "unknown" }));
    assert_eq!(last["data"], all);

    client.close(URI);
    client.open(URI, "if");
    assert_eq!(client.delta(URI, &last)["data"], all);
    client.stop();
}
