//! `cfg` in a real build script, with rustc as the oracle.
//!
//! Cargo builds a small crate whose script records the variables that it gets, and whose program
//! prints what rustc made of each predicate. This test then runs again under those variables.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexgen_build::{Builder, Rule, Variant};

/// In the second run: rustc's verdict on each of [`DECIDED`], as `0` or `1`.
const VERDICTS: &str = "LEXGEN_TEST_VERDICTS";

const DECIDED: &[&str] = &[
    r#"feature = "a-b""#,
    r#"feature = "a_b""#,
    r#"feature = "A-B""#,
    r#"feature = "on""#,
    r#"feature = "off""#,
    r#"feature = """#,
    "feature",
    "true",
    "false",
    "all()",
    "any()",
    "not(false,),",
    "unix",
    "r#unix",
    "windows",
    r#"unix = """#,
    r#"target_os = "linux""#,
    r#"target_os = "Linux""#,
    r#"target_abi = """#,
    "target_abi",
    r#"target_pointer_width = "64""#,
    r#"target_has_atomic = "8""#,
    r#"target_feature = "sse2""#,
    r#"target_feature = "sse""#,
    "Mine",
    r#"Mine = """#,
    r#"list = "a,b""#,
    r#"list = "a""#,
    "both",
    r#"both = "x""#,
    r#"empty = """#,
    "empty",
    "target_given",
    r#"any(feature = "on", test)"#,
    r#"any(test, feature = "on")"#,
    r#"all(test, feature = "off")"#,
    r#"not(all(panic = "abort", not(any(late, true))))"#,
];

const UNKNOWN: &[&str] = &[
    "test",
    "debug_assertions",
    r#"panic = "abort""#,
    r#"panic = "unwind""#,
    "late",
    "target_late",
    r#"target_board = "x""#,
    "mine",
    "UNIX",
    "r#true",
    "not(test)",
    r#"all(feature = "on", test)"#,
    r#"any(feature = "off", test)"#,
];

const MANIFEST: &str = r#"
[package]
name = "oracle"
edition = "2021"
[features]
default = ["a-b", "on"]
a-b = []
a_b = []
on = []
off = []
[profile.dev]
panic = "abort"
[workspace]
"#;

const SCRIPT: &str = r#"fn main() {
    println!("cargo::rustc-cfg=late\ncargo::rustc-cfg=target_late");
    let variables = std::env::vars().filter(|(name, _)| name.starts_with("CARGO_"));
    let lines: String = variables.map(|(name, value)| format!("{name}={value}\n")).collect();
    std::fs::write("variables", lines).unwrap();
}"#;

const RUSTFLAGS: &str =
    r#"--cfg Mine --cfg=list="a,b" --cfg both --cfg both="x" --cfg empty="" --cfg target_given"#;

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("lexgen-build-cfg")
}

/// The script's variables, and the program's output.
fn ask_cargo() -> (String, String) {
    let root = scratch();
    fs::create_dir_all(root.join("src")).unwrap();
    let print = |predicate| format!("print!(\"{{}}\", u8::from(cfg!({predicate})));");
    let main = format!(
        "fn main() {{ {} }}",
        String::from_iter(DECIDED.iter().map(print))
    );
    for (name, text) in [
        ("Cargo.toml", MANIFEST),
        ("build.rs", SCRIPT),
        ("src/main.rs", &main),
    ] {
        fs::write(root.join(name), text).unwrap();
    }
    let output = Command::new(env!("CARGO"))
        .args(["run", "--offline", "--target-dir", "target"])
        .current_dir(&root)
        .env("CARGO_ENCODED_RUSTFLAGS", RUSTFLAGS.replace(' ', "\x1f"))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let variables = fs::read_to_string(root.join("variables")).unwrap();
    (variables, String::from_utf8(output.stdout).unwrap())
}

#[track_caller]
fn run_again<'v>(test: &str, variables: impl Iterator<Item = (&'v str, &'v str)>, verdicts: &str) {
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", test])
        .envs(variables)
        .env(VERDICTS, verdicts)
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && said.contains("1 passed"),
        "{said}"
    );
}

fn builder(text: &str) -> Builder {
    let name = format!(
        "{}-{:?}.rs",
        std::process::id(),
        std::thread::current().id()
    );
    let path = scratch().join(name);
    fs::create_dir_all(scratch()).unwrap();
    fs::write(&path, text).unwrap();
    let builder = Builder::from_file(&path).unwrap();
    fs::remove_file(path).unwrap();
    builder
}

/// The code, or else the errors.
fn generate(builder: &Builder) -> Result<String, String> {
    let output = builder.generate().map_err(|error| error.to_string())?;
    Ok(output.code().to_owned())
}

/// Whether the code for an enum with these variants has the word `Marked`.
fn is_marked(variants: &str) -> Result<bool, String> {
    let code = generate(&builder(&format!(
        "#[derive(Lexer)] enum T {{ {variants} }}"
    )))?;
    Ok(code.contains("Marked"))
}

#[track_caller]
fn assert_unknown(result: Result<bool, String>, case: &str) {
    let is_refused = result.as_ref().is_err_and(|it| it.contains("is not known"));
    assert!(is_refused, "{case}: {result:?}");
}

#[test]
fn a_build_script_agrees_with_rustc_or_refuses() {
    let Ok(verdicts) = env::var(VERDICTS) else {
        let (variables, verdicts) = ask_cargo();
        let variables = variables.lines().filter_map(|line| line.split_once('='));
        return run_again(
            "a_build_script_agrees_with_rustc_or_refuses",
            variables,
            &verdicts,
        );
    };
    assert_eq!(verdicts.len(), DECIDED.len());
    let places = |predicate: &str| {
        let bare = predicate.trim_end_matches(',');
        [
            format!(r#"#[cfg({predicate})] #[token("a")] Marked"#),
            format!(r#"#[token("a", make)] A(#[cfg({bare})] Marked, #[cfg(not({bare}))] u8)"#),
            format!(r#"#[cfg_attr({bare}, token("a", |_| Marked()))] #[token("b")] A"#),
            format!(r#"#[cfg_attr(not({bare}), cfg(false))] #[token("a")] Marked"#),
        ]
    };
    for (predicate, verdict) in DECIDED.iter().zip(verdicts.chars()) {
        for variants in places(predicate) {
            assert_eq!(is_marked(&variants), Ok(verdict == '1'), "{variants}");
        }
    }
    for variants in UNKNOWN.iter().flat_map(|it| places(it)) {
        assert_unknown(is_marked(&variants), &variants);
    }
    let two = r#"#[cfg(feature = "off")] #[derive(Lexer)] enum T { #[token("a")] Other }
        #[cfg(feature = "on")] #[derive(Lexer)] enum T {}"#;
    let code = generate(&builder(two).token("Added", "b")).unwrap();
    assert!(
        code.contains("::Added") && !code.contains("::Other"),
        "{code}"
    );
}

#[test]
fn without_the_list_of_features_an_ambiguous_name_is_refused() {
    if env::var(VERDICTS).is_err() {
        let variables = [("CARGO_FEATURE_A_B", "1"), ("CARGO_FEATURE_ON", "1")];
        let test = "without_the_list_of_features_an_ambiguous_name_is_refused";
        return run_again(test, variables.into_iter(), "");
    }
    let with = |name| {
        is_marked(&format!(
            r#"#[cfg(feature = "{name}")] #[token("a")] Marked"#
        ))
    };
    assert_eq!((with("on"), with("c-d")), (Ok(true), Ok(false)));
    assert_unknown(with("a_b"), "a_b");
}

#[test]
fn an_unknown_option_that_changes_nothing_is_no_error() {
    for (attributes, is_on) in [
        (r#"#[cfg(test)] #[cfg(false)] #[token("a")]"#, false),
        (r#"#[cfg_attr(test, token("a"))] #[cfg(false)]"#, false),
        (r#"#[cfg_attr(test, cfg(true))] #[token("a")]"#, true),
        (
            r#"#[cfg_attr(test, cfg_attr(false, token("b")))] #[token("a")]"#,
            true,
        ),
    ] {
        assert_eq!(
            is_marked(&format!("{attributes} Marked")),
            Ok(is_on),
            "{attributes}"
        );
    }
}

#[test]
fn a_malformed_predicate_is_an_error() {
    for predicate in [
        "",
        "any(true false)",
        "true, true",
        "not()",
        "a = 1",
        "true = \"\"",
        "f(a)",
    ] {
        let result = is_marked(&format!(r#"#[cfg({predicate})] #[token("a")] Marked"#));
        assert!(result.is_err(), "{predicate}");
    }
}

#[test]
fn an_enum_that_is_off_is_not_checked() {
    let is_checked = |around: &str| {
        let broken = r#"#[derive(Lexer)] enum T { #[cfg(test)] #[regex("(")] A }"#;
        let result = generate(&builder(&around.replace("ENUM", broken)));
        let error = result.err();
        assert!(
            error.iter().all(|it| it.contains("unclosed group")),
            "{error:?}"
        );
        error.is_some()
    };
    for around in [
        "#[cfg(false)] ENUM",
        "#[cfg(test)] #[cfg_attr(true, cfg(any()))] ENUM",
        "#![cfg(false)] ENUM",
        "#[cfg(false)] pub(crate) mod a { mod b { ENUM } }",
        "mod a { #![allow(unused)] #![cfg(false)] ENUM }",
        "#[cfg(false)] fn f<A, B>() where A: Copy, B: Copy { ENUM }",
        "impl<A, B> S<A, B> { #[cfg(false)] fn f() { ENUM } }",
        "#[cfg(false)] const _: () = { ENUM };",
        "fn f() { match 1 { 0 => (), #[cfg(false)] 1 => { ENUM } } }",
    ] {
        assert!(!is_checked(around), "{around}");
    }
    for around in [
        "#[cfg(test)] ENUM",
        "#[cfg_attr(test, cfg(false))] ENUM",
        "#[cfg(false)] use a::b; ENUM",
        "#[cfg(false)] use a::b ENUM",
        "#[cfg(false)] mod a {} ENUM",
        "mod a { #![cfg(false)] } ENUM",
        "fn f<A, #[cfg(false)] B>() { ENUM }",
        "fn f() { match 1 { #[cfg(false)] 0 => (), _ => { ENUM } } }",
    ] {
        assert!(is_checked(around), "{around}");
    }
}

#[test]
fn conditions_apply_to_generics_and_to_what_the_builder_adds() {
    let text = r#"#[derive(Lexer)] enum T<#[cfg(false)] Marked> { #[token("a")] A }"#;
    let builder = builder(text)
        .rule(Rule::token("Marked", "b"))
        .variant(Variant::new("Marked").attribute("#[cfg(false)]"));
    assert!(!generate(&builder).unwrap().contains("Marked"));
}

#[test]
fn outside_a_build_script_the_features_may_change_and_the_target_is_unknown() {
    let text = r#"#[cfg(feature = "later")] #[derive(Lexer)] enum T { #[token("a")] A }"#;
    assert!(generate(&builder(text)).unwrap().contains("Lexable"));
    assert_unknown(is_marked(r#"#[cfg(unix)] #[token("a")] Marked"#), "unix");
}

#[test]
fn an_unknown_condition_on_a_field_is_left_to_rustc_unless_a_rule_has_a_choice() {
    let code = |variant: &str| {
        let text = format!(r#"#[derive(Lexer)] enum T {{ #[token("a")] A, {variant} }}"#);
        generate(&builder(&text))
    };
    for variant in [
        "B { #[cfg(debug_assertions)] origin: u8 }",
        r#"#[lexer(name = "error")] B(u8, #[cfg(debug_assertions)] u8)"#,
        r#"#[token("b", make)] B(#[cfg(debug_assertions)] u8)"#,
    ] {
        let code = code(variant).unwrap();
        assert!(code.contains("#[cfg(debug_assertions)]"), "{variant}");
    }
    for mark in [r#"#[regex("b", make)]"#, "#[lexer(error)]"] {
        let variant = format!("{mark} B(String, #[cfg(debug_assertions)] u8)");
        assert_unknown(code(&variant).map(|_| true), &variant);
    }
}
