//! The C and JSON lexers through each way into lexgen that is compiled, written by the build script.

use lexgen_bench_workloads::Language;
use lexgen_bench_workloads::inputs::Input;

/// A way to get a language's tokens.
pub struct Door {
    pub name: &'static str,
    pub language: Language,
    /// Lexes each file, and returns the checksum of every token.
    pub run: fn(&mut Input) -> u64,
}

include!(concat!(env!("OUT_DIR"), "/doors.rs"));
