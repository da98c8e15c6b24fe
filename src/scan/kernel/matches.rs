//! Matches, in the form in which kernels write them.

/// A place where a token ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub(in crate::scan) struct Boundary {
    pub(in crate::scan) offset: u16,
    /// Of the token that ends here.
    pub(in crate::scan) code: u16,
}

/// A match: the boundaries before and after it.
pub(in crate::scan) type Entry = [Boundary; 2];
