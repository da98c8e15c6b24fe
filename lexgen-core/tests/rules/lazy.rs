//! Lazy repeats: the warning for one at the end of a rule, and their meaning under logos.

use lexgen_core::__private::{Dialect, Part, Rule, RuleId, RuleSet, Severity, Site, compile};

use regex_automata::MatchKind;

use crate::oracle::Regex;
use crate::random;
use crate::support::*;

fn lone(rule: Rule) -> RuleSet {
    with_subpatterns(&[("rest", ".*?"), ("gap", " *")], set([rule]))
}

#[test]
fn a_lazy_repeat_that_never_repeats_is_a_warning() {
    for pattern in [
        r"//[^\n]*?",
        "a+?",
        "ab??",
        "a{2,5}?",
        "(?U)a+",
        "#.*?\n?",
        "#.*?($|)",
        "#(a|(b+?))",
        "(ab*?)+",
        "<.*?>a*?",
        "#(?&rest)",
        "#.*?(?&gap)",
    ] {
        let found = only_diagnostic(&lone(regex("R", pattern)));
        assert_eq!(found.severity, Severity::Warning, "{pattern}");
        assert_eq!(found.site, Site::Rule(RuleId(0), Part::Pattern));
        assert!(found.message.contains("lazy repeat that never repeats"));
    }
}

#[test]
fn a_lazy_repeat_that_can_repeat_is_not() {
    for (pattern, input) in [
        (r"/\*.*?\*/", "/*ab*/"),
        (r"#.*?\z", "#ab"),
        ("#.*?(\n|$)", "#ab"),
        (r"#.+?(?-u:\b)", "#ab"),
        ("(a+?b){1,2}", "aab"),
        ("(ba+?){2}", "baaba"),
        ("a{3}?", "aaa"),
        ("(?U)a+?", "aaa"),
        ("#(?&rest);", "#ab;"),
    ] {
        let set = lone(regex("R", pattern));
        assert_eq!(compile(&set).diagnostics, [], "{pattern}");
        assert_eq!(lex(&set, input), format!("R({input})"));
    }
    let in_arguments = regex("R", "a+").except("aa+?").followed_by("b+?");
    assert_eq!(compile(&lone(in_arguments)).diagnostics, []);
}

#[test]
fn a_context_does_not_make_a_lazy_repeat_read_on() {
    let set = lone(regex("R", "#a*?").followed_by(";"));
    assert_eq!(lex(&set, "#;#a;"), "R(#) ?(;) ?(#) ?(a) ?(;)");
    let message = only_diagnostic(&set).message;
    assert!(message.contains("does not make it read on"), "{message}");
}

#[test]
fn under_logos_it_is_greedy_and_no_warning() {
    let set = RuleSet {
        dialect: Dialect::Logos,
        ..lone(regex("R", "#(?&rest)"))
    };
    assert_eq!(compile(&set).diagnostics, []);
    assert_eq!(lex(&set, "#ab\n"), "R(#ab) ?(\n)");
}

fn under_logos(pattern: &str) -> RuleSet {
    RuleSet {
        dialect: Dialect::Logos,
        ..set([regex("R", pattern)])
    }
}

#[test]
fn under_logos_it_decides_only_where_it_stops() {
    for (pattern, input, expected) in [
        ("'.*?'(u|u8)?", "'a'u8'b'u", "R('a'u8) R('b'u)"),
        ("<.*?>|<a>b", "<a>b<c>", "R(<a>b) R(<c>)"),
        ("(<.*?>)+", "<a><b>c>", "R(<a><b>) ?(c) ?(>)"),
        (r"'(\\.|.)*?'", r"'\'''\\''a'", r"R('\'') R('\\') R('a')"),
    ] {
        assert_eq!(lex(&under_logos(pattern), input), expected);
    }
}

/// The repeat stops where a backtracking matcher stops it, and the rest takes all that it can.
#[test]
fn under_logos_random_repeats_stop_where_the_regex_crate_stops_them() {
    use regex_automata::nfa::thompson::pikevm::PikeVM;

    let rng = &mut fastrand::Rng::with_seed(1);
    let (mut matched, mut past_leftmost_first) = (0, 0);
    for _ in 0..150 {
        let body = random::pattern(rng, 2, true);
        let repeat = random::pick(rng, &["*?", "+?", "??", "{1,3}?"]);
        let rest = format!("[ab](?:|{})", random::pattern(rng, 2, false));
        let pattern = format!("^(?:{body}){repeat}(?<rest>{rest})");
        let Some(machine) = compile(&under_logos(&pattern)).machine else {
            continue;
        };
        let whole = PikeVM::new(&pattern).unwrap();
        let (mut cache, mut groups) = (whole.create_cache(), whole.create_captures());
        let rest = Regex::new(&rest, MatchKind::All, false);
        for _ in 0..40 {
            let input = random::input(rng);
            whole.captures(&mut cache, input.as_str(), &mut groups);
            let first = groups.get_group_by_name("rest");
            let expected = first.and_then(|it| rest.end(input.as_bytes(), it.start..input.len()));
            let found = matches(&machine, 0, input.as_bytes(), 0).pop();
            assert_eq!(found.map(|it| it.0), expected, "{pattern} on {input:?}");
            matched += usize::from(expected.is_some());
            past_leftmost_first += usize::from(expected > first.map(|it| it.end));
        }
    }
    assert!(matched > 1000 && past_leftmost_first > 100);
}
