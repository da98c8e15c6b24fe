//! Handing the input over to another token enum.

use super::cold::Host;
use super::running::{Running, RunningStore};
use super::state::{Lexable, Lexer};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer for the tokens `M`, at the same place and with the same span.
    ///
    /// It begins in `M`'s start mode. Pushed modes and queued tokens belong to `T`, and end here;
    /// the text of a peeked token is read again as `M`.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// #[derive(lexgen::Lexer, Debug, PartialEq)]
    /// enum Digits {
    ///     #[regex("[0-9]+")]
    ///     Number(u8),
    /// }
    ///
    /// let mut words = Token::lexer("route66");
    /// words.next();
    /// assert_eq!(words.morph::<Digits>().next(), Some(Ok(Digits::Number(66))));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph<M>(self) -> Lexer<'s, M>
    where
        M: Lexable<'s, Source = T::Source>,
        T::Extras: Into<M::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_with_extras<M>(self, extras: M::Extras) -> Lexer<'s, M>
    where
        M: Lexable<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_default_extras<M>(self) -> Lexer<'s, M>
    where
        M: Lexable<'s, Source = T::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| M::Extras::default())
    }

    /// [`morph`](Self::morph), with extras made from the present ones.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_map_extras<M, F>(self, convert: F) -> Lexer<'s, M>
    where
        M: Lexable<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> M::Extras,
    {
        let mut lexer =
            Lexer::<M>::assemble(self.source, self.driver.morph(), convert(self.extras));
        if let Some(cold) = self.cold {
            if let Some(end) = cold.pending.true_end() {
                lexer.driver.scanner.show_span(end..end);
            }
            if let Host::Stream(link) = cold.host {
                lexer.cold().host = Host::Stream(link);
            }
        }
        lexer.running = RunningStore::new(Running {
            depth: self.running.get().depth,
            ..Running::default()
        });
        lexer
    }
}
