//! Why an automaton could not be built.

use std::fmt;
use std::ops::Range;

use super::Limit;
use crate::invisible::printable;

/// A mistake in a pattern, a grammar or an argument, or a construction that outgrew its [`Limits`](super::Limits).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<ErrorKind>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ErrorKind {
    Exceeded {
        limit: Limit,
        value: usize,
    },
    Syntax {
        problem: String,
        text: String,
        span: Range<usize>,
        help: Option<String>,
    },
    /// An argument that makes no sense, and has no text to point into.
    #[cfg(feature = "library")]
    Invalid(String),
}

impl Error {
    pub(crate) fn exceeded(limit: Limit, value: usize) -> Self {
        Self(Box::new(ErrorKind::Exceeded { limit, value }))
    }

    /// A mistake at the bytes `span` of `text`.
    pub(crate) fn syntax(
        problem: String,
        text: &str,
        span: Range<usize>,
        help: Option<String>,
    ) -> Self {
        Self(Box::new(ErrorKind::Syntax {
            problem,
            text: text.to_owned(),
            span,
            help,
        }))
    }

    #[cfg(feature = "library")]
    pub(crate) fn invalid(problem: impl Into<String>) -> Self {
        Self(Box::new(ErrorKind::Invalid(problem.into())))
    }

    /// The same mistake, in a text that has the one at fault at `offset`.
    #[cfg(feature = "library")]
    pub(crate) fn within(mut self, whole: &str, offset: usize) -> Self {
        if let ErrorKind::Syntax { text, span, .. } = &mut *self.0 {
            *text = whole.to_owned();
            *span = span.start + offset..span.end + offset;
        }
        self
    }

    pub(crate) fn kind(&self) -> &ErrorKind {
        &self.0
    }

    /// The limit that was reached, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        match self.kind() {
            ErrorKind::Exceeded { limit, .. } => Some(*limit),
            _ => None,
        }
    }

    /// The bytes of the text that are at fault, if the cause is a mistake in it.
    pub fn span(&self) -> Option<Range<usize>> {
        match self.kind() {
            ErrorKind::Syntax { span, .. } => Some(span.clone()),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            ErrorKind::Exceeded { limit, value } => {
                let unit = limit.unit();
                write!(
                    f,
                    "more than {value} {unit} are needed (the limit `{limit}`)"
                )
            }
            ErrorKind::Syntax {
                problem,
                text,
                span,
                help,
            } => {
                writeln!(f, "{problem}")?;
                underline(f, text, span)?;
                help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
            }
            #[cfg(feature = "library")]
            ErrorKind::Invalid(problem) => f.write_str(problem),
        }
    }
}

impl std::error::Error for Error {}

/// Writes the line of `text` on which `span` starts, cut down if it is long, with carets below.
fn underline(f: &mut fmt::Formatter<'_>, text: &str, span: &Range<usize>) -> fmt::Result {
    const REACH: usize = 40;
    let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[span.start..]
        .find('\n')
        .map_or(text.len(), |at| span.start + at);
    let span_end = span.end.min(line_end);

    let mut before = printable(&text[line_start..span.start]);
    if let Some((cut, _)) = before.char_indices().rev().nth(REACH) {
        before.replace_range(..cut, "...");
    }
    let marked = printable(&text[span.start..span_end]);
    let mut rest = marked.clone() + &printable(&text[span_end..line_end]);
    if let Some((cut, _)) = rest.char_indices().nth(REACH) {
        rest.replace_range(cut.., "...");
    }
    let indent = " ".repeat(columns(&before));
    let carets = "^".repeat(columns(&marked).clamp(1, REACH));
    write!(f, "    {before}{rest}\n    {indent}{carets}")
}

/// The width of `text` in a terminal, going by the main blocks of combining and wide characters.
fn columns(text: &str) -> usize {
    let width = |c| match c as u32 {
        0x300..=0x36F => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF60 | 0x1F300..=0x1FAFF => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
