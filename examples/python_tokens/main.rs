//! Prints the tokens of a Python file in UTF-8 as `line:column<TAB>kind<TAB>text`.
//!
//! ```text
//! cargo run --release --example python_tokens -- some.py
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample.

mod layout;
#[path = "../listing/mod.rs"]
mod listing;
#[cfg(test)]
mod tests;
mod token;

const SAMPLE: &str = r#"def greet(names):
    for name in names:  # one line each
        print(f"Hello, {name.title()!r:>{2 * 10}}!",
              end="\n")
"#;

fn main() -> std::process::ExitCode {
    let source = listing::read(SAMPLE);
    listing::exit(source.and_then(|source| listing::print(&source, layout::tokens(&source))))
}
