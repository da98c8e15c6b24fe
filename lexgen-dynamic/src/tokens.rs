//! The iterator over input in memory.

use std::fmt;
use std::iter::FusedIterator;

use lexgen::__private::{ModeChange, Scene};
use lexgen::{Diagnosis, Error, Source, Span};

use crate::lexer::{Lexer, Run};
use crate::mode::{Mode, mode_methods};

/// The iterator of [`Lexer::tokens`]. Lexing goes on after an error item.
///
/// A clone is cheap, and gives the same items from the same place.
#[must_use = "an iterator does nothing until it is consumed"]
pub struct Tokens<'l, 's, K> {
    input: &'s [u8],
    run: Run<'l, K>,
    /// Whether `next` has given `None`. A mode that is pushed after that is not reported as unclosed.
    has_ended: bool,
}

impl<K, S: Source + ?Sized> Lexer<K, S> {
    /// The tokens of `source`, each with its span in bytes.
    pub fn tokens<'s>(&self, source: &'s S) -> Tokens<'_, 's, K> {
        let (input, run) = (source.as_ref(), self.start(false));
        Tokens {
            input,
            run,
            has_ended: false,
        }
    }
}

impl<'l, 's, K> Tokens<'l, 's, K> {
    /// Reads on from `offset`. Spans stay offsets into the whole input, and anchors see the text
    /// before `offset`.
    ///
    /// # Panics
    /// If `offset` is past the end of the input or inside a character.
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        let is_inside = |&byte: &u8| self.run.tables.text && byte & 0xC0 == 0x80;
        assert!(
            offset <= self.input.len() && !self.input.get(offset).is_some_and(is_inside),
            "cannot start at byte {offset}: it is past the end of the input or inside a character"
        );
        self.run.driver.scanner.move_to(offset);
        (self.run.last_action, self.has_ended) = (None, false);
        self
    }

    /// Where the group `(?<name>..)` of the token just given is. `None` if its rule has no such group, or
    /// that took no part. Unless the group is at fixed places, each call reads the token again.
    ///
    /// ```
    /// let lexer = lexgen_dynamic::Builder::new().regex("pair", "(?<key>[a-z]+)=[0-9]+").build()?;
    /// let mut tokens = lexer.tokens("size=12");
    /// tokens.next();
    /// assert_eq!(tokens.capture_span("key"), Some(0..4));
    /// # Ok::<(), lexgen_dynamic::BuildError>(())
    /// ```
    #[must_use]
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        self.run.capture(self.input, name)
    }

    /// Says what is wrong with the text of `error`, which came from this input. See [`lexgen::Lexer::diagnose`].
    ///
    /// ```
    /// let lexer = lexgen_dynamic::Builder::new().regex("string", "'[^']*'").build()?;
    /// let mut tokens = lexer.tokens("'abc");
    /// let error = tokens.next().unwrap().0.unwrap_err();
    /// assert_eq!(tokens.diagnose(&error).to_string(), "unterminated string: expected `'`");
    /// # Ok::<(), lexgen_dynamic::BuildError>(())
    /// ```
    #[must_use]
    pub fn diagnose<'a>(&self, error: &Error) -> Diagnosis<'a>
    where
        'l: 'a,
        's: 'a,
    {
        let scene = Scene {
            text: self.input,
            is_whole: true,
            invalid: None,
        };
        self.run.diagnose(scene, error)
    }

    mode_methods!(run);
}

impl<'l, K> Iterator for Tokens<'l, '_, K> {
    type Item = (Result<&'l K, Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.run.next(&mut self.input) {
            Some(Err(_)) if self.has_ended => None,
            Some(item) => Some((item, self.run.driver.scanner.span())),
            None => {
                self.has_ended = true;
                None
            }
        }
    }
}

impl<K> FusedIterator for Tokens<'_, '_, K> {}

impl<K> Clone for Tokens<'_, '_, K> {
    fn clone(&self) -> Self {
        let run = self.run.clone();
        Self { run, ..*self }
    }
}

impl<K> fmt::Debug for Tokens<'_, '_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("span", &self.run.driver.scanner.span())
            .finish_non_exhaustive()
    }
}
