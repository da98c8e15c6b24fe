//! One set of rules on each back end, and under the derive of lexgen-logos.
#![no_std]
#![deny(warnings)]

#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "std")]
mod exports;

/// Takes a token's kind, start and end. The kinds are those in `run.mjs`.
pub type Sink<'a> = &'a mut dyn FnMut(u32, usize, usize);

const ERROR: u32 = 6;

macro_rules! lexer {
    ($name:ident, $backend:literal, $derive:path, $options:ident) => {
        /// Gives each token of `text` to `sink`.
        pub fn $name(text: &str, sink: Sink<'_>) {
            #[allow(unused_imports)]
            use logos::Logos as _;

            #[derive($derive)]
            #[$options(backend = $backend, skip "[ \n]+")]
            enum Token {
                #[regex("if|else|while", priority = 9)]
                Keyword,
                #[regex(r"[a-zà-ÿ]+")]
                Name,
                #[regex("[0-9]+", |lex| lex.slice().len() < 9)]
                Number,
                #[regex(r#""[^"]*""#)]
                Text,
                #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
                Comment,
                #[regex("[-+*/=]|==")]
                Operator,
            }
            for (item, span) in Token::lexer(text).spanned() {
                sink(item.map_or(ERROR, |it| it as u32), span.start, span.end);
            }
        }
    };
}

lexer!(auto, "auto", lexgen::Lexer, lexer);
lexer!(table, "table", lexgen::Lexer, lexer);
lexer!(direct, "match", lexgen::Lexer, lexer);
lexer!(as_logos, "auto", logos::Logos, logos);

/// Modes and look-ahead bring in more of the run time.
#[derive(lexgen::Lexer)]
#[lexer(modes(Code, Text), limits(mode_depth = 4))]
pub enum Modal<'s> {
    #[regex("[a-z]+", not_followed_by = r"\(")]
    Name(&'s str),
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
}

/// How many items `text` has.
pub fn count(text: &str) -> usize {
    Modal::lexer(text).count()
}
