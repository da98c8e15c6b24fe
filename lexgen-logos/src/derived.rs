//! How a derived lexer turns the scanner's matches into items.

use lexgen::__private::{Direct, Room, Tables, code};

use crate::callback::CallbackResult;
use crate::lexer::cut;
use crate::{Lexer, Logos, Source, modes};

/// What `#[derive(Logos)]` knows. It is apart from `Logos`, which may be written by hand.
pub trait Derived<'s>: Logos<'s> {
    /// The direct code, if the back end has any.
    const __DIRECT: Option<Direct>;
    /// Whether any match depends on what follows it.
    const __LOOKS_AHEAD: bool;
    /// The automaton.
    fn __tables() -> &'static Tables<'static>;
    /// The token for a rule that has no field, callback or mode change.
    fn __plain(code: u32) -> Option<Self>;
    /// Does what any other rule says.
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

/// The item after the lexer's span.
#[inline]
pub fn next<'s, T>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>>
where
    T: Derived<'s>,
    <T::Source as Source>::Slice<'s>: InOnePiece<'s>,
{
    loop {
        let source = lexer.source;
        let input = cut(source, 0..source.len()).into_bytes();
        let (scanner, room) = (&mut lexer.scanner, lexer.room.slots());
        let mut code = scanner.scan(input, T::__tables(), T::__DIRECT, room);
        if T::__LOOKS_AHEAD && code == code::MORE {
            code = scanner.scan_dead_end(input, T::__tables(), room);
        }
        if let Some(token) = T::__plain(code) {
            return Some(Ok(token));
        }
        match code {
            code::SKIP => {}
            code::MORE => return None,
            code::END if modes::close_all(lexer) => break,
            code::END => return None,
            code::ERROR => {
                // The tables know where a `str` may be cut, but not where a custom source may.
                let end = source.find_boundary(lexer.span().end);
                lexer.scanner.extend_to(end);
                break;
            }
            _ => match T::__act(code, lexer) {
                CallbackResult::Emit(token) => return Some(Ok(token)),
                CallbackResult::Skip => {}
                CallbackResult::DefaultError => break,
                CallbackResult::Error(error) => return Some(Err(error)),
            },
        }
    }
    Some(Err(T::__error(lexer)))
}

/// Makes the next scan begin where the span does, as `Logos::lex` must.
#[inline]
pub fn rewind<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) {
    let start = lexer.span().start;
    lexer.scanner.extend_to(start);
}
