//! Runs logos 0.16.2 and this crate side by side on the same programs.
#![deny(warnings)]
#![allow(dead_code, reason = "the tokens' fields are read only by `Debug`")]

/// Compiles the items once against each crate, which they call `logos`, and checks that their
/// `fn observe(log: &mut Log)` sees the same under both.
macro_rules! twins {
    ($name:ident { $($items:tt)* }) => {
        twins!($name against real_logos { $($items)* });
    };
    ($name:ident against $logos:ident { $($items:tt)* }) => {
        mod $name {
            mod ours {
                use lexgen_logos as logos;
                twins!(@body $($items)*);
            }
            mod theirs {
                use $logos as logos;
                twins!(@body $($items)*);
            }
            #[test]
            fn agrees_with_logos() {
                crate::support::compare(ours::run, theirs::run);
            }
        }
    };
    (@body $($items:tt)*) => {
        use crate::support::Log;
        use logos::Logos;
        $($items)*
        pub fn run(log: &mut Log) {
            observe(log);
        }
    };
}

/// Logs each item of a lexer with its span and slice, and where the lexer then stands.
macro_rules! drain {
    ($log:expr, $lexer:expr) => {{
        let mut lexer = $lexer;
        let source = lexer.source();
        $log.note((source, lexer.span()));
        while let Some(item) = lexer.next() {
            $log.note((item, lexer.span(), lexer.slice()));
        }
        $log.note((lexer.span(), lexer.remainder(), &lexer.extras));
        $log.note((lexer.next(), lexer.span()));
    }};
}

mod api;
mod callbacks;
mod generics;
mod matching;
mod older;
mod refusals;
mod spellings;
mod support;
