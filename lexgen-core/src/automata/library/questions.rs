//! Questions about languages, answered with words.

use std::fmt;

use super::dfa::complete;
use super::passes::{self, Size};
use super::search::{self, Paths};
use super::{Dfa, Word};
use crate::automata::Error;
use crate::automata::bytewise::Label;

/// The answer to a question about a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// It is so.
    Yes,
    /// It is not, as this word shows. No shorter word does, and readable symbols are preferred.
    No(Word),
}

impl Verdict {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        *self == Self::Yes
    }

    /// The word that shows why not.
    pub fn counterexample(&self) -> Option<&Word> {
        match self {
            Self::Yes => None,
            Self::No(word) => Some(word),
        }
    }

    fn unless(word: Option<Word>) -> Self {
        word.map_or(Self::Yes, Self::No)
    }
}

/// How two languages lie, by the shortest word in each part of their Venn diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// A word of the first language only.
    pub only_left: Option<Word>,
    /// A word of the second language only.
    pub only_right: Option<Word>,
    /// A word of both.
    pub both: Option<Word>,
}

impl Comparison {
    /// The first of the relations that holds, so the empty language is a subset of any other.
    pub fn relation(&self) -> Relation {
        match (&self.only_left, &self.only_right, &self.both) {
            (None, None, _) => Relation::Equal,
            (None, _, _) => Relation::Subset,
            (_, None, _) => Relation::Superset,
            (_, _, Some(_)) => Relation::Overlapping,
            (_, _, None) => Relation::Disjoint,
        }
    }
}

/// What one language is to another. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// They have the same words.
    Equal,
    /// The second has all the words of the first, and more.
    Subset,
    /// The first has all the words of the second, and more.
    Superset,
    /// They share some words, and each has others.
    Overlapping,
    /// They share no word.
    Disjoint,
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Equal => "equal",
            Self::Subset => "subset",
            Self::Superset => "superset",
            Self::Overlapping => "overlapping",
            Self::Disjoint => "disjoint",
        })
    }
}

/// Three words such that x·yⁿ·z is in a language for every n, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// x.
    pub prefix: Word,
    /// y, which is not empty.
    pub cycle: Word,
    /// z.
    pub suffix: Word,
}

impl Pumping {
    /// x·yⁿ·z. Like [`slice::repeat`], this panics if the word cannot fit in memory.
    pub fn word(&self, n: usize) -> Word {
        Word([&self.prefix.0[..], &self.cycle.0.repeat(n), &self.suffix.0].concat())
    }
}

const LEFT: Label = Label(1);
const RIGHT: Label = Label(2);
const BOTH: Label = Label(3);

/// # Questions
impl Dfa {
    /// Whether the language has no word; if it has, the shortest.
    pub fn is_empty(&self) -> Verdict {
        let word = Paths::from_start(&self.0).nearest(self.0.accepting());
        Verdict::unless(word.map(|word| self.0.alphabet.unit.word(&word)))
    }

    /// Whether the language has finitely many words; if not, the x·y·z of [`pumping`](Self::pumping).
    pub fn is_finite(&self) -> Result<Verdict, Error> {
        Ok(Verdict::unless(self.pumping()?.map(|split| split.word(1))))
    }

    /// Whether `other` has every word of this language; if not, the shortest that it lacks.
    pub fn is_subset_of(&self, other: &Self) -> Result<Verdict, Error> {
        let [word] = self.telling_words(other, [&[LEFT]])?;
        Ok(Verdict::unless(word))
    }

    /// Whether the languages have the same words; if not, the shortest that just one has.
    pub fn is_equivalent_to(&self, other: &Self) -> Result<Verdict, Error> {
        let [word] = self.telling_words(other, [&[LEFT, RIGHT]])?;
        Ok(Verdict::unless(word))
    }

    /// What this language is to `other`, with the words that show it.
    pub fn compare(&self, other: &Self) -> Result<Comparison, Error> {
        let [only_left, only_right, both] =
            self.telling_words(other, [&[LEFT], &[RIGHT], &[BOTH]])?;
        Ok(Comparison {
            only_left,
            only_right,
            both,
        })
    }

    /// The best word in each of some parts of the Venn diagram.
    fn telling_words<const N: usize>(
        &self,
        other: &Self,
        parts: [&[Label]; N],
    ) -> Result<[Option<Word>; N], Error> {
        let label = |accepts: [bool; 2]| match accepts {
            [false, false] => Label::REJECT,
            [true, false] => LEFT,
            [false, true] => RIGHT,
            [true, true] => BOTH,
        };
        let budget = &mut self.0.budget();
        let both = passes::product([&self.0, &other.0], label, Size::AsBuilt, budget)?;
        let paths = Paths::from_start(&both);
        Ok(parts.map(|labels| {
            let ends = (both.accepting()).filter(|&end| labels.contains(&both.states[end].label));
            Some(both.alphabet.unit.word(&paths.nearest(ends)?))
        }))
    }

    /// A way to pump the language, or `None` if it is finite.
    ///
    /// x·y·z is the shortest word that passes a state of the minimal automaton twice.
    pub fn pumping(&self) -> Result<Option<Pumping>, Error> {
        let budget = &mut self.0.budget();
        let minimal = passes::deterministic(&self.0, Size::Minimal, budget)?;
        Ok(search::shortest_lasso(&minimal, budget)?.map(|parts| {
            let [prefix, cycle, suffix] = parts.map(|part| minimal.alphabet.unit.word(&part));
            Pumping {
                prefix,
                cycle,
                suffix,
            }
        }))
    }

    /// The shortest word of each Myhill–Nerode class, the class of hopeless prefixes included.
    ///
    /// Word `n` leads to state `n` of `self.minimize()?.complete()?`.
    pub fn classes(&self) -> Result<Vec<Word>, Error> {
        let budget = &mut self.0.budget();
        let minimal = passes::deterministic(&self.0, Size::Minimal, budget)?;
        let dfa = complete(minimal, budget)?;
        let paths = Paths::from_start(&dfa);
        let word = |state| {
            let symbols = paths.word(state);
            budget.spend(symbols.len())?;
            Ok(dfa.alphabet.unit.word(&symbols))
        };
        (0..dfa.states.len()).map(word).collect()
    }

    /// The first `count` words, or all if there are fewer: by length, and then by symbols.
    pub fn first_words(&self, count: usize) -> Result<Vec<Word>, Error> {
        let words = search::first_words(&self.0.trimmed(), count, &mut self.0.budget())?;
        Ok(words.iter().map(|w| self.0.alphabet.unit.word(w)).collect())
    }
}
