//! Enums that logos 0.16.2 refuses, and which of them this crate refuses too.

use lexgen_core::__private::{Dialect, derive};

/// Whether logos, and whether this crate, expands `item` to an error.
fn refused_by(item: &str) -> [bool; 2] {
    let tokens = || item.parse().unwrap();
    let expansions = [
        logos_codegen::generate(tokens()),
        derive(tokens(), Dialect::Logos),
    ];
    expansions.map(|code| code.to_string().contains("compile_error"))
}

#[test]
fn accepted_by_both() {
    for item in [
        r#"enum T { #[token("a", priority = 3, ignore(case))] A }"#,
        r#"enum T { #[token("a", callback = f(x))] A }"#,
        r#"enum T { #[regex("a^")] MatchesNothing }"#,
        r#"#[logos(extras = u8, skip("a"))] enum T {}"#,
    ] {
        assert_eq!(refused_by(item), [false, false], "{item}");
    }
}

#[test]
fn accepted_only_here() {
    for item in [
        r#"enum T { #[token("a", ignore(case), priority = 3)] A }"#,
        r#"#[logos(skip("a"), extras = u8)] enum T {}"#,
        r#"#[logos(error(u8), extras = u8)] enum T {}"#,
        r#"#[logos(extras = Map<K, V>)] enum T {}"#,
        r#"enum T { #[token("a", f(x))] A }"#,
        r#"enum T { #[regex("^a")] A }"#,
        r#"enum T { #[regex(r"\Aa")] A }"#,
        r#"enum T { #[regex("(?m:^)a")] A }"#,
        r#"enum T { #[regex(r"(?-u:\b)a")] A }"#,
        r#"enum T { #[regex("a.*")] A }"#,
        r#"enum T { #[regex("a*")] A }"#,
        r#"enum T { #[token("a")] A, #[regex("[a-z]+")] B }"#,
        r#"enum T { #[token("a", ignore(ascii_case))] A }"#,
        r#"#[logos(source = [u8])] enum T {}"#,
        r#"enum T { #[token(b"\xFF")] A }"#,
        r#"enum T { NoRule(u8, u8) }"#,
    ] {
        assert_eq!(refused_by(item), [true, false], "{item}");
    }
}

#[test]
fn refused_by_both() {
    for item in [
        r#"enum T { #[token("")] A }"#,
        r#"enum T { #[regex("a*?")] A }"#,
        r#"enum T { #[regex("[ab]")] A, #[regex("[bc]")] B }"#,
        r#"enum T { #[token("a")] #[token("a")] A }"#,
        r#"enum T { #[regex(r"(?-u)\xFF")] A }"#,
        r#"#[logos(utf8 = true)] enum T { #[token(b"\xFF")] A }"#,
        r#"enum T { #[regex("a(?=b)")] A }"#,
        r#"enum T { #[regex("(?&missing)")] A }"#,
        r#"enum T { #[regex("[(?&missing)]")] A }"#,
        r#"enum T { #[error] A }"#,
        r#"enum T { #[token("a")] A(u8, u8) }"#,
        r#"enum T<'a, 'b> { #[token("a")] A(&'a str), B(&'b str) }"#,
        r#"#[logos(extras = u8, extras = u8)] enum T {}"#,
        r#"#[logos(subpattern a = "[(?&a)]")] enum T { #[regex("[(?&a)](")] A }"#,
    ] {
        assert_eq!(refused_by(item), [true, true], "{item}");
    }
}

#[test]
fn classes_that_double_at_each_level_are_refused_by_a_limit() {
    let level = |n| format!(r#"#[logos(subpattern s{} = "[(?&s{n})(?&s{n})]")]"#, n + 1);
    let levels: String = (0..60).map(level).collect();
    let item =
        format!(r#"#[logos(limits(work = 999999), subpattern s0 = "a")] {levels} enum T {{}}"#);
    let expansion = derive(item.parse().unwrap(), Dialect::Logos).to_string();
    assert!(expansion.contains("the limit `work`"), "{expansion}");
}

/// `return` leaves logos's own function, so a plain value after it does not type-check. Here a
/// closure is a closure, as it was before 0.16.
#[test]
fn logos_pastes_a_closure_into_its_own_function() {
    use real_logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = real_logos)]
    enum Token {
        #[token("a", |lex| if lex.span().start == 0 { return CallbackResult::Skip } else { 1 })]
        A(u8),
    }
    assert!(Token::lexer("aa").eq([Ok(Token::A(1))]));
}
