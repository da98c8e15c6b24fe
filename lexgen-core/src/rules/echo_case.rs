//! A closer's `\k<name>` where case is ignored: what it can then match, and the table that compares it.

use std::sync::LazyLock;

use fixedbitset::FixedBitSet;

use super::model::Rule;
use super::pattern::cases_of;
use super::search::Bytes;
use crate::automata::Error;
use crate::automata::bytewise::{Budget, Edge, Nfa, NfaId};
use crate::automata::pattern::{CASED, Flags};
use crate::collect::{Collect, PushAll};

/// Which differences of case an echo ignores.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Case {
    Exact,
    Ascii,
    /// Those of simple Unicode folding.
    Unicode,
}

/// Each set of characters that differ only in case, in UTF-8 and in order.
static ALIKE: LazyLock<Vec<Vec<String>>> = LazyLock::new(|| {
    let mut sets = Vec::new();
    for character in CASED.iter().flat_map(|it| it.start()..=it.end()) {
        let class = cases_of(character);
        let set = class.iter().flat_map(|it| it.start()..=it.end());
        let set = set.map(String::from).collect_vec();
        sets.push_all((set.len() > 1 && set[0].starts_with(character)).then_some(set));
    }
    sets
});

impl Case {
    /// For an echo in the closer of `rule`, where `flags` are in force.
    pub fn of(flags: Flags, rule: &Rule) -> Self {
        match (flags.ignore_case, flags.unicode) {
            (true, true) => Self::Unicode,
            (false, _) if !rule.ignore_ascii_case => Self::Exact,
            _ => Self::Ascii,
        }
    }

    /// Lets `nfa` read each character in any case, from `start` on.
    pub fn fold(self, nfa: &mut Nfa, start: NfaId, budget: &mut Budget) -> Result<(), Error> {
        if self == Self::Unicode {
            let mut seen = FixedBitSet::with_capacity(nfa.len());
            let mut pending = vec![start];
            while let Some(state) = pending.pop() {
                if !seen.put(state.0 as usize) {
                    pending.push_all(nfa.targets(state).iter().map(|&(target, _)| target));
                    add_other_cases(nfa, state, budget)?;
                }
            }
        }
        if self != Self::Exact {
            nfa.fold_ascii_case(NfaId(0));
        }
        Ok(())
    }

    /// The table of [`Echo::cases`](lexgen_abi::Echo::cases), for an echo that has only these `bytes`.
    /// `None` if case makes no difference.
    pub fn table(self, bytes: &Bytes) -> Option<Vec<u8>> {
        let padded = |text: &str| {
            std::array::from_fn::<_, 4, _>(|at| {
                text.as_bytes().get(at).map_or(0, u8::to_ascii_lowercase)
            })
        };
        let is_possible =
            |it: &&String| !it.is_ascii() && it.bytes().all(|it| bytes[usize::from(it)]);
        let mut entries = Vec::new();
        if self == Self::Unicode {
            for set in ALIKE.iter() {
                entries.push_all(
                    (set.iter().filter(is_possible)).map(|it| [padded(it), padded(&set[0])]),
                );
            }
        }
        entries.sort_unstable();
        let has_letters = (b'a'..=b'z').any(|it| bytes[usize::from(it)]);
        let matters = self != Self::Exact && (has_letters || !entries.is_empty());
        matters.then(|| entries.as_flattened().as_flattened().to_vec())
    }
}

/// For each character that `state` reads, adds a way to the same place for each of its other cases.
fn add_other_cases(nfa: &mut Nfa, state: NfaId, budget: &mut Budget) -> Result<(), Error> {
    let mut edges = nfa.edges(state).to_vec();
    if edges
        .iter()
        .all(|edge| (0x80..0xC0).contains(&edge.first) && edge.last < 0xC0)
    {
        return Ok(());
    }
    budget.spend(16 * ALIKE.len())?;
    for set in ALIKE.iter() {
        let targets = set.iter().map(|text| read(nfa, state, text)).collect_vec();
        let Some(&end) = targets.iter().flatten().next() else {
            continue;
        };
        for (text, _) in set.iter().zip(&targets).filter(|(_, it)| it.is_none()) {
            let (bytes, mut next) = (text.as_bytes(), end);
            for &byte in bytes[1..].iter().rev() {
                let inner = nfa.add_state(budget)?;
                nfa.set_edges(inner, &[Edge::new(byte, byte, next)]);
                next = inner;
            }
            edges.push(Edge::new(bytes[0], bytes[0], next));
        }
    }
    nfa.set_edges(state, &edges);
    Ok(())
}

/// Where one character leads from `state`. The states of a class or a literal leave no choice.
fn read(nfa: &Nfa, state: NfaId, character: &str) -> Option<NfaId> {
    character.bytes().try_fold(state, |state, byte| {
        let mut edges = nfa.edges(state).iter();
        Some(
            edges
                .find(|edge| (edge.first..=edge.last).contains(&byte))?
                .to,
        )
    })
}
