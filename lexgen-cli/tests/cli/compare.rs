//! `lexgen compare`.

use crate::lexgen;

#[test]
fn each_relation_with_its_words() {
    let equal = lexgen(&["compare", "0*1(0|10*1)*", "(0|10*1)*10*"]);
    assert_eq!(equal.result(0), "equal: they match the same texts\n");
    for (first, second, relation, words) in [
        ("a+", "a*", "subset", r#"only the second "" both "a""#),
        (
            "-?[0-9]+",
            "[0-9]+",
            "superset",
            r#"only the first "-0" both "0""#,
        ),
        (
            "a|bb",
            r"bb|\x1b",
            "overlapping",
            r#"only the first "a" only the second "\u{1b}" both "bb""#,
        ),
        (
            "é",
            "e",
            "disjoint",
            r#"only the first "é" only the second "e""#,
        ),
    ] {
        let out = lexgen(&["compare", first, second]).result(1);
        let (heading, rows) = out.split_once('\n').unwrap();
        assert!(heading.starts_with(&format!("{relation}:")), "{out}");
        assert_eq!(Vec::from_iter(rows.split_whitespace()).join(" "), words);
    }
}

#[test]
fn bytes_can_be_compared() {
    let out = lexgen(&["compare", "--bytes", r"(?-u)[\xFE\xFF]", r"(?-u)\xFE"]).result(1);
    assert!(
        out.starts_with("superset") && out.contains(r#""\xFF""#),
        "{out}"
    );
}

#[test]
fn a_bad_regex_is_a_wrong_call() {
    let ran = lexgen(&["compare", "(a", "[z-a]"]);
    ran.assert_refused(&[
        "in the first regex: unclosed group",
        "in the second regex",
        "^^^",
    ]);
    lexgen(&["compare", "a", &"(".repeat(5000)]).assert_refused(&["second regex"]);
}

#[test]
fn a_lazy_repeat_gets_a_note() {
    for (pattern, is_lazy) in [
        ("<.*?>", true),
        ("(?U)<.*>", true),
        ("(a|b{1,2}?)c", true),
        ("(?U)<.*?>", false),
        ("a{2}?", false),
        (r"[*?]\*?", false),
    ] {
        for (arguments, name) in [
            (["compare", pattern, "a"], "the first regex"),
            (["compare", "a", pattern], "the second regex"),
            (["graph", "--regex", pattern], "the regex"),
        ] {
            let note = format!("{name} has a lazy repeat, which is read as greedy");
            assert_eq!(
                lexgen(&arguments).messages.contains(&note),
                is_lazy,
                "{arguments:?}"
            );
        }
    }
}
