//! Ranges, sets and classes of bytes.

use super::intern::Interner;
use super::{Dfa, DfaId};
use crate::sort::sort_by_key;

/// A move on the bytes `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge<Id> {
    pub first: u8,
    pub last: u8,
    pub to: Id,
}

impl<Id> Edge<Id> {
    pub fn new(first: u8, last: u8, to: Id) -> Self {
        Self { first, last, to }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ByteSet {
    /// Bit `n` stands for the byte `n`.
    pub low: u128,
    /// Bit `n` stands for the byte `128 + n`.
    pub high: u128,
}

impl ByteSet {
    pub const EMPTY: Self = Self { low: 0, high: 0 };
    const ALL: Self = Self { low: !0, high: !0 };

    pub fn add_range(&mut self, first: u8, last: u8) {
        if first < 128 {
            let upto = if last < 128 { !0 >> (127 - last) } else { !0 };
            self.low |= upto & (!0 << first);
        }
        if last >= 128 {
            let from = if first >= 128 {
                !0 << (first - 128)
            } else {
                !0
            };
            self.high |= from & (!0 >> (255 - last));
        }
    }

    fn contains(self, byte: u8) -> bool {
        let half = if byte < 128 { self.low } else { self.high };
        half >> (byte % 128) & 1 == 1
    }

    fn smallest(self) -> u8 {
        match self.low {
            0 => 128 + self.high.trailing_zeros() as u8,
            low => low.trailing_zeros() as u8,
        }
    }

    fn words(self) -> [u32; 8] {
        let Self { low, high } = self;
        let mut words = [0; 8];
        let mut at = 0;
        while at < 4 {
            words[at] = (low >> (32 * at)) as u32;
            words[at + 4] = (high >> (32 * at)) as u32;
            at += 1;
        }
        words
    }
}

/// The coarsest partition of the bytes in which no state tells two bytes of a class apart.
///
/// Classes are numbered in the order of their smallest bytes.
pub(crate) struct ByteClasses {
    pub class_of: [u8; 256],
    /// For each byte, and for 256, how many classes begin below it.
    begun_below: [u16; 257],
}

impl ByteClasses {
    pub fn of(dfas: &[&Dfa]) -> Self {
        let mut classes = vec![ByteSet::ALL];
        let mut seen = Interner::new();
        for dfa in dfas {
            let mut bytes_to = vec![ByteSet::EMPTY; dfa.len()];
            let bytes_to = &mut bytes_to[..];
            for state in dfa.states() {
                let edges = dfa.edges(state);
                for edge in edges {
                    bytes_to[edge.to.0 as usize].add_range(edge.first, edge.last);
                }
                for edge in edges {
                    let set = bytes_to[edge.to.0 as usize];
                    bytes_to[edge.to.0 as usize] = ByteSet::EMPTY;
                    if set.low | set.high != 0 && seen.intern(&set.words()).is_new {
                        refine(&mut classes, set);
                    }
                }
            }
        }
        sort_by_key(&mut classes, |class| class.smallest());

        let mut class_of = [0; 256];
        let mut begun_below = [0; 257];
        for byte in 0..=255 {
            let class = classes.iter().take_while(|c| !c.contains(byte)).count();
            let at = usize::from(byte);
            class_of[at] = class as u8;
            begun_below[at + 1] = begun_below[at].max(class as u16 + 1);
        }
        Self {
            class_of,
            begun_below,
        }
    }

    pub fn len(&self) -> usize {
        usize::from(self.begun_below[256])
    }

    /// The classes whose smallest byte `edge` covers. A state's edges name each class at most once.
    pub fn begun_in(&self, edge: &Edge<DfaId>) -> std::ops::Range<usize> {
        self.begun_below[edge.first as usize] as usize
            ..self.begun_below[edge.last as usize + 1] as usize
    }
}

/// Splits each class that lies partly in `set`.
fn refine(classes: &mut Vec<ByteSet>, set: ByteSet) {
    let mut split_off = Vec::new();
    let old = &mut classes[..];
    let mut at = old.len();
    while at > 0 {
        at -= 1;
        let class = &mut old[at];
        let (low, high) = (class.low & set.low, class.high & set.high);
        if low | high != 0 && (low != class.low || high != class.high) {
            class.low ^= low;
            class.high ^= high;
            split_off.push(ByteSet { low, high });
        }
    }
    classes.append(&mut split_off);
}
