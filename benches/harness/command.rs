//! What the benchmarks' command lines share.

use std::fmt::Display;
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

/// The command line of a benchmark that takes `--rounds`.
pub fn new(name: &'static str, default_rounds: &'static str) -> Command {
    let rounds = (Arg::new("rounds").long("rounds").short('r'))
        .help("How many runs each figure is taken from")
        .value_parser(value_parser!(u32).range(1..))
        .default_value(default_rounds);
    let passed_by_cargo = Arg::new("bench").long("bench").action(ArgAction::SetTrue);
    Command::new(name)
        .bin_name(format!("cargo bench --bench {name} --"))
        .args([rounds, passed_by_cargo.hide(true)])
}

pub fn rounds(matches: &ArgMatches) -> u32 {
    *matches.get_one("rounds").expect("it has a default")
}

/// Reports the error, if there is one.
pub fn exit(outcome: Result<(), impl Display>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
