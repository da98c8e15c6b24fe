//! Turns line breaks and indentation into `Newline`, `Indent` and `Dedent`.

use lexgen::{FilterResult, Lexer, Span};

use crate::token::Token;

const TAB_STOP: usize = 8;

/// The columns of the open blocks, from the outermost.
#[derive(Default)]
pub struct Indents(Vec<usize>);

#[derive(Clone, Debug, PartialEq)]
pub enum LexError {
    Token(lexgen::Error),
    Dedent,
}

impl From<lexgen::Error> for LexError {
    fn from(error: lexgen::Error) -> Self {
        Self::Token(error)
    }
}

/// An error that the lexer can diagnose, or else the message.
impl TryFrom<LexError> for lexgen::Error {
    type Error = &'static str;

    fn try_from(error: LexError) -> Result<Self, Self::Error> {
        match error {
            LexError::Token(error) => Ok(error),
            LexError::Dedent => Err("the next line is not aligned with any open block"),
        }
    }
}

pub fn first_line(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    align(lexer, indentation(lexer))
}

pub fn next_line(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), LexError> {
    if lexer.mode_depth() > 0 {
        return FilterResult::Skip;
    }
    align(lexer, indentation(lexer)).map_or_else(FilterResult::Error, FilterResult::Emit)
}

/// The column at which the match ends, or 0 if no code follows.
fn indentation(lexer: &Lexer<'_, Token>) -> usize {
    // Only a comment with no line break after it is left out of the match.
    if lexer.remainder().is_empty() || lexer.remainder().starts_with('#') {
        return 0;
    }
    // Of lines that backslashes join, the first that is indented counts.
    if let Some(margin) = lexer.capture("margin") {
        let mut columns = margin.split('\\').map(last_line_width);
        return columns.find(|&column| column > 0).unwrap_or(0);
    }
    // The match has any comments before the line, so it is read from its end.
    let blanks = lexer.slice().as_bytes();
    let spaces = blanks.iter().rev().take_while(|&&it| it == b' ').count();
    if !blanks[..blanks.len() - spaces].ends_with(b"\t") {
        return spaces;
    }
    last_line_width(lexer.slice())
}

/// The columns that the blanks at the end of `text` fill. A form feed starts the count again.
fn last_line_width(text: &str) -> usize {
    text.bytes().fold(0, |column, byte| match byte {
        b' ' => column + 1,
        b'\t' => (column + 1).next_multiple_of(TAB_STOP),
        _ => 0,
    })
}

/// Queues the tokens that open or close blocks, so that the innermost is at `column`.
fn align(lexer: &mut Lexer<'_, Token>, column: usize) -> Result<(), LexError> {
    let innermost = |lexer: &Lexer<'_, Token>| lexer.extras.0.last().copied().unwrap_or(0);
    if column > innermost(lexer) {
        lexer.extras.0.push(column);
        lexer.queue(Token::Indent);
    }
    while column < innermost(lexer) {
        lexer.extras.0.pop();
        lexer.queue(Token::Dedent);
    }
    if column == innermost(lexer) {
        Ok(())
    } else {
        Err(LexError::Dedent)
    }
}

/// The tokens of `source`. A last line with no line break gets its `Newline` and `Dedent`s too.
pub fn tokens(source: &str) -> impl Iterator<Item = (Result<Token, LexError>, Span)> {
    let mut lexer = Token::lexer(source).spanned();
    let mut in_line = false;
    std::iter::from_fn(move || {
        let (item, span) = lexer.next().or_else(|| {
            if in_line {
                lexer.queue(Token::Newline);
            }
            align(&mut lexer, 0).expect("the outermost block is at column 0");
            lexer.next()
        })?;
        in_line = !matches!(item, Ok(Token::Newline | Token::Dedent));
        Some((item, span))
    })
}
