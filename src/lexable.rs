//! The trait that generated code implements.

use crate::__private::{Direct, Mode, ModeStore, Outcome, Room, Tables};
use crate::{Error, Lexer, Source};

/// A token enum, whose input lives for `'s`.
///
/// `#[derive(Lexer)]` and lexgen-build implement it; hand-written impls are not supported. Name it
/// to write code that is generic over lexers, or to call [`name`](Self::name).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer's token type",
    note = "put `#[derive(lexgen::Lexer)]` on the enum, or generate it with lexgen-build"
)]
pub trait Lexable<'s>: Sized {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;
    /// The type in `#[lexer(extras = ..)]`, or `()`.
    type Extras;
    /// The type in `#[lexer(error = ..)]`, or [`Error`].
    type Error;
    /// The enum that `#[lexer(modes(..))]` generates, or `()`.
    type Mode: Mode;

    /// What to call this kind of token in a message such as "expected `)`".
    fn name(&self) -> &'static str;

    #[doc(hidden)]
    type __Modes: ModeStore;
    #[doc(hidden)]
    type __Room: Room;
    #[doc(hidden)]
    const __DIRECT: Option<Direct>;
    /// The `#[lexer(end)]` variant.
    #[doc(hidden)]
    #[inline]
    fn __end() -> Option<Self> {
        None
    }
    #[doc(hidden)]
    fn __tables() -> &'static Tables<'static>;
    /// The token for a rule that has no field, callback or mode change. It stands apart from
    /// `__act` so that it compiles to a look-up and not to a jump.
    #[doc(hidden)]
    fn __plain(code: u32) -> Option<Self>;
    /// Does what any other rule says.
    #[doc(hidden)]
    fn __act(code: u32, lexer: &mut Lexer<'s, Self>) -> Outcome<Self, Self::Error>;
    /// The item for an error that the lexer found.
    #[doc(hidden)]
    fn __fail(error: Error, lexer: &mut Lexer<'s, Self>) -> Result<Self, Self::Error>;
    /// The item for an error that a callback made.
    #[doc(hidden)]
    fn __callback_error(
        error: Self::Error,
        lexer: &mut Lexer<'s, Self>,
    ) -> Result<Self, Self::Error>;
}
