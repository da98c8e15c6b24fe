//! An open document: its text, and the tokens that are kept in step with it.

use lexgen::{Span, TokenList};

use crate::highlight::{self, SemanticToken};
use crate::position::Lines;
use crate::protocol::{ContentChange, Range};
use crate::text::Text;
use crate::token::Token;

pub struct Document {
    text: Text,
    /// Always equal to `TokenList::new(text.as_str())`.
    tokens: TokenList<Token>,
    lines: Lines,
}

impl Document {
    pub fn new(text: Text) -> Self {
        let tokens = TokenList::new(text.as_str());
        let lines = Lines::new(text.as_str());
        Self {
            text,
            tokens,
            lines,
        }
    }

    pub fn edit(&mut self, change: &ContentChange) {
        // An edit may part the halves of a surrogate pair, or bring two together.
        for end in change.range.iter().flat_map(|it| [it.start, it.end]) {
            if let Some(pair) = self.lines.pair_around(self.text.as_str(), end) {
                self.replace(pair.clone(), &Text::halves_of(&self.text.as_str()[pair]));
            }
        }
        self.replace(self.span(change.range), &change.text);
        while let Some((halves, character)) = self.text.reunited() {
            self.replace(halves, &character);
        }
    }

    fn replace(&mut self, replaced: Span, with: &Text) {
        self.text.replace(replaced.clone(), with);
        let (text, inserted) = (self.text.as_str(), with.as_str().len());
        self.lines.edit(text, &replaced, inserted);
        self.tokens.edit(text, replaced, inserted);
    }

    /// The semantic tokens that overlap `range`, or else all of them.
    pub fn highlight(&self, range: Option<Range>) -> Vec<SemanticToken> {
        let text = self.text.as_str();
        highlight::encode(text, &self.lines, &self.tokens, self.span(range))
    }

    fn span(&self, range: Option<Range>) -> Span {
        let text = self.text.as_str();
        range.map_or(0..text.len(), |it| self.lines.span(text, it))
    }
}
