//! In the build that users get, the engines can be neither watched nor steered.

use crate::seen::Seen;

pub fn watch(lex: impl FnOnce()) -> Seen {
    lex();
    Seen::default()
}

/// None can be chosen: the processor's best runs.
pub fn kernels() -> Vec<&'static str> {
    Vec::new()
}

pub fn use_kernel(_: usize) {}
