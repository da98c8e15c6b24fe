//! A hint for the layout of code.

/// Has the compiler test for the other cases first.
#[cold]
#[inline(always)]
pub fn less_likely() {}
