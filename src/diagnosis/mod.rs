//! Says what is wrong with the text of an error, from the automaton and a few notes on it.
//!
//! Lexing records only the rule and the mode of an error. `inquiry` reads its text again to fill a
//! [`Diagnosis`], and `message` words that. They use `notes`, `symbols` and `reparse`.

mod inquiry;
mod message;
mod notes;
mod reparse;
mod symbols;

use core::fmt;

pub use inquiry::{Inquiry, Scene};
pub use reparse::{FieldCheck, Parser, Reparse};
pub use symbols::{Expected, Found};

use crate::Span;
use crate::error::ErrorKind;
use reparse::Unparsed;
use symbols::Wanted;

/// What is wrong with the text of an [`Error`](crate::Error), from [`Lexer::diagnose`](crate::Lexer::diagnose).
///
/// It displays as a message for whoever wrote the text. The words may change between releases; the methods
/// give the parts, for a message of your own.
///
/// ```
/// use lexgen::{Expected, Found, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex(r#""([^"\\]|\\[nt])*""#)]
///     #[lexer(name = "string")]
///     Str,
/// }
///
/// let mut lexer = Token::lexer(r#""a\qb""#);
/// let error = lexer.next().unwrap().unwrap_err();
/// let diagnosis = lexer.diagnose(&error);
/// assert_eq!(diagnosis.to_string(), "unexpected `q` in string: expected `n` or `t`");
/// assert_eq!((diagnosis.span(), diagnosis.at()), (0..3, 3..4));
/// assert_eq!((diagnosis.token(), diagnosis.found()), (Some("string"), Some(Found::Char('q'))));
/// assert!(diagnosis.expected().eq([Expected::Char('n'), Expected::Char('t')]));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnosis<'a> {
    kind: ErrorKind,
    span: Span,
    at: Span,
    cause: Cause<'a>,
    name: Option<&'a str>,
    /// The text that opened the token, which stands for a name that it lacks.
    opening: &'a [u8],
    found: Option<Found>,
    wanted: Wanted<'a>,
}

/// Chooses the form of the message.
#[derive(Clone, PartialEq, Eq)]
enum Cause<'a> {
    /// No more is known than a kind of error.
    Kind(ErrorKind),
    /// No token starts with what was found. The name is the mode's.
    Stray,
    /// The token cannot go on with what was found.
    Inside,
    /// The token is whole, but cannot stand before what was found.
    After,
    /// The text begins a few exact tokens, and is none of them.
    Misspelt,
    Unterminated,
    /// The token closes what is not open.
    Unmatched,
    /// The token's text was turned down.
    Invalid,
    Unparsed(Unparsed<'a>),
    /// That of a `reject`.
    Message(&'a str),
}

/// For a tool that has no generated code: the diagnosis of a token at `span`, if `parser` finds a flaw in the `text` of
/// its field, which is `at`.
#[must_use]
pub fn diagnose_field<'a>(
    name: Option<&'a str>,
    [span, at]: [Span; 2],
    text: &'a str,
    parser: Parser,
) -> Option<Diagnosis<'a>> {
    Some(Diagnosis {
        at,
        cause: Cause::Unparsed(Unparsed::of(text, parser)?),
        name,
        ..Diagnosis::bare(ErrorKind::Rejected, span)
    })
}

impl<'a> Diagnosis<'a> {
    /// One that knows no more than an error does.
    fn bare(kind: ErrorKind, span: Span) -> Self {
        Self {
            kind,
            at: span.clone(),
            span,
            cause: Cause::Kind(kind),
            name: None,
            opening: &[],
            found: None,
            wanted: Wanted::Nothing,
        }
    }

    /// That of the error.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// That of the error: all the text that gave no token, or the token that opened an unclosed mode.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The offending place: the character that was [found](Self::found), an empty span at the end of the
    /// input, a group that did not parse, or else the error's span.
    #[must_use]
    pub fn at(&self) -> Span {
        self.at.clone()
    }

    /// The name of the token, the skip or the mode that was being read.
    #[must_use]
    pub fn token(&self) -> Option<&'a str> {
        self.name
    }

    /// What the token could not go on with, or what starts none.
    #[must_use]
    pub fn found(&self) -> Option<Found> {
        self.found
    }

    /// What would have done in its place. Of single characters, only those of ASCII are listed, and none if most
    /// would do.
    pub fn expected(&self) -> impl Iterator<Item = Expected<'a>> + Clone + use<'a> {
        self.wanted.iter()
    }

    /// Why a field did not parse, in the words of its type's `FromStr`.
    #[must_use]
    pub fn reason(&self) -> Option<impl fmt::Display + use<'a>> {
        match self.cause {
            Cause::Unparsed(unparsed) => unparsed.has_reason().then_some(unparsed),
            _ => None,
        }
    }
}

impl fmt::Debug for Diagnosis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnosis")
            .field("at", &self.at)
            .field("message", &format_args!("{self}"))
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Diagnosis<'_> {}
