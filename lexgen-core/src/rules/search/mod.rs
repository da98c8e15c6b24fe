//! The automata that search for a closer, and what can be told of their cost.

mod pairs;

use fixedbitset::FixedBitSet;
use lexgen_abi::flat;

use super::fragments::from_every_side;
use crate::automata::Error;
use crate::automata::bytewise::{
    Budget, Cell, Edge, Flat, FlatRow, Label, Nfa, NfaId, Preference, Side, Subsets, minimize,
};
use crate::collect::{Collect, PushAll};

/// By byte: whether it is in the set.
pub(super) type Bytes = [bool; 256];

/// Adds a state from which a match of `starts` may begin at any byte. The earlier start is preferred,
/// and then the earlier of these.
pub(super) fn add_unanchored(
    nfa: &mut Nfa,
    starts: &[NfaId],
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    let any_byte = nfa.add_state(budget)?;
    let root = nfa.add_union(&[starts, &[any_byte]].concat(), budget)?;
    nfa.set_edges(any_byte, &[Edge::new(0, 255, root)]);
    Ok(root)
}

/// A minimal automaton, whose action where a match ends is the tag that was accepted.
pub(super) struct Search(pub Flat);

impl Search {
    pub fn new(
        nfa: &Nfa,
        start: NfaId,
        preference: Preference,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let Subsets { mut dfa, accepted } = from_every_side(nfa, start, preference, budget)?;
        // A label has two bits for each side ahead.
        let labels = accepted.iter().map(|accepted| {
            let action = |ahead| accepted.before(ahead).first().map_or(0, |tag| tag.0);
            Label(
                Side::ALL
                    .map(|ahead| action(ahead) << (2 * ahead as u32))
                    .iter()
                    .sum(),
            )
        });
        dfa.relabel(&labels.collect_vec());
        let dfa = minimize(&dfa);
        let mut rows = vec![FlatRow::stop()];
        for state in dfa.states() {
            budget.spend(4 * FlatRow::COST)?;
            let action = |ahead: Side| dfa.label(state).0 >> (2 * ahead as u32) & 3;
            let moves = (0..=255).map(|byte| Cell {
                target: dfa.step(state, byte).map_or(flat::STOP, |it| it.0 + 1),
                action: action(Side::of(byte)),
            });
            let (moves, at_end) = (moves.collect_vec(), action(Side::Nothing));
            rows.push(FlatRow { moves, at_end });
        }
        Ok(Self(Flat {
            rows,
            starts: std::array::from_fn(|side| dfa.starts[side].map_or(flat::STOP, |it| it.0 + 1)),
            registers: 0,
            operations: Vec::new(),
        }))
    }

    /// The rows that it may start in.
    fn first_rows(&self) -> impl Iterator<Item = &FlatRow> {
        self.0
            .starts
            .iter()
            .map(|&state| &self.0.rows[state as usize])
    }

    /// All its states.
    pub fn states(&self) -> Vec<u32> {
        (0..self.0.rows.len() as u32).collect_vec()
    }

    /// Whether a match may end in `state`.
    fn may_end_in(&self, state: u32) -> bool {
        let row = &self.0.rows[state as usize];
        row.at_end != 0 || row.moves.iter().any(|it| it.action != 0)
    }

    /// Whether all matches have the same number of bytes that `count`.
    pub fn has_one_length(&self, count: fn(usize) -> bool) -> bool {
        let (mut depths, mut length) = (vec![None; self.0.rows.len()], None);
        let mut pending = self.0.starts.map(|state| (state, 0)).collect_vec();
        while let Some((state, depth)) = pending.pop() {
            match depths[state as usize].replace(depth) {
                _ if state == flat::STOP => {}
                Some(known) if known == depth => {}
                None if !self.may_end_in(state) || *length.get_or_insert(depth) == depth => {
                    let moves = self.0.rows[state as usize].moves.iter().enumerate();
                    pending.push_all(
                        moves.map(|(byte, it)| (it.target, depth + u32::from(count(byte)))),
                    );
                }
                _ => return false,
            }
        }
        true
    }

    pub fn matches_nothing(&self) -> bool {
        self.0.starts[1..] == [flat::STOP; 4]
    }

    /// Whether it finds a match before it has read a byte, whatever the text.
    pub fn always_matches_at_once(&self) -> bool {
        (self.first_rows()).all(|row| row.at_end != 0 && row.moves.iter().all(|it| it.action != 0))
    }

    /// Whether it may.
    pub fn may_match_at_once(&self) -> bool {
        self.0.starts.iter().any(|&state| self.may_end_in(state))
    }

    /// The bytes on which one of `rows` has a move.
    fn bytes_from<'r>(rows: impl Iterator<Item = &'r FlatRow>) -> Bytes {
        let mut bytes = [false; 256];
        for row in rows {
            (bytes.iter_mut().zip(&row.moves))
                .for_each(|(it, cell)| *it |= cell.target != flat::STOP);
        }
        bytes
    }

    /// The bytes that a match can start with.
    pub fn first_bytes(&self) -> Bytes {
        Self::bytes_from(self.first_rows())
    }

    /// The bytes that a match can have.
    pub fn bytes(&self) -> Bytes {
        Self::bytes_from(self.0.rows.iter())
    }

    /// Leaves the action due only before one of `bytes`.
    pub fn require_next(&mut self, bytes: &Bytes) {
        for row in &mut self.0.rows {
            row.at_end = 0;
            (row.moves.iter_mut().zip(bytes)).for_each(|(cell, &it)| cell.action *= u32::from(it));
        }
    }

    /// The states that moves `within` a set lead to, after a move that has an action and `counts`.
    fn after_match(
        &self,
        counts: &dyn Fn(usize) -> bool,
        within: &dyn Fn(usize, Cell) -> bool,
    ) -> FixedBitSet {
        let cells = |state: usize| self.0.rows[state].moves.iter().copied().enumerate();
        let mut pending = Vec::new();
        let mut reached = FixedBitSet::with_capacity(self.0.rows.len());
        for (byte, cell) in (0..self.0.rows.len()).flat_map(cells) {
            if cell.action != 0 && counts(byte) && !reached.put(cell.target as usize) {
                pending.push(cell.target as usize);
            }
        }
        while let Some(state) = pending.pop() {
            for (byte, cell) in cells(state) {
                if within(byte, cell) && !reached.put(cell.target as usize) {
                    pending.push(cell.target as usize);
                }
            }
        }
        reached
    }

    /// Whether it can have two actions in a stretch of text that has only `bytes`.
    pub fn recurs_within(&self, bytes: &Bytes) -> bool {
        let reached = self.after_match(&|byte| bytes[byte], &|byte, _| bytes[byte]);
        let is_due = |(cell, &is_in): (&Cell, &bool)| is_in && cell.action != 0;
        reached
            .ones()
            .any(|state| self.0.rows[state].moves.iter().zip(bytes).any(is_due))
    }

    /// Whether it can read on without bound after a match, and find no other.
    pub fn overruns(&self) -> bool {
        let reached = self.after_match(&|_| true, &|_, _| true);
        self.cyclic_bytes(&|state, cell| reached[state] && cell.action == 0)
            .contains(&true)
    }

    /// Of the moves that are `chosen` by their state and cell: the bytes of those that lie on a cycle, or
    /// between two.
    pub fn cyclic_bytes(&self, chosen: &dyn Fn(usize, Cell) -> bool) -> Bytes {
        let count = self.0.rows.len();
        let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let is_move = |state, cell: Cell| cell.target != flat::STOP && chosen(state, cell);
        for (state, row) in self.0.rows.iter().enumerate() {
            for cells in row
                .moves
                .chunk_by(|a, b| a == b)
                .filter(|it| is_move(state, it[0]))
            {
                forward[state].push(cells[0].target as usize);
                backward[cells[0].target as usize].push(state);
            }
        }
        let (to_cycle, from_cycle) = (
            never_ending(&forward, &backward),
            never_ending(&backward, &forward),
        );
        let mut bytes = [false; 256];
        for (state, row) in self
            .0
            .rows
            .iter()
            .enumerate()
            .filter(|(it, _)| from_cycle[*it])
        {
            for (it, &cell) in bytes.iter_mut().zip(&row.moves) {
                *it |= is_move(state, cell) && to_cycle[cell.target as usize];
            }
        }
        bytes
    }
}

/// By node of a graph, which is also given `reversed`: whether a path from it can go on for ever.
fn never_ending(graph: &[Vec<usize>], reversed: &[Vec<usize>]) -> Vec<bool> {
    let mut ways_on = graph.iter().map(Vec::len).collect_vec();
    let mut ended = (0..graph.len())
        .filter(|&node| ways_on[node] == 0)
        .collect_vec();
    while let Some(node) = ended.pop() {
        for &source in &reversed[node] {
            ways_on[source] -= 1;
            ended.push_all((ways_on[source] == 0).then_some(source));
        }
    }
    ways_on.iter().map(|&count| count > 0).collect_vec()
}
