//! Prints the tokens of a Rust file as `line:column<TAB>kind<TAB>text`.
//!
//! ```text
//! cargo run --release --example rust_tokens -- some.rs
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample.

#[path = "../listing/mod.rs"]
mod listing;
#[cfg(test)]
mod tests;
mod token;

use token::Token;

const SAMPLE: &str = r##"/// Counts.
fn count<'a>(text: &'a str) -> f64 {
    /* comments /* nest */ */
    (1..2).len() as f64 * 2. + r#"a "raw" 'b'"#.find('b').map_or(0.0, |_| 1e3)
}
"##;

fn main() -> std::process::ExitCode {
    let source = listing::read(SAMPLE);
    listing::exit(source.and_then(|it| listing::print(&it, Token::lexer(&it).spanned())))
}
