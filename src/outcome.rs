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
    ($result:ident -> $value:ty: $(<$($error:ident)?> $returned:ty { $($arms:tt)* })*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E $(, $error: Into<E>)?> $result<T, E> for $returned {
            #[inline]
            fn outcome(self) -> Outcome<$value, E> {
                match self { $($arms)* }
            }
        }
    )*};
}

outcomes! { FieldResult -> T:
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

/// Reads what a callback has returned, an `R`, for a lexer of the tokens `L` and the errors `E`. `K` says what
/// its rule is on.
///
/// Method resolution chooses the reading: it tries this, and then each type that this dereferences to. The first
/// takes `R` to hold the field, which is `()` for a unit variant or a skip. So where a callback leaves that
/// open, as `parse().ok()` and `Err(..)` do, the field's type is inferred.
pub struct AsField<K, R, L, E>(AsToken<K, R, L, E>);
/// The second takes it to hold any token.
pub struct AsToken<K, R, L, E>(AsOther<K, R, L, E>);
/// The last takes what else the kind of rule allows, or has rustc say what that is.
pub struct AsOther<K, R, L, E>(K, PhantomData<fn(R) -> (L, E)>);

/// A variant whose field is a `T`, by its constructor.
pub struct Tuple<T, F>(F, PhantomData<fn(T)>);
/// A unit variant, by a function that gives it.
pub struct Unit<F>(F);

/// The reader of `result`, for a rule on the tuple `variant`.
#[inline(always)]
pub fn for_field<T, L, E, R, F: Fn(T) -> L>(
    _result: &R,
    variant: F,
) -> AsField<Tuple<T, F>, R, L, E> {
    AsField(AsToken(AsOther(Tuple(variant, PhantomData), PhantomData)))
}

/// The same, for a unit `variant`.
#[inline(always)]
pub fn for_unit<L, E, R, F: Fn() -> L>(_result: &R, variant: F) -> AsField<Unit<F>, R, L, E> {
    AsField(AsToken(AsOther(Unit(variant), PhantomData)))
}

/// The same, for a `skip` or a `reject`.
#[inline(always)]
pub fn for_skip<L, E, R>(_result: &R) -> AsField<Skip, R, L, E> {
    AsField(AsToken(AsOther(Skip, PhantomData)))
}

impl<T, F: Fn(T) -> L, R: FieldResult<T, E>, L, E> AsField<Tuple<T, F>, R, L, E> {
    #[inline(always)]
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E> {
        let AsOther(Tuple(variant, _), _) = &self.0.0;
        result.outcome().map(variant)
    }
}

impl<F: Fn() -> L, R: FieldResult<(), E>, L, E> AsField<Unit<F>, R, L, E> {
    #[inline(always)]
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E> {
        let AsOther(Unit(variant), _) = &self.0.0;
        result.outcome().map(|()| variant())
    }
}

impl<R: FieldResult<(), E>, L, E> AsField<Skip, R, L, E> {
    #[inline(always)]
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E> {
        result.outcome().and_then(|()| Outcome::Skip)
    }
}

/// A kind of rule whose callback may give any token.
pub trait Variant {}

impl<T, F> Variant for Tuple<T, F> {}
impl<F> Variant for Unit<F> {}

impl<K: Variant, R: FieldResult<L, E>, L, E> AsToken<K, R, L, E> {
    #[inline(always)]
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E> {
        result.outcome()
    }
}

impl<T, F, R, L, E> AsOther<Tuple<T, F>, R, L, E> {
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E>
    where
        R: VariantResult<T, L, E>,
    {
        result.outcome()
    }
}

impl<F: Fn() -> L, R, L, E> AsOther<Unit<F>, R, L, E> {
    #[inline(always)]
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E>
    where
        R: UnitResult<L, E>,
    {
        result.outcome().map(|()| (self.0.0)())
    }
}

impl<R, L, E> AsOther<Skip, R, L, E> {
    #[inline(always)]
    pub fn __lexgen_outcome(&self, result: R) -> Outcome<L, E>
    where
        R: SkipResult<L, E>,
    {
        result.outcome().and_then(|()| Outcome::Skip)
    }
}

impl<K, R, L, E> Deref for AsField<K, R, L, E> {
    type Target = AsToken<K, R, L, E>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K, R, L, E> Deref for AsToken<K, R, L, E> {
    type Target = AsOther<K, R, L, E>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

/// No type has this, since a field's callback has no other results. It gives rustc a message.
#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{T}` cannot return `{Self}`",
    label = "this callback",
    note = "return the value or a `{L}`, or an `Option`, `Result`, `Filter` or `FilterResult` of either",
    note = "an error must convert into the lexer's error type, `{E}`; to drop its details, add `.ok()`"
)]
pub trait VariantResult<T, L, E> {
    /// What the return value means.
    fn outcome(self) -> Outcome<L, E>;
}

/// The other return types of a callback on a unit variant of `L`.
#[diagnostic::on_unimplemented(
    message = "a callback for a unit variant cannot return `{Self}`",
    label = "this callback",
    note = "return `bool` or `Skip`; or `()` or a `{L}`, or an `Option`, `Result`, `Filter` or `FilterResult` of either",
    note = "an error must convert into the lexer's error type, `{E}`"
)]
pub trait UnitResult<L, E> {
    /// What the return value means.
    fn outcome(self) -> Outcome<(), E>;
}

/// The other return types of a callback on a `skip`.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` cannot return `{Self}`",
    label = "this callback",
    note = "return `()`, `Skip`, or a `Result` of either",
    note = "an error must convert into the lexer's error type, `{E}`"
)]
pub trait SkipResult<L, E> {
    /// What the return value means.
    fn outcome(self) -> Outcome<(), E>;
}

outcomes! { UnitResult -> ():
    <> bool { true => Outcome::Emit(()), false => Outcome::Fail(ErrorKind::Rejected) }
    <> Skip { Skip => Outcome::Skip }
    <X> Result<Skip, X> { Ok(Skip) => Outcome::Skip, Err(error) => Outcome::Error(error.into()) }
}

outcomes! { SkipResult -> ():
    <> Skip { Skip => Outcome::Skip }
    <X> Result<Skip, X> { Ok(Skip) => Outcome::Skip, Err(error) => Outcome::Error(error.into()) }
}
