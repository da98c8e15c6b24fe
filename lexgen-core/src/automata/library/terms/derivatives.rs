//! Brzozowski's derivatives and Antimirov's partial ones. Neither goes by way of bytes.

use std::collections::{HashMap, HashSet};

use super::{Count, Node, Term, Terms};
use crate::automata::library::classes::Classes;
use crate::automata::library::graph::{Graph, State};
use crate::automata::library::set::{Set, Symbol};
use crate::automata::{Error, Limit};

/// The derivatives by one symbol that have been worked out.
type Known = HashMap<Term, Term>;

pub(crate) fn derivative(terms: &mut Terms, root: Term, word: &[Symbol]) -> Result<Term, Error> {
    let mut known = HashMap::new();
    word.iter().try_fold(root, |term, &symbol| {
        terms.derive(term, symbol, known.entry(symbol).or_default())
    })
}

/// Fills the blank `graph`.
pub(crate) fn brzozowski(terms: &mut Terms, root: Term, graph: Graph) -> Result<Graph, Error> {
    let sets = terms.entries.iter().filter_map(|entry| match &entry.node {
        Node::Symbols(set) => Some(set),
        _ => None,
    });
    let classes = Classes::of(sets, terms.budget)?;
    let mut known = vec![Known::new(); classes.members.len()];
    let limit = (Limit::DfaStates, terms.budget.limits.dfa_states);
    explore(terms, root, graph, limit, |terms, term| {
        // Most classes cannot come first in the term. Their derivatives are empty, so they are skipped.
        let firsts = terms.first_sets(term)?;
        let numbers = firsts.iter().map(|set| classes.numbers(set));
        terms.budget.spend(numbers.clone().map(Set::cost).sum())?;
        let mut moves = Vec::new();
        for &(first, last) in Set::union_of(numbers).ranges() {
            let run = first as usize..=last as usize;
            for (members, known) in classes.members[run.clone()].iter().zip(&mut known[run]) {
                let symbol = members.first().expect("a class has a member");
                moves.push((members.clone(), terms.derive(term, symbol, known)?));
            }
        }
        Ok(moves)
    })
}

/// Fills the blank `graph`.
pub(crate) fn antimirov(terms: &mut Terms, root: Term, graph: Graph) -> Result<Graph, Error> {
    let limit = (Limit::NfaStates, terms.budget.limits.nfa_states);
    explore(terms, root, graph, limit, |terms, term| {
        terms.linear_form(term)
    })
}

/// Makes a state of each term that `moves_of` leads to from `root`.
fn explore(
    terms: &mut Terms,
    root: Term,
    mut graph: Graph,
    (limit, most): (Limit, usize),
    mut moves_of: impl FnMut(&mut Terms, Term) -> Result<Vec<(Set, Term)>, Error>,
) -> Result<Graph, Error> {
    let (mut found, mut numbers) = (vec![root], HashMap::from([(root, 0)]));
    graph.states.clear();
    while let Some(&term) = found.get(graph.states.len()) {
        if found.len() > most {
            return Err(Error::exceeded(limit, most));
        }
        let mut state = State::BLANK;
        state.set_accepts(terms.nullable(term));
        for (on, target) in moves_of(terms, term)? {
            if target != Term::NOTHING {
                terms.budget.spend(16 + on.cost())?;
                let to = *numbers.entry(target).or_insert_with(|| {
                    found.push(target);
                    found.len() - 1
                });
                state.add_move(on, to);
            }
        }
        state.merge_moves();
        graph.states.push(state);
    }
    Ok(graph)
}

impl Terms<'_> {
    /// The parts of `term` that can read its first symbol, each with what is left of `term` after it.
    fn openings(&mut self, term: Term) -> Result<Vec<(Term, Term)>, Error> {
        let mut openings = Vec::new();
        match self.node(term) {
            Node::Symbols(_) => {}
            Node::Choice(parts) => openings.extend(parts.iter().map(|&part| (part, Term::EMPTY))),
            Node::Sequence(parts) => {
                if let [head, rest @ ..] = &parts[..] {
                    let tail = self.sequence(rest)?;
                    openings.push((*head, tail));
                    openings.extend(self.nullable(*head).then_some((tail, Term::EMPTY)));
                }
            }
            Node::Repeat(body, Count { min, max }) => {
                let fewer = Count::new(min.saturating_sub(1), max.map(|max| max - 1));
                openings.push((body, self.repeat(body, fewer)?));
            }
        }
        self.budget.spend(16 * (1 + openings.len()))?;
        Ok(openings)
    }

    fn derive(&mut self, root: Term, symbol: Symbol, known: &mut Known) -> Result<Term, Error> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            self.budget.spend(8)?;
            if known.contains_key(&term) {
                pending.pop();
            } else if let Node::Symbols(set) = &self.entry(term).node {
                let reads = set.contains(symbol);
                known.insert(term, if reads { Term::EMPTY } else { Term::NOTHING });
            } else {
                let (openings, depth) = (self.openings(term)?, pending.len());
                let parts = openings.iter().map(|&(part, _)| part);
                pending.extend(parts.filter(|part| !known.contains_key(part)));
                if pending.len() == depth {
                    let mut options = Vec::new();
                    for (part, rest) in openings {
                        options.push(self.sequence(&[known[&part], rest])?);
                    }
                    known.insert(term, self.choice(&options)?);
                }
            }
        }
        Ok(known[&root])
    }

    /// Each set that can read the first symbol of `root`.
    fn first_sets(&mut self, root: Term) -> Result<Vec<Set>, Error> {
        let (mut sets, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![root]);
        while let Some(term) = pending.pop() {
            self.budget.spend(8)?;
            match &self.entry(term).node {
                _ if !seen.insert(term) => {}
                Node::Symbols(set) => sets.push(set.clone()),
                Node::Choice(parts) => pending.extend_from_slice(parts),
                Node::Sequence(parts) => {
                    let skipped = parts
                        .iter()
                        .take_while(|&&part| self.nullable(part))
                        .count();
                    pending.extend(parts.iter().take(skipped + 1));
                }
                Node::Repeat(body, _) => pending.push(*body),
            }
        }
        Ok(sets)
    }

    /// Each set that can read the first symbol of `root`, with what must follow it.
    fn linear_form(&mut self, root: Term) -> Result<Vec<(Set, Term)>, Error> {
        let (mut form, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = vec![(root, Term::EMPTY)];
        while let Some((term, after)) = pending.pop() {
            if !seen.insert((term, after)) {
                continue;
            }
            if let Node::Symbols(set) = self.node(term) {
                form.push((set, after));
            }
            for (part, rest) in self.openings(term)?.into_iter().rev() {
                pending.push((part, self.sequence(&[rest, after])?));
            }
        }
        Ok(form)
    }
}
