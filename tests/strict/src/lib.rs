//! The lexers in `rules/`, from each derive and from lexgen-build, on each back end.
#![no_std]
#![forbid(rust_2021_compatibility, rust_2024_compatibility)]

/// Declares a module for each lexer, which begins with the items in `prelude`, and a test that runs it.
macro_rules! each_lexer {
    ($prelude:tt) => {
        each_lexer! { $prelude
            lexgen_auto_built lexgen_match_built lexgen_table_built
            lexgen_auto_derived lexgen_match_derived lexgen_table_derived
            logos_auto_built logos_match_built logos_table_built
            logos_auto_derived logos_match_derived logos_table_derived
        }
    };
    ($prelude:tt $($name:ident)+) => { $(one_lexer!($name $prelude);)* };
}

macro_rules! one_lexer {
    ($name:ident [$($prelude:item)?]) => {
        #[doc = concat!("The lexers of `", stringify!($name), ".rs`.")]
        pub mod $name {
            $($prelude)?
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }

        #[test]
        fn $name() {
            assert!($name::works());
        }
    };
}

#[cfg(test)]
mod fragments;
pub mod lints;

/// Every word of the generated code is also the name of a unit struct.
#[allow(dead_code, nonstandard_style, clippy::upper_case_acronyms)]
pub mod names {
    each_lexer! { [include!(concat!(env!("OUT_DIR"), "/names.rs"));] }
}

/// Every word of the generated code that the rules do not call is also a method of every type.
#[allow(dead_code, nonstandard_style)]
#[allow(clippy::new_ret_no_self, clippy::wrong_self_convention)]
pub mod methods {
    each_lexer! { [include!(concat!(env!("OUT_DIR"), "/methods.rs"));] }
}

/// What is unused in a callback does not fail the build.
#[deny(warnings, unused)]
pub mod careless {
    include!(concat!(env!("OUT_DIR"), "/careless.rs"));

    #[test]
    fn the_callbacks_run() {
        use logos::Logos as _;
        let expected = [Ok(Careless::Number(1)), Ok(Careless::Number(2)), Err(9)];
        assert!(Careless::lexer("ab?").eq(expected));
        assert!(Nested::lexer("a").eq([Ok(Nested::Number(3))]));
    }
}

/// A lexer whose functions are longer than clippy likes.
#[deny(
    clippy::pedantic,
    clippy::allow_attributes,
    clippy::cognitive_complexity
)]
pub mod long {
    include!(concat!(env!("OUT_DIR"), "/long.rs"));
}
