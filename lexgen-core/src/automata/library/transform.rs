//! Constructions that make one NFA from others.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::graph::{Closures, Graph, Move, State};
use super::set::{Set, Symbol};
use super::{Alphabet, notation};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, quote};

pub(super) fn union(left: &Graph, right: &Graph) -> Result<Graph, Error> {
    let budget = &mut left.budget();
    let (mut graph, end) = frame(left, &right.alphabet, budget)?;
    graph.splice(graph.start, left, end, budget)?;
    graph.splice(graph.start, right, end, budget)?;
    Ok(graph)
}

pub(super) fn concat(left: &Graph, right: &Graph) -> Result<Graph, Error> {
    let budget = &mut left.budget();
    let (mut graph, end) = frame(left, &right.alphabet, budget)?;
    let middle = graph.add_state(budget)?;
    graph.splice(graph.start, left, middle, budget)?;
    graph.splice(middle, right, end, budget)?;
    Ok(graph)
}

/// A start, and the accepting state that is returned with it, over both alphabets.
fn frame(like: &Graph, other: &Alphabet, budget: &mut Budget) -> Result<(Graph, usize), Error> {
    let mut graph = Graph::new(like.alphabet.union(other)?, like.limits);
    let end = graph.add_state(budget)?;
    graph.states[end].set_accepts(true);
    Ok((graph, end))
}

pub(super) fn star(body: &Graph) -> Result<Graph, Error> {
    let mut graph = body.blank();
    graph.states[graph.start].set_accepts(true);
    graph.splice(graph.start, body, graph.start, &mut body.budget())?;
    Ok(graph)
}

/// The states keep their numbers. A new start is added unless exactly one state accepts.
pub(super) fn reverse(forward: &Graph, budget: &mut Budget) -> Result<Graph, Error> {
    let mut graph = forward.blank();
    graph.states.resize(forward.states.len(), State::BLANK);
    for (from, state) in forward.states.iter().enumerate() {
        budget.spend(state.cost())?;
        for step in &state.moves {
            graph.states[step.to].add_move(step.on.clone(), from);
        }
        for &to in &state.epsilons {
            graph.states[to].epsilons.push(from);
        }
    }
    graph.states[forward.start].set_accepts(true);
    let mut start = State::BLANK;
    start.epsilons.extend(forward.accepting());
    graph.start = match start.epsilons[..] {
        [only] => only,
        _ => graph.push(start, budget)?,
    };
    Ok(graph)
}

pub(super) fn without_epsilons(nfa: &Graph, budget: &mut Budget) -> Result<Graph, Error> {
    let mut graph = nfa.blank();
    graph.start = nfa.start;
    graph.states.resize(nfa.states.len(), State::BLANK);
    let mut closures = Closures::new(nfa);
    // Only these can still be reached afterwards; to close the others too could be quadratic.
    let (mut pending, mut seen) = (
        vec![nfa.start],
        FixedBitSet::with_capacity(nfa.states.len()),
    );
    while let Some(number) = pending.pop() {
        if !seen.put(number) {
            let mut state = closures.merged(vec![number], budget)?;
            budget.spend(state.moves.iter().map(|step| step.on.cost()).sum())?;
            state.merge_moves();
            pending.extend(state.targets());
            graph.states[number] = state;
        }
    }
    Ok(graph.trimmed())
}

/// The position automaton: a state for the start, and one for each move of Thompson's automaton,
/// which has one move for each symbol or class in the pattern.
pub(super) fn positions(thompson: &Graph, budget: &mut Budget) -> Result<Graph, Error> {
    let mut marked = thompson.clone();
    let mut entries = vec![thompson.start];
    for step in marked.states.iter_mut().flat_map(|state| &mut state.moves) {
        entries.push(step.to);
        step.to = entries.len() - 1;
    }
    let (mut graph, mut closures) = (thompson.blank(), Closures::new(&marked));
    graph.states.clear();
    for entry in entries {
        let follow = closures.merged(vec![entry], budget)?;
        graph.push(follow, budget)?;
    }
    Ok(graph)
}

pub(super) fn homomorphism(
    nfa: &Graph,
    images: &[(char, impl AsRef<[u8]>)],
) -> Result<Graph, Error> {
    let budget = &mut nfa.budget();
    let mut languages = Vec::new();
    for (symbol, image) in images {
        let symbols = image_symbols(nfa, image.as_ref())?;
        let used = Set::new(symbols.iter().map(|&symbol| (symbol, symbol)).collect());
        let mut word = nfa.blank();
        word.alphabet.symbols = used;
        let mut end = word.start;
        for symbol in symbols {
            let next = word.add_state(budget)?;
            word.states[end].add_move(Set::single(symbol), next);
            end = next;
        }
        word.states[end].set_accepts(true);
        languages.push((*symbol, word));
    }
    let languages = languages.iter().map(|(symbol, word)| (*symbol, word));
    substitute(nfa, languages, budget)
}

pub(super) fn substitute<'g>(
    nfa: &Graph,
    languages: impl Iterator<Item = (char, &'g Graph)>,
    budget: &mut Budget,
) -> Result<Graph, Error> {
    let (replaced, languages) = by_symbol(nfa, languages)?;
    let mut graph = nfa.clone();
    for language in languages.values() {
        nfa.alphabet.check_same_unit(&language.alphabet)?;
        budget.spend(language.alphabet.symbols.cost())?;
    }
    let gained = languages.values().map(|graph| &graph.alphabet.symbols);
    graph.alphabet = nfa.alphabet.with(&Set::union_of(gained));
    for from in 0..nfa.states.len() {
        for Move { on, to } in std::mem::take(&mut graph.states[from].moves) {
            budget.spend(on.cost() + replaced.cost())?;
            graph.states[from].add_move(on.difference(&replaced), to);
            for &(first, last) in on.ranges() {
                for (_, language) in languages.range(first..=last) {
                    graph.splice(from, language, to, budget)?;
                }
            }
        }
    }
    Ok(graph)
}

pub(super) fn inverse_homomorphism(
    nfa: &Graph,
    images: &[(char, impl AsRef<[u8]>)],
) -> Result<Graph, Error> {
    let budget = &mut nfa.budget();
    let mut words = Vec::new();
    for (symbol, image) in images {
        words.push((*symbol, image_symbols(nfa, image.as_ref())?));
    }
    let (replaced, words) = by_symbol(nfa, words.into_iter())?;
    let plain = without_epsilons(nfa, budget)?;
    let mut graph = plain.clone();
    graph.alphabet = nfa.alphabet.with(&replaced);
    for (from, state) in graph.states.iter_mut().enumerate() {
        for Move { on, to } in std::mem::take(&mut state.moves) {
            budget.spend(on.cost() + replaced.cost())?;
            state.add_move(on.difference(&replaced), to);
        }
        for (&symbol, word) in &words {
            for to in after(&plain, from, word, budget)? {
                state.add_move(Set::single(symbol), to);
            }
        }
        state.merge_moves();
    }
    Ok(graph)
}

/// The states to which `word` leads from `from`, in an automaton with no ε-moves.
fn after(
    nfa: &Graph,
    from: usize,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<Vec<usize>, Error> {
    let mut here = vec![from];
    for &symbol in word {
        budget.spend(8 + here.iter().map(|&s| nfa.states[s].cost()).sum::<usize>())?;
        let moves = here.iter().flat_map(|&state| &nfa.states[state].moves);
        let taken = moves.filter(|step| step.on.contains(symbol));
        here = taken.map(|step| step.to).collect();
        here.sort_unstable();
        here.dedup();
    }
    budget.spend(16 * (1 + here.len()))?;
    Ok(here)
}

fn image_symbols(nfa: &Graph, image: &[u8]) -> Result<Vec<Symbol>, Error> {
    nfa.alphabet.unit.symbols(image).ok_or_else(|| {
        let image = quote(image);
        Error::invalid(format!(
            "the image {image} is not UTF-8, and the automaton reads characters"
        ))
    })
}

/// The listed symbols, and what each stands for.
fn by_symbol<T>(
    nfa: &Graph,
    entries: impl Iterator<Item = (char, T)>,
) -> Result<(Set, BTreeMap<Symbol, T>), Error> {
    let (all, mut map) = (nfa.alphabet.unit.all(), BTreeMap::new());
    for (symbol, value) in entries {
        if !all.contains(symbol.into()) {
            let problem = format!("{symbol:?} is not a byte, and the automaton reads bytes");
            return Err(Error::invalid(problem));
        }
        if map.insert(Symbol::from(symbol), value).is_some() {
            let symbol = notation::quoted(symbol.into(), nfa.alphabet.unit);
            return Err(Error::invalid(format!("{symbol} is given two images")));
        }
    }
    Ok((Set::new(map.keys().map(|&s| (s, s)).collect()), map))
}
