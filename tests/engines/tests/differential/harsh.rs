//! Trials on noise and on wide characters, and with calls in any order.

use lexgen_oracle::{Hazards, Rng, Sampler, Schedule, Script, Setting};

use crate::watch::{use_kernel, watch};
use crate::{Case, NEVER, rounds, some_of};

#[derive(Clone, Copy, Debug)]
enum Text {
    /// Valid tokens, with a hazard once in so many.
    Tokens(usize),
    Wide,
    Noise,
}

/// Runs `trial` on each kind of text, given as how many make a round and the longest.
fn for_each_input(
    case: &Case,
    kinds: &[(Text, usize, usize)],
    rng: &mut Rng,
    trial: &dyn Fn(Text, &[u8], &mut Rng),
) {
    let sampler = Sampler::new(&case.oracles[0]);
    for &(text, count, longest) in kinds {
        for _ in 0..count * rounds() {
            let len = rng.usize(if longest < 30 { 0 } else { longest / 4 }..longest);
            let input = match text {
                Text::Tokens(one_in) => sampler.input(rng, len, Hazards { one_in, at: &[] }),
                Text::Wide => sampler.wide_input(rng, len),
                Text::Noise => sampler.noise(rng, len),
            };
            use_kernel(rng.usize(..60));
            trial(text, &input, rng);
        }
    }
}

/// Lexes straight through, since any other call would end a stretch of reading ahead. Gives how
/// many scans the memo stopped.
pub fn check_input(case: &Case) -> usize {
    watch(|| lex_harsh_input(case)).memo_hits
}

fn lex_harsh_input(case: &Case) {
    let kinds = [
        (Text::Noise, 20, 24),
        (Text::Noise, 16, 400),
        (Text::Noise, 3, 4000),
        (Text::Wide, 1, 3000),
        (Text::Wide, 1, 32_000),
    ];
    let rng = &mut Rng::with_seed(case.seed ^ (1 << 8));
    for_each_input(case, &kinds, rng, &|text, input, rng| {
        let schedule = Schedule {
            one_in: NEVER,
            at: &[],
        };
        let script = Script::record(case.oracles.each_ref(), input, schedule, rng);
        case.on_each_backend(&format!("{text:?}"), &|lexer| {
            script.replay(lexer(input, false))
        });
        if input.len() < 5000 {
            case.check_prefix(input, rng.usize(..=input.len()));
        }
    });
}

/// Every public call in bursts, on whole input and on a prefix. See [`Setting`] for `with_spans`.
pub fn check_calls(case: &Case, with_spans: bool) {
    let kinds = [
        (Text::Tokens(4), 16, 12),
        (Text::Tokens(10), 8, 200),
        (Text::Noise, 8, 300),
        (Text::Noise, 1, 2500),
        (Text::Tokens(300), 2, 9000),
    ];
    let rng = &mut Rng::with_seed(case.seed ^ (2 << 8));
    let all_seams = case.on_valid_input(1, rng).seams;
    for_each_input(case, &kinds, rng, &|text, input, rng| {
        let seams = some_of(&all_seams, rng);
        let schedule = Schedule {
            one_in: if input.len() < 500 { 4 } else { 60 },
            at: &seams,
        };
        let cut = rng.usize(input.len() / 2..=input.len());
        let cut = case.oracles[0].set().round_up(input, cut);
        let setting = Setting {
            cut: (rng.u8(..3) == 0).then_some(cut),
            can_queue: cfg!(feature = "alloc"),
            with_spans,
        };
        let script = Script::in_any_order(case.oracles.each_ref(), input, setting, schedule, rng);
        let given = &input[..setting.cut.unwrap_or(input.len())];
        case.on_each_backend(&format!("{text:?} cut at {:?}", setting.cut), &|lexer| {
            script.replay(lexer(given, setting.cut.is_some()))
        });
    });
}

/// Streams one input, and describes what differs from the oracle.
#[cfg(feature = "alloc")]
type StreamCheck<'a> = &'a dyn Fn(&lexgen_oracle::Oracle, &[u8], &mut Rng) -> Result<(), String>;

/// Runs `check` on every kind of text.
#[cfg(feature = "alloc")]
pub fn check_streamed(case: &Case, check: StreamCheck) {
    let kinds = [
        (Text::Tokens(3), 60, 30),
        (Text::Tokens(4), 20, 400),
        (Text::Tokens(20), 4, 6000),
        (Text::Tokens(300), 1, 40_000),
        (Text::Noise, 16, 400),
        (Text::Noise, 2, 4000),
        (Text::Wide, 1, 8000),
    ];
    let (oracle, rng) = (&case.oracles[0], &mut Rng::with_seed(case.seed ^ (3 << 8)));
    for_each_input(case, &kinds, rng, &|text, input, rng| {
        if let Err(mismatch) = check(oracle, input, rng) {
            let rules = oracle.set().to_enum("Token", "auto");
            panic!("{rules}\nOn {text:?}, {mismatch}");
        }
    });
}

/// Edits and splits lists of every kind of text.
#[cfg(feature = "alloc")]
pub fn check_listed(case: &Case, lists: &[crate::list::NewList]) {
    let kinds = [
        (Text::Tokens(3), 8, 30),
        (Text::Tokens(6), 8, 300),
        (Text::Noise, 8, 200),
        (Text::Tokens(60), 2, 2500),
        (Text::Wide, 1, 8000),
    ];
    let (oracle, rng) = (&case.oracles[0], &mut Rng::with_seed(case.seed ^ (5 << 8)));
    for_each_input(case, &kinds, rng, &|text, input, rng| {
        let edits = if input.len() < 500 { 10 } else { 3 };
        if let Err(mismatch) = crate::list::check_edits(oracle, input, lists, edits, rng) {
            let rules = oracle.set().to_enum("Token", "auto");
            panic!("{rules}\nOn {text:?}, {mismatch}");
        }
    });
}
