//! `lexgen check`.

use crate::{CALCULATOR, File, TEMPLATE, lexgen};

#[track_caller]
fn assert_facts(rules: &str, facts: &[&str]) {
    let out = lexgen(&["check", rules]).result(0);
    let words = Vec::from_iter(out.split_whitespace()).join(" ");
    for fact in facts {
        assert!(words.contains(fact), "no {fact:?} in:\n{out}");
    }
}

#[test]
fn errors_come_with_their_source_lines() {
    let variants = "#[regex(\"[a-m]+\")] Low,\n#[regex(\"[k-z]+\")] High,\n#[regex(\"x(y\")] Open";
    let ran = lexgen(&["check", File::lexer("", variants).path()]);
    let snippet = "5 | #[regex(\"x(y\")] Open\n  |           ^\n";
    ran.assert_says(1, &["both match \"k\"", ":4:9", "unclosed group", snippet]);
    assert_eq!(ran.out, "T: 3 rules, 2 errors, 0 warnings\n");
}

#[test]
fn a_warning_fails_only_when_that_is_asked_for() {
    let rules = File::lexer(
        "",
        r#"#[regex("[a-z]+", priority = 9)] Name, #[token("if")] If"#,
    );
    lexgen(&["check", rules.path()]).assert_says(0, &["warning", "can never win"]);
    lexgen(&["check", "--deny-warnings", rules.path()]).assert_says(1, &["can never win"]);
}

#[test]
fn sizes_and_the_back_end() {
    // The subset construction keeps apart the states after `a` and after `c`, which act alike.
    let rules = File::lexer("", r#"#[regex("ab|cb")] Pair"#);
    let facts = [
        "4 in the DFA, 3 once minimised",
        "3 classes",
        "back end direct code",
    ];
    assert_facts(rules.path(), &facts);
    assert_facts(rules.path(), &["backs up never", "no need for a guard"]);
    let rules = File::lexer(r#"backend = "match""#, r#"#[token("a")] A"#);
    assert_facts(rules.path(), &["direct code alone, as the lexer asks"]);
}

#[test]
fn backing_up_is_shown_with_an_input() {
    let pumped = r#"to Operator, without bound, by repeating "a": reads "/*aaaa", takes "/""#;
    let bounded = r#"to Int, by up to 1 character: reads "0.", takes "0""#;
    assert_facts(CALCULATOR, &[pumped, bounded, "a guard keeps"]);

    let variants = r#"#[token("é")] One, #[regex("é(a|€€€)!")] Longer"#;
    let longest = r#"to One, by up to 3 characters: reads "é€€€", takes "é""#;
    assert_facts(File::lexer("", variants).path(), &[longest]);

    let variants = r#"#[token("a")] A, #[token("b")] B, #[regex("[ab]!!")] Longer"#;
    let alike = r#"to A and 1 more kind, by up to 1 character: reads "a!", takes "a" starts"#;
    assert_facts(File::lexer("", variants).path(), &[alike]);

    let variants = r#"#[regex("(?-u:\\b)x|y")] X, #[regex("(?-u:\\B)y(ab)*c")] Longer"#;
    let anchored = r#"by repeating "ab": reads "yabababab" after "a", takes "y""#;
    assert_facts(File::lexer("", variants).path(), &[anchored]);
}

#[test]
fn the_characters_that_start_no_token() {
    let rules = File::lexer("", r#"#[regex("[^@é]+")] Most"#);
    assert_facts(rules.path(), &[r#"starts no token [@é], such as "@""#]);
    let rules = File::lexer("utf8 = false", r#"#[regex(b"[^\xFF]")] Most"#);
    assert_facts(rules.path(), &[r#"such as "\xFF""#]);
    let modes = ["starts no token in mode Text none", "looks ahead yes"];
    assert_facts(TEMPLATE, &modes);
    assert_facts(File::lexer("", "").path(), &["0 rules", r#"such as "a""#]);
}

#[test]
fn look_ahead_hides_no_backing_up() {
    let slash = r#"#[token("/", not_followed_by = "=")] Slash, #[regex(r"/\*[^*]*\*/")] Comment"#;
    let fact = r#"to Slash, without bound, by repeating "a": reads "/*aaaa", takes "/""#;
    assert_facts(File::lexer("", slash).path(), &[fact]);

    let call = r#"#[token("a")] A, #[regex("a+", followed_by = r"\(", priority = 9)] Call"#;
    let fact = r#"to A, without bound, by repeating "a": reads "aaaaa", takes "a""#;
    assert_facts(File::lexer("", call).path(), &[fact]);

    let ahead = r#"#[token("a")] A, #[token("ab", not_followed_by = "!")] Ab"#;
    let fact = r#"to A, by up to 1 character: reads "ab" before "!", takes "a""#;
    assert_facts(File::lexer("", ahead).path(), &[fact]);

    // The longer rule fails only where it goes on, so it matches in the end.
    let whole = r#"#[token("a")] A, #[regex("aa+", not_followed_by = "a")] Run"#;
    assert_facts(
        File::lexer("", whole).path(),
        &["backs up only where it looks ahead"],
    );
}

#[test]
fn a_long_context_gets_an_answer_or_a_bound() {
    let long = |pattern| format!(r#"#[regex(r"{pattern}", followed_by = ".{{0,80}};")] Long"#);
    for (variants, fact) in [
        (
            long(r"\w+") + r#", #[regex(r"\w+")] Name"#,
            "backs up only where it looks ahead",
        ),
        (
            long(r"\w+") + r#", #[token("a", priority = 9)] A"#,
            "perhaps to Long and 1 more kind, without bound: the look-ahead is too large to be sure",
        ),
        (
            long(r"a\w{1,3}") + r#", #[token("a")] A"#,
            "perhaps to A, by at most 3 characters",
        ),
    ] {
        assert_facts(File::lexer("", &variants).path(), &[fact]);
    }
}

#[test]
fn a_long_list_of_backups_is_given_once() {
    let variants = r#"#[regex("a|a-a")] First, #[regex("b|b-b")] Second"#;
    let options = "modes(A, B: A), allow(unreachable_modes)";
    let facts = ["to Second, by up to 1", "backs up in mode B as in mode A"];
    assert_facts(File::lexer(options, variants).path(), &facts);
}

#[test]
fn modes_that_share_a_rule_keep_their_own_facts() {
    let variants = r#"
        #[regex("[a-z]+", mode(A, B))] Name,
        #[regex("[a-z]+-[a-z]", mode(A, B))] Joined,
        #[token("1", mode = B)] One"#;
    let facts = [
        r#"in mode A to Name, by up to 1 character: reads "a-""#,
        r#"in mode B to Name, by up to 1 character: reads "a-""#,
        "starts no token in mode A [^a-z],",
        "starts no token in mode B [^1a-z],",
    ];
    let options = "modes(A, B), allow(unreachable_modes)";
    assert_facts(File::lexer(options, variants).path(), &facts);
}

#[test]
fn an_argument_that_is_taken_for_a_callback_gets_its_right_spelling() {
    let rules =
        r#"#[derive(Lexer)] enum T { #[token("a", ignore_case)] A, #[token("b", skip)] B }"#;
    let ran = lexgen(&["check", File::new(rules).path()]);
    ran.assert_says(0, &["write `ignore(case)`", "write `lexgen::skip`"]);
    let with_functions = File::new(format!(
        "use lexgen::{{Lexer, skip}};\n{rules}\nfn ignore_case() {{}}"
    ));
    assert_eq!(lexgen(&["check", with_functions.path()]).messages, "");
}
