//! The language that docs/tutorial.md builds: `cargo run --example tutorial -- 'print 6 * 7;'`.

mod fault;
mod parser;
mod token;

use std::process::ExitCode;

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_default();
    match parser::run(&source) {
        Ok(printed) => {
            printed.iter().for_each(|value| println!("{value}"));
            ExitCode::SUCCESS
        }
        Err(fault) => {
            eprintln!("{}", fault.show(&source));
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests;
