//! `cargo bench --bench programs`: the speeds that only a program of its own can show, beside
//! logos. They are that of a new process, and that of a debug build.

#[path = "../command.rs"]
mod command;
#[path = "../markdown.rs"]
mod markdown;
#[path = "../user_crate.rs"]
mod user_crate;

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use lexgen_bench_workloads::generate::rust::borrowing_enum;
use lexgen_bench_workloads::inputs::{C_PROJECT, Corpus, JSON_PROJECT, RUST_PROJECT};
use lexgen_bench_workloads::{Language, Scenario};

use user_crate::{UserCrate, run};

const ABOUT_5_KB: Range<usize> = 4000..6000;

struct Measure {
    name: &'static str,
    profile: &'static str,
    /// Whose rules are used.
    scenario: Scenario,
    /// Turns a project into the standard input of each process.
    jobs: fn(&Corpus) -> Result<Vec<String>, String>,
    /// The least speed, over logos's.
    floor: f64,
}

const MEASURES: [Measure; 5] = [
    Measure {
        name: "new process, 50 kB",
        profile: "release",
        scenario: Scenario::Plain,
        jobs: |corpus| in_shares(corpus, 50_000),
        floor: 1.9,
    },
    Measure {
        name: "new process, 1 MB",
        profile: "release",
        scenario: Scenario::Plain,
        jobs: |corpus| in_shares(corpus, 1_000_000),
        floor: 1.9,
    },
    Measure {
        name: "new process, one 5 kB file",
        profile: "release",
        scenario: Scenario::Plain,
        jobs: |corpus| {
            let files = corpus.load()?.files_of_size(ABOUT_5_KB).files;
            Ok(files.into_iter().map(str::to_owned).collect())
        },
        floor: 0.7,
    },
    Measure {
        name: "debug build, every file",
        profile: "dev",
        scenario: Scenario::Plain,
        jobs: every_file,
        floor: 1.0,
    },
    Measure {
        name: "the same, with fields",
        profile: "dev",
        scenario: Scenario::Fields,
        jobs: every_file,
        floor: 1.0,
    },
];

/// Up to eight runs of whole files, each of at least so many `bytes`.
fn in_shares(corpus: &Corpus, bytes: usize) -> Result<Vec<String>, String> {
    let (mut shares, mut share) = (Vec::new(), Vec::new());
    for file in corpus.load()?.files {
        share.push(file);
        if share.iter().map(|it| it.len()).sum::<usize>() >= bytes {
            shares.push(std::mem::take(&mut share).join("\0"));
        }
    }
    let spacing = shares.len().div_ceil(8).max(1);
    Ok(shares.into_iter().step_by(spacing).collect())
}

fn every_file(corpus: &Corpus) -> Result<Vec<String>, String> {
    Ok(vec![corpus.load()?.files.join("\0")])
}

fn main() -> ExitCode {
    let matches = command::new("programs", "21")
        .about("Measures a new process and a debug build beside logos")
        .get_matches();
    command::exit(report(command::rounds(&matches)))
}

fn report(rounds: u32) -> io::Result<()> {
    let [ours, theirs] = UserCrate::both()?;
    let mut rows = Vec::new();
    for measure in &MEASURES {
        for corpus in [&C_PROJECT, &RUST_PROJECT, &JSON_PROJECT] {
            eprintln!("Timing: {}, {}", measure.name, corpus.name);
            let jobs = (measure.jobs)(corpus).map_err(io::Error::other)?;
            let binaries = [
                build(&ours, corpus, measure)?,
                build(&theirs, corpus, measure)?,
            ];
            let mut mean = [0.0; 2];
            for job in &jobs {
                for (mean, time) in mean.iter_mut().zip(median_times(&binaries, job, rounds)?) {
                    *mean += time / jobs.len() as f64;
                }
            }
            let ratio = mean[1] / mean[0];
            let floor = match corpus.language {
                Language::Json => measure.floor.min(1.0),
                _ => measure.floor,
            };
            let mut row = vec![measure.name.to_owned(), corpus.name.to_owned()];
            row.extend(mean.map(|time| format!("{time:.1}")));
            row.extend([ratio, floor].map(|value| format!("{value:.2}")));
            row.push(markdown::verdict(ratio >= floor));
            rows.push(row);
        }
    }
    let head = [
        "measure",
        "input",
        "lexgen (µs)",
        "logos (µs)",
        "speed × logos",
        "bar",
        "met",
    ];
    print!("{}", markdown::table(&head, rows));
    Ok(())
}

fn build(user: &UserCrate, corpus: &Corpus, measure: &Measure) -> io::Result<PathBuf> {
    let (language, scenario) = (corpus.language, measure.scenario);
    let name = format!("timed-{}-{}", language.name(), scenario.name());
    let source = format!(
        "{}mod checksum {{\n{}}}\n{}",
        borrowing_enum(language, user.engine, scenario),
        include_str!("../../workloads/src/checksum.rs"),
        include_str!("timed.in.rs"),
    );
    user.write_program(&name, &source)?;
    user.build(&name, measure.profile)
}

/// Each binary's median time on one input, in microseconds. They take turns.
fn median_times(binaries: &[PathBuf; 2], input: &str, rounds: u32) -> io::Result<[f64; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    let mut expected = None;
    for _ in 0..rounds {
        for (binary, times) in binaries.iter().zip(&mut times) {
            let (nanoseconds, checksum) = run_once(binary, input)?;
            if checksum != *expected.get_or_insert(checksum) {
                return Err(io::Error::other("lexgen and logos give different tokens"));
            }
            times.push(nanoseconds);
        }
    }
    Ok(times.map(|mut times| {
        times.sort_unstable();
        times[times.len() / 2] as f64 / 1e3
    }))
}

/// The nanoseconds and the checksum that a new process reports.
fn run_once(binary: &Path, input: &str) -> io::Result<(u64, u64)> {
    let output = run(&mut Command::new(binary), input)?;
    (output.trim_end().split_once(' '))
        .and_then(|(time, checksum)| time.parse().ok().zip(checksum.parse().ok()))
        .ok_or_else(|| io::Error::other(format!("{} printed {output:?}", binary.display())))
}
