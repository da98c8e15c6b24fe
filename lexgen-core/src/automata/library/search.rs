//! Searches for words in a DFA: the shortest, the shortest with a cycle, and the first few.

use fixedbitset::FixedBitSet;

use super::graph::Graph;
use super::set::{Set, Symbol};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, most_readable};

/// Orders words: first by length, then by how hard they are to read.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    length: usize,
    obscurity: usize,
}

impl std::ops::Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            length: self.length + other.length,
            obscurity: self.obscurity + other.obscurity,
        }
    }
}

/// A move, on the most readable of its symbols.
#[derive(Clone, Copy)]
struct Link {
    symbol: Symbol,
    cost: Cost,
    to: usize,
}

/// The best symbol of `set` to show, and how obscure it is.
fn readable(set: &Set) -> (usize, Symbol) {
    const LETTER: usize = 9;
    const OTHER: usize = 11;
    let best_of = |&(first, last): &(Symbol, Symbol)| {
        let ascii = (first < 0x80).then(|| most_readable(first as u8, last.min(0x7F) as u8));
        if let Some((byte, obscurity @ ..LETTER)) = ascii {
            return (obscurity, byte.into());
        }
        // `é` is a letter that every font has.
        let from = if (first..=last).contains(&0xE9) {
            0xE9
        } else {
            first
        };
        let is_letter = |&c: &Symbol| char::from_u32(c).is_some_and(char::is_alphanumeric);
        let letter = (from..=last).take(8).find(is_letter);
        letter.map_or((OTHER, first), |letter| (LETTER, letter))
    };
    let best = set.ranges().iter().take(32).map(best_of).min();
    best.expect("a move has a symbol")
}

/// By state: the links from it, and the links into it, turned round.
fn links(dfa: &Graph) -> [Vec<Vec<Link>>; 2] {
    let mut forward = vec![Vec::new(); dfa.states.len()];
    let mut backward = forward.clone();
    for (from, state) in dfa.states.iter().enumerate() {
        for step in &state.moves {
            let ((obscurity, symbol), length) = (readable(&step.on), 1);
            let cost = Cost { length, obscurity };
            let link = |to| Link { symbol, cost, to };
            forward[from].push(link(step.to));
            backward[step.to].push(link(from));
        }
    }
    [forward, backward]
}

/// The best path to each state from some roots.
pub(super) struct Paths {
    /// By state: its cost, and the link back to the state before it.
    best: Vec<Option<(Cost, Option<Link>)>>,
    reached: Vec<usize>,
}

impl Paths {
    pub fn from_start(dfa: &Graph) -> Self {
        Self::new(&links(dfa)[0], [dfa.start])
    }

    fn new(links: &[Vec<Link>], roots: impl IntoIterator<Item = usize>) -> Self {
        let (best, reached) = (vec![None; links.len()], Vec::new());
        let mut paths = Self { best, reached };
        paths.search(links, roots, &|_, _| true);
        paths
    }

    /// Starts afresh, breadth first, entering a state only at a length that `admits` allows.
    fn search(
        &mut self,
        links: &[Vec<Link>],
        roots: impl IntoIterator<Item = usize>,
        admits: &dyn Fn(usize, usize) -> bool,
    ) {
        self.reached.drain(..).for_each(|s| self.best[s] = None);
        for root in roots {
            self.best[root] = Some((Cost::default(), None));
            self.reached.push(root);
        }
        let mut next = 0;
        while let Some(&state) = self.reached.get(next) {
            next += 1;
            let here = self.cost(state).unwrap_or_default();
            for link in &links[state] {
                let cost = here + link.cost;
                match self.cost(link.to) {
                    Some(known) if known <= cost => continue,
                    Some(_) => {}
                    None if admits(link.to, cost.length) => self.reached.push(link.to),
                    None => continue,
                }
                self.best[link.to] = Some((cost, Some(Link { to: state, ..*link })));
            }
        }
    }

    fn cost(&self, state: usize) -> Option<Cost> {
        Some(self.best[state]?.0)
    }

    /// The best word that leads to one of `states`.
    pub fn nearest(&self, states: impl Iterator<Item = usize>) -> Option<Vec<Symbol>> {
        let (_, state) = states.filter_map(|s| Some((self.cost(s)?, s))).min()?;
        Some(self.word(state))
    }

    /// The symbols from the root to `state`.
    pub fn word(&self, state: usize) -> Vec<Symbol> {
        let mut word = self.trail(state);
        word.reverse();
        word
    }

    /// The symbols from `state` back to the root.
    fn trail(&self, mut state: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some((_, Some(back))) = self.best[state] {
            symbols.push(back.symbol);
            state = back.to;
        }
        symbols
    }
}

/// The shortest accepted word whose path has a cycle, cut before and after the cycle.
///
/// The states of the trimmed `dfa` are tried by the length of the best word through them. So once a
/// state has been tried, no later one gains by a cycle through it, and it can be struck out.
pub(super) fn shortest_lasso(
    dfa: &Graph,
    budget: &mut Budget,
) -> Result<Option<[Vec<Symbol>; 3]>, Error> {
    let links = links(dfa);
    let [forward, backward] = &links;
    let heads = Paths::new(forward, [dfa.start]);
    let tails = Paths::new(backward, dfa.accepting());
    let through = |state| Some((heads.cost(state)? + tails.cost(state)?, state));
    let mut order: Vec<_> = (0..dfa.states.len()).filter_map(through).collect();
    order.sort_unstable();

    let mut cyclic = Cyclic::new(&links);
    let mut paths = Paths::new(forward, []);
    let mut best: Option<(usize, usize, Vec<Symbol>)> = None;
    for (around, state) in order {
        let room = best
            .as_ref()
            .map_or(usize::MAX, |best| best.0 - around.length.min(best.0));
        if cyclic.struck[state] || room <= 1 {
            continue;
        }
        paths.search(forward, [state], &|to, length| {
            !cyclic.struck[to] && length + 1 < room
        });
        budget.spend(paths.reached.iter().map(|&s| dfa.states[s].cost()).sum())?;
        let closing = backward[state].iter();
        let closing = closing.filter_map(|link| Some((paths.cost(link.to)? + link.cost, link)));
        if let Some((cost, link)) = closing.min_by_key(|&(cost, _)| cost) {
            let mut cycle = paths.word(link.to);
            cycle.push(link.symbol);
            best = Some((around.length + cost.length, state, cycle));
        }
        cyclic.strike(vec![state]);
    }
    Ok(best.map(|(_, state, cycle)| [heads.word(state), cycle, tails.trail(state)]))
}

/// Finds the states that may lie on a cycle, by striking out each that has no link in or no link out.
struct Cyclic<'l> {
    links: &'l [Vec<Vec<Link>>; 2],
    struck: FixedBitSet,
    /// By direction, then by state: its links with states that are not struck.
    degrees: [Vec<usize>; 2],
}

impl<'l> Cyclic<'l> {
    fn new(links: &'l [Vec<Vec<Link>>; 2]) -> Self {
        let count = links[0].len();
        let mut cyclic = Self {
            links,
            struck: FixedBitSet::with_capacity(count),
            degrees: (links.each_ref()).map(|links| links.iter().map(Vec::len).collect()),
        };
        let is_end = |&state: &usize| links.iter().any(|links| links[state].is_empty());
        cyclic.strike((0..count).filter(is_end).collect());
        cyclic
    }

    fn strike(&mut self, mut pending: Vec<usize>) {
        while let Some(state) = pending.pop() {
            if self.struck.put(state) {
                continue;
            }
            for (links, opposite) in self.links.iter().zip(self.degrees.iter_mut().rev()) {
                for link in &links[state] {
                    opposite[link.to] -= 1;
                    if opposite[link.to] == 0 {
                        pending.push(link.to);
                    }
                }
            }
        }
    }
}

/// The first `count` words of the trimmed `dfa`, by length and then by symbols.
pub(super) fn first_words(
    dfa: &Graph,
    count: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Symbol>>, Error> {
    let [_, backward] = links(dfa);
    let mut cursor = WordsOfLength {
        dfa,
        layers: Vec::new(),
        steps: Vec::new(),
    };
    let (mut words, mut layer) = (Vec::new(), Vec::from_iter(dfa.accepting()));
    while !layer.is_empty() && words.len() < count {
        let mut found =
            layer.binary_search(&dfa.start).is_ok() && cursor.complete(dfa.start, 0, budget)?;
        while found && words.len() < count {
            budget.spend(32 + 2 * cursor.steps.len())?;
            words.push(cursor.steps.iter().map(|&(_, symbol)| symbol).collect());
            found = cursor.advance(budget)?;
        }
        let sources = layer.iter().flat_map(|&state| &backward[state]);
        let mut next: Vec<_> = sources.map(|link| link.to).collect();
        budget.spend(16 * (1 + next.len()))?;
        next.sort_unstable();
        next.dedup();
        cursor.layers.push(std::mem::replace(&mut layer, next));
    }
    Ok(words)
}

/// Runs through the words with a symbol for each of its layers, and never enters a dead end.
struct WordsOfLength<'g> {
    dfa: &'g Graph,
    /// Entry `n` has, in order, the states from which exactly `n` symbols can lead to acceptance.
    layers: Vec<Vec<usize>>,
    /// The word so far: each symbol, with the state before it.
    steps: Vec<(usize, Symbol)>,
}

impl WordsOfLength<'_> {
    /// Moves on to the next word, or else leaves no steps.
    fn advance(&mut self, budget: &mut Budget) -> Result<bool, Error> {
        while let Some((state, symbol)) = self.steps.pop() {
            if self.complete(state, symbol + 1, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes on from `state` in the least way that begins with `least` or above, if there is one.
    fn complete(
        &mut self,
        mut state: usize,
        mut least: Symbol,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        for layer in self.layers[..self.layers.len() - self.steps.len()]
            .iter()
            .rev()
        {
            budget.spend(self.dfa.states[state].cost())?;
            let moves = self.dfa.states[state].moves.iter();
            let viable = moves.filter(|step| layer.binary_search(&step.to).is_ok());
            let options = viable.filter_map(|step| Some((step.on.first_from(least)?, step.to)));
            let Some((symbol, to)) = options.min() else {
                return Ok(false);
            };
            self.steps.push((state, symbol));
            (state, least) = (to, 0);
        }
        Ok(true)
    }
}
