//! An open document: its text, and the tokens that are kept in step with it.

use lexgen::{Span, TokenList};

use crate::highlight::{self, SemanticToken};
use crate::position::Lines;
use crate::protocol::{ContentChange, Range};
use crate::token::Token;

pub struct Document {
    text: String,
    /// Always equal to `TokenList::new(&text)`.
    tokens: TokenList<Token>,
    lines: Lines,
}

impl Document {
    pub fn new(text: String) -> Self {
        let tokens = TokenList::new(text.as_str());
        let lines = Lines::new(&text);
        Self {
            text,
            tokens,
            lines,
        }
    }

    pub fn edit(&mut self, change: &ContentChange) {
        let replaced = self.span(change.range);
        self.text.replace_range(replaced.clone(), &change.text);
        self.lines.edit(&self.text, &replaced, change.text.len());
        self.tokens.edit(&self.text, replaced, change.text.len());
    }

    /// The semantic tokens that overlap `range`, or else all of them.
    pub fn highlight(&self, range: Option<Range>) -> Vec<SemanticToken> {
        highlight::encode(&self.text, &self.lines, &self.tokens, self.span(range))
    }

    fn span(&self, range: Option<Range>) -> Span {
        range.map_or(0..self.text.len(), |it| self.lines.span(&self.text, it))
    }
}
