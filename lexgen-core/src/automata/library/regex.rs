//! Patterns, and the routes from them to automata.

use std::fmt;
use std::str::FromStr;

use regex_syntax::hir::Hir;

use super::alphabet::Unit;
use super::decode::{ByteAutomaton, decode};
use super::graph::Graph;
use super::passes::{self, Size};
use super::terms::{Term, Terms};
use super::{Alphabet, Dfa, Grammar, Nfa, terms, transform};
use crate::automata::bytewise::{self, Budget, Tag, Thompson};
use crate::automata::pattern::{Flags, Translator};
use crate::automata::{Error, Limits};

/// A pattern in the syntax of lexgen's rules, checked, with an alphabet. It displays as its text.
///
/// Its language is the words over the alphabet that it matches as a whole. So a lazy repeat means
/// the same as a greedy one, and anchors see the ends of the word.
///
/// ```
/// # use lexgen_core::automata::Regex;
/// let regex = Regex::new("(a|b)*abb")?;
/// assert_eq!(regex.brzozowski()?.minimize()?, regex.to_dfa()?);
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    // The tree is not kept: to clone or print one would recurse.
    pattern: String,
    alphabet: Alphabet,
    limits: Limits,
}

impl Regex {
    /// A pattern over [text](Alphabet::text).
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::over(pattern, &Alphabet::text())
    }

    /// A pattern over `alphabet`.
    ///
    /// Over [bytes](Alphabet::bytes), a character stands for its UTF-8, and `(?-u)` gives single
    /// bytes: `(?-u)\xFF.` is two.
    pub fn over(pattern: &str, alphabet: &Alphabet) -> Result<Self, Error> {
        Self::with_limits(pattern, alphabet, Limits::default())
    }

    /// A pattern over `alphabet`, with limits for it and for all that is made from it.
    pub fn with_limits(pattern: &str, alphabet: &Alphabet, limits: Limits) -> Result<Self, Error> {
        let regex = Self {
            pattern: pattern.to_owned(),
            alphabet: alphabet.clone(),
            limits,
        };
        regex.parse()?;
        Ok(regex)
    }

    /// The pattern.
    pub fn as_str(&self) -> &str {
        &self.pattern
    }

    /// The symbols of its words.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Thompson's automaton. An [`Nfa`] has no anchors, so a pattern with some gives its DFA.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        self.thompson(&mut self.budget()).map(Nfa)
    }

    /// The minimal DFA, by the constructions of Thompson, subsets and Hopcroft.
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        let budget = &mut self.budget();
        passes::deterministic(&self.thompson(budget)?, Size::Minimal, budget).map(Dfa)
    }

    /// A right-linear grammar for the language.
    pub fn to_grammar(&self) -> Result<Grammar, Error> {
        self.antimirov()?.to_grammar()
    }

    /// Glushkov's automaton: no ε-moves, and besides the start a state for each position, which is
    /// a symbol or a class once counted repeats are written out. `a|b` is read as the class `[ab]`.
    pub fn glushkov(&self) -> Result<Nfa, Error> {
        let budget = &mut self.budget();
        transform::positions(&self.thompson(budget)?, budget).map(Nfa)
    }

    /// Antimirov's automaton: no ε-moves, and a state for each partial derivative.
    pub fn antimirov(&self) -> Result<Nfa, Error> {
        let budget = &mut self.budget();
        let (mut terms, root) = self.terms(budget)?;
        terms::antimirov(&mut terms, root, self.blank()).map(Nfa)
    }

    /// Brzozowski's automaton: a state for each derivative that is not plainly empty. It is not
    /// always minimal.
    pub fn brzozowski(&self) -> Result<Dfa, Error> {
        let budget = &mut self.budget();
        let (mut terms, root) = self.terms(budget)?;
        terms::brzozowski(&mut terms, root, self.blank()).map(Dfa)
    }

    /// Brzozowski's derivative: a regex for what may follow `prefix` in a word of the language.
    pub fn derivative(&self, prefix: impl AsRef<[u8]>) -> Result<Self, Error> {
        let budget = &mut self.budget();
        let (mut terms, root) = self.terms(budget)?;
        let rest = match self.alphabet.unit.symbols(prefix.as_ref()) {
            Some(symbols) => terms::derivative(&mut terms, root, &symbols)?,
            None => Term::NOTHING,
        };
        terms.print(rest, &self.blank())
    }

    fn budget(&self) -> Budget {
        Budget::new(self.limits)
    }

    fn blank(&self) -> Graph {
        Graph::new(self.alphabet.clone(), self.limits)
    }

    fn parse(&self) -> Result<Hir, Error> {
        let hir = parse(&self.pattern, true, &mut Translator::new(self.limits))?;
        if self.alphabet.unit == Unit::Char && !hir.properties().is_utf8() {
            return Err(Error::syntax(
                "this pattern can match bytes that are not UTF-8".to_owned(),
                &self.pattern,
                0..self.pattern.len(),
                Some("drop the flag `-u`, or read the pattern over bytes".to_owned()),
            ));
        }
        Ok(hir)
    }

    fn thompson(&self, budget: &mut Budget) -> Result<Graph, Error> {
        let hir = self.parse()?;
        let mut nfa = bytewise::Nfa::default();
        let accept = nfa.add_accept(Tag(0), budget)?;
        let start = Thompson::default().compile(&mut nfa, &hir, accept, budget)?;
        if !has_anchors(&hir) {
            return self.decode(&nfa, start.0, budget);
        }
        let label = |[accepts]: [bool; 1]| passes::label(accepts);
        let dfa = passes::run(&nfa, start, label, Size::Minimal, budget)?;
        match dfa.starts[0] {
            Some(start) => self.decode(&dfa, start.0, budget),
            None => Ok(self.blank()),
        }
    }

    fn decode(
        &self,
        source: &dyn ByteAutomaton,
        start: u32,
        budget: &mut Budget,
    ) -> Result<Graph, Error> {
        let mut graph = self.blank();
        graph.alphabet.symbols = self.alphabet.unit.all();
        graph.states = decode(source, self.alphabet.unit.into(), &[start], budget)?.states;
        graph.over(&self.alphabet, budget)
    }

    fn terms<'b>(&self, budget: &'b mut Budget) -> Result<(Terms<'b>, Term), Error> {
        let mut hir = self.parse()?;
        if has_anchors(&hir) {
            hir = self.to_dfa()?.to_regex()?.parse()?;
        }
        let mut terms = Terms::new(budget);
        let root = terms.read(&hir, &self.alphabet)?;
        Ok((terms, root))
    }
}

pub(super) fn parse(
    pattern: &str,
    unicode: bool,
    translator: &mut Translator,
) -> Result<Hir, Error> {
    let flags = Flags {
        unicode,
        ..Flags::default()
    };
    translator.translate(pattern, flags)
}

fn has_anchors(hir: &Hir) -> bool {
    !hir.properties().look_set().is_empty()
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.pattern)
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}
