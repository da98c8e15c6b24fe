//! Matches, in the form in which kernels write them.

/// A place where a token ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub(crate) struct Boundary {
    pub(crate) offset: u16,
    /// Of the token that ends here.
    pub(crate) code: u16,
}

/// A match: the boundaries before and after it.
pub(crate) type Entry = [Boundary; 2];
