//! A mistake in a program, and how it is shown.

use lexgen::{LineIndex, Span, Unit};

pub struct Fault {
    pub message: String,
    pub span: Span,
}

impl Fault {
    /// The message, and the line with marks under the place.
    pub fn show(&self, source: &str) -> String {
        let Self { message, span } = self;
        let place = LineIndex::new(source).position(span.start, Unit::Chars);
        let before = source[..span.start].trim_start_matches('\u{FEFF}');
        let before = before.rsplit(['\r', '\n']).next().unwrap_or("");
        let rest = &source[span.start..];
        let rest = rest.split(['\r', '\n']).next().unwrap_or("");
        let indent = before.replace(|it| it != '\t', " ");
        let marked = rest.get(..span.len()).unwrap_or(rest);
        let marks = "^".repeat(marked.chars().count().max(1));
        format!("{place}: {message}\n{before}{rest}\n{indent}{marks}")
    }
}
