//! Moving the end of the present token.

use super::cold::Host;
use super::state::{Lexable, Lexer};
use super::watch::Seen;
use crate::source::sealed::Sealed;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Extends the present token by `bytes`. Lexing goes on after them. A token from
    /// `queue_at` may end before its match does: the bytes then count from the end of the match.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one?! two");
    /// lexer.next();
    /// lexer.bump(2);
    /// assert_eq!(lexer.slice(), "one?!");
    /// ```
    ///
    /// # Panics
    /// If that is past the end of the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        if bytes == 0 {
            return;
        }
        self.leave_queued_span();
        // No input is as long as `usize::MAX`.
        let end = self.driver.scanner.span().end.saturating_add(bytes);
        self.bump_to(self.confine(end), bytes);
    }

    #[inline]
    #[track_caller]
    fn bump_to(&mut self, end: usize, bytes: usize) {
        if !self.source.can_cut_at(end) {
            bad_bump(bytes);
        }
        self.forget_peeked();
        self.driver.scanner.extend_to(end);
    }

    /// A [`bump`](Self::bump) that can wait for more input. `find` is given the text after the present
    /// token, and says how many bytes of it to take, or `None` if the token's end is not in it.
    ///
    /// After `None` in a stream, the callback's result is dropped, and it runs again when more has come.
    /// So `find` must give the same count for any longer text, and the callback should change the
    /// extras only afterwards. [`searched`](Self::searched) lets it go on where it stopped. In a stream,
    /// the callback can then see nothing more after its token.
    ///
    /// After `None` at the end of the input, the token takes all the rest, and this gives `false`.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// /// `3:abc` has three characters after its colon.
    /// fn counted(lex: &mut Lexer<Token>) -> bool {
    ///     let Some(Ok(count)) = lex.capture("count").map(str::parse) else { return false };
    ///     lex.bump_with(|rest| rest.char_indices().map(|(at, _)| at).chain([rest.len()]).nth(count))
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?<count>[0-9]+):", counted)]
    ///     Text,
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("3:a:c9:").spanned().map(|(it, span)| (it.is_ok(), span)).collect();
    /// assert_eq!(items, [(true, 0..5), (false, 5..7)]);
    /// ```
    ///
    /// # Panics
    /// If the count is past the end of the text, or inside a character.
    #[track_caller]
    pub fn bump_with(&mut self, find: impl FnOnce(&'s T::Source) -> Option<usize>) -> bool {
        self.leave_queued_span();
        self.note(Seen::Rest);
        let (end, len) = (self.driver.scanner.span().end, self.source.as_ref().len());
        let found = find(self.source.cut(end..len));
        let waits = found.is_none() && self.driver.scanner.is_partial();
        if let Some(cold) = &mut self.cold
            && let Host::Stream(link) = &mut cold.host
            && link.end_search(waits)
        {
            link.searched = [end, len];
        }
        let bytes = found.unwrap_or(len - end);
        self.bump_to(end.saturating_add(bytes), bytes);
        found.is_some()
    }

    /// How many bytes after the present token an earlier run of this callback has given to
    /// [`bump_with`](Self::bump_with) in vain. It is 0 unless a stream runs the callback again. A search
    /// that starts near there takes linear time, however small the chunks are.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// fn comment(lex: &mut Lexer<Token>) -> bool {
    ///     // The last byte that was searched may be the first of the two.
    ///     let from = lex.searched().saturating_sub(1);
    ///     lex.bump_with(|rest| {
    ///         let mut pairs = rest.as_bytes()[from..].windows(2);
    ///         Some(from + pairs.position(|pair| pair == b"*/")? + 2)
    ///     })
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("/*", comment)]
    ///     Comment,
    /// }
    ///
    /// assert!(Token::lexer("/* a */").spanned().eq([(Ok(Token::Comment), 0..7)]));
    /// ```
    #[inline]
    #[must_use]
    pub fn searched(&self) -> usize {
        match self.link().map(|link| link.searched) {
            Some([start, end]) if start == self.driver.scanner.span().end => {
                end.saturating_sub(start)
            }
            _ => 0,
        }
    }

    /// Gives back the last `bytes` of the present token, to be lexed again, as flex's `yyless` does.
    ///
    /// What is given back is read twice, so lexing is linear only if that is bounded. A callback that
    /// gives back all of its match must change the mode, or it will be called for it again.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// // A parser that expects the end of `Vec<Vec<u8>>` takes half of the token.
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.unbump(1);
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    /// If the token has fewer bytes, or would end inside a character; or if it is a piece from
    /// [`queue_at`](Self::queue_at) that ends before its match did, since lexing has passed what follows.
    #[track_caller]
    pub fn unbump(&mut self, bytes: usize) {
        if bytes == 0 {
            return;
        }
        let span = self.driver.scanner.span();
        self.leave_queued_span();
        assert!(
            span == self.driver.scanner.span(),
            "cannot give back bytes of a token from `queue_at` that ends before its match does"
        );
        assert!(
            bytes <= span.len() && self.source.can_cut_at(span.end - bytes),
            "cannot give back {bytes} bytes: the token has fewer, or would end inside a character"
        );
        self.forget_peeked();
        self.driver.scanner.shorten_to(span.end - bytes);
    }
}

#[cold]
#[track_caller]
fn bad_bump(bytes: usize) -> ! {
    panic!("cannot bump by {bytes} bytes: that is past the end of the input or inside a character")
}
