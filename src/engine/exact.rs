//! The exact scanner: the textbook longest-match loop, and the judge of every hard case.
//!
//! The lanes and the direct code handle only a scan that stops in an accepting state. Backing up,
//! errors, the guard and the end of partial input are handled here, once.

use super::tables::{DEAD, State, Tables};
use super::{code, count_steps};

/// The longest match so far.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) code: u32,
    pub(super) state: State,
    pub(super) end: usize,
}

/// One scan. On partial input it can stop at the end and go on when there is more.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    state: State,
    /// The end of the longest viable prefix.
    pub(super) at: usize,
    pub(super) best: Option<Match>,
    /// The probe that is deciding whether `state` accepts, and how far it has read past `at`.
    probe: Option<(State, usize)>,
}

/// The input ended before the token was certain.
pub(super) struct NeedsMore;

impl Scan {
    #[inline]
    pub(super) fn new(state: State, at: usize) -> Self {
        Self {
            state,
            at,
            best: None,
            probe: None,
        }
    }

    /// Accounts for `bytes` dropped from the front of the input.
    #[cfg(feature = "alloc")]
    pub(super) fn shift_back(&mut self, bytes: usize) {
        self.at -= bytes;
        if let Some(best) = &mut self.best {
            best.end -= bytes;
        }
    }

    /// Reads until no longer match is possible. `is_doomed` gets a state, the end of the match in
    /// hand and the state's position.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        tables: &Tables,
        input: &[u8],
        partial: bool,
        mut is_doomed: impl FnMut(State, usize, usize) -> bool,
    ) -> Result<(), NeedsMore> {
        if let Some((probe, read)) = self.probe.take() {
            self.run_probe(tables, input, partial, probe, read)?;
        }
        while let Some(&byte) = input.get(self.at) {
            count_steps(1);
            let state = tables.step(self.state, byte);
            if state == DEAD {
                return Ok(());
            }
            self.state = state;
            self.at += 1;
            let code = tables.accept(state);
            if code != code::NONE {
                self.best = Some(Match {
                    code,
                    state,
                    end: self.at,
                });
                continue;
            }
            // With no match in hand the scan goes on, for the length of the error.
            if let Some(best) = self.best
                && is_doomed(state, best.end, self.at)
            {
                return Ok(());
            }
            if tables.probe(state) != DEAD {
                self.run_probe(tables, input, partial, tables.probe(state), 0)?;
            }
        }
        if partial && tables.is_open(self.state) {
            Err(NeedsMore)
        } else {
            Ok(())
        }
    }

    /// Always inlined, so that the scan stays in registers.
    #[inline(always)]
    fn run_probe(
        &mut self,
        tables: &Tables,
        input: &[u8],
        partial: bool,
        probe: State,
        read: usize,
    ) -> Result<(), NeedsMore> {
        let (probe, more) =
            tables.run_probe(probe, input.get(self.at + read..).unwrap_or_default());
        if partial && tables.is_open(probe) {
            self.probe = Some((probe, read + more));
            return Err(NeedsMore);
        }
        let code = tables.accept(probe);
        if code != code::NONE {
            self.best = Some(Match {
                code,
                state: self.state,
                end: self.at,
            });
        }
        Ok(())
    }
}
