//! Measures the Rust, Python and JavaScript examples beside the lexers of rustc, ruff and swc.
//!
//! ```text
//! cargo run --release --manifest-path benches/peers/hand-written/Cargo.toml
//! ```

#[path = "../../../harness/command.rs"]
mod command;
#[path = "../../../../examples/python_tokens/layout.rs"]
mod layout;
mod lexers;
#[path = "../../../harness/markdown.rs"]
mod markdown;
#[path = "../../../../examples/rust_tokens/token.rs"]
mod rust_token;
#[path = "../../../harness/speed.rs"]
mod speed;
// The Python example's `layout` knows it by this name.
#[path = "../../../../examples/python_tokens/token.rs"]
mod token;

use std::process::ExitCode;

use lexgen_bench_workloads::inputs::{Input, RUST_PROJECT};

/// The speed that is aimed at, over the peer's.
const GOAL: f64 = 2.0;

/// A lexer's name, and its timed loop.
type Side = (&'static str, fn(&mut Input) -> u64);

fn main() -> ExitCode {
    let matches = command::new("hand-written", "11")
        .bin_name("lexgen-bench-hand-written")
        .about("Measures three examples beside hand-written lexers")
        .get_matches();
    command::exit(report(command::rounds(&matches)))
}

fn report(rounds: u32) -> Result<(), String> {
    let rust: [Side; 2] = [
        ("rust_tokens", lexers::rust_example),
        ("rustc_lexer", lexers::rustc),
    ];
    let python: [Side; 2] = [
        ("python_tokens", lexers::python_example),
        ("ruff_python_parser", lexers::ruff),
    ];
    let javascript: [Side; 2] = [
        ("javascript_tokens", lexers::javascript_example),
        ("swc_ecma_parser", lexers::swc),
    ];
    let rows = vec![
        race(rust, RUST_PROJECT.load()?, rounds)?,
        race(python, Input::load("pylib-0.6.0")?, rounds)?,
        race(javascript, Input::load("three-0.188.0")?, rounds)?,
    ];
    let head = [
        "example",
        "peer",
        "lexgen (MB/s)",
        "peer (MB/s)",
        "× peer",
        "goal",
        "met",
    ];
    print!("{}", markdown::table(&head, rows));
    Ok(())
}

/// A row of the table.
fn race(sides: [Side; 2], mut input: Input, rounds: u32) -> Result<Vec<String>, String> {
    let mut best = [0.0_f64; 2];
    for _ in 0..rounds {
        for ((name, run), best) in sides.into_iter().zip(&mut best) {
            let (speed, errors) = speed::of(run, &mut input);
            // The tokens differ by design, so this is the check that both lex all of the text.
            if errors > 0 {
                return Err(format!("{name} finds {errors} errors in valid files"));
            }
            *best = best.max(speed);
        }
    }
    let ratio = best[0] / best[1];
    let mut row = Vec::from(sides.map(|(name, _)| name.to_owned()));
    row.extend(best.map(|speed| format!("{speed:.0}")));
    row.extend([ratio, GOAL].map(|value| format!("{value:.2}")));
    row.push(markdown::verdict(ratio >= GOAL));
    Ok(row)
}
