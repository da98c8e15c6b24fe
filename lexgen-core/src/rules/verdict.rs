//! Makes a look-ahead automaton stop as soon as its verdict is certain.
//!
//! Such an automaton is first built to read all the input after a token, and its verdict is the
//! label of the state in which that input ends. A state from which only one verdict can be reached
//! becomes a *verdict state*, which loops on every byte, so that a scan can stop there.

use crate::automata::bytewise::{Dfa, DfaId, Edge, Label, minimize};
use crate::collect::Collect;

/// Whether `state` is a verdict state.
pub(super) fn is_verdict(dfa: &Dfa, state: DfaId) -> bool {
    dfa.edges(state) == [Edge::new(0, 255, state)]
}

/// The minimal DFA that gives `verdicts[label]` for each input that can occur, and stops reading as
/// early as it can. `None` marks the inputs that cannot occur: invalid UTF-8, for text.
pub(super) fn decide_early(mut dfa: Dfa, verdicts: &[Option<Label>]) -> Dfa {
    let shifted = verdicts
        .iter()
        .map(|verdict| verdict.map_or(Label::REJECT, |v| Label(v.0 + 1)));
    dfa.relabel(&shifted.collect_vec());
    // This drops the moves that no possible input takes.
    let dfa = minimize(&dfa);
    let verdict_at = |state| dfa.label(state).0.checked_sub(1).map(Label);

    let reachable = reachable_verdicts(&dfa, &verdict_at);
    let certain = |state: DfaId| match reachable[state.0 as usize] {
        Reachable::One(verdict) => Some(verdict),
        _ => None,
    };
    let mut decided = Dfa::new();
    for state in dfa.states() {
        if let Some(verdict) = certain(state) {
            decided.push_edge(0, 255, state);
            decided.finish_state(verdict);
            continue;
        }
        // A byte that cannot occur takes its neighbour's verdict, so as to need no class of its own.
        let edges = dfa.edges(state);
        let mut first_free = 0;
        for (at, edge) in edges.iter().enumerate() {
            let (first, last) = match certain(edge.to) {
                Some(_) if at + 1 == edges.len() => (first_free, 255),
                Some(_) => (first_free, edge.last),
                None => (edge.first, edge.last),
            };
            decided.push_edge(first, last, edge.to);
            first_free = last.saturating_add(1);
        }
        decided.finish_state(verdict_at(state).unwrap_or(Label::REJECT));
    }
    decided.starts.clone_from(&dfa.starts);
    minimize(&decided)
}

/// The verdicts that can be reached from a state.
#[derive(Clone, Copy, PartialEq)]
enum Reachable {
    None,
    One(Label),
    Several,
}

fn reachable_verdicts(dfa: &Dfa, verdict_at: &dyn Fn(DfaId) -> Option<Label>) -> Vec<Reachable> {
    let own = |state| verdict_at(state).map_or(Reachable::None, Reachable::One);
    let mut reachable = dfa.states().map(own).collect_vec();
    let mut changed = dfa
        .states()
        .filter(|&s| verdict_at(s).is_some())
        .collect_vec();
    let reversed = dfa.reversed();
    while let Some(state) = changed.pop() {
        let later = reachable[state.0 as usize];
        for edge in reversed.edges(state) {
            let earlier = &mut reachable[edge.to.0 as usize];
            *earlier = match *earlier {
                Reachable::Several => continue,
                Reachable::None => later,
                same if same == later => continue,
                Reachable::One(_) => Reachable::Several,
            };
            changed.push(edge.to);
        }
    }
    reachable
}
