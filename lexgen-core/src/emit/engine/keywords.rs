//! Takes keywords out of the direct code.
//!
//! A keyword's states differ from the identifier's only in what one of them accepts. So they are
//! merged into the identifier's state, the *host*, and the text is looked up where the host stops.
//! This is found from the automaton's shape, whatever the rules are called or how they are written.

use std::collections::{HashMap, HashSet};

use super::perfect_hash::PerfectHash;
use super::prefixes::prefix_states;
use crate::collect::{Collect, PushAll};
use crate::plan::rows::{DEAD, Row, Rows};
use crate::sort::sort_unique;
use lexgen_abi::code;
use lexgen_abi::keyword::{MAX_LEN, SLOT_SIZE};

/// With fewer keywords than this, their states cost less than a look-up for each identifier.
const MIN_KEYWORDS: usize = 3;

/// More keywords than this let too many other words through a filter.
const MAX_FILTERED: usize = 128;

/// Texts and their codes.
pub(super) type Words = HashMap<Vec<u8>, u32>;

/// How text is compared with the keywords.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    /// In ASCII. Unicode also folds `ſ` to `s`, so direct code must then leave other characters
    /// to the exact scanner.
    Ignored,
}

impl Case {
    pub fn last_byte(self) -> u8 {
        match self {
            Self::Exact => 0xFF,
            Self::Ignored => 0x7F,
        }
    }

    /// The bytes that count as `byte`, the lower case first.
    pub fn spellings(self, byte: u8) -> [u8; 2] {
        match self {
            Self::Exact => [byte; 2],
            Self::Ignored => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
        }
    }
}

pub(super) struct Folded {
    pub case: Case,
    /// By row: the row that stands for it.
    pub stand_in: Vec<Row>,
    /// By host.
    pub keywords: HashMap<Row, Words>,
    /// Hosts, and the non-ASCII classes on which a state that they stand for moves otherwise.
    pub doubts: HashSet<(Row, usize)>,
}

/// Folds the exact keywords or the caseless ones, whichever are more. The others stay states.
pub(super) fn fold(rows: &Rows) -> Folded {
    let [exact, caseless] = [Case::Exact, Case::Ignored].map(|case| {
        let prefixes = prefix_states(rows, case);
        let trial = merge(rows, case, &prefixes, |_| true);
        let pays = |host| {
            trial
                .keywords
                .get(&host)
                .is_some_and(|words| words.len() >= MIN_KEYWORDS)
        };
        if trial.keywords.keys().all(|&host| pays(host)) {
            trial
        } else {
            merge(rows, case, &prefixes, pays)
        }
    });
    let count = |folded: &Folded| folded.keywords.values().map(Words::len).sum::<usize>();
    if count(&caseless) > count(&exact) {
        caseless
    } else {
        exact
    }
}

/// Merges each state that moves as a host does into that host, longest prefixes first.
fn merge(
    rows: &Rows,
    case: Case,
    prefixes: &[(Row, Vec<Vec<u8>>)],
    allowed: impl Fn(Row) -> bool,
) -> Folded {
    let mut folded = Folded {
        case,
        stand_in: (0..rows.len() as Row).collect_vec(),
        keywords: HashMap::new(),
        doubts: HashSet::new(),
    };
    let compared = rows.classes_of(0..=case.last_byte());
    for (state, words) in prefixes.iter().rev() {
        let code = rows.info[*state as usize].code;
        if code == code::NONE {
            continue;
        }
        let moves: Vec<Row> = rows
            .moves(*state)
            .iter()
            .map(|&target| folded.stand_in[target as usize])
            .collect_vec();
        let is_host = |&row: &Row| {
            let theirs = rows.moves(row);
            rows.info[row as usize].code != code::NONE
                && compared.iter().all(|&class| theirs[class] == moves[class])
                && allowed(row)
        };
        let Some(host) = compared.iter().map(|&class| moves[class]).find(is_host) else {
            continue;
        };
        if code != rows.info[host as usize].code {
            let stops_as_host = |row| {
                compared
                    .iter()
                    .all(|&class| (rows.moves(row)[class] == DEAD) == (moves[class] == DEAD))
            };
            // Modes can share an identifier rule and not a keyword.
            let mut ends = words.iter().flat_map(|word| ends_of(rows, case, word));
            if ends.any(|end| rows.info[end as usize].code != code && stops_as_host(end)) {
                continue;
            }
            folded
                .keywords
                .entry(host)
                .or_default()
                .push_all(words.iter().map(|word| (word.clone(), code)));
        }
        let differing =
            (0..rows.class_count).filter(|&class| rows.moves(host)[class] != moves[class]);
        folded.doubts.push_all(differing.map(|class| (host, class)));
        folded.stand_in[*state as usize] = host;
    }
    folded
}

/// The states that the spellings of `word` lead to, from any start.
fn ends_of(rows: &Rows, case: Case, word: &[u8]) -> Vec<Row> {
    let mut states = rows.starts.as_flattened().to_vec();
    for &byte in word {
        sort_unique(&mut states);
        let step = |&state| case.spellings(byte).map(|byte| rows.step(state, byte));
        states = states.iter().map(step).collect_vec().into_flattened();
    }
    states
}

/// The hash of `words`, and the slots of the run time's `Keywords`.
pub(super) fn table(words: &Words) -> Option<(PerfectHash, Vec<u8>)> {
    let key = |word: &Vec<u8>| {
        let mut key = [0; MAX_LEN + 1];
        key[..word.len()].copy_from_slice(word);
        key[MAX_LEN] = word.len() as u8;
        u128::from_le_bytes(key)
    };
    let (keys, codes) = words
        .iter()
        .map(|(word, &code)| (key(word), code))
        .collect_vecs();
    let hash = PerfectHash::new(&keys)?;
    let mut slots = Vec::with_capacity(hash.slots.len() * SLOT_SIZE);
    for slot in &hash.slots {
        let (key, code) = slot.map_or((0, 0), |it| (keys[it], codes[it]));
        slots.extend_from_slice(&key.to_le_bytes());
        slots.extend_from_slice(&code.to_le_bytes());
    }
    Some((hash, slots))
}

/// What the run time's `KeywordFilter` holds, if it would turn down most words.
pub(super) fn filter(words: &Words, case: Case) -> Option<Box<[[u16; 2]; 64]>> {
    let mut lengths = Box::new([[0; 2]; 64]);
    for word in words.keys() {
        for (end, byte) in [word.first()?, word.last()?].into_iter().enumerate() {
            for byte in case.spellings(*byte) {
                lengths[usize::from(byte % 64)][end] |= 1 << word.len();
            }
        }
    }
    (words.len() <= MAX_FILTERED).then_some(lengths)
}
