//! Errors, warnings and files. The package `build-script-tests` compiles and runs the output.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use lexgen_build::{Builder, Error, Rule, Variant};

const RULES: &str = "/// Tokens.
#[derive(Debug, lexgen::Lexer)]
enum Token {
    /// Two lines.
    #[token(r\"a
b\")]
    Lines,
}
";

fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lexgen-build");
    fs::create_dir_all(&directory).unwrap();
    directory.join(name)
}

fn from_contents(name: &str, contents: impl AsRef<[u8]>) -> Result<Builder, Error> {
    let path = scratch(name);
    fs::write(&path, contents).unwrap();
    Builder::from_file(path)
}

/// What `main` would print, without the scratch directory.
#[track_caller]
fn failure(builder: Result<Builder, Error>) -> String {
    let error = builder.and_then(|it| it.generate()).unwrap_err();
    format!("{error:?}").replace(scratch("").to_str().unwrap(), "")
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn errors_show_the_file_line_column_and_source() {
    let rules = "mod inner {\n    #[derive(Lexer)]\n    enum Token {\n\
        \t#[regex(\"é\\\\d{2,1}\", priorty = 1)] A,\n    }\n}\n";
    let text = failure(from_contents("errors.rs", rules));
    let in_pattern = r#"
 --> errors.rs:4:15
  |
4 |     #[regex("é\\d{2,1}", priorty = 1)] A,
  |                  ^^^^^

error: unknown argument `priorty`; did you mean `priority`?
 --> errors.rs:4:23
"#;
    assert_holds(
        &text,
        &["could not generate the lexer\n\nerror: ", in_pattern],
    );
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let code = |text: &str| {
        let output = from_contents("saved é.rs", text).unwrap().generate();
        output.unwrap().code().to_owned()
    };
    let plain = code(RULES);
    assert_eq!(
        code(&format!("\u{feff}{}", RULES.replace('\n', "\r\n"))),
        plain
    );
    assert_eq!(code(&RULES.replace('\n', "\r")), plain);
    let kept = "/// Tokens.\n#[derive(Debug)]\nenum Token {\n    /// Two lines.\n    Lines,\n}\n";
    assert_holds(&plain, &[kept]);
}

#[test]
fn a_file_that_cannot_be_used_is_named_with_the_cause() {
    let missing = failure(Builder::from_file("no/such.rs"));
    assert_holds(&missing, &["cannot read the file", "--> no/such.rs"]);

    let utf16 =
        |text: &str| -> Vec<u8> { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let deep = format!("fn f() {}{}", "{".repeat(5000), "}".repeat(5000));
    let cases: [(&[u8], &[&str]); 8] = [
        (b"\n// caf\xe9", &["not UTF-8: byte 0xE9", "bad.rs:2:7"]),
        (
            &utf16(&format!("\u{feff}{RULES}")),
            &["not UTF-8: byte 0xFF", "bad.rs:1:1"],
        ),
        (&utf16(RULES), &["not valid Rust", r"/\u{0}/\u{0}"]),
        (b"", &["no enum in the file has `#[derive(Lexer)]`"]),
        (b"\nenum A {", &["not valid Rust", "bad.rs:2:8"]),
        (b"#[derive(Lexer)] enum A {\nB(1) }", &["bad.rs:2:3"]),
        (deep.as_bytes(), &["nested over"]),
        (
            b"#[derive(Lexer)] enum A { #[cfg(test)] B }",
            &["whether `test` is set is not known", "bad.rs:1:33"],
        ),
    ];
    for (contents, parts) in cases {
        assert_holds(&failure(from_contents("bad.rs", contents)), parts);
    }
}

#[test]
fn every_bad_call_is_reported_at_its_line() {
    let first = line!() + 1;
    let builder = Builder::new("my enum")
        .token("1st", "a")
        .token("type", "b")
        .token("A, B", "c")
        .regex("Open", "(")
        .rule(Rule::token("Call", "d").callback("f), g("))
        .rule(Rule::token("Push", "e").push("Text"))
        .rule(Rule::skip(" ").field("u8"))
        .variant(Variant::new("Open").field("u8 u8"))
        .option("colour = true");
    let text = failure(Ok(builder));
    let errors: Vec<&str> = text.split("\n\nerror: ").skip(1).collect();
    let messages = [
        "\"my enum\" is not a valid enum name",
        "\"1st\" is not a valid variant name",
        "keyword of Rust; write `r#type`",
        "\"A, B\" is not a valid variant name",
        "unclosed group",
        "is not a function or a closure",
        "unknown mode `Text`",
        "a skip makes no variant",
        "\"u8 u8\" is not a type",
        "unknown argument `colour`",
    ];
    assert_eq!(errors.len(), messages.len(), "{text}");
    for (message, line) in messages.into_iter().zip(first..) {
        let place = format!("builder.rs:{line}:");
        let error = errors.iter().find(|error| error.contains(&place));
        assert_holds(error.unwrap_or(&place.as_str()), &[message]);
    }
    assert_holds(&text, &["|         .regex(\"Open\", \"(\")\n"]);
}

#[test]
fn a_warning_can_point_into_a_data_file() {
    let list = scratch("list.txt");
    fs::write(&list, "else\nif\n").unwrap();
    let output = Builder::new("Token")
        .rule(Rule::regex("Word", "[a-z]+").priority(9))
        .rule(Rule::token("If", "if").declared_at(list, 2))
        .generate()
        .unwrap();
    let warnings: Vec<String> = output.warnings().collect();
    assert_eq!(warnings.len(), 1);
    assert_holds(
        &warnings[0],
        &["warning: ", "`Word`", "list.txt:2:1", "2 | if\n  | ^^"],
    );
    assert!(!output.code().contains("#[deprecated"));
}

#[test]
fn rules_are_added_only_to_a_lone_enum() {
    let builder = from_contents(
        "two.rs",
        "#[derive(Lexer)] enum A {} #[derive(Lexer)] enum B {}",
    );
    let text = failure(builder.map(|it| it.skip(" ")));
    assert_holds(&text, &["just one", "`A` and `B`"]);
}

#[test]
fn output_is_rewritten_only_when_it_changes() {
    let path = scratch("out/word.rs");
    let words = ["if", "else", "while", "for", "loop", "match", "return"];
    let builder = || {
        let start = Builder::new("Word").regex("Name", r"\w+");
        words
            .iter()
            .fold(start, |all, word| all.token(word.to_uppercase(), *word))
    };
    let modified = || fs::metadata(&path).unwrap().modified().unwrap();
    builder().write(&path).unwrap();
    let file = fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    builder().write(&path).unwrap();
    assert_eq!(modified(), SystemTime::UNIX_EPOCH);
    builder().skip(" ").write(&path).unwrap();
    assert_ne!(modified(), SystemTime::UNIX_EPOCH);
}

#[test]
fn the_rules_are_never_overwritten() {
    let builder = from_contents("precious.rs", RULES).unwrap();
    let error = builder.write(scratch("precious.rs")).unwrap_err();
    assert_holds(&error.to_string(), &["would overwrite the rules"]);
    assert_eq!(fs::read_to_string(scratch("precious.rs")).unwrap(), RULES);
}

#[test]
fn a_variant_has_each_named_field_once_and_no_other_kind() {
    let setting = || Variant::new("Setting").named_field("key", "&'s str");
    let with = |variant| Builder::new("Token").variant(setting()).variant(variant);
    for (variant, message) in [
        (setting(), "`Setting` already has a field `key`"),
        (
            Variant::new("Setting").field("u8"),
            "`Setting` already has a field, and not",
        ),
        (
            Variant::new("Other").field("u8").named_field("a", "u8"),
            "a field with no name",
        ),
    ] {
        let error = with(variant).generate().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
