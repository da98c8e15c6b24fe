//! A mistake in a program, and how it is shown.

use lexgen::{LineIndex, Span, Unit};

pub struct Fault {
    pub message: String,
    pub span: Span,
}

impl Fault {
    /// The message, and the line with marks under the place.
    pub fn show(&self, source: &str) -> String {
        let place = LineIndex::new(source).range(self.span.clone(), Unit::Chars);
        let line = source.lines().nth(place.start.line - 1).unwrap_or("");
        let indent = " ".repeat(place.start.column - 1);
        let marked = source[self.span.clone()].lines().next().unwrap_or("");
        let marks = "^".repeat(marked.chars().count().max(1));
        format!("{}: {}\n{line}\n{indent}{marks}", place.start, self.message)
    }
}
