//! What a callback has looked at, beyond its own match. A token list must know, to tell which edits
//! could change the callback's result.

use crate::flag::Flag;

/// What a callback can look at.
#[derive(Clone, Copy)]
pub(crate) enum Seen {
    /// Where its match is.
    Place,
    /// All the text after its match.
    Rest,
    /// The whole text, or what came of lexing it.
    All,
}

pub(crate) struct Watch {
    /// Whether the item is being made for the error in `last_error`.
    pub(crate) is_in_error: bool,
    seen: [Flag; 3],
}

impl Watch {
    #[cfg(feature = "alloc")]
    pub(crate) const fn new() -> Self {
        Self {
            is_in_error: false,
            seen: [const { Flag::new() }; 3],
        }
    }

    #[inline(always)]
    pub(crate) fn note(&self, seen: Seen) {
        self.seen[seen as usize].set(true);
    }

    /// Whether that was noted since the last call.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn take(&self, seen: Seen) -> bool {
        let was_seen = self.seen[seen as usize].get();
        self.seen[seen as usize].set(false);
        was_seen
    }
}
