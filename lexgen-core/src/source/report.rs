//! A finding with its file, line and column, shown the way rustc shows one.

use std::fmt::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::invisible;
use crate::rules::Severity;

/// How much of a long line is shown on each side of a place, and of the place itself.
const CONTEXT_CHARS: usize = 100;

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// A range of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// Its first character.
    pub start: Position,
    /// Just past its last character.
    pub end: Position,
    /// The line that it starts on.
    pub source_line: String,
}

impl Place {
    /// The place of `bytes` in `text`, if they are a part of it.
    pub fn new(text: &str, bytes: Range<usize>) -> Option<Self> {
        let position = |offset| {
            let before = text.get(..offset)?;
            Some(Position {
                line: before.matches('\n').count() + 1,
                column: before.rsplit('\n').next()?.chars().count() + 1,
            })
        };
        let start = position(bytes.start)?;
        Some(Self {
            start,
            end: position(bytes.end)?.max(start),
            source_line: text.lines().nth(start.line - 1).unwrap_or("").to_owned(),
        })
    }

    /// The line as it is shown, and the padding and the number of marks to go under it.
    fn excerpt(&self) -> (String, usize, usize) {
        let chars: Vec<char> = self.source_line.chars().collect();
        let start = (self.start.column - 1).min(chars.len());
        let same_line = self.end.line == self.start.line;
        let end = if same_line {
            self.end.column - 1
        } else {
            usize::MAX
        };
        let end = end.min(chars.len()).min(start + CONTEXT_CHARS);
        let from = start.saturating_sub(CONTEXT_CHARS);
        let to = (end + CONTEXT_CHARS).min(chars.len());
        let show = |range: Range<usize>| printable(chars[range].iter().copied());
        let ellipsis = |cut| if cut { "..." } else { "" };
        let before = format!("{}{}", ellipsis(from > 0), show(from..start));
        let marked = show(start..end);
        let line = format!(
            "{before}{marked}{}{}",
            show(end..to),
            ellipsis(to < chars.len())
        );
        (line, before.chars().count(), marked.chars().count().max(1))
    }
}

/// An error or a warning about a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong. It may have several lines.
    pub message: String,
    /// The file.
    pub path: PathBuf,
    /// Where in the file; `None` for the file as a whole.
    pub place: Option<Place>,
}

impl Report {
    /// An error about a whole file.
    pub fn error(path: &Path, message: String) -> Self {
        Self {
            severity: Severity::Error,
            message,
            path: path.to_owned(),
            place: None,
        }
    }

    /// `file:line:column`, or just the file.
    pub fn location(&self) -> String {
        let path = printable(self.path.to_string_lossy().chars());
        match &self.place {
            Some(Place { start, .. }) => format!("{path}:{}:{}", start.line, start.column),
            None => path,
        }
    }

    /// The lines of the message, with invisible characters escaped.
    pub fn message_lines(&self) -> impl Iterator<Item = String> {
        self.message.lines().map(|line| printable(line.chars()))
    }

    /// The report, with no final line break and with invisible characters escaped.
    /// `colour` adds a terminal's colours.
    pub fn render(&self, colour: bool) -> String {
        let paint = |style: &str, text: &str| {
            if colour {
                return format!("\x1b[{style}m{text}\x1b[0m");
            }
            text.to_owned()
        };
        let (label, accent) = match self.severity {
            Severity::Error => ("error", "1;31"),
            Severity::Warning => ("warning", "1;33"),
        };
        let mut lines = self.message_lines();
        let headline = paint("1", &lines.next().unwrap_or_default());
        let mut text = format!("{}: {headline}", paint(accent, label));
        for line in lines {
            let _ = write!(text, "\n{:width$}{line}", "", width = label.len() + 2);
        }
        let margin = |text: &str| paint("1;34", text);
        let location = self.location();
        let Some(place) = &self.place else {
            return format!("{text}\n {} {location}", margin("-->"));
        };
        let line = place.start.line;
        let (source, padding, marks) = place.excerpt();
        let (gap, bar) = (" ".repeat(line.to_string().len()), margin("|"));
        format!(
            "{text}\n{gap}{} {location}\n{gap} {bar}\n{} {bar} {source}\n{gap} {bar} {}{}",
            margin("-->"),
            margin(&line.to_string()),
            " ".repeat(padding),
            paint(accent, &"^".repeat(marks)),
        )
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

impl std::error::Error for Report {}

fn printable(chars: impl Iterator<Item = char>) -> String {
    invisible::printable(&String::from_iter(chars).replace('\t', "    "))
}
