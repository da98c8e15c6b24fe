//! Lazy repeats at the end of a rule: the warning, and their meaning under logos.

use lexgen_core::__private::{Dialect, Part, Rule, RuleId, RuleSet, Severity, Site, compile};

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
        ("#.*?$", "#ab"),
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
