//! Where a lexer keeps the groups of a match while its callback runs.

use crate::Span;

/// Which match: its rule's code, and its start and end in the whole input.
pub type MatchId = (u32, [usize; 2]);

/// [`Captures`], or `()`, which costs a lexer whose callbacks have no groups nothing.
pub trait CaptureStore: Copy {
    /// No groups.
    const EMPTY: Self;

    /// Whether the bounds are those of this match, if only from before `close`.
    fn has_bounds_of(&self, _: MatchId) -> bool {
        false
    }

    /// Takes the `names` of the groups of a match, and gives their bounds, which count from its start.
    fn open(&mut self, _: MatchId, _names: &'static [&'static str]) -> &mut [Option<[usize; 2]>] {
        &mut []
    }

    /// Hides the groups.
    fn close(&mut self) {}

    /// The bounds of the group of the match at `start`, if it has one of this name and that took part.
    fn get(&self, _start: usize, _name: &str) -> Option<Span> {
        None
    }
}

impl CaptureStore for () {
    const EMPTY: Self = ();
}

/// Up to `N` groups.
#[derive(Clone, Copy)]
pub struct Captures<const N: usize> {
    id: MatchId,
    names: &'static [&'static str],
    bounds: [Option<[usize; 2]>; N],
}

impl<const N: usize> CaptureStore for Captures<N> {
    const EMPTY: Self = Self {
        id: (0, [0; 2]),
        names: &[],
        bounds: [None; N],
    };

    #[inline(always)]
    fn has_bounds_of(&self, id: MatchId) -> bool {
        // A stream's offsets stop at `usize::MAX`.
        self.id == id && id.1[1] < usize::MAX
    }

    #[inline(always)]
    fn open(&mut self, id: MatchId, names: &'static [&'static str]) -> &mut [Option<[usize; 2]>] {
        (self.id, self.names) = (id, names);
        &mut self.bounds
    }

    #[inline(always)]
    fn close(&mut self) {
        self.names = &[];
    }

    #[inline]
    fn get(&self, start: usize, name: &str) -> Option<Span> {
        let index = self.names.iter().position(|&it| it == name)?;
        let [first, last] = self.bounds.get(index).copied().flatten()?;
        (start == self.id.1[0]).then_some(first..last)
    }
}
