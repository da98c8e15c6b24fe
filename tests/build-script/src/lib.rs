//! Generated lexers, all in one module.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, unused_qualifications)]
#![deny(clippy::pedantic)]

include!(concat!(env!("OUT_DIR"), "/first.rs"));
include!(concat!(env!("OUT_DIR"), "/nested/second.rs"));
include!(concat!(env!("OUT_DIR"), "/word.rs"));
include!(concat!(env!("OUT_DIR"), "/awkward.rs"));
include!(concat!(env!("OUT_DIR"), "/bytes.rs"));
include!(concat!(env!("OUT_DIR"), "/parts.rs"));
#[cfg(test)]
include!(concat!(env!("OUT_DIR"), "/full.rs"));

/// The derive needs no `std` either.
#[derive(lexgen::Lexer, Debug, PartialEq, Eq)]
#[lexer(modes(Only), skip r"/\*([^*]|\*[^/])*\*/")]
pub enum Derived<'s> {
    /// A word, or the start of a comment.
    #[regex(r"\w+|/", push = Only)]
    Word(&'s str),
}

#[cfg(test)]
mod tests;
