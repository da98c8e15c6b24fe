//! Thompson's construction, from the top down.
//!
//! Each task fills a blank state so that it matches an expression and goes on to a given state.
//! That needs no recursion and no patching, and leaves few ε-moves. Alternatives and repeats list
//! their ε-moves in the `regex` crate's order of preference, which gives lazy repeats its meaning.

use std::collections::BTreeMap;

use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

use super::utf8::Utf8Class;
use super::{Budget, Edge, Look, Nfa, NfaId};
use crate::automata::Error;
use crate::collect::{Collect, PushAll};

/// A capture with this name, which no pattern can spell, stands for the include with its index.
const INCLUDE: &str = "&";

/// The node that stands for the include with this index.
pub(crate) fn include_node(index: usize, may_be_empty: bool) -> Hir {
    // Repeats are compiled by whether their bodies can be empty, so the stand-in must agree.
    let stand_in = Hir::repetition(Repetition {
        min: u32::from(!may_be_empty),
        max: Some(1),
        greedy: true,
        sub: Box::new(Hir::literal(*b"x")),
    });
    Hir::capture(Capture {
        index: index as u32,
        name: Some(INCLUDE.into()),
        sub: Box::new(stand_in),
    })
}

/// The index of the include that `capture` stands for, if it does.
pub(crate) fn included(capture: &Capture) -> Option<usize> {
    (capture.name.as_deref() == Some(INCLUDE)).then_some(capture.index as usize)
}

/// Compiles expressions, and each distinct Unicode class among them just once.
#[derive(Default)]
pub(crate) struct Thompson<'h> {
    pub includes: &'h [Hir],
    /// Ordered, since a hash would read hundreds of ranges where a comparison reads few.
    classes: BTreeMap<Vec<ClassUnicodeRange>, Utf8Class>,
    /// If this is set, each named group gets states of its own, which are noted here.
    pub groups: Option<Vec<GroupStates>>,
}

/// One copy of a named group in an NFA.
pub(crate) struct GroupStates {
    pub name: String,
    /// Where it starts and ends. Each has one ε-move, and no other.
    pub bounds: [NfaId; 2],
}

/// What becomes of a lazy repeat after which the rest of the pattern can be empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LazyTails {
    AsWritten,
    Greedy,
}

/// Fill the blank state `from`, so that it matches `hir` and goes on to `to`.
#[derive(Clone, Copy)]
struct Task<'h> {
    hir: &'h Hir,
    from: NfaId,
    to: NfaId,
    /// For the repeats at the end of `hir`.
    tails: LazyTails,
}

impl<'h> Thompson<'h> {
    /// See [`include_node`].
    pub fn with_includes(includes: &'h [Hir]) -> Self {
        let classes = BTreeMap::new();
        Self {
            includes,
            classes,
            groups: None,
        }
    }

    /// Adds states that match `hir` and go on to `to`. Returns their start, which is the first.
    pub fn compile(
        &mut self,
        nfa: &mut Nfa,
        hir: &Hir,
        to: NfaId,
        budget: &mut Budget,
    ) -> Result<NfaId, Error> {
        self.compile_with(nfa, hir, LazyTails::AsWritten, to, budget)
    }

    /// [`compile`](Self::compile), with a choice of what lazy repeats at the end of `hir` mean.
    pub fn compile_with(
        &mut self,
        nfa: &mut Nfa,
        hir: &Hir,
        tails: LazyTails,
        to: NfaId,
        budget: &mut Budget,
    ) -> Result<NfaId, Error> {
        let start = nfa.add_state(budget)?;
        let from = start;
        let mut tasks = vec![Task {
            hir,
            from,
            to,
            tails,
        }];
        while let Some(task) = tasks.pop() {
            let Task {
                hir,
                from,
                to,
                tails,
            } = task;
            budget.spend(4)?;
            let first_new = nfa.len() as u32;
            match hir.kind() {
                HirKind::Empty => nfa.set_epsilons(from, &[to]),
                HirKind::Literal(literal) => {
                    let chain = Chain::new(nfa, from, to, literal.0.len(), budget)?;
                    for (at, &byte) in literal.0.iter().enumerate() {
                        let edge = Edge::new(byte, byte, chain.state(at + 1));
                        nfa.set_edges(chain.state(at), &[edge]);
                    }
                }
                HirKind::Class(Class::Unicode(class)) => {
                    self.characters(nfa, class, from, to, budget)?;
                }
                HirKind::Class(Class::Bytes(class)) => {
                    let ranges = class.iter().map(|r| Edge::new(r.start(), r.end(), to));
                    budget.spend(class.ranges().len())?;
                    nfa.set_edges(from, &ranges.collect_vec());
                }
                HirKind::Look(look) => {
                    budget.spend(25)?;
                    nfa.set_anchor(from, Look::from_hir(*look));
                    nfa.set_epsilons(from, &[to]);
                }
                HirKind::Capture(
                    capture @ Capture {
                        name: Some(name),
                        sub: hir,
                        ..
                    },
                ) if self.groups.is_some() && included(capture).is_none() => {
                    let (inner, end) = (nfa.add_state(budget)?, nfa.add_union(&[to], budget)?);
                    nfa.set_epsilons(from, &[inner]);
                    let (name, bounds) = (name.to_string(), [from, end]);
                    self.groups
                        .get_or_insert_default()
                        .push(GroupStates { name, bounds });
                    tasks.push(Task {
                        hir,
                        from: inner,
                        to: end,
                        tails,
                    });
                }
                HirKind::Capture(capture) => {
                    let hir = included(capture).map_or(&*capture.sub, |at| &self.includes[at]);
                    tasks.push(Task { hir, ..task });
                }
                HirKind::Concat(parts) => {
                    let chain = Chain::new(nfa, from, to, parts.len(), budget)?;
                    let is_needed = |part: &Hir| part.properties().minimum_len() != Some(0);
                    let first_tail = parts.iter().rposition(is_needed).unwrap_or(0);
                    for (at, hir) in parts.iter().enumerate() {
                        let tails = if at < first_tail {
                            LazyTails::AsWritten
                        } else {
                            tails
                        };
                        tasks.push(chain.link(at, hir, tails));
                    }
                }
                HirKind::Alternation(branches) => {
                    let first = nfa.add_states(branches.len(), budget)?.0;
                    let starts = (first..nfa.len() as u32).map(NfaId).collect_vec();
                    nfa.set_epsilons(from, &starts);
                    for (hir, from) in branches.iter().zip(starts) {
                        tasks.push(Task { hir, from, ..task });
                    }
                }
                HirKind::Repetition(repetition) => {
                    repeat(nfa, repetition, task, &mut tasks, budget)?;
                }
            }
            // The tasks for the parts start from these states, and so pass the mark on.
            if nfa.is_in_lazy_repeat(from) {
                (first_new..nfa.len() as u32).for_each(|new| nfa.set_in_lazy_repeat(NfaId(new)));
            }
        }
        Ok(start)
    }

    fn characters(
        &mut self,
        nfa: &mut Nfa,
        class: &ClassUnicode,
        from: NfaId,
        to: NfaId,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let ranges = class.ranges();
        budget.spend(4 * ranges.len())?;
        if class.is_ascii() {
            let edge = |r: &ClassUnicodeRange| Edge::new(r.start() as u8, r.end() as u8, to);
            nfa.set_edges(from, &ranges.iter().map(edge).collect_vec());
            return Ok(());
        }
        if let Some(known) = self.classes.get(ranges) {
            return known.copy_into(nfa, from, to, budget);
        }
        budget.spend(32 * ranges.len())?;
        let compiled = Utf8Class::new(ranges);
        compiled.copy_into(nfa, from, to, budget)?;
        self.classes.insert(ranges.to_vec(), compiled);
        Ok(())
    }
}

fn repeat<'h>(
    nfa: &mut Nfa,
    repetition: &'h Repetition,
    Task {
        from, to, tails, ..
    }: Task,
    tasks: &mut Vec<Task<'h>>,
    budget: &mut Budget,
) -> Result<(), Error> {
    let hir = &*repetition.sub;
    let min = repetition.min as usize;
    let is_greedy = repetition.greedy || tails == LazyTails::Greedy;
    if !is_greedy && repetition.max != Some(repetition.min) {
        nfa.set_in_lazy_repeat(from);
    }
    let choice = |again| match is_greedy {
        true => [again, to],
        false => [to, again],
    };
    match repetition.max {
        Some(0) => nfa.set_epsilons(from, &[to]),
        Some(max) => {
            let chain = Chain::new(nfa, from, to, max as usize, budget)?;
            for at in 0..max as usize {
                let mut task = chain.link(at, hir, tails);
                if at >= min {
                    task.from = nfa.add_state(budget)?;
                    nfa.set_epsilons(chain.state(at), &choice(task.from));
                }
                tasks.push(task);
            }
        }
        None if min == 0 => {
            let body = nfa.add_state(budget)?;
            nfa.set_epsilons(from, &choice(body));
            // An empty pass that came back to `from` would end there, and lose its turn to leave.
            let to = match hir.properties().minimum_len() {
                Some(1..) => from,
                _ => nfa.add_union(&choice(body), budget)?,
            };
            let from = body;
            tasks.push(Task {
                hir,
                from,
                to,
                tails,
            });
        }
        None => {
            let again = nfa.add_state(budget)?;
            let chain = Chain::new(nfa, from, again, min, budget)?;
            nfa.set_epsilons(again, &choice(chain.state(min - 1)));
            tasks.push_all((0..min).map(|at| chain.link(at, hir, tails)));
        }
    }
    Ok(())
}

/// Blank states that divide the way between two states into `links` parts.
struct Chain {
    from: NfaId,
    inner: NfaId,
    to: NfaId,
    links: usize,
}

impl Chain {
    fn new(
        nfa: &mut Nfa,
        from: NfaId,
        to: NfaId,
        links: usize,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let inner = nfa.add_states(links - 1, budget)?;
        Ok(Self {
            from,
            inner,
            to,
            links,
        })
    }

    fn state(&self, at: usize) -> NfaId {
        match at {
            0 => self.from,
            _ if at == self.links => self.to,
            _ => NfaId(self.inner.0 + at as u32 - 1),
        }
    }

    fn link<'h>(&self, at: usize, hir: &'h Hir, tails: LazyTails) -> Task<'h> {
        let (from, to) = (self.state(at), self.state(at + 1));
        Task {
            hir,
            from,
            to,
            tails,
        }
    }
}
