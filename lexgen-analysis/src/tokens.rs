//! The items of an input, as a list or as totals.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

use lexgen::{ErrorKind, Position};
use lexgen_core::__private::ModeId;

use crate::items::{self, Item, Kind, LexError, Options, Sink, Skips};
use crate::lexer::Lexer;

/// An item of a text that is held whole.
pub struct Token {
    pub kind: Kind,
    /// The mode in which it was read.
    pub mode: ModeId,
    /// In bytes.
    pub span: Range<usize>,
    /// Where it starts.
    pub position: Position,
}

/// Every item of `text`. For input of any size, use [`items::lex`].
pub fn tokens(
    lexer: &Lexer,
    text: &[u8],
    skips: Skips,
    mode: Option<ModeId>,
) -> Result<Vec<Token>, LexError> {
    let limit = usize::MAX;
    let mut tokens = Vec::new();
    items::lex(lexer, text, &Options { skips, mode, limit }, &mut tokens)?;
    Ok(tokens)
}

impl Sink for Vec<Token> {
    fn item(&mut self, mut item: Item) -> ControlFlow<()> {
        self.push(Token {
            mode: item.mode,
            span: item.span().start as usize..item.span().end as usize,
            position: item.position(),
            kind: item.kind,
        });
        ControlFlow::Continue(())
    }
}

/// Counts of the items so far.
pub struct Totals {
    by_rule: Vec<u64>,
    pub errors: u64,
    /// Its position and its offset.
    pub first_error: Option<(Position, u64)>,
    /// Whether one of the errors is a carriage return that no rule matches.
    pub has_stray_return: bool,
}

impl Totals {
    pub fn new(lexer: &Lexer) -> Self {
        Self {
            by_rule: vec![0; lexer.set().rules.len()],
            errors: 0,
            first_error: None,
            has_stray_return: false,
        }
    }

    #[inline]
    pub fn add(&mut self, item: &mut Item) {
        match &item.kind {
            Kind::Match(rule) => self.by_rule[rule.0 as usize] += 1,
            Kind::Error(fault) => {
                self.errors += 1;
                self.has_stray_return |= fault.kind == ErrorKind::NoMatch && item.text() == b"\r";
                (self.first_error).get_or_insert_with(|| (item.position(), item.span().start));
            }
            Kind::End => {}
        }
    }

    /// The kinds that occur in the whole input, the commonest first.
    pub fn by_kind<'l>(&self, lexer: &'l Lexer) -> Vec<(&'l str, u64)> {
        let matches = (lexer.rule_ids().map(|id| lexer.kind(id))).zip(self.by_rule.iter().copied());
        let errors = (lexer.error_kind(), self.errors);
        let end = lexer.end_kind().map(|kind| (kind, 1));
        let mut by_kind = BTreeMap::new();
        for (kind, count) in matches.chain([errors]).chain(end) {
            *by_kind.entry(kind).or_insert(0) += count;
        }
        let mut totals = Vec::from_iter(by_kind.into_iter().filter(|&(_, count)| count > 0));
        totals.sort_by_key(|&(_, count)| Reverse(count));
        totals
    }
}
