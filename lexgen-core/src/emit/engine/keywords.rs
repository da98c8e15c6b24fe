//! Takes keywords out of the direct code.
//!
//! A keyword's states differ from the identifier's only in what one of them accepts. So they are
//! merged into the identifier's state, the *host*, and the text is looked up where the host stops.
//! This is found from the automaton's shape, whatever the rules are called or how they are written.

use std::collections::BTreeMap;

use crate::plan::code;
use crate::plan::rows::{DEAD, Row, Rows};

/// The longest keyword that the run time's table holds.
pub(super) const MAX_LEN: usize = 15;
/// A state that more words reach, as with a caseless keyword, stays a state.
const MAX_WORDS: usize = 4;
/// With fewer keywords than this, their states cost less than a look-up for each identifier.
const MIN_KEYWORDS: usize = 3;

/// Texts and their codes.
pub(super) type Words = BTreeMap<Vec<u8>, u32>;

pub(super) struct Folded {
    /// By row: the row that stands for it.
    pub stand_in: Vec<Row>,
    /// By host.
    pub keywords: BTreeMap<Row, Words>,
}

pub(super) fn fold(rows: &Rows) -> Folded {
    let prefixes = prefix_states(rows);
    let trial = merge(rows, &prefixes, |_| true);
    let pays = |host| {
        trial
            .keywords
            .get(&host)
            .is_some_and(|words| words.len() >= MIN_KEYWORDS)
    };
    if trial.keywords.keys().all(|&host| pays(host)) {
        trial
    } else {
        merge(rows, &prefixes, pays)
    }
}

/// Merges each state that moves as a host does into that host, longest prefixes first.
fn merge(rows: &Rows, prefixes: &[(Row, Vec<Vec<u8>>)], allowed: impl Fn(Row) -> bool) -> Folded {
    let mut folded = Folded {
        stand_in: (0..rows.len() as Row).collect(),
        keywords: BTreeMap::new(),
    };
    for (state, words) in prefixes.iter().rev() {
        let code = rows.info[*state as usize].code;
        if code == code::NONE {
            continue;
        }
        let moves: Vec<Row> = rows
            .moves(*state)
            .iter()
            .map(|&target| folded.stand_in[target as usize])
            .collect();
        let is_host = |&row: &Row| {
            rows.info[row as usize].code != code::NONE && rows.moves(row) == moves && allowed(row)
        };
        let Some(host) = moves.iter().copied().find(is_host) else {
            continue;
        };
        if code != rows.info[host as usize].code {
            if !words
                .iter()
                .all(|word| means_the_same_everywhere(rows, word, code, host))
            {
                continue;
            }
            folded
                .keywords
                .entry(host)
                .or_default()
                .extend(words.iter().map(|word| (word.clone(), code)));
        }
        folded.stand_in[*state as usize] = host;
    }
    folded
}

/// Whether `word` has `code` from every start from which it might end in `host`. Modes can share
/// an identifier rule and not a keyword.
fn means_the_same_everywhere(rows: &Rows, word: &[u8], code: u32, host: Row) -> bool {
    let live = |row| rows.moves(row).iter().map(|&target| target != DEAD);
    let mut starts = rows.starts.as_flattened().to_vec();
    starts.dedup();
    starts.into_iter().all(|start| {
        let end = word.iter().fold(start, |row, &byte| rows.step(row, byte));
        rows.info[end as usize].code == code || !live(end).eq(live(host))
    })
}

/// The states that only a few short words reach, with those words; each after its sources.
fn prefix_states(rows: &Rows) -> Vec<(Row, Vec<Vec<u8>>)> {
    let (states, _) = rows.breadth_first(rows.starts.as_flattened());
    let mut unseen_moves = vec![0_usize; rows.len()];
    for &state in &states {
        for &target in rows.moves(state) {
            if target != DEAD {
                unseen_moves[target as usize] += 1;
            }
        }
    }
    let mut members = vec![Vec::new(); rows.class_count];
    for byte in 0..=255 {
        members[rows.classes[byte as usize] as usize].push(byte);
    }
    let mut words: Vec<Vec<Vec<u8>>> = vec![Vec::new(); rows.len()];
    let mut ready = Vec::new();
    for &start in rows.starts.as_flattened() {
        if start != DEAD && words[start as usize].is_empty() {
            words[start as usize].push(Vec::new());
            ready.extend(Some(start).filter(|_| unseen_moves[start as usize] == 0));
        }
    }
    let mut found = Vec::new();
    while let Some(state) = ready.pop() {
        let own = std::mem::take(&mut words[state as usize]);
        if own.len() > MAX_WORDS || own.iter().any(|word| word.len() > MAX_LEN) {
            continue;
        }
        for (&target, bytes) in rows.moves(state).iter().zip(&members) {
            if target == DEAD {
                continue;
            }
            let theirs = &mut words[target as usize];
            if theirs.len() <= MAX_WORDS {
                for longer in own.iter().flat_map(|word| {
                    bytes
                        .iter()
                        .take(MAX_WORDS + 1)
                        .map(move |&byte| [word, &[byte][..]].concat())
                }) {
                    if !theirs.contains(&longer) {
                        theirs.push(longer);
                    }
                }
            }
            unseen_moves[target as usize] -= 1;
            if unseen_moves[target as usize] == 0 {
                ready.push(target);
            }
        }
        found.push((state, own));
    }
    found
}
