//! Generated lexers against the oracle, on random rules, input and calls.
//!
//! `LEXGEN_ROUNDS=20` tries twenty times the input. `LEXGEN_SEED=2` builds other rule sets.
#![allow(
    clippy::duplicated_attributes,
    reason = "each skip has its own arguments"
)]

mod callbacks;
mod fields;
mod harsh;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "std")]
mod reader;
mod seen;
#[cfg(feature = "trace")]
#[path = "../../../skip/mod.rs"]
mod skip;
#[cfg(feature = "alloc")]
mod stream;
mod subject;
#[cfg_attr(not(feature = "trace"), path = "unwatched.rs")]
mod watch;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use callbacks::*;
use lexgen::Lexer;
use lexgen_oracle::{
    Callback, Hazards, ModeChange, Oracle, Rng, RuleSet, Sampler, Schedule, Script, check_partial,
    random,
};
use seen::Seen;
use subject::{Start, Token, partners, start};
use watch::{kernels, use_kernel, watch};

/// Pairs each lexer with one on another back end, and tests both rule sets.
macro_rules! test_pair {
    ($name:ident) => {
        partners!(First0 Second1, First1 Second2, First2 Second0);
        partners!(Second1 First0, Second2 First1, Second0 First2);

        const LEXERS: [[Start; 3]; 2] = [
            [start::<First0>, start::<First1>, start::<First2>],
            [start::<Second0>, start::<Second1>, start::<Second2>],
        ];

        fn case(side: usize) -> Case {
            Case::new(stringify!($name), side, LEXERS[side])
        }

        #[test]
        fn first() {
            check(&case(0));
        }

        #[test]
        fn second() {
            check(&case(1));
        }

        #[test]
        fn harsh_input() {
            let memo_hits = harsh::check_input(&case(0)) + harsh::check_input(&case(1));
            let needs_memo = stringify!($name).starts_with("unclosed");
            assert!(memo_hits > 0 || !needs_memo || !cfg!(feature = "trace"));
        }

        #[test]
        fn calls_in_any_order() {
            harsh::check_calls(&case(0), false);
            harsh::check_calls(&case(1), false);
        }

        #[test]
        fn calls_with_spans() {
            harsh::check_calls(&case(0), true);
        }

        #[cfg(feature = "alloc")]
        #[test]
        fn streamed() {
            use stream::stream;
            let streams = [stream::<First0>, stream::<First1>, stream::<First2>];
            harsh::check_streamed(&case(0), &|oracle, input, rng| {
                stream::check_streams(oracle, input, streams, rng)
            });
        }

        #[cfg(feature = "alloc")]
        #[test]
        fn listed() {
            use list::new_list;
            let lists = [new_list::<First0>, new_list::<First1>, new_list::<First2>];
            harsh::check_listed(&case(0), &lists);
            harsh::check_listed(&case(1), &[new_list::<Second0>]);
        }

        #[cfg(feature = "std")]
        #[test]
        fn from_a_reader() {
            harsh::check_streamed(&case(1), &|oracle, input, rng| {
                reader::check_reading(oracle, input, reader::read::<Second0>, rng)
            });
        }
    };
}

lexgen_test_enums::include_enums!("random.rs");
lexgen_test_enums::include_enums!("harsh.rs");
lexgen_test_enums::include_enums!("sequels.rs");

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

#[cfg(feature = "trace")]
#[test]
fn a_kernel_that_cannot_run_here_is_reported() {
    let kernels = kernels();
    assert_eq!(kernels.contains(&"portable"), cfg!(feature = "alloc"));
    let missing = ["avx512", "avx2", "sse2", "neon", "portable"].into_iter();
    for kernel in missing.filter(|kernel| !kernels.contains(kernel)) {
        skip::report(&format!(
            "this build or this processor has no `{kernel}` kernel"
        ));
    }
}

/// One rule set of a pair, with its lexer on each back end.
struct Case {
    name: &'static str,
    /// Its own, and that of the other rule set.
    oracles: [Oracle; 2],
    lexers: [Start; 3],
    seed: u64,
}

impl Case {
    fn new(name: &'static str, side: usize, lexers: [Start; 3]) -> Self {
        static SETS: LazyLock<Vec<(String, [RuleSet; 2])>> =
            LazyLock::new(|| random::all_rule_sets(SEED));
        let index = SETS.iter().position(|(it, _)| it == name).unwrap();
        Self {
            name,
            oracles: [side, 1 - side].map(|it| Oracle::new(SETS[index].1[it].clone()).unwrap()),
            lexers,
            seed: SEED << 16 | (2 * index + side) as u64,
        }
    }

    /// Checks the lexer of one `backend` on long and valid input. What that of `table` does shows where lanes
    /// and blocks meet while nothing makes them rest. In other input they do so within a token's length of that.
    fn on_valid_input(&self, backend: usize, rng: &mut Rng) -> Seen {
        let hazards = Hazards {
            one_in: NEVER,
            at: &[],
        };
        let input = Sampler::new(&self.oracles[0]).input(rng, 45_000, hazards);
        let schedule = Schedule {
            one_in: NEVER,
            at: &[],
        };
        let script = Script::record(self.oracles.each_ref(), &input, schedule, rng);
        watch(|| script.replay(self.lexers[backend](&input, false)).unwrap())
    }

    fn on_each_backend(&self, what: &str, run: &dyn Fn(Start) -> Result<(), String>) {
        for (backend, lexer) in BACKENDS.into_iter().zip(self.lexers) {
            // The lexer's own panic says nothing of the rules.
            let outcome = catch_unwind(AssertUnwindSafe(|| run(lexer)));
            if let Err(mismatch) = outcome.unwrap_or_else(|_| Err("it panicked".to_owned())) {
                let rules = self.oracles[0].set().to_enum("Token", backend);
                panic!("{rules}\nOn {backend}, {what}: {mismatch}");
            }
        }
    }

    /// Checks a partial lexer on about the first `cut` bytes of `input`.
    fn check_prefix(&self, input: &[u8], cut: usize) {
        let oracle = &self.oracles[0];
        if oracle
            .set()
            .calls_any(&[Callback::Peek, Callback::TakeLine])
        {
            // What such a callback sees depends on the cut. `calls_in_any_order` allows for that.
            return;
        }
        let cut = oracle.set().round_up(input, cut);
        self.on_each_backend(&format!("partial input of {cut} bytes"), &|lexer| {
            check_partial(oracle, input, cut, lexer(&input[..cut], true))
        });
    }
}

fn rounds() -> usize {
    std::env::var("LEXGEN_ROUNDS").map_or(1, |it| it.parse().unwrap())
}

/// On input that is mostly valid tokens, with calls that are seldom enough for the lanes to run.
fn check(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed ^ (4 << 8));
    let dry_runs = (0..kernels().len().max(1)).map(|kernel| {
        use_kernel(kernel);
        case.on_valid_input(1, rng)
    });
    let dry_runs: Vec<Seen> = dry_runs.collect();
    let seen = watch(|| run_trials(case, &dry_runs));
    // Another seed may draw a rule that takes all the input as one token, before the lanes begin.
    let is_sure = option_env!("LEXGEN_SEED").is_none() || case.name.starts_with("data");
    if is_sure && cfg!(feature = "trace") {
        check_reach(case, &dry_runs, &seen);
    }
}

/// That each engine and kernel ran.
fn check_reach(case: &Case, dry_runs: &[Seen], seen: &Seen) {
    for (kernel, Seen { shapes, .. }) in kernels().into_iter().zip(dry_runs) {
        assert!(
            shapes.iter().any(|shape| shape.0 == kernel),
            "`{kernel}` never ran"
        );
        if case.name.starts_with("data") {
            // Three lengths of lane, with the vector lanes in place of the longest where they exist.
            assert!(shapes.len() >= 3, "too few shapes of block: {shapes:?}");
            assert_eq!(shapes.iter().any(|shape| shape.1 == 64), kernel == "avx512");
        }
    }
    if case.name.starts_with("language") && kernels().iter().any(|it| ["avx2", "neon"].contains(it))
    {
        use_kernel(0);
        let Seen {
            mask_matches,
            direct_matches,
            exact_scans,
            ..
        } = case.on_valid_input(0, &mut Rng::with_seed(1));
        assert!(
            mask_matches > 2 * (direct_matches + exact_scans),
            "{mask_matches}, {direct_matches}, {exact_scans}"
        );
    }
    assert!(seen.direct_matches > 0 && seen.exact_scans > 0);
    assert!(seen.table_scans > 0 || !case.name.starts_with("unicode"));
    assert_eq!(seen.shapes.is_empty(), kernels().is_empty());
    if case.name.starts_with("data") && !kernels().is_empty() {
        assert!(seen.repairs > 0, "no seam fell inside a token");
    }
}

fn run_trials(case: &Case, dry_runs: &[Seen]) {
    let [oracle, partner] = &case.oracles;
    let (sampler, rng) = (Sampler::new(oracle), &mut Rng::with_seed(case.seed));
    // Few other rule sets reach the vector lanes.
    let rounds = rounds() * if case.name.starts_with("data") { 4 } else { 1 };
    let mut kernels = (0..dry_runs.len()).cycle();
    for &(count, longest, hazard_gap, call_gap) in TRIALS {
        for (trial, kernel) in (0..count * rounds).zip(&mut kernels) {
            use_kernel(kernel);
            let Seen {
                seams, block_ends, ..
            } = &dry_runs[kernel];
            let some_seams = |rng: &mut Rng, gap| match gap {
                NEVER => Vec::new(),
                _ => some_of(seams, rng),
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
            case.on_each_backend("whole input", &|lexer| script.replay(lexer(&input, false)));

            if longest < 10_000 {
                let block_end = block_ends.iter().rfind(|&&end| end + 8 < len);
                let block_end = block_end.map(|end| end - 2 + rng.usize(..10));
                case.check_prefix(&input, block_end.unwrap_or_else(|| rng.usize(..=len)));
            }
        }
    }
}

/// Some of `seams`, moved a little as other input would move them. They thin out, since too many
/// hazards make the lanes rest.
fn some_of(seams: &[usize], rng: &mut Rng) -> Vec<usize> {
    let shift = rng.usize(..6);
    let chosen = seams.iter().enumerate();
    let chosen = chosen.filter(|&(index, _)| rng.usize(..3.max(index / 6)) == 0);
    chosen.map(|(_, seam)| seam + shift).collect()
}
