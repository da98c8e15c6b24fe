//! `lexgen expand`.

use crate::{File, TEMPLATE, lexgen};

#[test]
fn the_code_is_formatted_rust_with_no_derive_left() {
    let code = lexgen(&["expand", TEMPLATE]).result(0);
    let enums = syn::parse_file(&code)
        .unwrap()
        .items
        .into_iter()
        .filter_map(|item| match item {
            syn::Item::Enum(item) => Some(item.ident.to_string()),
            _ => None,
        });
    assert_eq!(Vec::from_iter(enums), ["Token", "TokenMode"]);
    assert!(code.contains("::lexgen::Lexable<") && !code.contains("#[token"));
    assert!(code.lines().count() > 100);
}

#[test]
fn rules_with_errors_give_no_code() {
    let ran = lexgen(&["expand", File::lexer("", r#"#[regex("a*")] A"#).path()]);
    ran.assert_says(1, &["matches the empty string"]);
    assert_eq!(ran.out, "");
}

#[test]
fn the_users_text_is_as_written() {
    let callback =
        "|_| { /* why */ thread_local!(static N: u8 = 1); (0. ..1., r\"\t\x1b\u{200e}\") }";
    let rules = File::lexer(
        "",
        &format!("// First.\n#[token(\"a\", {callback})] A(Pair)"),
    );
    let code = lexgen(&["expand", rules.path()]).result(0);
    let start = "// The lexer `T`.\nenum T {\n// First.\nA(Pair)\n}\n";
    assert!(code.starts_with(start) && code.contains(callback), "{code}");
}
