//! The memo of failed scans, which keeps longest match linear.
//!
//! When a scan *overruns* its last match and fails, each state that it passed after the match is
//! *doomed* at its position: nothing accepts there or later. A scan that has a match in hand, and
//! finds itself in a doomed state, can stop. Reps (TOPLAS 1998) keeps a table of all such pairs,
//! which grows with the input. This memo keeps the doomed states of one position, as a set, and
//! steps them over the input as the automaton would.
//!
//! Stepping k states costs k a byte, so it must not be done afresh for each scan:
//!
//! - The set moves only forward. It follows an overrunning scan for as many bytes as the automaton
//!   has unbounded states, which is past any counted repeat, and stays there. Later scans run up
//!   to it unchecked. A scan that the set stops adds nothing to it.
//! - Further on, a *scout* steps a copy of the set, beside the states that the scan went through.
//!   It makes one move for each move of the scan, and so lags behind. The memo thus never costs
//!   more than a small multiple of the scans that it might save.

use crate::exact::{Match, Outcome, Overrun, Scan};
use crate::tables::{State, Text};

/// An overrun up to this long is forgotten: paying it for each token is still linear, and it keeps
/// the memo away from ordinary input.
pub(crate) const TOLERATED_OVERRUN: usize = 16;
/// The most that is scanned ahead of the cursor while there is a memo.
pub(crate) const LONGEST_READ_AHEAD: usize = 256;
/// How far the set may fall behind the cursor before it is stepped up to it.
const LONGEST_LAG: usize = 64;

/// A set of states in the first `len` of some slots, which are doomed at the position `at`.
#[derive(Clone, Copy)]
pub(crate) struct Set {
    pub(crate) at: usize,
    pub(crate) len: usize,
    /// How far scans have run in vain, since the set was too far ahead to stop them.
    waste: usize,
}

impl Set {
    /// No states, at `at`.
    pub(crate) const fn empty(at: usize) -> Self {
        let (len, waste) = (0, 0);
        Self { at, len, waste }
    }

    /// Steps the states forward to `to`, and keeps those that can still overrun without bound.
    #[inline(always)]
    fn advance(&mut self, slots: &mut [State], text: Text, to: usize) {
        if self.at >= to {
            return;
        }
        let (states, bytes) = (&mut slots[..self.len], &text.input[self.at..to]);
        (self.at, self.len) = (to, 0);
        for index in 0..states.len() {
            let state = text.tables.step_over(states[index], bytes);
            states[self.len] = state;
            self.len += usize::from(text.tables.is_unbounded(state));
        }
    }
}

struct Scout {
    /// The copy, which is in the second half of the slots.
    set: Set,
    /// The state in which the scan was at the copy's position.
    state: State,
    /// The moves that the scan has made since the scout's last.
    credit: usize,
}

/// One lexer's memo, borrowed for some scans.
pub(crate) struct Memo<'m> {
    set: &'m mut Set,
    slots: &'m mut [State],
    scout: Option<Scout>,
}

impl<'m> Memo<'m> {
    #[inline]
    pub(crate) fn new(set: &'m mut Set, slots: &'m mut [State]) -> Self {
        let scout = None;
        Self { set, slots, scout }
    }

    /// Steps the set forward to `to`.
    #[inline(always)]
    pub(crate) fn advance(&mut self, text: Text, to: usize) {
        self.set.advance(self.slots, text, to);
    }

    /// Whether there are doomed states for a scan at `start` to heed.
    #[inline]
    pub(crate) fn applies_at(&mut self, text: Text, start: usize) -> bool {
        // Scans step the set only when they overrun, and it must die out without them too.
        if start > self.set.at + LONGEST_LAG {
            self.advance(text, start);
        }
        self.set.len > 0
    }

    /// Runs `scan`, and stops it if it is doomed.
    #[inline(always)]
    pub(crate) fn run(&mut self, scan: &mut Scan, text: Text, partial: bool) -> Outcome {
        scan.run(
            text,
            partial,
            #[inline(always)]
            |overrun| self.dooms(text, overrun),
        )
    }

    /// Whether a scan is doomed that is in `state` at `at`, after a match that ends at `matched`.
    #[inline(always)]
    fn dooms(&mut self, text: Text, (state, matched, at): Overrun) -> bool {
        let furthest = self.set.at.max(matched + longest_lead(text));
        if at > furthest {
            return self.scout_finds_doom(text);
        }
        self.advance(text, at);
        let set = *self.set;
        if at == furthest {
            self.slots.copy_within(..set.len, self.slots.len() / 2);
            let credit = 0;
            self.scout = Some(Scout { set, state, credit });
        }
        at == set.at && self.slots[..set.len].iter().any(|other| other == &state)
    }

    #[inline(never)]
    fn scout_finds_doom(&mut self, text: Text) -> bool {
        let Some(scout) = self.scout.as_mut().filter(|scout| scout.set.len > 0) else {
            return false;
        };
        scout.credit += 1;
        if scout.credit < scout.set.len {
            return false;
        }
        let (at, half) = (scout.set.at, self.slots.len() / 2);
        let copy = &mut self.slots[half..];
        (scout.state, scout.credit) = (text.tables.step(scout.state, text.input[at]), 0);
        scout.set.advance(copy, text, at + 1);
        copy[..scout.set.len].contains(&scout.state)
    }

    /// Notes that a scan found nothing after `best`, and stopped when it `reached` some position.
    pub(crate) fn add(&mut self, text: Text, best: Match, reached: usize) {
        let first = best.end + 1;
        self.advance(text, first);
        // A dropped peek can leave the set far ahead. Starting it anew here loses what it knows, so
        // that waits until the scans up to it have cost as much as learning that again could.
        if self.set.at > first + longest_lead(text) + LONGEST_READ_AHEAD {
            self.set.waste = (self.set.waste).saturating_add(reached.min(self.set.at) - first);
        }
        if self.set.len == 0 || self.set.waste / self.set.len > text.input.len() - first {
            *self.set = Set::empty(first);
        }
        if reached <= self.set.at {
            return;
        }
        let state = (text.tables).step_over(best.state, &text.input[best.end..self.set.at]);
        // States merge as they step. Dropping the twins here alone keeps each step cheap.
        self.slots[..self.set.len].sort_unstable();
        let mut kept = 0;
        for index in 0..self.set.len {
            let other = self.slots[index];
            if other != state && self.slots[..kept].last() != Some(&other) {
                self.slots[kept] = other;
                kept += 1;
            }
        }
        // Only lexgen-logos without a heap can run out of slots, which costs time alone.
        if kept < self.slots.len() / 2 && text.tables.is_unbounded(state) {
            self.slots[kept] = state;
            kept += 1;
        }
        self.set.len = kept;
    }
}

/// How far past a match the set follows a scan.
#[inline(always)]
fn longest_lead(text: Text) -> usize {
    TOLERATED_OVERRUN + text.tables.memo_slots / 2
}
