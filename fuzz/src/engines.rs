//! Generated lexers agree with the oracle on every back end, under any calls and any chunking.
#![allow(
    clippy::duplicated_attributes,
    reason = "two skips may have an argument in common"
)]

#[path = "../../tests/engines/tests/differential/callbacks.rs"]
mod callbacks;
#[path = "../../tests/engines/tests/differential/stream.rs"]
mod stream;
#[path = "../../tests/engines/tests/differential/subject.rs"]
mod subject;

use lexgen::Lexer;
use lexgen_oracle::{
    Callback, Hazards, ModeChange, Oracle, Rng, Sampler, Schedule, Script, Setting, random,
};

use callbacks::*;
use stream::{Plan, Stream, check_streams, stream};
use subject::{Start, Token, partners, start};

/// One rule set on each back end.
struct Lexers {
    /// Its place in `random::all_rule_sets`.
    index: usize,
    starts: [Start; 3],
    streams: [Stream; 3],
}

macro_rules! lexers {
    ($index:literal) => {
        pub(super) const LEXERS: Lexers = Lexers {
            index: $index,
            starts: [start::<Auto>, start::<Table>, start::<Match>],
            streams: [stream::<Auto>, stream::<Table>, stream::<Match>],
        };
        partners!(Auto Table, Table Match, Match Auto);
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

thread_local! {
    static ORACLES: Vec<Oracle> = {
        let sets = random::all_rule_sets(SEED);
        let oracle = |it: &Lexers| Oracle::new(sets[it.index].1[0].clone()).unwrap();
        FAMILIES.iter().map(oracle).collect()
    };
}

/// Four bytes pick the rules, the padding and the random calls. The rest is input. The top bit of the
/// first adds calls, as [`Setting::with_spans`] does.
pub fn check(data: &[u8]) {
    if let Some((&[family, padding, low, high], text)) = data.split_first_chunk() {
        let with_spans = family >= 128;
        let family = usize::from(family % 128) % FAMILIES.len();
        let rng = &mut Rng::with_seed(u16::from_le_bytes([low, high]).into());
        ORACLES.with(|oracles| {
            let input = padded(&oracles[family], text, padding, rng);
            check_input(&FAMILIES[family], &oracles[family], &input, with_spans, rng);
        });
    }
}

/// Mutation alone would seldom make long runs of valid tokens, which the lanes need, or of wide
/// characters. So some inputs get sampled text on both sides.
fn padded(oracle: &Oracle, text: &[u8], padding: u8, rng: &mut Rng) -> Vec<u8> {
    let longest = match padding {
        ..176 => return text.to_vec(),
        176..212 => 200,
        212..252 => 1200,
        252..255 => 4000,
        255 => 26_000,
    };
    let sampler = Sampler::new(oracle);
    let hazards = Hazards {
        one_in: 200,
        at: &[],
    };
    let [before, after] = [(); 2].map(|()| {
        let len = rng.usize(longest / 2..longest);
        match padding {
            ..216 => sampler.noise(rng, len),
            216..224 => sampler.wide_input(rng, len),
            224.. => sampler.input(rng, len, hazards),
        }
    });
    [&before, text, &after].concat()
}

fn check_input(lexers: &Lexers, oracle: &Oracle, raw: &[u8], with_spans: bool, rng: &mut Rng) {
    let set = oracle.set();
    let text = String::from_utf8_lossy(raw);
    let input = if set.byte_input { raw } else { text.as_bytes() };
    if input != raw {
        check_invalid_text(lexers, oracle, raw, rng);
    }
    let expect = |result: Result<(), String>| {
        if let Err(mismatch) = result {
            panic!("{}\n{mismatch}", set.to_enum("Token", "auto"));
        }
    };
    let schedule = Schedule {
        one_in: 1 << rng.u8(1..10),
        at: &[],
    };
    let cut = set.round_up(input, rng.usize(..=input.len()));
    let any_order = |cut, rng: &mut Rng| {
        let setting = Setting {
            cut,
            can_queue: true,
            with_spans,
        };
        Script::in_any_order([oracle; 2], input, setting, schedule, rng)
    };
    let (script, cut) = match rng.u8(..4) {
        0 => (Script::record([oracle; 2], input, schedule, rng), None),
        1 => (any_order(Some(cut), rng), Some(cut)),
        _ => (any_order(None, rng), None),
    };
    for start in lexers.starts {
        expect(script.replay(start(&input[..cut.unwrap_or(input.len())], cut.is_some())));
    }
    expect(check_streams(oracle, input, lexers.streams, rng));
}

/// The oracle knows nothing of invalid UTF-8, so here the streams check each other.
fn check_invalid_text(lexers: &Lexers, oracle: &Oracle, raw: &[u8], rng: &mut Rng) {
    let mut plan = Plan::default();
    if oracle.set().calls_any(&[Callback::Peek]) {
        plan.look_ahead = usize::MAX;
    } else if oracle.set().calls_any(&[Callback::TakeNext]) {
        plan.look_ahead = 4;
    }
    let [first, others @ ..] = lexers.streams.map(|stream| stream(&plan, raw, rng));
    assert!(
        others.iter().all(|other| *other == first),
        "{first:?}\n{others:?}"
    );
}
