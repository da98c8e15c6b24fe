//! Sets of symbols, as ranges.

use std::sync::Arc;

/// A byte, a Unicode scalar value, or the number of a class of those.
pub(crate) type Symbol = u32;

/// Inclusive ranges, ascending, with gaps between them. Clones share their ranges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Set(Arc<[(Symbol, Symbol)]>);

impl Set {
    /// The ranges may overlap, and come in any order.
    pub fn new(mut ranges: Vec<(Symbol, Symbol)>) -> Self {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    pub fn range(first: Symbol, last: Symbol) -> Self {
        Self(Arc::new([(first, last)]))
    }

    pub fn single(symbol: Symbol) -> Self {
        Self::range(symbol, symbol)
    }

    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// What it costs to make or to read through this set, in steps of work.
    pub fn cost(&self) -> usize {
        8 + 4 * self.0.len()
    }

    /// Equal for clones, while one of them lives.
    pub fn address(&self) -> usize {
        self.0.as_ptr().addr()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn first(&self) -> Option<Symbol> {
        self.0.first().map(|range| range.0)
    }

    pub fn last(&self) -> Option<Symbol> {
        self.0.last().map(|range| range.1)
    }

    /// The member, if there is just one.
    pub fn only(&self) -> Option<Symbol> {
        self.first().filter(|&first| Some(first) == self.last())
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.first_from(symbol) == Some(symbol)
    }

    /// The first member that is not below `least`.
    pub fn first_from(&self, least: Symbol) -> Option<Symbol> {
        let at = self.0.partition_point(|range| range.1 < least);
        Some(self.0.get(at)?.0.max(least))
    }

    pub fn union_of<'s>(sets: impl IntoIterator<Item = &'s Self>) -> Self {
        Self::new(sets.into_iter().flat_map(Self::ranges).copied().collect())
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::union_of([self, other])
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = Vec::new();
        for &(first, last) in self.ranges() {
            let from = other.0.partition_point(|range| range.1 < first);
            let overlapping = other.0[from..].iter().take_while(|range| range.0 <= last);
            both.extend(overlapping.map(|range| (range.0.max(first), range.1.min(last))));
        }
        if both == self.ranges() {
            return self.clone();
        }
        Self(both.into())
    }

    pub fn difference(&self, other: &Self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), 0);
        for &(first, last) in other.ranges() {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        gaps.push((next, Symbol::MAX));
        self.intersection(&Self(gaps.into()))
    }
}

/// A symbol of an alphabet as a character; a byte becomes the character with its number.
pub(crate) fn to_char(symbol: Symbol) -> char {
    char::from_u32(symbol).expect("no alphabet holds a surrogate")
}
