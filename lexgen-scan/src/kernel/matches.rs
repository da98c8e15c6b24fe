//! Matches, in the form in which kernels write them.

/// A place where a token ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Boundary {
    /// From the base of the queue.
    pub offset: u16,
    /// Of the token that ends here.
    pub code: u16,
}

/// A match: the boundaries before and after it.
pub type Entry = [Boundary; 2];
