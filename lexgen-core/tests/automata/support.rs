//! Random patterns and automata, and oracles that share no code with the library.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::automata::{Alphabet, Builder, Dfa, Nfa};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

/// In ascending order, and of one, two and four bytes.
pub const SYMBOLS: &str = "abé😀";

pub fn alphabet() -> Alphabet {
    Alphabet::of(SYMBOLS)
}

/// A generator for each of `count` cases.
pub fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

pub fn pattern(rng: &mut Rng) -> String {
    let atoms = [
        "a", "b", "a", "b", "é", "😀", "[ab]", "[^a]", ".", "()", "[a&&b]",
    ];
    pattern_of(rng, &atoms, 4)
}

pub fn pattern_of(rng: &mut Rng, atoms: &[&str], depth: u32) -> String {
    let shape = if depth == 0 { 0 } else { rng.u8(..10) };
    let mut part = || pattern_of(rng, atoms, depth.saturating_sub(1));
    match shape {
        0 => atoms[rng.usize(..atoms.len())].to_owned(),
        1..5 => part() + &part(),
        5..7 => format!("({}|{})", part(), part()),
        _ => {
            let (body, repeats) = (part(), ["*", "*", "+", "?", "*?", "{2}", "{0,2}", "{2,}"]);
            format!("({body}){}", repeats[rng.usize(..repeats.len())])
        }
    }
}

/// With ε-cycles, useless states and any start.
pub fn nfa(rng: &mut Rng) -> Nfa {
    let (count, mut builder) = (rng.usize(1..6), Builder::new(&alphabet()));
    for _ in 0..rng.usize(count..=3 * count) {
        let (from, to) = (rng.usize(..count), rng.usize(..count));
        match SYMBOLS.chars().nth(rng.usize(..5)) {
            Some(symbol) => builder.on(from, symbol, to),
            None => builder.epsilon(from, to),
        };
    }
    builder
        .accept(rng.usize(..count))
        .accept(rng.usize(..count));
    builder.start(rng.usize(..count)).nfa().unwrap()
}

/// All words of `symbols` up to `longest`: by length, and then in the order of `symbols`.
pub fn words(symbols: &str, longest: usize) -> Vec<String> {
    let (mut all, mut from) = (vec![String::new()], 0);
    for _ in 0..longest {
        let shorter = all[from..].to_vec();
        from = all.len();
        all.extend(
            shorter
                .iter()
                .flat_map(|w| symbols.chars().map(move |c| format!("{w}{c}"))),
        );
    }
    all
}

/// Whether regex-automata matches the whole of a word.
pub fn oracle(pattern: &str) -> impl FnMut(&[u8]) -> bool + use<> {
    let vm = PikeVM::builder()
        .syntax(syntax::Config::new().utf8(false))
        .thompson(thompson::Config::new().utf8(false))
        .build(&format!(r"\A(?:{pattern})\z"))
        .unwrap();
    let mut cache = vm.create_cache();
    move |word| vm.is_match(&mut cache, word)
}

/// The words of `dfa` among those of [`SYMBOLS`] up to `longest`.
pub fn language(dfa: &Dfa, longest: usize) -> BTreeSet<String> {
    let all = words(SYMBOLS, longest).into_iter();
    all.filter(|word| dfa.accepts(word)).collect()
}

pub fn has_epsilons(nfa: &Nfa) -> bool {
    (0..nfa.state_count()).any(|state| nfa.epsilon_moves(state).next().is_some())
}
