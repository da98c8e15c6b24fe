//! Nondeterministic automata, and the operations that are natural on them.

use std::ops::RangeInclusive;

use super::graph::{Closures, Graph, State};
use super::passes::{self, Size};
use super::{Alphabet, Dfa, Diagram, Grammar, Regex, terms, transform};
use crate::automata::{Error, Limits};

/// A nondeterministic finite automaton, with ε-moves. Its states are numbered from 0.
///
/// An operation on two automata takes the limits of `self` and the symbols of both alphabets. It
/// fails if one reads characters and the other bytes.
///
/// ```
/// # use lexgen_core::automata::Nfa;
/// let pairs = Nfa::new("a|b")?.concat(&Nfa::new("é")?)?.star()?;
/// assert!(pairs.accepts("aébé")?);
/// assert!(pairs.reverse()?.accepts("ébéa")?);
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa(pub(crate) Graph);

impl Nfa {
    /// Thompson's automaton for `pattern`, over text. [`Regex`] has other ways and alphabets.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Regex::new(pattern)?.to_nfa()
    }

    /// Sets the limits for operations on this automaton, and on those that come from it.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.0.limits = limits;
        self
    }

    /// The same words over another alphabet, less those with a symbol that it lacks.
    pub fn over(&self, alphabet: &Alphabet) -> Result<Self, Error> {
        self.0.over(alphabet, &mut self.0.budget()).map(Self)
    }

    /// The symbols that it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    /// At least 1.
    pub fn state_count(&self) -> usize {
        self.0.states.len()
    }

    /// The start state.
    pub fn start(&self) -> usize {
        self.0.start
    }

    /// Whether `state` exists and accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.0.states.get(state).is_some_and(State::accepts)
    }

    /// The moves from `state` that read a symbol, with their targets.
    pub fn moves(&self, state: usize) -> impl Iterator<Item = (RangeInclusive<char>, usize)> {
        self.0.moves(state)
    }

    /// The targets of the ε-moves from `state`.
    pub fn epsilon_moves(&self, state: usize) -> impl Iterator<Item = usize> {
        let state = self.0.states.get(state).into_iter();
        state.flat_map(|state| state.epsilons.iter().copied())
    }

    /// Those of `states` that exist, and all to which ε-moves lead from them, in ascending order.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let roots = states.into_iter().filter(|&s| s < self.state_count());
        let mut closure = Closures::new(&self.0).of(roots.collect());
        closure.sort_unstable();
        closure
    }

    /// Whether the whole of `word` is in the language.
    ///
    /// Each symbol may visit every state, which counts as work; [`Dfa::accepts`] has no limit.
    pub fn accepts(&self, word: impl AsRef<[u8]>) -> Result<bool, Error> {
        let Some(symbols) = self.0.alphabet.unit.symbols(word.as_ref()) else {
            return Ok(false);
        };
        let (budget, mut closures) = (&mut self.0.budget(), Closures::new(&self.0));
        let mut here = closures.merged(vec![self.0.start], budget)?;
        for symbol in symbols {
            let taken = here.moves.iter().filter(|step| step.on.contains(symbol));
            here = closures.merged(taken.map(|step| step.to).collect(), budget)?;
        }
        Ok(here.accepts())
    }

    /// An automaton for the same language with no ε-moves, trimmed.
    pub fn remove_epsilons(&self) -> Result<Self, Error> {
        transform::without_epsilons(&self.0, &mut self.0.budget()).map(Self)
    }

    /// Drops the states that no accepted word passes, except the start. The rest keep their order.
    #[must_use]
    pub fn trim(&self) -> Self {
        Self(self.0.trimmed())
    }

    /// The subset construction. The result is not minimised.
    pub fn determinize(&self) -> Result<Dfa, Error> {
        passes::deterministic(&self.0, Size::AsBuilt, &mut self.0.budget()).map(Dfa)
    }

    /// The minimal DFA: [`determinize`](Self::determinize), then [`Dfa::minimize`].
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        passes::deterministic(&self.0, Size::Minimal, &mut self.0.budget()).map(Dfa)
    }

    /// The words of either language.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        transform::union(&self.0, &other.0).map(Self)
    }

    /// A word of this language followed by one of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self, Error> {
        transform::concat(&self.0, &other.0).map(Self)
    }

    /// Any number of words of the language in a row, or none.
    pub fn star(&self) -> Result<Self, Error> {
        transform::star(&self.0).map(Self)
    }

    /// Each word backwards, symbol by symbol.
    pub fn reverse(&self) -> Result<Self, Error> {
        transform::reverse(&self.0, &mut self.0.budget()).map(Self)
    }

    /// Replaces each listed symbol by its word. Other symbols stay, and the alphabet gains the
    /// symbols of the words.
    pub fn homomorphism(&self, images: &[(char, impl AsRef<[u8]>)]) -> Result<Self, Error> {
        transform::homomorphism(&self.0, images).map(Self)
    }

    /// The words that [`homomorphism`](Self::homomorphism) would turn into words of this language.
    /// The alphabet gains the listed symbols.
    pub fn inverse_homomorphism(&self, images: &[(char, impl AsRef<[u8]>)]) -> Result<Self, Error> {
        transform::inverse_homomorphism(&self.0, images).map(Self)
    }

    /// Replaces each listed symbol by any word of its language, chosen afresh each time. Other
    /// symbols stay.
    pub fn substitute(&self, languages: &[(char, &Self)]) -> Result<Self, Error> {
        let languages = languages.iter().map(|&(symbol, nfa)| (symbol, &nfa.0));
        transform::substitute(&self.0, languages, &mut self.0.budget()).map(Self)
    }

    /// A regex for the language, by eliminating this automaton's states.
    pub fn to_regex(&self) -> Result<Regex, Error> {
        terms::eliminate(&self.0, &mut self.0.budget())
    }

    /// A right-linear grammar for the language, with a nonterminal for each useful state.
    pub fn to_grammar(&self) -> Result<Grammar, Error> {
        Grammar::of(&self.0)
    }

    /// A drawing, for DOT or Mermaid.
    pub fn diagram(&self) -> Diagram {
        Diagram::of(&self.0)
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Self {
        Self(dfa.0)
    }
}
