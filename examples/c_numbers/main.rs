//! Prints the numeric constants of a C23 file in UTF-8 as `line:column<TAB>kind<TAB>text<TAB>value`,
//! and a summary on standard error.
//!
//! ```text
//! cargo run --release --example c_numbers -- some.c
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample. The kinds are `decimal`, `octal`,
//! `hex`, `binary`, `float`, `hex-float` and `invalid`. In place of a value, an invalid number has
//! the reason, and one too large for its type has `overflow:` and the type. Types are those of
//! x86-64 Linux.

#[path = "../c_source/mod.rs"]
mod c_source;
#[cfg(test)]
mod tests;
mod token;
mod value;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;

use c_source::Source;
use lexgen::ErrorKind;
use token::Token;
use value::Overflow;

const SAMPLE: &str = include_str!("sample.c");

fn main() -> ExitCode {
    c_source::main(SAMPLE, report)
}

fn report(source: &Source, out: &mut dyn Write, messages: &mut dyn Write) -> io::Result<()> {
    let locate = source.locator();
    let mut counts = BTreeMap::<&str, usize>::new();
    let mut overflows = 0;
    let mut lexer = Token::lexer(&source.text);
    while let Some(item) = lexer.next() {
        let (place, text) = (locate(lexer.span().start), lexer.slice());
        let (kind, value) = match item.map_err(|error| lexer.diagnose(&error)) {
            Ok(Token::Decimal) => ("decimal", value::integer(text, 10)),
            Ok(Token::Octal) => ("octal", value::integer(text, 8)),
            Ok(Token::Hex) => ("hex", value::integer(&text[2..], 16)),
            Ok(Token::Binary) => ("binary", value::integer(&text[2..], 2)),
            Ok(Token::Float) => ("float", value::float(text)),
            Ok(Token::HexFloat) => ("hex-float", value::float(text)),
            Err(it) if it.kind() == ErrorKind::Rejected => ("invalid", Ok(it.to_string())),
            Err(it) => {
                writeln!(messages, "{}: {it}", locate(it.at().start))?;
                continue;
            }
        };
        *counts.entry(kind).or_default() += 1;
        let value = value.unwrap_or_else(|Overflow(c_type)| {
            overflows += 1;
            format!("overflow: too large for {c_type}")
        });
        writeln!(out, "{place}\t{kind}\t{text}\t{value}")?;
    }
    out.flush()?;

    write!(messages, "numbers: {}", counts.values().sum::<usize>())?;
    for (kind, count) in counts {
        write!(messages, ", {kind}: {count}")?;
    }
    writeln!(messages, ", overflows: {overflows}")
}
