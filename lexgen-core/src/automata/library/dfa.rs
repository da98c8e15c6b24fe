//! Deterministic automata, and the operations that are natural on them.

use std::ops::RangeInclusive;

use super::graph::{Graph, State};
use super::passes::{self, Size};
use super::set::{Set, Symbol};
use super::{Alphabet, Diagram, Grammar, Nfa, Regex, terms, transform};
use crate::automata::bytewise::Budget;
use crate::automata::{Error, Limit, Limits};

/// A deterministic finite automaton. Its states are numbered from 0, and a missing move rejects.
///
/// An operation on two automata takes the limits of `self` and the symbols of both alphabets. It
/// fails if one reads characters and the other bytes.
///
/// `==` compares alphabets, states and moves. Minimal automata are numbered in one way only, so
/// over one alphabet they are equal exactly if their languages are.
///
/// ```
/// # use lexgen_core::automata::Dfa;
/// let name = Dfa::new("[a-z]+")?.difference(&Dfa::new("if|in")?)?;
/// assert!(name.accepts("into") && !name.accepts("in"));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa(pub(crate) Graph);

impl Dfa {
    /// The minimal automaton for `pattern`, over text. [`Regex`] has other ways and alphabets.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Regex::new(pattern)?.to_dfa()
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

    /// The moves from `state`, with their targets.
    pub fn moves(&self, state: usize) -> impl Iterator<Item = (RangeInclusive<char>, usize)> {
        self.0.moves(state)
    }

    /// Where `symbol` leads from `state`, if anywhere.
    pub fn next(&self, state: usize, symbol: impl Into<char>) -> Option<usize> {
        self.step(state, symbol.into().into())
    }

    fn step(&self, state: usize, symbol: Symbol) -> Option<usize> {
        let mut moves = self.0.states.get(state)?.moves.iter();
        Some(moves.find(|step| step.on.contains(symbol))?.to)
    }

    /// Whether the whole of `word` is in the language.
    pub fn accepts(&self, word: impl AsRef<[u8]>) -> bool {
        let symbols = self.0.alphabet.unit.symbols(word.as_ref());
        let run = |symbols: Vec<_>| {
            (symbols.into_iter()).try_fold(self.start(), |state, symbol| self.step(state, symbol))
        };
        (symbols.and_then(run)).is_some_and(|state| self.is_accepting(state))
    }

    /// Drops the states that no accepted word passes, except the start. The rest keep their order.
    #[must_use]
    pub fn trim(&self) -> Self {
        Self(self.0.trimmed())
    }

    /// Gives every state a move on every symbol of the alphabet.
    ///
    /// The new moves lead to a rejecting state that cannot be left, which is added if there is none.
    pub fn complete(&self) -> Result<Self, Error> {
        complete(self.0.clone(), &mut self.0.budget()).map(Self)
    }

    /// The trimmed automaton with the fewest states, by Hopcroft's method. States are numbered
    /// breadth first from the start, by ascending symbols.
    pub fn minimize(&self) -> Result<Self, Error> {
        passes::deterministic(&self.0, Size::Minimal, &mut self.0.budget()).map(Self)
    }

    /// The minimal automaton for the words of either language.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, |left, right| left || right)
    }

    /// The minimal automaton for the words of both languages.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, |left, right| left && right)
    }

    /// The minimal automaton for the words of this language that are not in `other`.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, |left, right| left && !right)
    }

    /// The minimal automaton for all other words over the alphabet: for text, all other UTF-8.
    pub fn complement(&self) -> Result<Self, Error> {
        let mut all = self.0.blank();
        all.states[all.start].set_accepts(true);
        all.states[all.start].add_move(self.0.alphabet.symbols.clone(), all.start);
        Self(all).difference(self)
    }

    fn combine(&self, other: &Self, keeps: fn(bool, bool) -> bool) -> Result<Self, Error> {
        let label = |[left, right]: [bool; 2]| passes::label(keeps(left, right));
        let budget = &mut self.0.budget();
        passes::product([&self.0, &other.0], label, Size::Minimal, budget).map(Self)
    }

    /// The same states and moves, for the operations of an [`Nfa`].
    pub fn to_nfa(&self) -> Nfa {
        self.clone().into()
    }

    /// A regex for the language, by state elimination. It depends on the language alone.
    pub fn to_regex(&self) -> Result<Regex, Error> {
        let budget = &mut self.0.budget();
        let forward = passes::deterministic(&self.0, Size::Minimal, budget)?;
        // A regex can be exponential in the states, and some languages need far fewer backwards.
        let mut tight = self.0.limits;
        tight.dfa_states = tight.dfa_states.min(2 * forward.states.len());
        tight.work /= 8;
        let reversed = transform::reverse(&forward, budget)?;
        let source = match passes::deterministic(&reversed, Size::Minimal, &mut Budget::new(tight))
        {
            Ok(backward) if 3 * backward.states.len() < 2 * forward.states.len() => {
                transform::reverse(&backward, budget)?
            }
            _ => forward,
        };
        terms::eliminate(&source, budget)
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

impl PartialEq for Dfa {
    fn eq(&self, Self(other): &Self) -> bool {
        let Self(own) = self;
        own.start == other.start && own.alphabet == other.alphabet && own.states == other.states
    }
}

impl Eq for Dfa {}

pub(super) fn complete(mut dfa: Graph, budget: &mut Budget) -> Result<Graph, Error> {
    let count = dfa.states.len();
    let is_trap = |&at: &usize| {
        let state = &dfa.states[at];
        !state.accepts() && state.targets().all(|to| to == at)
    };
    let trap = (0..count).find(is_trap).unwrap_or(count);
    let all = dfa.alphabet.symbols.clone();
    let mut trap_is_used = false;
    for state in &mut dfa.states {
        budget.spend(all.cost() + state.moves.iter().map(|m| m.on.cost()).sum::<usize>())?;
        let missing = all.difference(&Set::union_of(state.moves.iter().map(|step| &step.on)));
        trap_is_used |= !missing.is_empty();
        state.add_move(missing, trap);
        state.merge_moves();
    }
    if trap == count && trap_is_used {
        if count >= budget.limits.dfa_states {
            return Err(Error::exceeded(Limit::DfaStates, budget.limits.dfa_states));
        }
        dfa.states.push(State::BLANK);
        dfa.states[trap].add_move(all, trap);
    }
    Ok(dfa)
}
