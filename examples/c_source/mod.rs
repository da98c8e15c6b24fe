//! What the C examples share: the command line, and the steps of translation that precede lexing.

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{LineIndex, Position, Unit};

/// Writes rows to the first stream, and warnings and a summary to the second.
pub type Report = fn(&Source, &mut dyn Write, &mut dyn Write) -> io::Result<()>;

/// Runs `report` on the file named on the command line, on standard input, or on `sample`.
pub fn main(sample: &str, report: Report) -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match run(&arguments, sample, report, &mut out) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

pub fn run(
    arguments: &[OsString],
    sample: &str,
    report: Report,
    out: &mut dyn Write,
) -> Result<(), String> {
    const USAGE: &str = concat!(
        "usage: ",
        env!("CARGO_CRATE_NAME"),
        " [FILE]\nReads a C file, standard input if FILE is -, or a built-in sample."
    );
    let source = match arguments {
        [] => Source::new(sample),
        [flag] if flag == "-h" || flag == "--help" => return finish(writeln!(out, "{USAGE}"), out),
        [path] => read(path).map_err(|error| format!("{}: {error}", path.display()))?,
        _ => return Err(format!("too many arguments\n{USAGE}")),
    };
    finish(report(&source, out, &mut io::stderr()), out)
}

fn read(path: &OsString) -> io::Result<Source> {
    let text = if path == "-" {
        io::read_to_string(io::stdin())?
    } else {
        fs::read_to_string(path)?
    };
    Ok(Source::new(&text))
}

fn finish(written: io::Result<()>, out: &mut dyn Write) -> Result<(), String> {
    match written.and_then(|()| out.flush()) {
        // A closed pipe only means that a reader such as `head` has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

/// A C file, ready to lex.
pub struct Source {
    /// Every line ends in LF, and lines that ended in a backslash are joined to the next.
    pub text: String,
    unjoined: String,
    /// For each join, its offset in `text` and the same place in `unjoined`.
    joins: Vec<(usize, usize)>,
}

impl Source {
    pub fn new(text: &str) -> Self {
        let unjoined = text
            .trim_start_matches('\u{FEFF}')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let mut text = String::with_capacity(unjoined.len());
        let mut joins = Vec::new();
        let mut offset = 0;
        for line in unjoined.split_inclusive('\n') {
            offset += line.len();
            // Like gcc and clang, overlook blanks after the backslash.
            let content = line
                .strip_suffix('\n')
                .map(|line| line.trim_end_matches([' ', '\t']));
            if let Some(continued) = content.and_then(|line| line.strip_suffix('\\')) {
                text += continued;
                joins.push((text.len(), offset));
            } else {
                text += line;
            }
        }
        Self {
            text,
            unjoined,
            joins,
        }
    }

    /// A function from an offset in `text` to its place in the file.
    pub fn locator(&self) -> impl Fn(usize) -> Position {
        let index = LineIndex::new(self.unjoined.as_str());
        move |offset| {
            let earlier = &self.joins[..self.joins.partition_point(|join| join.0 <= offset)];
            let (joined, unjoined) = earlier.last().copied().unwrap_or_default();
            index.position(unjoined + (offset - joined), Unit::Chars)
        }
    }
}

/// The rows and the messages that `report` writes for a file.
#[cfg(test)]
pub fn output(report: Report, file: &str) -> (String, String) {
    let (mut rows, mut messages) = (Vec::new(), Vec::new());
    report(&Source::new(file), &mut rows, &mut messages).unwrap();
    (
        String::from_utf8(rows).unwrap(),
        String::from_utf8(messages).unwrap(),
    )
}
