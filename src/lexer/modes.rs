//! Reading and changing the mode.

use lexgen_abi::{ModeChange, code};

use super::running::RunningStore;
use super::state::{Lexable, Lexer, Mode};
use super::watch::Seen;
use crate::driver::{ModeStore, Unclosed};
use crate::error::Error;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The mode in which the next token is read. In the error callback for an unclosed mode, it is that mode.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        let unclosed = self.unclosed().map(|it| it.mode);
        T::Mode::from_index(unclosed.unwrap_or(self.driver.scanner.mode()))
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        (self.unclosed()).map_or(self.driver.mode_depth(), |it| it.depth)
    }

    /// The mode for which the error callback is running. It is popped already, so that the callback can read on.
    #[inline(always)]
    fn unclosed(&self) -> Option<Unclosed> {
        if T::__HAS_PLAIN_ERRORS || self.running.get().code != code::ERROR {
            return None;
        }
        self.driver.left_unclosed(T::__tables())
    }

    /// Replaces the present mode, as `switch = ..` does.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.record(ModeChange::Switch(mode.index()));
        if mode != self.mode() || self.driver.modes.left_open().is_some() {
            self.driver.modes.set_left_open(None);
            self.forget_peeked();
            self.driver.scanner.set_mode(mode.index());
        }
    }

    /// Enters `mode`, and remembers the present one, as `push = ..` does.
    ///
    /// ```
    /// #[derive(lexgen::Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Path), allow(unreachable_modes), skip(" +", mode(*)))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    ///     #[regex("[^ ]+", mode = Path)]
    ///     Path,
    /// }
    ///
    /// let mut lexer = Token::lexer("include a/b.h x");
    /// lexer.next();
    /// lexer.push_mode(TokenMode::Path)?;
    /// assert_eq!((lexer.next(), lexer.mode_depth()), (Some(Ok(Token::Path)), 1));
    /// lexer.pop_mode()?;
    /// assert_eq!((lexer.mode(), lexer.next()), (TokenMode::Code, Some(Ok(Token::Word))));
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooDeep`](crate::ErrorKind::TooDeep) at the lexer's `mode_depth` limit. The mode then stays as it is.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.change_mode(ModeChange::Push(mode.index()))
    }

    /// Returns to the mode last remembered, as `pop` does.
    ///
    /// # Errors
    /// [`UnbalancedPop`](crate::ErrorKind::UnbalancedPop) if no mode is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(ModeChange::Pop)
    }

    /// Notes a call by a callback that runs for a peek, which may have to be played back in another mode.
    #[inline]
    pub(super) fn record(&mut self, change: ModeChange<u32>) {
        if self.running.get().is_peeked {
            self.pending().record(change);
        }
    }

    #[inline]
    fn change_mode(&mut self, change: ModeChange<u32>) -> Result<(), Error> {
        self.record(change);
        let changed = self.driver.change_mode(change, T::__tables());
        changed.inspect_err(|_| self.note(Seen::Place))?;
        self.forget_peeked();
        Ok(())
    }
}
