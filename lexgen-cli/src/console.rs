//! Results go to standard output, and messages to standard error.

use std::fmt;
use std::io::{self, IsTerminal, Write};

use lexgen_core::__private::source::Report;

use crate::outcome::{Failure, Outcome};
use crate::{progress, text};

/// The parameters of a terminal's colour sequence.
#[derive(Clone, Copy)]
pub struct Style(&'static str);

impl Style {
    pub const STRONG: Self = Self("1");
    pub const FAINT: Self = Self("2");
    pub const BAD: Self = Self("1;31");
    pub const GOOD: Self = Self("1;32");
    pub const NAME: Self = Self("36");
}

/// Colours text for one stream, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Palette {
    colour: bool,
}

impl Palette {
    pub fn for_results() -> Self {
        Self::of(&io::stdout())
    }

    fn of(stream: &impl IsTerminal) -> Self {
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let colour = is_smart_terminal(stream) && !refused;
        Self { colour }
    }

    pub fn paint(self, style: Style, text: impl fmt::Display) -> String {
        if self.colour {
            format!("\x1b[{}m{text}\x1b[0m", style.0)
        } else {
            text.to_string()
        }
    }
}

pub fn is_smart_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Prints a whole result.
pub fn print(result: impl AsRef<[u8]>) -> Outcome<()> {
    let mut out = io::stdout().lock();
    written(progress::aside(|| {
        out.write_all(result.as_ref()).and_then(|()| out.flush())
    }))
}

/// A reader that has seen enough, as `head` has, is no failure.
pub fn written(result: io::Result<()>) -> Outcome<()> {
    match result {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Refused(format!(
            "cannot write the output: {cause}"
        ))),
        _ => Ok(()),
    }
}

pub fn error(message: &str) {
    labelled(Style::BAD, "error", message);
}

pub fn note(message: &str) {
    labelled(Style::STRONG, "note", message);
}

pub fn report(report: &Report) {
    say(&(report.render(Palette::of(&io::stderr()).colour) + "\n"));
}

fn labelled(style: Style, label: &str, message: &str) {
    let indent = format!("\n{:1$}", "", label.len() + 2);
    let message = text::printable_lines(message).replace('\n', &indent);
    let label = Palette::of(&io::stderr()).paint(style, label);
    say(&format!("{label}: {message}"));
}

fn say(message: &str) {
    // If this fails, there is nowhere left to say so.
    let _ = progress::aside(|| writeln!(io::stderr(), "{message}"));
}
