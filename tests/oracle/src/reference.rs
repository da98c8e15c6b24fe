//! What a `Lexer` should do, stated as simply as it can be.
//!
//! No peeked item is kept here: `peek` reads on a copy. What is kept is the verdict of each
//! callback that it ran, which stands when the same rule matches the same text.

use std::collections::VecDeque;
use std::ops::Range;

use crate::model::BYTE_ORDER_MARK;
use crate::{Callback, ModeChange, Oracle, Scan, judge_groups};

/// The most that [`Callback::TakeNext`] bumps over.
const LONGEST_CHARACTER: usize = 4;

/// The cause of an error item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "these are the variants of `lexgen::ErrorKind`")]
pub enum Fault {
    NoMatch,
    Rejected,
    UnbalancedPop,
    TooDeep,
    UnclosedMode,
    UnclosedDelimiter,
    InvalidUtf8,
}

/// What a lexer gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// A match of the rule with this index. The end token's index is the number of rules.
    Token(usize),
    /// An error, with the span that it carries.
    Error(Fault, Range<usize>),
}

/// What earlier calls have left behind.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct History {
    /// `last_error()`
    pub last_error: Option<Item>,
    /// How many callbacks of tokens have run, in the lexer and its clones.
    pub callbacks: usize,
}

/// A lexer's state. It is given the input at each step, so the input may grow.
#[derive(Clone)]
pub struct Reference<'o> {
    pub(crate) oracle: &'o Oracle,
    pub(crate) span: Range<usize>,
    /// The span of the last item, if that was queued with one that does not end where lexing has got.
    shown: Option<Range<usize>>,
    pub(crate) mode: usize,
    /// The modes to return to, each with the token that left it.
    pub(crate) stack: Vec<(usize, Range<usize>)>,
    /// Whether U+FFFD stands for bytes that are not UTF-8.
    pub(crate) is_lossy: bool,
    /// Tokens, each with any span of its own.
    queue: VecDeque<(usize, Option<Range<usize>>)>,
    /// The verdicts of callbacks that peeks have run, by rule and match.
    verdicts: Vec<((usize, Range<usize>), bool)>,
    /// Whether this is the copy that a peek reads on.
    is_peeking: bool,
    /// Whether the end token has been given.
    ended: bool,
    history: History,
    /// For a partial lexer, the input of which it is given a prefix.
    whole: Option<&'o [u8]>,
    /// Whether a partial lexer has come to a match at which it may either stop or go on.
    pub(crate) in_doubt: bool,
    /// The last place that a scan has read.
    horizon: usize,
    /// The most that a callback has read past its match.
    look_ahead: usize,
}

impl<'o> Reference<'o> {
    /// A lexer at the start of its input.
    pub fn new(oracle: &'o Oracle) -> Self {
        Self {
            oracle,
            span: 0..0,
            shown: None,
            mode: 0,
            stack: Vec::new(),
            is_lossy: false,
            queue: VecDeque::new(),
            verdicts: Vec::new(),
            is_peeking: false,
            ended: false,
            history: History::default(),
            whole: None,
            in_doubt: false,
            horizon: 0,
            look_ahead: 0,
        }
    }

    /// A partial lexer, to be given a prefix of `whole`.
    pub(crate) fn partial(oracle: &'o Oracle, whole: &'o [u8]) -> Self {
        Self {
            whole: Some(whole),
            ..Self::new(oracle)
        }
    }

    /// Where the last item is.
    pub fn span(&self) -> Range<usize> {
        self.shown.as_ref().unwrap_or(&self.span).clone()
    }

    /// The mode of the next scan.
    pub fn mode(&self) -> usize {
        self.mode
    }

    /// The latest error, and the number of callbacks so far.
    pub fn history(&self) -> History {
        self.history.clone()
    }

    /// A look-ahead that would let a stream run every callback so far; 0 if none needs any.
    pub fn look_ahead(&self) -> usize {
        self.look_ahead
    }

    /// The next item.
    pub fn next(&mut self, input: &[u8]) -> Option<Item> {
        self.shown = None;
        if let Some(token) = self.dequeue() {
            return Some(token);
        }
        let item = self.read(input);
        if let Some(Item::Error(..)) = item {
            self.history.last_error.clone_from(&item);
        }
        item
    }

    /// The next item of a clone, and that clone's span.
    pub(crate) fn next_of_clone(&mut self, input: &[u8]) -> (Option<Item>, Range<usize>) {
        let mut clone = self.clone();
        let item = clone.next(input);
        self.learn_from(&clone);
        (item, clone.span())
    }

    fn learn_from(&mut self, clone: &Self) {
        self.history.callbacks = clone.history.callbacks;
        (self.in_doubt, self.horizon) = (clone.in_doubt, clone.horizon);
    }

    pub(crate) fn peek(&mut self, input: &[u8]) -> Option<Item> {
        self.peek_nth(input, 0).0
    }

    /// The item after `count` others, and its span.
    pub(crate) fn peek_nth(&mut self, input: &[u8], count: usize) -> (Option<Item>, Range<usize>) {
        let mut clone = self.clone();
        clone.is_peeking = true;
        let item = std::iter::from_fn(|| clone.next(input)).nth(count);
        self.learn_from(&clone);
        self.verdicts = std::mem::take(&mut clone.verdicts);
        (item, clone.span())
    }

    /// Becomes `mark`, an earlier clone.
    pub(crate) fn rewind(&mut self, mark: &Self) {
        let present = std::mem::replace(self, mark.clone());
        self.learn_from(&present);
    }

    pub(crate) fn queue(&mut self, rule: usize) {
        self.queue.push_back((rule, None));
    }

    pub(crate) fn queue_at(&mut self, rule: usize, span: Range<usize>) {
        self.queue.push_back((rule, Some(span)));
    }

    fn queue_first(&mut self, count: usize) {
        let tokens = self.oracle.set().tokens();
        tokens.take(count).for_each(|rule| self.queue(rule));
    }

    fn dequeue(&mut self) -> Option<Item> {
        let (rule, own_span) = self.queue.pop_front()?;
        self.span.start = self.span.end;
        match own_span {
            Some(span) if span.end == self.span.end => self.span = span,
            other => self.shown = other,
        }
        Some(Item::Token(rule))
    }

    /// The next item that comes of the input.
    fn read(&mut self, input: &[u8]) -> Option<Item> {
        while self.span.end < input.len() && !self.awaits_more(input) {
            if let Some(item) = self.step(input).0.or_else(|| self.dequeue()) {
                return Some(item);
            }
        }
        self.span.start = self.span.end;
        self.horizon = self.horizon.max(self.span.end);
        if self.whole.is_some() {
            return None;
        }
        if let Some(opener) = self.unclosed() {
            self.mode = self.stack[0].0;
            self.stack.clear();
            return Some(Item::Error(Fault::UnclosedMode, opener));
        }
        let set = self.oracle.set();
        let gives_end = set.end_token && !std::mem::replace(&mut self.ended, true);
        gives_end.then_some(Item::Token(set.rules.len()))
    }

    /// The token that pushed the innermost mode in which the input may not end.
    fn unclosed(&self) -> Option<Range<usize>> {
        let entered = |level: usize| self.stack.get(level + 1).map_or(self.mode, |it| it.0);
        let may_end = |level| self.oracle.set().final_modes.contains(&entered(level));
        let level = (0..self.stack.len()).rfind(|&level| !may_end(level))?;
        Some(self.stack[level].1.clone())
    }

    /// Whether a partial lexer stops before the next match. It must if the rest of the input
    /// changes the match, and must not if the scan ends within `prefix`.
    fn awaits_more(&mut self, prefix: &[u8]) -> bool {
        let Some(whole) = self.whole else {
            return false;
        };
        let scan = self.scan(prefix);
        let may_be_mark = self.span.end == 0 && prefix.len() < BYTE_ORDER_MARK.len();
        if scan.horizon < prefix.len() && !may_be_mark {
            return false;
        }
        let in_whole = self.scan(whole);
        self.in_doubt |= may_be_mark || (scan.rule, scan.end) == (in_whole.rule, in_whole.end);
        true
    }

    fn scan(&self, input: &[u8]) -> Scan {
        let start = self.span.end;
        let set = self.oracle.set();
        match set.skipped_mark(input) {
            end if start == 0 && end > 0 => Scan {
                rule: None,
                end,
                opener_end: end,
                is_unclosed: false,
                horizon: end - 1,
            },
            _ => (self.oracle).scan(input, start, set.behind(input, start), self.mode),
        }
    }

    /// Takes one match, which may be a skip. Also gives the scan's horizon.
    pub(crate) fn step(&mut self, input: &[u8]) -> (Option<Item>, usize) {
        let (set, start, scan) = (self.oracle.set(), self.span.end, self.scan(input));
        self.span = start..scan.end;
        self.horizon = self.horizon.max(scan.horizon);
        let outcome = match scan.rule {
            Some(_) if scan.is_unclosed => Err(Fault::UnclosedDelimiter),
            None if start == 0 && set.skipped_mark(input) > 0 => Ok(None),
            rule if self.is_lossy
                && String::from_utf8_lossy(&input[start..scan.end]).contains('\u{FFFD}') =>
            {
                let change = rule.and_then(|it| set.rules[it].mode_change);
                let _ = change.map(|it| self.change_mode(it));
                Err(Fault::InvalidUtf8)
            }
            Some(rule) => self.act(rule, input, scan.opener_end),
            None => Err(Fault::NoMatch),
        };
        let item = outcome.unwrap_or_else(|fault| Some(Item::Error(fault, self.span())));
        (item, scan.horizon)
    }

    fn act(
        &mut self,
        index: usize,
        input: &[u8],
        opener_end: usize,
    ) -> Result<Option<Item>, Fault> {
        let rule = &self.oracle.set().rules[index];
        if let Some(change) = rule.mode_change {
            self.change_mode(change)?;
        }
        if let Some(callback) = rule.callback {
            let key = (index, self.span.clone());
            let known = self.verdicts.iter().position(|it| it.0 == key);
            let known = known.map(|at| self.verdicts.swap_remove(at).1);
            let is_counted = !rule.skip && callback != Callback::TakeLine;
            self.history.callbacks += usize::from(is_counted && known.is_none());
            let (oracle, opener) = (self.oracle, self.span.start..opener_end);
            let behind = oracle.set().behind(input, opener.start);
            let group = |name: &str| {
                oracle
                    .groups(index)
                    .find(input, opener.clone(), behind, name)
            };
            // Its other effects are the same each time, but it does not peek again.
            let verdict = match (known, callback) {
                (Some(_), Callback::Peek) => true,
                (Some(_), Callback::PeekThenQueue) => {
                    self.run(Callback::QueueInSkip, input, &group)
                }
                _ => self.run(callback, input, &group),
            };
            let verdict = known.unwrap_or(verdict);
            self.verdicts
                .extend(self.is_peeking.then_some((key, verdict)));
            if !verdict {
                return Err(Fault::Rejected);
            }
        }
        Ok((!rule.skip).then_some(Item::Token(index)))
    }

    /// Whether `callback` accepts the present match. `group` finds a group, as a span of that.
    fn run(
        &mut self,
        callback: Callback,
        input: &[u8],
        group: &dyn Fn(&str) -> Option<Range<usize>>,
    ) -> bool {
        let set = self.oracle.set();
        match callback {
            Callback::TakeNext => {
                self.look_ahead = self.look_ahead.max(LONGEST_CHARACTER);
                self.span.end = set.round_up(input, self.span.end + 1);
            }
            Callback::RejectOdd => return self.span.len().is_multiple_of(2),
            Callback::ChangeMode(change) => return self.change_mode(change).is_ok(),
            Callback::QueueInSkip => self.queue_first(1),
            Callback::QueueTwo => {
                self.queue_first(2);
                return self.span.len() % 2 == 1;
            }
            Callback::Peek => {
                self.horizon = self.span.end;
                let item = self.peek(input);
                // The peeked token's own callback may take a character more.
                let read = self.horizon + 1 + LONGEST_CHARACTER - self.span.end;
                self.look_ahead = self.look_ahead.max(read);
                return matches!(item, Some(Item::Token(rule)) if rule % 4 != 0);
            }
            Callback::PeekThenQueue => {
                let accepts = self.run(Callback::Peek, input, group);
                self.queue_first(1);
                return accepts;
            }
            Callback::JudgeGroups => return judge_groups(["a", "b", "c"].map(group)),
            Callback::TakeLine => {
                let last = (self.span.end..input.len()).find(|&at| b";\n".contains(&input[at]));
                self.span.end = last.map_or(input.len(), |at| at + 1);
                return last.is_some();
            }
            Callback::GiveBack => {
                let mut inside = self.span.start + 1..self.span.end;
                let last = inside.rfind(|&at| set.round_up(input, at) == at);
                self.span.end = last.unwrap_or(self.span.end);
            }
            Callback::Split => {
                for (rule, name) in set.tokens().zip(["a", "b"]) {
                    if let Some(Range { start, end }) = group(name) {
                        self.queue_at(rule, self.span.start + start..self.span.start + end);
                    }
                }
            }
        }
        true
    }

    pub(crate) fn bump(&mut self, bytes: usize) {
        self.end_at(self.span.end + bytes);
    }

    pub(crate) fn unbump(&mut self, bytes: usize) {
        self.end_at(self.span.end - bytes);
    }

    fn end_at(&mut self, end: usize) {
        if end != self.span.end {
            (self.span.end, self.shown) = (end, None);
        }
    }

    pub(crate) fn start_at(&mut self, offset: usize) {
        (self.span, self.shown, self.ended) = (offset..offset, None, false);
        self.queue.clear();
        self.verdicts.clear();
    }

    /// Changes the mode, or says why it stays.
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        self.mode = match change {
            ModeChange::Switch(mode) if mode == self.mode => return Ok(()),
            ModeChange::Switch(mode) => mode,
            ModeChange::OptionalPop if self.stack.is_empty() => return Ok(()),
            ModeChange::Pop | ModeChange::OptionalPop => {
                self.stack.pop().ok_or(Fault::UnbalancedPop)?.0
            }
            ModeChange::Push(_) if self.stack.len() == self.oracle.set().mode_depth => {
                return Err(Fault::TooDeep);
            }
            ModeChange::Push(mode) => {
                self.stack.push((self.mode, self.span()));
                mode
            }
        };
        Ok(())
    }

    /// Goes on with other rules, in their start mode.
    pub fn morph(&mut self, oracle: &'o Oracle) {
        let mut morphed = Self {
            span: self.span.clone(),
            whole: self.whole,
            ..Self::new(oracle)
        };
        morphed.history.callbacks = self.history.callbacks;
        *self = morphed;
    }
}
