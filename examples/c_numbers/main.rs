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
    for (token, span) in Token::lexer(&source.text).spanned() {
        let place = locate(span.start);
        let text = &source.text[span];
        let (kind, value) = match token.expect("a skip matches any character") {
            Token::Decimal => ("decimal", value::integer(text, 10)),
            Token::Octal => ("octal", value::integer(text, 8)),
            Token::Hex => ("hex", value::integer(&text[2..], 16)),
            Token::Binary => ("binary", value::integer(&text[2..], 2)),
            Token::Float => ("float", value::float(text)),
            Token::HexFloat => ("hex-float", value::float(text)),
            Token::Invalid(reason) => ("invalid", Ok(reason.to_owned())),
            Token::Unclosed(what) => {
                writeln!(messages, "{place}: this {what} is never closed")?;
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
