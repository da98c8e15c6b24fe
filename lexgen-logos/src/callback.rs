//! What callbacks may return.
//!
//! The meaning of each type is lexgen's. The traits have logos's shape, so that a user's own impls
//! of them keep working.

use lexgen::__private::{FieldResult, Outcome};

use crate::{Filter, FilterResult, Lexer, Logos, Skip};

/// Calls `callback`. Its bound gives a closure the type of its parameter.
#[inline]
pub fn call<'a, 's, L: Logos<'s>, R>(
    lexer: &'a mut Lexer<'s, L>,
    callback: impl FnOnce(&'a mut Lexer<'s, L>) -> R,
) -> R {
    callback(lexer)
}

/// What became of a match.
pub enum CallbackResult<'s, L: Logos<'s>> {
    /// A token.
    Emit(L),
    /// An error that the callback made.
    Error(L::Error),
    /// An error that the lexer has yet to make.
    DefaultError,
    /// Nothing.
    Skip,
}

#[inline]
fn result<'s, L: Logos<'s>>(outcome: Outcome<L, L::Error>) -> CallbackResult<'s, L> {
    match outcome {
        Outcome::Emit(token) => CallbackResult::Emit(token),
        Outcome::Error(error) => CallbackResult::Error(error),
        Outcome::Fail(_) => CallbackResult::DefaultError,
        Outcome::Skip => CallbackResult::Skip,
    }
}

/// The return types of a callback on a variant of `L` whose field is a `T`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{T}` cannot return `{Self}`",
    label = "this callback",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "on a unit variant, `bool`, `Skip` and `{L}` will do too",
    note = "an error must convert into the lexer's error type"
)]
pub trait CallbackRetVal<'s, T, L: Logos<'s>> {
    /// What the return value means, for a rule on `variant`.
    fn construct<C: Fn(T) -> L>(self, variant: C) -> CallbackResult<'s, L>;
}

macro_rules! return_values {
    ($(
        impl<$($parameter:ident)? $(; $error:ident)?> $field:ty: $returned:ty
            = |$value:ident, $variant:pat_param| $outcome:expr;
    )*) => {$(
        impl<'s, L: Logos<'s> $(, $parameter)? $(, $error: Into<L::Error>)?>
            CallbackRetVal<'s, $field, L> for $returned
        {
            #[inline]
            fn construct<C: Fn($field) -> L>(self, $variant: C) -> CallbackResult<'s, L> {
                let $value = self;
                result($outcome)
            }
        }
    )*};
}

return_values! {
    impl<T> T: T = |it, variant| Outcome::Emit(variant(it));
    impl<T> T: Option<T> = |it, variant| FieldResult::<T, _>::outcome(it).map(variant);
    impl<T> T: Filter<T> = |it, variant| FieldResult::<T, _>::outcome(it).map(variant);
    impl<T; E> T: Result<T, E> = |it, variant| FieldResult::<T, _>::outcome(it).map(variant);
    impl<T; E> T: FilterResult<T, E> = |it, variant| FieldResult::<T, _>::outcome(it).map(variant);
    impl<> (): bool = |it, variant| FieldResult::<L, _>::outcome(it.then(|| variant(())));
    impl<> (): Skip = |_it, _| Outcome::Skip;
    impl<; E> (): Result<Skip, E> = |it, _| it.map_or_else(|it| Outcome::Error(it.into()), |_| Outcome::Skip);
    impl<> (): L = |it, _| Outcome::Emit(it);
    impl<> (): Filter<L> = |it, _| FieldResult::<L, _>::outcome(it);
    impl<; E> (): Result<L, E> = |it, _| FieldResult::<L, _>::outcome(it);
    impl<; E> (): FilterResult<L, E> = |it, _| FieldResult::<L, _>::outcome(it);
}

/// What became of the match of a `skip`.
pub enum SkipResult<'s, L: Logos<'s>> {
    /// Nothing.
    Skip,
    /// An error that the callback made.
    Error(L::Error),
}

impl<'s, L: Logos<'s>> From<SkipResult<'s, L>> for CallbackResult<'s, L> {
    #[inline]
    fn from(result: SkipResult<'s, L>) -> Self {
        match result {
            SkipResult::Skip => Self::Skip,
            SkipResult::Error(error) => Self::Error(error),
        }
    }
}

/// The return types of a callback on a `skip`.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` cannot return `{Self}`",
    label = "this callback",
    note = "return `()`, `Skip`, or a `Result` of either",
    note = "an error must convert into the lexer's error type"
)]
pub trait SkipRetVal<'s, L: Logos<'s>> {
    /// What the return value means.
    fn construct(self) -> SkipResult<'s, L>;
}

macro_rules! skip_values {
    ($($nothing:ty),*) => {$(
        impl<'s, L: Logos<'s>> SkipRetVal<'s, L> for $nothing {
            #[inline]
            fn construct(self) -> SkipResult<'s, L> {
                SkipResult::Skip
            }
        }

        impl<'s, L: Logos<'s>, E: Into<L::Error>> SkipRetVal<'s, L> for Result<$nothing, E> {
            #[inline]
            fn construct(self) -> SkipResult<'s, L> {
                self.map_or_else(|error| SkipResult::Error(error.into()), |_| SkipResult::Skip)
            }
        }
    )*};
}

skip_values!((), Skip);
