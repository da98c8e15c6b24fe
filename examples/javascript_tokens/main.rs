//! Prints the tokens of a JavaScript file as `line:column<TAB>kind<TAB>text`.
//!
//! ```text
//! cargo run --release --example javascript_tokens -- some.js
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample. A `.mjs` file is a module.

#[path = "../listing/mod.rs"]
mod listing;
mod nesting;
#[cfg(test)]
#[path = "../npm/mod.rs"]
mod npm;
#[cfg(test)]
mod tests;
mod token;

use nesting::Nesting;
use token::Token;

const SAMPLE: &str = r#"function report(lines, total) {
    for (const line of lines) /^\s*$/.test(line) || console.log(`${line.length / total}: ${line}`);
    return lines.default / 2; // a name, and so a division
}
"#;

fn main() -> std::process::ExitCode {
    let source = listing::read(SAMPLE);
    let is_module = std::env::args_os().any(|it| it.as_encoded_bytes().ends_with(b".mjs"));
    let nesting = is_module.then(Nesting::module).unwrap_or_default();
    listing::exit(source.and_then(|source| {
        listing::print(
            &source,
            Token::lexer_with_extras(&source, nesting).spanned(),
        )
    }))
}
