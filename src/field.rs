//! Makes the field of a variant whose rule has no callback, from its match or from a group.
//!
//! Method resolution chooses the way: it tries [`Field`], and then each type that this dereferences to.

use core::any::type_name;
use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

/// The match, as a field.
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
    use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

    macro_rules! copy_into {
        ($life:lifetime: $($slice:ty => $field:ty),*) => {$(
            #[diagnostic::do_not_recommend]
            impl<$life> super::SliceField<$field> for &$life $slice {
                #[inline]
                fn into_field(self) -> $field {
                    self.into()
                }
            }
        )*};
    }

    copy_into!('s: str => String, str => Box<str>, str => Cow<'s, str>);
    copy_into!('s: [u8] => Vec<u8>, [u8] => Box<[u8]>, [u8] => Cow<'s, [u8]>);
}

/// A slice of the input.
pub trait Text: Copy {
    /// `None` for bytes that are not UTF-8.
    fn as_str(&self) -> Option<&str>;
}

impl Text for &str {
    #[inline]
    fn as_str(&self) -> Option<&str> {
        Some(self)
    }
}

impl Text for &[u8] {
    #[inline]
    fn as_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }
}

/// `FromStr`, with a message that names the other ways to make a field.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` needs a callback, or `FromStr`",
    label = "without a callback, this field is made from the text",
    note = "text can be borrowed, copied into a `String` or a `Vec<u8>`, or parsed by `FromStr`, which is the bound to give a type parameter",
    note = "with `utf8 = false`, it is borrowed as `&[u8]`"
)]
pub trait Parse: Sized {
    /// `None` if `text` is no such value.
    fn parse(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Parse for T {
    #[inline]
    fn parse(text: &str) -> Option<Self> {
        text.parse().ok().filter(|_| !overflows::<T>(text))
    }
}

/// Whether `T` is a float, and `text` a finite number that `FromStr` rounds to infinity. The types are
/// compared by name, since `T` may be a parameter of the enum, and need not be `'static`.
#[inline]
pub(crate) fn overflows<T>(text: &str) -> bool {
    let is_single = type_name::<T>() == type_name::<f32>();
    if !is_single && type_name::<T>() != type_name::<f64>() {
        return false;
    }
    // Too few digits, with an exponent of at most one, are spared a second parse.
    let bytes = text.as_bytes();
    let before_exponent = &bytes[..bytes.len().saturating_sub(2)];
    if bytes.len() < 30 && !before_exponent.iter().any(|byte| byte | 0x20 == b'e') {
        return false;
    }
    match is_single {
        true => text.parse().is_ok_and(f32::is_infinite),
        false => text.parse().is_ok_and(f64::is_infinite),
    }
}

/// A field, or else the error of a lexer whose error type is `E`: `None` leaves that to the lexer.
type Made<T, E> = Result<T, Option<E>>;

/// The field that `make` makes of a `group`, if that took part.
#[inline(always)]
pub fn optional_field<T, S, E>(
    group: Option<S>,
    make: impl FnOnce() -> Made<T, E>,
) -> Made<Option<T>, E> {
    group.map(|_| make()).transpose()
}

/// Makes a `T` of a slice `S`. The first choice is the slice itself, or a copy.
pub struct Field<T, S, E>(ParsedWithError<T, S, E>);
/// The second choice is to parse it, if the lexer's error can be made from the failure.
pub struct ParsedWithError<T, S, E>(Parsed<T, S, E>);
/// The last choice is to parse it.
pub struct Parsed<T, S, E>(PhantomData<fn(S) -> (T, E)>);

impl<T, S, E> Field<T, S, E> {
    pub(crate) const NEW: Self = Self(ParsedWithError(Parsed(PhantomData)));

    /// The same, where generated code cannot spell `T`, but can show that a token `L` has one.
    #[inline]
    pub fn of<L>(self, _: fn(&L) -> Option<&T>) -> Self {
        self
    }
}

impl<T, S: SliceField<T>, E> Field<T, S, E> {
    /// The field.
    #[inline]
    pub fn __lexgen_make(&self, text: Option<S>) -> Made<T, E> {
        text.map(S::into_field).ok_or(None)
    }
}

impl<T: FromStr, S: Text, E: From<T::Err>> ParsedWithError<T, S, E> {
    #[inline]
    pub fn __lexgen_make(&self, text: Option<S>) -> Made<T, E> {
        let text = text.as_ref().and_then(S::as_str);
        let parsed = text.filter(|it| !overflows::<T>(it)).ok_or(None)?.parse();
        parsed.map_err(|error: T::Err| Some(error.into()))
    }
}

impl<T, S: Text, E> Parsed<T, S, E> {
    #[inline]
    pub fn __lexgen_make(&self, text: Option<S>) -> Made<T, E>
    where
        T: Parse,
    {
        text.as_ref()
            .and_then(S::as_str)
            .and_then(T::parse)
            .ok_or(None)
    }
}

impl<T, S, E> Deref for Field<T, S, E> {
    type Target = ParsedWithError<T, S, E>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, S, E> Deref for ParsedWithError<T, S, E> {
    type Target = Parsed<T, S, E>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
