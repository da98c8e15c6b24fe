//! The iterator that pairs items with spans.

use core::ops::{Deref, DerefMut};

use super::state::{Lexable, Lexer};
use crate::Span;

/// A [`Lexer`] whose items come with their spans. It dereferences to the lexer.
pub struct SpannedIter<'s, T: Lexable<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Pairs each item with its span.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let items: Vec<_> = Token::lexer("one two").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Word), 0..3), (Ok(Token::Word), 4..7)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }
}

impl<'s, T: Lexable<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        Some((item, self.lexer.driver.span()))
    }
}

impl<'s, T: Lexable<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'s, T: Lexable<'s>> DerefMut for SpannedIter<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}

impl<'s, T: Lexable<'s>> Clone for SpannedIter<'s, T>
where
    Lexer<'s, T>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'s, T: Lexable<'s>> core::fmt::Debug for SpannedIter<'s, T>
where
    Lexer<'s, T>: core::fmt::Debug,
{
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}
