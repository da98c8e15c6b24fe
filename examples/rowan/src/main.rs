//! Prints a lossless rowan tree of S-expressions: every byte of the input is in one of its tokens.
//!
//! ```text
//! cargo run -p rowan-example -- "(add 1 '(2 x)) ; a comment"
//! ```

mod parser;
mod syntax;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lexgen::{LineIndex, TokenList, Unit};

const SAMPLE: &str = "\u{FEFF}; Greets everyone.\n(greet \"héllo\" '(1 -2.5))\n";

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1).unwrap_or_else(|| SAMPLE.into());
    let text = &*argument.to_string_lossy();
    let (tree, mistakes) = parser::parse(text, &TokenList::new(text));
    print!("{tree:#?}");
    let lines = LineIndex::new(text);
    for mistake in &mistakes {
        let place = lines.position(mistake.offset, Unit::Chars);
        eprintln!("{place}: {}", mistake.message);
    }
    match mistakes.is_empty() {
        true => ExitCode::SUCCESS,
        false => ExitCode::FAILURE,
    }
}
