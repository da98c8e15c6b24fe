//! What users can observe of a generated lexer, on each back end.

use std::fmt::Debug;

use lexgen::{Lexable, Lexer, Span};

/// Declares a token enum and the items after it three times, in a module for each back end.
macro_rules! on_each_backend {
    ($($input:tt)*) => {
        backend_module!(auto "auto" $($input)*);
        backend_module!(table "table" $($input)*);
        backend_module!(direct "match" $($input)*);
    };
}

macro_rules! backend_module {
    ($module:ident $backend:literal $($input:tt)*) => {
        mod $module {
            #[allow(unused_imports)]
            use super::*;

            #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
            #[lexer(backend = $backend)]
            $($input)*
        }
    };
}

/// A test that an input gives these variants, or `error`, at these spans.
macro_rules! case {
    (
        $name:ident: $(#$option:tt)* enum $enum:ident $variants:tt
        $input:expr => [$($kind:ident $span:expr),*]
    ) => {
        mod $name {
            on_each_backend! {
                $(#$option)* enum $enum $variants

                #[test]
                fn tokens() {
                    let expected = [$((stringify!($kind).to_owned(), $span)),*];
                    assert_eq!(crate::kinds($enum::lexer($input)), expected);
                }
            }
        }
    };
}

mod captures;
mod closers;
mod context;
mod diagnosis;
mod error_groups;
mod guard;
mod inheritance;
mod input;
#[cfg(feature = "alloc")]
mod list;
mod look_ahead;
mod matching;
mod modes;
#[cfg(feature = "rayon")]
mod parallel;
mod parsers;
mod peeked_effects;
mod peeked_skips;
#[cfg(feature = "alloc")]
mod positions;
#[cfg(feature = "alloc")]
mod queue;
mod resizing;
mod resources;
#[cfg(feature = "alloc")]
mod saved_state;
mod sizes;
mod turns;

/// Each item's `Debug` form, or `error`, with its span.
fn kinds<'s, T: Lexable<'s> + Debug>(lexer: Lexer<'s, T>) -> Vec<(String, Span)> {
    let kind = |item: Result<T, _>| item.map_or("error".to_owned(), |it| format!("{it:?}"));
    let items = lexer.spanned();
    items.map(|(item, span)| (kind(item), span)).collect()
}

/// [`kinds`] on one line, as in `Word 0..2, error 2..3`.
fn listing<'s, T: Lexable<'s> + Debug>(lexer: Lexer<'s, T>) -> String {
    let items = kinds(lexer).into_iter();
    let items: Vec<_> = items.map(|(it, span)| format!("{it} {span:?}")).collect();
    items.join(", ")
}
