#[path = "../../tests/skip/mod.rs"]
mod skip;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use lexgen::{ErrorKind, Lexable, Span};

use crate::layout::{LexError, tokens};
use crate::listing::{assert_same_tokens, however_saved, one_file_in};
use crate::token::Token;

/// The kinds of the items, which must not depend on how the file is saved.
fn kinds(source: &str) -> String {
    however_saved(source, kinds_as_given)
}

fn kinds_as_given(source: &str) -> String {
    let kind = |(item, _)| match item {
        Ok(token) => format!("{token:?}"),
        Err(LexError::Token(error)) => format!("{:?}!", error.kind()),
        Err(LexError::Dedent) => "Dedent!".to_owned(),
    };
    tokens(source).map(kind).collect::<Vec<_>>().join(" ")
}

#[test]
fn blocks_open_and_close() {
    let nested = "If Name Colon Newline Indent Name Newline Indent Name Newline Dedent Dedent";
    for ending in ["", "\n", "\n  ", " # c", "\n     # c", "\n\n", "\n  \\\n\n"] {
        let source = format!("# c\n\nif a:\n  b\n\n # c\n\tc{ending}");
        assert_eq!(kinds(&source), nested, "{ending:?}");
    }
    let level = "Name Newline Indent Name Newline Name Newline Name Newline Dedent";
    assert_eq!(kinds("a\n\t b\n  \t b\n\t\x0C         b"), level);
    assert_eq!(kinds(" a"), "Indent Name Newline Dedent");
    assert_eq!(kinds("(\n  a) \\\n  b"), "LParen Name RParen Name Newline");
    assert_eq!(kinds(""), "");
}

#[test]
fn the_first_indented_part_of_a_joined_line_sets_its_column() {
    let block = "While Name Colon Newline Indent Name Newline Name Newline Dedent";
    for margin in [
        "\\\n  ",
        "  \\\n",
        "  \\\n      ",
        "\\\n  \\\n \\\n",
        " \x0C\\\n  ",
        "     \\\n\n  ",
        "     \\\n # c\n  ",
        "     # c \\\n  ",
    ] {
        assert_eq!(kinds(&format!("while a:\n{margin}b\n  c")), block);
        assert_eq!(kinds(&format!("while a:\n  b\n{margin}c")), block);
        let first_line = kinds(&format!("{margin}a\n  b"));
        assert_eq!(first_line, "Indent Name Newline Name Newline Dedent");
    }
    assert_eq!(kinds("\\\n\na\n\\\nb"), "Name Newline Name Newline");
}

#[test]
fn a_format_spec_has_the_escapes_of_its_string() {
    let (text, field) = ("FStringText", "FieldStart Name FieldEnd");
    let nested = |spec| format!("FieldStart Name SpecStart {spec} FieldEnd");
    for (source, spec) in [
        (r"f'{a:\N{MIDDLE DOT}>6}'", format!("{text} {text}")),
        (r"f'{a:\\N{b}}'", format!("{text} {text} {field}")),
        (r"f'{a:\{b}}'", format!("{text} {field}")),
        (r"rf'{a:\N{b}}'", format!("{text} {field}")),
        (r"f'{a:{b:\N{DASH}}}'", nested(text.to_owned())),
        (r"rf'{a:{b:\N{c}}}'", nested(format!("{text} {field}"))),
        ("f'{a:\\\n}'", text.to_owned()),
    ] {
        let expected = format!("FStringStart {} FStringEnd Newline", nested(spec));
        assert_eq!(kinds(source), expected, "{source}");
    }
}

#[test]
fn f_strings_come_in_parts() {
    assert_eq!(
        kinds(r#"f'{{{a[1:]!r:#>{f"{b}"}}\N{BULLET}'"#),
        "FStringStart FStringText FieldStart Name LBracket Integer Colon RBracket Conversion \
         SpecStart FStringText FieldStart FStringStart FieldStart Name FieldEnd FStringEnd \
         FieldEnd FieldEnd FStringText FStringEnd Newline"
    );
    assert_eq!(
        kinds(r"rf'\N{a!=b}'"),
        "FStringStart FStringText FieldStart Name NotEq Name FieldEnd FStringEnd Newline"
    );
}

#[test]
fn mistakes_are_errors() {
    assert_eq!(
        kinds("a\n  b\n c"),
        "Name Newline Indent Name Dedent! Dedent Name Newline"
    );
    assert_eq!(kinds("'''a' b"), "NoMatch! Newline");
    assert_eq!(kinds(")"), "UnbalancedPop! Newline");
    let unclosed = lexgen::Error::new(ErrorKind::UnclosedMode, 1..2);
    let first_error = tokens("f(a,\n").find_map(|(item, _)| item.err());
    assert_eq!(first_error, Some(unclosed.into()));
}

/// Our tokens as `tokenize` names them, with each outermost f-string as one.
fn as_tokenize_has_them(source: &str) -> Vec<(&str, Span)> {
    let (mut found, mut open_strings) = (Vec::new(), Vec::new());
    for (item, mut span) in tokens(source) {
        let kind = match item {
            Err(_) => "error",
            Ok(Token::FStringStart) => {
                open_strings.push(span.start);
                continue;
            }
            Ok(Token::FStringEnd) => {
                span.start = open_strings.pop().unwrap();
                "STRING"
            }
            Ok(Token::Str) => "STRING",
            Ok(Token::Name) => "NAME",
            Ok(Token::Integer | Token::Float | Token::Imaginary) => "NUMBER",
            Ok(Token::Newline) => "NEWLINE",
            Ok(Token::Indent) => "INDENT",
            Ok(Token::Dedent) => "DEDENT",
            Ok(token) => token.name(),
        };
        if open_strings.is_empty() || item.is_err() {
            found.push(comparable(kind, span));
        }
    }
    found
}

/// The two lexers share out the blank space around a line break differently.
fn comparable(kind: &str, span: Span) -> (&str, Span) {
    match kind {
        "NEWLINE" => (kind, span.start..span.start),
        "INDENT" | "DEDENT" => (kind, 0..0),
        _ => (kind, span),
    }
}

#[test]
fn the_standard_library_has_the_tokens_that_cpython_finds() {
    if !skip::has_tool("python3.11", "--version") {
        return;
    }
    let mut python = Command::new("python3.11")
        .args(["-I", "-c", include_str!("reference.py")])
        .arg(one_file_in(100).to_string())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut files, mut count, mut left_out) = (0, 0, Vec::new());
    for line in BufReader::new(python.stdout.take().unwrap()).lines() {
        type Record = (String, String, Option<Vec<(String, usize, usize)>>);
        let (path, source, expected): Record = serde_json::from_str(&line.unwrap()).unwrap();
        let Some(expected) = expected else {
            left_out.push(path);
            continue;
        };
        let expected = expected.iter();
        let expected: Vec<_> = expected.map(|it| comparable(&it.0, it.1..it.2)).collect();
        assert_same_tokens(&path, &source, &as_tokenize_has_them(&source), &expected);
        (files, count) = (files + 1, count + expected.len());
    }
    assert!(python.wait().unwrap().success());
    println!("{count} tokens agree in {files} files; left out: {left_out:#?}");
    assert!(files > 5 * left_out.len() && count > 1000);
}
