//! The matching rules, by example.

use lexgen_core::__private::{Pattern, RuleId, RuleKind, Subpattern};

use crate::support::*;

#[test]
fn length_comes_before_priority() {
    let set = set([
        token("Pair", "--").priority(50),
        regex("Run", "-+"),
        skip(" "),
    ]);
    assert_eq!(lex(&set, "-- --- -"), "Pair(--) Run(---) Run(-)");
}

#[test]
fn a_strict_subset_wins_at_equal_priority() {
    let set = set([
        regex("Word", "[a-z]+"),
        regex("Hex", "[a-f]+"),
        token("A", "a"),
        skip(" "),
    ]);
    assert_eq!(
        lex(&set, "a b z af az"),
        "A(a) Hex(b) Word(z) Hex(af) Word(az)"
    );
}

#[test]
fn default_priorities() {
    let subpatterns = [("digit", "[0-9]"), ("two", "(?&digit){2}")];
    for (rule, score) in [
        (token("R", "é"), 4),
        (token("R", "é").caseless(), 4),
        (regex("R", "é"), 2),
        (regex("R", "(?i)abc"), 6),
        (regex("R", "[a-z]+"), 2),
        (regex("R", "ab(cd)?"), 4),
        (regex("R", "[0-9]{3,}"), 6),
        (regex("R", "abc|de|fghi"), 4),
        (regex("R", r"\Aa.*\z"), 2),
        (regex("R", "x(?&two){2,3}"), 10),
        (regex("R", "a").followed_by("bcd"), 2),
        (bytes("R", RuleKind::Regex, b"\xFF\xFE"), 4),
    ] {
        let tie = only_diagnostic(&with_subpatterns(
            &subpatterns,
            byte_set([rule.clone(), rule.with(|it| it.name = Some("S".into()))]),
        ));
        assert!(
            tie.message.contains(&format!("have priority {score}\n")),
            "{}",
            tie.message
        );
    }
}

#[test]
fn an_error_covers_the_longest_viable_prefix() {
    assert_eq!(lex(&set([token("A", "abc")]), "abxab"), "?(ab) ?(x) ?(ab)");
    assert_eq!(lex(&set([token("A", "aé")]), "aè🦀"), "?(aè) ?(🦀)");
    assert_eq!(
        lex(&byte_set([token("A", "aé")]), "aè"),
        r"?(a\xc3) ?(\xa8)"
    );
    assert_eq!(
        lex(&set([regex("A", "ab?c?d").except("ab.*")]), "abd"),
        "?(a) ?(b) ?(d)"
    );
}

#[test]
fn case_folding() {
    let kelvin = "\u{212A}";
    assert_eq!(
        lex(&set([token("K", "k.я").caseless()]), "K.Як.я"),
        "K(K.Я) ?(к) ?(.) ?(я)"
    );
    assert_eq!(
        lex(&set([token("K", "k").caseless()]), kelvin),
        format!("K({kelvin})")
    );
    for kind in [RuleKind::Token, RuleKind::Regex] {
        let rule = bytes("K", kind, b"k\xE9").caseless();
        assert_eq!(lex(&byte_set([rule]), b"K\xE9\xC9"), r"K(K\xe9) ?(\xc9)");
    }
    let ascii = regex("W", "[k-mя]+").with(|rule| rule.ignore_ascii_case = true);
    assert_eq!(
        lex(&set([ascii]), format!("KlяЯ{kelvin}")),
        format!("W(Klя) ?(Я) ?({kelvin})")
    );
}

#[test]
fn ignore_case_covers_every_pattern_of_a_rule() {
    let rule = regex("W", "[a-z]{2}")
        .except("if")
        .not_followed_by("x")
        .caseless();
    let set = set([rule, regex("C", "[A-Z]"), skip(" ")]);
    assert_eq!(lex(&set, "OR IF ORX"), "W(OR) C(I) C(F) C(O) W(RX)");
}

#[test]
fn byte_strings_match_single_bytes() {
    let set = byte_set([bytes("R", RuleKind::Regex, b"[\x80-\xFF]\\\xFE\\\\\xFD.")]);
    assert_eq!(lex(&set, b"\x90\xFE\\\xFD\xC3"), r"R(\x90\xfe\\\xfd\xc3)");
}

#[test]
fn bytes_that_always_form_characters_may_match_text() {
    let set = set([bytes("R", RuleKind::Regex, b"[\xC3\xC4][\x80-\xBF]")]);
    assert_eq!(lex(&set, "é"), "R(é)");
}

#[test]
fn unicode_classes_hold_exactly_their_characters() {
    let machine = machine(&set([
        regex("R", r"\p{Any}").except(r"[\p{Cc}\p{White_Space}]")
    ]));
    for c in ('\0'..'\u{3100}')
        .chain(('\u{3100}'..=char::MAX).step_by(61))
        .chain([char::MAX])
    {
        let found = matches(&machine, 0, c.to_string().as_bytes(), 0);
        assert_eq!(
            found.is_empty(),
            c.is_control() || c.is_whitespace(),
            "{c:?}"
        );
    }
}

#[test]
fn subpatterns_are_trees() {
    let subpatterns = [
        ("either", "a|b"),
        ("pair", "(?&either){2}"),
        ("caseless", "(?i)x"),
    ];
    let set = with_subpatterns(
        &subpatterns,
        set([regex("R", "(?&pair)(?&caseless)y"), skip(" ")]),
    );
    assert_eq!(lex(&set, "baXy abxY"), "R(baXy) ?(abx) ?(Y)");
}

#[test]
fn subpatterns_inherit_the_flags_at_their_place() {
    let subpatterns = [
        ("a", "a"),
        ("outer", "(?&a)"),
        ("dot", "."),
        ("spaced", "b c"),
    ];
    let lexed = |rule, input| lex(&with_subpatterns(&subpatterns, set([rule])), input);
    assert_eq!(
        lexed(regex("R", "(?i:(?&outer))(?&outer)"), "AaAA"),
        "R(Aa) ?(A) ?(A)"
    );
    assert_eq!(
        lexed(regex("R", "((?i)x|(?&a))(?&a)"), "AaAA"),
        "R(Aa) ?(A) ?(A)"
    );
    assert_eq!(lexed(regex("R", "(?&outer)").caseless(), "A"), "R(A)");
    assert_eq!(lexed(regex("R", "(?s)(?&dot)"), "\n"), "R(\n)");
    assert_eq!(
        lexed(regex("R", "(?&spaced)(?x) (?&spaced)"), "b cbc"),
        "R(b cbc)"
    );
    assert_eq!(lexed(regex("R", "(?-u)(?&dot)"), "é"), "R(é)");
}

#[test]
fn a_byte_subpattern_stays_one_in_a_text_rule() {
    let mut set = byte_set([regex("R", "é(?&byte)")]);
    let (name, pattern) = ("byte".to_owned(), Pattern::Bytes(b".".to_vec()));
    set.subpatterns.push(Subpattern { name, pattern });
    assert_eq!(lex(&set, b"\xC3\xA9\xFF"), r"R(\xc3\xa9\xff)");
}

#[test]
fn text_that_only_looks_like_a_reference_means_what_it_says() {
    let lexed = |rule, input| lex(&with_subpatterns(&[("a", "x")], set([rule])), input);
    assert_eq!(lexed(regex("R", r"[\(?&a)]+(?&a)"), "&ax:"), "R(&ax) ?(:)");
    assert_eq!(lexed(regex("R", r"(\(?&a)"), "(&a"), "R((&a)");
    assert_eq!(lexed(regex("R", "(?x)y # (?&unknown)"), "y"), "R(y)");
    assert_eq!(lexed(token("R", "(?&a)"), "(?&a)"), "R((?&a))");
}

#[test]
fn anchors_look_outside_the_token() {
    let set = set([
        regex("Heading", "(?m:^)="),
        token("Equals", "="),
        regex("Note", ";[a-z]*(\n|$)"),
        regex("Unit", r"(?-u:\B)[a-z](?-u:\b)"),
        regex("Other", "[a-z0-9]"),
        skip("[ \n]"),
    ]);
    assert_eq!(lex(&set, "= =\n="), "Heading(=) Equals(=) Heading(=)");
    assert_eq!(lex(&set, ";a\n;b"), "Note(;a\n) Note(;b)");
    assert_eq!(
        lex(&set, "1m m 1ms"),
        "Other(1) Unit(m) Other(m) Other(1) Other(m) Unit(s)"
    );
}

#[test]
fn a_lazy_rule_stops_early_and_then_competes_by_length() {
    let set = set([
        regex("Note", r"/\*(?s:.*?)\*/"),
        regex("Long", r"/\*\*/!+"),
        skip(" "),
    ]);
    assert_eq!(
        lex(&set, "/* a */ /* b */ /**/!"),
        "Note(/* a */) Note(/* b */) Long(/**/!)"
    );
}

#[test]
fn the_order_of_alternatives_matters_only_in_a_lazy_rule() {
    assert_eq!(lex(&set([regex("R", "(a|ab)c?")]), "ab"), "R(ab)");
    assert_eq!(lex(&set([regex("R", "(a|ab)c??")]), "ab"), "R(a) ?(b)");
    assert_eq!(lex(&set([regex("R", "(?U)a+")]), "aa"), "R(a) R(a)");
}

#[test]
fn a_rule_matches_at_every_length_at_which_its_context_holds() {
    let set = set([
        regex("Head", "[a-z]+").followed_by("[a-z]"),
        regex("Last", "[a-z]").priority(1),
    ]);
    assert_eq!(lex(&set, "abcd"), "Head(abc) Last(d)");
}

#[test]
fn contexts_settle_ties() {
    let set = set([
        regex("Call", r"\w+").followed_by(r"\s*\("),
        regex("Key", r"\w+").followed_by(r"\s*:"),
        regex("Name", r"\w+"),
        skip(r"[\s(:]"),
    ]);
    assert_eq!(
        lex(&set, "é\u{A0} (b: c d"),
        "Call(é) Key(b) Name(c) Name(d)"
    );
}

#[test]
fn contexts_that_overlap_only_on_invalid_utf8_do_not_tie_in_text() {
    let rules = [
        token("A", "x").not_followed_by("a"),
        token("B", "x").not_followed_by("[^a]|$"),
        skip("[aé]"),
    ];
    assert_eq!(lex(&set(rules.clone()), "xéxax"), "A(x) B(x) A(x)");
    assert!(
        only_diagnostic(&byte_set(rules))
            .message
            .contains(r#"both match "x" when "\xC3" follows"#)
    );
}

#[test]
fn linear_unbounded_contexts_are_accepted() {
    for (pattern, context, input, expected) in [
        ("[a-z]+", r"\s*\(", "f  (", "R(f)"),
        ("fn", r"\s+\w+\(", "fn fn(", "R(fn)"),
        ("</", "[^<]*>", "</a/>", "R(</)"),
        ("(?m:^)#", ".*!", "##!", "R(#)"),
        ("é", "©*!", "é©©!", "R(é)"),
    ] {
        let set = set([
            regex("R", pattern).followed_by(context),
            skip("(?s:.)").priority(0),
        ]);
        assert_eq!(lex(&set, input), expected);
    }
}

#[test]
fn and_and_except_apply_to_the_whole_match() {
    let word = regex("W", "[a-z]+")
        .and(".*a.*")
        .and(".{2,}")
        .except("ab")
        .except("ba");
    let set = set([word, regex("C", "[a-z]"), skip(" ")]);
    assert_eq!(
        lex(&set, "abc ab ba a bc"),
        "W(abc) C(a) C(b) C(b) C(a) C(a) C(b) C(c)"
    );
    assert_eq!(
        lex(&crate::support::set([regex("R", "a*").except("")]), "aa"),
        "R(aa)"
    );
}

#[test]
fn each_mode_has_its_own_rules() {
    let rules = [
        token("A", "x"),
        token("B", "x").modes(&[1]),
        token("Both", "y").modes(&[0, 1]),
    ];
    let machine = machine(&with_modes(&["Code", "Text"], set(rules)));
    assert_eq!(matches(&machine, 0, b"x", 0), [(1, RuleId(0))]);
    assert_eq!(matches(&machine, 1, b"x", 0), [(1, RuleId(1))]);
    assert_eq!(matches(&machine, 0, b"y", 0), matches(&machine, 1, b"y", 0));
}
