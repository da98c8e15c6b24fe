//! Generated lexers against the oracle, on random rules, input and calls.
//!
//! `LEXGEN_ROUNDS=20` tries twenty times the input. `LEXGEN_SEED=2` builds other rule sets.
#![allow(
    clippy::duplicated_attributes,
    reason = "each skip has its own arguments"
)]

#[cfg(feature = "alloc")]
mod stream;
mod subject;

use lexgen::Lexer;
use lexgen_oracle::{Hazards, Oracle, Rng, Sampler, Schedule, Script, check_partial, random};
use subject::{Start, Token, reject_odd, start, take_next};

/// Pairs each lexer with one on another back end, and tests both rule sets.
macro_rules! test_pair {
    ($name:ident) => {
        test_pair!(@partners First0 Second1, First1 Second2, First2 Second0);
        test_pair!(@partners Second1 First0, Second2 First1, Second0 First2);

        #[test]
        fn first() {
            check(stringify!($name), 0, [start::<First0>, start::<First1>, start::<First2>]);
        }

        #[cfg(feature = "alloc")]
        #[test]
        fn streamed() {
            use stream::{check_samples, stream};
            check_samples(SEED, stringify!($name), [stream::<First0>, stream::<First1>, stream::<First2>]);
        }

        #[test]
        fn second() {
            check(stringify!($name), 1, [start::<Second0>, start::<Second1>, start::<Second2>]);
        }
    };
    (@partners $($token:ident $partner:ident),*) => {$(
        impl Token<'_> for $token {
            type Partner = $partner;

            fn rule(self) -> usize {
                self as usize
            }
        }
    )*};
}

lexgen_test_enums::include_enums!("random.rs");

const BACKENDS: [&str; 3] = ["auto", "table", "match"];
const NEVER: usize = usize::MAX;

/// Each kind of trial: how many make a round, the longest input, and the mean numbers of tokens
/// between hazards in the input and between disturbing calls.
const TRIALS: &[(usize, usize, usize, usize)] = &[
    (60, 40, 3, NEVER),
    (30, 200, 4, 3),
    (2, 2_500, 4, 8),
    (4, 2_500, 60, 30),
    (2, 8_000, 60, NEVER),
    (2, 8_000, 200, 60),
    (1, 45_000, 1000, NEVER),
    (1, 45_000, NEVER, 300),
];

/// Where lanes and blocks meet while nothing makes the lanes rest, if the first begins at `first`.
/// With vector lanes, a large block has 64 lanes of 256 bytes, and this gives every eighth seam.
fn seams(first: usize, vector_lanes: bool) -> Vec<usize> {
    let large = if vector_lanes { 2048 } else { 2040 };
    let lanes = [136, 520, large, large]
        .into_iter()
        .flat_map(|len| [len; 8]);
    let ends = lanes.scan(first, |end, len| {
        *end += len;
        Some(*end)
    });
    [first].into_iter().chain(ends).collect()
}

fn check(pair: &str, side: usize, lexers: [Start; 3]) {
    static SETS: std::sync::LazyLock<Vec<(String, [lexgen_oracle::RuleSet; 2])>> =
        std::sync::LazyLock::new(|| random::rule_sets(SEED));
    let index = SETS.iter().position(|(name, _)| name == pair).unwrap();
    let oracles = [side, 1 - side].map(|side| Oracle::new(SETS[index].1[side].clone()).unwrap());
    let [oracle, partner] = &oracles;
    let sampler = Sampler::new(oracle);
    let rng = &mut Rng::with_seed(SEED << 16 | (2 * index + side) as u64);
    let on_each_backend = |what: &str, run: &dyn Fn(Start) -> Result<(), String>| {
        for (backend, lexer) in BACKENDS.into_iter().zip(lexers) {
            if let Err(mismatch) = run(lexer) {
                let rules = oracle.set().to_enum("Token", backend);
                panic!("{rules}\nOn {backend}, {what}: {mismatch}");
            }
        }
    };

    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |it| it.parse().unwrap());
    // Few other rule sets reach the vector lanes.
    let rounds = rounds * if pair.starts_with("data") { 4 } else { 1 };
    for &(count, longest, hazard_gap, call_gap) in TRIALS {
        for trial in 0..count * rounds {
            let some_seams = |rng: &mut Rng, gap| {
                let mut seams = seams(512 + rng.usize(..6), rng.bool());
                seams.retain(|_| gap != NEVER && rng.u8(..3) == 0);
                seams
            };
            let len = match longest {
                ..100 => trial % longest,
                _ => rng.usize(longest * 2 / 3..longest),
            };
            let hazards = Hazards {
                one_in: hazard_gap,
                at: &some_seams(rng, hazard_gap),
            };
            let input = sampler.input(rng, len, hazards);
            let schedule = Schedule {
                one_in: call_gap,
                at: &some_seams(rng, call_gap),
            };
            let script = Script::record([oracle, partner], &input, schedule, rng);
            on_each_backend("whole input", &|lexer| script.replay(lexer(&input, false)));

            if longest < 10_000 {
                let block_ends = seams(510 + rng.usize(..10), false).into_iter().step_by(8);
                let block_end = block_ends.take_while(|&end| end < len).last();
                let cut = block_end.unwrap_or_else(|| rng.usize(..=len));
                let cut = oracle.set().round_up(&input, cut);
                on_each_backend(&format!("partial input of {cut} bytes"), &|lexer| {
                    check_partial(oracle, &input, cut, lexer(&input[..cut], true))
                });
            }
        }
    }
}
