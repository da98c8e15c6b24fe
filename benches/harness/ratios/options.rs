//! The command line.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, value_parser};
use lexgen_bench_workloads::inputs::{HOSTILE, corpora};
use lexgen_bench_workloads::{Engine, Scenario};

use crate::command;

pub struct Options {
    pub scenarios: Filter,
    pub inputs: Filter,
    pub engines: Filter,
    pub rounds: u32,
    pub chart: PathBuf,
}

/// The names that were asked for, if any were.
pub struct Filter(Option<Vec<String>>);

impl Filter {
    pub fn allows(&self, name: &str) -> bool {
        self.0
            .as_ref()
            .is_none_or(|names| names.iter().any(|it| it == name))
    }
}

fn filter(name: &'static str, short: char, values: impl Iterator<Item = &'static str>) -> Arg {
    (Arg::new(name).long(name).short(short))
        .help("Only these, separated by commas")
        .action(ArgAction::Append)
        .value_delimiter(',')
        .value_parser(PossibleValuesParser::new(values))
}

impl Options {
    /// Exits on a mistake or `--help`.
    pub fn parse() -> Self {
        let inputs: BTreeSet<_> = (Scenario::ALL.iter())
            .flat_map(|&scenario| corpora(scenario))
            .map(|corpus| corpus.name)
            .chain(HOSTILE.map(|(name, _)| name))
            .collect();
        let mut matches = command::new("ratios", "11")
            .about("Measures lexgen beside logos, re2c and flex")
            .arg(filter(
                "scenario",
                's',
                Scenario::ALL.iter().map(|it| it.name()),
            ))
            .arg(filter("input", 'i', inputs.into_iter()))
            .arg(filter(
                "engine",
                'e',
                Engine::ALL.iter().map(|it| it.name()),
            ))
            .arg(
                (Arg::new("chart").long("chart"))
                    .help("Where to write the SVG chart, from the root of the repository")
                    .value_parser(value_parser!(PathBuf))
                    .default_value("target/ratios.svg"),
            )
            .get_matches();
        let mut filter = |name| Filter(matches.remove_many(name).map(Iterator::collect));
        Self {
            scenarios: filter("scenario"),
            inputs: filter("input"),
            engines: filter("engine"),
            rounds: command::rounds(&matches),
            chart: matches.remove_one("chart").expect("it has a default"),
        }
    }
}
