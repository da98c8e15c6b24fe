//! Deterministic automata over bytes. A missing move rejects.

use fixedbitset::FixedBitSet;

use super::Edge;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DfaId(pub u32);

/// What a state accepts. Labels index arrays, so they should be small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(pub u32);

impl Label {
    /// The label of a state that accepts nothing.
    pub const REJECT: Self = Self(0);
}

/// Built a state at a time: [`push_edge`](Self::push_edge) for each of its moves, and then
/// [`finish_state`](Self::finish_state).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfa {
    /// `None` stands for a start from which nothing is accepted.
    pub starts: Vec<Option<DfaId>>,
    /// By state.
    pub labels: Vec<Label>,
    pub(super) edges: Vec<Edge<DfaId>>,
    /// Where each state's edges start, and where the last state's end.
    pub(super) rows: Vec<u32>,
    /// Whether the state being built has an edge yet.
    row_begun: bool,
}

impl Dfa {
    pub fn new() -> Self {
        Self {
            starts: Vec::new(),
            labels: Vec::new(),
            edges: Vec::new(),
            rows: vec![0],
            row_begun: false,
        }
    }

    /// Edges must come in ascending order, without overlap. Neighbours with one target are joined.
    pub fn push_edge(&mut self, first: u8, last: u8, to: DfaId) {
        if self.row_begun
            && let [.., previous] = self.edges.as_mut_slice()
            && previous.to.0 == to.0
            && previous.last + 1 == first
        {
            previous.last = last;
        } else {
            self.edges.push(Edge { first, last, to });
            self.row_begun = true;
        }
    }

    pub fn finish_state(&mut self, label: Label) {
        self.labels.push(label);
        self.rows.push(self.edges.len() as u32);
        self.row_begun = false;
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn states(&self) -> impl Iterator<Item = DfaId> + use<> {
        (0..self.len() as u32).map(DfaId)
    }

    pub fn label(&self, state: DfaId) -> Label {
        self.labels.as_slice()[state.0 as usize]
    }

    /// In ascending order.
    pub fn edges(&self, state: DfaId) -> &[Edge<DfaId>] {
        let (rows, at) = (self.rows.as_slice(), state.0 as usize);
        &self.edges.as_slice()[rows[at] as usize..rows[at + 1] as usize]
    }

    pub fn step(&self, state: DfaId, byte: u8) -> Option<DfaId> {
        let edges = self.edges(state);
        let edge = edges.get(edges.partition_point(|edge| edge.last < byte))?;
        (edge.first <= byte).then_some(edge.to)
    }

    /// The state that `text` leads to from `state`.
    pub fn after(&self, state: DfaId, text: &[u8]) -> Option<DfaId> {
        (text.iter()).try_fold(state, |it, &byte| self.step(it, byte))
    }

    /// Replaces each label `n` by `labels[n]`.
    pub fn relabel(&mut self, labels: &[Label]) {
        for label in &mut self.labels {
            *label = labels[label.0 as usize];
        }
    }

    pub fn reversed(&self) -> Reversed {
        let (edges, rows) = (self.edges.as_slice(), self.rows.as_slice());
        let mut bounds = vec![0_u32; self.len() + 1];
        let mut reversed = self.edges.clone();
        let (ends, slots) = (bounds.as_mut_slice(), reversed.as_mut_slice());
        for edge in edges {
            ends[edge.to.0 as usize] += 1;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        // Filling each row from its end leaves its bound at its start.
        let (mut at, mut source) = (edges.len(), self.len());
        while at > 0 {
            at -= 1;
            while at < rows[source] as usize {
                source -= 1;
            }
            let Edge { first, last, to } = edges[at];
            ends[to.0 as usize] -= 1;
            slots[ends[to.0 as usize] as usize] = Edge {
                first,
                last,
                to: DfaId(source as u32),
            };
        }
        Reversed {
            edges: reversed.into(),
            rows: bounds.into(),
        }
    }
}

/// The moves of a [`Dfa`], turned round.
pub(crate) struct Reversed {
    edges: Box<[Edge<DfaId>]>,
    rows: Box<[u32]>,
}

impl Reversed {
    /// The moves into `state`, each with its source as `to`.
    pub fn edges(&self, state: DfaId) -> &[Edge<DfaId>] {
        let at = state.0 as usize;
        &self.edges[self.rows[at] as usize..self.rows[at + 1] as usize]
    }

    /// The states from which one of `goals` can be reached.
    pub fn reaches(&self, mut goals: Vec<DfaId>) -> FixedBitSet {
        let mut reaches = FixedBitSet::with_capacity(self.rows.len() - 1);
        for goal in &goals {
            reaches.insert(goal.0 as usize);
        }
        while let Some(state) = goals.pop() {
            for edge in self.edges(state) {
                if !reaches.put(edge.to.0 as usize) {
                    goals.push(edge.to);
                }
            }
        }
        reaches
    }
}
