//! A file may have docs and attributes of its own.
#![allow(non_upper_case_globals)]

use lexgen::{Lexer, Skip};

const step: u32 = 1;

/// The first lexer.
#[derive(Debug, Lexer, PartialEq, Eq)]
#[lexer(extras = u32, skip("\n", scan), modes(Only))]
#[cfg_attr(test, derive(Clone))]
pub enum First {
    /// `->`
    #[cfg(all(feature = "arrows", any(unix, not(unix))))]
    #[token("->")]
    Arrow,
    /// Would tie with `Arrow`.
    #[cfg(not(feature = "arrows"))]
    #[token("->")]
    Plain,
    /// A word.
    #[cfg_attr(feature = "arrows", regex(r"\p{XID_Start}\p{XID_Continue}*"))]
    #[cfg_attr(not(feature = "arrows"), regex("[a-z]+"))]
    Word,
}

fn scan(lexer: &mut Lexer<'_, First>) -> Skip {
    lexer.extras += step;
    Skip
}

#[cfg(feature = "absent")]
#[derive(Lexer, Debug)]
#[lexer(modes(Only))]
enum Absent {
    #[token("a")]
    Letter,
}
