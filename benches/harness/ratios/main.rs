//! `cargo bench --bench ratios`: lexgen's speed beside its peers', as Markdown tables and a chart.

mod chart;
#[path = "../command.rs"]
mod command;
#[path = "../markdown.rs"]
mod markdown;
mod measure;
mod options;
mod report;

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_bench_workloads::inputs::{FILES, HOSTILE, Input, repository};
use lexgen_bench_workloads::{Contender, Engine, Language, Scenario};

use measure::{Race, Row};
use options::Options;

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<(), String> {
    report_missing_peers(options);
    let rows = measure(options)?;
    if rows.is_empty() {
        return Err("no benchmark passes these filters".to_owned());
    }
    match io::stdout().write_all(report::markdown(&rows).as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => return Err(error.to_string()),
        _ => {}
    }
    if let Some(svg) = chart::svg(&rows) {
        let path = repository().join(&options.chart);
        (path.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| fs::write(&path, svg))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        eprintln!("The chart is in {}", path.display());
    }
    Ok(())
}

fn report_missing_peers(options: &Options) {
    for engine in [Engine::Re2c, Engine::Flex] {
        let built = lexgen_bench_peers::CONTENDERS
            .iter()
            .any(|peer| peer.engine == engine);
        if !built && options.engines.allows(engine.name()) {
            eprintln!(
                "Skipping {0}, which was not installed when the peers were built. To include it: \
                 apt-get install {0} && touch benches/peers/build.rs",
                engine.name()
            );
        }
    }
}

fn contenders(options: &Options, scenario: Scenario, language: Language) -> Vec<Contender> {
    let hostile = scenario == Scenario::Hostile;
    let timed_loop = if hostile { Scenario::Plain } else { scenario };
    // The peers need minutes to hours for the hostile input.
    let peers = if hostile {
        &[]
    } else {
        lexgen_bench_peers::CONTENDERS
    };
    (lexgen_bench_lexers::CONTENDERS.iter().chain(peers).copied())
        .filter(|it| it.scenario == timed_loop && it.language == language)
        .filter(|it| options.engines.allows(it.engine.name()))
        .filter(|_| options.scenarios.allows(scenario.name()))
        .collect()
}

fn measure(options: &Options) -> Result<Vec<Row>, String> {
    let mut inputs = Vec::new();
    let mut races = Vec::new();
    for file in FILES.iter().filter(|file| options.inputs.allows(file.name)) {
        let mut entries: Vec<_> = (Scenario::ALL.iter())
            .filter(|&&scenario| scenario != Scenario::Hostile)
            .map(|&scenario| (scenario, contenders(options, scenario, file.language)))
            .filter(|(_, contenders)| !contenders.is_empty())
            .collect();
        if entries.is_empty() {
            continue;
        }
        let mut input = file.load()?;
        entries.retain(|(scenario, _)| *scenario != Scenario::Lines || input.lines.len() > 1);
        for (scenario, contenders) in entries {
            let row = Row::new(scenario, file.name, file.language);
            // A stream has no peer to agree with.
            let in_memory = lexgen_bench_lexers::CONTENDERS.iter().find(|it| {
                (scenario, it.scenario, it.language)
                    == (Scenario::Stream, Scenario::Plain, file.language)
            });
            races.push(Race {
                row,
                input: inputs.len(),
                contenders,
                checksum: in_memory.map(|it| ("the plain loop", (it.run)(&mut input))),
            });
        }
        inputs.push(input);
    }
    for (name, size) in HOSTILE {
        let contenders = contenders(options, Scenario::Hostile, Language::C);
        if options.inputs.allows(name) && !contenders.is_empty() {
            let (input, checksum) = Input::hostile(size);
            let row = Row::new(Scenario::Hostile, name, Language::C);
            let checksum = Some(("the known answer", checksum));
            races.push(Race {
                row,
                input: inputs.len(),
                contenders,
                checksum,
            });
            inputs.push(input);
        }
    }
    races.sort_by_key(|race| race.row.scenario as usize);
    // Rounds are outermost so that a busy spell on the machine spoils no cell's every run.
    for _ in 0..options.rounds {
        for race in &mut races {
            race.run_round(&mut inputs[race.input])?;
        }
    }
    Ok(races.into_iter().map(|race| race.row).collect())
}
