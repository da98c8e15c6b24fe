//! The exact scanner: the textbook longest-match loop, and the judge of every hard case.
//!
//! The lanes and the direct code handle only a scan that stops in an accepting state. Backing up,
//! errors and the end of partial input are handled here, once.

use lexgen_abi::{code, row};

use crate::cursor::Cursor;
use crate::tables::{State, Tables, Text};
use crate::trace::{Event, record};

/// The longest match so far.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(crate) code: u32,
    pub(crate) state: State,
    pub(crate) end: usize,
}

/// One scan. On partial input it can stop at the end and go on when there is more.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    state: State,
    /// The end of the longest prefix that could still become a token.
    pub(crate) at: usize,
    pub(crate) best: Option<Match>,
    /// The look-ahead automaton that is deciding whether `state` accepts, and how far it has read
    /// past `at`.
    lookahead: Option<(State, usize)>,
    /// While that waits for more input: the state and the place to which the token has been read on.
    onward: Option<(State, usize)>,
    /// The furthest that a look-ahead automaton has read.
    looked: usize,
    /// Whether the memo stopped it.
    pub(crate) was_doomed: bool,
    /// Whether it began at a byte-order mark that is to be skipped. Only the rules that spell out
    /// the mark then count.
    pub(crate) at_mark: bool,
}

/// The input ended before the token was certain.
pub(crate) struct NeedMore;
pub(crate) type Outcome = Result<(), NeedMore>;

/// A scan that runs on past a match: its state, the match's end, and its own position.
pub(crate) type Overrun = (State, usize, usize);

impl Scan {
    /// A scan at `at`, in the cursor's mode.
    #[inline(always)]
    pub(crate) fn new(text: Text, cursor: &Cursor, at: usize) -> Self {
        let Text { input, tables } = text;
        let mut scan = Self::after_a_match(text, cursor, at);
        scan.at_mark = at == 0 && tables.skip_bom && cursor.sees_mark(input);
        if scan.at_mark && tables.mark_codes.is_empty() {
            scan.state = row::DEAD;
        }
        scan
    }

    /// [`new`](Self::new), where no leading byte-order mark can be.
    #[inline(always)]
    pub(crate) fn after_a_match(text: Text, cursor: &Cursor, at: usize) -> Self {
        Self {
            state: text.tables.start(cursor, text.input, at),
            at_mark: false,
            at,
            best: None,
            lookahead: None,
            onward: None,
            looked: 0,
            was_doomed: false,
        }
    }

    /// Reads until no longer match is possible. While the scan runs on past a match, it asks
    /// `is_doomed` whether to stop.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        text @ Text { input, tables }: Text,
        partial: bool,
        mut is_doomed: impl FnMut(Overrun) -> bool,
    ) -> Outcome {
        record(Event::ExactScan);
        if let Some((lookahead, read)) = self.lookahead.take() {
            self.look_ahead(text, partial, lookahead, read)?;
        }
        while let Some(&byte) = input.get(self.at) {
            record(Event::Steps(1));
            let state = tables.step(self.state, byte);
            if state == row::DEAD {
                return Ok(());
            }
            (self.state, self.at) = (state, self.at + 1);
            if self.accept(tables, state) {
                continue;
            }
            // With no match in hand the scan goes on, to find the length of the error.
            if let Some(best) = self.best
                && is_doomed((state, best.end, self.at))
            {
                record(Event::MemoHit);
                self.was_doomed = true;
                return Ok(());
            }
            if let Some(lookahead) = tables.lookahead(state) {
                self.look_ahead(text, partial, lookahead, 0)?;
            }
        }
        if partial && tables.is_open(self.state) {
            return Err(NeedMore);
        }
        Ok(())
    }

    /// Makes the text so far the longest match, if the state `judge` accepts.
    #[inline(always)]
    fn accept(&mut self, tables: &Tables, judge: State) -> bool {
        let code = tables.accept(judge);
        if code != code::NONE && (!self.at_mark || tables.mark_codes.contains(&code)) {
            let (state, end) = (self.state, self.at);
            self.best = Some(Match { code, state, end });
        }
        code != code::NONE
    }

    /// Always inlined, so that the scan stays in registers.
    #[inline(always)]
    fn look_ahead(&mut self, text: Text, partial: bool, state: State, read: usize) -> Outcome {
        let (tables, unread) = (text.tables, text.input.get(self.at + read..));
        let (mut judge, more) = tables.run_lookahead(state, unread.unwrap_or_default());
        self.looked = self.looked.max(self.at + read + more);
        if partial && tables.is_open(judge) {
            let (onward, longer) = next_decided(text, self.onward.unwrap_or((self.state, self.at)));
            let Some(longer) = longer else {
                (self.lookahead, self.onward) = (Some((judge, read + more)), Some(onward));
                return Err(NeedMore);
            };
            // A longer match makes the waiting look-ahead moot.
            ((self.state, self.at), judge) = (onward, longer);
        }
        self.onward = None;
        self.accept(tables, judge);
        Ok(())
    }

    /// The offset of the last byte that the scan has looked at, or of the end of the input.
    #[inline(always)]
    pub(crate) fn furthest(&self) -> usize {
        self.at.max(self.looked)
    }

    /// Whether this scan, which has read all the input, waits only for a look-ahead that any byte
    /// would fail: one that holds at the end of the input alone.
    pub(crate) fn is_at_dead_end(&self, tables: &Tables) -> bool {
        let fails = |next| !tables.is_open(next) && tables.accept(next) == code::NONE;
        let fails_on_any = |start| (0..=u8::MAX).all(|byte| fails(tables.step_any(start, byte)));
        let lookahead = self.lookahead.filter(|&(_, read)| read == 0);
        !tables.is_open(self.state) && lookahead.is_some_and(|(start, _)| fails_on_any(start))
    }

    /// Whether all that it has read would be a match, if the input ended there.
    #[cfg(feature = "alloc")]
    pub(crate) fn could_end(&self, tables: &Tables) -> bool {
        let lookahead = self.lookahead.filter(|&(_, read)| read == 0);
        tables.accept(lookahead.map_or(self.state, |(state, _)| state)) != code::NONE
    }

    /// The end of the match in hand, if that and every longer match is a skip.
    #[cfg(feature = "alloc")]
    pub(crate) fn certain_skip(&self, tables: &Tables) -> Option<usize> {
        let best = self.best?;
        let (mut is_seen, mut unvisited) = (alloc::vec::Vec::new(), alloc::vec![best.state]);
        while let Some(state) = unvisited.pop() {
            let index = tables.index(state);
            is_seen.resize(is_seen.len().max(index + 1), false);
            if core::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            let skips = matches!(tables.accept(state), code::NONE | code::SKIP);
            if !skips || tables.lookahead(state).is_some() {
                return None;
            }
            for byte in 0..=u8::MAX {
                let target = tables.step_any(state, byte);
                if target != row::DEAD && unvisited.last() != Some(&target) {
                    unvisited.push(target);
                }
            }
        }
        Some(best.end)
    }

    /// Accounts for `bytes` dropped from the front of the input.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift_back(&mut self, bytes: usize) {
        self.at -= bytes;
        if let Some((_, at)) = &mut self.onward {
            *at -= bytes;
        }
        if let Some(best) = &mut self.best {
            best.end -= bytes;
        }
    }
}

/// Reads on from a state and a place to the next match that partial input decides. Gives where it got, and the state
/// that accepts that match, if there is one yet.
#[cold]
fn next_decided(
    Text { input, tables }: Text,
    (mut state, mut at): (State, usize),
) -> ((State, usize), Option<State>) {
    while state != row::DEAD && at < input.len() {
        record(Event::Steps(1));
        (state, at) = (tables.step(state, input[at]), at + 1);
        let verdict =
            (tables.lookahead(state)).map(|start| tables.run_lookahead(start, &input[at..]).0);
        let judge = verdict.unwrap_or(state);
        if verdict.is_none_or(|it| !tables.is_open(it)) && tables.accept(judge) != code::NONE {
            return ((state, at), Some(judge));
        }
    }
    ((state, at), None)
}
