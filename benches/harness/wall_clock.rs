//! Times what the thread's CPU time would miss.

use std::hint::black_box;
use std::time::Instant;

/// The seconds that `run` takes on the wall clock, without dropping its result.
pub fn seconds<R>(run: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let _result = black_box(run());
    start.elapsed().as_secs_f64()
}
