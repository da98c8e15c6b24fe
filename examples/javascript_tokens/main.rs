//! Prints the tokens of a JavaScript file as `line:column<TAB>kind<TAB>text`.
//!
//! ```text
//! cargo run --release --example javascript_tokens -- some.js
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample.

#[path = "../listing/mod.rs"]
mod listing;
mod nesting;
#[cfg(test)]
#[path = "../npm/mod.rs"]
mod npm;
#[cfg(test)]
mod tests;
mod token;

use token::Token;

const SAMPLE: &str = r#"function report(lines, total) {
    for (const line of lines) /^\s*$/.test(line) || console.log(`${line.length / total}: ${line}`);
    return lines.default / 2; // a name, and so a division
}
"#;

fn main() -> std::process::ExitCode {
    let source = listing::read(SAMPLE);
    listing::exit(source.and_then(|it| listing::print(&it, Token::lexer(&it).spanned())))
}
