//! Generated code means the same wherever it is put, and whatever is declared around it.

use crate::tokens;

/// Declares a lexer that uses most of the generator, on the given back end.
macro_rules! busy_lexer {
    ($name:ident, $backend:literal) => {
        /// A token.
        #[derive(::lexgen::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq)]
        #[lexer(backend = $backend, modes(Code, Text), error = (), skip r"\s+")]
        #[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
        pub enum $name<'a> {
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Error(&'a ::core::primitive::str),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok(), not_followed_by = "x")]
            Source(::core::primitive::u8),
            #[regex("if|else|while|return|struct|switch|static|typedef|unsigned|volatile")]
            #[token("/")]
            Extras,
            #[token("\"", push = Text)]
            #[token("\"", mode = Text, pop)]
            Mode,
            #[regex("[^\"]+", |_| true, mode = Text)]
            Some,
            #[lexer(end)]
            None,
        }
    };
}

macro_rules! busy_lexers {
    () => {
        busy_lexer!(Direct, "match");
        busy_lexer!(Table, "table");
    };
}

macro_rules! check_busy_lexers {
    ($module:ident) => {
        check_busy_lexers!($module, Direct);
        check_busy_lexers!($module, Table);
    };
    ($module:ident, $name:ident) => {{
        use $module::$name as T;
        assert_eq!(
            tokens(T::lexer("né /* */ 7 while \"a\"")),
            [
                T::Error("né"),
                T::Source(7),
                T::Extras,
                T::Mode,
                T::Some,
                T::Mode,
                T::None
            ]
        );
    }};
}

#[no_implicit_prelude]
#[deny(unused, nonstandard_style, rust_2018_idioms, unused_qualifications)]
mod no_prelude {
    busy_lexers!();
}

#[allow(dead_code, unused_macros, nonstandard_style)]
#[allow(clippy::upper_case_acronyms)]
mod crowded {
    macro_rules! declare {
        ($($name:ident)*) => {$(struct $name;)*};
    }
    declare!(Result Option Lexer Error Lexable Some None Ok Err Default Into From Outcome State);
    declare!(u8 u16 u32 u64 usize bool str rt scan TABLES DIRECT CACHES GUARD_SLOTS);
    mod core {}
    mod lexgen {}
    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    busy_lexers!();
}

#[test]
fn no_name_in_scope_matters() {
    check_busy_lexers!(no_prelude);
    check_busy_lexers!(crowded);
}

#[test]
fn callbacks_do_not_see_the_generated_names() {
    const TABLES: u8 = 1;
    fn scan<T>(_: &mut T) -> u8 {
        2
    }
    fn lexer() -> u8 {
        3
    }
    fn code() -> u8 {
        4
    }
    mod rt {
        pub const DIRECT: u8 = 5;
    }
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| TABLES)]
        #[token("b", scan)]
        #[token("c", |_| lexer())]
        #[token("d", |_| code())]
        #[token("e", |_| rt::DIRECT)]
        Value(u8),
    }
    assert_eq!(
        tokens(Token::lexer("abcde")),
        [1, 2, 3, 4, 5].map(Token::Value)
    );
}

#[test]
fn arguments_can_come_from_a_macro() {
    macro_rules! lexer {
        ($name:ident, $run_time:path, $extras:ty, $skip:expr, $mode:ident;
         $($variant:ident($ty:ty) = $pattern:literal, $callback:expr, $priority:expr;)*) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            #[lexer(crate = $run_time, extras = $extras, skip $skip, modes($mode))]
            enum $name {
                $(#[regex($pattern, $callback, priority = $priority, mode = $mode)] $variant($ty),)*
            }
        };
    }
    fn length(lexer: &lexgen::Lexer<'_, Token>) -> usize {
        lexer.slice().len()
    }
    use lexgen as renamed;
    lexer! {
        Token, renamed, Result<u8, u8>, " ", Start;
        Either(bool) = "[yn]", |lex| lex.slice() == "y" || lex.extras.is_err(), 5;
        Length(usize) = "[a-z]+", length, 1;
    }
    let lexer = Token::lexer_with_extras("y yes", Ok(0));
    assert_eq!(lexer.mode(), TokenMode::Start);
    assert_eq!(tokens(lexer), [Token::Either(true), Token::Length(3)]);
}

#[test]
#[allow(non_camel_case_types)]
fn variants_can_be_raw_conditional_or_deprecated() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(modes(r#loop))]
    #[repr(u8)]
    enum r#type {
        #[regex("f", switch = r#loop)]
        r#fn = 3,
        #[cfg(not(test))]
        #[token("x")]
        Absent,
        #[cfg_attr(test, token("x"))]
        #[cfg_attr(not(test), token("f"))]
        Present,
    }
    #[derive(lexgen::Lexer)]
    enum Aged {
        #[deprecated]
        #[token("o")]
        Old,
    }
    assert_eq!(tokens(r#type::lexer("fx")), [r#type::r#fn, r#type::Present]);
    assert_eq!(r#type::lexer("").mode(), typeMode::r#loop);
    assert_eq!(lexgen::Lexable::name(&r#type::r#fn), "fn");
    assert_eq!(tokens(Aged::lexer("oo")).len(), 2);
}

#[test]
fn a_blanket_trait_takes_no_call() {
    #[allow(dead_code)]
    trait Greedy: Sized {
        fn slice(self) {}
        fn map(self) {}
        fn convert(self) {}
    }
    impl<T> Greedy for T {}

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(error = u8)]
    enum Token<'s> {
        #[token("a")]
        #[token("b", |_| "c")]
        Text(&'s str),
    }
    let all: Vec<_> = Token::lexer("ab?").collect();
    assert_eq!(all, [Ok(Token::Text("a")), Ok(Token::Text("c")), Err(0)]);
}
