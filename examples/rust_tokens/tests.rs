use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::Span;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::listing::{assert_same_tokens, however_saved, one_file_in};
use crate::token::Token;

fn kinds(source: &str) -> String {
    let kind = |item: Result<Token, lexgen::Error>| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("{:?}@{:?}", error.kind(), error.span()),
    };
    Token::lexer(source).map(kind).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_point_belongs_to_a_number_only_where_it_can() {
    assert_eq!(
        kinds("1..2 1...2"),
        "Integer DotDot Integer Integer DotDotDot Integer"
    );
    assert_eq!(kinds("1.é 1.e3"), "Integer Dot Ident Integer Dot Ident");
    assert_eq!(
        kinds("1. 1e3 1.0e-3f32 0x1e3 1."),
        "Float Float Float Integer Float"
    );
}

#[test]
fn quotes_open_lifetimes_characters_and_strings() {
    assert_eq!(
        kinds(r"'a 'a' '\'' 'r#fn b'\x7f'"),
        "Lifetime Char Char Lifetime Char"
    );
    assert_eq!(
        kinds(r###"r##"a"#"## r#b r"\" c"\"""###),
        "RawStr Ident RawStr Str"
    );
    assert_eq!(kinds("r#\"a\" b"), "UnclosedDelimiter@0..7");
    assert_eq!(kinds("'' 'ab' 'c'"), "Rejected@0..2 Rejected@3..7 Char");
}

#[test]
fn comments_nest() {
    assert_eq!(kinds("/* /* */ a */ b /**/ /***/ //// c"), "Ident");
    assert_eq!(kinds("/** /* */ */ ///\n//!"), "BlockDoc LineDoc LineDoc");
    assert_eq!(kinds("a /* /* */"), "Ident UnclosedDelimiter@2..10");
}

#[test]
fn a_doc_comment_ends_before_its_line_break() {
    let spans = Token::lexer("/// a\r\n//!\n")
        .spanned()
        .map(|(_, span)| span);
    assert_eq!(spans.collect::<Vec<_>>(), [0..5, 7..10]);
}

#[test]
fn a_shebang_is_not_an_attribute() {
    for line in [
        "/bin/sh",
        "",
        " /* a */ b",
        "/** a */[",
        "//! [",
        "/* [",
        "=[",
        "#![",
    ] {
        let source = format!("#!{line}\n#!a");
        assert_eq!(however_saved(&source, kinds), "Pound Not Ident", "{line}");
    }
    assert_eq!(however_saved("#!/bin/sh", kinds), "");
    for gap in [
        "",
        " /* a */ ",
        "/* /* \n */ */",
        "\n\n",
        "// a\n",
        "\x0C\u{2028}",
    ] {
        let found = however_saved(&format!("#!{gap}[a]"), kinds);
        assert_eq!(found, "Pound Not LBracket Ident RBracket", "{gap}");
    }
}

#[test]
fn a_line_comment_ends_with_its_line() {
    let source = "// a\nb /// c\nd //! e\n//// f\n///\ng //";
    let expected = "Ident LineDoc Ident LineDoc LineDoc Ident";
    assert_eq!(however_saved(source, kinds), expected);
    assert_eq!(kinds("// a\rb\nc"), "Ident");
}

#[test]
fn every_literal_takes_a_suffix() {
    let source = r###"r"a"b r#"a""#é1 br##"a"#b"##_c"d" 'a'b "a"b 1.0b r"a"1"###;
    let mut expected = Vec::new();
    flatten(source.parse().unwrap(), &mut expected);
    assert_eq!(as_proc_macro2_has_them(source), expected);
    assert_eq!(kinds(r##"r#"a"#b"##), "RawStr");
}

/// Our tokens as proc-macro2 has them, which splits operators and lifetimes.
fn as_proc_macro2_has_them(source: &str) -> Vec<(&str, Span)> {
    let mut found: Vec<(&str, Span)> = Vec::new();
    for (item, span) in Token::lexer(source).spanned() {
        match item {
            Err(_) => found.push(("error", span)),
            Ok(Token::LineDoc | Token::BlockDoc) => found.push(("doc", span)),
            Ok(Token::Integer | Token::Float | Token::Char | Token::Str | Token::RawStr) => {
                found.push(("literal", span));
            }
            Ok(Token::Lifetime) => {
                found.push(("punct", span.start..span.start + 1));
                found.push(("ident", span.start + 1..span.end));
            }
            Ok(_) if source[span.clone()].bytes().all(is_punctuation) => {
                found.extend(span.map(|at| ("punct", at..at + 1)));
            }
            Ok(_) => found.push(("ident", span)),
        }
    }
    found
}

fn is_punctuation(byte: u8) -> bool {
    byte.is_ascii_punctuation() && byte != b'_'
}

fn flatten(stream: TokenStream, found: &mut Vec<(&str, Span)>) {
    for tree in stream {
        let span = tree.span().byte_range();
        // A doc comment comes as an attribute whose every part has the comment's span.
        if found.last() == Some(&("doc", span.clone())) {
            continue;
        }
        match tree {
            TokenTree::Punct(_) if span.len() > 1 => found.push(("doc", span)),
            TokenTree::Punct(_) => found.push(("punct", span)),
            TokenTree::Ident(_) => found.push(("ident", span)),
            TokenTree::Literal(_) => found.push(("literal", span)),
            TokenTree::Group(group) => {
                assert_ne!(group.delimiter(), Delimiter::None);
                found.push(("punct", group.span_open().byte_range()));
                flatten(group.stream(), found);
                found.push(("punct", group.span_close().byte_range()));
            }
        }
    }
}

/// The folder of each version of syn that this workspace depends on.
fn syn_folders() -> Vec<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", output.stderr.escape_ascii());
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .filter(|package| package["name"] == "syn")
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

#[test]
fn syn_has_the_tokens_that_proc_macro2_finds() {
    let (mut pending, mut paths) = (syn_folders(), Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|it| it.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs") {
            paths.push(path);
        }
    }
    paths.sort();
    let (mut files, mut count) = (0, 0);
    for path in paths.iter().step_by(one_file_in(12)) {
        let source = fs::read_to_string(path).unwrap();
        let mut expected = Vec::new();
        flatten(source.parse().unwrap(), &mut expected);
        let found = as_proc_macro2_has_them(&source);
        assert_same_tokens(&path.to_string_lossy(), &source, &found, &expected);
        (files, count) = (files + 1, count + expected.len());
    }
    println!("{count} tokens agree in {files} files");
    assert!(count > 1000);
}
