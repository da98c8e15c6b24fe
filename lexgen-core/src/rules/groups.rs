//! A rule's named groups: which it has, whether each takes part in every match, and how to find them.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use lexgen_abi::{Bound, Tagger, flat::FEW_REGISTERS};

use super::language::RuleBuilder;
use super::machine::{GroupData, Sequels};
use super::model::RuleId;
use super::pattern::Tree;
use crate::automata::bytewise::{
    Budget, Flat, Nfa, NfaId, Side, Tag, final_register, for_simulation, simulation_room, tagged,
};
use crate::automata::{Error, Limits};
use crate::collect::{Collect, PushAll};

/// A tagged automaton with more states than this gets no direct code.
const MAX_CODED_STATES: usize = 64;

/// The NFA of one pattern, in which groups have states of their own.
pub(super) struct GroupNfa {
    pub nfa: Nfa,
    pub start: NfaId,
    accept: NfaId,
    /// Whether the pattern can take a character apart into bytes.
    splits_characters: bool,
    /// In the order in which they are written.
    pub names: Vec<String>,
    /// By name: the states where a copy of the group starts, and those where one ends. A subpattern or
    /// a counted repeat makes several copies.
    pub bounds: HashMap<String, [Vec<NfaId>; 2]>,
}

/// Gathers what rules need after their match.
pub(super) struct SequelsBuilder {
    pub sequels: Sequels,
    /// What all tagged automata may spend. One that does not fit is no error, so it is not the rules' own.
    pub for_taggers: Budget,
}

/// How many bytes lie between two states.
#[derive(Clone, Copy, PartialEq)]
enum Distance {
    /// There is no way.
    Never,
    Always(u32),
    Varies,
}

/// By state: its distance from `origin`, along the moves that `next` gives for each.
fn distances(origin: NfaId, next: &[Vec<(NfaId, u32)>]) -> Vec<Distance> {
    let mut distances = vec![Distance::Never; next.len()];
    let mut pending = vec![(origin, Distance::Always(0))];
    while let Some((state, by_this_way)) = pending.pop() {
        let known = &mut distances[state.0 as usize];
        *known = match *known {
            Distance::Never => by_this_way,
            same if same == by_this_way || same == Distance::Varies => continue,
            _ => Distance::Varies,
        };
        pending.push_all(
            next[state.0 as usize]
                .iter()
                .map(|&(to, bytes)| match *known {
                    Distance::Always(before) => (to, Distance::Always(before + bytes)),
                    other => (to, other),
                }),
        );
    }
    distances
}

impl GroupNfa {
    pub fn new(pattern: &Tree, builder: &mut RuleBuilder) -> Result<Self, Error> {
        let mut nfa = Nfa::default();
        let accept = nfa.add_accept(Tag(0), builder.budget)?;
        builder.thompson.groups = Some(Vec::new());
        let start = builder.add_pattern(&mut nfa, &pattern.hir, accept);
        let (mut names, mut bounds) = (Vec::new(), HashMap::<_, [Vec<_>; 2]>::new());
        // Thompson's construction goes through a sequence from its end.
        for group in builder
            .thompson
            .groups
            .take()
            .unwrap_or_default()
            .into_iter()
            .rev()
        {
            let states = bounds.entry(group.name.clone()).or_default();
            names.push_all(states[0].is_empty().then_some(group.name));
            states
                .iter_mut()
                .zip(group.bounds)
                .for_each(|(all, one)| all.push(one));
        }
        Ok(Self {
            start: start?,
            nfa,
            accept,
            splits_characters: pattern.summary.may_be_invalid_utf8,
            names,
            bounds,
        })
    }

    /// By state: its distance from the start, and that to the end.
    fn distances(&self, budget: &mut Budget) -> Result<[Vec<Distance>; 2], Error> {
        budget.spend(32 * self.nfa.len())?;
        let forward = self
            .nfa
            .states()
            .map(|state| self.nfa.targets(state))
            .collect_vec();
        let mut backward = vec![Vec::new(); self.nfa.len()];
        for (state, targets) in self.nfa.states().zip(&forward) {
            targets
                .iter()
                .for_each(|&(to, bytes)| backward[to.0 as usize].push((state, bytes)));
        }
        Ok([
            distances(self.start, &forward),
            distances(self.accept, &backward),
        ])
    }

    /// Whether a match can do without the group `name`, which the pattern has.
    pub fn is_optional(&self, name: &str, budget: &mut Budget) -> Result<bool, Error> {
        budget.spend(8 * self.nfa.len())?;
        let mut seen = FixedBitSet::with_capacity(self.nfa.len());
        self.bounds[name][0]
            .iter()
            .for_each(|state| seen.insert(state.0 as usize));
        let mut pending = vec![self.start];
        while let Some(state) = pending.pop() {
            if !seen.put(state.0 as usize) {
                pending.push_all(self.nfa.targets(state).iter().map(|&(to, _)| to));
            }
        }
        Ok(seen[self.accept.0 as usize])
    }

    /// Whether an anchor at the end of a match can tell one side ahead from another.
    fn looks_ahead(&self) -> bool {
        let sources = self.nfa.sources();
        let (mut pending, mut seen) = (
            vec![self.accept],
            FixedBitSet::with_capacity(self.nfa.len()),
        );
        while let Some(state) = pending.pop() {
            if seen.put(state.0 as usize) || !self.nfa.edges(state).is_empty() {
                continue;
            }
            let Some(look) = self.nfa.anchor(state) else {
                pending.extend_from_slice(&sources[state.0 as usize]);
                continue;
            };
            let varies = |behind| {
                let at_end = look.holds(behind, Side::Nothing);
                Side::ALL
                    .iter()
                    .any(|&ahead| look.holds(behind, ahead) != at_end)
            };
            if Side::ALL.into_iter().any(varies) {
                return true;
            }
            pending.extend_from_slice(&sources[state.0 as usize]);
        }
        false
    }

    /// The tagged automaton that sets `slots`, if that fits the run time's layout and half of what is
    /// left in `pool`. Otherwise the NFA, which is slower to run. Beside it is the automaton, if that is small.
    fn tagger(&self, slots: &[Vec<NfaId>], pool: &mut Budget) -> (Tagger<Vec<u8>>, Option<Flat>) {
        let work = pool.limits.work.saturating_sub(pool.spent()) / 2;
        let budget = &mut Budget::new(Limits {
            work,
            ..pool.limits
        });
        let automaton = tagged(&self.nfa, self.start, slots, budget).ok().flatten();
        let _ = pool.spend(budget.spent());
        let Some(bytes) = automaton.as_ref().and_then(|it| it.encode(budget).ok()) else {
            let nfa = for_simulation(&self.nfa, self.start, slots, !self.splits_characters);
            return (Tagger::Nfa(nfa), None);
        };
        let is_small =
            |it: &Flat| it.rows.len() <= MAX_CODED_STATES && it.registers <= FEW_REGISTERS;
        (Tagger::Dfa(bytes), automaton.filter(is_small))
    }

    /// How to find the groups with these `names`, in a match of the rule `id`.
    pub fn plan(
        &self,
        id: RuleId,
        names: Vec<String>,
        all: &mut SequelsBuilder,
        budget: &mut Budget,
    ) -> Result<GroupData, Error> {
        let [from_start, to_end] = self.distances(budget)?;
        let (mut bounds, mut slots) = (Vec::new(), Vec::new());
        for name in &names {
            let Some(states) = self.bounds.get(name) else {
                bounds.push([Bound::Absent; 2]);
                continue;
            };
            let is_optional = self.is_optional(name, budget)?;
            bounds.push(states.each_ref().map(|states| {
                let fixed = |distances: &[Distance]| {
                    let first = distances[states[0].0 as usize];
                    let agree = states.iter().all(|it| distances[it.0 as usize] == first);
                    if agree && !is_optional {
                        first
                    } else {
                        Distance::Varies
                    }
                };
                match (fixed(&from_start), fixed(&to_end)) {
                    (Distance::Always(bytes), _) => Bound::FromStart(bytes),
                    (_, Distance::Always(bytes)) => Bound::FromEnd(bytes),
                    _ => {
                        slots.push(states.clone());
                        Bound::Register(final_register(slots.len() - 1) as u32)
                    }
                }
            }));
        }
        let (mut tagger, mut small) = (Tagger::None, None);
        if !slots.is_empty() {
            (tagger, small) = self.tagger(&slots, &mut all.for_taggers);
            (all.sequels.looking_ahead).push_all(self.looks_ahead().then_some(id));
        }
        if let Tagger::Nfa(bytes) = &tagger {
            let room = &mut all.sequels.simulation_room;
            *room = simulation_room(bytes).max(*room);
        }
        Ok(GroupData {
            names,
            bounds,
            tagger,
            small,
        })
    }
}
