#![expect(dead_code)]
#![allow(non_upper_case_globals)]

use self::Clash::*;
use self::other::*;
use lexgen::{Error, Lexer, Lexer as Lx, Skip, Span};

mod other {
    pub(super) struct Lexer;
    pub(super) struct Unused;
}

fn unused(_: Unused) {}

std::thread_local! {
    static first: u8 = const { 1 };
    static second: u8 = const { 2 };
}

#[derive(Lx, Debug, PartialEq)]
#[r#lexer(skip(" ", |_| Skip))]
enum Clash {
    #[r#token("a")]
    Letter,
    #[token("skip")]
    Skip,
    #[token("error")]
    Error,
}

#[test]
fn explicit_imports_shadow_globs() {
    let mut lexer = Lexer::<Clash>::new("a ?");
    assert_eq!(lexer.next(), Some(Ok(Letter)));
    let error: Error = lexer.next().unwrap().unwrap_err();
    let span: Span = error.span();
    assert_eq!(span, 2..3);
}
