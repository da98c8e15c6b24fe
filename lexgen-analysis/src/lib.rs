//! What the `lexgen` command works out about a lexer, as data.
//!
//! **Nothing here is stable.** The crate is shared by lexgen's own tools, which pin its exact
//! version. To lex by rules that are known only at run time, use `lexgen-dynamic`.
//!
//! It opens no file, prints nothing and starts no thread, so it runs in a web page too. Rules come
//! in as source text: `rules` finds the enums in it and builds a `Lexer`, which `check`, `tokens`,
//! `explain` and `graph` take. Results that need words have methods that give them as plain text.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod explain;
mod fields;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod items;
#[doc(hidden)]
pub mod lexer;
mod position;
#[doc(hidden)]
pub mod regex;
#[doc(hidden)]
pub mod rules;
mod slips;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod tokens;
