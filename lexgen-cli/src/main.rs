//! The `lexgen` command: try, see and understand a lexer without compiling it.
#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod console;
mod input;
mod items;
mod outcome;
mod position;
mod progress;
mod rules;
mod text;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use commands::{check, compare, completions, expand, explain, graph, tokens};

fn main() -> ExitCode {
    let outcome = match Arguments::read().command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Tokens(arguments) => tokens::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Graph(arguments) => graph::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Expand(arguments) => expand::run(&arguments),
        Command::Completions { shell } => completions::run(shell),
    };
    outcome::conclude(outcome)
}
