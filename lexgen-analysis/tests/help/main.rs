//! Follows each `help:` to the letter, and checks that the result lexes as its writer meant.
//!
//! The topics are tables, in the notation of [`table`].

mod closers;
mod fields;
mod from_str;
mod patterns;
mod quotes;
mod rules;
mod sound;
mod table;

use lexgen_analysis::items::Skips;
use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::rules::{Built, Enums, SourceFile};
use lexgen_analysis::tokens::tokens;

/// `rules` are the variants of an enum, after any attributes of the enum and ` :: `.
fn build(rules: &str) -> Built {
    let (attributes, variants) = rules.split_once(" :: ").unwrap_or(("", rules));
    let derive = if attributes.contains("derive") {
        ""
    } else {
        "#[derive(Lexer)]"
    };
    let generics = if variants.contains("'s ") { "<'s>" } else { "" };
    let text = format!("{derive} {attributes} enum T{generics} {{ {variants} }}");
    let file = SourceFile::new("rules.rs".as_ref(), &text);
    let enums =
        Enums::find(&file, Vec::new()).unwrap_or_else(|it| panic!("{text}: {}", it.message));
    Built::new(&file, &enums.all[0])
}

fn messages(built: &Built) -> Vec<&str> {
    built.reports.iter().map(|it| it.message.as_str()).collect()
}

/// The lexer of `rules`, if they have no error and no warning.
fn clean(rules: &str) -> Result<Lexer, String> {
    let built = build(rules);
    match &messages(&built)[..] {
        [] => Ok(built.lexer.unwrap()),
        all => Err(format!("{rules}\nhas {}", all.join("\nand "))),
    }
}

/// The items of `input`, as in `Name(x) error(?)`.
fn lex(lexer: &Lexer, input: &str) -> String {
    let all = tokens(lexer, input.as_bytes(), Skips::Dropped, None).unwrap();
    let shown = all.iter().map(|it| {
        let text = String::from_utf8_lossy(&input.as_bytes()[it.span.clone()]);
        format!("{}({text})", it.kind.name(lexer))
    });
    Vec::from_iter(shown).join(" ")
}
