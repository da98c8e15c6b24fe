//! What the limits refuse, what they let through, and that nothing recurses.

use lexgen_core::__private::{Part, Rule, RuleId, RuleSet, Site, compile};

use crate::support::*;

#[track_caller]
fn assert_refused(set: &RuleSet, rule: u32, phrase: &str) {
    let found = only_diagnostic(set);
    assert_eq!(found.site, Site::Rule(RuleId(rule), Part::Pattern));
    assert!(found.message.contains(phrase), "{}", found.message);
}

fn among_others(rule: Rule) -> RuleSet {
    set([regex("Word", "[a-z]+"), rule, regex("Int", "[0-9]+")])
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

fn keywords(count: usize) -> RuleSet {
    let rng = &mut fastrand::Rng::with_seed(0);
    let words = (0..count).map(|_| String::from_iter((0..9).map(|_| rng.lowercase())));
    set(words
        .map(|word| token(&word, &word))
        .chain([regex("Word", "[a-z]+")]))
}

#[test]
fn the_default_limits_name_the_rule_and_the_limit() {
    assert_refused(
        &among_others(regex("Big", "[ab]*a[ab]{40}")),
        1,
        "`Big` (`[ab]*a[ab]{40}`) needs more than 250000 DFA states, which is the limit \
         `dfa_states`\nhelp: shorten counted repeats and check the length in a callback, or raise \
         the limit, as in `#[lexer(limits(dfa_states = 1000000))]`",
    );
    let set = among_others(regex("Big", "((a{1000}){1000}){1000}"));
    assert_refused(
        &set,
        1,
        "needs more than 1000000 NFA states, which is the limit `nfa_states`",
    );
    let set = among_others(regex("Deep", &nested(5000)));
    assert_refused(
        &set,
        1,
        "needs more than 250 levels of nesting, which is the limit `nesting`",
    );
}

#[test]
fn large_but_reasonable_rules_build() {
    assert_eq!(
        lex(&set([regex("W", r"\w{1,16}")]), "é".repeat(17)),
        format!("W({}) W(é)", "é".repeat(16))
    );
    assert_eq!(
        lex(&set([regex("W", "[01]{0,12}1[01]{0,12}")]), "010"),
        "W(010)"
    );
}

#[test]
fn work_grows_in_step_with_the_keywords() {
    let fits = |count, work| {
        let max_work = Some(work);
        compile(&RuleSet {
            max_work,
            ..keywords(count)
        })
        .machine
        .is_some()
    };
    assert!(!fits(200, 150_000));
    assert!(fits(2000, 1_800_000));
}

#[test]
fn each_limit_can_be_set() {
    type Setter = fn(&mut RuleSet, usize);
    let limits: [(&str, usize, Setter); 4] = [
        ("`nesting`", 2, |set, value| set.max_nesting = Some(value)),
        ("`nfa_states`", 200, |set, value| {
            set.max_nfa_states = Some(value)
        }),
        ("`dfa_states`", 200, |set, value| {
            set.max_dfa_states = Some(value)
        }),
        ("`work`", 10_000, |set, value| set.max_work = Some(value)),
    ];
    for (name, too_low, set_limit) in limits {
        let mut set = among_others(regex("Big", "((A{10}){10}){10}"));
        set_limit(&mut set, too_low);
        assert_refused(&set, 1, name);
        set_limit(&mut set, usize::MAX);
        assert!(compile(&set).machine.is_some());
        set_limit(&mut set, 0);
        assert!(compile(&set).machine.is_none());
    }
}

#[test]
fn a_rule_that_is_too_large_does_not_hide_other_errors() {
    let rules = [
        regex("A", "[ab]*a[ab]{20}"),
        regex("Lazy", "[cd]*?c[cd]{20}"),
        token("Context", "e").followed_by("[fg]*f[fg]{20}h"),
        regex("Long", "z{4294967295}"),
        token("X", "x"),
        token("Y", "x"),
    ];
    let set = RuleSet {
        max_dfa_states: Some(2000),
        ..set(rules)
    };
    let sites = compile(&set)
        .diagnostics
        .into_iter()
        .map(|found| found.site);
    assert!(sites.eq([0, 1, 2, 3, 5].map(|rule| Site::Rule(RuleId(rule), Part::Pattern))));
}

#[test]
fn a_lone_rule_with_few_but_huge_states_is_named() {
    let mut set = set([regex("R", r"(?-u:\b|[a-]?){9000}b")]);
    set.max_work = Some(3_000_000);
    assert!(only_diagnostic(&set).message.starts_with("`R`"));
}

#[test]
fn many_small_rules_are_refused_once() {
    for set in [
        RuleSet {
            max_dfa_states: Some(500),
            ..keywords(200)
        },
        RuleSet {
            max_nfa_states: Some(500),
            ..keywords(200)
        },
    ] {
        assert!(
            only_diagnostic(&set)
                .message
                .starts_with("the rules together need more than 500")
        );
    }
}

#[test]
fn subpatterns_that_double_are_stopped() {
    let doubling = (1..80).map(|n| (format!("s{n}"), format!("(?&s{0})(?&s{0})", n - 1)));
    let owned: Vec<_> = [("s0".to_owned(), "a".to_owned())]
        .into_iter()
        .chain(doubling)
        .collect();
    let subpatterns: Vec<_> = owned
        .iter()
        .map(|(name, pattern)| (&name[..], &pattern[..]))
        .collect();
    let set = RuleSet {
        max_nfa_states: Some(5000),
        ..set([regex("R", "(?&s79)")])
    };
    assert_refused(&with_subpatterns(&subpatterns, set), 0, "`nfa_states`");
}

#[test]
fn deep_and_long_rules_fit_in_a_small_stack() {
    let check = || {
        const SIZE: usize = 3000;
        let deep = RuleSet {
            max_nesting: Some(usize::MAX),
            ..set([regex("R", &nested(SIZE))])
        };
        assert_eq!(lex(&deep, "a"), "R(a)");

        let chain = Vec::from_iter((0..SIZE).map(|n| (format!("s{}", n + 1), format!("(?&s{n})"))));
        let mut subpatterns = vec![("s0", "a")];
        subpatterns.extend(
            chain
                .iter()
                .map(|(name, pattern)| (&name[..], &pattern[..])),
        );
        let rule = regex("R", &format!("(?i)(?&s{SIZE})"));
        assert_eq!(
            lex(&with_subpatterns(&subpatterns, set([rule])), "A"),
            "R(A)"
        );

        let long = regex("R", &format!("a{{{SIZE}}}")).not_followed_by(&format!("(b{{{SIZE}}})*c"));
        assert_eq!(
            lex(&set([long]), "a".repeat(SIZE)).len(),
            SIZE + "R()".len()
        );
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}
