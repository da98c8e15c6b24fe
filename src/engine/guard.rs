//! What keeps longest match linear.
//!
//! When a scan runs on past its last accept and fails, the state at that accept is *doomed* there:
//! nothing after it accepts. The guard keeps the doomed states of one position, and steps them
//! over the input as the automaton would. A later scan that has a match in hand and finds itself
//! in a doomed state stops at once, so no state is overrun twice at the same position. Reps
//! (TOPLAS 1998) gets the same bound from a table of failed pairs, which grows with the input.

use super::count_steps;
use super::tables::{State, Tables};

/// An overrun up to this long is forgotten: paying it for each token is still linear, and it keeps
/// the guard away from ordinary input.
pub(super) const TOLERATED_OVERRUN: usize = 16;

/// Space for the guard's states. With `alloc` they live on the heap, and this is empty.
pub trait Room: Clone {
    /// No states.
    const EMPTY: Self;
    /// The space.
    fn slots(&mut self) -> &mut [u32];
}

/// [`Room`] for tables whose `guard_slots` is `N`.
#[derive(Clone)]
pub struct Slots<const N: usize>(
    #[cfg(not(feature = "alloc"))] [u32; N],
    #[cfg(feature = "alloc")] [u32; 0],
);

impl<const N: usize> Room for Slots<N> {
    const EMPTY: Self = Self([0; _]);

    #[inline]
    fn slots(&mut self) -> &mut [u32] {
        &mut self.0
    }
}

/// How much of the guard's slots is in use, and for which position.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) at: usize,
    pub(super) doomed: usize,
    /// The size of the copy that the scan in progress steps beside its own state.
    shadowing: usize,
}

/// The doomed states, in the first half of `slots`, and the copy in the second.
pub(super) struct Guard<'g> {
    pub(super) tally: &'g mut Tally,
    pub(super) slots: &'g mut [State],
}

impl Guard<'_> {
    /// Steps the set up to `to`.
    #[inline]
    pub(super) fn catch_up(&mut self, tables: &Tables, input: &[u8], to: usize) {
        while self.tally.at < to && self.tally.doomed > 0 {
            let doomed = &mut self.slots[..self.tally.doomed];
            self.tally.doomed = step_all(tables, doomed, input[self.tally.at]);
            self.tally.at += 1;
        }
    }

    /// Takes the copy for a scan that starts at the set's position or before it.
    #[inline]
    pub(super) fn begin_scan(&mut self) {
        let (doomed, copy) = self.slots.split_at_mut(self.slots.len() / 2);
        for (copy, &state) in copy.iter_mut().zip(&doomed[..self.tally.doomed]) {
            *copy = state;
        }
        self.tally.shadowing = self.tally.doomed;
    }

    /// Steps the copy over the `byte` at `at`, and says whether `state` is doomed after it.
    #[inline]
    pub(super) fn dooms(&mut self, tables: &Tables, state: State, at: usize, byte: u8) -> bool {
        if self.tally.shadowing == 0 || at < self.tally.at {
            return false;
        }
        let half = self.slots.len() / 2;
        let copy = &mut self.slots[half..][..self.tally.shadowing];
        self.tally.shadowing = step_all(tables, copy, byte);
        copy[..self.tally.shadowing].contains(&state)
    }

    /// Records that nothing accepts after `state` at `at`.
    pub(super) fn add(&mut self, tables: &Tables, input: &[u8], mut state: State, at: usize) {
        self.catch_up(tables, input, at);
        if self.tally.doomed == 0 {
            self.tally.at = at;
        }
        // The set is ahead only where a peeked token was dropped.
        for &byte in &input[at..self.tally.at] {
            state = tables.step(state, byte);
        }
        // States merge as they step. Dropping the twins here alone keeps each step cheap.
        let capacity = self.slots.len() / 2;
        self.slots[..self.tally.doomed].sort_unstable();
        let mut kept = 0;
        for index in 0..self.tally.doomed {
            let other = self.slots[index];
            if other != state && self.slots[..kept].last() != Some(&other) {
                self.slots[kept] = other;
                kept += 1;
            }
        }
        if kept < capacity {
            self.slots[kept] = state;
            kept += 1;
        }
        self.tally.doomed = kept;
    }
}

/// Steps each state, keeps those that can still overrun far, and returns how many those are.
#[inline]
fn step_all(tables: &Tables, states: &mut [State], byte: u8) -> usize {
    count_steps(states.len());
    let mut kept = 0;
    for index in 0..states.len() {
        let next = tables.step(states[index], byte);
        states[kept] = next;
        kept += usize::from(tables.is_perilous(next));
    }
    kept
}
