//! Measures captures beside those of the `regex` crate, and re2c's tags.
//!
//! ```text
//! cargo run --release --manifest-path benches/peers/captures/Cargo.toml
//! ```

#[path = "../../../harness/command.rs"]
mod command;
#[path = "../../../harness/markdown.rs"]
mod markdown;
mod sides;
#[path = "../../../harness/speed.rs"]
mod speed;

use std::process::ExitCode;

use lexgen_bench_workloads::inputs::Input;

/// An engine's name, its timed loop, and how many times as fast lexgen should be.
type Side = (&'static str, fn(&mut Input) -> u64, Option<f64>);

const SIDES: &[Side] = &[
    ("lexgen", sides::lexgen, None),
    ("regex's `captures`", sides::regex_captures, Some(3.0)),
    (
        "regex's `captures_read`, on bytes",
        sides::regex_captures_read,
        None,
    ),
    #[cfg(has_re2c)]
    ("re2c's tags", sides::re2c, None),
];

fn main() -> ExitCode {
    let matches = command::new("captures", "21")
        .bin_name("lexgen-bench-captures")
        .about("Measures captures beside regex and re2c")
        .get_matches();
    command::exit(report(command::rounds(&matches)))
}

fn report(rounds: u32) -> Result<(), String> {
    let mut input = Input::load("access.log")?;
    // Each side stops at a line that it cannot match, so the last line must count.
    let whole = sides::regex_captures(&mut input);
    let last = input.lines.pop();
    if sides::regex_captures(&mut input) == whole {
        return Err("a line of the log does not fit the pattern".to_owned());
    }
    input.lines.extend(last);
    let mut best = vec![0.0_f64; SIDES.len()];
    for _ in 0..rounds {
        for (&(name, run, _), best) in SIDES.iter().zip(&mut best) {
            let (speed, sum) = speed::of(run, &mut input);
            if sum != whole {
                return Err(format!("{name} finds other groups than regex does"));
            }
            *best = best.max(speed);
        }
    }
    let rows = SIDES.iter().zip(&best).map(|(&(name, _, bar), speed)| {
        let ratio = best[0] / speed;
        let bar = bar.map(|bar| [format!("{bar:.1}"), markdown::verdict(ratio >= bar)]);
        let figures = [
            name.to_owned(),
            format!("{speed:.0}"),
            format!("{ratio:.2}"),
        ];
        [&figures[..], &bar.unwrap_or_default()].concat()
    });
    let head = ["engine", "MB/s", "lexgen × it", "bar", "met"];
    print!("{}", markdown::table(&head, rows.collect::<Vec<_>>()));
    Ok(())
}
