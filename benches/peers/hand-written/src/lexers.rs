//! The timed loops. Each makes a lexer for each file, hides every token from the optimiser, and
//! counts the errors.

use std::hint::black_box;

use lexgen_bench_workloads::inputs::Input;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind};
use rustpython_ruff_python_parser::{Mode, lexer::lex};

use crate::{layout, rust_token};

pub fn rust_example(input: &mut Input) -> u64 {
    errors(input, |file| {
        let tokens = rust_token::Token::lexer(file).spanned();
        tokens.filter(|token| black_box(token).0.is_err()).count()
    })
}

pub fn rustc(input: &mut Input) -> u64 {
    errors(input, |file| {
        let tokens = ra_ap_rustc_lexer::tokenize(file, FrontmatterAllowed::No);
        let is_error = |kind| matches!(kind, TokenKind::Unknown);
        tokens
            .filter(|token| is_error(black_box(token).kind))
            .count()
    })
}

pub fn python_example(input: &mut Input) -> u64 {
    errors(input, |file| {
        let tokens = layout::tokens(file);
        tokens.filter(|token| black_box(token).0.is_err()).count()
    })
}

pub fn ruff(input: &mut Input) -> u64 {
    errors(input, |file| {
        let mut lexer = lex(file, Mode::Module);
        while !black_box(lexer.next_token()).is_eof() {}
        lexer.finish().len()
    })
}

fn errors(input: &Input, errors_in: impl Fn(&str) -> usize) -> u64 {
    input.files.iter().map(|file| errors_in(file) as u64).sum()
}
