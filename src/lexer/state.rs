//! A lexer's state, and the trait that generated code implements. Each names the other.

use super::capture_store::CaptureStore;
use super::cold::Cold;
use super::pending::Holder;
use super::running::{Running, RunningStore};
use crate::diagnosis::FieldCheck;
use crate::driver::{Driver, ModeStore, Room, Rules};
use crate::error::Error;
use crate::outcome::Outcome;
use crate::source::Source;
use lexgen_abi::Notes;
use lexgen_scan::{Engine, Tables};

pub(crate) type Item<'s, T> = Result<T, <T as Lexable<'s>>::Error>;

/// An iterator over the tokens of one input. Lexing goes on after an error item.
///
/// A clone is cheap, and gives the same tokens from the same place.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer: Lexer<Token> = Token::lexer("one ? two");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span(), lexer.remainder()), ("one", 0..3, " ? two"));
/// assert!(matches!(lexer.next(), Some(Err(_))));
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!(lexer.next(), None);
/// ```
///
/// Examples below that show no `Token` use this one.
pub struct Lexer<'s, T: Lexable<'s>> {
    /// State for callbacks to keep, of the type in `#[lexer(extras = ..)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) driver: Driver<T::__Modes, T::__Room>,
    pub(crate) running: T::__Running,
    pub(crate) captures: T::__Captures,
    pub(crate) cold: Option<Holder<Cold<'s, T>>>,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn assemble(
        source: &'s T::Source,
        driver: Driver<T::__Modes, T::__Room>,
        extras: T::Extras,
    ) -> Self {
        Self {
            extras,
            source,
            driver,
            cold: None,
            running: RunningStore::new(Running::default()),
            captures: CaptureStore::EMPTY,
        }
    }

    #[inline(always)]
    pub(crate) fn rules() -> Rules<'static> {
        Rules {
            tables: T::__tables(),
            engine: T::__ENGINE,
            change_modes: T::__Modes::IN_USE,
            have_closers: T::__HAS_CLOSERS,
        }
    }

    /// Goes back to where lexing has got, if the last item was queued with a span of its own.
    #[inline]
    pub(super) fn leave_queued_span(&mut self) {
        if let Some(cold) = &mut self.cold
            && let Some(end) = cold.pending.take_true_end()
        {
            self.driver.scanner.show_span(end..end);
        }
    }

    /// Drops the peeked items, so that their text is read again.
    #[inline]
    pub(crate) fn forget_peeked(&mut self) {
        if let Some(cold) = &mut self.cold
            && cold.pending.is_in_use()
            && cold.pending.drop_peeked(T::__HAS_CALLBACKS)
        {
            self.driver.scanner.restart();
        }
    }
}

/// A token enum, whose input lives for `'s`.
///
/// `#[derive(Lexer)]` and lexgen-build implement it; hand-written impls are not supported. Name it
/// to write code that is generic over lexers, or to call [`name`](Self::name).
///
/// ```
/// use lexgen::{Lexable, Lexer};
///
/// /// What to call each token of any lexer.
/// fn names<'s, T: Lexable<'s>>(lexer: Lexer<'s, T>) -> Vec<&'static str> {
///     lexer.flatten().map(|token| token.name()).collect()
/// }
///
/// #[derive(Lexer)]
/// enum Token {
///     #[token("-")]
///     Minus,
///     #[regex("[0-9]+")]
///     WholeNumber,
/// }
///
/// assert_eq!(names(Token::lexer("-1")), ["`-`", "whole number"]);
/// ```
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
    type __Running: RunningStore;
    #[doc(hidden)]
    type __Captures: CaptureStore;
    /// Of all the groups that callbacks can ask for.
    #[doc(hidden)]
    const __GROUP_NAMES: &'static [&'static str] = &[];
    #[doc(hidden)]
    const __HAS_CLOSERS: bool = false;
    #[doc(hidden)]
    const __ENGINE: &'static Engine<'static> = Engine::TABLE;
    /// The codes from this one on are of rules with no closer and no change of mode.
    #[doc(hidden)]
    const __FIRST_SIMPLE: u32 = lexgen_abi::code::FIRST_RULE;
    /// The codes from this one on are those of `__plain`.
    #[doc(hidden)]
    const __FIRST_PLAIN: u32 = u32::MAX;
    /// Whether a rule, a skip or the error has a callback.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = true;
    /// The codes of the rules that have a callback, in order; `None` if the error has one.
    #[doc(hidden)]
    const __CALLBACK_CODES: Option<&'static [u32]> = None;
    /// Whether it has, or making a field may run the user's code. Then no item may be made on a guess.
    #[doc(hidden)]
    const __RUNS_USER_CODE: bool = true;
    /// Whether `__plain_error` is implemented, in place of `__fail`.
    #[doc(hidden)]
    const __HAS_PLAIN_ERRORS: bool = false;
    /// The `#[lexer(end)]` variant.
    #[doc(hidden)]
    #[inline]
    fn __end() -> Option<Self> {
        None
    }
    #[doc(hidden)]
    fn __tables() -> &'static Tables<'static>;
    /// What only a diagnosis needs.
    #[doc(hidden)]
    fn __notes() -> Notes<&'static [u8]> {
        Notes::default()
    }
    /// Has `check` parse the fields of the rule with `code`, if they are made without a callback.
    #[doc(hidden)]
    fn __check_fields(_code: u32, _: &Lexer<'s, Self>, _check: &mut FieldCheck<'_, '_>) {}
    /// The token for a rule that has no field, callback or mode change. It stands apart from
    /// `__act` so that it compiles to a look-up and not to a jump.
    #[doc(hidden)]
    fn __plain(code: u32) -> Option<Self>;
    /// The token for a rule that would be plain but for its change of mode.
    #[doc(hidden)]
    #[inline]
    fn __mode_token(_code: u32) -> Option<Self> {
        None
    }
    /// Makes the field, or runs the callback, of any other rule.
    #[doc(hidden)]
    fn __act(code: u32, lexer: &mut Lexer<'s, Self>) -> Outcome<Self, Self::Error>;
    /// Finds the groups of a match of the rule with `code`, if there is an error callback to ask for them.
    #[doc(hidden)]
    #[inline]
    fn __open_captures(_code: u32, _: &mut Lexer<'s, Self>) {}
    /// The item for an error that the lexer found.
    #[doc(hidden)]
    #[inline]
    fn __fail(error: Error, _: &mut Lexer<'s, Self>) -> Result<Self, Self::Error> {
        Self::__plain_error(error)
    }
    /// The same, if it needs neither a callback nor the text.
    #[doc(hidden)]
    fn __plain_error(_: Error) -> Result<Self, Self::Error> {
        unreachable!()
    }
    /// The item for an error that a callback made.
    #[doc(hidden)]
    fn __callback_error(
        error: Self::Error,
        lexer: &mut Lexer<'s, Self>,
    ) -> Result<Self, Self::Error>;
    /// A copy of `item`, if it or each of its fields is `Clone`.
    #[doc(hidden)]
    fn __try_clone(_item: &Result<Self, Self::Error>) -> Option<Result<Self, Self::Error>> {
        None
    }
    /// Whether a callback's error is ours, and says no more than `None` would.
    #[doc(hidden)]
    #[inline]
    fn __is_blank(_error: &Self::Error) -> bool {
        false
    }
}

/// Names a token enum's error type, with no word of the input's lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer's token type",
    note = "put `#[derive(lexgen::Lexer)]` on the enum, or generate it with lexgen-build"
)]
pub trait Tokens {
    /// `Lexable::Error`, unless that has the input's lifetime and the enum has not.
    type Error;
}

/// Stands for an error type that `Tokens` cannot name. rustc's message shows this name.
pub enum ErrorBorrowsSoGiveTheListAnUnderscoreForIt {}

/// A generated enum of modes, or `()` for a lexer with one.
pub trait Mode: Copy + Eq + core::fmt::Debug {
    /// The mode's place in `modes(..)`.
    fn index(self) -> u32;
    /// The inverse of `index`.
    fn from_index(index: u32) -> Self;
}

impl Mode for () {
    #[inline]
    fn index(self) -> u32 {
        0
    }

    #[inline]
    fn from_index(_: u32) {}
}
