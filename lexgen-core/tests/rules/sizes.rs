//! The limits at the two ends of the generator: on reading patterns, and on the finished table.

use lexgen_core::__private::{Rule, RuleId, RuleKind, RuleSet, Site, compile};

use crate::oracle::Oracle;
use crate::random;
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

fn keywords(count: usize) -> impl Iterator<Item = Rule> {
    let keyword = |n| token(&format!("K{n}"), &format!("k{n}"));
    (0..count).map(move |n| keyword(n).caseless().not_followed_by(r"\w"))
}

#[test]
fn keywords_need_no_look_ahead_where_a_longer_name_wins() {
    let set = set(keywords(12).chain([regex("Name", r"\w+"), skip(" ")]));
    assert_eq!(machine(&set).probes, []);
    let expected = "K1(k1) K11(K11) Name(k1é) K2(k2) ?(€) Name(k12) K3(k3)";
    assert_eq!(lex(&set, "k1 K11 k1é k2€k12 k3"), expected);
}

#[test]
fn dropping_look_ahead_changes_no_token() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let inputs = random::words(&["k", "1", "é", "€", "!"], 4);
    let (mut dropped, mut kept) = (0, 0);
    for _ in 0..16 {
        let names = [r"\w+", "[k0-9]+", r"\w\w?", r"k1?\w!?", r"k.\w+!", "(?s).+"];
        let mut name = regex("Name", random::pick(rng, &names));
        if rng.bool() {
            name = name.not_followed_by(random::pick(rng, &["!", r"\w"]));
        }
        name.priority = Some(1);
        let rules = Vec::from_iter(keywords(4).chain([name]));
        let oracles = Vec::from_iter(rules.iter().map(Oracle::new));
        let machine = machine(&set(rules));
        *(if machine.probes.len() < 1000 {
            &mut dropped
        } else {
            &mut kept
        }) += 1;
        for input in inputs.iter().map(String::as_bytes) {
            let expected = (1..=input.len()).rev().find_map(|end| {
                let winner = oracles.iter().position(|it| it.matches(input, 0..end))?;
                Some((end, RuleId(winner as u32)))
            });
            assert_eq!(matches(&machine, 0, input, 0).pop(), expected, "{input:?}");
        }
    }
    assert!(dropped > 2 && kept > 2, "{dropped}, {kept}");
}

#[test]
fn a_table_that_is_mostly_look_ahead_says_so() {
    let set = RuleSet {
        max_table_cells: Some(50_000),
        ..set(keywords(4))
    };
    let message = only_diagnostic(&set).message;
    for phrase in ["`table_cells`", "its own copy", "a rule for names"] {
        assert!(message.contains(phrase), "{message}");
    }
}
