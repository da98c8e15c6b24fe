//! What differs in a debug build, which is how users run their tests.
//!
//! Unoptimised, each vector instruction, iterator and method of `Option` is a call. So a debug build
//! keeps to direct code and byte loops, and what runs for every token uses operators alone.

/// Whether the code is taken to be optimised. lexgen's own tests must reach every engine.
pub(crate) const IS_OPTIMISED: bool = cfg!(any(not(debug_assertions), test, feature = "__trace"));

/// Has the compiler test for the other cases first.
#[cold]
#[inline(always)]
pub fn less_likely() {}
