//! Diagnostics, limits, and lexers of unusual size.

use lexgen_dynamic::{BuildError, Builder, ErrorKind, Limits, Rule};

#[track_caller]
fn assert_reports(error: &BuildError, expected: &[(Option<usize>, &str)]) {
    assert_eq!(error.diagnostics().len(), expected.len(), "{error}");
    for (found, &(rule, text)) in error.diagnostics().iter().zip(expected) {
        assert!(found.is_error() && found.rule() == rule, "{error}");
        assert!(found.to_string().contains(text), "{found}");
        assert!(error.to_string().contains(text), "{error}");
    }
}

#[test]
fn every_mistake_is_reported_at_its_rule() {
    let error = Builder::new()
        .modes(["main", "main"])
        .regex("open", "(a")
        .regex("low", "[a-m]x")
        .regex("high", "[k-z]x")
        .skip(" *")
        .rule(Rule::token("quote", "'").push("text"))
        .rule(Rule::token("unquote", "'").mode("text"))
        .build()
        .unwrap_err();
    let tie = r#"`low` (`[a-m]x`) and `high` (`[k-z]x`) both match "kx""#;
    assert_reports(
        &error,
        &[
            (None, "mode `main` is declared twice"),
            (Some(0), "unclosed group"),
            (Some(2), tie),
            (Some(3), "matches the empty string"),
            (Some(4), "unknown mode `text`"),
            (Some(5), "unknown mode `text`"),
        ],
    );
}

#[test]
fn a_rule_that_never_wins_is_a_warning_that_can_be_allowed() {
    let names = Builder::new().rule(Rule::regex("name", "[a-z]+").priority(9));
    let lexer = names.clone().token("if", "if").build().unwrap();
    let [warning] = lexer.warnings() else {
        panic!("{:?}", lexer.warnings());
    };
    assert_eq!((warning.is_error(), warning.rule()), (false, Some(1)));
    assert!(warning.to_string().contains("can never win"));
    let allowed = names.rule(Rule::token("if", "if").allow_shadowed());
    assert_eq!(allowed.build().unwrap().warnings(), []);
}

#[test]
fn each_limit_can_be_set() {
    let builder = Builder::new().regex("wide", "(([ab]))*a[ab]{6}");
    builder.clone().build().unwrap();
    for name in ["nesting", "nfa_states", "dfa_states", "work"] {
        let mut limits = Limits::default();
        *match name {
            "nesting" => &mut limits.nesting,
            "nfa_states" => &mut limits.nfa_states,
            "dfa_states" => &mut limits.dfa_states,
            _ => &mut limits.work,
        } = 2;
        let error = builder.clone().limits(limits).build().unwrap_err();
        assert!(
            error.to_string().contains(&format!("limit `{name}`")),
            "{error}"
        );
    }
}

#[test]
fn the_depth_of_modes_can_be_set() {
    let open = Rule::token('(', "(").push("main");
    let builder = Builder::new().modes(["main"]).mode_depth(2).rule(open);
    let lexer = builder.build().unwrap();
    let items = lexer
        .tokens("(((")
        .map(|(item, _)| item.err().map(|it| (it.kind(), it.span())));
    let (too_deep, unclosed) = ((ErrorKind::TooDeep, 2..3), (ErrorKind::UnclosedMode, 1..2));
    assert_eq!(
        Vec::from_iter(items),
        [None, None, Some(too_deep), Some(unclosed)]
    );
}

#[test]
fn no_rules_match_nothing() {
    let lexer = Builder::<()>::new().build().unwrap();
    let items = lexer.tokens("aé").map(|(item, span)| (item.is_err(), span));
    assert_eq!(Vec::from_iter(items), [(true, 0..1), (true, 1..3)]);
}

#[test]
fn threads_share_a_lexer_with_more_kinds_than_a_byte_holds() {
    let words: Vec<String> = (0..600).map(|number| format!("w{number}")).collect();
    let rules = words.iter().enumerate().map(|(at, it)| Rule::token(at, it));
    let lexer = Builder::from_iter(rules).skip(" ").build().unwrap();
    let text = (words.join(" ") + " ").repeat(10);
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                let kinds = lexer.tokens(&text).map(|(item, _)| *item.unwrap());
                assert!(kinds.eq((0..6000).map(|at| at % 600)));
            });
        }
    });
}

#[test]
fn a_clone_goes_on_from_the_same_place() {
    let lexer = Builder::new()
        .skip(" ")
        .regex((), "[a-z]+")
        .build()
        .unwrap();
    let text = "some words ".repeat(2000);
    let mut tokens = lexer.tokens(&text);
    tokens.nth(2999);
    let copied: Vec<_> = tokens.clone().collect();
    assert_eq!(copied.len(), 1000);
    assert_eq!(copied, Vec::from_iter(tokens));
}

#[test]
fn help_names_the_builders_methods_and_no_attribute() {
    let error = Builder::new()
        .modes(["main", "lost"])
        .regex("missing", "(?&digit)")
        .token("byte", b"\xFF")
        .regex("deep", "(".repeat(300) + "a" + &")".repeat(300))
        .build()
        .unwrap_err()
        .to_string();
    for help in [
        "Builder::subpattern",
        "Builder::build_bytes",
        "Builder::limits",
        "unreachable",
    ] {
        assert!(error.contains(help), "{error}");
    }
    assert!(!error.contains("#["), "{error}");
}

#[test]
fn the_byte_order_mark_is_skipped_as_by_the_derive() {
    let (builder, text) = (Builder::new().token((), "a"), "\u{FEFF}a");
    let in_text = |builder: Builder<()>| builder.build().unwrap().tokens(text).count();
    let in_bytes = |builder: Builder<()>| {
        builder
            .build_bytes()
            .unwrap()
            .tokens(text.as_bytes())
            .count()
    };
    assert_eq!(in_text(builder.clone()), 1);
    assert_eq!(in_text(builder.clone().skip_bom(false)), 2);
    assert_eq!(in_bytes(builder.clone()), 4);
    assert_eq!(in_bytes(builder.clone().skip(" ")), 1);
    assert_eq!(in_bytes(builder.skip_bom(true)), 1);
}
