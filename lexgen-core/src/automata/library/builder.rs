//! Automata made by hand.

use std::ops::RangeInclusive;

use super::alphabet::Unit;
use super::graph::{Graph, State};
use super::set::{Set, Symbol};
use super::{Alphabet, Dfa, Nfa, notation};
use crate::automata::{Error, Limit, Limits};

/// Makes an [`Nfa`] or a [`Dfa`] from its moves and accepting states.
///
/// States are numbers, and all up to the highest that is named exist. Mistakes are reported at the
/// end, by [`nfa`](Self::nfa) and [`dfa`](Self::dfa).
///
/// ```
/// # use lexgen_core::automata::{Alphabet, Builder};
/// let even = Builder::new(&Alphabet::of("a")).on(0, 'a', 1).on(1, 'a', 0).accept(0).dfa()?;
/// assert!(even.accepts("aaaa") && !even.accepts("aaa"));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    alphabet: Alphabet,
    limits: Limits,
    start: usize,
    moves: Vec<(usize, RangeInclusive<char>, usize)>,
    epsilons: Vec<(usize, usize)>,
    accepting: Vec<usize>,
}

impl Builder {
    /// Begins with the start state 0, which does not accept.
    pub fn new(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            limits: Limits::default(),
            start: 0,
            moves: Vec::new(),
            epsilons: Vec::new(),
            accepting: Vec::new(),
        }
    }

    /// Sets the limits for the automaton, and for operations on it.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Makes `state` the start, in place of 0.
    pub fn start(&mut self, state: usize) -> &mut Self {
        self.start = state;
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: usize) -> &mut Self {
        self.accepting.push(state);
        self
    }

    /// Adds a move on a character or a byte.
    pub fn on(&mut self, from: usize, symbol: impl Into<char>, to: usize) -> &mut Self {
        let symbol = symbol.into();
        self.on_range(from, symbol..=symbol, to)
    }

    /// Adds a move on each of a range of characters or bytes.
    pub fn on_range(
        &mut self,
        from: usize,
        symbols: RangeInclusive<impl Into<char>>,
        to: usize,
    ) -> &mut Self {
        let (first, last) = symbols.into_inner();
        self.moves.push((from, first.into()..=last.into(), to));
        self
    }

    /// Adds a move that reads nothing.
    pub fn epsilon(&mut self, from: usize, to: usize) -> &mut Self {
        self.epsilons.push((from, to));
        self
    }

    /// Fails if a move is on a symbol outside the alphabet, or on a range that runs backwards.
    pub fn nfa(&self) -> Result<Nfa, Error> {
        self.graph(Limit::NfaStates, self.limits.nfa_states)
            .map(Nfa)
    }

    /// Fails as [`nfa`](Self::nfa) does, and also on an ε-move or a choice of moves.
    pub fn dfa(&self) -> Result<Dfa, Error> {
        const ADVICE: &str = "build an NFA and determinize it";
        if let Some((from, to)) = self.epsilons.first() {
            return Err(Error::invalid(format!(
                "a DFA cannot have the ε-move from state {from} to {to}: {ADVICE}"
            )));
        }
        let graph = self.graph(Limit::DfaStates, self.limits.dfa_states)?;
        for from in 0..graph.states.len() {
            let mut moves: Vec<_> = graph.moves(from).collect();
            moves.sort_by_key(|(symbols, _)| *symbols.start());
            for ((earlier, one), (later, other)) in moves.iter().zip(moves.iter().skip(1)) {
                if later.start() <= earlier.end() {
                    let symbol = notation::quoted((*later.start()).into(), self.alphabet.unit);
                    return Err(Error::invalid(format!(
                        "{symbol} leads from state {from} to both {one} and {other}: {ADVICE}"
                    )));
                }
            }
        }
        Ok(Dfa(graph))
    }

    fn graph(&self, limit: Limit, most: usize) -> Result<Graph, Error> {
        let ends = self.moves.iter().map(|&(from, _, to)| (from, to));
        let ends = ends.chain(self.epsilons.iter().copied());
        let named = (ends.map(|(from, to)| from.max(to))).chain(self.accepting.iter().copied());
        let highest = named.fold(self.start, usize::max);
        if highest >= most {
            return Err(Error::exceeded(limit, most));
        }
        let mut graph = Graph::new(self.alphabet.clone(), self.limits);
        graph.budget().spend(highest)?;
        graph.start = self.start;
        graph.states.resize(highest + 1, State::BLANK);
        for (from, symbols, to) in &self.moves {
            graph.states[*from].add_move(self.checked(*from, symbols)?, *to);
        }
        for &(from, to) in &self.epsilons {
            graph.states[from].epsilons.push(to);
        }
        for &state in &self.accepting {
            graph.states[state].set_accepts(true);
        }
        for state in &mut graph.states {
            state.merge_moves();
            state.epsilons.sort_unstable();
            state.epsilons.dedup();
        }
        Ok(graph)
    }

    fn checked(&self, from: usize, symbols: &RangeInclusive<char>) -> Result<Set, Error> {
        if symbols.is_empty() {
            let problem = format!("the range {symbols:?} from state {from} runs backwards");
            return Err(Error::invalid(problem));
        }
        let (first, last) = (Symbol::from(*symbols.start()), Symbol::from(*symbols.end()));
        let set = Set::range(first, last).intersection(&Unit::Char.all());
        match set.difference(&self.alphabet.symbols).first() {
            None => Ok(set),
            Some(stray) => Err(Error::invalid(format!(
                "state {from} has a move on {}, which is not in the alphabet",
                notation::quoted(stray, Unit::Char)
            ))),
        }
    }
}
