//! What words are made of.

use std::fmt;

use regex_syntax::hir::Class;

use super::set::{Set, Symbol, to_char};
use super::{Word, notation};
use crate::automata::Error;

/// The symbols that an automaton reads: characters, or bytes.
///
/// A complement, a complete automaton and the Myhill–Nerode classes all depend on it. Wherever a
/// symbol is a `char`, the byte `n` is `char::from(n)`.
#[derive(Clone, PartialEq, Eq)]
pub struct Alphabet {
    pub(crate) unit: Unit,
    pub(crate) symbols: Set,
}

/// What one symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Char,
    Byte,
}

impl Unit {
    pub fn all(self) -> Set {
        match self {
            Self::Char => Set::new(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Self::Byte => Set::range(0, 0xFF),
        }
    }

    /// `None` if `word` should be text, and is not.
    pub fn symbols(self, word: &[u8]) -> Option<Vec<Symbol>> {
        Some(match self {
            Self::Char => (str::from_utf8(word).ok()?.chars().map(Symbol::from)).collect(),
            Self::Byte => word.iter().map(|&byte| byte.into()).collect(),
        })
    }

    pub fn word(self, symbols: &[Symbol]) -> Word {
        Word(match self {
            Self::Char => String::from_iter(symbols.iter().map(|&s| to_char(s))).into_bytes(),
            Self::Byte => symbols.iter().map(|&symbol| symbol as u8).collect(),
        })
    }
}

/// The characters, or the bytes, of `class`.
pub(super) fn members(class: &Class) -> Set {
    let ranges = match class {
        Class::Unicode(class) => {
            (class.iter().map(|r| (r.start().into(), r.end().into()))).collect()
        }
        Class::Bytes(class) => (class.iter().map(|r| (r.start().into(), r.end().into()))).collect(),
    };
    Set::new(ranges).intersection(&Unit::Char.all())
}

impl Alphabet {
    /// Every character. Words are then exactly the valid UTF-8.
    pub fn text() -> Self {
        Self::whole(Unit::Char)
    }

    /// Every byte.
    pub fn bytes() -> Self {
        Self::whole(Unit::Byte)
    }

    /// Just the characters of `symbols`, as in `Alphabet::of("01")`.
    pub fn of(symbols: &str) -> Self {
        let symbols = Set::new(symbols.chars().map(|c| (c.into(), c.into())).collect());
        let unit = Unit::Char;
        Self { unit, symbols }
    }

    /// Whether `symbol` is one of the alphabet's.
    pub fn contains(&self, symbol: impl Into<char>) -> bool {
        self.symbols.contains(symbol.into().into())
    }

    fn whole(unit: Unit) -> Self {
        let symbols = unit.all();
        Self { unit, symbols }
    }

    pub(super) fn union(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_unit(other)?;
        Ok(self.with(&other.symbols))
    }

    pub(super) fn with(&self, more: &Set) -> Self {
        let (unit, symbols) = (self.unit, self.symbols.union(more));
        Self { unit, symbols }
    }

    pub(super) fn check_same_unit(&self, other: &Self) -> Result<(), Error> {
        if self.unit == other.unit {
            return Ok(());
        }
        Err(Error::invalid(
            "one language is of characters and the other of bytes: build both over \
             `Alphabet::bytes()`",
        ))
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols = notation::class(&self.symbols, self.unit);
        write!(f, "Alphabet({:?}, {symbols})", self.unit)
    }
}
