//! Sound rules need no help.

use std::fs;
use std::path::PathBuf;

use lexgen_analysis::rules::{Built, Enums, SourceFile};

use crate::{clean, messages};

#[test]
fn usual_rules_get_no_warning() {
    for rules in [
        r##"#[regex("^#!.*")] Shebang"##,
        r#"#[regex(r"//[^\n]*(\n|$)")] Comment"#,
        r#"#[token(";", followed_by = r"(\n|$)")] End"#,
        r#"#[regex(r"(?m)//[^\n]*$")] Comment"#,
        r#"#[regex(r"\d+")] N(u32)"#,
        r#"#[regex(r"[0-9]+\.[0-9]*")] F(f64)"#,
        r#"#[regex("[0-9]+e[0-9]+|inf", ignore(ascii_case))] F(f64)"#,
        r#"#[regex("[+-]?[0-9]+")] N(i8)"#,
        r#"#[regex("[0-9_]+", except = ".*_.*")] N(u8)"#,
        r#"#[regex(r"-?[0-9]*\.[0-9]*|-")] F(f64), #[token(".")] #[token("-.")] #[token("-")] Sign"#,
        r#"#[regex("true|false")] B(bool)"#,
        r#"#[regex("'(?<c>[^'])'", capture = "c")] C(char)"#,
        r#"#[lexer(skip r"[ \t]+", skip r"\s+")] :: #[token("a")] A"#,
    ] {
        clean(rules).unwrap();
    }
}

#[test]
fn the_examples_get_no_warning() {
    let mut pending = vec![PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../examples")];
    let mut lexers = 0;
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.ends_with("target") && !path.ends_with("node_modules") {
            pending.extend(fs::read_dir(path).unwrap().map(|it| it.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs") {
            let file = SourceFile::new(&path, &fs::read_to_string(&path).unwrap());
            for found in Enums::find(&file, Vec::new()).unwrap().all {
                assert_eq!(messages(&Built::new(&file, &found)), [""; 0], "{path:?}");
                lexers += 1;
            }
        }
    }
    assert!(lexers >= 8, "{lexers}");
}
