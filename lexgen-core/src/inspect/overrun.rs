//! The texts that a scan can read past a match, and then give back.
//!
//! Without look-ahead these are the paths through states that do not accept. With it, a state
//! accepts or not by the text after it: the match that the scan backs up to needs its probe to
//! succeed, and every later probe must fail. So the automaton here runs the machine together with
//! all the probes that are still undecided, and goes on with those after the scan has stopped.
//!
//! There can be very many sets of undecided probes. The fallback follows none of them, and supposes
//! that each probe that can fail does. It has every real overrun, and may have others.

use std::collections::HashMap;

use super::{Survey, alphabet, decoded};
use crate::automata::bytewise::{self, Budget, DfaId, Label};
use crate::automata::library::graph::Graph;
use crate::automata::{Dfa, Error, Limits};
use crate::rules::{Accept, ProbeId, ProbeStep, RuleId, StateId, limits};

/// The steps that following probes may take, beyond a few for each cell of their table.
const PROBING_WORK: usize = 500_000;

/// What can follow a match that turns out to be the scan's last. Text that neither the scan nor
/// a probe reads is left out.
pub struct Overruns {
    /// Reads the input after the match. A state accepts if the input may end there.
    pub dfa: Dfa,
    /// By state of `dfa`: whether the scan has come this far, and not only its probes.
    pub is_scanning: Vec<bool>,
    /// Each way to match in one of the states that were asked about.
    pub starts: Vec<OverrunStart>,
    /// If not, `dfa` may also have overruns that look-ahead rules out.
    pub is_exact: bool,
}

/// A match, and where its overruns begin.
pub struct OverrunStart {
    /// The machine's state at the end of the match, one of those asked about.
    pub matched_in: StateId,
    /// The rule that wins there.
    pub rule: RuleId,
    /// A state of [`Overruns::dfa`].
    pub state: usize,
}

impl Survey<'_> {
    /// The overruns after the matches that end in `states`.
    pub fn overruns(&self, states: &[StateId]) -> Result<Overruns, Error> {
        (self.overruns_with(states, true)).or_else(|_| self.overruns_with(states, false))
    }

    fn overruns_with(&self, states: &[StateId], follows_probes: bool) -> Result<Overruns, Error> {
        let mut product = Product {
            survey: self,
            follows_probes,
            nodes: Vec::new(),
            ids: HashMap::new(),
        };
        let (mut matches, mut roots) = (Vec::new(), Vec::new());
        for &state in states {
            let accept = self.machine.accepts[state.0 as usize];
            for rule in self.winners.at(accept) {
                let undecided = match accept {
                    Accept::Probe(probe) if follows_probes => vec![(probe, Some(rule))],
                    _ => Vec::new(),
                };
                let root = product.intern(Node {
                    scan: Some(state),
                    is_probing: !undecided.is_empty(),
                    undecided,
                    input: self.input.between_symbols,
                });
                matches.push((state, rule));
                roots.push((root.0, String::new()));
            }
        }
        let decoded = decoded(self.set, &product.explore()?, &roots)?;
        let start = |((matched_in, rule), (root, _))| OverrunStart {
            matched_in,
            rule,
            state: decoded.numbers[&root],
        };
        let starts = matches.into_iter().zip(roots).map(start).collect();
        let is_scanning = |&origin: &u32| product.nodes[origin as usize].scan.is_some();
        let mut graph = Graph::new(alphabet(self.set), limits(self.set));
        graph.states = decoded.states;
        Ok(Overruns {
            dfa: Dfa(graph),
            is_scanning: decoded.origins.iter().map(is_scanning).collect(),
            starts,
            is_exact: follows_probes,
        })
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// `None` once the scan has stopped.
    scan: Option<StateId>,
    /// The probes that are still reading, each with the verdict that it must reach. Sorted.
    undecided: Vec<(ProbeId, Option<RuleId>)>,
    /// A state of the survey's `input`.
    input: usize,
    /// Whether any probe was undecided at the end of the last whole symbol. If none was, the input
    /// may end there, and no other way for the scan to stop is worth following.
    is_probing: bool,
}

struct Product<'m> {
    survey: &'m Survey<'m>,
    follows_probes: bool,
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
    fn explore(&mut self) -> Result<bytewise::Dfa, Error> {
        let Survey { machine, input, .. } = self.survey;
        let work = PROBING_WORK + 4 * machine.probes.len() * machine.class_count;
        let mut budget = Budget::new(Limits {
            work,
            ..Limits::default()
        });
        let mut dfa = bytewise::Dfa::new();
        while let Some(node) = self.nodes.get(dfa.len()).cloned() {
            let moves = &input.moves[node.input];
            // The nodes without probes are hardly more than the machine's own states.
            if !node.undecided.is_empty() {
                budget.spend(moves.len() * (1 + node.undecided.len()))?;
            }
            for (edge, class) in moves {
                if let Some(next) = self.step(&node, *class, edge.to) {
                    dfa.push_edge(edge.first, edge.last, self.intern(next));
                }
            }
            let at_end = |probe: ProbeId| machine.probes[probe.0 as usize].at_end;
            let may_end = (node.undecided.iter()).all(|&(probe, wanted)| at_end(probe) == wanted);
            dfa.finish_state(Label(may_end.into()));
        }
        Ok(dfa)
    }

    /// `None` if a byte of this class gives a longer match, or rules out the one to back up to.
    fn step(&self, node: &Node, class: usize, input: usize) -> Option<Node> {
        let machine = self.survey.machine;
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
        match scan.map(|state| (state, machine.accepts[state.0 as usize])) {
            Some((state, _)) if self.survey.is_sure_to_accept(state) => return None,
            Some((_, Accept::Probe(probe))) if self.follows_probes => undecided.push((probe, None)),
            None if !node.is_probing => return None,
            _ => {}
        }
        undecided.sort_unstable();
        undecided.dedup();
        Some(Node {
            scan,
            is_probing: if input == self.survey.input.between_symbols {
                !undecided.is_empty()
            } else {
                node.is_probing
            },
            undecided,
            input,
        })
    }
}
