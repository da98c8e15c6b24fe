//! `lexgen completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::arguments::Arguments;
use crate::console;
use crate::outcome::{Outcome, Verdict};

pub fn run(shell: Shell) -> Outcome {
    // Written straight to a closed pipe, it would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
    console::print_exactly(&script)?;
    Ok(Verdict::Success)
}
