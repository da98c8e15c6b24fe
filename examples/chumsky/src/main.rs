//! Adds up nested lists of numbers with chumsky, and reports every mistake in one run.
//!
//! ```text
//! cargo run -p chumsky-example -- '[1, [2, 3], 4.5]'
//! ```

use std::fmt;
use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen::{Lexable, Lexer, LineIndex, Unit};

/// `UnknownText` stands for an error, which lets the parser recover from it.
#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"-?[0-9]+(\.[0-9]+)?")] Number(f64),
    #[token("[")] Open,
    #[token("]")] Close,
    #[token(",")] Comma,
    UnknownText,
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // chumsky adds quotes of its own.
        f.write_str(self.name().trim_matches('`'))
    }
}

fn total<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    recursive(|total| {
        let number = select! { Token::Number(value) => value }.labelled("a number");
        let list = total
            .separated_by(just(Token::Comma))
            .collect::<Vec<f64>>()
            .map(|values| values.iter().fold(0.0, |sum, value| sum + value))
            .delimited_by(just(Token::Open), just(Token::Close));
        let skip_list = nested_delimiters(Token::Open, Token::Close, [], |_| 0.0);
        number.or(list.recover_with(via_parser(skip_list)))
    })
}

fn evaluate(source: &str) -> Result<f64, Vec<String>> {
    let tokens = Token::lexer(source).spanned();
    let tokens =
        tokens.map(|(it, span)| (it.unwrap_or(Token::UnknownText), SimpleSpan::from(span)));
    let end = SimpleSpan::from(source.len()..source.len());
    let input = Stream::from_iter(tokens).map(end, |(token, span)| (token, span));
    total().parse(input).into_result().map_err(|errors| {
        let lines = LineIndex::new(source);
        let describe = |error: &Rich<Token>| {
            let start = error.span().start;
            let mut lexer = Token::lexer(source).starting_at(start);
            let (offset, message) = match lexer.next() {
                Some(Err(error)) => {
                    let diagnosis = lexer.diagnose(&error);
                    (diagnosis.at().start, diagnosis.to_string())
                }
                _ => (start, error.reason().to_string()),
            };
            format!("{}: {message}", lines.position(offset, Unit::Chars))
        };
        errors.iter().map(describe).collect()
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let source = argument.unwrap_or_else(|| "[1, [2, 3], 4.5]".into());
    match evaluate(&source.to_string_lossy()) {
        Ok(total) => println!("{total}"),
        Err(messages) => {
            eprintln!("{}", messages.join("\n"));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn nested_lists_are_added_up() {
    assert_eq!(evaluate("[1, [2, [], -3], 4.5]"), Ok(4.5));
    assert_eq!(evaluate("\u{FEFF}[1,\r\n2,\r3]\n"), Ok(6.0));
    assert!(evaluate(&"9".repeat(400)).is_err());
}

#[test]
fn parsing_goes_on_after_a_mistake() {
    assert_eq!(
        evaluate("[[1, €],\n [2 3]]").unwrap_err(),
        [
            "1:6: unexpected `€` (U+20AC)",
            "2:5: found 'number' expected ',', or ']'",
        ]
    );
}
