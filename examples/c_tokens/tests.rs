#[path = "../../tests/skip/mod.rs"]
mod skip;

use std::io::{self, ErrorKind, Write};
use std::process::{self, Command};
use std::{env, fs};

use crate::c_source::{output, run};
use crate::{SAMPLE, report};

fn kinds(file: &str) -> String {
    let (rows, _) = output(report, file);
    let kinds: Vec<_> = rows
        .lines()
        .map(|row| row.split('\t').nth(1).unwrap())
        .collect();
    kinds.join(" ")
}

#[test]
fn the_sample_is_clean() {
    assert_eq!(output(report, SAMPLE).1, "tokens: 45, errors: 0\n");
}

#[test]
fn the_longest_token_wins() {
    assert_eq!(
        kinds("a+++b>>=c..d...%:%:"),
        "Ident PlusPlus Plus Ident GtGtEq Ident Dot Dot Ident DotDotDot HashHash"
    );
    assert_eq!(
        kinds("int integer _Bool bool größe \\u00e9$"),
        "KwInt Ident KwBool KwBool Ident Ident"
    );
    assert_eq!(
        kinds("1'000ull 0x1.8p3 .5f 09 1.2.3"),
        "Integer Float Float OtherNumber OtherNumber"
    );
    assert_eq!(kinds(r#"u8"/*\"" L'\'' /***/ u8"#), "Str Character Ident");
}

#[test]
fn a_number_takes_all_that_touches_it() {
    assert_eq!(kinds(r"5µs 1$ 1\u00e9"), ["OtherNumber"; 3].join(" "));
    assert_eq!(kinds("1.f16 1e3d64x 0x1p1F128"), "Float Float Float");
}

#[test]
fn a_header_name_holds_no_comment_or_escape() {
    for name in ["<a//b.h>", "<a/*b.h>", "<it's.h>", "<1\".h>", r#""a\b""#] {
        for start in ["#include", " %: embed ", "/**/#/*\n*/include_next /**/"] {
            let found = kinds(&format!("#\n{start}{name} // \"c\"\nint a<b>c"));
            let expected = "Hash Hash Ident HeaderName KwInt Ident Lt Ident Gt Ident";
            assert_eq!(found, expected, "{start}{name}");
        }
        assert_eq!(
            kinds(&format!("#if __has_include /**/ ({name}) < 1 > 0")),
            "Hash KwIf Ident LParen HeaderName RParen Lt Integer Gt Integer"
        );
    }
}

#[test]
fn a_header_name_ends_where_gcc_ends_it() {
    // Unix allows these file names.
    let has_gcc = cfg!(unix) && skip::has_tool("gcc", "--version");
    let folder = env::temp_dir().join(format!("c_tokens-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    for name in [r#""a\""#, r#""a\\""#, r#""it's""#, r"<a\>", "<:a>", "<=>"] {
        for (before, after) in [
            ("#include ", r#" // ">"#),
            ("\n #include_next", r#" /* "> */"#),
            ("// a\n/*\n*/ %: /**/ import /**/ ", r#"//""#),
            ("#if __has_include(", ") // \"\nfound\n#endif"),
            ("#if __has_include_next /**/ ( ", ") // \"\nfound\n#endif"),
        ] {
            let file = format!("{before}{name}{after}\n");
            let (rows, messages) = output(report, &file);
            assert!(rows.contains(&format!("\tHeaderName\t{name}\n")), "{file}");
            assert!(messages.ends_with("errors: 0\n"), "{file}");
            if has_gcc {
                fs::write(folder.join(&name[1..name.len() - 1]), "found").unwrap();
                fs::write(folder.join("main.c"), &file).unwrap();
                let mut gcc = Command::new("gcc");
                gcc.args(["-E", "-P", "-I.", "main.c"]).current_dir(&folder);
                assert_eq!(
                    gcc.output().unwrap().stdout.trim_ascii(),
                    b"found",
                    "{file}"
                );
            }
        }
    }
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_header_name_stands_only_where_one_is_due() {
    for before in [
        "include",
        "#include\n",
        "#include A",
        "#included",
        "#if embed",
        "#define include",
        "a # include",
        "a /*\n*/ #include",
        "#else include",
        "#/**/ define include",
        "#include /**/ A",
        "#include <a\n",
        "#include \"a\n",
        "#define A(include) #include",
        "#if defined(__has_include) && 1",
        "#if __has_include(A)",
    ] {
        let found = kinds(&format!("{before} <1> 2"));
        assert!(found.ends_with("Lt Integer Gt Integer"), "{before}");
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let file = "/* é */ x\n\"é\" // y \\\n z\n;";
    let forms = [
        file.into(),
        format!("\u{FEFF}{file}"),
        file.replace('\n', "\r\n"),
        file.replace('\n', "\r"),
    ];
    for form in forms {
        assert_eq!(
            output(report, &form).0,
            "1:9\tIdent\tx\n2:1\tStr\t\"é\"\n4:1\tSemi\t;\n"
        );
    }
}

#[test]
fn a_file_that_is_not_utf8_is_refused() {
    let path = env::temp_dir().join(format!("c_tokens-{}.c", process::id()));
    for bytes in [&b"/* \xE9 */ x"[..], b"\xFF\xFEx\0", b"\xFE\xFF\0x"] {
        fs::write(&path, bytes).unwrap();
        let result = run(&[path.clone().into()], SAMPLE, report, &mut io::sink());
        fs::remove_file(&path).unwrap();
        let error = result.unwrap_err();
        assert!(error.contains("valid UTF-8"), "{error}");
    }
}

#[test]
fn a_backslash_joins_lines_even_inside_a_token() {
    let (rows, _) = output(report, "in\\\nt \\ \n\\\nx \"a\\\n\tb\"");
    assert_eq!(
        rows,
        "1:1\tKwInt\tint\n4:1\tIdent\tx\n4:3\tStr\t\"a\\tb\"\n"
    );
}

#[test]
fn errors_are_rows_and_lexing_goes_on() {
    let (rows, messages) = output(report, "@ \"a\nb /* c\nd");
    assert_eq!(
        rows,
        "1:1\terror\t@\n1:3\terror\t\"a\n2:1\tIdent\tb\n2:3\terror\t/* c\n"
    );
    assert_eq!(
        messages,
        "1:1: unexpected `@`\n1:5: unterminated string: expected `\"`\n\
         3:2: unterminated comment: expected `*/`\ntokens: 1, errors: 3\n"
    );
}

#[test]
fn an_empty_character_constant_is_one_error() {
    assert_eq!(kinds("'', 'a'"), "error Comma Character");
}

#[test]
fn unreadable_input_is_named() {
    let error = run(&["no-such-file.c".into()], SAMPLE, report, &mut io::sink()).unwrap_err();
    assert!(error.starts_with("no-such-file.c: "), "{error}");
}

#[test]
fn a_closed_pipe_is_no_error_but_a_full_disk_is() {
    struct Failing(ErrorKind);
    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    assert_eq!(
        run(&[], SAMPLE, report, &mut Failing(ErrorKind::BrokenPipe)),
        Ok(())
    );
    assert!(run(&[], SAMPLE, report, &mut Failing(ErrorKind::StorageFull)).is_err());
}
