//! Prints the tokens of a C file in UTF-8 as `line:column<TAB>kind<TAB>text`, and a summary on
//! standard error.
//!
//! ```text
//! cargo run --release --example c_tokens -- some.c
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample. Text that is no token is a row of
//! kind `error`. It does not fail the run, since C allows such text after `#if 0` and `#error`.

#[path = "../c_source/mod.rs"]
mod c_source;
#[cfg(test)]
mod tests;
mod token;

use std::borrow::Cow;
use std::io::{self, Write};
use std::process::ExitCode;

use c_source::Source;
use token::Token;

const SAMPLE: &str = include_str!("sample.c");

fn main() -> ExitCode {
    c_source::main(SAMPLE, report)
}

fn report(source: &Source, out: &mut dyn Write, messages: &mut dyn Write) -> io::Result<()> {
    let locate = source.locator();
    let (mut tokens, mut errors) = (0, 0);
    let mut lexer = Token::lexer(&source.text);
    while let Some(item) = lexer.next() {
        let (place, text) = (locate(lexer.span().start), lexer.slice());
        match item {
            Ok(token) => {
                tokens += 1;
                writeln!(out, "{place}\t{token:?}\t{}", one_column(text))?;
            }
            Err(error) => {
                errors += 1;
                // An unclosed comment is all the rest of the file.
                let first_line = text.lines().next().unwrap_or(text);
                writeln!(out, "{place}\terror\t{}", one_column(first_line))?;
                let diagnosis = lexer.diagnose(&error);
                writeln!(messages, "{}: {diagnosis}", locate(diagnosis.at().start))?;
            }
        }
    }
    out.flush()?;
    writeln!(messages, "tokens: {tokens}, errors: {errors}")
}

/// Escapes tabs and other control characters, which would break the row or upset a terminal.
fn one_column(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let escape = |c: char| {
        if c.is_control() {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    text.chars().map(escape).collect()
}
