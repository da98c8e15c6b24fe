//! Hopcroft's minimisation, on byte ranges.
//!
//! The textbook takes a block and one symbol at a time. Here a block serves for all bytes at once:
//! each state gets the set of bytes that lead from it into the block, and states with different
//! sets part. The work thus follows the number of ranges, not the size of the alphabet.
//! The dead state stays implicit: it is the one block that Hopcroft's method may leave unused.

use fixedbitset::FixedBitSet;

use super::bytes::ByteSet;
use super::dfa::Reversed;
use super::{Dfa, DfaId, Label};
use crate::collect::Collect;
use crate::sort::sort_by_key;

/// The smallest DFA that gives each input the same label from each start.
///
/// All its states can be reached and can reach a label other than [`Label::REJECT`]. They are in
/// breadth-first order, so equivalent DFAs give equal results.
pub(crate) fn minimize(dfa: &Dfa) -> Dfa {
    let reversed = dfa.reversed();
    let accepting = dfa.states().filter(|&s| dfa.label(s).0 != Label::REJECT.0);
    let live = reversed.reaches(accepting.collect_vec());
    let mut partition = Partition::by_label(dfa, &live);
    while let Some(splitter) = partition.pending.pop() {
        partition.mark_sources(splitter, &reversed);
        while let Some(block) = partition.touched.pop() {
            partition.split(block);
        }
    }
    partition.quotient(dfa, &live)
}

#[derive(Clone, Copy)]
struct Block {
    /// Bounds in [`Partition::members`]; the marked states are those in `start..marked`.
    start: usize,
    marked: usize,
    end: usize,
}

struct Partition {
    /// The live states, block by block.
    members: Box<[DfaId]>,
    /// By state: its index in `members`, and its block.
    place: Box<[usize]>,
    block_of: Box<[usize]>,
    /// By marked state: the bytes that lead into the splitter.
    bytes: Box<[ByteSet]>,
    /// Has room for a block for each state.
    blocks: Box<[Block]>,
    block_count: usize,
    /// Blocks yet to be used as splitters.
    pending: Vec<usize>,
    /// Blocks with marked states.
    touched: Vec<usize>,
    splitter: Vec<DfaId>,
    cuts: Vec<usize>,
}

impl Partition {
    fn by_label(dfa: &Dfa, live: &FixedBitSet) -> Self {
        let labels = dfa.labels.iter().map(|label| label.0 as usize + 1).max();
        let mut groups = vec![Vec::new(); labels.unwrap_or(0)];
        for state in dfa.states().filter(|state| live.contains(state.0 as usize)) {
            groups[dfa.label(state).0 as usize].push(state);
        }
        let unused = Block {
            start: 0,
            marked: 0,
            end: 0,
        };
        let mut partition = Self {
            members: groups.concat().into(),
            place: vec![0; dfa.len()].into(),
            block_of: vec![0; dfa.len()].into(),
            bytes: vec![ByteSet::EMPTY; dfa.len()].into(),
            blocks: vec![unused; dfa.len()].into(),
            block_count: 0,
            pending: Vec::new(),
            touched: Vec::new(),
            splitter: Vec::new(),
            cuts: Vec::new(),
        };
        let mut start = 0;
        for group in groups.iter().filter(|group| !group.is_empty()) {
            partition.add_block(start, start + group.len());
            start += group.len();
        }
        partition
    }

    fn add_block(&mut self, start: usize, end: usize) {
        let (block, marked) = (self.block_count, start);
        self.blocks[block] = Block { start, marked, end };
        self.block_count += 1;
        self.pending.push(block);
        let mut at = start;
        while at < end {
            let state = self.members[at].0 as usize;
            self.place[state] = at;
            self.block_of[state] = block;
            at += 1;
        }
    }

    /// Marks each state with a move into `splitter`, by bringing it to the front of its block.
    fn mark_sources(&mut self, splitter: usize, reversed: &Reversed) {
        // Marking reorders blocks, the splitter among them.
        let Block { start, end, .. } = self.blocks[splitter];
        self.splitter.clear();
        self.splitter.extend_from_slice(&self.members[start..end]);
        for &target in &self.splitter {
            let mut edges = reversed.edges(target);
            while let [edge, rest @ ..] = edges {
                edges = rest;
                let source = edge.to.0 as usize;
                let block = &mut self.blocks[self.block_of[source]];
                if block.end - block.start == 1 {
                    continue;
                }
                let place = self.place[source];
                if place >= block.marked {
                    if block.marked == block.start {
                        self.touched.push(self.block_of[source]);
                    }
                    let displaced = self.members[block.marked];
                    self.members[place] = displaced;
                    self.place[displaced.0 as usize] = place;
                    self.members[block.marked] = edge.to;
                    self.place[source] = block.marked;
                    block.marked += 1;
                    self.bytes[source] = ByteSet::EMPTY;
                }
                self.bytes[source].add_range(edge.first, edge.last);
            }
        }
    }

    /// Parts a block's states by their bytes. The largest part keeps the block's number, and so
    /// does not become pending anew: that is what bounds the work by `m log n`.
    fn split(&mut self, block: usize) {
        let Block { start, marked, end } = self.blocks[block];
        self.cut_where_bytes_change(start, marked);
        if self.cuts.len() > 2 {
            let bytes = &self.bytes;
            sort_by_key(&mut self.members[start..marked], |state| {
                let ByteSet { low, high } = bytes[state.0 as usize];
                (low, high)
            });
            for at in start..marked {
                self.place[self.members[at].0 as usize] = at;
            }
            self.cut_where_bytes_change(start, marked);
        }
        if marked < end {
            self.cuts.push(end);
        }

        let cuts = std::mem::take(&mut self.cuts);
        let (mut start, mut end) = (cuts[0], cuts[1]);
        let mut rest = &cuts[1..];
        while let [from, to, ..] = *rest {
            if to - from > end - start {
                self.add_block(start, end);
                (start, end) = (from, to);
            } else {
                self.add_block(from, to);
            }
            rest = &rest[1..];
        }
        let marked = start;
        self.blocks[block] = Block { start, marked, end };
        self.cuts = cuts;
    }

    fn cut_where_bytes_change(&mut self, start: usize, end: usize) {
        self.cuts.clear();
        self.cuts.push(start);
        let mut at = start + 1;
        while at < end {
            let before = &self.bytes[self.members[at - 1].0 as usize];
            let here = &self.bytes[self.members[at].0 as usize];
            if before.low != here.low || before.high != here.high {
                self.cuts.push(at);
            }
            at += 1;
        }
        self.cuts.push(end);
    }

    fn quotient(&self, dfa: &Dfa, live: &FixedBitSet) -> Dfa {
        let mut ids: Box<[Option<DfaId>]> = vec![None; self.block_count].into();
        // A member of each block, in the order in which the blocks are found.
        let mut found = Vec::new();
        let mut id_of = |state: DfaId, found: &mut Vec<DfaId>| {
            let id = &mut ids[self.block_of[state.0 as usize]];
            if id.is_none() {
                *id = Some(DfaId(found.len() as u32));
                found.push(state);
            }
            *id
        };
        let mut minimal = Dfa::new();
        for start in &dfa.starts {
            let start = start.filter(|start| live.contains(start.0 as usize));
            minimal
                .starts
                .push(start.and_then(|start| id_of(start, &mut found)));
        }
        while let Some(&state) = found.get(minimal.len()) {
            for edge in dfa.edges(state) {
                if live.contains(edge.to.0 as usize)
                    && let Some(to) = id_of(edge.to, &mut found)
                {
                    minimal.push_edge(edge.first, edge.last, to);
                }
            }
            minimal.finish_state(dfa.label(state));
        }
        minimal
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// The first byte of each range that the random automata tell apart.
    const SYMBOLS: [u8; 4] = [0, 100, 128, 255];

    /// Its last state is dead, so that the oracle can work on a complete automaton.
    fn random_dfa(rng: &mut Rng) -> Dfa {
        let (states, labels, spread) = (rng.u32(1..20), rng.u32(2..5), rng.u32(1..5));
        let mut dfa = Dfa::new();
        for _ in 0..states {
            let mut to = DfaId(rng.u32(..=states));
            for (first, last) in SYMBOLS.into_iter().zip([99, 127, 254, 255]) {
                if rng.u32(..spread) == 0 {
                    to = DfaId(rng.u32(..=states));
                }
                if to.0 < states {
                    dfa.push_edge(first, last, to);
                }
            }
            dfa.finish_state(Label(rng.u32(..labels) * u32::from(rng.bool())));
        }
        dfa.finish_state(Label::REJECT);
        dfa.starts = vec![Some(DfaId(0)), Some(DfaId(rng.u32(..states)))];
        dfa
    }

    /// For each pair of states, whether some input gives them different labels.
    fn fill_table(dfa: &Dfa) -> Vec<Vec<bool>> {
        let next = |state, byte| {
            dfa.step(state, byte)
                .map_or(dfa.len() - 1, |to| to.0 as usize)
        };
        let differ_from = |a| dfa.states().map(|b| dfa.label(a) != dfa.label(b)).collect();
        let mut differ: Vec<Vec<bool>> = dfa.states().map(differ_from).collect();
        loop {
            let before = differ.clone();
            for a in dfa.states() {
                for b in dfa.states() {
                    let later = |&byte: &u8| before[next(a, byte)][next(b, byte)];
                    differ[a.0 as usize][b.0 as usize] |= SYMBOLS.iter().any(later);
                }
            }
            if differ == before {
                return differ;
            }
        }
    }

    #[test]
    fn agrees_with_table_filling() {
        for seed in 0..1000 {
            let dfa = random_dfa(&mut Rng::with_seed(seed));
            let minimal = minimize(&dfa);

            // Walk both together, which compares the labels and finds the reachable states.
            let mut pairs: Vec<_> = dfa
                .starts
                .iter()
                .copied()
                .zip(minimal.starts.clone())
                .collect();
            let mut next = 0;
            while let Some(&(old, new)) = pairs.get(next) {
                next += 1;
                let label =
                    |dfa: &Dfa, state: Option<_>| state.map_or(Label::REJECT, |s| dfa.label(s));
                assert_eq!(label(&dfa, old), label(&minimal, new), "seed {seed}");
                for byte in SYMBOLS {
                    let pair = (
                        old.and_then(|s| dfa.step(s, byte)),
                        new.and_then(|s| minimal.step(s, byte)),
                    );
                    if !pairs.contains(&pair) {
                        pairs.push(pair);
                    }
                }
            }

            let differ = fill_table(&dfa);
            let mut distinct = vec![dfa.len() - 1];
            for state in pairs.iter().filter_map(|(old, _)| *old) {
                if distinct
                    .iter()
                    .all(|&other| differ[state.0 as usize][other])
                {
                    distinct.push(state.0 as usize);
                }
            }
            assert_eq!(minimal.len(), distinct.len() - 1, "seed {seed}");
        }
    }
}
