//! The tagged automaton of a pattern: it reads a match, and leaves in registers where its groups are.
//!
//! This is the subset construction, run as a backtracking matcher would prefer. A state is a list of
//! *threads* in order of preference: each is an NFA state, and for each *slot*, which is a group's start
//! or end, the register that has that thread's value. Neighbours with one value share a register, and
//! the registers of a slot are numbered along the list. So a state has one spelling, and no search for
//! a renaming is needed, as it is in Laurikari's construction.
//!
//! Slots are set as a state is left, when the next byte has ruled out most threads (Trofimovich, 2017).
//! The text is known to match, so a move that cannot occur may go anywhere.
//!
//! Anchors see the input around the match: there is a start for each side behind it, and a last action for
//! each side ahead.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use lexgen_abi::flat;

use super::flat::{Cell, Flat, FlatRow};
use super::intern::Interner;
use super::{Budget, Look, Nfa, NfaId, Side, StateSet};
use crate::automata::{Error, Limit};
use crate::collect::{Collect, PushAll};

/// In a thread: the slot is sure to be set again, so its value is not kept.
const UNKEPT: u32 = u32::MAX;

/// What a thread's slot is to be set to.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Position,
    /// That in the slot's register with this number.
    Kept(u32),
}

/// A way from a thread along ε-moves.
#[derive(Clone, Copy, PartialEq)]
struct Path {
    thread: usize,
    /// The last slot that it sets, as an index into `Builder::trail`.
    last_set: Option<usize>,
}

/// The register that has `slot`'s value at the end.
pub(crate) fn final_register(slot: usize) -> usize {
    usize::from(flat::POSITION) + 1 + slot
}

/// The automaton for `nfa` from `start` to its one accepting state. Entering a state in `slots[n]`
/// sets the slot `n`. `None` if that takes more registers or operations than the layout has room for.
pub(crate) fn tagged(
    nfa: &Nfa,
    start: NfaId,
    slots: &[Vec<NfaId>],
    budget: &mut Budget,
) -> Result<Option<Flat>, Error> {
    budget.spend(nfa.len().saturating_mul(8 * slots.len()))?;
    let mut slot_of = vec![None; nfa.len()];
    for (slot, states) in slots.iter().enumerate() {
        states
            .iter()
            .for_each(|state| slot_of[state.0 as usize] = Some(slot));
    }
    let sources = nfa.sources();
    let accepting = || {
        nfa.states()
            .filter(|&it| nfa.accept(it).is_some())
            .collect_vec()
    };
    let is_kept = |slot| {
        spread(&sources, accepting(), &|it| {
            slot_of[it.0 as usize] != Some(slot)
        })
    };
    let mut builder = Builder {
        nfa,
        kept: (0..slots.len()).map(is_kept).collect_vec(),
        may_set: spread(&sources, slots.concat(), &|_| true),
        slot_of,
        has_anchors: nfa.states().any(|state| nfa.anchor(state).is_some()),
        states: Interner::new(),
        registers: (0..slots.len())
            .map(|it| ((it, 0), final_register(it)))
            .collect_as(),
        actions: Some((Vec::new(), 0)).collect_as(),
        operations: vec![[flat::POSITION; 2]],
        seen: StateSet::new(nfa.len()),
        trail: Vec::new(),
        work: 0,
    };
    builder.states.intern(&[]);
    let starts = Side::ALL.map(|behind| {
        let mut first = vec![builder.seen_as(behind) as u32, start.0];
        first.resize(2 + slots.len(), 0);
        builder.states.intern(&first).id
    });
    let mut rows = vec![FlatRow::stop()];
    while rows.len() < builder.states.len() {
        if rows.len() > budget.limits.dfa_states {
            return Err(Error::exceeded(Limit::DfaStates, budget.limits.dfa_states));
        }
        rows.push(builder.row(rows.len() as u32, budget)?);
        let has_room = builder.registers.len() < 256 && builder.operations.len() < 1 << 16;
        if !has_room {
            return Ok(None);
        }
    }
    let (rows, starts) = merge_twins(rows, starts);
    Ok(Some(Flat {
        rows,
        starts,
        registers: builder.registers.len() + 1,
        operations: builder.operations,
    }))
}

/// The states from which one of `goals` can be reached through those that `pass`, both ends included.
fn spread(
    sources: &[Vec<NfaId>],
    mut goals: Vec<NfaId>,
    pass: &dyn Fn(NfaId) -> bool,
) -> FixedBitSet {
    let mut reached = FixedBitSet::with_capacity(sources.len());
    while let Some(state) = goals.pop() {
        if pass(state) && !reached.put(state.0 as usize) {
            goals.extend_from_slice(&sources[state.0 as usize]);
        }
    }
    reached
}

struct Builder<'n> {
    nfa: &'n Nfa,
    slot_of: Vec<Option<usize>>,
    /// By slot: the NFA states from which the match may end with no more setting of it.
    kept: Vec<FixedBitSet>,
    /// The NFA states from which any slot may yet be set.
    may_set: FixedBitSet,
    has_anchors: bool,
    /// Each is the side behind, and then the threads.
    states: Interner,
    /// By slot and number.
    registers: HashMap<(usize, u32), usize>,
    actions: HashMap<Vec<[u8; 2]>, u32>,
    operations: Vec<[u8; 2]>,
    seen: StateSet,
    /// The slots that paths set: each with the index of the one before it.
    trail: Vec<(usize, Option<usize>)>,
    /// Steps not yet charged to the budget.
    work: usize,
}

impl Builder<'_> {
    /// Without anchors, all sides are alike.
    fn seen_as(&self, side: Side) -> Side {
        if self.has_anchors { side } else { Side::Other }
    }

    fn row(&mut self, state: u32, budget: &mut Budget) -> Result<FlatRow, Error> {
        let key = self.states.get(state).to_vec();
        let behind = Side::ALL[key[0] as usize];
        let threads = key[1..].chunks(1 + self.kept.len()).collect_vec();
        self.trail.clear();
        // By byte: where it leads, in order of preference.
        let mut targets = vec![Vec::new(); 256];
        let sides = if self.has_anchors {
            &Side::ALL[1..]
        } else {
            &[Side::Other]
        };
        for &ahead in sides {
            for (source, path) in self.close(&threads, behind, ahead) {
                for edge in self.nfa.edges(source) {
                    for byte in edge.first..=edge.last {
                        if !self.has_anchors || Side::of(byte) == ahead {
                            targets[usize::from(byte)].push((edge.to, path));
                        }
                    }
                    self.work += 1 + usize::from(edge.last - edge.first);
                }
                budget.spend(std::mem::take(&mut self.work))?;
            }
        }
        let mut moves: Vec<Option<Cell>> = Vec::new();
        for (byte, these) in targets.iter().enumerate() {
            let [side, last_side] =
                [byte, byte.wrapping_sub(1)].map(|it| self.seen_as(Side::of(it as u8)));
            moves.push(match byte.checked_sub(1) {
                _ if these.is_empty() => None,
                Some(last) if targets[last] == *these && last_side == side => moves[last],
                _ => Some(self.cell(&threads, these, side)),
            });
            budget.spend(std::mem::take(&mut self.work))?;
        }
        let at_end = self.last_actions(&threads, behind);
        budget.spend(FlatRow::COST)?;
        // A byte that cannot occur joins the loop, or else its neighbour's class.
        let looping = moves
            .contains(&Some(Cell::to(state)))
            .then_some(Cell::to(state));
        let mut last = moves.iter().flatten().next().map_or(Cell::STOP, |&it| it);
        let moves = moves.iter().map(|&cell| {
            last = cell.or(looping).unwrap_or(last);
            last
        });
        let moves = moves.collect_vec();
        Ok(FlatRow { moves, at_end })
    }

    /// The place of the actions for the end of the match, by the side ahead.
    fn last_actions(&mut self, threads: &[&[u32]], behind: Side) -> u32 {
        let mut actions = Vec::new();
        for ahead in Side::ALL {
            if let (false, Some(&same)) = (self.has_anchors, actions.last()) {
                actions.push(same);
                continue;
            }
            let mut ends = self.close(threads, behind, ahead).into_iter();
            let end = ends.find(|&(state, _)| self.nfa.accept(state).is_some());
            let action = end.map_or(0, |end| self.cell(threads, &[end], Side::Other).action);
            actions.push((action as u16).to_le_bytes());
        }
        self.store(actions)
    }

    /// The ε-closure of `threads`, in order of preference.
    fn close(&mut self, threads: &[&[u32]], behind: Side, ahead: Side) -> Vec<(NfaId, Path)> {
        let mut closure = Vec::new();
        self.seen.clear();
        let (roots, last_set) = (threads.iter().enumerate().rev(), None);
        let mut stack = roots
            .map(|(thread, it)| (NfaId(it[0]), Path { thread, last_set }))
            .collect_vec();
        while let Some((state, mut path)) = stack.pop() {
            self.work += 8;
            let holds = |look: Look| look.holds(behind, ahead);
            if !self.seen.insert(state.0 as usize) || !self.nfa.anchor(state).is_none_or(holds) {
                continue;
            }
            if let Some(slot) = self.slot_of[state.0 as usize] {
                self.trail.push((slot, path.last_set));
                path.last_set = Some(self.trail.len() - 1);
            }
            closure.push((state, path));
            let epsilons = self.nfa.epsilons(state).iter().rev();
            stack.push_all(epsilons.map(|&next| (next, path)));
        }
        closure
    }

    /// The move to `targets`, on a byte of the `side`.
    fn cell(&mut self, threads: &[&[u32]], targets: &[(NfaId, Path)], side: Side) -> Cell {
        let mut key = vec![side as u32];
        // By slot, and by the number of its new register.
        let mut values = vec![Vec::new(); self.kept.len()];
        let mut is_settled = true;
        self.seen.clear();
        for &(target, path) in targets {
            if !self.seen.insert(target.0 as usize) {
                continue;
            }
            let mut own = threads[path.thread][1..]
                .iter()
                .map(|&it| Value::Kept(it))
                .collect_vec();
            let mut link = path.last_set;
            while let Some((slot, before)) = link.map(|it| self.trail[it]) {
                (own[slot], link, self.work) = (Value::Position, before, self.work + 1);
            }
            key.push(target.0);
            for ((values, kept), value) in values.iter_mut().zip(&self.kept).zip(own) {
                let is_kept = kept[target.0 as usize];
                if is_kept && values.last() != Some(&value) {
                    values.push(value);
                }
                key.push(if is_kept {
                    values.len() as u32 - 1
                } else {
                    UNKEPT
                });
                is_settled &= values.len() <= 1;
            }
            is_settled &= !self.may_set[target.0 as usize];
        }
        self.work += 16 * key.len();
        Cell {
            target: if is_settled {
                flat::STOP
            } else {
                self.states.intern(&key).id
            },
            action: self.action(&values),
        }
    }

    /// The action that fills each slot's registers with its `values`.
    ///
    /// Threads keep their order, so the sources of a slot's copies ascend with their targets. No copy
    /// then spoils a source, if those that go up are made from the last, and the others from the first.
    fn action(&mut self, values: &[Vec<Value>]) -> u32 {
        let mut operations = Vec::new();
        for (slot, values) in values.iter().enumerate() {
            let mut register = |number: u32| {
                let fresh = self.registers.len() + 1;
                *self.registers.entry((slot, number)).or_insert(fresh) as u8
            };
            let (mut up, mut down, mut set) = (Vec::new(), Vec::new(), Vec::new());
            for (to, &value) in (0..).zip(values) {
                match value {
                    Value::Position => set.push([register(to), flat::POSITION]),
                    Value::Kept(from) if from < to => up.push([register(to), register(from)]),
                    Value::Kept(from) if from > to => down.push([register(to), register(from)]),
                    Value::Kept(_) => {}
                }
            }
            up.reverse();
            operations.push_all([up, down, set].concat());
        }
        self.store(operations)
    }

    /// The place of `operations`, which are added unless they are there already.
    fn store(&mut self, operations: Vec<[u8; 2]>) -> u32 {
        *self
            .actions
            .entry(operations)
            .or_insert_with_key(|operations| {
                let action = self.operations.len() as u32;
                self.operations.extend_from_slice(operations);
                self.operations.push([flat::POSITION; 2]);
                action
            })
    }
}

/// Merges rows that are the same, as most are inside a Unicode class. Gives them with the new numbers of
/// the `starts`. A round merges those that are one byte further from a character's end.
fn merge_twins(mut rows: Vec<FlatRow>, mut starts: [u32; 5]) -> (Vec<FlatRow>, [u32; 5]) {
    for _ in 0..4 {
        let (mut known, mut merged, mut numbers) = (HashMap::new(), Vec::new(), Vec::new());
        for row in &rows {
            // Equal neighbours are hashed as one.
            let runs = row
                .moves
                .chunk_by(|a, b| a == b)
                .map(|it| (it[0], it.len()))
                .collect_vec();
            let number = *known
                .entry((runs, row.at_end))
                .or_insert(merged.len() as u32);
            merged.push_all((number as usize == merged.len()).then(|| row.clone()));
            numbers.push(number);
        }
        if merged.len() == rows.len() {
            break;
        }
        for cell in merged.iter_mut().flat_map(|row| &mut row.moves) {
            cell.target = numbers[cell.target as usize];
        }
        (rows, starts) = (merged, starts.map(|it| numbers[it as usize]));
    }
    (rows, starts)
}
