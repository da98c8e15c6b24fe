//! From the scanner's codes to what a lexer has to do next.

use core::num::NonZeroU32;

use lexgen_abi::{ModeChange, ModeRule, code};

use super::modes::{Frame, LeftOpen, ModeStore};
use super::room::Room;
use crate::Span;
use crate::error::{Error, ErrorKind, Origin};
use lexgen_scan::{Closed, Cursor, Engine, Match, Scanner, Tables, less_likely};

/// What comes next in the input. The driver's span is where.
pub enum Step<T> {
    /// A match that needs nothing but its token.
    Token(T),
    /// Anything else.
    Task(Task),
}

/// What an adapter has to do, where a plain token is not enough.
pub enum Task {
    /// A match of the rule with this code, whose field or callback is now due. If the rule changes
    /// the mode, that has been done.
    Action(u32),
    /// An error item is due, which [`Driver::error`] makes. The code is that of the rule whose closer or
    /// change of mode failed, if that is the cause.
    Error(ErrorKind, u32),
    /// Nothing is certain until more input comes.
    NeedMore,
    /// The input has ended, in no pushed mode that forbids it.
    End,
}

/// A lexer's tables, and what of them the compiler should see as constants.
#[derive(Clone, Copy)]
pub struct Rules<'t> {
    /// The automaton.
    pub tables: &'t Tables<'t>,
    /// That of `tables`.
    pub engine: &'t Engine<'t>,
    /// `false` if `tables` has no mode rules.
    pub change_modes: bool,
    /// `false` if `tables` has no closers.
    pub have_closers: bool,
}

/// Where a driver gets its text. The defaults suit input that is all in memory.
pub trait Feed {
    /// `false` if `admit` is implemented.
    const ADMITS_ALL: bool = true;

    /// What to scan.
    fn text(&self) -> &[u8];

    /// What to scan with no further check: `text`, or nothing, which leaves each scan to `at_end`.
    #[inline(always)]
    fn unchecked_text(&self) -> &[u8] {
        self.text()
    }

    /// A scan gave `code`, which is `MORE` or `END`. Gives the code to go on with, which may be that
    /// of a scan in more text.
    #[inline(always)]
    fn at_end(&mut self, _: &mut Scanner, _: &Tables, code: u32) -> u32 {
        code
    }

    /// No rule matches the scanner's span, which this may adjust.
    #[inline(always)]
    fn at_error(&mut self, _: &mut Scanner) {}

    /// The length of the opener, if `at_end` gave a match whose closer had been found before.
    #[inline(always)]
    fn known_opener(&self) -> Option<usize> {
        None
    }

    /// Whether the scanner's span holds bytes that are not UTF-8.
    #[inline(always)]
    fn holds_invalid(&self, _: &Scanner) -> bool {
        false
    }

    /// Whether a match with `code` may run a callback. That is run even for invalid bytes, since it may
    /// change the mode or take more text, and the adapter then makes the error.
    #[inline(always)]
    fn runs_callback(&self, _code: u32) -> bool {
        true
    }

    /// Whether a callback could run for the scanner's span now. If not, this has moved the scanner
    /// back to the span's start. `before` is how things stand before the match has any effect.
    #[inline(always)]
    fn admit(&mut self, _: &mut Scanner, _before: Bookmark) -> bool {
        true
    }

    /// A rule asks for this `change`.
    #[inline(always)]
    fn at_mode_change(&mut self, _change: ModeChange<u32>) {}

    /// The adapter has given its last item, after [`Task::End`].
    #[inline(always)]
    fn close(&mut self) {}
}

impl Feed for &[u8] {
    #[inline(always)]
    fn text(&self) -> &[u8] {
        self
    }
}

/// How much of the input after its match a callback has.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no streams"))]
pub(crate) enum Visible {
    /// All of it.
    All,
    /// The stream's look-ahead, and a character that may be seen but not taken.
    LookAhead,
    /// None that can be relied on: the stream has no look-ahead.
    Nothing,
    /// Too little for its `bump_with`, so it must run again with more.
    TooLittle,
}

/// The state that lexing changes, but for the user's own.
#[derive(Clone)]
pub struct Driver<M, S> {
    pub(crate) modes: M,
    room: S,
    /// The position, and the present mode.
    pub scanner: Scanner,
}

impl<M: ModeStore, S: Room> Driver<M, S> {
    /// A driver at the start of input that is whole, or `partial`.
    #[inline]
    pub fn new(partial: bool) -> Self {
        Self {
            modes: M::EMPTY,
            room: S::EMPTY,
            scanner: Scanner::new(partial),
        }
    }

    /// Reads up to the end of the next item. `plain` gives the token of a rule that needs nothing else.
    ///
    /// This is inlined into each adapter's own loop, so that what is in `rules` is constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step<T, F: Feed>(
        &mut self,
        feed: &mut F,
        rules: &Rules,
        plain: impl Fn(u32) -> Option<T> + Copy,
    ) -> Step<T> {
        let ready = self.scanner.take_ready(feed.unchecked_text(), rules.engine);
        match plain(ready) {
            Some(token) => Step::Token(token),
            None => self.step_from(ready, feed, rules, plain),
        }
    }

    /// The same, after the scanner's `take_ready` has given `ready`.
    #[inline(always)]
    pub fn step_from<T, F: Feed>(
        &mut self,
        mut ready: u32,
        feed: &mut F,
        rules: &Rules,
        plain: impl Fn(u32) -> Option<T> + Copy,
    ) -> Step<T> {
        loop {
            if let Some(step) = self.read_match(ready, feed, rules, plain) {
                return step;
            }
            ready = self.scanner.take_ready(feed.unchecked_text(), rules.engine);
        }
    }

    /// Reads one match. `None` is one that is only to be passed.
    #[inline(always)]
    fn read_match<T, F: Feed>(
        &mut self,
        ready: u32,
        feed: &mut F,
        rules: &Rules,
        plain: impl Fn(u32) -> Option<T>,
    ) -> Option<Step<T>> {
        let Rules { tables, engine, .. } = *rules;
        let text = feed.unchecked_text();
        let mut code = (self.scanner).scan_from(ready, text, tables, engine, self.room.slots());
        if let Some(token) = plain(code) {
            return Some(Step::Token(token));
        }
        if matches!(code, code::MORE | code::END) {
            less_likely();
            code = feed.at_end(&mut self.scanner, tables, code);
            if !feed.holds_invalid(&self.scanner)
                && let Some(token) = plain(code)
            {
                return Some(Step::Token(token));
            }
        }
        let task = self.task_for(code, feed, rules)?;
        Some(Step::Task(task))
    }

    /// What a scan's `code` calls for, unless the match is only to be passed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn task_for<F: Feed>(
        &mut self,
        code: u32,
        feed: &mut F,
        rules: &Rules,
    ) -> Option<Task> {
        let tables = rules.tables;
        let closer = match rules.have_closers {
            true => tables.closer(code),
            false => None,
        };
        let closed = closer.map_or(Closed::Yes, |_| self.close(feed, tables, code));
        let is_invalid = feed.holds_invalid(&self.scanner);
        let before = Bookmark {
            start: self.scanner.span().start,
            len: self.scanner.span().len(),
            opener_len: self.room.opener_len(),
            code,
            mode: self.scanner.mode(),
            depth: self.modes.depth(),
            top: if F::ADMITS_ALL {
                None
            } else {
                self.modes.top()
            },
        };
        let invalid = Task::Error(ErrorKind::InvalidUtf8, code::ERROR);
        Some(match code {
            code::SKIP if !is_invalid => return None,
            code::MORE => Task::NeedMore,
            _ if closed == Closed::NeedMore || !feed.admit(&mut self.scanner, before) => {
                Task::NeedMore
            }
            _ if closed == Closed::Never => Task::Error(ErrorKind::UnclosedDelimiter, code),
            code::FIRST_RULE.. => {
                let is_skip = match tables.mode_rules.get((code - code::FIRST_RULE) as usize) {
                    Some(rule) if rules.change_modes => match self.follow(rule, feed, tables) {
                        Ok(()) => rule.skip,
                        Err(_) if is_invalid => return Some(invalid),
                        Err(kind) => return Some(Task::Error(kind, code)),
                    },
                    _ => closer.is_some_and(|it| it.skip),
                };
                match is_skip {
                    _ if is_invalid && (is_skip || !feed.runs_callback(code)) => invalid,
                    true => return None,
                    false => Task::Action(code),
                }
            }
            _ if is_invalid => invalid,
            code::END if self.modes.depth() == 0 || self.may_end(tables) => Task::End,
            code::END => Task::Error(ErrorKind::UnclosedMode, code),
            _ => {
                feed.at_error(&mut self.scanner);
                Task::Error(ErrorKind::NoMatch, code)
            }
        })
    }

    /// Extends a match of the rule with `code` through its closer, in as much text as `feed` can give.
    fn close(&mut self, feed: &mut impl Feed, tables: &Tables, code: u32) -> Closed {
        if let Some(len) = feed.known_opener() {
            self.room.set_opener_len(len);
            return Closed::Yes;
        }
        self.room.set_opener_len(self.scanner.span().len());
        loop {
            match self.scanner.close(feed.text(), tables, code) {
                Closed::NeedMore if feed.at_end(&mut self.scanner, tables, code::MORE) == code => {}
                closed => return closed,
            }
        }
    }

    /// What the pattern of the rule with `code` matched, in `text`, which is the scanner's.
    #[inline(always)]
    pub fn matched<'a>(&self, text: &'a [u8], tables: &Tables, code: u32) -> Match<'a> {
        let Span { start, end } = self.scanner.span();
        let end = tables
            .closer(code)
            .map_or(end, |_| start + self.room.opener_len());
        self.scanner.match_at(text, tables, start..end)
    }

    #[cold]
    fn may_end(&self, tables: &Tables) -> bool {
        let (mode, depth) = (self.scanner.mode(), self.modes.depth());
        self.unclosed(mode, depth, tables).is_none()
    }

    /// The innermost pushed mode in which the input may not end, for a lexer in `mode` at `depth`.
    fn unclosed(&self, mut mode: u32, depth: usize, tables: &Tables) -> Option<Unclosed> {
        let frames = self.modes.frames(depth).zip((1..=depth).rev());
        let mut modes = frames.map(|(Frame { outer, opener }, depth)| Unclosed {
            mode: core::mem::replace(&mut mode, outer),
            depth,
            opener,
        });
        modes.find(|it| !tables.final_modes.contains(&it.mode))
    }

    /// The mode that the last error was for, if the end of the input has just popped that.
    #[inline]
    pub(crate) fn left_unclosed(&self, tables: &Tables) -> Option<Unclosed> {
        let LeftOpen { mode, depth } = self.modes.left_open()?;
        self.unclosed(mode, depth.get() as usize, tables)
    }

    /// Makes a rule's change of mode.
    #[inline(always)]
    fn follow(
        &mut self,
        rule: &ModeRule,
        feed: &mut impl Feed,
        tables: &Tables,
    ) -> Result<(), ErrorKind> {
        feed.at_mode_change(rule.change);
        let mode = self.next_mode(rule.change, tables);
        let mode = mode.inspect_err(|_| self.scanner.restart())?;
        self.scanner.follow_rule(mode, rule.expected);
        Ok(())
    }

    /// The last match, as offsets into the whole input.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.scanner.in_whole_input(self.scanner.span())
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Changes the mode, for a parser or a callback.
    ///
    /// # Errors
    /// At the depth limit, or with nothing to pop. Nothing has then changed.
    #[inline]
    pub fn change_mode(&mut self, change: ModeChange<u32>, tables: &Tables) -> Result<(), Error> {
        let mode = self.next_mode(change, tables);
        let mode = mode.map_err(|kind| self.error(kind, code::ERROR, tables))?;
        self.scanner.set_mode(mode);
        Ok(())
    }

    /// Makes the change to the stack, and gives the mode that it leads to.
    #[inline(always)]
    fn next_mode(&mut self, change: ModeChange<u32>, tables: &Tables) -> Result<u32, ErrorKind> {
        let (span, depth) = (self.span(), self.modes.depth());
        match change {
            ModeChange::Switch(mode) => Ok(mode),
            ModeChange::Push(mode) if M::IN_USE && depth < tables.mode_depth => {
                let (outer, opener) = (self.scanner.mode(), [span.start, span.end]);
                self.modes.push(Frame { outer, opener });
                Ok(mode)
            }
            ModeChange::Push(_) => Err(ErrorKind::TooDeep),
            ModeChange::Pop => Ok(self.pop().ok_or(ErrorKind::UnbalancedPop)?.outer),
            ModeChange::OptionalPop => Ok(self.pop().map_or(self.scanner.mode(), |it| it.outer)),
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        let frame = self.modes.top()?;
        self.modes.truncate(self.modes.depth() - 1);
        Some(frame)
    }

    /// The error of a [`Task::Error`]. It is in line, since some lexers take errors as their
    /// "anything else".
    #[inline(always)]
    pub fn error(&mut self, kind: ErrorKind, code: u32, tables: &Tables) -> Error {
        let (span, mode) = match kind {
            ErrorKind::UnclosedMode if M::IN_USE => self.close_modes(tables),
            _ if M::IN_USE => (self.span(), self.scanner.mode()),
            _ => (self.span(), 0),
        };
        Error::with_origin(kind, span, Origin::new(code, mode, tables))
    }

    /// Pops the modes in which the input has ended. Their one error is for the innermost that forbids it. This
    /// gives the span of the token that opened that mode, and the mode.
    #[cold]
    fn close_modes(&mut self, tables: &Tables) -> (Span, u32) {
        let (mode, depth) = (self.scanner.mode(), self.modes.depth());
        let Some(unclosed) = self.unclosed(mode, depth, tables) else {
            return (self.span(), mode);
        };
        let outermost = self.modes.frames(depth).last();
        self.scanner.set_mode(outermost.map_or(mode, |it| it.outer));
        self.modes.truncate(0);
        let depth = u32::try_from(depth).ok().and_then(NonZeroU32::new);
        (self.modes).set_left_open(depth.map(|depth| LeftOpen { mode, depth }));
        (unclosed.opener[0]..unclosed.opener[1], unclosed.mode)
    }

    /// Scans on in `mode`, with the first `kept` of the pushed modes, and then `frames`.
    #[cfg(feature = "alloc")]
    pub(crate) fn set_modes(
        &mut self,
        kept: usize,
        frames: impl Iterator<Item = Frame>,
        mode: u32,
    ) {
        self.modes.truncate(kept);
        self.modes.set_left_open(None);
        frames.for_each(|frame| self.modes.push(frame));
        self.scanner.set_mode(mode);
    }

    /// A driver for another lexer's tables, at the same place and in that lexer's start mode.
    #[inline(always)]
    pub fn morph<N: ModeStore, R: Room>(self) -> Driver<N, R> {
        let mut driver = self.rebuild(|_| N::EMPTY);
        driver.scanner.change_tables();
        driver
    }

    /// The same driver, with other types for what it holds.
    #[inline(always)]
    pub(crate) fn rebuild<N, R: Room>(self, modes: impl FnOnce(M) -> N) -> Driver<N, R> {
        let mut room = R::EMPTY;
        room.set_opener_len(self.room.opener_len());
        Driver {
            modes: modes(self.modes),
            room,
            scanner: self.scanner,
        }
    }

    #[inline]
    pub(crate) fn snapshot(&self) -> Snapshot<M> {
        Snapshot {
            cursor: self.scanner.cursor(),
            modes: self.modes.clone(),
        }
    }

    /// Whether nothing but the span has changed since `snapshot`.
    #[inline(always)]
    pub(crate) fn has_only_moved(&self, snapshot: &Snapshot<M>) -> bool {
        // A frame that was pushed since has a later opener.
        let sign = |it: &M| {
            (
                it.depth(),
                it.top().map(|top| top.opener),
                it.left_open().is_some(),
            )
        };
        self.scanner.cursor().reads_like(&snapshot.cursor)
            && sign(&self.modes) == sign(&snapshot.modes)
    }

    /// Goes to `snapshot`. Unless the scanner has read just up to there, the caller restarts it before
    /// the next step.
    #[inline]
    pub(crate) fn go_to(&mut self, snapshot: Snapshot<M>) {
        self.scanner.show_cursor(snapshot.cursor);
        self.modes = snapshot.modes;
    }

    /// Goes back to before a match. Says whether the modes are as they were, which they are unless
    /// more than one has been popped.
    #[cfg(feature = "alloc")]
    pub(super) fn go_back(&mut self, before: Bookmark) -> bool {
        self.scanner.seek(before.start);
        self.scanner.set_mode(before.mode);
        self.modes.truncate(before.depth.saturating_sub(1));
        before.top.into_iter().for_each(|top| self.modes.push(top));
        self.modes.depth() == before.depth
    }
}

/// A pushed mode in which the input may not end.
pub(crate) struct Unclosed {
    pub(crate) mode: u32,
    /// How many modes are pushed in it.
    pub(crate) depth: usize,
    opener: [usize; 2],
}

/// A driver's place and modes, for `peek` and `rewind` to return to.
#[derive(Clone)]
pub(crate) struct Snapshot<M> {
    cursor: Cursor,
    modes: M,
}

impl<M> Snapshot<M> {
    /// The last match, in the scanner's text.
    pub(crate) fn span(&self) -> Span {
        self.cursor.span()
    }

    #[inline(always)]
    pub(crate) fn with_span(mut self, span: Span) -> Self {
        self.cursor.set_span(span);
        self
    }
}

/// A match, and the modes before it: what a stream needs to take that match back, and to give it again.
/// One is made for each callback, so it is cheaper than a [`Snapshot`].
#[derive(Clone, Copy, Default)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no streams"))]
pub struct Bookmark {
    pub(super) start: usize,
    pub(super) len: usize,
    pub(super) opener_len: usize,
    pub(super) code: u32,
    pub(super) mode: u32,
    pub(super) depth: usize,
    pub(super) top: Option<Frame>,
}
