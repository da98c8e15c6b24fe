//! Token lists agree with the oracle, under any edits and splits.
#![allow(
    clippy::duplicated_attributes,
    reason = "two skips may have an argument in common"
)]
#![allow(clippy::duplicate_mod, reason = "the tests also include `engines.rs`")]

#[path = "../../tests/engines/tests/differential/callbacks.rs"]
mod callbacks;
#[path = "../../tests/engines/tests/differential/list.rs"]
mod lists;
#[allow(dead_code, reason = "lists take no calls from a script")]
#[path = "../../tests/engines/tests/differential/subject.rs"]
mod subject;

use lexgen::Lexer;
use lexgen_oracle::{ModeChange, Oracle, Rng, random};

use callbacks::*;
use lists::{NewList, check_edits, new_list};
use subject::{Token, partners};

/// A rule set's place in `random::all_rule_sets`, and its list.
type Lexers = (usize, NewList);

macro_rules! lexers {
    ($index:literal) => {
        pub(super) const LEXERS: Lexers = ($index, new_list::<Auto>);
        partners!(Auto Auto);
    };
}

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

thread_local! {
    static ORACLES: Vec<Oracle> = {
        let sets = random::all_rule_sets(SEED);
        let oracle = |(index, _): &Lexers| Oracle::new(sets[*index].1[0].clone()).unwrap();
        FAMILIES.iter().map(oracle).collect()
    };
}

/// Four bytes pick the rules, how many edits there are, and the edits. The rest is the first text.
pub fn check(data: &[u8]) {
    let Some((&[family, edits, low, high], raw)) = data.split_first_chunk() else {
        return;
    };
    let family = usize::from(family) % FAMILIES.len();
    let rng = &mut Rng::with_seed(u16::from_le_bytes([low, high]).into());
    ORACLES.with(|oracles| {
        let (oracle, text) = (&oracles[family], String::from_utf8_lossy(raw));
        let is_raw = oracle.set().byte_input;
        let input = if is_raw { raw } else { text.as_bytes() };
        let (lists, edits) = ([FAMILIES[family].1], usize::from(edits % 16));
        if let Err(mismatch) = check_edits(oracle, input, &lists, edits, rng) {
            panic!("{}\n{mismatch}", oracle.set().to_enum("Token", "auto"));
        }
    });
}
