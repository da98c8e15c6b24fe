//! Reads a flat automaton, whose layout [`flat`] describes. Every read is checked.

use lexgen_abi::flat;

use crate::kernel::pass_ranges;

#[derive(Clone, Copy)]
pub(crate) struct Flat<'t> {
    bytes: &'t [u8],
    classes: &'t [u8; 256],
    words: &'t [[u8; 4]],
    width: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Cell(u32);

impl Cell {
    #[inline(always)]
    pub(crate) fn target(self) -> u32 {
        self.0 % flat::FLAG
    }

    #[inline(always)]
    pub(crate) fn is_flagged(self) -> bool {
        self.0 & flat::FLAG != 0
    }

    #[inline(always)]
    pub(crate) fn action(self) -> u32 {
        self.0 >> flat::ACTION_SHIFT
    }
}

impl<'t> Flat<'t> {
    /// The automaton at the start of `bytes`.
    #[inline]
    pub(crate) fn new(bytes: &'t [u8]) -> Self {
        let (classes, words) = bytes.split_first_chunk().expect("it starts with classes");
        let words = words.as_chunks().0;
        Self {
            bytes,
            classes,
            words,
            width: u32::from_le_bytes(words[flat::WIDTH]) as usize,
        }
    }

    #[inline(always)]
    pub(crate) fn word(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.words[index])
    }

    #[inline(always)]
    fn row(&self, state: u32) -> usize {
        flat::HEADER_WORDS + state as usize * self.width
    }

    /// The start after the side with the index `behind`.
    #[inline]
    pub(crate) fn start(&self, behind: usize) -> u32 {
        self.word(flat::STARTS + behind)
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: u32, byte: u8) -> Cell {
        let class = usize::from(self.classes[usize::from(byte)]);
        Cell(self.word(self.row(state) + flat::MOVES + class))
    }

    #[inline]
    pub(crate) fn at_end(&self, state: u32) -> Cell {
        Cell(self.word(self.row(state) + flat::AT_END))
    }

    /// Where to read on in `text` after taking `cell` to `at`: past the bytes on which its target loops.
    #[inline(always)]
    pub(crate) fn pass_loop(&self, cell: Cell, text: &[u8], at: usize) -> usize {
        if !cell.is_flagged() {
            return at;
        }
        let words = &self.words[self.row(cell.target()) + flat::LOOP..];
        let ranges = words
            .as_flattened()
            .as_chunks()
            .0
            .as_chunks()
            .0
            .first_chunk();
        pass_ranges(text, at, ranges.expect("a row has them"))
    }

    /// Pairs of a register and the one to copy into it, from those of `action` on.
    #[inline(always)]
    pub(crate) fn operations(&self, action: u32) -> &'t [[u8; 2]] {
        let first = self.word(flat::OPERATIONS) as usize + 2 * action as usize;
        self.bytes[first..].as_chunks().0
    }
}
