//! Every finding: its place, and its words.

use lexgen_core::__private::{
    Dialect, ModeChange, ModeId, Part, RuleId, RuleKind, RuleSet, Severity, Site, compile,
};

use crate::support::*;

fn at(rule: u32) -> Site {
    Site::Rule(RuleId(rule), Part::Pattern)
}

fn sites(set: &RuleSet) -> Vec<Site> {
    compile(set)
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.site)
        .collect()
}

#[track_caller]
fn assert_finding(set: &RuleSet, severity: Severity, site: Site, phrase: &str) {
    let found = only_diagnostic(set);
    assert!(found.message.contains(phrase), "{}", found.message);
    assert_eq!((found.severity, found.site), (severity, site));
    assert_eq!(
        compile(set).machine.is_some(),
        severity == Severity::Warning
    );
}

#[track_caller]
fn assert_error(set: &RuleSet, site: Site, phrase: &str) {
    assert_finding(set, Severity::Error, site, phrase);
}

#[track_caller]
fn assert_warning(set: &RuleSet, site: Site, phrase: &str) {
    assert_finding(set, Severity::Warning, site, phrase);
}

#[test]
fn a_tie_names_both_rules_and_an_input_and_a_cure() {
    assert_error(
        &set([regex("Hex", "[0-9a-f]+"), skip("[a-z]+")]),
        at(1),
        "`Hex` (`[0-9a-f]+`) and the skip `[a-z]+` both match \"a\", and both have priority 2\n\
         help: give the one that should win `priority = 3`, or take the text that they share out \
         of one with `except`",
    );
}

#[test]
fn a_tie_is_shown_on_the_shortest_readable_input() {
    for (a, b, example) in [
        ("x.*|y", ".*;|z", r#""x;""#),
        ("<.>|y", "<[^a-z]>|z", r#""<0>""#),
        (r"\x00|q|y", r"\x00|q|z", r#""q""#),
        (r#""\n|y"#, r#""\s|z"#, r#""\"\n""#),
        (r"[^\x00-\x7F]|y", r"[^\x00-\x7F]|z", r#""é""#),
        (r"(?-u:\B)a|y", "a|z", r#""a" after "a""#),
        (r"a(?-u:\B)|y", "a|z", r#""a" when "a" follows"#),
    ] {
        assert_error(
            &set([regex("A", a), regex("B", b)]),
            at(1),
            &format!("both match {example},"),
        );
    }
}

#[test]
fn equal_languages_tie() {
    assert_error(
        &set([regex("A", "aa*"), regex("B", "a+")]),
        at(1),
        "both match \"a\"",
    );
}

#[test]
fn a_third_rule_can_hide_a_tie_or_part_of_one() {
    let rules = |third| set([regex("A", "a+|y"), regex("B", "a+|z"), regex("C", third)]);
    assert_eq!(sites(&rules("a+")), []);
    assert_error(&rules("a"), at(1), "both match \"aa\"");
}

#[test]
fn one_rule_reports_only_its_first_few_ties() {
    let narrow = ('a'..='t').map(|c| regex("Narrow", &format!("[{c}{}]", c.to_ascii_uppercase())));
    let set = set(narrow.chain([regex("Wide", "[a-z]")]));
    assert_eq!(sites(&set), [at(20); 8]);
}

#[test]
fn a_tie_names_its_mode() {
    let open = token("Open", "'").with(|rule| rule.mode_change = Some(ModeChange::Push(ModeId(1))));
    let rules = [
        open,
        token("A", "a").modes(&[0, 1]),
        token("B", "a").modes(&[1]),
    ];
    assert_error(
        &with_modes(&["Code", "Text"], set(rules)),
        at(2),
        "\"a\" in mode `Text`",
    );
}

#[test]
fn overlapping_contexts_tie() {
    let rules = [
        token("A", "x").followed_by("[ab]c"),
        token("B", "x").followed_by("[bd]"),
    ];
    assert_error(&set(rules), at(1), "both match \"x\" when \"bc\" follows");
}

#[test]
fn empty_matches() {
    for rule in [
        token("R", ""),
        regex("R", "a*"),
        regex("R", "a|^"),
        regex("R", "a*?"),
        regex("R", "").followed_by("a"),
    ] {
        assert_error(
            &set([rule, token("A", "a")]),
            at(0),
            "matches the empty string",
        );
    }
    assert_eq!(sites(&set([regex("R", r"a|(?-u:\b\B)")])), []);
}

#[test]
fn invalid_utf8_in_text() {
    let rules = [bytes("R", RuleKind::Regex, b"a[^a]")];
    assert_error(
        &set(rules.clone()),
        at(0),
        r#"matches "a\xC3", which is not valid UTF-8"#,
    );
    assert_eq!(sites(&byte_set(rules)), []);
    assert_error(
        &set([bytes("R", RuleKind::Token, b"\xFF")]),
        at(0),
        "#[lexer(utf8 = false)]",
    );
}

#[test]
fn rules_that_match_nothing() {
    for rule in [
        regex("R", "a[b&&c]"),
        regex("R", "a^b"),
        regex("R", "a").except("[a-z]"),
        regex("R", "a").and("b"),
        regex("R", r"a\z").followed_by("b"),
        regex("R", "a").not_followed_by("b*"),
    ] {
        assert_error(&set([rule]), at(0), "matches no input at all");
    }
}

#[test]
fn a_shadowed_rule_is_a_warning_that_can_be_allowed() {
    let others = [
        regex("Word", "[a-z]+").priority(9),
        regex("Int", "[0-9]+").priority(9),
    ];
    let mut set = set([regex("Short", "[a-z0-9]")].into_iter().chain(others));
    assert_warning(
        &set,
        at(0),
        "`Short` (`[a-z0-9]`) can never win: whatever it matches goes to `Word` (`[a-z]+`) or \
         `Int` (`[0-9]+`); for example, \"a\" goes to `Word`\n\
         help: raise its `priority`, remove it, or keep it with `allow(shadowed)`",
    );
    set.rules[0].allow_shadowed = true;
    assert_eq!(sites(&set), []);
}

#[test]
fn a_rule_that_wins_in_one_mode_is_not_shadowed() {
    let open =
        token("Open", "a").with(|rule| rule.mode_change = Some(ModeChange::Switch(ModeId(1))));
    let rules = [open.priority(9), token("A", "a").modes(&[0, 1])];
    assert_eq!(sites(&with_modes(&["Code", "Text"], set(rules))), []);
}

#[test]
fn a_rule_whose_context_always_makes_a_longer_token_never_wins() {
    let rules = |word| set([token("If", "if").followed_by(r"\w"), regex("Word", word)]);
    let phrase = r#"wherever it matches, as on "if" when "a" follows, `Word` (`\w+`) goes on"#;
    assert_warning(&rules(r"\w+"), at(0), phrase);
    assert_eq!(sites(&rules("[a-z]+")), []);
}

#[test]
fn logos_gets_no_findings_that_logos_would_not_give() {
    let rules = [
        token("If", "if").priority(1),
        regex("Word", "[a-z]+"),
        regex("No", "[a&&b]"),
    ];
    let set = RuleSet {
        dialect: Dialect::Logos,
        ..set(rules)
    };
    assert_eq!(sites(&set), []);
    assert_eq!(lex(&set, "if"), "Word(if)");
}

#[test]
fn modes_that_cannot_be_entered_or_have_no_rules() {
    let to =
        |mode| token("T", "t").with(|rule| rule.mode_change = Some(ModeChange::Push(ModeId(mode))));
    let modes = |rules: Vec<_>| with_modes(&["A", "B"], set(rules));
    assert_warning(
        &modes(vec![to(0), to(1).modes(&[1])]),
        Site::Mode(ModeId(1)),
        "mode `B` is unreachable",
    );
    assert_warning(
        &modes(vec![to(1)]),
        Site::Mode(ModeId(1)),
        "mode `B` has no rules",
    );
}

#[test]
fn modes_that_only_code_enters_can_be_allowed() {
    let mut set = with_modes(&["A", "B"], set([token("T", "t").modes(&[0, 1])]));
    set.allow_unreachable_modes = true;
    assert_eq!(sites(&set), []);
}

#[test]
fn a_syntax_error_shows_its_place() {
    let found = only_diagnostic(&set([regex("R", "é+[z-a]")]));
    assert_eq!(found.within, Some(4..7));
    assert!(
        found.message.ends_with("\n    é+[z-a]\n       ^^^"),
        "{}",
        found.message
    );

    let found = only_diagnostic(&set([regex("R", "(?x)a\n語\t\\p{Nope}\nb")]));
    assert!(
        found
            .message
            .ends_with("\n    語\\t\\p{Nope}\n        ^^^^^^^^"),
        "{}",
        found.message
    );

    let long = format!(r"{0}\y{0}", "a".repeat(500));
    let found = only_diagnostic(&set([regex("R", &long)]));
    let lines: Vec<_> = found.message.lines().collect();
    assert!(lines[1].len() < 100);
    assert_eq!(lines[1].find('\\'), lines[2].find('^'));

    let found = only_diagnostic(&byte_set([bytes("R", RuleKind::Regex, b"\xFF\xFE[z-a]")]));
    assert_eq!(found.within, Some(3..6));
}

#[test]
fn unsupported_syntax_says_what_to_write() {
    for (pattern, advice) in [
        ("a(?=b)", "`followed_by = "),
        ("a(?!b)", "`not_followed_by = "),
        ("(?<=a)b", "a mode"),
        ("(?<!a)b", "a mode"),
        (r"(a)\1", "in a callback"),
        (r"(?<q>a)\k<q>", "in a callback"),
        ("(?P<q>a)(?P=q)", "in a callback"),
        (r"a\0", r"`\x00`"),
        (r"a\Z", r"`\z`"),
        (r"a\b", r"write `(?-u:\b)`"),
        (r"(?-u:a)\Bb", r"write `(?-u:\B)`"),
        (r"\b{start}a", r"write `(?-u:\b{start})`"),
        ("(?&a b)", "`(?&name)`"),
        ("+", r"put `\` before it"),
    ] {
        assert_error(&set([regex("R", pattern)]), at(0), advice);
    }
}

#[test]
fn a_context_that_would_be_quadratic_is_refused() {
    let site = |part| Site::Rule(RuleId(0), part);
    let phrase = "quadratic time: it can read on without bound over \"a\"";
    assert_error(
        &set([regex("R", "[a-z]+").followed_by(".*;")]),
        site(Part::FollowedBy),
        phrase,
    );
    assert_error(
        &set([regex("R", "a").not_followed_by("a*b")]),
        site(Part::NotFollowedBy),
        phrase,
    );
    assert_error(
        &set([regex("R", "<é").followed_by("[^>]*>")]),
        site(Part::FollowedBy),
        "over \"<é\"",
    );
}

#[test]
fn subpattern_mistakes() {
    let rule = |pattern| set([regex("R", pattern)]);
    let unknown = with_subpatterns(&[("a", "a")], rule("(?&a)(?&b)"));
    assert_error(
        &unknown,
        at(0),
        "unknown subpattern `b`\n    (?&a)(?&b)\n         ^^^^^",
    );
    assert_eq!(only_diagnostic(&unknown).within, Some(5..10));
    for (subpatterns, index, phrase) in [
        (
            &[("a", "(?&b)"), ("b", "b")][..],
            0,
            "declared after this one",
        ),
        (&[("a", "x(?&a)?")], 0, "includes itself"),
        (&[("a", "a"), ("a", "b")], 1, "declared twice"),
        (&[("a", "a"), ("unused", "(")], 1, "unclosed group"),
    ] {
        assert_error(
            &with_subpatterns(subpatterns, rule("(?&a)")),
            Site::Subpattern(index),
            phrase,
        );
    }
}

#[test]
fn a_broken_subpattern_is_reported_once() {
    let rules = [
        regex("A", "(?&b)*"),
        regex("B", "(?i)(?&a)"),
        token("C", "c").except("(?&a)"),
    ];
    let subpatterns = [("a", "[z-a]"), ("b", "(?&a)")];
    assert_eq!(
        sites(&with_subpatterns(&subpatterns, set(rules))),
        [Site::Subpattern(0)]
    );

    let rules = [regex("A", "(?x)(?&a)"), regex("B", "(?xi)(?&a)")];
    assert_eq!(
        sites(&with_subpatterns(&[("a", "(#)")], set(rules))),
        [Site::Subpattern(0)]
    );
}

#[test]
fn all_errors_come_at_once() {
    let rules = [
        regex("Broken", "(")
            .and("a")
            .and("[")
            .except("*")
            .followed_by(r"\1")
            .not_followed_by(")"),
        regex("Empty", "x*"),
        regex("A", "[ab]"),
        regex("B", "[bc]"),
        regex("Unknown", "(?&p)(?&q)"),
        regex("Nothing", "y$y"),
    ];
    let parts = [
        Part::Pattern,
        Part::And(1),
        Part::Except(0),
        Part::FollowedBy,
        Part::NotFollowedBy,
    ];
    let mut expected = parts.map(|part| Site::Rule(RuleId(0), part)).to_vec();
    expected.extend([1, 3, 4, 4, 5].map(at));
    assert_eq!(sites(&set(rules)), expected);
}

#[test]
fn no_pattern_makes_the_generator_panic() {
    const PIECES: &[&str] = &[
        "(", ")", "(?", "(?&s)", "(?&", "(?x)", "(?-u)", "[", "]", "^", "$", "\\", "\\b", "{", "}",
        "2", ",", "*", "?", "|", "a", "é", "\n", "#", "-", ":", "P", "<", "=", "\\xFF", "&", " ",
    ];
    let rng = &mut fastrand::Rng::with_seed(0);
    for _ in 0..2000 {
        let pattern: String = (0..rng.u32(1..7))
            .map(|_| crate::random::pick(rng, PIECES))
            .collect();
        let rule = match rng.u32(..3) {
            0 => regex("R", &pattern),
            1 => regex("R", "a").followed_by(&pattern),
            _ => bytes("R", RuleKind::Regex, pattern.as_bytes()),
        };
        let compiled = compile(&with_subpatterns(&[("s", "s*")], set([rule])));
        assert_eq!(
            compiled.machine.is_some(),
            (compiled.diagnostics.iter()).all(|it| it.severity == Severity::Warning),
            "{pattern}"
        );
        let mut places = compiled
            .diagnostics
            .into_iter()
            .filter_map(|found| found.within);
        assert!(
            places.all(|place| pattern.as_bytes().get(place).is_some()),
            "{pattern}"
        );
    }
}

#[test]
fn an_empty_match_gets_the_help_that_fits_it() {
    for (pattern, advice) in [
        ("||", r#"`#[token("||")]`"#),
        ("^", r#"`#[token("^")]`"#),
        ("$", r#"`#[token("$")]`"#),
        (r"\n|$", "take that alternative out"),
        ("|>", r#"`#[token("|>")]`"#),
        ("<|", "one is empty"),
        ("a*", "`+` in place of `*`"),
    ] {
        assert_error(&set([regex("R", pattern)]), at(0), advice);
    }
    let pop = regex("R", r"(?:\n|$)")
        .with(|it| it.mode_change = Some(lexgen_core::__private::ModeChange::Pop));
    assert_error(&with_modes(&["Only"], set([pop])), at(0), "Other(may_end)");
}

#[test]
fn a_token_that_looks_like_a_regex_is_a_warning_and_an_operator_is_not() {
    for text in ["[0-9]+", "0x[a-f]", r"[ \t]*", r"\d+", "true|false"] {
        let found = only_diagnostic(&set([token("T", text)]));
        assert_eq!(found.severity, Severity::Warning);
        assert!(found.message.contains("looks like a regex"), "{text}");
    }
    for text in [
        ".*",
        ".+",
        "[]",
        "[*]",
        "[*]+",
        "[->]",
        "|",
        "||",
        "a|b",
        r"\d",
        r"\s",
        "[z-a]",
        "[[",
        "(*",
        "?:",
        "[build-system]",
        "[e-mail]",
    ] {
        assert_eq!(compile(&set([token("T", text)])).diagnostics, [], "{text}");
    }
}

#[test]
fn a_skip_that_takes_a_line_end_from_a_token_is_a_warning_with_the_input() {
    let newline = || token("Newline", "\n");
    let found = only_diagnostic(&set([skip(r"\s+"), newline()]));
    assert!(
        found.message.contains(r#""a \nb" has no `Newline`"#),
        "{}",
        found.message
    );
    let space = regex("Space", r"\s+").with(|it| it.calls_skip = true);
    let found = only_diagnostic(&set([space, newline()]));
    assert!(found.message.contains("has no `Newline`"));
    for sound in [
        set([skip(r"[ \t]+"), newline()]),
        set([skip(r"\s"), newline()]),
        set([skip(r"[ \t]+|#.*\n|\\\n"), newline()]),
        set([skip(r"\s+"), newline().with(|it| it.allow_shadowed = true)]),
    ] {
        assert_eq!(compile(&sound).diagnostics, []);
    }
}
