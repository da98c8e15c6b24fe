//! The default error type.

use core::fmt;
use core::hash::{Hash, Hasher};

use lexgen_abi::{Side, code};
use lexgen_scan::Tables;

use crate::Span;

/// Input that gave no token: where it is, and why.
///
/// This is the error type of a lexer that names none. A custom type is made from it by `From`
/// where it implements that, and by `Default` otherwise. [`Lexer::diagnose`](crate::Lexer::diagnose)
/// makes a message for a user of it.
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
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    origin: Origin,
    span: Span,
}

#[cfg(target_pointer_width = "64")]
type HalfWord = u32;
#[cfg(target_pointer_width = "32")]
type HalfWord = u16;
#[cfg(target_pointer_width = "16")]
type HalfWord = u8;

/// The rule whose match failed, if any, and the lexer's mode then: what a diagnosis cannot tell from the text. It
/// shares a word with the kind, and has no part in comparisons. It is 0 if they are unknown or do not fit.
#[derive(Clone, Copy, Default, Eq)]
pub(crate) struct Origin(HalfWord);

impl Origin {
    /// For an error after a scan that gave `code`.
    #[inline(always)]
    pub(crate) fn new(code: u32, mode: u32, tables: &Tables) -> Self {
        let rule = code.saturating_sub(code::FIRST_RULE - 1);
        Self::of_number(u64::from(rule) * mode_count(tables) + u64::from(mode))
    }

    /// The inverse of `number`.
    #[inline(always)]
    pub(crate) fn of_number(number: u64) -> Self {
        Self((number + 1).try_into().unwrap_or(0))
    }

    /// The rule and the mode together. Without a rule, it is the mode.
    #[inline(always)]
    pub(crate) fn number(self) -> Option<u64> {
        u64::from(self.0).checked_sub(1)
    }

    /// The code of any rule, and the mode.
    pub(crate) fn parts(self, tables: &Tables) -> Option<(Option<u32>, u32)> {
        let (number, modes) = (self.number()?, mode_count(tables));
        let rule = (number.checked_div(modes)? as u32).checked_sub(1);
        Some((
            rule.map(|it| it + code::FIRST_RULE),
            (number % modes) as u32,
        ))
    }
}

#[inline(always)]
pub(crate) fn mode_count(tables: &Tables) -> u64 {
    (tables.starts.len() / Side::ALL.len()) as u64
}

impl PartialEq for Origin {
    #[inline]
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Origin {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
// Half a word, so that no padding follows it in an `Error`.
#[cfg_attr(target_pointer_width = "64", repr(u32))]
#[cfg_attr(target_pointer_width = "32", repr(u16))]
pub enum ErrorKind {
    /// No rule matches. The span is the longest text that could still have become a token, and at
    /// least one character.
    NoMatch,
    /// A `reject` matched; or a rule's callback turned its match down, or a field did not parse.
    #[default]
    Rejected,
    /// A mode was popped with none pushed.
    UnbalancedPop,
    /// A mode was pushed past the lexer's `mode_depth` limit; or 400 callbacks have each called `next`, and so run the next one.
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
        Self::with_origin(kind, span, Origin(0))
    }

    #[inline(always)]
    pub(crate) const fn with_origin(kind: ErrorKind, span: Span, origin: Origin) -> Self {
        Self { kind, origin, span }
    }

    #[inline(always)]
    pub(crate) const fn origin(&self) -> Origin {
        self.origin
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

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind)
            .field("span", &self.span)
            .finish()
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
