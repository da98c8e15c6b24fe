//! What callbacks may return, and what each return type means.

use crate::error::ErrorKind;

/// Returned by a callback to drop its match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either makes a token or drops its match.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// fn unless_zero(lex: &mut Lexer<Token>) -> Filter<u8> {
///     match lex.slice().as_bytes()[0] - b'0' {
///         0 => Filter::Skip,
///         digit => Filter::Emit(digit),
///     }
/// }
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]", unless_zero)]
///     Digit(u8),
/// }
///
/// assert!(Token::lexer("070").eq([Ok(Token::Digit(7))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Makes a token.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Makes a token.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Makes an error item.
    Error(E),
}

/// What became of a match.
pub enum Outcome<T, E> {
    /// A token, or its field.
    Emit(T),
    /// Nothing.
    Skip,
    /// An error that the lexer has yet to make.
    Fail(ErrorKind),
    /// An error that a callback made.
    Error(E),
}

impl<T, E> Outcome<T, E> {
    /// For a token that `make` makes of fields. Its `None` leaves the error to the lexer.
    #[inline(always)]
    pub fn of_fields(make: impl FnOnce() -> Result<T, Option<E>>) -> Self {
        match make() {
            Ok(token) => Self::Emit(token),
            Err(Some(error)) => Self::Error(error),
            Err(None) => Self::Fail(ErrorKind::Rejected),
        }
    }

    /// Puts a field in its variant.
    #[inline]
    pub fn map<U>(self, variant: impl FnOnce(T) -> U) -> Outcome<U, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(variant(value)),
            Self::Skip => Outcome::Skip,
            Self::Fail(kind) => Outcome::Fail(kind),
            Self::Error(error) => Outcome::Error(error),
        }
    }
}

/// The return types of a callback that makes a `T`: a field, or for a struct variant the token.
#[diagnostic::on_unimplemented(
    message = "a callback for a struct variant cannot return `{Self}`",
    label = "this callback",
    note = "return a `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of one",
    note = "an error must convert into the lexer's error type, `{E}`; to drop its details, add `.ok()`"
)]
pub trait FieldResult<T, E> {
    /// What the return value means.
    fn outcome(self) -> Outcome<T, E>;
}

/// Implements `$result<T, E>` for each type, where `X` is any error that converts into `E`.
macro_rules! outcomes {
    ($result:ident: $(<$($error:ident)?> $returned:ty { $($arms:tt)* })*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E $(, $error: Into<E>)?> $result<T, E> for $returned {
            #[inline]
            fn outcome(self) -> Outcome<T, E> {
                match self { $($arms)* }
            }
        }
    )*};
}

outcomes! { FieldResult:
    <> T { value => Outcome::Emit(value) }
    <> Option<T> { Some(value) => Outcome::Emit(value), None => Outcome::Fail(ErrorKind::Rejected) }
    <X> Result<T, X> { Ok(value) => Outcome::Emit(value), Err(it) => Outcome::Error(it.into()) }
    <> Filter<T> { Self::Emit(value) => Outcome::Emit(value), Self::Skip => Outcome::Skip }
    <X> FilterResult<T, X> {
        Self::Emit(value) => Outcome::Emit(value),
        Self::Skip => Outcome::Skip,
        Self::Error(error) => Outcome::Error(error.into()),
    }
}

/// The return types of a callback on a variant of `L` whose field is a `T`: those of [`FieldResult`], and
/// any token. `OWN` is as for [`UnitResult`].
#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{T}` cannot return `{Self}`",
    label = "this callback",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it; or a bare `{L}`",
    note = "to choose among tokens and also fail, put the rule on a unit variant, whose callback can return a `Result<{L}, _>`",
    note = "an error must convert into the lexer's error type, `{E}`; to drop its details, add `.ok()`"
)]
pub trait VariantResult<T, L, E, const OWN: bool> {
    /// What the return value means, for a rule on `variant`.
    fn outcome(self, variant: impl FnOnce(T) -> L) -> Outcome<L, E>;
}

macro_rules! variant_outcomes {
    ($(<$($error:ident)?> $returned:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, L, E $(, $error: Into<E>)?> VariantResult<T, L, E, false> for $returned {
            #[inline]
            fn outcome(self, variant: impl FnOnce(T) -> L) -> Outcome<L, E> {
                FieldResult::<T, E>::outcome(self).map(variant)
            }
        }
    )*};
}

variant_outcomes! { <> T; <> Option<T>; <X> Result<T, X>; <> Filter<T>; <X> FilterResult<T, X>; }

#[diagnostic::do_not_recommend]
impl<T, L, E> VariantResult<T, L, E, true> for L {
    #[inline]
    fn outcome(self, _: impl FnOnce(T) -> L) -> Outcome<L, E> {
        Outcome::Emit(self)
    }
}

/// The return types of a callback on a unit variant of `L`.
///
/// `OWN` says whether the callback gives its own token. It is inferred, and only keeps the impls
/// for `L` from overlapping the others.
#[diagnostic::on_unimplemented(
    message = "a callback for a unit variant cannot return `{Self}`",
    label = "this callback",
    note = "return `()`, `bool`, `Skip`, `Option<()>`, a `{L}`, or a `Result`, `Filter` or `FilterResult` of `()` or `{L}`",
    note = "an error must convert into the lexer's error type, `{E}`"
)]
pub trait UnitResult<L, E, const OWN: bool> {
    /// What the return value means, for a rule on `variant`.
    fn outcome(self, variant: L) -> Outcome<L, E>;
}

macro_rules! unit_outcomes {
    ($(<$($error:ident)?> $returned:ty, $own:literal: |$it:ident, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L, E $(, $error: Into<E>)?> UnitResult<L, E, $own> for $returned {
            #[inline]
            fn outcome(self, $variant: L) -> Outcome<L, E> {
                let $it = self;
                $outcome
            }
        }
    )*};
}

unit_outcomes! {
    <> (), false: |_it, unit| Outcome::Emit(unit);
    <> bool, false: |it, unit| FieldResult::<L, E>::outcome(it.then_some(unit));
    <> Option<()>, false: |it, unit| FieldResult::<(), E>::outcome(it).map(|()| unit);
    <> Filter<()>, false: |it, unit| FieldResult::<(), E>::outcome(it).map(|()| unit);
    <X> Result<(), X>, false: |it, unit| FieldResult::<(), E>::outcome(it).map(|()| unit);
    <X> FilterResult<(), X>, false: |it, unit| FieldResult::<(), E>::outcome(it).map(|()| unit);
    <> Skip, false: |it, _| SkipResult::outcome(it);
    <X> Result<Skip, X>, false: |it, _| SkipResult::outcome(it);
    <> L, true: |it, _| Outcome::Emit(it);
    <> Filter<L>, true: |it, _| FieldResult::<L, E>::outcome(it);
    <X> Result<L, X>, true: |it, _| FieldResult::<L, E>::outcome(it);
    <X> FilterResult<L, X>, true: |it, _| FieldResult::<L, E>::outcome(it);
}

/// The return types of a callback on a `skip`.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` cannot return `{Self}`",
    label = "this callback",
    note = "return `()`, `Skip`, or a `Result` of either",
    note = "an error must convert into the lexer's error type, `{E}`"
)]
pub trait SkipResult<L, E> {
    /// What the return value means.
    fn outcome(self) -> Outcome<L, E>;
}

outcomes! { SkipResult:
    <> () { () => Outcome::Skip }
    <> Skip { Skip => Outcome::Skip }
    <X> Result<(), X> { Ok(()) => Outcome::Skip, Err(error) => Outcome::Error(error.into()) }
    <X> Result<Skip, X> { Ok(Skip) => Outcome::Skip, Err(error) => Outcome::Error(error.into()) }
}
