//! Parses `let` statements with LALRPOP, and prints them as S-expressions.
//!
//! ```text
//! cargo run -p lalrpop-example -- 'let x = 1 + 2 * y;'
//! ```

use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::{Lexable, Lexer, LineIndex, Unit};

lalrpop_mod!(grammar);

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug)]
#[lexer(skip r"\s+")]
pub enum Token<'s> {
    #[regex("[a-z]+")] Name(&'s str),
    #[regex("[0-9]+")] Number(u32),
    #[token("let")] Let,
    #[token("=")] Equals,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(";")] Semicolon,
}

fn parse(source: &str) -> Result<Vec<String>, String> {
    let result = grammar::ProgramParser::new().parse(Token::lexer(source).triples());
    result.map_err(|error| {
        let (offset, message) = match error {
            ParseError::User { error } => {
                let diagnosis = Token::lexer(source).diagnose(&error.error);
                (diagnosis.at().start, diagnosis.to_string())
            }
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                (token.0, format!("unexpected {}", token.1.name()))
            }
            ParseError::UnrecognizedEof { location, .. }
            | ParseError::InvalidToken { location } => {
                (location, "the input ends too soon".to_owned())
            }
        };
        let place = LineIndex::new(source).position(offset, Unit::Chars);
        format!("{place}: {message}")
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let source = argument.unwrap_or_else(|| "let x = 1 + 2 * y;".into());
    match parse(&source.to_string_lossy()) {
        Ok(statements) => println!("{}", statements.join("\n")),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn statements_become_s_expressions() {
    let statements = parse("let x = 1 + 2 * y; let lets = (x + 1) * 3;").unwrap();
    assert_eq!(
        statements,
        ["(let x (+ 1 (* 2 y)))", "(let lets (* (+ x 1) 3))"]
    );
}

#[test]
fn errors_of_the_lexer_and_the_parser_have_a_place() {
    for (source, message) in [
        ("let x =\n  1 € 2;", "2:5: unexpected `€` (U+20AC)"),
        (
            "let x = 9999999999;",
            "1:9: number is too large to fit in target type",
        ),
        ("\u{FEFF}let\r\nx =\r €", "3:2: unexpected `€` (U+20AC)"),
        ("let x = );", "1:9: unexpected `)`"),
        ("let x = 1", "1:10: the input ends too soon"),
    ] {
        assert_eq!(parse(source).unwrap_err(), message);
    }
}
