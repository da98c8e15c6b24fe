//! `cargo bench`: each rule set on its inputs, on every back end and beside logos.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};
use lexgen_bench_workloads::inputs::{Corpus, LARGE};
use lexgen_bench_workloads::{Engine, Scenario};

fn main() -> ExitCode {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    if let Err(message) = LARGE
        .iter()
        .try_for_each(|file| measure(&mut criterion, file))
    {
        eprintln!("error: {message}");
        return ExitCode::FAILURE;
    }
    criterion.final_summary();
    ExitCode::SUCCESS
}

fn measure(criterion: &mut Criterion, file: &Corpus) -> Result<(), String> {
    let mut input = file.load()?;
    let logos = lexgen_bench_peers::CONTENDERS
        .iter()
        .filter(|peer| peer.engine == Engine::Logos);
    let contenders = logos
        .chain(lexgen_bench_lexers::CONTENDERS)
        .filter(|it| it.scenario == Scenario::Plain && it.language == file.language);

    let mut group = criterion.benchmark_group(file.name);
    group.throughput(Throughput::BytesDecimal(input.text.len() as u64));
    group.sampling_mode(SamplingMode::Flat);
    let mut logos_checksum = None;
    for contender in contenders {
        let engine = contender.engine.name();
        let checksum = (contender.run)(&mut input);
        if checksum != *logos_checksum.get_or_insert(checksum) {
            return Err(format!(
                "{engine} and logos give different tokens on {}",
                file.name
            ));
        }
        group.bench_function(engine, |timer| {
            timer.iter(|| (contender.run)(black_box(&mut input)))
        });
    }
    Ok(())
}
