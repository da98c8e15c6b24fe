//! What callbacks, and the generated code around them, call.

use super::state::{Lexable, Lexer};
use crate::error::{Error, is_blank};
use crate::outcome::{AsField, Skip};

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

/// What reads the result of a callback on a tuple variant, which shows the type of its field.
#[inline(always)]
pub fn field_reader<'s, T: Lexable<'s>, F, R>(
    _: &R,
    _variant: impl FnOnce(F) -> T,
) -> AsField<F, T, T::Error, R> {
    AsField::NEW
}

/// The same, for a unit variant.
#[inline(always)]
pub fn unit_reader<'s, T: Lexable<'s>, R>(_: &R) -> AsField<(), T, T::Error, R> {
    AsField::NEW
}

/// The same, for a `skip` or a `reject`.
#[inline(always)]
pub fn skip_reader<'s, T: Lexable<'s>, R>(_: &R) -> AsField<(), Skip, T::Error, R> {
    AsField::NEW
}

/// Gives the present span to an error that a callback made without one.
#[inline]
pub fn locate<'s, T: Lexable<'s>>(error: Error, lexer: &mut Lexer<'s, T>) -> Error {
    let span = if is_blank(&error) {
        lexer.span()
    } else {
        error.span()
    };
    let origin = match lexer.latest_error() {
        Some(noted) if error.kind() == noted.kind() => noted.origin(),
        _ => error.origin(),
    };
    let error = Error::with_origin(error.kind(), span, origin);
    lexer.set_last_error(error.clone());
    error
}
