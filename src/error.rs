//! The default error type.

use core::fmt;

use crate::Span;

/// Input that gave no token: where it is, and why.
///
/// This is the error type of a lexer that names none. A custom type is made from it by `From`
/// where it implements that, and by `Default` otherwise.
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let error = Token::lexer("one ?").find_map(Result::err).unwrap();
/// assert_eq!((error.kind(), error.span()), (lexgen::ErrorKind::NoMatch, 4..5));
/// assert_eq!(error.to_string(), "no token matches the input at bytes 4..5");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    span: Span,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
// This is also the tag of each item. With no padding after it, copying an item does not stall.
#[repr(usize)]
pub enum ErrorKind {
    /// No rule matches. The span is the longest text that could still have become a token, and at
    /// least one character.
    NoMatch,
    /// A rule matched, and its callback turned the match down, or a field did not parse.
    #[default]
    Rejected,
    /// A mode was popped with none pushed.
    UnbalancedPop,
    /// A mode was pushed past the lexer's `mode_depth` limit; or a thousand callbacks have each called `next`, and so run the next one.
    TooDeep,
    /// The input ended inside a pushed mode. The span is the token that pushed it.
    UnclosedMode,
    /// A stream of text holds bytes that are not UTF-8. The span is the token or skip that has them.
    InvalidUtf8,
    /// A rule with `until` or `nested` found no closer. The span runs from its opener to the end of
    /// the input.
    UnclosedDelimiter,
}

impl Error {
    /// An error of this kind at `span`.
    #[inline]
    #[must_use]
    pub const fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// Why there is no token.
    #[inline]
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The text at fault, in bytes.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> Span {
        self.span.start..self.span.end
    }
}

/// Whether a callback has left it to the lexer to say where `error` is.
#[inline]
#[must_use]
pub fn is_blank(error: &Error) -> bool {
    *error == Error::default()
}

/// Lets a callback return `Result<T, ()>`. The lexer fills in the span.
impl From<()> for Error {
    #[inline]
    fn from((): ()) -> Self {
        Self::default()
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoMatch => "no token matches the input",
            Self::Rejected => "invalid token",
            Self::UnbalancedPop => "nothing is open to be closed",
            Self::TooDeep => "nesting is too deep",
            Self::UnclosedMode => "the input ends inside the mode opened",
            Self::InvalidUtf8 => "invalid UTF-8",
            Self::UnclosedDelimiter => "nothing closes the token",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} at bytes {}..{}",
            self.kind, self.span.start, self.span.end
        )
    }
}

impl core::error::Error for Error {}

/// Chooses between `From` and `Default` by method resolution, which tries the receiver as it is
/// before it borrows it: generated code calls `(&Convert::<E>::NEW).__lexgen_convert(error)`.
pub(crate) mod convert {
    use core::marker::PhantomData;

    use super::Error;

    /// Names the type to convert to.
    pub struct Convert<E>(PhantomData<E>);

    impl<E> Convert<E> {
        /// The only value.
        pub const NEW: Self = Self(PhantomData);
    }

    /// The first choice.
    pub trait ViaFrom<E> {
        /// Makes the custom error.
        fn __lexgen_convert(&self, error: Error) -> E;
    }

    impl<E: From<Error>> ViaFrom<E> for Convert<E> {
        #[inline]
        fn __lexgen_convert(&self, error: Error) -> E {
            error.into()
        }
    }

    /// The second choice.
    pub trait ViaDefault<E> {
        /// Makes the custom error.
        #[inline]
        fn __lexgen_convert(&self, _: Error) -> E
        where
            E: DefaultError,
        {
            E::make()
        }
    }

    /// `Default`, with a message that names the other ways to make an error.
    #[diagnostic::on_unimplemented(
        message = "the lexer cannot make a `{Self}` for input that no rule matches",
        label = "this error type",
        note = "implement `From<lexgen::Error>` or `Default` for it, or write `error({Self}, callback)`"
    )]
    pub trait DefaultError {
        /// The default value.
        fn make() -> Self;
    }

    #[diagnostic::do_not_recommend]
    impl<E: Default> DefaultError for E {
        #[inline]
        fn make() -> Self {
            Self::default()
        }
    }

    impl<E> ViaDefault<E> for &Convert<E> {}
}
