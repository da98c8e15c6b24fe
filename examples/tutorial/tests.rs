//! Keeps the tutorial's text true.

use crate::parser::run;
use crate::token::Token;

/// The text of its code blocks in this `language`.
fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = include_str!("../../docs/tutorial.md").split("```");
    let blocks = fenced.skip(1).step_by(2);
    blocks.filter_map(|it| it.strip_prefix(language)).collect()
}

#[test]
fn its_code_is_this_program() {
    let files = [
        include_str!("token.rs"),
        include_str!("fault.rs"),
        include_str!("parser.rs"),
        include_str!("main.rs"),
    ];
    let mut blocks = blocks("rust\n");
    // The first `main` is replaced later.
    blocks.remove(1);
    assert_eq!(blocks.len(), 5);
    for block in blocks {
        assert!(files.iter().any(|it| it.contains(block)), "{block}");
    }
}

#[test]
fn the_first_program_lists_these_tokens() {
    let items = Token::lexer("let letter = 42 ?").spanned();
    let lines = items.map(|(item, span)| format!("{span:?} {item:?}\n"));
    let shown = format!("$ cargo run -q\n{}", String::from_iter(lines));
    assert_eq!(blocks("console\n")[0], shown);
}

#[test]
fn the_runs_print_what_it_says() {
    let runs = Vec::from_iter(blocks("console\n")[1].split("$ cargo run -q -- '").skip(1));
    assert_eq!(runs.len(), 7);
    for shown in runs {
        let (source, shown) = shown.split_once("'\n").unwrap();
        let output = match run(source) {
            Ok(printed) => printed.iter().map(|it| format!("{it}\n")).collect(),
            Err(fault) => fault.show(source) + "\n",
        };
        assert_eq!(output, shown);
    }
}

#[test]
fn a_fault_shows_its_own_line_however_the_file_is_saved() {
    for (source, shown) in [
        ("print a;\n", "1:7: `a` is not defined\nprint a;\n      ^"),
        (
            "\n\t/* a\n\tb",
            "3:3: unterminated comment: expected `*/`\n\tb\n\t ^",
        ),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{FEFF}"] {
                let saved = format!("{mark}{}", source.replace('\n', line_end));
                assert_eq!(run(&saved).unwrap_err().show(&saved), shown);
            }
        }
    }
}
