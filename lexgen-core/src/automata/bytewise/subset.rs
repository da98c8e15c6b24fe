//! The subset construction.
//!
//! A DFA state is known by its *kernel*, the NFA states that the last byte led to. So its ε-closure
//! is taken once, and not once for each move into it. Each state splits the bytes into its own
//! classes, which are far fewer than the whole automaton's.
//!
//! Anchors need both sides of a position. The side behind joins the kernel where an anchor could
//! ask for it. The side ahead is not yet known, so a closure that meets an anchor is taken once for
//! each side: each gives the moves on that side's bytes, and what is accepted before them.

use fixedbitset::FixedBitSet;

use super::intern::Interner;
use super::look::SIDE_CHANGES;
use super::{Budget, Dfa, DfaId, Edge, Label, Nfa, NfaId, Side, StateSet, Tag};
use crate::automata::{Error, Limit};
use crate::collect::Collect;
use crate::sort::sort_by_key;

/// The cost of a DFA state and of a DFA move, which includes minimising them later.
const STATE_COST: usize = 24;
const MOVE_COST: usize = 8;

/// Which of an NFA's paths count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    /// All of them: the DFA has the NFA's language.
    All,
    /// A path that accepts ends all less preferred paths, as in a backtracking matcher.
    LeftmostFirst,
}

/// A DFA whose labels stand for sets of [`Tag`]s.
pub(crate) struct Subsets {
    /// Neither trimmed nor minimal. States are in breadth-first order, and every start is `Some`.
    pub dfa: Dfa,
    /// By label.
    pub accepted: Vec<Accepted>,
}

/// The sorted tags that a state accepts, by the [`Side`] ahead; just one list if all would be the same.
pub(crate) struct Accepted(Vec<Vec<Tag>>);

impl Accepted {
    pub fn before(&self, ahead: Side) -> &[Tag] {
        &self.0[if self.is_uniform() { 0 } else { ahead as usize }]
    }

    /// Whether the side ahead makes no difference.
    pub fn is_uniform(&self) -> bool {
        self.0.len() == 1
    }

    pub fn at_end(&self) -> &[Tag] {
        self.before(Side::Nothing)
    }
}

/// Each start is an NFA state and the side behind it.
pub(crate) fn determinize(
    nfa: &Nfa,
    starts: &[(NfaId, Side)],
    preference: Preference,
    budget: &mut Budget,
) -> Result<Subsets, Error> {
    Determinizer::new(nfa, preference).run(starts, budget)
}

/// [`determinize`] for a caller that wants to look into a failure.
pub(crate) struct Determinizer<'n> {
    nfa: &'n Nfa,
    preference: Preference,
    leads_to_anchor: Option<FixedBitSet>,
    /// By DFA state: its NFA states, and then the side behind.
    kernels: Interner,
    /// The DFA state whose kernel is just this NFA state: most are, inside Unicode classes.
    singletons: Box<[Option<DfaId>]>,
    tag_sets: Interner,
    /// By label: its tag sets, as in [`Accepted`].
    labels: Interner,
    /// The NFA states of the closure or the kernel being built.
    seen: StateSet,
    /// Steps not yet charged to the budget.
    work: usize,

    // Scratch space.
    stack: Box<[u32]>,
    /// The bounds of the edges of each state in the closure that has some.
    sources: Vec<(u32, u32)>,
    tags: Vec<u32>,
    /// Each class's first byte, and the number of the class that starts at each such byte.
    class_starts: [u16; 257],
    class_at: [u16; 257],
    /// By class: the NFA states that it leads to.
    targets: Vec<Vec<u32>>,
    moves: Vec<Edge<DfaId>>,
}

impl<'n> Determinizer<'n> {
    pub fn new(nfa: &'n Nfa, preference: Preference) -> Self {
        let (mut tag_sets, mut labels) = (Interner::new(), Interner::new());
        let no_tags = tag_sets.intern(&[]).id;
        labels.intern(&[no_tags]);
        Self {
            nfa,
            preference,
            leads_to_anchor: nfa.leads_to_anchor(),
            kernels: Interner::new(),
            singletons: vec![None; nfa.len()].into(),
            tag_sets,
            labels,
            seen: StateSet::new(nfa.len()),
            work: nfa.len(),
            stack: vec![0; nfa.epsilons.len() + 1].into(),
            sources: Vec::new(),
            tags: Vec::new(),
            class_starts: [0; 257],
            class_at: [0; 257],
            targets: Vec::new(),
            moves: Vec::new(),
        }
    }

    pub fn run(&mut self, starts: &[(NfaId, Side)], budget: &mut Budget) -> Result<Subsets, Error> {
        let mut dfa = Dfa::new();
        for &(start, behind) in starts {
            dfa.starts
                .push(Some(self.state_for(&mut vec![start.0], behind)));
        }
        let mut kernel = Vec::new();
        while dfa.len() < self.kernels.len() {
            if self.kernels.len() > budget.limits.dfa_states {
                return Err(Error::exceeded(Limit::DfaStates, budget.limits.dfa_states));
            }
            kernel.clear();
            kernel.extend_from_slice(self.kernels.get(dfa.len() as u32));
            let behind = kernel
                .pop()
                .map_or(Side::Other, |at| Side::ALL[at as usize]);
            let label = self.expand(&kernel, behind, budget)?;
            for edge in &self.moves {
                dfa.push_edge(edge.first, edge.last, edge.to);
            }
            dfa.finish_state(label);
            self.work += STATE_COST + MOVE_COST * self.moves.len();
            budget.spend(std::mem::take(&mut self.work))?;
        }
        let tags = |set: u32| {
            self.tag_sets
                .get(set)
                .iter()
                .map(|&tag| Tag(tag))
                .collect_vec()
        };
        let mut accepted = Vec::new();
        for label in 0..self.labels.len() as u32 {
            let sets = self.labels.get(label).iter();
            accepted.push(Accepted(sets.map(|&set| tags(set)).collect_vec()));
        }
        Ok(Subsets { dfa, accepted })
    }

    /// The NFA states of each DFA state found so far, newest first.
    pub fn kernels(&self) -> impl Iterator<Item = impl Iterator<Item = NfaId>> {
        (0..self.kernels.len() as u32).rev().map(|state| {
            let kernel = self.kernels.get(state);
            kernel[..kernel.len() - 1].iter().map(|&id| NfaId(id))
        })
    }

    /// Leaves a state's moves in `self.moves`, and returns its label.
    fn expand(
        &mut self,
        kernel: &[u32],
        behind: Side,
        budget: &mut Budget,
    ) -> Result<Label, Error> {
        self.moves.clear();
        if self.close(kernel, behind, None) {
            self.add_moves(None, budget)?;
            if self.tags.is_empty() {
                return Ok(Label::REJECT);
            }
            let sets = [self.tag_set()];
            return Ok(Label(self.labels.intern(&sets).id));
        }
        let mut sets = [0; 5];
        for ahead in Side::ALL {
            self.close(kernel, behind, Some(ahead));
            self.add_moves(Some(ahead), budget)?;
            sets[ahead as usize] = self.tag_set();
        }
        self.work += MOVE_COST * self.moves.len();
        sort_by_key(&mut self.moves, |edge| edge.first);
        let distinct = if sets == [sets[0]; 5] { 1 } else { 5 };
        Ok(Label(self.labels.intern(&sets[..distinct]).id))
    }

    fn tag_set(&mut self) -> u32 {
        self.work += 4 * self.tags.len();
        sort(&mut self.tags);
        self.tags.dedup();
        self.tag_sets.intern(&self.tags).id
    }

    /// Takes the ε-closure into `sources` and `tags`, in order of preference. Returns false if
    /// that takes the side ahead, and none was given.
    fn close(&mut self, kernel: &[u32], behind: Side, ahead: Option<Side>) -> bool {
        let (states, epsilons) = (self.nfa.states.as_slice(), self.nfa.epsilons.as_slice());
        self.sources.clear();
        self.tags.clear();
        self.seen.clear();
        let (mut next, mut depth, roots) = (0, 0, kernel.len());
        while depth > 0 || next < roots {
            let id = if depth > 0 {
                depth -= 1;
                self.stack[depth]
            } else {
                next += 1;
                kernel[next - 1]
            } as usize;
            self.work += 1;
            if !self.seen.insert(id) {
                continue;
            }
            let state = &states[id];
            match (state.anchor, ahead) {
                (Some(_), None) => return false,
                (Some(look), Some(ahead)) if !look.holds(behind, ahead) => continue,
                _ => {}
            }
            if state.edges.0 < state.edges.1 {
                self.sources.push(state.edges);
            }
            if let Some(tag) = state.accept {
                self.tags.push(tag.0);
                if self.preference == Preference::LeftmostFirst {
                    break;
                }
            }
            let (first, mut at) = state.epsilons;
            while at > first {
                at -= 1;
                self.stack[depth] = epsilons[at as usize].0;
                depth += 1;
            }
        }
        true
    }

    /// Adds the closure's moves to `self.moves`: all, or those on the bytes of one side.
    fn add_moves(&mut self, only: Option<Side>, budget: &mut Budget) -> Result<(), Error> {
        let classes = self.split_bytes();
        let mut targets = std::mem::take(&mut self.targets);
        if targets.len() < classes {
            targets.resize(classes, Vec::new());
        }
        let (by_class, edges) = (targets.as_mut_slice(), self.nfa.edges.as_slice());
        for &(mut at, end) in &self.sources {
            while at < end {
                let edge = &edges[at as usize];
                let mut class = self.class_at[edge.first as usize] as usize;
                let past = self.class_at[edge.last as usize + 1] as usize;
                self.work += 2 * (past - class);
                while class < past {
                    by_class[class].push(edge.to.0);
                    class += 1;
                }
                at += 1;
            }
            // One state of a huge NFA could otherwise overdraw the budget many times.
            if self.work > 1 << 16 {
                budget.spend(std::mem::take(&mut self.work))?;
            }
        }
        let mut class = 0;
        while class < classes {
            let kernel = &mut by_class[class];
            if !kernel.is_empty() {
                let first = self.class_starts[class] as u8;
                let last = (self.class_starts[class + 1] - 1) as u8;
                let side = Side::of(first);
                if only.is_none_or(|only| only == side) {
                    let to = self.state_for(kernel, side);
                    self.moves.push(Edge { first, last, to });
                }
                kernel.clear();
            }
            class += 1;
        }
        self.targets = targets;
        Ok(())
    }

    /// Cuts the bytes wherever an edge of the closure begins or ends. Returns the number of classes.
    fn split_bytes(&mut self) -> usize {
        let mut cuts = [0_u64; 5];
        let edges = self.nfa.edges.as_slice();
        for &(mut at, end) in &self.sources {
            while at < end {
                let edge = &edges[at as usize];
                let (first, past) = (edge.first as usize, edge.last as usize + 1);
                cuts[first / 64] |= 1 << (first % 64);
                cuts[past / 64] |= 1 << (past % 64);
                at += 1;
            }
        }
        if self.leads_to_anchor.is_some() {
            self.work += SIDE_CHANGES.len();
            for byte in SIDE_CHANGES {
                cuts[byte as usize / 64] |= 1 << (byte % 64);
            }
        }
        let (mut count, mut word) = (0, 0);
        while word < 5 {
            while cuts[word] != 0 {
                let byte = word * 64 + cuts[word].trailing_zeros() as usize;
                cuts[word] &= cuts[word] - 1;
                self.class_starts[count] = byte as u16;
                self.class_at[byte] = count as u16;
                count += 1;
            }
            word += 1;
        }
        count.saturating_sub(1)
    }

    /// The DFA state for `kernel`, which may hold repeats and is left in no particular state.
    fn state_for(&mut self, kernel: &mut Vec<u32>, behind: Side) -> DfaId {
        let members = kernel.as_mut_slice();
        if let [only] = *members
            && let Some(state) = self.singletons[only as usize]
        {
            return state;
        }
        self.seen.clear();
        let (mut at, mut kept, len) = (0, 0, members.len());
        while at < len {
            let id = members[at];
            if self.seen.insert(id as usize) {
                members[kept] = id;
                kept += 1;
            }
            at += 1;
        }
        kernel.truncate(kept);
        if self.preference == Preference::All {
            self.work += sort(kernel);
        }
        let asks_behind = (self.leads_to_anchor.as_ref())
            .is_some_and(|leads| kernel.iter().any(|&id| leads[id as usize]));
        kernel.push(if asks_behind { behind } else { Side::Other } as u32);
        let state = DfaId(self.kernels.intern(kernel).id);
        if kept == 1 && !asks_behind {
            self.singletons[kernel[0] as usize] = Some(state);
        }
        state
    }
}

/// Sorts, and returns the steps taken. Kernels are mostly short or nearly in order, and on those
/// an insertion sort is much faster than the unoptimised library sort.
fn sort(items: &mut [u32]) -> usize {
    let (mut sorted, mut shifts, len) = (1, 0, items.len());
    while sorted < len {
        if shifts > 32 * len {
            items.sort_unstable();
            return 4 * len * len.ilog2() as usize;
        }
        let (item, mut at) = (items[sorted], sorted);
        while at > 0 && items[at - 1] > item {
            items[at] = items[at - 1];
            at -= 1;
        }
        items[at] = item;
        shifts += sorted - at;
        sorted += 1;
    }
    shifts / 8
}
