//! How a derived lexer turns the driver's steps into items.

use lexgen::__private::{self as rt, Engine, Feed, Rules, Scanner, Step, Tables, Task, code};

use crate::callback::CallbackResult;
use crate::lexer::cut;
use crate::{Lexer, Logos, Source};

/// What `#[derive(Logos)]` knows. It is apart from `Logos`, which may be written by hand.
pub trait Derived<'s>: Logos<'s> {
    /// That of the tables.
    const __ENGINE: &'static Engine<'static>;
    /// The codes from this one on are of rules with no closer and no change of mode.
    const __FIRST_SIMPLE: u32;
    /// The codes from this one on are those of `__plain`.
    const __FIRST_PLAIN: u32;
    /// Whether any match depends on what follows it.
    const __LOOKS_AHEAD: bool;
    /// Whether any rule changes the mode.
    const __CHANGES_MODES: bool;
    /// Whether any rule has `until` or `nested`.
    const __HAS_CLOSERS: bool;
    /// The automaton.
    fn __tables() -> &'static Tables<'static>;
    /// The token for a rule that has no field, callback or mode change.
    fn __plain(code: u32) -> Option<Self>;
    /// Makes the field, or runs the callback, of any other rule.
    fn __act(code: u32, lexer: &mut Lexer<'s, Self>) -> CallbackResult<'s, Self>;
    /// The default error.
    fn __error(lexer: &mut Lexer<'s, Self>) -> Self::Error;
}

/// A source's slice that the scanner can read in place.
#[diagnostic::on_unimplemented(
    message = "the source's slices must be references to bytes in one piece, and `{Self}` is not",
    note = "use `str`, `[u8]`, or a type that dereferences to one of them"
)]
pub trait InOnePiece<'s> {
    /// The same memory.
    fn into_bytes(self) -> &'s [u8];
}

impl<'s, T: AsRef<[u8]> + ?Sized> InOnePiece<'s> for &'s T {
    #[inline(always)]
    fn into_bytes(self) -> &'s [u8] {
        self.as_ref()
    }
}

/// What the derive asks for if a rule has `push` or `pop`.
#[diagnostic::on_unimplemented(
    message = "`push` and `pop` need lexgen-logos's feature `std` or `alloc`",
    note = "`switch` needs neither, and nor do the modes of `#[derive(Lexer)]`"
)]
pub trait HasModeStack {
    /// Something to name.
    const CHECK: () = ();
}

#[cfg(feature = "alloc")]
impl HasModeStack for () {}

/// A lexer's source, as its driver's feed.
struct Text<'s, T: Logos<'s>>(&'s T::Source);

impl<'s, T: Derived<'s>> Feed for Text<'s, T>
where
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    #[inline(always)]
    fn text(&self) -> &[u8] {
        match self.0.__bytes() {
            Some(bytes) => bytes,
            None => cut(self.0, 0..self.0.len()).into_bytes(),
        }
    }

    #[inline(always)]
    fn at_end(&mut self, scanner: &mut Scanner, tables: &Tables, code: u32) -> u32 {
        if T::__LOOKS_AHEAD && code == code::MORE {
            return scanner.scan_dead_end(self.text(), tables);
        }
        code
    }

    /// The tables know where a `str` may be cut, but not where a custom source may.
    #[inline(always)]
    fn at_error(&mut self, scanner: &mut Scanner) {
        scanner.extend_to(self.0.find_boundary(scanner.span().end));
    }
}

/// The item after the lexer's span. As in lexgen's own lexer, one call gives a code, and the item is made
/// from that.
#[inline(always)]
pub fn next<'s, T>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>>
where
    T: Derived<'s>,
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    let code = advance(lexer);
    if let Some(token) = T::__plain(code) {
        return Some(Ok(token));
    }
    let mut error = None;
    match make_token(lexer, code, &mut error) {
        Some(token) => Some(Ok(token)),
        None => error.map(Err),
    }
}

/// The token for a `code` from `advance` that is not plain; or else any `error`.
#[inline]
fn make_token<'s, T>(
    lexer: &mut Lexer<'s, T>,
    mut code: u32,
    error: &mut Option<T::Error>,
) -> Option<T>
where
    T: Derived<'s>,
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    while T::__FIRST_PLAIN > code::FIRST_RULE && code >= code::FIRST_RULE {
        code = match T::__act(code, lexer) {
            CallbackResult::Emit(token) => return Some(token),
            CallbackResult::Skip => scan_from(lexer, code::SKIP),
            CallbackResult::DefaultError => code::ERROR,
            CallbackResult::Error(own) => {
                *error = Some(own);
                return None;
            }
        };
        if let Some(token) = T::__plain(code) {
            return Some(token);
        }
    }
    if code == code::ERROR {
        *error = Some(T::__error(lexer));
    }
    None
}

/// Moves to the next item, and gives the code of its rule, or `ERROR` or `END`.
#[inline(always)]
fn advance<'s, T>(lexer: &mut Lexer<'s, T>) -> u32
where
    T: Derived<'s>,
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    rt::scan_for(lexer, T::__ENGINE, scan)
}

#[inline(always)]
fn scan<'s, T>(lexer: &mut Lexer<'s, T>) -> u32
where
    T: Derived<'s>,
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    match (lexer.driver.scanner).take_ready(Text::<T>(lexer.source).text(), T::__ENGINE) {
        code if code >= T::__FIRST_SIMPLE => code,
        code::END if !T::__CHANGES_MODES => code::END,
        ready => scan_from(lexer, ready),
    }
}

#[inline(never)]
fn scan_from<'s, T>(lexer: &mut Lexer<'s, T>, ready: u32) -> u32
where
    T: Derived<'s>,
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    let rules = &Rules {
        tables: T::__tables(),
        engine: T::__ENGINE,
        change_modes: T::__CHANGES_MODES,
        have_closers: T::__HAS_CLOSERS,
    };
    let simple = |code| (code >= T::__FIRST_SIMPLE).then_some(code);
    match (lexer.driver).step_from(ready, &mut Text::<T>(lexer.source), rules, simple) {
        Step::Token(code) | Step::Task(Task::Action(code)) => code,
        Step::Task(Task::Error(kind, _)) => {
            lexer.driver.error(kind, code::ERROR, T::__tables());
            code::ERROR
        }
        Step::Task(Task::NeedMore | Task::End) => code::END,
    }
}

/// Makes the next scan begin where the span does, as `Logos::lex` must.
#[inline]
pub fn rewind<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) {
    let start = lexer.span().start;
    lexer.driver.scanner.extend_to(start);
}
