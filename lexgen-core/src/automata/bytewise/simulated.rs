//! Writes an NFA in the run time's [`nfa`] layout, for groups whose tagged automaton would be too large.

use lexgen_abi::nfa;

use super::{Nfa, NfaId, final_register};
use crate::collect::PushAll;

/// The arguments are those of [`tagged`](super::tagged), and the accepting state is the first. With
/// `whole_characters`, no state but those inside a character reads only continuation bytes.
pub(crate) fn for_simulation(
    automaton: &Nfa,
    start: NfaId,
    slots: &[Vec<NfaId>],
    whole_characters: bool,
) -> Vec<u8> {
    let record_of = |state: NfaId| nfa::HEADER_WORDS + state.0 as usize * nfa::RECORD_WORDS;
    let mut words = vec![0; record_of(NfaId(automaton.len() as u32))];
    words[nfa::START] = start.0;
    words[nfa::STATES] = automaton.len() as u32;
    words[nfa::REGISTERS] = final_register(slots.len()) as u32;
    (words[nfa::THREADS], words[nfa::DEPTH]) = (1, 1);
    for (slot, states) in slots.iter().enumerate() {
        for &state in states {
            words[record_of(state) + nfa::SETS] = final_register(slot) as u32;
            words[nfa::DEPTH] += 1;
        }
    }
    for state in automaton.states() {
        let (record, edges) = (record_of(state), automaton.edges(state));
        words[record + nfa::ANCHOR] = automaton.anchor(state).map_or(u32::MAX, |look| look.0);
        words[record + nfa::EPSILONS] = words.len() as u32;
        words.push_all(automaton.epsilons(state).iter().map(|target| target.0));
        words[record + nfa::EDGES] = words.len() as u32;
        for edge in edges {
            words.push_all([u32::from_le_bytes([edge.first, edge.last, 0, 0]), edge.to.0]);
        }
        words[record + nfa::END] = words.len() as u32;
        // One ε-move takes the place on the stack of the state that it leaves.
        words[nfa::DEPTH] += automaton.epsilons(state).len().saturating_sub(1) as u32;
        // A thread inside a character is the only heir of one at its start.
        let may_start = !whole_characters || edges.iter().any(|it| it.first & 0xC0 != 0x80);
        words[nfa::THREADS] += u32::from(!edges.is_empty() && may_start);
    }
    let mut bytes = Vec::new();
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}

/// How many `usize`s it takes to simulate what [`for_simulation`] wrote, with no heap.
pub(crate) fn simulation_room(bytes: &[u8]) -> usize {
    let words = bytes.as_chunks().0;
    let word = |index| u32::from_le_bytes(words[index]) as usize;
    nfa::room(word, nfa::CARRIED_ON_STACK).iter().sum()
}
