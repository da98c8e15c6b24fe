//! A built lexer, and the iterator over one input.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use crate::program::{Program, Run, Step};
use crate::{Diagnostic, Error, Source, Span};

/// A lexer for input of type `S`, which is `str` or `[u8]`, made by a [`Builder`](crate::Builder).
///
/// Build it once. It can then lex any number of inputs, on any number of threads.
pub struct Lexer<K, S: ?Sized = str> {
    program: Program,
    /// By rule; `None` for a skip.
    kinds: Vec<Option<K>>,
    warnings: Vec<Diagnostic>,
    source: PhantomData<fn(&S)>,
}

impl<K, S: Source + ?Sized> Lexer<K, S> {
    pub(crate) fn new(program: Program, kinds: Vec<Option<K>>, warnings: Vec<Diagnostic>) -> Self {
        Self {
            program,
            kinds,
            warnings,
            source: PhantomData,
        }
    }

    /// The tokens of `source`, each with its span in bytes.
    pub fn tokens<'s>(&self, source: &'s S) -> Tokens<'_, 's, K> {
        Tokens {
            kinds: &self.kinds,
            input: source.as_ref(),
            run: self.program.run(false),
        }
    }

    /// What is probably not meant, such as a rule that can never win.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl<K, S: ?Sized> fmt::Debug for Lexer<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("rules", &self.kinds.len())
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Lexer::tokens`]. Lexing goes on after an error item.
///
/// A clone is cheap, and gives the same items from the same place.
#[must_use = "an iterator does nothing until it is consumed"]
pub struct Tokens<'l, 's, K> {
    kinds: &'l [Option<K>],
    input: &'s [u8],
    run: Run<'l>,
}

impl<'l, K> Iterator for Tokens<'l, '_, K> {
    type Item = (Result<&'l K, Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = loop {
            match self.run.step(self.input) {
                Step::Match(rule) => {
                    if let Some(kind) = &self.kinds[rule.0 as usize] {
                        break Ok(kind);
                    }
                }
                Step::Error(error) => break Err(error),
                Step::More | Step::End => break Err(self.run.close_modes()?),
            }
        };
        Some((item, self.run.scanner.span()))
    }
}

impl<K> FusedIterator for Tokens<'_, '_, K> {}

impl<K> Clone for Tokens<'_, '_, K> {
    fn clone(&self) -> Self {
        Self {
            run: self.run.clone(),
            ..*self
        }
    }
}

impl<K> fmt::Debug for Tokens<'_, '_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("span", &self.run.scanner.span())
            .finish_non_exhaustive()
    }
}
