//! Reading and changing the mode.

use lexgen::Source;

use crate::lexer::Lexer;

/// One of a lexer's modes, from [`Lexer::mode`] or [`Lexer::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mode<'l> {
    index: u32,
    name: &'l str,
}

impl<'l> Mode<'l> {
    #[inline]
    pub(crate) fn at(index: u32, names: &'l [String]) -> Self {
        let name = &names[index as usize];
        Self { index, name }
    }

    /// The mode's index, if it is one of `names`.
    #[track_caller]
    pub(crate) fn among(self, names: &[String]) -> u32 {
        let is_known = names
            .get(self.index())
            .is_some_and(|name| name == self.name);
        assert!(is_known, "the mode `{}` is of another lexer", self.name);
        self.index
    }

    /// Its place among those given to [`Builder::modes`](crate::Builder::modes).
    #[inline]
    #[must_use]
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// Its name. That of the one mode of a lexer that declares none is empty.
    #[must_use]
    pub fn name(self) -> &'l str {
        self.name
    }
}

impl<K, S: Source + ?Sized> Lexer<K, S> {
    /// The modes, from the start mode on.
    pub fn modes(&self) -> impl ExactSizeIterator<Item = Mode<'_>> {
        (0..self.modes.len() as u32).map(|index| Mode::at(index, &self.modes))
    }

    /// The mode that has this name.
    #[must_use]
    pub fn mode(&self, name: &str) -> Option<Mode<'_>> {
        self.modes().find(|mode| mode.name == name)
    }
}

/// The methods on modes, for an iterator that has a `Run<'l, _>` in the field named. That of a stream also
/// names its `Input`.
macro_rules! mode_methods {
    ($($run:ident).+ $(, $($input:ident).+)?) => {
        fn change_mode(&mut self, change: ModeChange<u32>) -> Result<(), Error> {
            let run = &mut self.$($run).+;
            let _before = run.driver.scanner.mode();
            run.driver.change_mode(change, &run.tables)?;
            $(if run.driver.scanner.mode() != _before {
                self.$($input).+.window().wake();
            })?
            Ok(())
        }

        /// The mode in which the next token is read.
        #[inline]
        #[must_use]
        pub fn mode(&self) -> Mode<'l> {
            Mode::at(self.$($run).+.driver.scanner.mode(), self.$($run).+.modes)
        }

        /// How many modes are pushed.
        #[inline]
        #[must_use]
        pub fn mode_depth(&self) -> usize {
            self.$($run).+.driver.mode_depth()
        }

        /// Replaces the present mode, as [`Rule::switch`](crate::Rule::switch) does.
        ///
        /// # Panics
        /// If the lexer has no such mode.
        #[track_caller]
        pub fn switch_mode(&mut self, mode: Mode<'_>) {
            // A switch cannot fail.
            let _ = self.change_mode(ModeChange::Switch(mode.among(self.$($run).+.modes)));
        }

        /// Enters `mode`, and remembers the present one, as [`Rule::push`](crate::Rule::push) does.
        ///
        /// # Errors
        /// [`TooDeep`](crate::ErrorKind::TooDeep) at the limit. The mode then stays as it is.
        ///
        /// # Panics
        /// If the lexer has no such mode.
        #[track_caller]
        pub fn push_mode(&mut self, mode: Mode<'_>) -> Result<(), Error> {
            self.change_mode(ModeChange::Push(mode.among(self.$($run).+.modes)))
        }

        /// Returns to the mode last remembered, as [`Rule::pop`](crate::Rule::pop) does.
        ///
        /// # Errors
        /// [`UnbalancedPop`](crate::ErrorKind::UnbalancedPop) if no mode is pushed.
        pub fn pop_mode(&mut self) -> Result<(), Error> {
            self.change_mode(ModeChange::Pop)
        }
    };
}

pub(crate) use mode_methods;
