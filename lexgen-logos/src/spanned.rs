//! Items with their spans.

use core::ops::{Deref, DerefMut};

use crate::{Lexer, Logos, Span};

/// The iterator that [`Lexer::spanned`] gives. It dereferences to the lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(pub(crate) Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token> Clone for SpannedIter<'source, Token>
where
    Token: Logos<'source, Extras: Clone> + Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
