//! Results go to standard output, and messages to standard error.

use std::io::{self, Write};

use lexgen_analysis::rules::Report;
use lexgen_analysis::text;

use crate::outcome::{Failure, Outcome};
use crate::progress;
use crate::terminal::{Palette, Style};

/// Prints a whole result. A name in it may hold invisible characters, as Rust allows, though no ASCII
/// ones: those are the result's own line breaks and colours.
pub fn print(result: String) -> Outcome<()> {
    print_exactly(text::escaped(&result, |c| !c.is_ascii()).as_bytes())
}

/// Prints a whole result that is for another program.
pub fn print_exactly(result: &[u8]) -> Outcome<()> {
    let mut out = io::stdout().lock();
    written(progress::aside(|| {
        out.write_all(result).and_then(|()| out.flush())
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
    say(&(report.render(Palette::for_messages().colour) + "\n"));
}

fn labelled(style: Style, label: &str, message: &str) {
    let indent = format!("\n{:1$}", "", label.len() + 2);
    let message = text::escaped(message, |c| c != '\n').replace('\n', &indent);
    let label = Palette::for_messages().paint(style, label);
    say(&format!("{label}: {message}"));
}

fn say(message: &str) {
    // If this fails, there is nowhere left to say so.
    let _ = progress::aside(|| writeln!(io::stderr(), "{message}"));
}
