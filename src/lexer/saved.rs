//! A lexer's modes, apart from its text, for those who lex a piece at a time.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::state::{Lexable, Lexer, Mode};
use crate::driver::{Frame, ModeStore, SavedModes};
use crate::source::sealed::Sealed;

/// The present mode of a lexer, and the modes that it has pushed. `M` is its enum of modes.
///
/// Two lexers with equal states and extras read the same text alike. So a highlighter can keep one
/// for each line, and after an edit stop at the first line whose state is as before. The default is
/// the state in which lexing starts.
///
/// ```
/// use lexgen::{Lexer, SavedState};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Comment), skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("(*", mode(Code, Comment), push = Comment)]
///     #[token("*)", mode = Comment, pop)]
///     #[regex("[^(*]+|[(*]", mode = Comment)]
///     Comment,
/// }
///
/// let mut state = SavedState::default();
/// let mut lines = Vec::new();
/// for line in ["a (*", "b", "*) c"] {
///     let mut lexer = Token::lexer(line).resuming(&state, 0);
///     // A line that ends in a pushed mode ends with an error, which this drops.
///     lines.push(lexer.by_ref().flatten().collect::<Vec<_>>());
///     state = lexer.saved_state();
/// }
/// assert_eq!(lines[1], [Token::Comment]);
/// assert_eq!(lines[2], [Token::Comment, Token::Word]);
/// assert_eq!(state, SavedState::default());
/// ```
#[derive(Clone)]
pub struct SavedState<M> {
    mode: u32,
    /// Where each was opened is kept for errors, and is no part of equality.
    pushed: SavedModes,
    modes: PhantomData<M>,
}

impl<M> SavedState<M> {
    /// From the present one outwards.
    fn modes(&self) -> impl Iterator<Item = u32> {
        let frames = self.pushed.frames(self.pushed.depth());
        core::iter::once(self.mode).chain(frames.map(|frame| frame.outer))
    }
}

impl<M> Default for SavedState<M> {
    fn default() -> Self {
        Self {
            mode: 0,
            pushed: SavedModes::EMPTY,
            modes: PhantomData,
        }
    }
}

impl<M> PartialEq for SavedState<M> {
    fn eq(&self, other: &Self) -> bool {
        self.pushed.depth() == other.pushed.depth() && self.modes().eq(other.modes())
    }
}

impl<M> Eq for SavedState<M> {}

impl<M> Hash for SavedState<M> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.pushed.depth().hash(hasher);
        self.modes().for_each(|mode| mode.hash(hasher));
    }
}

impl<M: Mode> fmt::Debug for SavedState<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SavedState")?;
        let modes: Vec<M> = self.modes().map(M::from_index).collect();
        f.debug_list().entries(modes.iter().rev()).finish()
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The modes after the last item, from which [`resuming`](Self::resuming) reads on. It has
    /// neither the extras, nor any queued tokens.
    ///
    /// The [`UnclosedMode`](crate::ErrorKind::UnclosedMode) error pops all modes, but after it this
    /// still gives those in which the text ended.
    #[must_use]
    pub fn saved_state(&self) -> SavedState<T::Mode> {
        let modes = &self.driver.modes;
        SavedState {
            mode: (modes.left_open()).map_or(self.driver.scanner.mode(), |it| it.mode),
            pushed: modes.save(),
            modes: PhantomData,
        }
    }

    /// [`starting_at`](Self::starting_at), in the modes of `state`, which may be from another text.
    ///
    /// If the text ends in one of those modes, the error is where that mode was opened, provided
    /// that this text has such a place before `offset`. Otherwise it is at `offset`, and empty. For
    /// a mode that was not among the innermost of a deep stack, it may be any place in the text.
    ///
    /// # Panics
    /// As `starting_at` does.
    #[must_use]
    #[track_caller]
    pub fn resuming(mut self, state: &SavedState<T::Mode>, offset: usize) -> Self {
        self = self.starting_at(offset);
        let (source, is_stream) = (self.source, self.link().is_some());
        let fits = |at: &usize| *at <= offset && (is_stream || source.can_cut_at(*at));
        let adapt = |frame: Frame| match frame.opener.iter().all(fits) {
            true => frame,
            false => frame.moved(|_| offset),
        };
        self.driver.modes.restore(&state.pushed, adapt);
        self.driver.scanner.set_mode(state.mode);
        self
    }
}
