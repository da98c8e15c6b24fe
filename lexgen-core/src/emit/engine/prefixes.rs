//! Finds the states that only a few short words reach: those that may be part of a keyword.

use lexgen_abi::keyword::MAX_LEN;

use super::keywords::Case;
use crate::collect::PushAll;
use crate::plan::rows::{DEAD, Row, Rows};

/// A state that more words reach is no keyword's.
const MAX_WORDS: usize = 4;

/// The states with their words, each state after its sources.
///
/// Where case is ignored, a word is ASCII in lower case and stands for all its spellings, and ways
/// through states that ASCII does not reach are left out.
pub(super) fn prefix_states(rows: &Rows, case: Case) -> Vec<(Row, Vec<Vec<u8>>)> {
    let (mut states, ascii) = rows.breadth_first(rows.starts.as_flattened());
    if case == Case::Ignored {
        states.truncate(ascii);
    }
    let mut class_sizes = vec![0; rows.class_count];
    for class in rows.classes {
        class_sizes[class as usize] += 1;
    }
    // A state is ready once words account for every byte that leads to it.
    let mut unexplained = vec![0_usize; rows.len()];
    for &state in &states {
        for (&target, size) in rows.moves(state).iter().zip(&class_sizes) {
            unexplained[target as usize] += size;
        }
    }
    let mut words: Vec<Vec<Vec<u8>>> = vec![Vec::new(); rows.len()];
    let mut ready = Vec::new();
    for &start in rows.starts.as_flattened() {
        if start != DEAD && words[start as usize].is_empty() {
            words[start as usize].push(Vec::new());
            ready.push_all(Some(start).filter(|_| unexplained[start as usize] == 0));
        }
    }
    let mut found = Vec::new();
    while let Some(state) = ready.pop() {
        let own = std::mem::take(&mut words[state as usize]);
        if own.len() > MAX_WORDS || own.iter().any(|word| word.len() > MAX_LEN) {
            continue;
        }
        for byte in 0..=case.last_byte() {
            let target = rows.step(state, byte);
            let [letter, twin] = case.spellings(byte);
            if target == DEAD || rows.step(state, letter) != rows.step(state, twin) {
                continue;
            }
            let theirs = &mut words[target as usize];
            if theirs.len() <= MAX_WORDS {
                for longer in own.iter().map(|word| [word, &[letter][..]].concat()) {
                    if !theirs.contains(&longer) {
                        theirs.push(longer);
                    }
                }
            }
            unexplained[target as usize] -= 1;
            if unexplained[target as usize] == 0 {
                ready.push(target);
            }
        }
        found.push((state, own));
    }
    found
}
