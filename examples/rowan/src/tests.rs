use lexgen::TokenList;

use crate::SAMPLE;
use crate::parser::{self, MAX_DEPTH, Mistake};
use crate::syntax::{Kind, Node};

/// The tree, which is checked to hold exactly `text`, and the mistakes.
#[track_caller]
fn parse(text: &str) -> (Node, Vec<String>) {
    let (tree, mistakes) = parser::parse(text, &TokenList::new(text));
    assert_eq!(tree.to_string(), text);
    let show = |it: &Mistake| format!("{}: {}", it.offset, it.message);
    (tree, mistakes.iter().map(show).collect())
}

#[test]
fn trivia_and_errors_have_their_places_in_the_tree() {
    let (tree, mistakes) = parse("\u{FEFF}(é '(-1) \"s\"🦀) ;c\n)(\"x");
    let expected = r#"Root@0..29
  ByteOrderMark@0..3 "\u{feff}"
  List@3..21
    Open@3..4 "("
    Symbol@4..6 "é"
    Whitespace@6..7 " "
    Quoted@7..12
      Quote@7..8 "'"
      List@8..12
        Open@8..9 "("
        Number@9..11 "-1"
        Close@11..12 ")"
    Whitespace@12..13 " "
    String@13..16 "\"s\""
    Error@16..20
      Unknown@16..20 "🦀"
    Close@20..21 ")"
  Whitespace@21..22 " "
  Comment@22..24 ";c"
  Whitespace@24..25 "\n"
  Error@25..26
    Close@25..26 ")"
  List@26..29
    Open@26..27 "("
    Error@27..29
      Unknown@27..29 "\"x"
"#;
    assert_eq!(format!("{tree:#?}"), expected);
    let expected = [
        "16: unexpected `🦀` (U+1F980)",
        "25: unmatched `)`",
        "26: unclosed `(`",
        "29: unterminated string: expected `\"`",
    ];
    assert_eq!(mistakes, expected);
}

#[test]
fn samples_keep_their_text() {
    for text in [
        SAMPLE,
        "",
        "\u{FEFF}",
        " \r\n",
        "; no line end",
        "' ;c\n a",
        "\"a\\\"\n\"",
    ] {
        assert!(parse(text).1.is_empty(), "{text:?}");
    }
    assert_eq!(parse("\u{FEFF}\u{FEFF}").1, ["3: unexpected U+FEFF"]);
    assert_eq!(
        parse("(') '").1,
        ["1: nothing to quote", "4: nothing to quote"]
    );
    assert_eq!(parse("\"a\\").1, ["3: unterminated string: expected `\"`"]);
}

#[test]
fn random_input_keeps_its_text() {
    let alphabet: Vec<char> = "((()))''\"\\; \n\r\taé-1.#\0🦀\u{FEFF}".chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let mut text = String::from(if rng.bool() { "\u{FEFF}" } else { "" });
        text.extend((0..rng.usize(..60)).map(|_| rng.choice(&alphabet).unwrap()));
        let (tree, _) = parse(&text);
        let has_mark = tree
            .first_token()
            .is_some_and(|it| it.kind() == Kind::ByteOrderMark);
        assert_eq!(has_mark, text.starts_with('\u{FEFF}'), "{text:?}");
    }
}

#[test]
fn nesting_past_the_limit_is_one_mistake() {
    for (open, close) in [("(", ")"), ("'", "")] {
        let nested = |depth| format!("{}a{} (b)", open.repeat(depth), close.repeat(depth));
        assert!(parse(&nested(MAX_DEPTH)).1.is_empty());
        for depth in [MAX_DEPTH + 1, 100_000] {
            let (tree, mistakes) = parse(&nested(depth));
            assert_eq!(mistakes, [format!("{MAX_DEPTH}: nested too deeply")]);
            assert_eq!(tree.last_child().unwrap().to_string(), "(b)");
        }
    }
}

#[test]
fn deep_input_that_is_never_closed_gives_a_shallow_tree() {
    let (tree, _) = parse(&"('".repeat(50_000));
    let depth = tree
        .descendants()
        .map(|node| node.ancestors().count())
        .max();
    // The root and the error are the other two.
    assert_eq!(depth, Some(MAX_DEPTH + 2));
}
