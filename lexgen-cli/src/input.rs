//! Opens the text to be lexed, and says what to do about text that is not UTF-8.
//!
//! Other encodings are refused and not converted. The generated lexer could not read them either,
//! and offsets into a converted text would not be true of the file.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use lexgen::Position;
use lexgen_analysis::items::LexError;

use crate::outcome::{Failure, Outcome};

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub reader: Box<dyn Read>,
    /// In bytes, where that is known beforehand.
    pub size: Option<u64>,
    /// Whether a person is typing it.
    pub is_typed: bool,
}

impl Input {
    /// The file at `path`, or standard input for `-`.
    pub fn open(path: &Path) -> Outcome<Self> {
        if path == Path::new("-") {
            return Ok(Self {
                is_typed: io::stdin().is_terminal(),
                ..Self::new("standard input", io::stdin().lock())
            });
        }
        let name = path.to_string_lossy();
        let file = File::open(path).map_err(|cause| cannot_read(&name, &cause))?;
        let metadata = file.metadata().ok().filter(|it| it.is_file());
        Ok(Self {
            size: metadata.map(|it| it.len()),
            ..Self::new(&name, file)
        })
    }

    fn new(name: &str, reader: impl Read + 'static) -> Self {
        Self {
            name: name.to_owned(),
            reader: Box::new(reader),
            size: None,
            is_typed: false,
        }
    }
}

/// What to say when the input called `name` could not be lexed to its end.
pub fn failure(name: &str, error: LexError) -> Failure {
    match error {
        LexError::Read(cause) => cannot_read(name, &cause),
        LexError::NotUtf8 { position, offset } => not_utf8(name, position, offset),
        LexError::TooLong {
            position,
            offset,
            limit,
        } => Failure::Refused(format!(
            "the token at {position} (byte {offset}) of {name} is still undecided after \
             {} MiB\nlook for an unclosed string or comment, or raise `--limit`",
            limit >> 20
        )),
        LexError::Stream(error) => Failure::Refused(error.to_string()),
    }
}

fn cannot_read(name: &str, cause: &io::Error) -> Failure {
    Failure::Refused(format!("cannot read {name}: {cause}"))
}

fn not_utf8(name: &str, position: Position, offset: u64) -> Failure {
    Failure::Refused(format!(
        "{name} is not UTF-8 at {position} (byte {offset})\n\
         save it as UTF-8, or convert it: iconv -f ENCODING -t UTF-8 FILE | lexgen tokens RULES.rs -\n\
         to lex bytes as they are, give the enum `utf8 = false`"
    ))
}
