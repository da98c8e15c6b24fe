//! A parser that works out each value as it reads it.

use std::collections::HashMap;

use lexgen::{Lexable, Lexer};

use crate::fault::Fault;
use crate::token::Token;

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
    variables: HashMap<&'s str, i64>,
}

impl<'s> Parser<'s> {
    /// A fault at the token that was taken last.
    fn fault(&self, message: String) -> Fault {
        let span = self.lexer.span();
        Fault { message, span }
    }

    fn take(&mut self) -> Result<Token<'s>, Fault> {
        let item = self.lexer.next().unwrap_or(Ok(Token::End));
        item.map_err(|error| {
            let diagnosis = self.lexer.diagnose(&error);
            let (message, span) = (diagnosis.to_string(), diagnosis.at());
            Fault { message, span }
        })
    }

    /// Takes the next token if it is `wanted`.
    fn accept(&mut self, wanted: Token<'s>) -> bool {
        self.lexer.peek() == Some(&Ok(wanted)) && self.take().is_ok()
    }

    fn expect(&mut self, wanted: Token<'s>) -> Result<(), Fault> {
        match self.take()? {
            found if found == wanted => Ok(()),
            found => Err(self.unexpected(wanted.name(), found)),
        }
    }

    fn unexpected(&self, wanted: &str, found: Token<'s>) -> Fault {
        self.fault(format!("expected {wanted}, found {}", found.name()))
    }
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<i64, Fault> {
        let mut value = self.product()?;
        while self.accept(Token::Plus) {
            value = value.wrapping_add(self.product()?);
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<i64, Fault> {
        let mut value = self.operand()?;
        while self.accept(Token::Times) {
            value = value.wrapping_mul(self.operand()?);
        }
        Ok(value)
    }

    fn operand(&mut self) -> Result<i64, Fault> {
        match self.take()? {
            Token::Number(value) => Ok(value),
            Token::Name(name) => match self.variables.get(name) {
                Some(&value) => Ok(value),
                None => Err(self.fault(format!("`{name}` is not defined"))),
            },
            Token::Open => {
                let value = self.sum()?;
                self.expect(Token::Close)?;
                Ok(value)
            }
            found => Err(self.unexpected("a value", found)),
        }
    }
}

/// Runs a program, and gives what it prints.
pub fn run(source: &str) -> Result<Vec<i64>, Fault> {
    let (lexer, variables) = (Token::lexer(source), HashMap::new());
    let (mut parser, mut printed) = (Parser { lexer, variables }, Vec::new());
    loop {
        match parser.take()? {
            Token::Print => printed.push(parser.sum()?),
            Token::Let => match parser.take()? {
                Token::Name(name) => {
                    parser.expect(Token::Equals)?;
                    let value = parser.sum()?;
                    parser.variables.insert(name, value);
                }
                found => return Err(parser.unexpected("a name", found)),
            },
            Token::End => return Ok(printed),
            found => return Err(parser.unexpected("`let` or `print`", found)),
        }
        parser.expect(Token::Semicolon)?;
    }
}
