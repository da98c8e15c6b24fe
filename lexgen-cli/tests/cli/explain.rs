//! `lexgen explain`.

use crate::{CALCULATOR, File, TEMPLATE, lexgen};

/// The output, with each run of spaces made one.
#[track_caller]
fn explained(rules: &str, text: &str, status: i32) -> String {
    let out = lexgen(&["explain", rules, "--", text]).result(status);
    let line = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ") + "\n";
    out.lines().map(line).collect()
}

#[test]
fn priority_decides() {
    let expected = r#""if" at 0..2: If, by priority: 4 against 2 for Name
If "if" priority 4 matches "if": wins
Name [a-zé]+ priority 2 matches "if": has a lower priority
"#;
    assert_eq!(explained(CALCULATOR, "if", 0), expected);
}

#[test]
fn length_decides() {
    let expected = r#""iffy" at 0..4: Name, by length: If matches less
Name [a-zé]+ priority 2 matches "iffy": wins
If "if" priority 4 matches "if": is shorter
"#;
    assert_eq!(explained(CALCULATOR, "iffy", 0), expected);
}

#[test]
fn the_subset_decides_in_either_order_of_declaration() {
    let reversed = File::lexer("", r#"#[regex("[a-z]+")] Name, #[token("e")] Euler"#);
    for rules in [CALCULATOR, reversed.path()] {
        let out = explained(rules, "e", 0);
        assert!(
            out.starts_with("\"e\" at 0..1: Euler, by subset: Name "),
            "{out}"
        );
        assert!(out.ends_with("matches \"e\": is the wider rule\n"), "{out}");
    }
}

#[test]
fn under_logos_the_priority_of_0_13_decides_a_tie() {
    let variants = r#"#[regex("[a-z0-9]+")] Word, #[regex("-?[0-9]+", priority = 2)] Number"#;
    let rules = File::new(format!("#[derive(Logos)] enum T {{ {variants} }}"));
    let out = explained(rules.path(), "12", 0);
    let reason = "Number, by the priority of logos 0.13: 2 against 1 for Word, as both now have 2";
    assert!(out.contains(reason), "{out}");
    assert!(
        out.ends_with("had a lower priority in logos 0.13\n"),
        "{out}"
    );
}

#[test]
fn rules_that_fail_say_how_far_they_got() {
    let out = explained(CALCULATOR, "1.x\"é", 1);
    for part in [
        r#""1" at 0..1: Int, the only match"#,
        r#"reads "1." and is stuck: no match"#,
        r#""\"é" at 3..6: error, diagnosed as: unterminated text: expected `"`"#,
        r#"reads "\"é" and the text ends: no match"#,
    ] {
        assert!(out.contains(part), "no {part} in:\n{out}");
    }
    // The rule for names reads the first byte of this character, which is that of `é`.
    assert!(!explained(CALCULATOR, "aè", 1).contains(r"\x"));
}

#[test]
fn modes_anchors_and_look_ahead() {
    let out = explained(TEMPLATE, "\u{feff}#a b c'd'}", 1);
    for part in [
        r##"matches "#a": wins"##,
        r#"would match "b" but for what follows: no match"#,
        r#""c" at 8..9 in mode Code: Tag, by priority: 9 against 2 for Name"#,
        "Open, the only match; pushes Text",
        r#""d" at 10..11 in mode Text: Letters"#,
        "error, diagnosed as: unmatched ",
    ] {
        assert!(out.contains(part), "no {part} in:\n{out}");
    }
}

#[test]
fn a_rule_wins_what_its_rivals_leave() {
    let regex = lexgen(&["explain", CALCULATOR, "--rule", "Name"]).result(0);
    let by_hand = "[a-df-zé]|[a-hj-zé][a-zé]|i[a-eg-zé]|[a-zé]{3,}";
    lexgen(&["compare", regex.trim_end(), by_hand]).result(0);

    let in_mode = |mode| lexgen(&["explain", TEMPLATE, "--rule", "Open", "--mode", mode]);
    assert_eq!(in_mode("Text").result(0), "\\{\n");
    in_mode("Comment").assert_refused(&["`Open` has no rule in mode Comment"]);
    lexgen(&["explain", CALCULATOR, "--rule", "name"]).assert_refused(&["did you mean `Name`?"]);

    let rules = File::lexer(
        "",
        r#"#[regex("[a-z]+", priority = 9)] Name, #[token("if")] If"#,
    );
    lexgen(&["explain", rules.path(), "--rule", "If"]).assert_says(1, &["wins nothing"]);
}

#[test]
fn the_condition_that_rules_a_match_out_is_named() {
    for (arguments, text, account) in [
        (
            r#""[a-z]+", except = "do", except = "if""#,
            "if",
            r#"matches "i", then would match "if" but for `except = "if"`: wins"#,
        ),
        (
            r#""[a-z]*", and = ".+", and = "x.*""#,
            "ab",
            r#"would match "ab" but for `and = "x.*"`: no match"#,
        ),
        (
            r#""[a-z]+", except = "[a-z]", ignore(case)"#,
            "Q",
            r#"ignore(case), except = "[a-z]" priority 2 would match "Q" but for `except"#,
        ),
        (
            r#""ab", except = "x", not_followed_by = "!""#,
            "ab!",
            r#"not_followed_by = "!" priority 4 would match "ab" but for what follows"#,
        ),
        (
            r#""ab$""#,
            "ab!",
            r#"would match "ab" but for what follows"#,
        ),
        (
            r#""^ab""#,
            "!ab",
            r#"would match "ab" but for what precedes"#,
        ),
        (
            r#""ab", mode = Other"#,
            "ab",
            r#"would match "ab" but for the mode, which must be Other"#,
        ),
    ] {
        let rules = File::lexer("modes(Main, Other)", &format!("#[regex({arguments})] R"));
        let out = lexgen(&["explain", rules.path(), text]).out;
        let words = Vec::from_iter(out.split_whitespace()).join(" ");
        assert!(words.contains(account), "no {account} in:\n{out}");
    }
}

#[test]
fn inheritance_and_closers_are_named_as_reasons() {
    let rules = File::lexer(
        "modes(Own: Base, Base)",
        r#"#[regex("[ab]", until = ";")] Mine, #[regex("[ac]", mode = Base)] Theirs,"#,
    );
    let reason =
        "Mine, by mode: Theirs has the same priority, and is inherited; runs through its closer";
    let ran = lexgen(&["explain", rules.path(), "a.;c"]).result(0);
    for part in [
        reason,
        r#"[ab], until = ";""#,
        "\"c\" at 3..4 in mode Own: Theirs, the only match",
    ] {
        assert!(ran.contains(part), "{ran}");
    }
}

#[test]
fn what_a_rule_wins_is_given_in_words_if_its_regex_is_long() {
    let rules = File::lexer(
        "",
        r#"#[regex(r"\w+")] Name, #[token("if")] If, #[token("+")] Plus,
        #[regex("abstract|boolean|continue|default|extends|finally|goto|native")] Keyword,"#,
    );
    let expected = r#"Name wins what it matches:
  \w+
but for what it loses to 2 rules:
  If       "if"
  Keyword  abstract|boolean|continue|default|extends|finally|goto|na..., such as "goto"
"#;
    let explain = |more: &[&str]| {
        lexgen(&[&["explain", rules.path(), "--rule", "Name"], more].concat()).result(0)
    };
    assert_eq!(explain(&[]), expected);
    assert!(explain(&["--exact"]).len() > 600);
}
