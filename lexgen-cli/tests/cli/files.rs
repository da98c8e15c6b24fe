//! Rules files and input as people save them, and wrong calls.

use crate::{CALCULATOR, File, lexgen, piped};

const RULES: &str = include_str!("../rules/calculator.rs");

fn windows(text: &str) -> String {
    format!(
        "\u{feff}{}",
        text.replace("\r\n", "\n").replace('\n', "\r\n")
    )
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let text = "if x\n/* a\nb */ été\n";
    let (rules, input) = (File::new(windows(RULES)), File::new(windows(text)));
    let plain = piped(&["tokens", CALCULATOR, "-"], text);
    assert_eq!(plain.out.lines().count(), 3);
    assert_eq!(lexgen(&["tokens", rules.path(), input.path()]), plain);
    for command in ["check", "graph", "expand"] {
        assert_eq!(
            lexgen(&[command, rules.path()]),
            lexgen(&[command, CALCULATOR])
        );
    }
}

#[test]
fn crlf_that_the_rules_do_not_allow_gets_a_hint() {
    let rules = File::lexer(r#"skip "\n""#, r#"#[token("x")] X"#);
    piped(&["tokens", rules.path(), "-"], "x\r\n").assert_says(1, &["CRLF"]);
}

#[test]
fn other_encodings_are_refused_with_the_way_out() {
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let ran = piped(&["tokens", CALCULATOR, "-"], utf16("\u{feff}if x", bytes));
        ran.assert_refused(&["not UTF-8 at 1:1", "iconv"]);
    }
    for latin1 in [&b"'a\nb caf\xE9 x'"[..], b"'a\nb caf\xC3"] {
        let ran = piped(&["tokens", crate::TEMPLATE, "-", "--count"], latin1);
        ran.assert_refused(&["not UTF-8 at 2:6 (byte 8)", "iconv"]);
    }
    let rules = File::new(utf16(&windows(RULES), u16::to_le_bytes));
    lexgen(&["check", rules.path()]).assert_refused(&["byte 0xFF", "save it as UTF-8"]);
    let rules = File::new(RULES.chars().map(|c| c as u8).collect::<Vec<_>>());
    lexgen(&["check", rules.path()]).assert_refused(&["byte 0xE9", ":10:18"]);
}

#[test]
fn nul_is_a_character_like_any_other() {
    let rules = File::lexer("", r#"#[regex("[a-z]")] Letter, #[token("\0")] Nul"#);
    for input in ["a\0b\0", "\0a\0b"] {
        let counts = piped(&["tokens", rules.path(), "-", "--count"], input).result(0);
        assert_eq!(counts, "Letter  2\nNul     2\ntotal   4\n");
    }
}

#[test]
fn wrong_calls_and_unreadable_files() {
    lexgen(&["clear\x1b[2J"]).assert_refused(&[r"clear\u{1b}[2J"]);
    lexgen(&[]).assert_refused(&["Usage"]);
    lexgen(&["tokens", CALCULATOR]).assert_refused(&["<INPUT>"]);
    lexgen(&["explain", CALCULATOR]).assert_refused(&["--rule"]);
    lexgen(&["check", "no\x1b.rs"]).assert_refused(&["cannot read", r"no\u{1b}.rs"]);
    lexgen(&["tokens", CALCULATOR, "no\x1b.txt"]).assert_refused(&[r"cannot read no\u{1b}.txt"]);
    lexgen(&["tokens", CALCULATOR, "tests"]).assert_refused(&["cannot read tests"]);
    lexgen(&["check", File::new("enum Plain {}").path()]).assert_refused(&["no enum"]);
    lexgen(&["check", File::new("fn f( {").path()]).assert_says(1, &["not valid Rust"]);
}

#[test]
fn a_name_picks_one_of_several_enums() {
    let rules = File::new(
        r#"#[derive(Lexer)] enum Token { #[token("x")] Top }
        mod inner {
            #[derive(lexgen::Lexer)] enum Token { #[token("x")] Nested }
            #[derive(Logos)] enum Old { #[token("x")] Ported }
        }
        fn first() { #[derive(Lexer)] enum Local { #[token("x")] First } }
        fn second() { #[derive(Lexer)] enum Local { #[token("x")] Second } }"#,
    );
    let named = |name| piped(&["tokens", rules.path(), "-", "--name", name], "x");
    for (name, kind) in [
        ("Token", "Top"),
        ("inner::Token", "Nested"),
        ("Old", "Ported"),
        ("Local:7", "Second"),
    ] {
        assert!(named(name).result(0).contains(kind), "{name}");
    }
    named("Local").assert_refused(&["`Local:6` and `Local:7`"]);
    named("Tokne").assert_refused(&["did you mean `Token`?"]);
    lexgen(&["graph", rules.path()]).assert_refused(&["`inner::Old`", "--name"]);
    assert_eq!(
        lexgen(&["check", rules.path()])
            .result(0)
            .matches("1 rule,")
            .count(),
        5
    );
}

#[test]
fn options_are_off_until_they_are_set() {
    let rules = File::lexer(
        "",
        r#"#[cfg(all(feature = "a-b", level = "2"))] #[token("x")] X, #[token("y")] Y"#,
    );
    let with = |options: &[&str]| piped(&[&["tokens", rules.path(), "-"], options].concat(), "x");
    with(&[]).assert_says(1, &["taken as off: `feature=a-b` and `level=2`"]);
    let ran = with(&["--features", "c,a-b", "--cfg", "level=\"2\""]);
    assert_eq!((ran.status, ran.messages.as_str()), (0, ""));
}

#[test]
fn each_shell_has_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = lexgen(&["completions", shell]).result(0);
        assert!(
            script.contains("explain") && script.contains("deny-warnings"),
            "{shell}"
        );
    }
}

#[test]
fn an_enum_that_is_off_gives_way_to_one_that_is_on() {
    let rules = File::new(
        r#"#[cfg(feature = "new")] #[derive(Lexer)] enum T { #[token("x")] New }
        #[cfg(not(feature = "new"))] mod old { #[derive(Lexer)] enum U { #[token("x")] Old } }"#,
    );
    let with = |options: &[&str]| piped(&[&["tokens", rules.path(), "-"], options].concat(), "x");
    with(&[]).assert_says(0, &["taken as off: `feature=new`", "passed over: `T`"]);
    assert!(with(&[]).out.contains("Old"));
    assert!(with(&["--features", "new"]).result(0).contains("New"));
    assert!(with(&["--name", "T"]).result(0).contains("New"));
}

#[test]
fn an_option_replaces_that_of_the_host() {
    let holds = |predicate: &str, options: &[&str]| {
        let rules = File::lexer("", &format!(r#"#[cfg({predicate})] #[token("x")] X"#));
        piped(&[&["tokens", rules.path(), "-"], options].concat(), "x").status == 0
    };
    assert!(holds(
        &format!(r#"target_pointer_width = "{}""#, usize::BITS),
        &[]
    ));
    let windows = r#"all(not(unix), target_family = "windows")"#;
    assert!(holds(windows, &["--cfg", "windows"]));
    let host = format!("target_os = {:?}", std::env::consts::OS);
    assert!(holds(&host, &[]) && !holds(&host, &["--cfg", "target_os=none"]));
    assert!(holds(r#"name = "a b""#, &["--cfg", r#"name = "a b""#]));
}
