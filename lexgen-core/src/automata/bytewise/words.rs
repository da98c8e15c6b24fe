//! Example inputs: the shortest that leads to each state, and among those the most readable.

use std::fmt::Write;

use super::{Dfa, DfaId};
use crate::collect::PushAll;
use crate::invisible::is_invisible;

pub(crate) struct ShortestWords {
    /// By state; `None` if no word leads there.
    paths: Vec<Option<Path>>,
    reached: Vec<DfaId>,
}

#[derive(Clone, Copy)]
struct Path {
    cost: Cost,
    /// The index of the start, among those given.
    start: usize,
    last_step: Option<(DfaId, u8)>,
}

/// Orders words: first by length, then by how hard they are to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    length: usize,
    obscurity: usize,
}

impl ShortestWords {
    /// Of starts that serve equally well, the first is taken.
    pub fn new(dfa: &Dfa, starts: &[Option<DfaId>]) -> Self {
        let mut paths: Vec<Option<Path>> = vec![None; dfa.len()];
        let mut queue = Vec::new();
        for (start, state) in starts.iter().enumerate() {
            if let Some(state) = *state
                && paths[state.0 as usize].is_none()
            {
                paths[state.0 as usize] = Some(Path {
                    cost: Cost::default(),
                    start,
                    last_step: None,
                });
                queue.push(state);
            }
        }
        // Breadth first: a state's path is final before any of the next length is extended.
        let mut next = 0;
        while let Some(&state) = queue.get(next) {
            next += 1;
            let Some(here) = paths[state.0 as usize] else {
                continue;
            };
            for edge in dfa.edges(state) {
                let known = &mut paths[edge.to.0 as usize];
                match known {
                    Some(known) if known.cost.length <= here.cost.length => continue,
                    Some(_) => {}
                    None => queue.push(edge.to),
                }
                let (byte, obscurity) = most_readable(edge.first, edge.last);
                let cost = Cost {
                    length: here.cost.length + 1,
                    obscurity: here.cost.obscurity + obscurity,
                };
                if known.is_none_or(|known| cost < known.cost) {
                    *known = Some(Path {
                        cost,
                        start: here.start,
                        last_step: Some((state, byte)),
                    });
                }
            }
        }
        let reached = queue;
        Self { paths, reached }
    }

    /// The states to which some word leads, breadth first.
    pub fn reached(&self) -> &[DfaId] {
        &self.reached
    }

    /// `None` if no word leads to `state`.
    pub fn cost(&self, state: DfaId) -> Option<Cost> {
        Some(self.paths[state.0 as usize]?.cost)
    }

    /// The index of the start from which the word to `state` sets out.
    pub fn start(&self, state: DfaId) -> Option<usize> {
        Some(self.paths[state.0 as usize]?.start)
    }

    /// The one of `states` with the best word.
    pub fn nearest(&self, states: &mut dyn Iterator<Item = DfaId>) -> Option<DfaId> {
        let reached = states.filter_map(|state| Some((self.cost(state)?, state)));
        Some(reached.min()?.1)
    }

    pub fn word(&self, state: DfaId) -> Option<Vec<u8>> {
        let mut word = Vec::new();
        let mut path = self.paths[state.0 as usize]?;
        while let Some((previous, byte)) = path.last_step {
            word.push(byte);
            path = self.paths[previous.0 as usize]?;
        }
        word.reverse();
        Some(word)
    }
}

/// The best byte of a range to show, and how obscure it is.
pub(crate) fn most_readable(first: u8, last: u8) -> (u8, usize) {
    // Among the bytes of longer characters, these steer clear of controls and towards letters.
    const BEST_FIRST: [(u8, u8); 10] = [
        (b'a', b'z'),
        (b'0', b'9'),
        (b'A', b'Z'),
        (b'#', b'['),
        (b'!', b'~'),
        (b' ', b' '),
        (b'\n', b'\n'),
        (b'\t', b'\t'),
        (0xC3, 0xF4),
        (0xA9, 0xBF),
    ];
    for (obscurity, &(from, to)) in BEST_FIRST.iter().enumerate() {
        if first <= to && from <= last {
            return (first.max(from), obscurity);
        }
    }
    (first, BEST_FIRST.len())
}

/// `word` in double quotes, escaped as in a Rust literal.
pub(crate) fn quote(word: &[u8]) -> String {
    let mut quoted = String::from('"');
    for chunk in word.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\'' => quoted.push(c),
                _ if c != '\0' && is_invisible(c) => quoted.push_all(c.escape_default()),
                _ => quoted.push_all(c.escape_debug()),
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(quoted, "\\x{byte:02X}");
        }
    }
    quoted + "\""
}
