//! `push`, `pop` and `switch` on rules.
//!
//! The present mode is the scanner's. Every `Lexer` has the same fields whatever its rules, so the
//! pushed modes are on the heap, where a lexer that pushes none pays one null pointer.

use crate::{Lexer, Logos};

#[derive(Clone, Default)]
pub(crate) struct PushedModes(
    #[cfg(feature = "alloc")]
    #[allow(clippy::box_collection, reason = "one word in every lexer, not three")]
    Option<alloc::boxed::Box<alloc::vec::Vec<u32>>>,
);

/// Replaces the present mode.
#[inline]
pub fn switch_mode<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, mode: u32) {
    lexer.scanner.set_mode(mode);
}

/// Each method says whether it succeeded. If not, the mode stays as it is.
#[diagnostic::on_unimplemented(
    message = "`push` and `pop` need lexgen-logos's feature `std` or `alloc`",
    note = "`switch` needs neither, and nor do the modes of `#[derive(Lexer)]`"
)]
pub trait ModeStacking {
    /// Enters `mode` and remembers the present one, unless `limit` modes are pushed.
    fn push(&mut self, mode: u32, limit: usize) -> bool;
    /// Returns to the mode last remembered.
    fn pop(&mut self) -> bool;
}

#[cfg(feature = "alloc")]
impl<'s, T: Logos<'s>> ModeStacking for Lexer<'s, T> {
    #[inline]
    fn push(&mut self, mode: u32, limit: usize) -> bool {
        let pushed = self.modes.0.get_or_insert_default();
        let has_room = pushed.len() < limit;
        if has_room {
            pushed.push(self.scanner.mode());
            self.scanner.set_mode(mode);
        }
        has_room
    }

    #[inline]
    fn pop(&mut self) -> bool {
        let outer = self.modes.0.as_mut().and_then(|pushed| pushed.pop());
        outer.map(|outer| self.scanner.set_mode(outer)).is_some()
    }
}

/// Pops every mode, and says whether there were any.
#[inline]
#[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
pub(crate) fn close_all<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    #[cfg(feature = "alloc")]
    if let Some(&outermost) = lexer.modes.0.take().as_ref().and_then(|it| it.first()) {
        lexer.scanner.set_mode(outermost);
        return true;
    }
    false
}
