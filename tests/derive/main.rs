//! The attributes of `#[derive(Lexer)]`, and the code that it generates.
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

mod advice;
mod callbacks;
mod errors;
mod fragments;
mod generics;
mod hygiene;
mod modes;
mod options;

use lexgen::{Lexable, Lexer};

/// Every token, where no error is expected.
#[track_caller]
fn tokens<'s, T: Lexable<'s, Error: std::fmt::Debug>>(lexer: Lexer<'s, T>) -> Vec<T> {
    lexer.collect::<Result<_, _>>().unwrap()
}
