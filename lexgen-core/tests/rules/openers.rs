//! Comments that hide an opener, and lexers that only look as if they had one.

use lexgen_core::__private::{Closer, Dialect, ModeChange, ModeId, Rule, RuleSet, compile};

use crate::support::*;

fn closing(opener: &str) -> Rule {
    regex("Block", opener).with(|it| it.closer = Some(Closer::Until(text("!"))))
}

fn calling(opener: &str) -> Rule {
    regex("Block", opener).with(|it| it.has_callback = true)
}

fn pushing(opener: &str) -> Rule {
    regex("Block", opener).with(|it| it.mode_change = Some(ModeChange::Push(ModeId(0))))
}

fn switching(opener: &str) -> Rule {
    regex("Block", opener).with(|it| it.mode_change = Some(ModeChange::Switch(ModeId(0))))
}

const OPENERS: [fn(&str) -> Rule; 4] = [closing, calling, pushing, switching];

fn beside(other: &Rule, opener: &Rule) -> RuleSet {
    let rules = [
        other.clone().priority(2),
        opener.clone().priority(3),
        skip(r"\s+").priority(1).with(|it| it.allow_shadowed = true),
    ];
    with_modes(&["Code"], set(rules))
}

#[track_caller]
fn assert_sound(other: Rule, opener: Rule) {
    machine(&beside(&other, &opener));
}

/// Checks that `other` is refused, and that with the advice the `opening` wins. To follow that, it must be
/// `split` into that rule and white space, or else not at all.
#[track_caller]
fn assert_mended(other: Rule, split: Option<Rule>, opener: Rule, opening: &str) {
    let tokens = lex(&mended(other, split, opener), format!(" {opening} b"));
    assert_eq!(tokens, format!("Block({opening}) ?(b)"));
}

/// The same, for free text, which takes what comes before and after.
#[track_caller]
fn assert_mended_in_text(other: Rule, opener: Rule, opening: &str) {
    let tokens = lex(&mended(other, None, opener), format!("a {opening} b"));
    assert_eq!(tokens, format!("Text(a ) Block({opening}) Text( b)"));
}

#[track_caller]
fn mended(other: Rule, split: Option<Rule>, opener: Rule) -> RuleSet {
    let message = only_diagnostic(&beside(&other, &opener)).message;
    assert!(message.contains("past the opener"), "{message}");
    let is_rewritten = message.contains("in two") || message.contains("one line at a time");
    assert_eq!(is_rewritten, split.is_some(), "{message}");
    let advised = |name: &str| {
        Some(
            message
                .split_once(&format!("`{name} = r\""))?
                .1
                .split_once("\"`")?
                .0,
        )
    };
    let other = split.unwrap_or(other).except(advised("except").unwrap());
    match advised("not_followed_by") {
        Some(context) if message.contains("and the opener's rule") => {
            beside(&other, &opener.not_followed_by(context))
        }
        Some(context) => beside(&other.not_followed_by(context), &opener),
        None => beside(&other, &opener),
    }
}

#[test]
fn a_comment_may_not_hide_any_kind_of_opener() {
    for opener in OPENERS {
        for comment in [
            skip("--.*"),
            skip(r"\s+|--.*"),
            regex("Line", "--.*"),
            skip(r"--.*\n"),
            regex("Line", r"--.*\n"),
        ] {
            for (pattern, opening) in [
                (r"--\[=*\[", "--[=["),
                ("--begin", "--begin"),
                ("--=+", "--=="),
                (r"--\w+\{", "--a{"),
                ("--<<[A-Z]+", "--<<EOF"),
                ("--line [0-9]+", "--line 12"),
            ] {
                assert_mended(comment.clone(), None, opener(pattern), opening);
            }
        }
    }
}

#[test]
fn no_except_is_advised_that_would_leave_nothing() {
    for opener in [closing, pushing, switching] {
        let message = only_diagnostic(&beside(&skip("#.*"), &opener("#"))).message;
        assert!(message.contains("to win, remove"), "{message}");
    }
}

#[test]
fn a_comment_that_starts_at_white_space_must_be_split() {
    for opener in OPENERS {
        for comment in [
            skip(r"(\s|--.*)+"),
            skip(r"(\s|--.*)+").except(r"--\[\[(?s:.*)"),
            skip(r"(\s|--.*)+").except(r"\s*--\[\[(?s:.*)"),
            skip(r"[ \t]*--.*"),
            regex("Line", r"\n *--.*"),
        ] {
            assert_mended(comment, Some(skip("--.*")), opener(r"--\[\["), "--[[");
        }
    }
    let (merged, alone) = (skip(r"(\s|/\*[^/]*/)+"), skip(r"/\*[^/]*/"));
    assert_mended(merged, Some(alone), closing(r"/\*\*"), "/**");
}

#[test]
fn white_space_may_lead_a_rule_that_hides_no_opener() {
    for opener in OPENERS {
        for (other, pattern) in [
            (skip(r"(\s|//.*)+"), r"/\*"),
            (skip(r"[ \t]*#[^=\n].*"), "#="),
            (skip(r"[ \t]*#.*").except(r"[ \t]*#=.*"), r"[ \t]*#="),
            (skip(r"[ \t]+#.*"), "(?m:^)#="),
            (skip(r" *#.*").except(" *#=.*").followed_by(r"\n"), "#="),
            (regex("Recipe", r"\t.*"), "#="),
            (regex("Doc", r"\s*/\*\*[^/]*/"), r"/\*"),
        ] {
            assert_sound(other, opener(pattern));
        }
    }
}

#[test]
fn an_operator_may_be_the_start_of_a_comment() {
    for opener in [calling, pushing, switching] {
        for (comment, operator) in [
            ("#.*", "."),
            ("#.*", "[[:punct:]]"),
            ("#.*", r"[^\s]"),
            ("//.*", "[-+*/<>=]{1,2}"),
            ("//.*", "[-+*/]+"),
            ("#.*|//.*", "[-+*/]{1,2}"),
            (r"(\s|//.*)+", "/"),
            ("--.*", "--?"),
            ("--.*", "-"),
            ("rem .*", "[a-z]+"),
        ] {
            assert_sound(skip(comment), opener(operator));
            assert_sound(regex("Line", comment), opener(operator));
        }
    }
}

#[test]
fn free_text_may_not_hide_punctuation_that_opens() {
    for opener in OPENERS {
        for (other, pattern, opening) in [
            (".+", "---", "---"),
            (r"[^,\n]+", "'", "'"),
            ("[^<]+", r"\{\{", "{{"),
            (r"([^{]|\{[^{])+", r"\{%", "{%"),
            (".+", r"<\?php", "<?php"),
            (".+", r"\{\{-?", "{{-"),
            ("[^,]+", "['/]", "/"),
            (".+", "~{3,}", "~~~~"),
        ] {
            assert_mended_in_text(regex("Text", other), opener(pattern), opening);
        }
    }
    assert_mended_in_text(regex("Text", ".+"), pushing("<[a-z]+>"), "<b>");
}

#[test]
fn a_block_comment_or_a_word_may_not_hide_a_push() {
    let comment = r"/\*([^*]|\*+[^*/])*\*+/";
    for (other, pattern, opening) in [(comment, r"/\*\+", "/*+"), (r"\{[^}]*\}", r"\{\$", "{$")] {
        assert_mended(skip(other), None, pushing(pattern), opening);
    }
    let words = mended(regex("Word", r"\S+"), None, pushing("'"));
    assert_eq!(lex(&words, "a'b c"), "Word(a) Block(') Word(b) Word(c)");
    assert_sound(regex("Operator", "[<>=]+"), pushing("<"));
}

#[test]
fn the_advice_keeps_a_comment_whose_closer_overlaps_the_opener() {
    for opener in [closing, pushing] {
        let rules = mended(skip(r"/\*([^*]|\*+[^*/])*\*+/"), None, opener(r"/\*\*"));
        assert_eq!(lex(&rules, "/**/ /* a */ /** */"), "Block(/**) ?(*) ?(/)");
    }
}

#[test]
fn text_may_spell_out_a_sequence_that_starts_with_an_opener() {
    for opener in [calling, pushing, switching] {
        for (text, pattern) in [
            ("([^']|'')+", "'"),
            (r"([^{}]|\{\{|\}\})+", r"\{"),
            ("([^<]|< )+", "<"),
            (r"([^\s:#-]|-[^\s])[^:#\n]*", "-"),
        ] {
            assert_sound(regex("Text", text), opener(pattern));
        }
    }
}

#[test]
fn only_free_text_counts_against_a_switch_or_a_callback() {
    for opener in [calling, switching] {
        for (other, pattern) in [
            (r"[^\s()]+", "#t"),
            (r"#\S+", "#t"),
            (r"/[^/\n]*/", "/="),
            (r#""[^"]*""#, "\""),
        ] {
            assert_sound(regex("Other", other), opener(pattern));
        }
        assert_sound(regex("Other", ".+"), opener("---").followed_by(r"\n"));
    }
}

#[test]
fn a_keyword_or_a_whole_string_is_no_opener_to_free_text() {
    for opener in [calling, switching] {
        for pattern in ["true", "'[^']*'", "[0-9]+", r"\$[0-9]+"] {
            assert_sound(regex("Field", r"[^,\n]+"), opener(pattern));
        }
    }
}

#[test]
fn a_callback_opens_nothing_that_its_pattern_reads_or_without_its_lexer_or_in_logos() {
    assert_sound(skip("#.*"), calling("#!.*"));
    assert_sound(
        skip("#.*"),
        calling("#=").with(|it| it.ignores_lexer = true),
    );
    let mut rules = set([skip("#.*"), calling("#=")]);
    rules.dialect = Dialect::Logos;
    assert_eq!(compile(&rules).diagnostics, []);
}

#[test]
fn the_advice_allows_for_every_end_of_the_opener() {
    for (opener, opening) in [
        (closing("#cs").caseless(), "#CS"),
        (closing("(?i)#cs"), "#cſ"),
        (closing(r"#<\w+"), "#<é"),
        (closing("#if|#===="), "#===="),
    ] {
        assert_mended(skip("#.*"), None, opener, opening);
    }
    let rules = beside(&skip("#.*"), &closing("#cs").caseless());
    let message = only_diagnostic(&rules).message;
    assert!(message.contains(r"(?i:#cs)(\W(?s:.*))?"), "{message}");
}

#[test]
fn many_keywords_that_switch_modes_are_cheap() {
    let keywords = (0..300).map(|number| switching(&format!("key{number}")));
    let others = [skip("//.*"), regex("Name", r"\w+")];
    machine(&with_modes(&["Code"], set(keywords.chain(others))));
}

#[test]
fn the_advice_holds_where_a_rule_meets_the_opener_further_on() {
    for (block, line) in [(r"(--.*\n)+", r"--.*\n"), (r"--.*(\n *--.*)*", "--.*")] {
        let rules = mended(skip(block), Some(skip(line)), closing(r"--\[\["));
        assert_eq!(lex(&rules, "-- a\n--[[ b\n"), "Block(--[[) ?(b)");
    }
    let rules = mended(regex("Operator", "[-+*/]+"), None, closing(r"/\*"));
    assert_eq!(
        lex(&rules, "+/* +/ */"),
        "Operator(+) Block(/*) Operator(+/) Operator(*/)"
    );
    let rules = mended(regex("Text", "(?s).+"), None, pushing(r" *\{\{-|\{\{"));
    assert_eq!(lex(&rules, "a {{-b"), "Text(a) Block( {{-) Text(b)");
}

#[test]
fn the_advice_leaves_a_raw_string_its_empty_match() {
    let rules = mended(regex("Text", r"r?'([^'\\]|\\.)*'"), None, closing("r'"));
    assert_eq!(lex(&rules, "r''"), "Block(r') ?(')");
}

#[test]
fn the_advice_spares_the_modes_that_lack_the_opener() {
    let comment = skip("--.*").with(|it| it.modes = vec![ModeId(0), ModeId(1)]);
    let mut rules = with_modes(&["Code", "Other"], set([comment, closing(r"--\[\[")]));
    rules.allow_unreachable_modes = true;
    let message = only_diagnostic(&rules).message;
    assert!(message.contains("in the opener's modes alone"), "{message}");
}
