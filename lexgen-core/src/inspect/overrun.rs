//! The texts that a scan can read past a match, and then give back.
//!
//! Without look-ahead these are the paths through states that do not accept. With it, a state
//! accepts or not by the text after it: the match that the scan backs up to needs its probe to
//! succeed, and every later probe must fail. So the automaton here runs the machine together with
//! all the probes that are still undecided, and goes on with those after the scan has stopped.

use std::collections::HashMap;

use super::{Winners, alphabet, decoded};
use crate::automata::bytewise::{self, Budget, DfaId, Label};
use crate::automata::library::graph::Graph;
use crate::automata::{Alphabet, Dfa, Error, Limit, Regex};
use crate::rules::{Accept, Machine, ProbeId, ProbeStep, RuleId, RuleSet, StateId, limits};

/// What can follow a match that turns out to be the scan's last. Text that neither the scan nor
/// a probe reads is left out.
pub struct Overruns {
    /// Reads the input after the match. A state accepts if the input may end there.
    pub dfa: Dfa,
    /// By state of `dfa`: whether the scan has come this far, and not only its probes.
    pub is_scanning: Vec<bool>,
    /// Each way to match in one of the states that were asked about.
    pub starts: Vec<OverrunStart>,
}

/// A match, and where its overruns begin.
pub struct OverrunStart {
    /// The machine's state at the end of the match, as an index into those asked about.
    pub matched_in: usize,
    /// The rule that wins there.
    pub rule: RuleId,
    /// A state of [`Overruns::dfa`].
    pub state: usize,
}

/// The overruns after the matches that end in `states`.
pub fn overruns(set: &RuleSet, machine: &Machine, states: &[StateId]) -> Result<Overruns, Error> {
    let (winners, input) = (Winners::of(machine), possible_input(set)?);
    let mut product = Product {
        machine,
        between_symbols: input.start(),
        nodes: Vec::new(),
        ids: HashMap::new(),
    };
    let (mut matches, mut roots) = (Vec::new(), Vec::new());
    for (index, &state) in states.iter().enumerate() {
        let accept = machine.accepts[state.0 as usize];
        for rule in winners.at(accept) {
            let undecided = match accept {
                Accept::Probe(probe) => vec![(probe, Some(rule))],
                Accept::No | Accept::Rule(_) => Vec::new(),
            };
            let root = product.intern(Node {
                scan: Some(state),
                is_probing: !undecided.is_empty(),
                undecided,
                input: input.start(),
            });
            matches.push((index, rule));
            roots.push((root.0, String::new()));
        }
    }
    let bytewise = product.explore(&input, &mut Budget::new(limits(set)))?;
    let decoded = decoded(set, &bytewise, &roots)?;
    let start = |((matched_in, rule), (root, _))| OverrunStart {
        matched_in,
        rule,
        state: decoded.numbers[&root],
    };
    let starts = matches.into_iter().zip(roots).map(start).collect();
    let is_scanning = |&origin: &u32| product.nodes[origin as usize].scan.is_some();
    let mut graph = Graph::new(alphabet(set), limits(set));
    graph.states = decoded.states;
    Ok(Overruns {
        dfa: Dfa(graph),
        is_scanning: decoded.origins.iter().map(is_scanning).collect(),
        starts,
    })
}

/// An automaton over bytes for all that the lexer can be given: any bytes, or UTF-8.
fn possible_input(set: &RuleSet) -> Result<Dfa, Error> {
    let any = if set.byte_input { "(?s-u).*" } else { "(?s).*" };
    Regex::over(any, &Alphabet::bytes())?.to_dfa()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// `None` once the scan has stopped.
    scan: Option<StateId>,
    /// The probes that are still reading, each with the verdict that it must reach. Sorted.
    undecided: Vec<(ProbeId, Option<RuleId>)>,
    /// A state of [`possible_input`].
    input: usize,
    /// Whether any probe was undecided at the end of the last whole symbol. If none was, the input
    /// may end there, and no other way for the scan to stop is worth following.
    is_probing: bool,
}

struct Product<'m> {
    machine: &'m Machine,
    /// The state of [`possible_input`] after a whole symbol.
    between_symbols: usize,
    /// By [`DfaId`].
    nodes: Vec<Node>,
    ids: HashMap<Node, DfaId>,
}

impl Product<'_> {
    fn intern(&mut self, node: Node) -> DfaId {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            DfaId(self.nodes.len() as u32 - 1)
        })
    }

    /// The automaton of all nodes that those so far lead to.
    fn explore(&mut self, input: &Dfa, budget: &mut Budget) -> Result<bytewise::Dfa, Error> {
        let (mut dfa, mut probing) = (bytewise::Dfa::new(), 0);
        while let Some(node) = self.nodes.get(dfa.len()).cloned() {
            // The other nodes are hardly more than the machine's own states.
            probing += usize::from(!node.undecided.is_empty());
            if probing > budget.limits.dfa_states {
                return Err(Error::exceeded(Limit::DfaStates, budget.limits.dfa_states));
            }
            let mut moves = Vec::from_iter(input.moves(node.input));
            moves.sort_by_key(|(bytes, _)| *bytes.start());
            for (bytes, input) in moves {
                let class = |byte: u8| usize::from(self.machine.classes[usize::from(byte)]);
                let bytes = Vec::from_iter(bytes.map(|byte| (byte as u8, class(byte as u8))));
                for run in bytes.chunk_by(|a, b| a.1 == b.1) {
                    let ((first, class), (last, _)) = (run[0], run[run.len() - 1]);
                    budget.spend(1 + node.undecided.len())?;
                    if let Some(next) = self.step(&node, class, input) {
                        dfa.push_edge(first, last, self.intern(next));
                    }
                }
            }
            let at_end = |probe: ProbeId| self.machine.probes[probe.0 as usize].at_end;
            let may_end = (node.undecided.iter()).all(|&(probe, wanted)| at_end(probe) == wanted);
            dfa.finish_state(Label(may_end.into()));
        }
        Ok(dfa)
    }

    /// `None` if a byte of this class gives a longer match, or rules out the one to back up to.
    fn step(&self, node: &Node, class: usize, input: usize) -> Option<Node> {
        let machine = self.machine;
        let mut undecided = Vec::new();
        for &(probe, wanted) in &node.undecided {
            match machine.probes[probe.0 as usize].steps[class] {
                ProbeStep::Next(next) => undecided.push((next, wanted)),
                ProbeStep::Verdict(verdict) if verdict == wanted => {}
                ProbeStep::Verdict(_) => return None,
            }
        }
        let scan =
            (node.scan).and_then(|it| machine.moves[it.0 as usize * machine.class_count + class]);
        match scan.map(|state| machine.accepts[state.0 as usize]) {
            Some(Accept::Rule(_)) => return None,
            Some(Accept::Probe(probe)) => undecided.push((probe, None)),
            None if !node.is_probing => return None,
            Some(Accept::No) | None => {}
        }
        undecided.sort_unstable();
        undecided.dedup();
        Some(Node {
            scan,
            is_probing: if input == self.between_symbols {
                !undecided.is_empty()
            } else {
                node.is_probing
            },
            undecided,
            input,
        })
    }
}
