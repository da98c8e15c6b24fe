//! Where a scan reads on past a match, fails, and goes back to that match.
//!
//! The text that it gives back is an *overrun*. [`Survey::overruns`] has them all as the paths of
//! an automaton, so the worst is the longest path, or else a cycle.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use lexgen_core::__private::inspect::{OverrunStart, Overruns, Survey};
use lexgen_core::__private::{RuleId, Side, StateId};
use lexgen_core::automata::{Alphabet, Dfa, Error};

use super::scans::{Move, Scans, automaton, moves};
use crate::lexer::Lexer;
use crate::text::{self, Quoted};

/// How many times an example repeats the text that can be pumped.
const PUMPS: usize = 4;

/// The worst case for one kind of token, with an input that shows it.
#[derive(Clone)]
pub struct Backup {
    /// The rule whose match is taken.
    pub rule: RuleId,
    /// Rules of other kinds with the very same overrun, as keywords have that of a name.
    pub alike: Vec<RuleId>,
    pub extent: Extent,
    /// If not, the look-ahead was too large to follow. `extent` is then only an upper bound, and
    /// look-ahead may rule the example out.
    pub is_exact: bool,
    /// What must lie before the token.
    pub behind: Side,
    pub token: Vec<u8>,
    pub overrun: Vec<u8>,
    /// What must come after the overrun, for look-ahead to decide as it does here.
    pub ahead: Vec<u8>,
}

#[derive(Clone)]
pub enum Extent {
    /// In characters, or in bytes for a lexer of bytes.
    UpTo(usize),
    /// The overrun can repeat this text any number of times.
    Unbounded(Vec<u8>),
}

impl Backup {
    pub fn describe(&self, lexer: &Lexer) -> String {
        let mut kind = lexer.kind(self.rule).to_owned();
        if !self.alike.is_empty() {
            kind += &format!(" and {}", text::counted(self.alike.len(), "more kind"));
        }
        if !self.is_exact {
            let extent = match self.extent {
                Extent::UpTo(length) => {
                    format!("by at most {}", text::counted(length, lexer.unit()))
                }
                Extent::Unbounded(_) => "without bound".to_owned(),
            };
            return format!("perhaps to {kind}, {extent}: the look-ahead is too large to be sure");
        }
        let extent = match &self.extent {
            Extent::UpTo(length) => format!("by up to {}", text::counted(length, lexer.unit())),
            Extent::Unbounded(cycle) => format!("without bound, by repeating {}", Quoted(cycle)),
        };
        let mut place = lexgen_core::__private::behind_phrase(self.behind).to_owned();
        if !self.ahead.is_empty() {
            place += &format!(" before {}", Quoted(&self.ahead));
        }
        let input = [&self.token[..], &self.overrun].concat();
        let (input, token) = (Quoted(&input), Quoted(&self.token));
        format!("to {kind}, {extent}: reads {input}{place}, takes {token}")
    }
}

/// The graphs built so far, by the machine's states that they start from.
pub(super) type Graphs = HashMap<Vec<StateId>, Result<OverrunGraph, Error>>;

/// Up to `most` ways of backing up, the longest first, and how many more there are.
pub(super) fn worst(
    lexer: &Lexer,
    survey: &Survey,
    scans: &[Scans],
    graphs: &mut Graphs,
    most: usize,
) -> Result<(Vec<Backup>, usize), Error> {
    let keys = Vec::from_iter(scans.iter().map(|it| it.states_before_overruns(survey)));
    for key in keys.iter().filter(|key| !key.is_empty()) {
        let known = graphs.entry(key.clone());
        known.or_insert_with_key(|states| OverrunGraph::new(survey, states));
    }
    let mut all = Vec::new();
    for (scans, key) in scans.iter().zip(&keys).filter(|(_, key)| !key.is_empty()) {
        let graph = graphs[key].as_ref().map_err(Error::clone)?;
        all.extend(
            graph
                .overruns
                .starts
                .iter()
                .map(|start| (scans, graph, start)),
        );
    }
    all.retain(|(_, graph, start)| graph.longest[start.state] > Length::UpTo(0));
    all.sort_by_key(|(_, graph, start)| (Reverse(graph.longest[start.state]), start.rule));
    let mut kinds = HashSet::new();
    all.retain(|(.., start)| kinds.insert(lexer.kind(start.rule)));

    let (mut backups, mut places) = (Vec::<Backup>::new(), HashMap::new());
    for (scans, graph, start) in all {
        // The first moves of an overrun determine the rest.
        let first_moves = Vec::from_iter(graph.moves_from(start.state));
        let fresh = places.len();
        match *places.entry((scans.behind, first_moves)).or_insert(fresh) {
            place if place >= most => {}
            place if place == fresh => backups.push(graph.example_in(scans, start)?),
            place => backups[place].alike.push(start.rule),
        }
    }
    Ok((backups, places.len().saturating_sub(most)))
}

/// In symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Length {
    UpTo(usize),
    Unbounded,
}

/// The overruns after some of the machine's states. Each vector is by state of their automaton.
pub(super) struct OverrunGraph {
    overruns: Overruns,
    /// Whether some rest of the input lets the scan fail after this state.
    is_live: Vec<bool>,
    /// The longest overrun from here.
    longest: Vec<Length>,
    /// The examples found so far, by state and rule, without what depends on the mode.
    examples: RefCell<HashMap<(usize, RuleId), Backup>>,
}

impl OverrunGraph {
    fn new(survey: &Survey, states: &[StateId]) -> Result<Self, Error> {
        let overruns = survey.overruns(states)?;
        let mut graph = Self {
            examples: RefCell::default(),
            is_live: can_reach_acceptance(&overruns.dfa),
            overruns,
            longest: Vec::new(),
        };
        graph.longest = longest_paths(graph.is_live.len(), graph.moves());
        Ok(graph)
    }

    /// The moves that the scan itself makes, on its way to failing.
    fn moves_from(&self, state: usize) -> impl Iterator<Item = (RangeInclusive<char>, usize)> {
        let moves = self.overruns.dfa.moves(state);
        moves.filter(|&(_, to)| self.overruns.is_scanning[to] && self.is_live[to])
    }

    fn moves(&self) -> impl Iterator<Item = Move> {
        let out_of = |from| {
            self.moves_from(from)
                .map(move |(symbols, to)| (from, symbols, to))
        };
        (0..self.is_live.len()).flat_map(out_of)
    }

    /// Whether an overrun can end here: the input may end, or go on with what only probes read.
    fn can_stop(&self, state: usize) -> bool {
        let Overruns {
            dfa, is_scanning, ..
        } = &self.overruns;
        let stops = |(_, to): (_, usize)| !is_scanning[to] && self.is_live[to];
        dfa.is_accepting(state) || dfa.moves(state).any(stops)
    }

    fn example_in(&self, scans: &Scans, start: &OverrunStart) -> Result<Backup, Error> {
        let example = match self.examples.borrow_mut().entry((start.state, start.rule)) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(unknown) => unknown.insert(self.example(start)?).clone(),
        };
        let end = scans.states.iter().position(|&it| it == start.matched_in);
        let token = automaton(scans.dfa.alphabet(), 0, moves(&scans.dfa), end)?;
        Ok(Backup {
            behind: scans.behind,
            token: shortest_word(&token),
            ..example
        })
    }

    /// Leaves out the token and what lies before it.
    fn example(&self, start: &OverrunStart) -> Result<Backup, Error> {
        let Overruns {
            dfa, is_scanning, ..
        } = &self.overruns;
        let (alphabet, states) = (dfa.alphabet(), 0..dfa.state_count());
        let (extent, overrun) = match self.longest[start.state] {
            Length::UpTo(length) => {
                let is_on_longest = |&(from, _, to): &Move| {
                    let lengths = (self.longest[from], self.longest[to]);
                    matches!(lengths, (Length::UpTo(a), Length::UpTo(b)) if a == b + 1)
                };
                let ends = states
                    .clone()
                    .filter(|&it| self.longest[it] == Length::UpTo(0));
                let longest = automaton(
                    alphabet,
                    start.state,
                    self.moves().filter(is_on_longest),
                    ends,
                )?;
                (Extent::UpTo(length), shortest_word(&longest))
            }
            Length::Unbounded => {
                let ends = states.clone().filter(|&it| self.can_stop(it));
                let all = automaton(alphabet, start.state, self.moves(), ends)?;
                let pumping = all.pumping()?.map(|it| (it.word(PUMPS), it.cycle));
                let (word, cycle) = pumping.unwrap_or_default();
                (
                    Extent::Unbounded(cycle.as_bytes().to_vec()),
                    word.as_bytes().to_vec(),
                )
            }
        };
        let symbols = match str::from_utf8(&overrun) {
            Ok(text) if *alphabet == Alphabet::text() => Vec::from_iter(text.chars()),
            _ => overrun.iter().copied().map(char::from).collect(),
        };
        let end = symbols
            .into_iter()
            .try_fold(start.state, |state, symbol| dfa.next(state, symbol));
        let probing = moves(dfa).filter(|&(.., to)| !is_scanning[to]);
        let decided = states.filter(|&it| dfa.is_accepting(it));
        let ahead = automaton(alphabet, end.unwrap_or(start.state), probing, decided)?;
        Ok(Backup {
            rule: start.rule,
            alike: Vec::new(),
            extent,
            is_exact: self.overruns.is_exact,
            behind: Side::Nothing,
            token: Vec::new(),
            overrun,
            ahead: shortest_word(&ahead),
        })
    }
}

/// By state: the states that have a move to it.
fn predecessors(states: usize, moves: impl Iterator<Item = Move>) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); states];
    moves.for_each(|(from, _, to)| predecessors[to].push(from));
    predecessors
}

/// By state.
fn can_reach_acceptance(dfa: &Dfa) -> Vec<bool> {
    let states = 0..dfa.state_count();
    let predecessors = predecessors(states.len(), moves(dfa));
    let mut reaches = vec![false; states.len()];
    let mut pending = Vec::from_iter(states.filter(|&it| dfa.is_accepting(it)));
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reaches[state], true) {
            pending.extend(&predecessors[state]);
        }
    }
    reaches
}

/// By state. States are settled once all their targets are; those that remain lead to a cycle.
fn longest_paths(states: usize, moves: impl Iterator<Item = Move>) -> Vec<Length> {
    let predecessors = predecessors(states, moves);
    let mut unsettled = vec![0_usize; states];
    predecessors
        .iter()
        .flatten()
        .for_each(|&from| unsettled[from] += 1);
    let mut longest = vec![0; states];
    let mut settled: Vec<usize> = (0..states).filter(|&it| unsettled[it] == 0).collect();
    while let Some(state) = settled.pop() {
        for &from in &predecessors[state] {
            longest[from] = longest[from].max(longest[state] + 1);
            unsettled[from] -= 1;
            settled.extend((unsettled[from] == 0).then_some(from));
        }
    }
    let length = |state: usize| match unsettled[state] {
        0 => Length::UpTo(longest[state]),
        _ => Length::Unbounded,
    };
    (0..states).map(length).collect()
}

fn shortest_word(dfa: &Dfa) -> Vec<u8> {
    let word = dfa.is_empty().counterexample().cloned();
    word.unwrap_or_default().as_bytes().to_vec()
}
