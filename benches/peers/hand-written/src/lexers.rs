//! The timed loops. Each makes a lexer for each file, hides every token from the optimiser, and
//! counts the errors.

use std::hint::black_box;

use lexgen_bench_workloads::inputs::Input;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind};
use rustpython_ruff_python_parser::{Mode, lexer::lex};
use swc_common::BytePos;
use swc_ecma_parser::input::Tokens;
use swc_ecma_parser::{StringInput, Syntax};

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

pub fn javascript_example(input: &mut Input) -> u64 {
    errors(input, |file| {
        let tokens =
            javascript::Token::lexer_with_extras(file, javascript::Nesting::module()).spanned();
        tokens.filter(|token| black_box(token).0.is_err()).count()
    })
}

pub fn swc(input: &mut Input) -> u64 {
    errors(input, swc_errors)
}

/// swc's parser tells its lexer to read a `/` again as a regex, and a `}` as more of a template.
/// This stands in for it with no more than these files need: the last token, and the open braces.
fn swc_errors(file: &str) -> usize {
    use swc_ecma_parser::unstable::Token;

    // Position 0 is reserved.
    let text = StringInput::new(file, BytePos(1), BytePos(1 + file.len() as u32));
    let mut lexer = swc_ecma_parser::Lexer::new(Syntax::default(), Default::default(), text, None);
    // For each open brace, whether it is a template's.
    let mut braces = Vec::new();
    let (mut previous, mut errors) = (Token::Semi, 0);
    let mut next = lexer.first_token();
    while next.token != Token::Eof {
        match next.token {
            Token::Slash | Token::DivEq if previous.before_expr() => {
                lexer.set_next_regexp(Some(next.span.lo));
                next = lexer.next_token();
                lexer.set_next_regexp(None);
            }
            Token::RBrace if braces.pop() == Some(true) => {
                next = lexer.rescan_template_token(next.span.lo, false);
            }
            _ => {}
        }
        previous = black_box(&next).token;
        match previous {
            Token::LBrace => braces.push(false),
            Token::TemplateHead | Token::TemplateMiddle => braces.push(true),
            Token::Error => errors += 1,
            _ => {}
        }
        next = lexer.next_token();
    }
    errors + braces.len() + lexer.take_errors().len()
}

fn errors(input: &Input, errors_in: impl Fn(&str) -> usize) -> u64 {
    input.files.iter().map(|file| errors_in(file) as u64).sum()
}
