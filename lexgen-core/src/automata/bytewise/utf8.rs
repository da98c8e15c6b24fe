//! A class of characters as the minimal acyclic automaton of their UTF-8 encodings.
//!
//! The encodings arrive in order, so only the newest path of their trie can still change. A node
//! that leaves that path is interned, which shares suffixes as well as prefixes.

use regex_syntax::hir::ClassUnicodeRange;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::intern::Interner;
use super::{Budget, Edge, Nfa, NfaId};
use crate::automata::Error;

/// The node with no edges, where a character is complete.
const EXIT: u32 = 0;

/// A node is a list of pairs: a byte range packed as `first << 8 | last`, then a target node.
pub(super) struct Utf8Class {
    root: Vec<u32>,
    nodes: Interner,
}

impl Utf8Class {
    pub fn new(ranges: &[ClassUnicodeRange]) -> Self {
        let mut nodes = Interner::new();
        nodes.intern(&[]);
        let mut trie = Trie {
            nodes,
            path: Default::default(),
            depth: 0,
        };
        let mut sequences = Utf8Sequences::new('\0', '\0');
        for range in ranges {
            sequences.reset(range.start(), range.end());
            for sequence in &mut sequences {
                trie.add(sequence.as_slice());
            }
        }
        trie.close_below(0);
        let [root, ..] = trie.path;
        let nodes = trie.nodes;
        Self { root, nodes }
    }

    /// Makes the blank state `from` read one character of the class and go on to `to`.
    pub fn copy_into(
        &self,
        nfa: &mut Nfa,
        from: NfaId,
        to: NfaId,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let base = nfa.add_states(self.nodes.len() - 1, budget)?;
        let state_of = |node| match node {
            EXIT => to,
            _ => NfaId(base.0 + node - 1),
        };
        let mut edges = Vec::new();
        for node in 0..self.nodes.len() as u32 {
            let (state, mut pairs) = match node {
                EXIT => (from, &self.root[..]),
                _ => (state_of(node), self.nodes.get(node)),
            };
            budget.spend(pairs.len())?;
            edges.clear();
            while let [bytes, target, rest @ ..] = pairs {
                edges.push(Edge::new(
                    (*bytes >> 8) as u8,
                    *bytes as u8,
                    state_of(*target),
                ));
                pairs = rest;
            }
            nfa.set_edges(state, &edges);
        }
        Ok(())
    }
}

struct Trie {
    nodes: Interner,
    /// The open nodes, from the root. The last edge of each leads to the next.
    path: [Vec<u32>; 4],
    /// The index in `path` of the deepest open node.
    depth: usize,
}

impl Trie {
    fn add(&mut self, sequence: &[Utf8Range]) {
        let pack = |range: Utf8Range| (range.start as u32) << 8 | range.end as u32;
        let mut at = 0;
        while at < self.depth
            && matches!(self.path[at].as_slice(), [.., bytes, _] if *bytes == pack(sequence[at]))
        {
            at += 1;
        }
        self.close_below(at);
        while at < sequence.len() {
            self.path[at].push(pack(sequence[at]));
            self.path[at].push(EXIT);
            at += 1;
        }
        self.depth = at - 1;
    }

    fn close_below(&mut self, depth: usize) {
        while self.depth > depth {
            let node = self.nodes.intern(&self.path[self.depth]).id;
            self.path[self.depth].clear();
            self.depth -= 1;
            if let [.., target] = self.path[self.depth].as_mut_slice() {
                *target = node;
            }
        }
    }
}
