//! Subpatterns inside bracketed classes.

use lexgen_core::__private::{Pattern, Rule, RuleKind, RuleSet, Subpattern};

use crate::support::*;

const SUBPATTERNS: &[(&str, &str)] = &[
    ("stop", "[,;]"),
    ("lower", "[a-z]"),
    ("vowel", "a|e|(i)|[ou]"),
    ("not_a", "[^a]"),
    ("caret", r"\^"),
    ("accent", "é"),
    ("dot", "."),
    ("digit", r"\d"),
    ("exact", "(?-i)k"),
    ("spaced", "[a b]"),
    ("either", "(?&stop)|(?&vowel)"),
    ("consonant", "[(?&lower)--(?&vowel)]"),
    ("word", "ab"),
    ("run", "a+"),
    ("maybe", "a?"),
    ("anchored", "a$"),
    ("empty", ""),
    ("indirect", "a|(?&word)"),
];

fn with_all(rule: Rule) -> RuleSet {
    let mut set = with_subpatterns(SUBPATTERNS, byte_set([rule]));
    for (name, pattern) in [("high", &b"[\x80-\xFF]"[..]), ("ascii", b"[a-c]")] {
        let (name, pattern) = (name.to_owned(), Pattern::Bytes(pattern.to_vec()));
        set.subpatterns.push(Subpattern { name, pattern });
    }
    set
}

#[test]
fn a_class_means_what_it_would_written_out() {
    for (spliced, written_out) in [
        ("[^(?&stop)]+", "[^,;]+"),
        ("[x(?&stop)y-]", "[x,;y-]"),
        ("[(?&caret)a]", "[a^]"),
        ("[(?&accent)(?&digit)]", r"[é\d]"),
        ("[^(?&not_a)]", "a"),
        ("[(?&lower)&&(?&not_a)]", "[b-z]"),
        ("[(?&lower)~~[(?&either)]]", "[,;b-df-hj-np-tv-z]"),
        ("[0[^(?&dot)]]", "[0\n]"),
        ("(?s)[(?&dot)--a]", "[^a]"),
        ("(?x)[ (?&spaced) ]", "[ab]"),
        ("(?i)[(?&consonant)]", "(?i)[b-df-hj-np-tv-z]"),
        ("(?i)[(?&not_a)]", "[^aA]"),
        ("(?i)[^(?&lower)]", "[^a-zA-Zſ\u{212A}]"),
        ("(?i)[x(?&exact)]", "[xXk]"),
        ("[(?&ascii)é]", "[a-cé]"),
        ("(?-u)[^(?&stop)]", "(?-u)[^,;]"),
        ("(?-u)[^(?&high)a]", r"[\x00-\x7F--a]"),
        ("(?i-u)[^(?&lower)]", "(?-u)[^a-zA-Z]"),
        (r"\\(?&stop)[\\(?&stop)]", r"\\[,;][\\,;]"),
    ] {
        // The machines are minimal and numbered in one order, so equal languages make them equal.
        let [ours, expected] = [spliced, written_out].map(|pattern| {
            let machine = machine(&with_all(regex("R", pattern)));
            (machine.classes, machine.moves, machine.accepts)
        });
        assert!(ours == expected, "{spliced}");
    }
}

#[test]
fn it_works_in_byte_strings_and_in_arguments() {
    let rule = bytes("R", RuleKind::Regex, b"[^(?&stop)\xFE]+");
    assert_eq!(
        lex(&with_all(rule), b"s\xFF;\xFE"),
        r"R(s\xff) ?(;) ?(\xfe)"
    );
    let rule = regex("R", "[a-z]")
        .except("[(?&vowel)]")
        .followed_by("[(?&stop)]");
    assert_eq!(
        lex(&with_all(rule.caseless()), "V;E;"),
        "R(V) ?(;) ?(E) ?(;)"
    );
}

#[test]
fn anything_else_is_refused_at_the_reference() {
    let not_classes = ["word", "run", "maybe", "anchored", "empty", "indirect"];
    let not_classes = not_classes.map(|name| (format!("[^x(?&{name})]"), "is not a class"));
    let others = [
        ("[(?&missing)]", "unknown subpattern `missing`"),
        ("[(?&high)]", "this class is of characters"),
        ("(?-u)[(?&accent)]", "this class is of bytes"),
        ("[(?&caret)-z]", "cannot be an end of a range"),
        ("[!-(?&caret)]", "cannot be an end of a range"),
    ];
    let others = others.map(|(pattern, phrase)| (pattern.to_owned(), phrase));
    for (pattern, phrase) in not_classes.into_iter().chain(others) {
        let found = only_diagnostic(&with_all(regex("R", &pattern)));
        assert!(found.message.contains(phrase), "{}", found.message);
        let shown = &pattern[found.within.unwrap()];
        assert!(shown.starts_with("(?&") && shown.ends_with(')'), "{shown}");
    }
}

#[test]
fn a_long_chain_of_classes_that_double_is_cheap() {
    let level = |n| (format!("s{}", n + 1), format!("[(?&s{n})(?&s{n})]"));
    let chain = Vec::from_iter((0..2000).map(level));
    let mut subpatterns = vec![("s0", "a")];
    subpatterns.extend(chain.iter().map(|(name, class)| (&name[..], &class[..])));
    let set = with_subpatterns(&subpatterns, set([regex("R", "(?i)[(?&s2000)]")]));
    assert_eq!(lex(&set, "Ab"), "R(A) ?(b)");
}

/// regex-syntax goes wrong here, so the reference is a predicate on characters.
#[test]
fn a_class_is_right_on_both_sides_of_the_surrogates() {
    let probes = [
        'a',
        '\u{D7FE}',
        '\u{D7FF}',
        '\u{E000}',
        '\u{E001}',
        char::MAX,
    ];
    let class = |members: usize| {
        let chosen = (0..probes.len()).filter(|index| members >> index & 1 == 1);
        format!(
            "[b{}]",
            String::from_iter(chosen.map(|index| probes[index]))
        )
    };
    let check = |pattern: String, members: usize| {
        let machine = machine(&set([regex("Member", &format!("b|{pattern}"))]));
        for (index, probe) in probes.into_iter().enumerate() {
            let is_member = !matches(&machine, 0, String::from(probe).as_bytes(), 0).is_empty();
            assert_eq!(
                is_member,
                members >> index & 1 == 1,
                "{probe:?} in {pattern:?}"
            );
        }
    };
    for left in 0..64 {
        let (a, right) = (class(left), left * 37 % 64);
        let b = class(right);
        check(format!("[^{a}]"), !left);
        check(format!("(?i)[^[^{a}]]"), left);
        check(format!("[[^{a}]--{b}]"), !left & !right);
        check(format!("[^{a}~~{b}]"), !(left ^ right));
        check(format!("[^{a}&&[^{b}]]"), !(left & !right));
    }
    check(r"[^\p{Cn}\p{Co}]".to_owned(), 1);
    check(r"\P{Other}".to_owned(), 1);
}

#[test]
fn ascii_case_is_folded_before_a_class_is_negated() {
    for pattern in [
        "[^k]",
        "[^(?&exact)]",
        r"[\w--K]",
        "(?-u)[^k\\x80-\\xFF]",
        r"\P{Lu}|!",
    ] {
        let mut rule = regex("Other", pattern);
        rule.ignore_ascii_case = true;
        let machine = machine(&with_all(rule));
        let takes = |text: &[u8]| !matches(&machine, 0, text, 0).is_empty();
        assert!(takes(b"1") && !takes(b"k") && !takes(b"K"), "{pattern}");
    }
}
