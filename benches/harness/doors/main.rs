//! `cargo bench --bench doors`: each way into lexgen beside logos, on inputs that it is not tuned on.

mod cli;
#[path = "../command.rs"]
mod command;
mod dynamic;
#[path = "../markdown.rs"]
#[expect(dead_code, reason = "there are no bars")]
mod markdown;
#[path = "../user_crate.rs"]
#[expect(dead_code, reason = "no user crate is built")]
mod user_crate;
#[path = "../wall_clock.rs"]
mod wall_clock;

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;

use lexgen_bench_doors::DOORS;
use lexgen_bench_workloads::Language;
use lexgen_bench_workloads::inputs::{Corpus, HELD_OUT, Input};

use wall_clock::seconds;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Lexes each file, and gives the checksum if it sees the tokens.
type Run = Box<dyn Fn(&mut Input) -> Result<Option<u64>>>;

struct Entrant {
    name: &'static str,
    run: Run,
    /// In seconds.
    best: f64,
}

/// The doors on one corpus. logos is the first.
struct Race {
    corpus: &'static Corpus,
    input: Input,
    entrants: Vec<Entrant>,
    /// What `lexgen tokens` gave, untimed.
    checksum: u64,
}

impl Race {
    fn new(corpus: &'static Corpus, binary: &Path) -> Result<Self> {
        let input = corpus.load()?;
        let lexer = dynamic::builder(corpus.language).build()?;
        let tokens = cli::Tokens::new(binary, corpus, &input)?;
        let checksum = tokens.checksum()?;

        let mut entrants = Vec::new();
        let best = f64::INFINITY;
        let mut enter = |name, run: Run| entrants.push(Entrant { name, run, best });
        for door in DOORS.iter().filter(|it| it.language == corpus.language) {
            enter(door.name, Box::new(|input| Ok(Some((door.run)(input)))));
        }
        enter(
            "lexgen-dynamic",
            Box::new(move |input| Ok(Some(dynamic::files(&lexer, input)))),
        );
        enter(
            "lexgen tokens",
            Box::new(move |_| Ok(tokens.list().map(|()| None)?)),
        );
        Ok(Self {
            corpus,
            input,
            entrants,
            checksum,
        })
    }

    fn run_round(&mut self, round: usize) -> Result<()> {
        // Whoever runs first finds the input out of the cache, so they take turns.
        let count = self.entrants.len();
        for turn in 0..count {
            let entrant = &mut self.entrants[(round + turn) % count];
            let mut checksum = Ok(None);
            let time = seconds(|| checksum = (entrant.run)(black_box(&mut self.input)));
            if checksum?.is_some_and(|checksum| checksum != self.checksum) {
                let (door, input) = (entrant.name, self.corpus.name);
                return Err(format!("{door} and `lexgen tokens` differ on {input}").into());
            }
            entrant.best = entrant.best.min(time);
        }
        Ok(())
    }

    fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        self.entrants.iter().map(|entrant| {
            vec![
                self.corpus.name.to_owned(),
                entrant.name.to_owned(),
                format!("{:.1}", entrant.best * 1e6),
                format!("{:.1}", self.input.text.len() as f64 / 1e6 / entrant.best),
                format!("{:.3}", self.entrants[0].best / entrant.best),
            ]
        })
    }
}

fn main() -> ExitCode {
    let matches = command::new("doors", "11")
        .about("Measures each way into lexgen beside logos")
        .get_matches();
    command::exit(report(command::rounds(&matches) as usize))
}

fn report(rounds: usize) -> Result<()> {
    if DOORS.is_empty() {
        return Err("LEXGEN_BENCH_ONLY leaves no door; set it to `doors`".into());
    }
    eprintln!("Building the lexgen command");
    let binary = cli::install()?;
    let mut races = (HELD_OUT.iter())
        .filter(|corpus| DOORS.iter().any(|door| door.language == corpus.language))
        .map(|corpus| Race::new(corpus, &binary))
        .collect::<Result<Vec<_>>>()?;
    // Rounds are outermost, as a tight repeat would let the processor learn a small file's branches.
    for round in 0..rounds {
        eprintln!("Round {} of {rounds}", round + 1);
        (races.iter_mut()).try_for_each(|race| race.run_round(round))?;
    }
    let head = ["input", "door", "µs", "MB/s", "× logos"];
    let rows = races.iter().flat_map(Race::rows).collect();
    println!("{}", markdown::table(&head, rows));

    let rows = [Language::C, Language::Json].map(|language| {
        let builders = (0..rounds).map(|_| dynamic::builder(language));
        let times = builders.map(|builder| seconds(|| builder.build()));
        let best = format!("{:.2}", times.fold(f64::INFINITY, f64::min) * 1e3);
        vec![
            language.name().to_owned(),
            "lexgen-dynamic".to_owned(),
            best,
        ]
    });
    let head = ["rules", "door", "building the lexer (ms)"];
    print!("{}", markdown::table(&head, rows.into()));
    Ok(())
}
