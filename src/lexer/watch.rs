//! What a callback has looked at, beyond its own match. A token list must know, to tell which edits
//! could change the callback's result.

use crate::flag::Flag;
use lexgen_scan::less_likely;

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

/// Whose lexer this is.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no lists"))]
pub(crate) enum Watcher {
    Nobody,
    List,
    /// A list's, while the item is made for the error in `last_error`.
    ListInError,
}

pub(crate) struct Watch {
    pub(crate) watcher: Watcher,
    seen: [Flag; 3],
}

impl Watch {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        const {
            Self {
                watcher: Watcher::Nobody,
                seen: [const { Flag::new() }; 3],
            }
        }
    }

    #[inline(always)]
    pub(crate) fn note(&self, seen: Seen) {
        if !matches!(self.watcher, Watcher::Nobody) {
            less_likely();
            self.seen[seen as usize].set(true);
        }
    }

    /// Whether that was noted since the last call. A lexer that a callback has put in the place of
    /// the list's has no watcher, and may have seen anything.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn take(&self, seen: Seen) -> bool {
        let was_seen = self.seen[seen as usize].get();
        self.seen[seen as usize].set(false);
        was_seen || self.watcher == Watcher::Nobody
    }
}
