//! The bounds on token enums that a stream can lex.
//!
//! Neither trait ties the enum's own lifetime to anything. rustc forgets lifetimes when it asks
//! whether a future is `Send`, so a bound such as `Lexable<'static>` would rule out async tasks.

use crate::lexer::{Item, Lexable, Mode, Rebind, Unbound};
use crate::source::Source;

/// A token enum that a stream can lex. `#[derive(Lexer)]` and lexgen-build provide it.
///
/// The enum's own lifetime plays no part, and can be left out: `ChunkLexer::<Token>::new()`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "it must derive `Lexer`, and none of its trait bounds may name the input's lifetime"
)]
pub trait Streamable {
    /// See [`Lexable::Source`].
    type Source: Source + ?Sized;
    /// See [`Lexable::Extras`].
    type Extras;
    /// See [`Lexable::Mode`].
    type Mode: Mode;

    /// The enum between batches, when it borrows nothing.
    #[doc(hidden)]
    type __Kept: Lexable<'static, Source = Self::Source, Extras = Self::Extras, Mode = Self::Mode>;
}

impl<T: Unbound> Streamable for T {
    type Source = <T::Static as Lexable<'static>>::Source;
    type Extras = <T::Static as Lexable<'static>>::Extras;
    type Mode = <T::Static as Lexable<'static>>::Mode;
    type __Kept = T::Static;
}

/// The items of a [`Streamable`] enum, in a batch that borrows the buffer for `'w`.
///
/// Code that is generic over streams asks for `T: for<'w> Lend<'w>`.
pub trait Lend<'w>: Streamable {
    /// The enum, with `'w` as the lifetime of its input.
    type Token: Lexable<
            'w,
            Source = Self::Source,
            Extras = Self::Extras,
            Error = Self::Error,
            Mode = Self::Mode,
            __Modes = <Self::__Kept as Lexable<'static>>::__Modes,
            __Captures = <Self::__Kept as Lexable<'static>>::__Captures,
        >;
    /// Its error type.
    type Error;

    #[doc(hidden)]
    fn __lend(item: Item<'static, Self::__Kept>) -> Option<Result<Self::Token, Self::Error>>;
    #[doc(hidden)]
    fn __keep(item: Result<Self::Token, Self::Error>) -> Option<Item<'static, Self::__Kept>>;
}

impl<'w, T, Kept, Lent> Lend<'w> for T
where
    T: Unbound<Static = Kept>,
    Kept: Rebind<'static, 'w, Rebound = Lent>,
    Lent: Rebind<'w, 'static, Rebound = Kept>
        + Lexable<
            'w,
            Source = Kept::Source,
            Extras = Kept::Extras,
            Mode = Kept::Mode,
            __Modes = Kept::__Modes,
            __Captures = Kept::__Captures,
        >,
{
    type Token = Lent;
    type Error = Lent::Error;

    #[inline]
    fn __lend(item: Item<'static, Kept>) -> Option<Item<'w, Lent>> {
        Kept::rebind(item)
    }

    #[inline]
    fn __keep(item: Item<'w, Lent>) -> Option<Item<'static, Kept>> {
        Lent::rebind(item)
    }
}
