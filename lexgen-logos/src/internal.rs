//! What logos hides from its documentation but lets hand-written lexers use.

pub use crate::callback::{CallbackResult, CallbackRetVal, SkipResult, SkipRetVal};
use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// Moves a lexer's span freely. A span off the source's boundaries makes `slice` panic.
pub trait LexerInternal<'source> {
    /// The token type.
    type Token: Logos<'source>;

    /// The start of the span.
    fn offset(&self) -> usize;
    /// The bytes at `offset` in the source, if there are enough of them.
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T>;
    /// Makes the span empty, at its end.
    fn trivia(&mut self);
    /// Ends the span at `offset`.
    fn end(&mut self, offset: usize);
    /// Ends the span at the first boundary from `offset` on.
    fn end_to_boundary(&mut self, offset: usize);
    /// Whether more input may follow.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn offset(&self) -> usize {
        self.span().start
    }

    #[inline]
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T> {
        self.source.read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.driver.scanner.empty_span();
    }

    #[inline]
    fn end(&mut self, offset: usize) {
        self.driver.scanner.extend_to(offset);
    }

    #[inline]
    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source.find_boundary(offset));
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        self.driver.scanner.is_partial()
    }
}
