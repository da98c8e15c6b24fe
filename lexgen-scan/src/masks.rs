//! The mask engine: it cuts 64 bytes at a time into tokens, with no branch that depends on them.
//!
//! A [`Window`] begins where a token or a skip does. The classes of its bytes cut it into *pieces*, as
//! [`piece`] describes. A piece with no *trouble* gets its code from its key or its first byte, and the
//! generator has proved that the automaton would match just that piece, with that code. Any other is
//! *hard*, and is left to direct code. Nothing is carried from one window to the next.

use lexgen_abi::{code, keyword::place, piece};

use crate::cursor::Cursor;
use crate::kernel::{self, Classified, WINDOW};
use crate::trace::{Event, record};

/// What the generator has derived from one mode's automaton.
pub struct MaskRules<'t> {
    /// By ASCII byte: its classes.
    pub classes: &'t [u8; 128],
    /// What opens and closes the one kind of string that is a piece. Beyond ASCII, there is none.
    pub quote: u8,
    /// Whether a run of `SPACE` is a piece, and not a skip.
    pub keeps_space: bool,
    /// Whether keys are in ASCII lower case.
    pub caseless: bool,
    /// The perfect hash of the keys, as in [`Keywords`](crate::Keywords).
    pub seed: u64,
    /// See `seed`.
    pub shifts: &'t [[u8; 2]],
    /// By slot.
    pub keys: &'t [[u8; piece::KEY_LEN]],
    /// By first byte, for a piece that is no key, and then by slot. `UNSURE` is a hard piece.
    pub codes: &'t [[u8; 2]],
}

impl MaskRules<'_> {
    /// The code of the piece that begins with `text`, and has a key with this `padding`.
    #[inline(always)]
    fn code(&self, text: u64, padding: u64) -> u32 {
        let text = match self.caseless {
            true => kernel::lower_case_word(text),
            false => text,
        };
        let key = text | padding;
        let (bucket, home) = place(
            key.into(),
            [self.seed, 0],
            self.shifts.len(),
            self.keys.len(),
        );
        let slot =
            (home ^ usize::from(u16::from_le_bytes(self.shifts[bucket]))) & (self.keys.len() - 1);
        let is_key = u64::from_le_bytes(self.keys[slot]) == key;
        // A choice between the two codes, and not between their places, would be compiled to a branch.
        let index = core::hint::select_unpredictable(is_key, 256 + slot, usize::from(text as u8));
        u16::from_le_bytes(self.codes[index]).into()
    }
}

/// The pieces that lie ahead of a cursor, as a bit for each byte from `base` on.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    base: usize,
    starts: u64,
    /// The byte after each.
    ends: u64,
    /// The byte after each that has some. It always has `BEYOND`, so that one test finds that too.
    trouble: u64,
}

/// By a piece's length plus `WINDOW`, so that the difference of any two places is an index.
const PADDINGS: &[u64; 2 * WINDOW + 1] = &{
    let (mut paddings, mut len) = ([0; 2 * WINDOW + 1], 0);
    while len <= WINDOW {
        paddings[WINDOW + len] = piece::padding(len);
        len += 1;
    }
    paddings
};

/// The end of the window, past which nothing is known.
const BEYOND: u64 = 1 << (WINDOW - 1);

impl Window {
    /// No pieces, and direct code takes the next match. A window would be cut in vain if that is the last
    /// before another change of mode.
    pub(crate) const EMPTY: Self = Self {
        base: 0,
        starts: 0,
        ends: 0,
        trouble: u64::MAX,
    };
    /// No pieces, and a new window is due.
    const SPENT: Self = Self {
        trouble: BEYOND,
        ..Self::EMPTY
    };

    /// Cuts the window at `base`. It stays as it is if the processor cannot, or too little input is left.
    #[inline(always)]
    pub(crate) fn cut(&mut self, input: &[u8], base: usize, rules: &MaskRules) {
        if let Some(ahead) = input
            .get(base..)
            .filter(|it| it.len() >= 2 * piece::KEY_LEN)
        {
            self.cut_from(ahead, base, rules);
        }
    }

    #[inline]
    fn cut_from(&mut self, ahead: &[u8], base: usize, rules: &MaskRules) {
        let mut padded;
        let bytes = match ahead.first_chunk() {
            Some(bytes) => bytes,
            None => {
                // This is trouble, so that direct code decides what the end of the input means.
                padded = [0x80; WINDOW];
                padded[..ahead.len()].copy_from_slice(ahead);
                &padded
            }
        };
        let keeps_space = rules.keeps_space;
        kernel::classify(bytes, rules.classes, rules.quote, move |classified| {
            record(Event::Window);
            *self = Self::of(base, &classified, keeps_space);
        });
    }

    #[inline(always)]
    fn of(base: usize, classified: &Classified, keeps_space: bool) -> Self {
        let class = |class: u8| classified.classes[class.trailing_zeros() as usize];
        let beyond_ascii = classified.beyond_ascii;
        let word = class(piece::WORD) | beyond_ascii;
        let (digit, space, point) = (
            class(piece::DIGIT),
            class(piece::SPACE),
            class(piece::POINT),
        );
        // From each opening quote up to its closing one.
        let mut quoted = classified.quotes;
        for distance in [1, 2, 4, 8, 16, 32] {
            quoted ^= quoted << distance;
        }
        let joins_previous = (word & word << 1)
            | (digit & digit << 1)
            | (space & space << 1)
            | (class(piece::ENDS_PAIR) & class(piece::OPENS_PAIR) << 1)
            | quoted << 1;
        let in_pieces = if keeps_space {
            u64::MAX
        } else {
            !space | quoted
        };
        let starts = !joins_previous & in_pieces;

        // An addition carries through each run of digits that begins a piece.
        let after_number = digit.wrapping_add(starts & digit) & !digit;
        let outside = (class(piece::TROUBLE) | beyond_ascii) & !quoted;
        let inside = (class(piece::TROUBLE_IN_QUOTES) | beyond_ascii) & quoted;
        let spoils_previous = outside | (after_number & (word | point));
        Self {
            base,
            starts,
            ends: !joins_previous & in_pieces << 1,
            trouble: (outside | inside) << 1
                | spoils_previous
                | (digit & (point & !quoted) << 1)
                | BEYOND,
        }
    }

    /// The trouble up to the end of the first piece.
    #[inline(always)]
    fn trouble_ahead(&self) -> u64 {
        self.trouble & (self.ends ^ self.ends.wrapping_sub(1))
    }

    /// Whether a new window could hold the next piece, which this one does not.
    #[inline(always)]
    pub(crate) fn is_spent(&self) -> bool {
        self.trouble_ahead() == BEYOND
    }

    /// Moves the `cursor` to the first piece, and gives its code; or `NONE`, if it has trouble.
    #[inline(always)]
    pub(crate) fn take(&mut self, input: &[u8], rules: &MaskRules, cursor: &mut Cursor) -> u32 {
        if self.trouble_ahead() != 0 {
            return code::NONE;
        }
        let (first, after) = (
            self.starts.trailing_zeros() as usize,
            self.ends.trailing_zeros() as usize,
        );
        let start = self.base + first;
        let Some(text) = input
            .get(start..start + piece::KEY_LEN)
            .and_then(<[u8]>::first_chunk)
        else {
            return code::NONE;
        };
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
        cursor.set_span(start..self.base + after);
        let code = rules.code(u64::from_le_bytes(*text), PADDINGS[WINDOW + after - first]);
        if code != code::UNSURE {
            record(Event::Steps(after.wrapping_sub(first)));
            record(Event::MaskMatch);
        }
        code
    }

    /// Passes a match that was found otherwise, up to its `end`. The pieces after it still hold if one ends there.
    #[inline(always)]
    pub(crate) fn pass(&mut self, end: usize) {
        let index = end.wrapping_sub(self.base);
        if index < WINDOW - 1 && self.ends >> index & 1 == 1 {
            self.starts &= u64::MAX << index;
            self.ends &= !1 << index;
            self.trouble &= !1 << index;
        } else {
            *self = Self::SPENT;
        }
    }
}
