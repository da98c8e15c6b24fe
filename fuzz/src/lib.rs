//! What each fuzz target checks. A check takes any bytes, and panics on a finding.
//!
//! `engines.rs` and `list.rs` are slow to compile, so only their own targets and the tests include them.

pub mod attributes;
pub mod grammar;
pub mod pattern;

use lexgen_core::automata::Limits;

/// Low enough that no construction holds the fuzzer up.
fn small_limits() -> Limits {
    let mut limits = Limits::default();
    (limits.nfa_states, limits.dfa_states, limits.work) = (3000, 600, 100_000);
    limits
}
