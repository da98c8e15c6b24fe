//! The API of [logos](https://docs.rs/logos/0.16.2), over lexgen's generator and run time.
//!
//! Depend on this package under the name `logos`, and change nothing else:
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u8),
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("1 + 300").collect();
//! assert_eq!(tokens, [Ok(Token::Number(1)), Ok(Token::Plus), Err(())]);
//! # }
//! ```
//!
//! The repository's `docs/logos.md` lists the features and every known difference.
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod callback;
mod derived;
#[doc(hidden)]
pub mod internal;
mod lexer;
pub mod source;
mod spanned;

use core::fmt::Debug;

pub use lexer::Lexer;
pub use lexgen::{Filter, FilterResult, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexgen_macros::Logos;
pub use source::Source;
pub use spanned::SpannedIter;

/// A token type, whose input lives for `'source`. Derive it, or write [`lex`](Self::lex) by hand.
pub trait Logos<'source>: Sized {
    /// The type in `#[logos(extras = ..)]`, or `()`.
    type Extras;
    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// The type in `#[logos(error = ..)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads the item that begins where the lexer's span does, and extends the span over it.
    /// [`Lexer::next`] calls this with the span made empty at the last item's end.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// An iterator over the tokens of `source`, which starts with these `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// All of `Lexer::next`. A derived lexer's scanner moves the span by itself.
    #[doc(hidden)]
    #[inline]
    fn __next(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.driver.scanner.empty_span();
        Self::lex(lexer)
    }
}

/// A callback that drops its match: `#[regex("#.*", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What generated code calls. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use lexgen::__private::*;

    pub use crate::callback::{CallbackResult, CallbackRetVal, SkipRetVal, call};
    pub use crate::derived::{Derived, HasModeStack, next, rewind};
}
