//! What keeps longest match linear.
//!
//! When a scan runs on past its last accept and fails, the state at that accept is *doomed* there:
//! nothing after it accepts. The guard keeps the doomed states of one position, and steps them
//! over the input as the automaton would. A later scan that has a match in hand and finds itself
//! in a doomed state stops at once, so no state is overrun twice at the same position. Reps
//! (TOPLAS 1998) gets the same bound from a table of failed pairs, which grows with the input.

use super::count_steps;
use super::tables::{DEAD, State, Tables};

/// An overrun up to this long is forgotten: paying it for each token is still linear, and it keeps
/// the guard away from ordinary input.
pub(super) const TOLERATED_OVERRUN: usize = 16;
/// How far the doomed states may fall behind the cursor before they are stepped up to it.
pub(super) const LONGEST_LAG: usize = 64;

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
    /// The position that the copy has been stepped to, and its size there.
    copy: Option<(usize, usize)>,
}

impl Tally {
    /// Accounts for `bytes` dropped from the front of the input, which the set has passed.
    #[cfg(feature = "alloc")]
    pub(super) fn shift_back(&mut self, bytes: usize) {
        self.at -= bytes;
        self.copy = self
            .copy
            .and_then(|(at, len)| Some((at.checked_sub(bytes)?, len)));
    }
}

/// The doomed states, in the first half of `slots`, and the copy in the second.
pub(super) struct Guard<'g> {
    pub(super) tally: &'g mut Tally,
    pub(super) slots: &'g mut [State],
}

impl Guard<'_> {
    /// Steps the set up to `to`.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, tables: &Tables, input: &[u8], to: usize) {
        if self.tally.at < to {
            let doomed = &mut self.slots[..self.tally.doomed];
            self.tally.doomed = step_all(tables, doomed, &input[self.tally.at..to]);
            self.tally.at = to;
        }
    }

    /// Whether `state` is doomed at `at`, for a scan whose last match ends at `matched`.
    ///
    /// The next scan may start at `matched`, so the set stays there and a copy goes on.
    #[inline(always)]
    pub(super) fn dooms(
        &mut self,
        tables: &Tables,
        input: &[u8],
        state: State,
        matched: usize,
        at: usize,
    ) -> bool {
        self.catch_up(tables, input, matched);
        if at <= self.tally.at {
            return false;
        }
        let (doomed, copy) = self.slots.split_at_mut(self.slots.len() / 2);
        let (from, len) = match self.tally.copy {
            Some((from, len)) if (self.tally.at..=at).contains(&from) => (from, len),
            _ => {
                // Usually one state, for which a call to `memcpy` would be most of the cost.
                match (&mut *copy, &doomed[..self.tally.doomed]) {
                    ([slot, ..], [only]) => *slot = *only,
                    (copy, doomed) => copy[..doomed.len()].copy_from_slice(doomed),
                }
                (self.tally.at, self.tally.doomed)
            }
        };
        let len = step_all(tables, &mut copy[..len], &input[from..at]);
        self.tally.copy = Some((at, len));
        copy[..len].iter().any(|other| other == &state)
    }

    /// If just one state is doomed: what it is at `from`, and after each later byte of `input`.
    #[inline(always)]
    pub(super) fn trail<'t>(
        &mut self,
        tables: &Tables,
        input: &[u8],
        from: usize,
        trail: &'t mut [State],
    ) -> Option<&'t [State]> {
        self.catch_up(tables, input, from);
        if self.tally.doomed != 1 || self.tally.at != from {
            return None;
        }
        count_steps(input.len() - from);
        let mut state = self.slots[0];
        trail[0] = state;
        for (after, &byte) in trail[1..].iter_mut().zip(&input[from..]) {
            state = tables.step(state, byte);
            *after = state;
        }
        Some(trail)
    }

    /// Moves the one doomed state along its trail, to `state` at `at`.
    #[inline]
    pub(super) fn skip_to(&mut self, tables: &Tables, state: State, at: usize) {
        self.slots[0] = state;
        (self.tally.at, self.tally.doomed) = (at, tables.is_perilous(state).into());
    }

    /// Records that nothing accepts after `state` at `at`.
    pub(super) fn add(&mut self, tables: &Tables, input: &[u8], mut state: State, at: usize) {
        self.catch_up(tables, input, at);
        if self.tally.doomed == 0 {
            self.tally.at = at;
        }
        // The set is ahead only where a peeked token was dropped.
        let Some(passed) = input.get(at..self.tally.at) else {
            return;
        };
        state = passed
            .iter()
            .fold(state, |state, &byte| tables.step(state, byte));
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
        (self.tally.doomed, self.tally.copy) = (kept, None);
    }
}

/// Steps each state over `bytes`, keeps those that can still overrun far, and returns how many
/// those are.
#[inline(always)]
fn step_all(tables: &Tables, states: &mut [State], bytes: &[u8]) -> usize {
    let mut kept = 0;
    for index in 0..states.len() {
        let mut state = states[index];
        for &byte in bytes {
            count_steps(1);
            state = tables.step(state, byte);
            if state == DEAD {
                break;
            }
        }
        states[kept] = state;
        kept += usize::from(tables.is_perilous(state));
    }
    kept
}
