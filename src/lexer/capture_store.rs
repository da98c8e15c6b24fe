//! Where a lexer keeps the groups of a match while its callback runs.

use crate::Span;

/// [`Captures`], or `()`, which costs a lexer whose callbacks have no groups nothing.
pub trait CaptureStore: Copy {
    /// No groups.
    const EMPTY: Self;

    /// Takes the `names` of the groups of a match at `start`, and gives room for their bounds.
    fn open(
        &mut self,
        _start: usize,
        _names: &'static [&'static str],
    ) -> &mut [Option<[usize; 2]>] {
        &mut []
    }

    /// Forgets the groups.
    fn close(&mut self) {}

    /// The group of the match at `start`, if it has one of this name and that took part.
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
    start: usize,
    names: &'static [&'static str],
    bounds: [Option<[usize; 2]>; N],
}

impl<const N: usize> CaptureStore for Captures<N> {
    const EMPTY: Self = Self {
        start: 0,
        names: &[],
        bounds: [None; N],
    };

    #[inline(always)]
    fn open(&mut self, start: usize, names: &'static [&'static str]) -> &mut [Option<[usize; 2]>] {
        (self.start, self.names) = (start, names);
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
        (start == self.start).then_some(first..last)
    }
}
