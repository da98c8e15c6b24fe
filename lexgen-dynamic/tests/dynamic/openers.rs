//! A rule that can run on past an opener is refused, with a mend that works.

use lexgen_dynamic::{Builder, Rule};

type Named = Rule<&'static str>;

fn block(opener: &str, closer: &str) -> Named {
    Rule::regex("block", opener).until(closer)
}

fn builder(rules: [Named; 2]) -> Builder<&'static str> {
    Builder::from_iter(rules).regex("end", "\0")
}

/// The regex in the help's `.except(..)`.
fn mend(message: &str) -> String {
    let literal = message
        .split("`.except(")
        .nth(1)
        .unwrap()
        .split(")`")
        .next()
        .unwrap();
    match literal.strip_prefix('r') {
        Some(raw) => raw.trim_matches('"').to_owned(),
        None => literal.trim_matches('"').replace("\\\"", "\""),
    }
}

#[test]
fn the_help_lets_the_opener_win() {
    for (other, opener, text) in [
        ("--.*", block(r"--\[\[", r"\]\]"), "--[[ a ]]"),
        (
            "(?m)#.*$",
            Rule::token("block", "#|").nested("#|", "|#"),
            "#| a |#",
        ),
        ("#.*", block("#if|#ifdef", "#endif"), "#if a #endif"),
        ("<[^>]*>", block("<!--", "-->"), "<!-- a > b -->"),
        (
            "<[a-zA-Z]+>",
            block("<xmp", "</xmp>").ignore_case(),
            "<XMP><a></xmp>",
        ),
        ("[^,\0]+", block("\"", "\""), "\"a,b\""),
        ("--[ -~]{0,200}", block(r"--\[\[", r"\]\]"), "--[[ a ]]"),
        (
            r"\S+",
            block("<<(?<t>[A-Z]+)", r"\n\k<t>"),
            "<<EOF>out\nEOF",
        ),
        ("[a-z]+:", block("rem", "\n"), "rem: a\n"),
        ("[^ ]+", block("да", "нет"), "да(а)нет"),
        ("[-+*/]+", block(r"/\*", r"\*/"), "/*-a*/"),
    ] {
        let other = Rule::regex("other", other).priority(1);
        let error = builder([other.clone(), opener.clone()])
            .build()
            .unwrap_err();
        let [diagnostic] = error.diagnostics() else {
            panic!("{error}");
        };
        assert_eq!(diagnostic.rule(), Some(0));
        let mended = other.clone().except(mend(&diagnostic.to_string()));
        let lexer = builder([mended, opener.clone()]).build().unwrap();
        assert_eq!(
            lexer.tokens(&format!("{text} b>")).next(),
            Some((Ok(&"block"), 0..text.len()))
        );
        assert!(builder([other, opener.allow_shadowed()]).build().is_ok());
    }
}

#[test]
fn the_error_shows_an_input() {
    let error = builder([Rule::skip("--.*"), block(r"--\[\[", r"\]\]")])
        .build()
        .unwrap_err();
    assert!(
        error
            .to_string()
            .contains(r#"on "--[[#" nothing is opened"#),
        "{error}"
    );
}

#[test]
fn a_longer_match_that_is_meant_still_wins() {
    for (other, opener, text) in [
        (r"/\*\*[^*]*\*/", block(r"/\*", r"\*/"), "/** a */"),
        (r"/\*\*/|//", block(r"/\*", r"\*/"), "/**/"),
        (r"[\w-]+", block("rem", "\n"), "rem-ark"),
        (r"\w+", block("начало", "конец"), "началось"),
        ("<[a-z]+>", block("<", ">").followed_by("!"), "<a>"),
        ("#.*", block("#=\n", "=#"), "#= a"),
        (r"#\w*|\$\{[a-z]+\}", block("#if", "#endif"), "#iffy"),
    ] {
        let lexer = builder([Rule::regex("other", other), opener])
            .build()
            .unwrap();
        assert_eq!(
            lexer.tokens(text).next(),
            Some((Ok(&"other"), 0..text.len()))
        );
    }
}

#[test]
fn rules_of_other_modes_do_not_count() {
    let rules = [
        Rule::skip("--.*").mode("b"),
        block(r"--\[\[", r"\]\]").push("b"),
    ];
    assert!(builder(rules).modes(["a", "b"]).build().is_ok());
}

#[test]
fn other_openers_and_other_rules_are_refused_too() {
    let long = || block(r"--\[\[", r"\]\]");
    for rules in [
        [
            Rule::skip("%.*"),
            block(r"%\{", r"%\}").followed_by(r"\r?\n"),
        ],
        [Rule::skip("--.*").until(r"\n|\z"), long()],
        [Rule::skip("###.*"), block("###", "###").priority(9)],
        [Rule::skip("--.*"), Rule::skip(r"--\[\[").push("a")],
    ] {
        let error = builder(rules).modes(["a"]).build().unwrap_err();
        assert!(error.to_string().contains("past the opener"), "{error}");
    }
}

#[test]
fn the_help_keeps_the_case_of_the_opener() {
    let rules = |other| builder([other, block("#CS", "#CE")]);
    let comment = Rule::regex("other", "#.*").ignore_case();
    let mend = mend(&rules(comment.clone()).build().unwrap_err().to_string());
    let lexer = rules(comment.except(mend)).build().unwrap();
    for text in ["#cs a", "#CSS a"] {
        assert_eq!(
            lexer.tokens(text).next(),
            Some((Ok(&"other"), 0..text.len()))
        );
    }
}
