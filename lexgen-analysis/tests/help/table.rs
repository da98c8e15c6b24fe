//! Runs a table of mistakes and their mends. Each line is a word and its argument:
//!
//! | line | means |
//! |---|---|
//! | `rules R` | A mistaken enum, as [`build`] takes it |
//! | `help H` | Those rules get a help that has the text `H` |
//! | `then H` | So do the rules as they have been edited |
//! | `edit A => B` | Replaces the first `A` with `B`, where `@1` is the help's first piece of code, and so on |
//! | `lexes I => T` | The edited rules have no finding, and give the items `T` for `I`. Line ends are `<CR>` and `<LF>` |
//! | `runs` | They have no finding, and their variants stand in [`ADVICE`], where rustc compiles them |

use crate::{build, clean, lex, messages};

const ADVICE: &str = include_str!("../../../tests/derive/advice.rs");

#[derive(Default)]
struct Case {
    mistaken: String,
    edited: String,
    help: String,
}

/// Fails with every case that does.
pub fn follow(table: &str) {
    let mut failures = Vec::new();
    for block in table.trim().split("\n\n") {
        let last = block.lines().last().unwrap();
        assert!(last.starts_with("lexes ") || last == "runs", "{block}");
        let mut case = Case::default();
        let outcome =
            (block.lines()).try_for_each(|it| case.step(it).map_err(|why| format!("{it}\n{why}")));
        failures.extend(outcome.err());
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

impl Case {
    fn step(&mut self, line: &str) -> Result<(), String> {
        let (word, argument) = line.split_once(' ').unwrap_or((line, ""));
        match word {
            "rules" => self.mistaken = argument.to_owned(),
            "help" => {
                self.edited = self.mistaken.clone();
                self.find_help(argument)?;
            }
            "then" => self.find_help(argument)?,
            "edit" => self.edit(argument)?,
            "lexes" => {
                let argument = argument.replace("<CR>", "\r").replace("<LF>", "\n");
                let (input, expected) = argument.split_once(" => ").unwrap();
                let items = lex(&clean(&self.edited)?, input);
                if items != expected {
                    return Err(format!("{}\ngives {items:?}", self.edited));
                }
            }
            "runs" => {
                clean(&self.edited)?;
                let variants = self.edited.rsplit(" :: ").next().unwrap();
                if !unformatted(ADVICE).contains(&unformatted(variants)) {
                    return Err(format!("advice.rs lacks {variants}"));
                }
            }
            _ => panic!("{line}"),
        }
        Ok(())
    }

    fn find_help(&mut self, piece: &str) -> Result<(), String> {
        let built = build(&self.edited);
        let all = messages(&built);
        let mut helps = all.iter().filter_map(|it| Some(it.split_once("help: ")?.1));
        let help = helps.find(|it| it.contains(piece));
        self.help = help
            .ok_or_else(|| format!("{}\nhas {all:#?}", self.edited))?
            .to_owned();
        Ok(())
    }

    fn edit(&mut self, edit: &str) -> Result<(), String> {
        let (old, new) = edit.split_once(" =>").unwrap();
        let mut new = new.trim_start().to_owned();
        for (number, code) in (1..10).zip(self.help.split('`').skip(1).step_by(2)) {
            new = new.replace(&format!("@{number}"), code);
        }
        if !self.edited.contains(old) {
            return Err(format!("{}\nlacks that text", self.edited));
        }
        self.edited = self.edited.replacen(old, &new, 1);
        Ok(())
    }
}

/// `code` without the white space and the last commas that rustfmt may add.
fn unformatted(code: &str) -> String {
    code.replace(char::is_whitespace, "").replace(",}", "}")
}
