//! What holds for a whole machine, worked out once for questions about each of its modes.

use std::collections::HashMap;

use super::{Winners, alphabet, bytewise_dfa, decoded};
use crate::automata::bytewise::{self, Edge};
use crate::automata::library::graph::Graph;
use crate::automata::{Alphabet, Dfa, Error, Regex};
use crate::rules::{Accept, Machine, ProbeId, ProbeStep, RuleSet, StateId, limits};

/// A machine, ready to be asked about its scans.
pub struct Survey<'m> {
    pub(super) set: &'m RuleSet,
    pub(super) machine: &'m Machine,
    pub(super) winners: Winners,
    pub(super) input: PossibleInput,
    bytewise: bytewise::Dfa,
    /// By probe that starts at the end of a token: whether some input makes it find no winner.
    can_fail: Vec<bool>,
}

impl<'m> Survey<'m> {
    /// `machine` must be what `set` compiles to.
    pub fn new(set: &'m RuleSet, machine: &'m Machine) -> Result<Self, Error> {
        let input = PossibleInput::new(set, machine)?;
        Ok(Self {
            set,
            machine,
            winners: Winners::of(machine),
            bytewise: bytewise_dfa(machine),
            can_fail: can_fail(machine, &input),
            input,
        })
    }

    /// The part of the machine that `start` leads to, and for each of its states the machine's own.
    /// A state accepts if a token can end there.
    pub fn by_symbols(&self, start: StateId) -> Result<(Dfa, Vec<StateId>), Error> {
        let decoded = decoded(self.set, &self.bytewise, &[(start.0, String::new())])?;
        let mut graph = Graph::new(alphabet(self.set), limits(self.set));
        graph.states = decoded.states;
        let origins = decoded.origins.into_iter().map(StateId);
        Ok((Dfa(graph), origins.collect()))
    }

    /// Whether some rule matches in `state`, whatever follows. No scan backs up past such a state.
    pub fn is_sure_to_accept(&self, state: StateId) -> bool {
        match self.machine.accepts[state.0 as usize] {
            Accept::No => false,
            Accept::Rule(_) => true,
            Accept::Probe(probe) => !self.can_fail[probe.0 as usize],
        }
    }
}

/// An automaton over bytes for all that the lexer can be given: any bytes, or UTF-8.
pub(super) struct PossibleInput {
    /// The state at the start, and after each whole symbol.
    pub between_symbols: usize,
    /// By state, ascending. The bytes of each are of one class, which comes with it.
    pub moves: Vec<Vec<(Edge<usize>, usize)>>,
}

impl PossibleInput {
    fn new(set: &RuleSet, machine: &Machine) -> Result<Self, Error> {
        let any = if set.byte_input { "(?s-u).*" } else { "(?s).*" };
        let dfa = Regex::over(any, &Alphabet::bytes())?.to_dfa()?;
        let class = |byte: u8| usize::from(machine.classes[usize::from(byte)]);
        let moves_from = |state| {
            let mut moves = Vec::new();
            for (bytes, to) in dfa.moves(state) {
                let bytes = Vec::from_iter(bytes.map(|byte| byte as u8));
                for run in bytes.chunk_by(|&a, &b| class(a) == class(b)) {
                    moves.push((Edge::new(run[0], run[run.len() - 1], to), class(run[0])));
                }
            }
            moves.sort_by_key(|(edge, _)| edge.first);
            moves
        };
        Ok(Self {
            between_symbols: dfa.start(),
            moves: (0..dfa.state_count()).map(moves_from).collect(),
        })
    }
}

/// Every probe fails on invalid UTF-8, so this runs each together with `input`.
fn can_fail(machine: &Machine, input: &PossibleInput) -> Vec<bool> {
    let mut pending = Vec::new();
    for accept in &machine.accepts {
        if let Accept::Probe(probe) = *accept {
            pending.push(((probe, input.between_symbols), None));
        }
    }
    let mut sources = HashMap::<(ProbeId, usize), Vec<_>>::new();
    let mut failing = Vec::new();
    while let Some((pair @ (probe, position), source)) = pending.pop() {
        let is_new = !sources.contains_key(&pair);
        sources.entry(pair).or_default().extend(source);
        if !is_new {
            continue;
        }
        let probe = &machine.probes[probe.0 as usize];
        let mut fails = position == input.between_symbols && probe.at_end.is_none();
        for (edge, class) in &input.moves[position] {
            match probe.steps[*class] {
                ProbeStep::Next(next) if pending.last() == Some(&((next, edge.to), Some(pair))) => {
                }
                ProbeStep::Next(next) => pending.push(((next, edge.to), Some(pair))),
                ProbeStep::Verdict(winner) => fails |= winner.is_none(),
            }
        }
        failing.extend(fails.then_some(pair));
    }
    let mut can_fail = vec![false; machine.probes.len()];
    while let Some(pair @ (probe, position)) = failing.pop() {
        can_fail[probe.0 as usize] |= position == input.between_symbols;
        failing.extend(sources.remove(&pair).unwrap_or_default());
    }
    can_fail
}
