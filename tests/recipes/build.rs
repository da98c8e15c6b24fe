//! Makes a test of each lexer in the guides, and a list of all the strings in their code.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};

/// Each guide, and the function of `lib.rs` that checks its lexers. Those of `parsers` show an API,
/// and have no rule for a line end.
const GUIDES: [(&str, &str); 4] = [
    ("cookbook", "check"),
    ("delimiters", "check"),
    ("parsers", "check_mark"),
    ("tutorial", "check"),
];

fn main() {
    let (mut tests, mut strings) = (String::new(), BTreeSet::new());
    for (guide, check) in GUIDES {
        let path = format!("../../docs/{guide}.md");
        println!("cargo:rerun-if-changed={path}");
        let text = fs::read_to_string(path).unwrap();
        let lexers = match guide {
            "delimiters" => lexers_in_tables(&text),
            _ => lexers_in_blocks(&text),
        };
        assert!(!lexers.is_empty(), "{guide} has no lexer");
        for (line, code) in lexers {
            collect_strings(code.parse().unwrap(), &mut strings);
            let code = code.replace("derive(Lexer)", "derive(Lexer, Debug)");
            tests += &format!(
                "#[test] fn {guide}_line_{line}() {{ {code}
                    crate::{check}(|text| crate::describe(Token::lexer(text).spanned(), text));
                }}\n"
            );
        }
    }
    let strings = Vec::from_iter(strings).join(",\n");
    tests += &format!("pub const STRINGS: &[&str] = &[{strings}];");
    let folder = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&folder).join("recipes.rs"), tests).unwrap();
}

/// The code blocks that declare a `Token`, with their line numbers.
fn lexers_in_blocks(text: &str) -> Vec<(usize, String)> {
    let blocks = text.match_indices("```rust").map(|(at, fence)| {
        let (code, _) = text[at + fence.len()..].split_once("```").unwrap();
        (text[..at].lines().count() + 1, code.to_owned())
    });
    blocks.filter(|it| it.1.contains("enum Token")).collect()
}

/// A lexer around each rule that fills a cell of a table, with its line number.
fn lexers_in_tables(text: &str) -> Vec<(usize, String)> {
    let lexer = |(number, line): (usize, &str)| {
        let (_, rule) = line.strip_suffix("` |")?.split_once("| `#[")?;
        let rule = rule.replace(r"\|", "|");
        let head = r#"#[derive(lexgen::Lexer, Debug)] #[lexer(skip r"\s+")]"#;
        Some((number, format!("{head} enum Token {{ #[{rule} Match }}")))
    };
    (1..).zip(text.lines()).filter_map(lexer).collect()
}

fn collect_strings(code: TokenStream, strings: &mut BTreeSet<String>) {
    for tree in code {
        match tree {
            TokenTree::Group(group) => collect_strings(group.stream(), strings),
            TokenTree::Literal(literal) if literal.to_string().starts_with(['"', 'r']) => {
                strings.insert(literal.to_string());
            }
            _ => {}
        }
    }
}
