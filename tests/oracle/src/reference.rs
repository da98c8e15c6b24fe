//! What a `Lexer` should do, stated as simply as it can be.

use std::ops::Range;

use crate::{Callback, ModeChange, Oracle};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The cause of an error item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "these are the variants of `lexgen::ErrorKind`")]
pub enum Fault {
    NoMatch,
    Rejected,
    UnbalancedPop,
    TooDeep,
    UnclosedMode,
}

/// What a lexer gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// A match of the rule with this index.
    Token(usize),
    /// An error, with the span that it carries.
    Error(Fault, Range<usize>),
}

/// A lexer's state. It is given the input at each step, so the input may grow.
#[derive(Clone)]
pub struct Reference<'o> {
    pub(crate) oracle: &'o Oracle,
    pub(crate) span: Range<usize>,
    pub(crate) mode: usize,
    /// The modes to return to, each with the token that left it.
    pub(crate) stack: Vec<(usize, Range<usize>)>,
    /// Where the text begins for anchors: after a skipped byte-order mark.
    origin: usize,
}

impl<'o> Reference<'o> {
    /// A lexer at the start of its input.
    pub fn new(oracle: &'o Oracle) -> Self {
        Self {
            oracle,
            span: 0..0,
            mode: 0,
            stack: Vec::new(),
            origin: 0,
        }
    }

    /// Where the last item is.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The next item.
    pub fn next(&mut self, input: &[u8]) -> Option<Item> {
        while self.span.end < input.len() {
            if let (Some(item), _) = self.step(input) {
                return Some(item);
            }
        }
        self.span.start = self.span.end;
        let (_, opener) = self.stack.last()?.clone();
        self.mode = self.stack[0].0;
        self.stack.clear();
        Some(Item::Error(Fault::UnclosedMode, opener))
    }

    /// Takes one match, which may be a skip. Also gives the scan's horizon.
    pub(crate) fn step(&mut self, input: &[u8]) -> (Option<Item>, usize) {
        let start = self.span.end;
        let behind = (start != 0 && start != self.origin).then(|| input[start - 1]);
        let scan = self.oracle.scan(input, start, behind, self.mode);
        self.span = start..scan.end;
        let outcome = match scan.rule {
            Some(rule) => self.act(rule, input),
            None if start == 0 && input.starts_with(BYTE_ORDER_MARK) => {
                self.origin = BYTE_ORDER_MARK.len();
                self.span.end = self.origin;
                Ok(None)
            }
            None => Err(Fault::NoMatch),
        };
        let item = outcome.unwrap_or_else(|fault| Some(Item::Error(fault, self.span())));
        (item, scan.horizon)
    }

    fn act(&mut self, index: usize, input: &[u8]) -> Result<Option<Item>, Fault> {
        let set = self.oracle.set();
        let rule = &set.rules[index];
        if let Some(change) = rule.mode_change {
            self.change_mode(change)?;
        }
        match rule.callback {
            Some(Callback::TakeNext) => self.span.end = set.round_up(input, self.span.end + 1),
            Some(Callback::RejectOdd) if self.span.len() % 2 == 1 => return Err(Fault::Rejected),
            _ => {}
        }
        Ok((!rule.skip).then_some(Item::Token(index)))
    }

    /// Changes the mode, or says why it stays.
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        self.mode = match change {
            ModeChange::Switch(mode) => mode,
            ModeChange::Pop => self.stack.pop().ok_or(Fault::UnbalancedPop)?.0,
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
        (self.oracle, self.mode) = (oracle, 0);
        self.stack.clear();
    }
}
