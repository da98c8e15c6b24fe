//! Seeded random patterns, rules and inputs.

use fastrand::Rng;
use lexgen_core::__private::{Rule, RuleSet};

use crate::support::{Arguments, regex, set};

pub const ANCHORS: &[&str] = &[
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const ATOMS: &[&str] = &[
    "a", "a", "b", "b", "ab", " ", "[ab]", "[^a]", ".", "(?s:.)", r"\n", r"\r", "é", "[b-語]",
    "(?i:É)", r"\s",
];
const REPEATS: &[&str] = &["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];
const CHARACTERS: &[&str] = &["a", "a", "a", "b", "b", " ", "\n", "\r", "é", "語", "🦀"];

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

pub fn pattern(rng: &mut Rng, depth: u32, lazy: bool) -> String {
    let sub = |rng: &mut Rng| pattern(rng, depth - 1, lazy);
    match if depth == 0 {
        rng.u32(..4)
    } else {
        rng.u32(..16)
    } {
        0 if rng.bool() => pick(rng, ANCHORS).to_owned(),
        0..4 => pick(rng, ATOMS).to_owned(),
        4..9 => sub(rng) + &sub(rng),
        9..11 => format!("({}|{})", sub(rng), sub(rng)),
        11 => format!("(|{})", sub(rng)),
        _ => {
            let laziness = if lazy && rng.bool() { "?" } else { "" };
            format!("({}){}{laziness}", sub(rng), pick(rng, REPEATS))
        }
    }
}

fn rule(rng: &mut Rng) -> Rule {
    let lazy = rng.u32(..3) == 0;
    let mut rule = regex("R", &(pattern(rng, 3, lazy) + &pattern(rng, 1, lazy)));
    for _ in 0..rng.u32(..3) {
        let other = pattern(rng, 2, false);
        rule = match rng.u32(..6) {
            0 => rule.and(&format!("(?s:.*){other}(?s:.*)")),
            1 => rule.except(&format!("{other}(?s:.*)")),
            2 => rule.except(&other),
            3 => rule.followed_by(&other),
            4 => rule.not_followed_by(&other),
            _ => rule.caseless(),
        };
    }
    rule
}

/// Rules in two modes, with distinct priorities. Some may have faults.
pub fn rule_set(rng: &mut Rng) -> RuleSet {
    let mut priorities: Vec<_> = (0..rng.usize(1..5)).collect();
    rng.shuffle(&mut priorities);
    let rules = priorities.into_iter().map(|priority| {
        let modes: &[u32] = [&[][..], &[0], &[1], &[0, 1]][rng.usize(..4)];
        rule(rng).priority(priority).modes(modes)
    });
    let rules = set(rules);
    RuleSet {
        byte_input: rng.u32(..4) == 0,
        modes: vec!["A".to_owned(), "B".to_owned()],
        ..rules
    }
}

pub fn input(rng: &mut Rng) -> String {
    (0..rng.usize(1..7))
        .map(|_| pick(rng, CHARACTERS))
        .collect()
}

/// All words of at most `length` letters, shortest first.
pub fn words(letters: &[&str], length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut longest = 0..1;
    for _ in 0..length {
        for at in longest.clone() {
            for letter in letters {
                words.push(format!("{}{letter}", words[at]));
            }
        }
        longest = longest.end..words.len();
    }
    words
}
