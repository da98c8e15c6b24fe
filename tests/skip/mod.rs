//! How a test says that this machine cannot run it. Test crates include this file by its path.

use std::io::{self, Write};
use std::process::Command;
use std::{env, thread};

/// Says in `cargo test`'s output that the present test, or a part of it, did not run.
pub fn report(reason: &str) {
    let thread = thread::current();
    let line = format!("SKIPPED {}: {reason}\n", thread.name().unwrap_or("a test"));
    // Not `eprintln!`, which the harness hides for a test that passes.
    io::stderr().write_all(line.as_bytes()).unwrap();
}

/// Whether `program` can be run, with `version_flag` as its one argument. If not, the test is
/// reported as skipped, or fails under `CI=true`.
#[allow(dead_code, reason = "some test crates need no outside tool")]
#[must_use]
pub fn has_tool(program: &str, version_flag: &str) -> bool {
    let output = Command::new(program).arg(version_flag).output();
    let found = output.is_ok_and(|output| output.status.success());
    if !found {
        let reason = format!("`{program}` is not installed");
        assert!(!env::var("CI").is_ok_and(|ci| ci == "true"), "{reason}");
        report(&reason);
    }
    found
}
