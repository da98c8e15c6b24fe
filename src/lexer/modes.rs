//! Reading and changing the mode.

use super::Lexer;
use crate::__private::{Mode, ModeStore};
use crate::{Error, ErrorKind, Lexable, Span};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The mode in which the next token is read.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.scanner.mode())
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Replaces the present mode, as `switch = ..` does.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        if mode != self.mode() {
            self.forget_peeked();
            self.scanner.set_mode(mode.index());
        }
    }

    /// Enters `mode`, and remembers the present one, as `push = ..` does.
    ///
    /// # Errors
    /// [`ErrorKind::TooDeep`] at the lexer's `mode_depth` limit. The mode then stays as it is.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let pushed = self.modes.push(self.scanner.mode(), self.span());
        pushed.map_err(|kind| Error::new(kind, self.span()))?;
        self.forget_peeked();
        self.scanner.set_mode(mode.index());
        Ok(())
    }

    /// Returns to the mode last remembered, as `pop` does.
    ///
    /// # Errors
    /// [`ErrorKind::UnbalancedPop`] if no mode is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let Some((outer, _)) = self.modes.pop() else {
            return Err(Error::new(ErrorKind::UnbalancedPop, self.span()));
        };
        self.forget_peeked();
        self.scanner.set_mode(outer);
        Ok(())
    }

    /// Pops every mode, and returns the token that opened the innermost.
    #[inline]
    pub(super) fn close_modes(&mut self) -> Option<Span> {
        let (mut outermost, opener) = self.modes.pop()?;
        while let Some((outer, _)) = self.modes.pop() {
            outermost = outer;
        }
        self.scanner.set_mode(outermost);
        Some(opener)
    }
}

// What a rule's `push`, `pop` and `switch` call. Unlike the methods, these keep what the lanes have
// read ahead, if the change is the one that they expected. Nothing is peeked when a rule acts.

/// A rule's `switch`.
#[inline]
pub fn switch<'s, T: Lexable<'s>>(lexer: &mut Lexer<'s, T>, mode: u32) {
    lexer.scanner.turn(mode, mode);
}

/// A rule's `push`.
///
/// # Errors
/// At the depth limit.
#[inline]
pub fn push<'s, T: Lexable<'s>>(lexer: &mut Lexer<'s, T>, mode: u32) -> Result<(), ErrorKind> {
    let pushed = lexer.modes.push(lexer.scanner.mode(), lexer.span());
    match pushed {
        Ok(()) => lexer.scanner.turn(mode, mode),
        Err(_) => lexer.scanner.forget_read_ahead(),
    }
    pushed
}

/// A rule's `pop`.
///
/// # Errors
/// If no mode is pushed.
#[inline]
pub fn pop<'s, T: Lexable<'s>>(lexer: &mut Lexer<'s, T>, expected: u32) -> Result<(), ErrorKind> {
    let Some((outer, _)) = lexer.modes.pop() else {
        lexer.scanner.forget_read_ahead();
        return Err(ErrorKind::UnbalancedPop);
    };
    lexer.scanner.turn(outer, expected);
    Ok(())
}
