//! The functions behind the oracle's [`Callback`](lexgen_oracle::Callback)s.

use std::cell::Cell;

use lexgen::Lexer;
use lexgen_oracle::ModeChange;

use super::subject::{Input, Token, apply};

thread_local! {
    /// How many callbacks of tokens have run. In `extras`, a dropped clone would take its share along.
    pub static RUNS: Cell<usize> = const { Cell::new(0) };
}

fn count_run() {
    RUNS.set(RUNS.get() + 1);
}

pub fn take_next<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) {
    count_run();
    lexer.bump(lexer.remainder().first_len());
}

pub fn reject_odd<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    count_run();
    lexer.slice().as_ref().len().is_multiple_of(2)
}

pub fn change_mode<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>, change: ModeChange) -> bool {
    count_run();
    apply!(lexer, change).is_ok()
}

pub fn peek<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    count_run();
    matches!(lexer.peek(), Some(Ok(token)) if token.rule() % 4 != 0)
}

#[cfg(feature = "alloc")]
pub fn peek_then_queue<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    let accepts = peek(lexer);
    lexer.queue(T::TOKENS[0]);
    accepts
}

#[cfg(feature = "alloc")]
pub fn queue_two<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    count_run();
    lexer.queue(T::TOKENS[0]);
    lexer.queue(T::TOKENS[1]);
    lexer.span().len() % 2 == 1
}

#[cfg(feature = "alloc")]
pub fn queue_in_skip<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.queue(T::TOKENS[0]);
}

pub fn judge_groups<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    count_run();
    lexgen_oracle::judge_groups(["a", "b", "c"].map(|name| {
        // By its text, since a list takes more care over a callback that has seen a span.
        let (text, token) = (lexer.capture(name)?.as_ref(), lexer.slice().as_ref());
        let start = text.as_ptr().addr() - token.as_ptr().addr();
        Some(start..start + text.len())
    }))
}

#[cfg(feature = "alloc")]
pub fn take_line<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.bump_with(|rest| Some(rest.as_ref().iter().position(|it| b";\n".contains(it))? + 1))
}

#[cfg(feature = "alloc")]
pub fn give_back<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) {
    count_run();
    let last = lexer.slice().last_len();
    if last < lexer.slice().as_ref().len() {
        lexer.unbump(last);
    }
}

#[cfg(feature = "alloc")]
pub fn split<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) {
    for (&token, name) in T::TOKENS.iter().zip(["a", "b"]) {
        if let Some(span) = lexer.capture_span(name) {
            lexer.queue_at(token, span);
        }
    }
}
