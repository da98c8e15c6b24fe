//! `lexgen graph`.

use crate::{C_CONSTANTS, CALCULATOR, File, TEMPLATE, command, is_installed, lexgen, run};

/// The lines of DOT that declare a state.
fn states(arguments: &[&str]) -> Vec<String> {
    let dot = lexgen(&[&["graph"], arguments].concat()).result(0);
    let is_state = |line: &&str| line.starts_with(char::is_numeric) && !line.contains("->");
    dot.lines()
        .map(str::trim)
        .filter(is_state)
        .map(str::to_owned)
        .collect()
}

#[test]
fn each_stage_of_a_regex_and_of_a_lexer() {
    let rules = File::lexer("", r#"#[regex("ab|cb")] Pair"#);
    for subject in [&["--regex", "ab|cb"][..], &[rules.path()]] {
        let count = |stage| states(&[subject, &["--stage", stage]].concat()).len();
        assert!(count("nfa") > 4);
        assert_eq!(
            (count("dfa"), count("min"), states(subject).len()),
            (4, 3, 3)
        );
    }
}

#[test]
fn a_rule_or_a_mode_is_drawn_alone() {
    let float = states(&[CALCULATOR, "--rule", "Float"]);
    assert!(float.len() == 4 && float[3].contains("Float"), "{float:?}");
    let both = states(&[CALCULATOR, "--rule", "Float", "--rule", "Int"]);
    assert!(both.len() == 4 && both[1].contains("Int"), "{both:?}");
    let text = states(&[TEMPLATE, "--mode", "Text"]).concat();
    assert!(text.contains("Letters") && !text.contains("Name"), "{text}");
}

#[test]
fn rules_that_tie_without_a_third_say_so() {
    let variants = r#"#[regex("a|b")] A, #[regex("b|c")] C, #[token("b", priority = 9)] B"#;
    let ran = lexgen(&["graph", File::lexer("", variants).path(), "--rule", "A,C"]);
    ran.assert_refused(&["without the other rules", "both match \"b\""]);
}

#[test]
fn mermaid() {
    let chart = lexgen(&["graph", "--regex", "ab", "--format", "mermaid"]).result(0);
    assert!(chart.starts_with("flowchart LR\n") && chart.contains(r#"s1 -->|"b"| s2"#));
}

#[test]
fn a_chart_that_mermaid_would_refuse_gets_a_note() {
    let messages = |regex: &str| {
        let ran = lexgen(&["graph", "--regex", regex, "--format", "mermaid"]);
        assert!(ran.status == 0 && ran.out.starts_with("flowchart"));
        ran.messages
    };
    // One more edge marks the start.
    assert!(!messages("a{499}").contains("Mermaid"));
    assert!(messages("a{500}").contains("501 edges, and Mermaid refuses over 500"));
    let long_labels = messages(r"[!#%')+\-/;=?\[\]_{}]{499}");
    assert!(long_labels.contains("`maxTextSize`") && !long_labels.contains("`maxEdges`"));
}

#[test]
fn wrong_calls() {
    lexgen(&["graph"]).assert_refused(&["--regex"]);
    lexgen(&["graph", CALCULATOR, "--regex", "a"]).assert_refused(&["cannot be used with"]);
    lexgen(&["graph", "--regex", "a{2,1}"]).assert_refused(&["in the regex"]);
}

#[test]
fn graphviz_lays_out_every_stage_and_awkward_labels() {
    if !is_installed("dot") {
        return;
    }
    for stage in ["nfa", "dfa", "min"] {
        let svg = |subject: &[&str]| {
            lexgen(&[&["graph", "--format", "svg", "--stage", stage], subject].concat()).result(0)
        };
        assert!(svg(&[C_CONSTANTS]).contains(">HexFloat</text>"));
        assert!(svg(&[TEMPLATE]).contains(">Comment</text>"));
        assert!(svg(&["--regex", "\"\\\\<&\x1b"]).contains(">&lt;</text>"));
    }
}

#[test]
fn svg_without_graphviz_says_what_to_do() {
    let nowhere = tempfile::tempdir().unwrap();
    let mut command = command(&["graph", "--regex", "a", "--format", "svg"]);
    let ran = run(command.env("PATH", nowhere.path()), b"");
    ran.assert_refused(&["needs Graphviz", "--format dot"]);
}

#[test]
fn a_reject_is_no_skip() {
    let rules = File::lexer(r#"reject "b""#, r#"#[token("a")] A"#);
    let states = states(&[rules.path()]).concat();
    assert!(
        states.contains("(reject)") && !states.contains("(skip)"),
        "{states}"
    );
}
