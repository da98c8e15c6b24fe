//! Generated lexers agree with the oracle on every back end, under any calls and any chunking.
#![allow(
    clippy::duplicated_attributes,
    reason = "two skips may have an argument in common"
)]

#[path = "../../tests/engines/tests/differential/stream.rs"]
mod stream;
#[path = "../../tests/engines/tests/differential/subject.rs"]
mod subject;

use lexgen::Lexer;
use lexgen_oracle::{Hazards, Oracle, Rng, Sampler, Schedule, Script, random};

use stream::{Stream, check_streams, stream};
use subject::{Start, Token, reject_odd, start, take_next};

/// One rule set on each back end.
struct Lexers {
    /// Its place in `random::rule_sets`.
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
        lexers!(Auto Table, Table Match, Match Auto);
    };
    ($($token:ident $partner:ident),*) => {$(
        impl Token<'_> for $token {
            type Partner = $partner;

            fn rule(self) -> usize {
                self as usize
            }
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

thread_local! {
    static ORACLES: Vec<Oracle> = {
        let sets = random::rule_sets(SEED);
        let oracle = |it: &Lexers| Oracle::new(sets[it.index].1[0].clone()).unwrap();
        FAMILIES.iter().map(oracle).collect()
    };
}

/// Four bytes pick the rules, the padding and the random calls. The rest is input.
pub fn check(data: &[u8]) {
    if let Some((&[family, padding, low, high], text)) = data.split_first_chunk() {
        let family = usize::from(family) % FAMILIES.len();
        let rng = &mut Rng::with_seed(u16::from_le_bytes([low, high]).into());
        ORACLES.with(|oracles| {
            let input = padded(&oracles[family], text, padding, rng);
            check_input(&FAMILIES[family], &oracles[family], &input, rng);
        });
    }
}

/// The lanes read only long input, which mutation alone would seldom make of valid tokens.
fn padded(oracle: &Oracle, text: &[u8], padding: u8, rng: &mut Rng) -> Vec<u8> {
    let len = match padding {
        ..224 => return text.to_vec(),
        224..252 => 1200,
        252..255 => 4000,
        255 => 26_000,
    };
    let (sampler, hazards) = (
        Sampler::new(oracle),
        Hazards {
            one_in: 200,
            at: &[],
        },
    );
    let [before, after] = [(); 2].map(|()| {
        let len = rng.usize(len / 2..len);
        sampler.input(rng, len, hazards)
    });
    [&before, text, &after].concat()
}

fn check_input(lexers: &Lexers, oracle: &Oracle, raw: &[u8], rng: &mut Rng) {
    let set = oracle.set();
    let text = String::from_utf8_lossy(raw);
    let input = if set.byte_input { raw } else { text.as_bytes() };
    if input != raw {
        // The oracle knows nothing of invalid UTF-8, so here the streams check each other.
        let [first, others @ ..] = lexers.streams.map(|stream| stream(set, raw, rng));
        assert!(
            others.iter().all(|other| *other == first),
            "{first:?}\n{others:?}"
        );
    }
    let schedule = Schedule {
        one_in: 1 << rng.u8(1..10),
        at: &[],
    };
    let script = Script::record([oracle; 2], input, schedule, rng);
    let replays = lexers
        .starts
        .map(|start| script.replay(start(input, false)));
    for result in replays
        .into_iter()
        .chain([check_streams(oracle, input, lexers.streams, rng)])
    {
        if let Err(mismatch) = result {
            panic!("{}\n{mismatch}", set.to_enum("Token", "auto"));
        }
    }
}
