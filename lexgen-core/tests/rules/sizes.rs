//! The limits at the two ends of the generator: on reading patterns, and on the finished table.

use lexgen_core::__private::{RuleKind, RuleSet, Site, compile};

use crate::support::*;

fn tight(set: RuleSet) -> RuleSet {
    let max_work = Some(2_000_000);
    RuleSet { max_work, ..set }
}

fn ideographs(count: usize) -> impl Iterator<Item = char> {
    ('一'..).step_by(2).take(count)
}

#[test]
fn every_costly_part_of_a_pattern_counts_as_work() {
    let classes = Vec::from_iter(ideographs(2000).map(|c| format!("x[a{c}]")));
    let patterns = [
        "a".repeat(40_000),
        r"\w".repeat(1000),
        format!("[{}]", r"\w".repeat(1000)),
        format!("{}\\w{}", "[^".repeat(200), "]".repeat(200)).repeat(4),
        format!("(?i){}", r"[\x00-\x{10FFFF}]".repeat(100)),
        String::from_iter((0..100).map(|n| format!(r"[a&&\p{{L{}l}}]", "_".repeat(n)))),
        classes.join("|"),
        format!(
            "{}{}{}",
            "(?:.".repeat(100),
            ".".repeat(5000),
            ")".repeat(100)
        ),
        String::from_iter((0..2200).map(|n| format!("(?<n{n}>)"))),
    ];
    for pattern in patterns {
        let message = only_diagnostic(&tight(set([regex("R", &pattern)]))).message;
        assert!(message.starts_with("reading `R`"), "{message}");
        assert!(message.contains("limits(work = 8000000)"), "{message}");
    }
}

#[test]
fn so_do_tokens_subpatterns_and_many_small_patterns() {
    let message = |set| only_diagnostic(&tight(set)).message;
    let folded = token("T", &"a".repeat(40_000)).caseless();
    assert!(message(set([folded])).starts_with("reading `T`"));
    let unused = with_subpatterns(&[("big", &r"\w".repeat(1000))], set([]));
    assert!(message(unused).starts_with("reading subpattern `big`"));
    let many = set((0..1000).map(|n| regex("R", &format!(r"{n}\w"))));
    assert!(message(many).starts_with("reading the patterns up to `R`"));
}

#[test]
fn the_default_limits_let_many_large_folded_classes_through() {
    let rule = |n| regex("R", &format!(r"{n}[\s\S][\x80-\x{{10FFFF}}]")).caseless();
    assert_eq!(lex(&set((100..300).map(rule)), "123aé"), "R(123aé)");
}

#[test]
fn a_pattern_reports_only_its_first_bad_references() {
    let set = set([regex("R", &"(?&missing)".repeat(1000))]);
    assert_eq!(compile(&set).diagnostics.len(), 8);
}

#[test]
fn the_table_is_bounded_by_its_cells() {
    let rules = [
        regex("R", "[ab]*a[ab]{7}"),
        bytes("T", RuleKind::Token, &Vec::from_iter(0..=255)),
    ];
    let limited = |cells| RuleSet {
        max_table_cells: Some(cells),
        ..byte_set(rules.clone())
    };
    let cells = machine(&limited(usize::MAX)).moves.len();
    assert!(compile(&limited(cells)).machine.is_some());
    let found = only_diagnostic(&limited(cells - 1));
    assert_eq!(found.site, Site::Lexer);
    for phrase in [
        "the limit `table_cells`",
        "by 256 classes",
        "limits(table_cells = ",
    ] {
        assert!(found.message.contains(phrase), "{}", found.message);
    }
}

#[test]
fn the_default_limits_refuse_a_table_of_hundreds_of_megabytes() {
    let token = bytes("T", RuleKind::Token, &Vec::from_iter(2..=255));
    let set = byte_set([regex("R", "[ab]*a[ab]{15}"), token]);
    assert!(only_diagnostic(&set).message.contains("`table_cells`"));
}
