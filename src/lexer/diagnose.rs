//! From an error to a message.

use super::state::{Lexable, Lexer};
use super::watch::Seen;
use crate::diagnosis::{Diagnosis, Inquiry, Scene};
use crate::error::{Error, ErrorKind};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Says what is wrong with the text of `error`, which came from any lexer or list of this input. With an
    /// error type of your own, pass it [`last_error`](Self::last_error).
    ///
    /// It reads the error's text again, and parses a failed field again, but runs no callback.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " +", skip(r"/\*", until = r"\*/", name = "comment"))]
    /// enum Token {
    ///     #[token("&&")]
    ///     And,
    /// }
    ///
    /// let text = "& /* a";
    /// let errors = Token::lexer(text).filter_map(Result::err);
    /// let messages: Vec<_> = errors.map(|it| Token::lexer(text).diagnose(&it).to_string()).collect();
    /// assert_eq!(messages, ["expected `&&`", "unterminated comment: expected `*/`"]);
    /// ```
    #[must_use]
    pub fn diagnose(&self, error: &Error) -> Diagnosis<'s> {
        // A list knows what the scan of the present item has read, and this reads no more of it.
        let is_present =
            error.span() == self.driver.span() || error.kind() == ErrorKind::UnclosedMode;
        self.note(if is_present { Seen::Place } else { Seen::All });
        let scene = Scene {
            text: self.source.as_ref(),
            is_whole: !self.driver.scanner.is_partial(),
            invalid: None,
        };
        self.diagnose_in(scene, error)
    }

    /// The same, where the scanner's text is that of `scene`.
    pub(crate) fn diagnose_in<'a>(&self, scene: Scene<'a>, error: &Error) -> Diagnosis<'a> {
        let inquiry = Inquiry {
            tables: T::__tables(),
            notes: T::__notes(),
            scanner: &self.driver.scanner,
            scene,
        };
        inquiry.diagnose(error, &|code, check| T::__check_fields(code, self, check))
    }
}
