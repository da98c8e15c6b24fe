//! Chooses the mode where it depends on the brackets around a token, or on what came earlier in them.

use std::mem;

use lexgen::Error;

use crate::token::{Token, TokenMode};

type Lexer<'s> = lexgen::Lexer<'s, Token>;

#[derive(Default)]
pub struct Nesting {
    inner: Level,
    outer: Vec<Level>,
}

/// The inside of a pair of brackets, or the file's top level.
#[derive(Default)]
struct Level {
    /// Whether it holds parts of an expression, rather than statements.
    is_group: bool,
    /// Whether the present statement is a `var`, `let` or `const`.
    is_declaring: bool,
    /// How many `?` await their `:`.
    conditionals: usize,
    /// How many class expressions await their body.
    classes: usize,
}

fn open(lexer: &mut Lexer<'_>, is_group: bool) {
    let Nesting { inner, outer } = &mut lexer.extras;
    outer.push(mem::take(inner));
    inner.is_group = is_group;
}

pub fn open_group(lexer: &mut Lexer<'_>) {
    open(lexer, true);
}

pub fn open_parenthesis(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    open(lexer, true);
    lexer.push_mode(TokenMode::Operand)
}

/// In `Statement`, a first key that is spelt `class` or `function` opens no expression.
pub fn open_object(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    open(lexer, true);
    lexer.push_mode(TokenMode::Statement)
}

pub fn open_block(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    open(lexer, false);
    lexer.push_mode(TokenMode::Statement)
}

pub fn open_block_or_class(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    if lexer.extras.inner.classes > 0 {
        lexer.extras.inner.classes -= 1;
        lexer.switch_mode(TokenMode::Operator);
    }
    open_block(lexer)
}

pub fn close(lexer: &mut Lexer<'_>) {
    lexer.extras.inner = lexer.extras.outer.pop().unwrap_or_default();
}

pub fn class_expression(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.classes += 1;
}

pub fn question(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.conditionals += 1;
}

/// An operand follows the `:` of a conditional or a key, and a statement that of a label or a case.
pub fn colon(lexer: &mut Lexer<'_>) {
    if lexer.extras.inner.conditionals > 0 {
        lexer.extras.inner.conditionals -= 1;
    } else if !lexer.extras.inner.is_group {
        lexer.switch_mode(TokenMode::Statement);
    }
}

pub fn declare(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.is_declaring = !lexer.extras.inner.is_group;
}

pub fn comma(lexer: &mut Lexer<'_>) {
    if lexer.extras.inner.is_declaring {
        lexer.switch_mode(TokenMode::Binding);
    }
}

/// No statement ends inside a group, such as the head of a `for`, or before a class's body.
pub fn end_statement(lexer: &mut Lexer<'_>) {
    if !lexer.extras.inner.is_group && lexer.extras.inner.classes == 0 {
        lexer.extras.inner.is_declaring = false;
        lexer.switch_mode(TokenMode::Statement);
    }
}
