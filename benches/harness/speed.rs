//! Times one run over an input.

use std::hint::black_box;

use cpu_time::ThreadTime;
use lexgen_bench_workloads::inputs::Input;

/// The speed in MB/s, and what `run` returned.
pub fn of(run: fn(&mut Input) -> u64, input: &mut Input) -> (f64, u64) {
    // CPU time, so that waiting for a busy core does not count against an engine.
    let start = ThreadTime::now();
    let result = black_box(run(black_box(input)));
    let seconds = start.elapsed().as_secs_f64();
    (input.text.len() as f64 / 1e6 / seconds, result)
}
