//! What a lexer knows of the stream that it is in, if it is in one.
//!
//! A stream lends its callbacks an ordinary lexer, whose `source` is only the text that they may
//! see. Asking for more raises the stream's overreach flag, which clones and morphs share. The
//! callback's result is then dropped, so it only has to be let finish.

use lexgen_abi::code;

use crate::driver::{Feed, Visible};
use crate::flag::Flag;
use lexgen_scan::{Scanner, Tables};

#[derive(Clone, Copy)]
pub(crate) struct Link<'s> {
    /// `None` for input in memory.
    pub(crate) overreach: Option<&'s Flag>,
    pub(crate) visible: Visible,
}

impl<'s> Link<'s> {
    pub(crate) const NONE: Self = Self {
        overreach: None,
        visible: Visible::All,
    };

    #[cfg(feature = "alloc")]
    pub(crate) fn to(flag: &'s Flag) -> Self {
        let (overreach, visible) = (Some(flag), Visible::Nothing);
        Self { overreach, visible }
    }

    #[inline(always)]
    pub(super) fn is_stream(self) -> bool {
        cfg!(feature = "alloc") && self.overreach.is_some()
    }

    #[inline]
    fn raise(self) {
        self.overreach.inspect(|flag| flag.set(true));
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
        if let Some(overreach) = self.overreach.filter(|flag| !flag.get()) {
            self.visible = if was_too_little {
                Visible::TooLittle
            } else {
                Visible::Nothing
            };
            overreach.set(was_too_little);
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

/// A lexer's `source`, as its driver's feed. It is by reference, so that it is loaded only for a scan.
pub(super) struct LinkedText<'a, 's, S: ?Sized>(pub(super) &'a &'s S, pub(super) &'a Link<'s>);

impl<S: AsRef<[u8]> + ?Sized> Feed for LinkedText<'_, '_, S> {
    #[inline(always)]
    fn text(&self) -> &[u8] {
        self.0.as_ref()
    }

    #[inline(always)]
    fn at_end(&mut self, _: &mut Scanner, _: &Tables, code: u32) -> u32 {
        if code == code::MORE {
            self.1.raise();
        }
        code
    }
}
