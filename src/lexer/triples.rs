//! The iterator that LALRPOP's parsers take.

use core::fmt;

use super::state::{Lexable, Lexer};
use crate::Span;
use crate::error::{Error, ErrorKind};

/// A [`Lexer`] whose tokens come as `(start, token, end)`.
pub struct Triples<'s, T: Lexable<'s>> {
    lexer: Lexer<'s, T>,
}

/// An error item of [`Triples`], with the span that a custom error type may lack. It displays as
/// the error alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SpannedError<E> {
    /// The lexer's error.
    pub error: E,
    /// The text at fault. For input that ends inside a mode, that is the token that pushed it.
    pub span: Span,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Gives each token as `(start, token, end)`, which is what a LALRPOP parser takes. In the
    /// grammar's `extern` block, `Location` is `usize` and `Error` is a [`SpannedError`].
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer(" one").triples().next(), Some(Ok((1, Token::Word, 4))));
    /// ```
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples { lexer: self }
    }
}

impl<'s, T: Lexable<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), SpannedError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        let span = self.lexer.driver.span();
        Some(match item {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => {
                let cause = self.lexer.last_error();
                let unclosed = cause.filter(|it| it.kind() == ErrorKind::UnclosedMode);
                let span = unclosed.map_or(span, Error::span);
                Err(SpannedError { error, span })
            }
        })
    }
}

impl<'s, T: Lexable<'s>> Clone for Triples<'s, T>
where
    Lexer<'s, T>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().triples()
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for Triples<'s, T>
where
    Lexer<'s, T>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Triples").field(&self.lexer).finish()
    }
}

impl<E: fmt::Display> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<E: core::error::Error> core::error::Error for SpannedError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.error.source()
    }
}
