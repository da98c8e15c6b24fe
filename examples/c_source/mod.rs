//! What the C examples share: the command line, and the steps of translation that precede lexing.

use std::cell::Cell;
use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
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
    if path != "-" {
        return Source::decode(&fs::read(path)?);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Source::decode(&bytes)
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
    /// Whether Latin-1 was a guess of which the user has not been warned.
    guessed: Cell<bool>,
}

impl Source {
    /// Reads UTF-8, or UTF-16 with a byte-order mark. Bytes that are not UTF-8 are read as Latin-1.
    pub fn decode(bytes: &[u8]) -> io::Result<Self> {
        let mut guessed = false;
        let text = match bytes {
            [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
            _ => {
                guessed = str::from_utf8(bytes).is_err();
                Some(utf8_or_latin1(bytes))
            }
        };
        let text = text.ok_or_else(|| io::Error::other("it is marked as UTF-16, but is not"))?;
        if text.contains('\0') {
            return Err(io::Error::other(
                "it holds NUL bytes; if it is text, save it as UTF-8",
            ));
        }
        Ok(Self {
            guessed: guessed.into(),
            ..Self::new(&text)
        })
    }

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
            guessed: false.into(),
        }
    }

    /// Warns, once, if the encoding was a guess and shows in a row's `text`. Comments never show.
    pub fn warn_of_guess(
        &self,
        place: Position,
        text: &str,
        messages: &mut dyn Write,
    ) -> io::Result<()> {
        if self.guessed.get() && !text.is_ascii() {
            self.guessed.set(false);
            let advice = "if that is wrong, convert it with iconv";
            writeln!(
                messages,
                "{place}: the file is not UTF-8, and is read as Latin-1; {advice}"
            )?;
        }
        Ok(())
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

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(Result::ok)
        .collect()
}

fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

/// The rows and the messages that `report` writes for a file.
#[cfg(test)]
pub fn output(report: Report, file: impl AsRef<[u8]>) -> (String, String) {
    let (mut rows, mut messages) = (Vec::new(), Vec::new());
    report(
        &Source::decode(file.as_ref()).unwrap(),
        &mut rows,
        &mut messages,
    )
    .unwrap();
    (
        String::from_utf8(rows).unwrap(),
        String::from_utf8(messages).unwrap(),
    )
}
