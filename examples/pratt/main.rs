//! A calculator: a hand-written Pratt parser, which reports mistakes through annotate-snippets.
//!
//! ```text
//! cargo run --example pratt -- '2 ^ (1 + 2) * -1.5'
//! ```

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen::{Lexable, Lexer, Span};

/// With an `end` and an `error` variant, the parser has only tokens to deal with.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("(")] Open,
    #[token(")")] Close,
    #[lexer(error)] UnknownText,
    #[lexer(end)] EndOfInput,
}

struct Mistake {
    message: String,
    span: Span,
    /// The bracket that is still open.
    opener: Option<Span>,
}

/// How tightly an operator holds the operand on its left and the one on its right, and what it does.
type Infix = (u8, u8, fn(f64, f64) -> f64);

const NEGATION: u8 = 5;
/// Keeps the parser's recursion within the stack.
const MAX_DEPTH: usize = 200;

fn infix(token: Token) -> Option<Infix> {
    Some(match token {
        Token::Plus => (1, 2, |a, b| a + b),
        Token::Minus => (1, 2, |a, b| a - b),
        Token::Star => (3, 4, |a, b| a * b),
        Token::Slash => (3, 4, |a, b| a / b),
        Token::Caret => (7, 6, f64::powf),
        _ => return None,
    })
}

struct Parser<'s>(Lexer<'s, Token>);

impl Parser<'_> {
    fn take(&mut self) -> Token {
        self.0
            .next()
            .and_then(Result::ok)
            .unwrap_or(Token::EndOfInput)
    }

    /// A mistake at the token last taken.
    fn mistake(&self, message: String) -> Mistake {
        Mistake {
            message,
            span: self.0.span(),
            opener: None,
        }
    }

    /// The parser stops at its first mistake, so any error of the lexer's is that of `found`.
    fn unexpected(&self, found: Token, expected: &str) -> Mistake {
        match self.0.last_error().map(|error| self.0.diagnose(error)) {
            Some(diagnosis) => Mistake {
                span: diagnosis.at(),
                ..self.mistake(diagnosis.to_string())
            },
            None => self.mistake(format!("expected {expected}, found {}", found.name())),
        }
    }

    /// An expression, and then `closer`.
    fn until(&mut self, closer: Token, opener: Option<Span>, depth: usize) -> Result<f64, Mistake> {
        let value = self.expression(0, depth)?;
        match self.take() {
            token if token == closer => Ok(value),
            token => Err(Mistake {
                opener,
                ..self.unexpected(token, &format!("an operator or {}", closer.name()))
            }),
        }
    }

    /// An operand, and each operator after it that holds on at least as tightly as `power`.
    fn expression(&mut self, power: u8, depth: usize) -> Result<f64, Mistake> {
        let mut value = match self.take() {
            _ if depth > MAX_DEPTH => return Err(self.mistake("this is nested too deeply".into())),
            Token::Number(value) => value,
            Token::Minus => -self.expression(NEGATION, depth + 1)?,
            Token::Open => self.until(Token::Close, Some(self.0.span()), depth + 1)?,
            token => return Err(self.unexpected(token, "an expression")),
        };
        while let Some(&Ok(token)) = self.0.peek()
            && let Some((left, right, apply)) = infix(token)
            && left >= power
        {
            self.take();
            value = apply(value, self.expression(right, depth + 1)?);
        }
        Ok(value)
    }
}

/// The value of `source`, or a report of its first mistake.
fn evaluate(source: &str) -> Result<f64, String> {
    let result = Parser(Token::lexer(source)).until(Token::EndOfInput, None, 0);
    result.map_err(|mistake| {
        let opener =
            (mistake.opener).map(|it| AnnotationKind::Context.span(it).label("opened here"));
        let snippet = Snippet::source(source)
            .annotation(AnnotationKind::Primary.span(mistake.span))
            .annotations(opener);
        Renderer::plain().render(&[Level::ERROR.primary_title(mistake.message).element(snippet)])
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let source = argument.unwrap_or_else(|| "2 ^ (1 + 2) * -1.5".into());
    match evaluate(&source.to_string_lossy()) {
        Ok(value) => println!("{value}"),
        Err(report) => {
            eprintln!("{report}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_eq!(evaluate("2 ^ (1 + 2) * -1.5"), Ok(-12.0));
    assert_eq!(evaluate("8 - 2 - 6 / 3 / 2"), Ok(5.0));
    assert_eq!(evaluate("-2 ^ 3 ^ 2"), Ok(-512.0));
}

#[test]
fn line_ends_and_a_byte_order_mark_are_blank() {
    assert_eq!(evaluate("\u{FEFF}1 +\r\n2 *\r3\n"), Ok(7.0));
}

#[test]
fn a_number_that_overflows_is_a_mistake() {
    assert!(evaluate(&"9".repeat(400)).is_err());
}

#[test]
fn a_mistake_is_shown_in_place() {
    let report = "\
error: unexpected `€` (U+20AC)
  |
1 | 2 * (1 + 3 € 4)
  |     -      ^
  |     |
  |     opened here";
    assert_eq!(evaluate("2 * (1 + 3 € 4)").unwrap_err(), report);
    let title = |source: &str| {
        evaluate(source)
            .unwrap_err()
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        title("1 +"),
        "error: expected an expression, found end of input"
    );
    assert_eq!(
        title("1 2"),
        "error: expected an operator or end of input, found number"
    );
    assert_eq!(
        title(&"(".repeat(100_000)),
        "error: this is nested too deeply"
    );
}
