//! What a lexer knows of the stream that it is in.
//!
//! A stream lends its callbacks an ordinary lexer, whose `source` is only the text that they may
//! see. Asking for more raises the stream's overreach flag, which clones and morphs share. The
//! callback's result is then dropped, so it only has to be let finish.

use crate::driver::Visible;
use crate::flag::Flag;
use lexgen_scan::Scanner;

#[derive(Clone, Copy)]
pub(crate) struct Link<'s> {
    pub(crate) overreach: &'s Flag,
    pub(crate) visible: Visible,
    /// The start and the end of what `bump_with` has searched in vain, in a callback that is run again.
    pub(crate) searched: [usize; 2],
}

impl Link<'_> {
    #[inline]
    pub(super) fn raise(self) {
        self.overreach.set(true);
    }

    /// Notes that the callback reads the text after its match. If it sees `nothing` there, it would
    /// take that for the end of the input.
    #[inline]
    pub(super) fn look_past_match(self, nothing: bool) {
        if self.visible == Visible::Nothing || (self.visible == Visible::LookAhead && nothing) {
            self.raise();
        }
    }

    /// Where a move forward to `index` of the visible `text` stops.
    #[inline]
    pub(super) fn confine(self, index: usize, text: &[u8]) -> usize {
        match self.visible {
            Visible::All => return index,
            Visible::LookAhead if index < text.len() => {}
            Visible::LookAhead | Visible::Nothing | Visible::TooLittle => self.raise(),
        }
        index.min(text.len())
    }

    /// Notes that a callback has searched all that it has of the text after its match, and says whether
    /// a stream is to run it again because that `was_too_little`. Otherwise it may look no further, since
    /// how much lies after what it took depends on the chunks.
    pub(super) fn end_search(&mut self, was_too_little: bool) -> bool {
        #[cfg(feature = "alloc")]
        if !self.overreach.get() {
            self.visible = if was_too_little {
                Visible::TooLittle
            } else {
                Visible::Nothing
            };
            self.overreach.set(was_too_little);
            return was_too_little;
        }
        let _ = was_too_little;
        false
    }

    /// Keeps the scan that a callback is about to make within what it may see.
    pub(super) fn confine_scan(self, scanner: &mut Scanner) {
        self.look_past_match(false);
        if self.visible == Visible::LookAhead {
            scanner.forget_read_ahead();
        }
    }
}
