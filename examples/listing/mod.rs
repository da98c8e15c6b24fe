//! What the examples that list tokens share: the command line, and the choice of files to test on.

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Error, Lexable, Lexer, LineIndex, Span, Unit};

/// The file named on the command line, standard input for `-`, or else `sample`.
pub fn read(sample: &str) -> Result<String, String> {
    const USAGE: &str = concat!("usage: ", env!("CARGO_CRATE_NAME"), " [FILE | -]");
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    match &arguments[..] {
        [] => Ok(sample.to_owned()),
        [path] if path == "-" => io::read_to_string(io::stdin()).map_err(|it| it.to_string()),
        [path] if !path.as_encoded_bytes().starts_with(b"-") => {
            fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
        }
        _ => Err(USAGE.to_owned()),
    }
}

/// Writes a row for each item, and fails if any is an error. The row of an error has its start, and
/// then the offending place with the diagnosis. An error that is not the lexer's has its own words.
pub fn print<'s, T, E>(
    source: &'s str,
    items: impl Iterator<Item = (Result<T, E>, Span)>,
) -> Result<(), String>
where
    T: Lexable<'s, Source = str, Extras: Default> + Debug,
    E: TryInto<Error, Error: Display>,
{
    let (lexer, lines) = (Lexer::<T>::new(source), LineIndex::new(source));
    let place = |offset| lines.position(offset, Unit::Chars);
    let mut out = BufWriter::new(io::stdout().lock());
    let mut errors = 0;
    let write_all = || {
        for (item, span) in items {
            let start = place(span.start);
            errors += usize::from(item.is_err());
            match item.map_err(E::try_into) {
                Ok(token) => writeln!(out, "{start}\t{token:?}\t{:?}", &source[span])?,
                Err(Ok(error)) => {
                    let diagnosis = lexer.diagnose(&error);
                    let (start, at) = (place(error.span().start), place(diagnosis.at().start));
                    writeln!(out, "{start}\terror\t{at}: {diagnosis}")?;
                }
                Err(Err(message)) => writeln!(out, "{start}\terror\t{message}")?,
            }
        }
        out.flush()
    };
    match write_all() {
        // A closed pipe only means that a reader such as `head` has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.to_string()),
        _ if errors > 0 => Err(format!("errors: {errors}")),
        _ => Ok(()),
    }
}

pub fn exit(result: Result<(), String>) -> ExitCode {
    result.map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Tests compare one file in `usual`, or every file if `LEXGEN_ALL_FILES` is set.
#[cfg(test)]
#[allow(dead_code, reason = "some examples always compare every file")]
pub fn one_file_in(usual: usize) -> usize {
    env::var_os("LEXGEN_ALL_FILES").map_or(usual, |_| 1)
}

/// What `describe` gives for `source`. It must give the same with CRLF or CR for each LF, and after
/// a byte-order mark.
#[cfg(test)]
pub fn however_saved(source: &str, describe: fn(&str) -> String) -> String {
    let plain = describe(source);
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{FEFF}"] {
            let saved = format!("{mark}{}", source.replace('\n', line_end));
            assert_eq!(describe(&saved), plain, "{saved:?}");
        }
    }
    plain
}

/// Panics at the first difference between two lists of tokens, and shows where it is.
#[cfg(test)]
pub fn assert_same_tokens(
    path: &str,
    source: &str,
    ours: &[(&str, Span)],
    theirs: &[(&str, Span)],
) {
    let mut indexes = 0..ours.len().max(theirs.len());
    if let Some(index) = indexes.find(|&index| ours.get(index) != theirs.get(index)) {
        let (ours, theirs) = (ours.get(index), theirs.get(index));
        let offset = ours.or(theirs).map_or(0, |(_, span)| span.start);
        let place = LineIndex::new(source).position(offset, Unit::Chars);
        panic!("{path}:{place}: found {ours:?} in place of {theirs:?}");
    }
}
