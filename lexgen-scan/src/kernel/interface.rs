//! What each kernel provides.

use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::matches::Entry;
use super::moves::{Moves, Row};

/// Marks are codes, cut to a byte.
pub(crate) mod mark {
    use lexgen_abi::code;

    pub(crate) const NONE: u8 = code::NONE as u8;
    pub(crate) const SKIP: u8 = code::SKIP as u8;
    pub(crate) const UNSURE: u8 = code::UNSURE as u8;
}

/// The most marks that are extracted at once. The lists then stay in the first-level cache.
pub(crate) const LARGEST_PIECE: usize = 2048;
/// How many lanes a [`VectorWalk`] has, and how many bytes they cover.
pub(super) const VECTOR_LANES: usize = 64;
pub(crate) const VECTOR_BLOCK: usize = 16 << 10;

/// The lanes' loops for one instruction set. A value exists only if the processor can run them.
///
/// The bounds here are auto traits that lexers have always had.
pub(crate) trait Kernel: Sync + RefUnwindSafe {
    /// Its name in `--cfg lexgen_kernel`.
    fn name(&self) -> &'static str;

    /// Fills the empty `entries` with the matches, other than skips, between `marks[0]`, which is a
    /// boundary, and the first `UNSURE`. Returns the offset of the last boundary before that.
    /// There are at most [`LARGEST_PIECE`] marks.
    fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize;

    /// `moves` for vector registers, if this kernel can hold them there. Tokens start in one
    /// of `entries`, and `quoted` is the likeliest other state at a seam.
    fn vectorize(
        &self,
        _moves: &Moves,
        _entries: [Row; 2],
        _quoted: Row,
    ) -> Option<Box<dyn VectorWalk>> {
        None
    }
}

/// A small automaton, held in vector registers.
pub(crate) trait VectorWalk: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Marks `input`, the first lane from `first` and the others from a guess. Gives each lane's
    /// first and last row.
    fn walk(
        &self,
        input: &[u8; VECTOR_BLOCK],
        marks: &mut [u8; VECTOR_BLOCK],
        first: Row,
    ) -> [[Row; VECTOR_LANES]; 2];
}
