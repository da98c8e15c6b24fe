//! Small pieces of NFA that several passes need.

use regex_syntax::hir::{Dot, Hir};

use crate::automata::Error;
use crate::automata::bytewise::{
    Budget, Look, Nfa, NfaId, Preference, Side, Subsets, Tag, Thompson, determinize,
};

/// Determinises `nfa` with a start for each [`Side`] that can lie behind `start`.
pub(super) fn from_every_side(
    nfa: &Nfa,
    start: NfaId,
    preference: Preference,
    budget: &mut Budget,
) -> Result<Subsets, Error> {
    determinize(
        nfa,
        &Side::ALL.map(|behind| (start, behind)),
        preference,
        budget,
    )
}

/// Adds states that accept any UTF-8 if `text` is set, and otherwise any bytes.
pub(super) fn add_any_input(
    nfa: &mut Nfa,
    text: bool,
    tag: Tag,
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    let start = nfa.add_accept(tag, budget)?;
    let unit = Hir::dot(if text { Dot::AnyChar } else { Dot::AnyByte });
    let unit = Thompson::default().compile(nfa, &unit, start, budget)?;
    nfa.set_epsilons(start, &[unit]);
    Ok(start)
}

/// Adds a state that leads to `targets[side]`, where that side lies behind.
pub(super) fn add_choice_by_behind(
    nfa: &mut Nfa,
    targets: [Option<NfaId>; 5],
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    if targets.iter().all(|target| *target == targets[0]) {
        return nfa.add_union(targets[0].as_slice(), budget);
    }
    let mut anchors = Vec::new();
    for side in Side::ALL {
        if let Some(target) = targets[side as usize] {
            anchors.push(nfa.add_anchor(Look::new(&|behind, _| behind == side), target, budget)?);
        }
    }
    nfa.add_union(&anchors, budget)
}
