//! `peek`, `peek_nth` and `queue`.

use super::state::{Lexable, Lexer};
use crate::Span;
#[cfg(feature = "alloc")]
use crate::source::sealed::Sealed;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The item that `next` will give. The span, the slice and the mode stay as they are.
    ///
    /// The item's callback runs now, and not again when it is taken. [`bump`](Self::bump),
    /// [`unbump`](Self::unbump) and a change of mode have the text read anew. Where the same rule then
    /// matches the same text, its item and what it queued stand, and its callback does not run again.
    ///
    /// A callback may peek too, and so run the next one. To keep the stack small, the sixteenth callback in
    /// such a chain sees `None` in place of a match of its own rule, and the thirty-second in place of any
    /// match that has a callback or a field.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one");
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Word)));
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.peek(), None);
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        match &self.cold {
            Some(cold) if cold.pending.has_one_move() => self.cold.as_ref()?.pending.loose.as_ref(),
            _ => self.peek_anew(),
        }
    }

    /// The item that `next` will give after `count` others; `peek_nth(0)` is [`peek`](Self::peek). Each item
    /// is read once, and kept until it is taken.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("? one");
    /// assert_eq!(lexer.peek_nth(1), Some(&Ok(Token::Word)));
    /// assert_eq!(lexer.peek_nth(2), None);
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn peek_nth(&mut self, count: usize) -> Option<&Result<T, T::Error>> {
        self.peek_further(count)
    }

    /// The span of the item that [`peek`](Self::peek) gives.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Token::lexer("one two");
    /// lexer.next();
    /// assert_eq!((lexer.span(), lexer.peek_span()), (0..3, Some(4..7)));
    /// ```
    pub fn peek_span(&mut self) -> Option<Span> {
        self.peek()?;
        let (scanner, pending) = (&self.driver.scanner, &self.cold.as_ref()?.pending);
        Some(scanner.in_whole_input(pending.first_span(scanner.span().end)?))
    }

    /// Gives out `token` after the present item and any queued before it, and before those that are
    /// peeked. It has an empty span at the present item's end. A callback can so turn one match into
    /// several tokens.
    ///
    /// ```
    /// #[derive(lexgen::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("}", |lex| lex.queue(Token::Semicolon))]
    ///     Close,
    ///     Semicolon,
    /// }
    ///
    /// assert!(Token::lexer("}").spanned().eq([(Ok(Token::Close), 0..1), (Ok(Token::Semicolon), 1..1)]));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn queue(&mut self, token: T) {
        self.pending().lists().queue.push_back((Ok(token), None));
    }

    /// [`queue`](Self::queue), for a token that has its own `span`, a part of the present one. To split
    /// a match, a callback queues each piece in order, and returns [`Skip`](crate::Skip).
    ///
    /// ```
    /// use lexgen::{Lexer, Skip};
    ///
    /// fn split(lex: &mut Lexer<Token>) -> Skip {
    ///     for (token, group) in [(Token::Number, "number"), (Token::Unit, "unit")] {
    ///         lex.queue_at(token, lex.capture_span(group).unwrap());
    ///     }
    ///     Skip
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?<number>[0-9]+) ?(?<unit>px|em)", split)]
    ///     Number,
    ///     Unit,
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("12 px").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Number), 0..2), (Ok(Token::Unit), 3..5)]);
    /// ```
    ///
    /// # Panics
    /// If `span` is not within the present span, or begins or ends inside a character.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn queue_at(&mut self, token: T, span: Span) {
        let (present, base) = (self.span(), self.driver.scanner.base());
        let own = [span.start, span.end].map(|it| it.wrapping_sub(base));
        assert!(
            [present.start, span.start, span.end, present.end].is_sorted()
                && own.iter().all(|&it| self.source.can_cut_at(it)),
            "cannot queue a token at {span:?}: that is not whole characters of the present {present:?}"
        );
        self.pending()
            .lists()
            .queue
            .push_back((Ok(token), Some(own)));
    }
}
