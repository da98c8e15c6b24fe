//! Adds the keywords in a data file to the enum in `src/tokens.in.rs`.

use std::error::Error;

use lexgen_build::{Builder, Rule};

const KEYWORDS: &str = "keywords.txt";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed={KEYWORDS}");
    let list = std::fs::read_to_string(KEYWORDS).map_err(|cause| format!("{KEYWORDS}: {cause}"))?;

    let mut lexer = Builder::from_file("src/tokens.in.rs")?;
    let list = list.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    for (line, number) in list.split(['\r', '\n']).zip(1..) {
        let keyword = line.trim();
        if !keyword.is_empty() && !keyword.starts_with('#') {
            let rule = Rule::token(capitalised(keyword), keyword).ignore_ascii_case();
            // A bad or repeated keyword is then reported at its line of the list.
            lexer = lexer.rule(rule.declared_at(KEYWORDS, number));
        }
    }
    Ok(lexer.write("tokens.rs")?)
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
