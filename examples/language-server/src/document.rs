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
        // An edit may keep half of a surrogate pair. U+FFFD stands for each half, as in `transport`.
        for end in change.range.iter().flat_map(|it| [it.start, it.end]) {
            if let Some(pair) = self.lines.pair_around(&self.text, end) {
                self.replace(pair, "\u{FFFD}\u{FFFD}");
            }
        }
        self.replace(self.span(change.range), &change.text);
    }

    fn replace(&mut self, replaced: Span, with: &str) {
        self.text.replace_range(replaced.clone(), with);
        self.lines.edit(&self.text, &replaced, with.len());
        self.tokens.edit(&self.text, replaced, with.len());
    }

    /// The semantic tokens that overlap `range`, or else all of them.
    pub fn highlight(&self, range: Option<Range>) -> Vec<SemanticToken> {
        highlight::encode(&self.text, &self.lines, &self.tokens, self.span(range))
    }

    fn span(&self, range: Option<Range>) -> Span {
        range.map_or(0..self.text.len(), |it| self.lines.span(&self.text, it))
    }
}
