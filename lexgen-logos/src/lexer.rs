//! The iterator that users hold.
//!
//! It has logos's methods and no others, since an inherent method would shadow one of the same name
//! in a user's extension trait. For the same auto traits and drop check as logos's, only `source`
//! and `extras` mention the token type or the lifetime.

use core::fmt;

use lexgen::__private::{self as rt, ModeStack};

use crate::{Logos, Source, Span, SpannedIter};

/// Every `Lexer` has the same fields, since a hand-written `Logos` impl names no sizes. So pushed
/// modes are all on the heap, and where there is none, the memo of failed scans has room for two
/// sets of 32 states. A full memo drops states, which costs time but changes no token.
type Driver = rt::Driver<ModeStack<0>, ([u32; rt::inline_slots(64)], [usize; 1])>;

/// An iterator over the tokens of one input. Lexing goes on after an error item.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// State for callbacks to keep, of the type in `#[logos(extras = ..)]`.
    pub extras: Token::Extras,
    pub(crate) source: &'source Token::Source,
    pub(crate) driver: Driver,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        assemble(source, Driver::new(false), extras)
    }

    /// A lexer for a prefix of the input. It gives `None`, with an empty span, at the first token
    /// that more input could change; [`remainder`](Self::remainder) is then the text to lex again.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        assemble(source, Driver::new(true), extras)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the last item is: `0..0` before the first, and empty at the input's end after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.driver.scanner.span()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        cut(self.source, self.span())
    }

    /// The input after the last item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        cut(self.source, self.span().end..self.source.len())
    }

    /// Extends the present token by `n` bytes. Lexing goes on after them.
    ///
    /// # Panics
    /// If that is past the end of the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.span().end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.driver.scanner.extend_to(end),
            _ => bad_bump(n),
        }
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// A lexer for the tokens `Other`, at the same place and with the same span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| Other::Extras::default())
    }

    /// [`morph`](Self::morph), with extras made from the present ones.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        assemble(self.source, self.driver.morph(), convert(self.extras))
    }
}

#[inline(always)]
fn assemble<'s, T: Logos<'s>>(input: &'s T::Source, at: Driver, with: T::Extras) -> Lexer<'s, T> {
    Lexer {
        extras: with,
        source: input,
        driver: at,
    }
}

/// Checked, so that no span, wherever it came from, can make an invalid `&str`.
#[inline(always)]
pub(crate) fn cut<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    let Some(slice) = source.slice(span) else {
        panic!("a lexer's span lies on boundaries of its source")
    };
    slice
}

/// The first words are logos's, which a test may name in `should_panic`.
#[cold]
#[track_caller]
fn bad_bump(bytes: usize) -> ! {
    panic!(
        "Invalid Lexer bump: {bytes} bytes on is past the end of the input or inside a character"
    )
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::__next(self)
    }
}

impl<'source, Token> Clone for Lexer<'source, Token>
where
    Token: Logos<'source, Extras: Clone> + Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            source: self.source,
            driver: self.driver.clone(),
        }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Extras: fmt::Debug, Source: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
