//! Runs the bytewise subset construction and minimisation on graphs of symbols.
//!
//! They are shown the number of each symbol's class, in a fixed count of bytes. UTF-8 would
//! do as well, but there `\w` is hundreds of states, and here it is one move.

use super::classes::Classes;
use super::decode::{Code, decode};
use super::graph::{ACCEPT, Graph};
use super::set::Symbol;
use crate::automata::Error;
use crate::automata::bytewise::{
    self, Budget, Edge, Label, NfaId, Preference, Side, Subsets, Tag, determinize, minimize,
};

/// Whether to minimise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    AsBuilt,
    Minimal,
}

pub(super) fn deterministic(
    graph: &Graph,
    size: Size,
    budget: &mut Budget,
) -> Result<Graph, Error> {
    product([graph], |[accepts]| label(accepts), size, budget)
}

pub(super) fn label(accepts: bool) -> Label {
    if accepts { ACCEPT } else { Label::REJECT }
}

/// A DFA that runs all `graphs` at once, and labels a word by which of them accept it. A word that
/// none accepts must be rejected. The limits are the first graph's.
pub(super) fn product<const N: usize>(
    graphs: [&Graph; N],
    label: impl Fn([bool; N]) -> Label,
    size: Size,
    budget: &mut Budget,
) -> Result<Graph, Error> {
    let mut result = graphs[0].blank();
    for graph in graphs {
        result.alphabet = result.alphabet.union(&graph.alphabet)?;
    }
    let states = graphs.iter().flat_map(|graph| &graph.states);
    let sets = states.flat_map(|state| &state.moves).map(|step| &step.on);
    let mut classes = Classes::of(sets, budget)?;
    let width = classes.members.len().saturating_sub(1).max(1).ilog(256) + 1;

    let (mut nfa, mut starts) = (bytewise::Nfa::default(), Vec::new());
    for (tag, graph) in (0..).map(Tag).zip(graphs) {
        starts.push(encode(graph, tag, &classes, width, &mut nfa, budget)?);
    }
    // One graph needs no common start, which would add a state to a graph that is already a DFA.
    let start = match starts[..] {
        [only] => only,
        _ => nfa.add_union(&starts, budget)?,
    };
    let dfa = run(&nfa, start, label, size, budget)?;
    let Some(start) = dfa.starts[0] else {
        return Ok(result);
    };
    result.states = decode(&dfa, Code::Fixed(width), &[start.0], budget)?.states;
    for step in result.states.iter_mut().flat_map(|state| &mut state.moves) {
        step.on = classes.symbols(&step.on, budget)?;
    }
    Ok(result)
}

/// Determinises `nfa` for whole words, labelling each by which of the first `N` tags accept it.
pub(super) fn run<const N: usize>(
    nfa: &bytewise::Nfa,
    start: NfaId,
    label: impl Fn([bool; N]) -> Label,
    size: Size,
    budget: &mut Budget,
) -> Result<bytewise::Dfa, Error> {
    let Subsets { mut dfa, accepted } =
        determinize(nfa, &[(start, Side::Nothing)], Preference::All, budget)?;
    let label_of = |tags: &[Tag]| label(std::array::from_fn(|at| tags.contains(&Tag(at as u32))));
    let labels = accepted.iter().map(|accepted| label_of(accepted.at_end()));
    dfa.relabel(&labels.collect::<Vec<_>>());
    Ok(match size {
        Size::AsBuilt => dfa,
        Size::Minimal => minimize(&dfa),
    })
}

/// Adds `graph` to `nfa`, and returns its start.
fn encode(
    graph: &Graph,
    tag: Tag,
    classes: &Classes,
    width: u32,
    nfa: &mut bytewise::Nfa,
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    let base = nfa.add_states(graph.states.len(), budget)?;
    let id = |state: usize| NfaId(base.0 + state as u32);
    for (number, state) in graph.states.iter().enumerate() {
        let mut edges = Vec::new();
        for step in &state.moves {
            let numbers = classes.numbers(&step.on);
            budget.spend(numbers.cost())?;
            for &(first, last) in numbers.ranges() {
                for page in first >> 8..=last >> 8 {
                    let (first, last) = (first.max(page << 8), last.min(page << 8 | 0xFF));
                    let edge = Edge::new(first as u8, last as u8, id(step.to));
                    edges.push(prefixed(edge, page, width - 1, nfa, budget)?);
                }
            }
        }
        let epsilons: Vec<_> = state.epsilons.iter().map(|&to| id(to)).collect();
        budget.spend(epsilons.len())?;
        nfa.set_edges(id(number), &edges);
        nfa.set_epsilons(id(number), &epsilons);
        if state.accepts() {
            nfa.set_accept(id(number), tag);
        }
    }
    Ok(id(graph.start))
}

/// An edge that begins a path on the `length` bytes of `prefix`, and then `edge`.
fn prefixed(
    mut edge: Edge<NfaId>,
    prefix: Symbol,
    length: u32,
    nfa: &mut bytewise::Nfa,
    budget: &mut Budget,
) -> Result<Edge<NfaId>, Error> {
    for &byte in &prefix.to_le_bytes()[..length as usize] {
        let state = nfa.add_state(budget)?;
        nfa.set_edges(state, &[edge]);
        edge = Edge::new(byte, byte, state);
    }
    Ok(edge)
}
