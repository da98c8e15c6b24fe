//! Runs the real binary.

mod check;
mod compare;
mod expand;
mod explain;
mod files;
mod graph;
mod invisible;
mod streaming;
#[cfg(target_os = "linux")]
mod terminal;
mod tokens;

#[path = "../rules/calculator.rs"]
mod calculator;
#[path = "../../../tests/skip/mod.rs"]
mod skip;
#[path = "../rules/template.rs"]
mod template;

use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::NamedTempFile;

const CALCULATOR: &str = "tests/rules/calculator.rs";
const TEMPLATE: &str = "tests/rules/template.rs";
const C_CONSTANTS: &str = "tests/rules/c_constants.rs";

#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    messages: String,
}

impl Ran {
    /// Standard output, of a run that ended with `status`.
    #[track_caller]
    fn result(self, status: i32) -> String {
        assert_eq!(self.status, status, "{self:#?}");
        self.out
    }

    #[track_caller]
    fn assert_says(&self, status: i32, parts: &[&str]) {
        assert_eq!(self.status, status, "{self:#?}");
        for part in parts {
            assert!(
                self.messages.contains(part),
                "no {part:?} in:\n{}",
                self.messages
            );
        }
    }

    /// For a wrong call: status 2, a message, and no result.
    #[track_caller]
    fn assert_refused(&self, parts: &[&str]) {
        self.assert_says(2, parts);
        assert_eq!(self.out, "");
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn run(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command need not read all of its input.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Ran {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        messages: String::from_utf8(output.stderr).unwrap(),
    }
}

fn lexgen(arguments: &[&str]) -> Ran {
    piped(arguments, "")
}

fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(&mut command(arguments), input.as_ref())
}

/// A temporary file. Its name has a space and an accent, which must never matter.
struct File(NamedTempFile);

impl File {
    fn new(contents: impl AsRef<[u8]>) -> Self {
        let mut file = NamedTempFile::with_prefix("règles à ").unwrap();
        file.write_all(contents.as_ref()).unwrap();
        Self(file)
    }

    /// An enum `T` with these options and variants.
    fn lexer(options: &str, variants: &str) -> Self {
        let options = if options.is_empty() {
            String::new()
        } else {
            format!("#[lexer({options})]")
        };
        Self::new(format!(
            "#[derive(Lexer)] {options}\nenum T {{\n{variants}\n}}\n"
        ))
    }

    fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }
}

fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Whether another program can be run. A test skips without it, except in CI.
fn is_installed(program: &str) -> bool {
    skip::has_tool(program, "-V")
}
