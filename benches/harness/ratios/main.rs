//! `cargo bench --bench ratios`: lexgen's speed beside its peers', as Markdown tables and a chart.

mod bars;
mod chart;
#[path = "../command.rs"]
mod command;
#[path = "../markdown.rs"]
mod markdown;
mod measure;
mod options;
mod report;
mod schedule;
#[path = "../speed.rs"]
mod speed;

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_bench_workloads::Engine;
use lexgen_bench_workloads::inputs::repository;

use measure::Row;
use options::Options;

fn main() -> ExitCode {
    command::exit(run(&Options::parse()))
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

fn measure(options: &Options) -> Result<Vec<Row>, String> {
    let mut races = schedule::races(options)?;
    // Rounds are outermost so that a busy spell on the machine spoils no cell's every run.
    for _ in 0..options.rounds {
        for race in &mut races {
            race.run_round()?;
        }
    }
    Ok(races.into_iter().map(|race| race.row).collect())
}
