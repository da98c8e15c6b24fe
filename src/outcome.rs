//! What callbacks may return, and what each return type means.

use core::marker::PhantomData;
use core::ops::Deref;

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

    /// For the callback of a `reject`: its match is an error, whatever else that has come to.
    #[inline]
    #[must_use]
    pub fn rejected(self) -> Self {
        match self {
            Self::Emit(_) | Self::Skip => Self::Fail(ErrorKind::Rejected),
            failure => failure,
        }
    }

    /// Puts a field in its variant.
    #[inline]
    pub fn map<U>(self, variant: impl FnOnce(T) -> U) -> Outcome<U, E> {
        self.and_then(|value| Outcome::Emit(variant(value)))
    }

    /// The same, with nothing in place of any value.
    #[inline]
    fn dropped<U>(self) -> Outcome<U, E> {
        self.and_then(|_| Outcome::Skip)
    }

    #[inline]
    fn and_then<U>(self, next: impl FnOnce(T) -> Outcome<U, E>) -> Outcome<U, E> {
        match self {
            Self::Emit(value) => next(value),
            Self::Skip => Outcome::Skip,
            Self::Fail(kind) => Outcome::Fail(kind),
            Self::Error(error) => Outcome::Error(error),
        }
    }
}

/// The return types of a callback that makes a `T`: a field, or for a struct variant the token.
#[diagnostic::on_unimplemented(
    message = "a callback that makes a `{T}` cannot return `{Self}`",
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

/// Reads what a callback has returned, an `R`, for a rule whose field is a `T`. That is `()` for a unit variant or a
/// skip. `L` is the token, or `Skip` for a skip, and `E` the lexer's error.
///
/// Method resolution chooses the reading: it tries this, and then each type that this dereferences to. The first
/// takes `R` to hold the field. So where a callback leaves that open, as `parse().ok()` and `Err(..)` do, the
/// field's type is inferred.
pub struct AsField<T, L, E, R>(AsToken<L, E, R>, PhantomData<fn(T)>);
/// The second takes it to hold any token.
pub struct AsToken<L, E, R>(AsItIs, PhantomData<fn(R) -> (L, E)>);
/// The last leaves it to the traits below.
pub struct AsItIs;

/// What a callback has come to that chooses its own variant.
pub struct AnyToken<L, E>(Outcome<L, E>);

impl<T, L, E, R> AsField<T, L, E, R> {
    pub(crate) const NEW: Self = Self(AsToken(AsItIs, PhantomData), PhantomData);
}

impl<T, L, E, R: FieldResult<T, E>> AsField<T, L, E, R> {
    #[inline(always)]
    pub fn __lexgen_read(&self, result: R) -> Outcome<T, E> {
        result.outcome()
    }
}

impl<L, E, R: FieldResult<L, E>> AsToken<L, E, R> {
    #[inline(always)]
    pub fn __lexgen_read(&self, result: R) -> AnyToken<L, E> {
        AnyToken(result.outcome())
    }
}

impl AsItIs {
    #[inline(always)]
    pub fn __lexgen_read<R>(&self, result: R) -> R {
        result
    }
}

impl<T, L, E, R> Deref for AsField<T, L, E, R> {
    type Target = AsToken<L, E, R>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<L, E, R> Deref for AsToken<L, E, R> {
    type Target = AsItIs;

    #[inline(always)]
    fn deref(&self) -> &AsItIs {
        &self.0
    }
}

/// What has been read of a callback on a variant of `L` whose field is a `T`.
#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{T}` cannot return `{Self}`",
    label = "this callback",
    note = "return the value or a `{L}`, or an `Option`, `Result`, `Filter` or `FilterResult` of either",
    note = "an error must convert into the lexer's error type, `{E}`; to drop its details, add `.ok()`"
)]
pub trait VariantResult<T, L, E> {
    /// What that means, for a rule on `variant`.
    fn outcome(self, variant: impl FnOnce(T) -> L) -> Outcome<L, E>;
}

/// What has been read of a callback on a unit variant of `L`.
#[diagnostic::on_unimplemented(
    message = "a callback for a unit variant cannot return `{Self}`",
    label = "this callback",
    note = "return `bool` or `Skip`; or `()` or a `{L}`, or an `Option`, `Result`, `Filter` or `FilterResult` of either",
    note = "an error must convert into the lexer's error type, `{E}`"
)]
pub trait UnitResult<L, E> {
    /// What that means, for a rule on `variant`.
    fn outcome(self, variant: L) -> Outcome<L, E>;
}

/// What has been read of a callback on a `skip` or a `reject`.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` or a `reject` cannot return `{Self}`",
    label = "this callback",
    note = "return `()`, `Skip`, or a `Result` of either",
    note = "an error must convert into the lexer's error type, `{E}`"
)]
pub trait SkipResult<L, E> {
    /// What that means.
    fn outcome(self) -> Outcome<L, E>;
}

/// Implements one of those traits for a type. Its method has `$it` for `self`, and any further parameter.
macro_rules! readings {
    ($(impl<$($extra:ident $(: $bound:path)?)?> $trait:ty: $read:ty = |$it:ident $(, $variant:ident: $type:ty)?| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L, E $(, $extra $(: $bound)?)?> $trait for $read {
            #[inline]
            fn outcome(self $(, $variant: $type)?) -> Outcome<L, E> {
                let $it = self;
                $outcome
            }
        }
    )*};
}

readings! {
    impl<T> VariantResult<T, L, E>: Outcome<T, E> = |it, variant: impl FnOnce(T) -> L| it.map(variant);
    impl<T> VariantResult<T, L, E>: AnyToken<L, E> = |it, _own: impl FnOnce(T) -> L| it.0;
    impl<> UnitResult<L, E>: Outcome<(), E> = |it, unit: L| it.map(|()| unit);
    impl<> UnitResult<L, E>: AnyToken<L, E> = |it, _own: L| it.0;
    impl<> UnitResult<L, E>: bool = |it, unit: L| FieldResult::<L, E>::outcome(it.then_some(unit));
    impl<> UnitResult<L, E>: Skip = |_it, _own: L| Outcome::Skip;
    impl<X: Into<E>> UnitResult<L, E>: Result<Skip, X> = |it, _own: L| FieldResult::<Skip, E>::outcome(it).dropped();
    impl<> SkipResult<L, E>: Outcome<(), E> = |it| it.dropped();
    impl<> SkipResult<L, E>: AnyToken<Skip, E> = |it| it.0.dropped();
}
