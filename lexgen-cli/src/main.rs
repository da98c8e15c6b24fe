//! The `lexgen` command: try, see and understand a lexer without compiling it.
//!
//! `lexgen-analysis` works everything out. This crate reads the arguments and the files, and lays
//! the results out for a terminal.
#![forbid(unsafe_code)]

mod arguments;
mod columns;
mod commands;
mod console;
mod input;
mod outcome;
mod progress;
mod selection;
mod terminal;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use commands::{check, compare, completions, expand, explain, graph, tokens};
use outcome::{Failure, Outcome, Verdict};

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
    conclude(outcome)
}

/// Reports a failure, and gives the exit status.
fn conclude(outcome: Outcome) -> ExitCode {
    match &outcome {
        Err(Failure::Refused(message)) => console::error(message),
        Err(Failure::Unreadable(report)) => console::report(report),
        Ok(_) | Err(Failure::BadRules) => {}
    }
    ExitCode::from(match outcome {
        Ok(Verdict::Success) => 0,
        Ok(Verdict::Finding) | Err(Failure::BadRules) => 1,
        Err(Failure::Refused(_) | Failure::Unreadable(_)) => 2,
    })
}
