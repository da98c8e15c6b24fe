//! A set of states for searches that are small and many, in an automaton that may be large.

use fixedbitset::FixedBitSet;

/// Emptying it takes time in proportion to its members, and not to the automaton.
pub(crate) struct StateSet {
    bits: FixedBitSet,
    members: Vec<usize>,
}

impl StateSet {
    /// An empty set, for the states below `count`.
    pub fn new(count: usize) -> Self {
        Self {
            bits: FixedBitSet::with_capacity(count),
            members: Vec::new(),
        }
    }

    /// Returns whether `state` is new.
    pub fn insert(&mut self, state: usize) -> bool {
        let is_new = !self.bits.put(state);
        if is_new {
            self.members.push(state);
        }
        is_new
    }

    /// In order of insertion.
    #[cfg(feature = "library")]
    pub fn members(&self) -> &[usize] {
        &self.members
    }

    pub fn clear(&mut self) {
        while let Some(state) = self.members.pop() {
            self.bits.set(state, false);
        }
    }
}
