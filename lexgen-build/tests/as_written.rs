//! The user's text comes out as it went in.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use lexgen_build::{Builder, Rule, Variant};

const LEXER: &str = "#[derive(Lexer)]\nenum T {\n    #[token(\"a\")]\n    A,\n}";
const PLAIN: &str = "enum T {\n    A,\n}";

fn builder(text: &str) -> Builder {
    let thread = std::thread::current().id();
    let name = format!("as-written-{}-{thread:?}.rs", std::process::id());
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    let builder = Builder::from_file(&path).unwrap();
    fs::remove_file(path).unwrap();
    builder
}

/// The output, without the header.
fn code(builder: Builder) -> String {
    let output = builder.generate().unwrap();
    output.code().split_once("\n\n").unwrap().1.to_owned()
}

/// The output for a file, without the block that is generated for its one enum.
fn users_part(text: &str) -> String {
    let code = code(builder(text));
    let (before, rest) = code.split_once("\n\nconst _: () = {").unwrap();
    format!("{before}{}", rest.split_once("\n};").unwrap().1)
}

#[test]
fn other_items_are_copied() {
    let items = "// Zoë's comment
thread_local!(static X: u8 = 1);
fn unit()->Range<f64>{ 0. ..1. } /* a /* nested */ one */
trait Old { fn f(u8); fn async(&self, Box<Fn(u8)>) { try!(dyn) } }
const TAB: &str = r\"a\tb
  c\";
macro_rules! m { () => { use lexgen::Lexer; #[derive(Lexer)] enum M {} } }
fn not_yet_rust() { become super let; }
";
    assert_eq!(
        users_part(&format!("{items}{LEXER} // last\n{items}")),
        format!("{items}{PLAIN} // last\n{items}")
    );
}

#[test]
fn the_enum_loses_only_what_the_derive_reads() {
    let written = r#"/** Tokens. */
#[derive(Debug, /* é */ Lexer, Clone)] #[lexer(skip " ")]
#[other(0. ..1., r"	")]
pub(crate)   enum T<'s,> {
    // First.
    #[token("a")] // Short.
    #[token("aa")] // Long.
    A = 1 <<  2, // After.
    #[cfg(false)]
    /// Off.
    Off,
    #[cfg_attr(true, token("b"), doc = "B", allow(unused))]
    B(&'s   str),
}
"#;
    let expected = r#"/** Tokens. */
#[derive(Debug, /* é */ Clone)] #[other(0. ..1., r"	")]
pub(crate)   enum T<'s,> {
    // First.
    // Short.
    // Long.
    A = 1 <<  2, // After.
    #[doc = "B"]
    #[allow(unused)]
    B(&'s   str),
}
"#;
    assert_eq!(users_part(written), expected);
}

#[test]
fn callbacks_and_macros_in_types_are_copied() {
    let callback = "|lex| {
\t// Why.
\tthread_local!(static N: u8 = 1);
\tlet async = (0. ..1., r\"a\tb
  c\", \"_Z0_Z\"); try!(f(lex, async))
}";
    let ty = "sized!(0. ..1.)";
    for (derive, options) in [("Lexer", "lexer"), ("Logos", "logos")] {
        let code = code(builder(&format!(
            "mod inner {{
                #[derive({derive})] #[{options}(error(E, {callback}), extras = {ty})]
                enum T {{ #[token(\"_Z1_Z\", {callback})] A }}
            }}"
        )));
        assert_eq!(code.matches(callback).count(), 2, "{code}");
        assert!(code.contains(&format!("type Extras = {ty};")), "{code}");
    }
}

#[test]
fn the_text_of_calls_is_copied() {
    let callback = "|_| { thread_local!(static N: u8 = 1); /* why */ 0. ..1. }";
    let attribute = "#[other(0. ..1.)]";
    let add = |builder: Builder| {
        let rule = Rule::token("B", "b").field("Span<'s>").callback(callback);
        let variant = Variant::new("B").doc("Bee.").attribute(attribute);
        code(builder.rule(rule).variant(variant))
    };
    let variant = format!("    /// Bee.\n    {attribute}\n    B(Span<'s>)\n}}\n");
    let (new, added) = (add(Builder::new("T")), add(builder(LEXER)));
    assert!(new.contains(&format!("enum T<'s> {{\n{variant}")), "{new}");
    assert!(
        added.starts_with(&format!("enum T {{\n    A,\n{variant}")),
        "{added}"
    );
    assert!(new.contains(callback) && added.contains(callback));
}

#[test]
fn the_ends_of_a_file_are_made_fit_to_include() {
    for (start, expected) in [
        ("#!/bin/sh \"\n", "// #!/bin/sh \"\n"),
        ("\u{feff}#! /bin/sh\r\n", "// #! /bin/sh\n"),
        ("//! a\n//!/ b\n/*!* c */\n", "// a\n// / b\n/* * c */\n"),
        ("#![doc = \"a\"]\n", ""),
    ] {
        assert_eq!(
            users_part(&format!("{start}{LEXER} // end")),
            format!("{expected}{PLAIN} // end\n")
        );
    }
}

#[test]
fn inner_attributes_go_on_each_item() {
    let items = [
        "const A: u8 = if B { 1 } else { 2 } as u8;",
        "/// Docs.\nimpl X<{ 1 }> for Y where Z<{ 2 }>: W {}",
        "fn never() -> ! { loop {} }",
        "macro_rules! m { () => {} }",
        "struct S;",
    ];
    let calls = ["::a::m! {}", "m!(x);"];
    let (lint, condition) = ("#[allow(x)]\n", "#[cfg(true)]\n");
    let lines = |before: &str, items: &[&str]| -> String {
        String::from_iter(items.iter().flat_map(|&it| [before, it, "\n"]))
    };
    let code = code(builder(&format!(
        "#! /* no shebang */ [allow(x)]\n#![cfg(true)]\n{}{}{LEXER}",
        lines("", &items),
        lines("", &calls)
    )));
    let both = format!("{lint}{condition}");
    let expected = format!(
        "{}{}{both}{PLAIN}\n\n{both}const _",
        lines(&both, &items),
        lines(condition, &calls)
    );
    assert!(code.starts_with(&expected), "{code}");
}

#[test]
fn a_lint_that_cannot_reach_a_macro_call_is_reported() {
    let generate = |head: &str, call: &str| builder(&format!("{head}\n{call}\n{LEXER}")).generate();
    let advice = "the call of `m!` on line 2; put it on the module that includes the output";
    for head in [
        "#![forbid(unsafe_code)]",
        "#![deny(unused)]",
        "#![cfg_attr(unix, allow(x), cfg_attr(test, deny(y)))]",
    ] {
        let error = generate(head, "#[cfg(unix)] a::m!();").unwrap_err();
        assert!(error.to_string().contains(advice), "{error}");
        let covered = "mod a { m!(); } fn f() { m!(); } thread_local!(); compile_error!(\"\");";
        assert_eq!(generate(head, covered).unwrap().warnings().count(), 0);
    }
    for head in ["#![allow(x)]", "#![warn(x)]", "#![expect(x)]"] {
        let warnings = Vec::from_iter(generate(head, "m! {}").unwrap().warnings());
        assert!(
            matches!(&warnings[..], [it] if it.contains(advice)),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_cfg_attr_is_split_between_a_macro_call_and_its_statics() {
    let head = "#![cfg_attr(a, cfg(b), forbid(c), doc = \"d\")]";
    let code = code(builder(&format!(
        "{head}\nthread_local!(static X: u8 = 1);\n{LEXER}"
    )));
    let expected = "#[cfg_attr(a, cfg(b))]\nthread_local!(#[cfg_attr(a, forbid(c))]\nstatic X";
    assert!(code.starts_with(expected), "{code}");
}

#[test]
fn an_import_loses_only_the_derive() {
    let call = "::lexgen::__private::import!(mod __lexgen_imports_54_0: Lexer);";
    for (written, expected) in [
        (
            "use lexgen::{Error, /* a */ Span};",
            "use lexgen::{Error, /* a */ Span};",
        ),
        (
            "use lexgen::{\n    Error, // a\n    Lexer, // b\n    Span,\n};",
            "use lexgen::{\n    Error, // a\n    // b\n    Span,\n};\nCALL",
        ),
        (
            "use lexgen::{Lexer, /* a */ Span,};",
            "use lexgen::/* a */ Span;\nCALL",
        ),
        ("use ::lexgen::{\n    Lexer, // a\n};", "// a\nCALL"),
        (
            "/// Docs.\n#[cfg(a)] use lexgen::Lexer; // a",
            "#[cfg(a)] CALL // a",
        ),
    ] {
        let expected = format!("{}\n{PLAIN}\n", expected.replace("CALL", call));
        assert_eq!(users_part(&format!("{written}\n{LEXER}")), expected);
    }
}

/// Cargo refuses `cargo::` in a package whose `rust-version` is under 1.77.
#[test]
fn instructions_to_cargo_have_one_colon() {
    const CHILD: &str = "LEXGEN_TEST_PRINTS";
    if env::var_os(CHILD).is_some() {
        let shadowed = builder(LEXER).rule(Rule::token("B", "a").priority(9));
        let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join("one-colon.rs");
        return shadowed.write(out).unwrap();
    }
    let mut child = Command::new(env::current_exe().unwrap());
    child.args(["--nocapture", "one_colon"]).env(CHILD, "1");
    let said = String::from_utf8(child.output().unwrap().stdout).unwrap();
    assert!(said.contains("cargo:rerun-if-changed="), "{said}");
    assert!(said.contains("\ncargo:warning="), "{said}");
}
