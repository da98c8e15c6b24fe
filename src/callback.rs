//! What callbacks may return, and what each return type means.

use crate::{ErrorKind, Lexable, Lexer};

/// Returned by a callback to drop its match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either makes a token or drops its match.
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

/// A callback that drops its match: `#[regex("#.*", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lexable<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Calls `callback`. Its bound gives a closure the type of its parameter.
#[inline]
pub fn call<'a, 's, T: Lexable<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The match, as the field of a variant whose rule has no callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{T}` needs a callback",
    label = "without one, this field gets the match, which is a `{Self}`",
    note = "add a callback after the pattern, such as `|lex| lex.slice().parse().ok()`",
    note = "the `#[lexer(error)]` variant takes none: make its field the match, borrowed or as a `String` or `Vec<u8>`"
)]
pub trait SliceField<T> {
    /// The match, or a copy of it.
    fn into_field(self) -> T;
}

impl<T> SliceField<T> for T {
    #[inline]
    fn into_field(self) -> T {
        self
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::{boxed::Box, string::String, vec::Vec};

    macro_rules! copy_into {
        ($($slice:ty => $field:ty),*) => {$(
            #[diagnostic::do_not_recommend]
            impl super::SliceField<$field> for &$slice {
                #[inline]
                fn into_field(self) -> $field {
                    self.into()
                }
            }
        )*};
    }

    copy_into!(str => String, str => Box<str>, [u8] => Vec<u8>, [u8] => Box<[u8]>);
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

/// The return types of a callback on a variant whose field is a `T`.
#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{T}` cannot return `{Self}`",
    label = "this callback",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "an error must convert into the lexer's error type, `{E}`; to drop its details, add `.ok()`"
)]
pub trait FieldResult<T, E> {
    /// What the return value means.
    fn outcome(self) -> Outcome<T, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E> FieldResult<T, E> for T {
    #[inline]
    fn outcome(self) -> Outcome<T, E> {
        Outcome::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> FieldResult<T, E> for Option<T> {
    #[inline]
    fn outcome(self) -> Outcome<T, E> {
        match self {
            Some(value) => Outcome::Emit(value),
            None => Outcome::Fail(ErrorKind::Rejected),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, E, X: Into<E>> FieldResult<T, E> for Result<T, X> {
    #[inline]
    fn outcome(self) -> Outcome<T, E> {
        match self {
            Ok(value) => Outcome::Emit(value),
            Err(error) => Outcome::Error(error.into()),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> FieldResult<T, E> for Filter<T> {
    #[inline]
    fn outcome(self) -> Outcome<T, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, E, X: Into<E>> FieldResult<T, E> for FilterResult<T, X> {
    #[inline]
    fn outcome(self) -> Outcome<T, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Error(error.into()),
        }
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

macro_rules! unit_results {
    ($(<$($error:ident)?> $of_unit:ty $(, $of_token:ty)?;)*) => {$(
        unit_results!(@both [$($error)?] $of_unit $(, $of_token)?);
    )*};
    (@both [$($error:ident)?] $of_unit:ty) => {
        #[diagnostic::do_not_recommend]
        impl<L, E $(, $error: Into<E>)?> UnitResult<L, E, false> for $of_unit {
            #[inline]
            fn outcome(self, variant: L) -> Outcome<L, E> {
                FieldResult::<(), E>::outcome(self).map(|()| variant)
            }
        }
    };
    (@both [$($error:ident)?] $of_unit:ty, $of_token:ty) => {
        unit_results!(@both [$($error)?] $of_unit);
        #[diagnostic::do_not_recommend]
        impl<L, E $(, $error: Into<E>)?> UnitResult<L, E, true> for $of_token {
            #[inline]
            fn outcome(self, _: L) -> Outcome<L, E> {
                FieldResult::<L, E>::outcome(self)
            }
        }
    };
}

unit_results! {
    <> (), L;
    <> Option<()>;
    <> Filter<()>, Filter<L>;
    <X> Result<(), X>, Result<L, X>;
    <X> FilterResult<(), X>, FilterResult<L, X>;
}

#[diagnostic::do_not_recommend]
impl<L, E> UnitResult<L, E, false> for bool {
    #[inline]
    fn outcome(self, variant: L) -> Outcome<L, E> {
        FieldResult::<L, E>::outcome(self.then_some(variant))
    }
}

#[diagnostic::do_not_recommend]
impl<L, E> UnitResult<L, E, false> for Skip {
    #[inline]
    fn outcome(self, _: L) -> Outcome<L, E> {
        Outcome::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<L, E, X: Into<E>> UnitResult<L, E, false> for Result<Skip, X> {
    #[inline]
    fn outcome(self, _: L) -> Outcome<L, E> {
        SkipResult::outcome(self)
    }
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

macro_rules! skip_results {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L, E> SkipResult<L, E> for $nothing {
            #[inline]
            fn outcome(self) -> Outcome<L, E> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<L, E, X: Into<E>> SkipResult<L, E> for Result<$nothing, X> {
            #[inline]
            fn outcome(self) -> Outcome<L, E> {
                match self {
                    Ok(_) => Outcome::Skip,
                    Err(error) => Outcome::Error(error.into()),
                }
            }
        }
    )*};
}

skip_results!((), Skip);
