//! Generated lexers on input that arrives in random chunks.

use std::ops::Range;

use lexgen::Error;
use lexgen::stream::{ChunkLexer, Lend, Status, StreamError};
use lexgen_oracle::{Callback, Hazards, Item, Oracle, Rng, RuleSet, Sampler, random};

use super::subject::{Token, error_item};

/// The items, with each token as the index of its rule.
pub type Items = Vec<(Result<usize, Error>, Range<u64>)>;
pub type Stream = fn(&RuleSet, &[u8], &mut Rng) -> Items;

/// Lexes `input` with random chunks, batches, look-ahead and limit. The limit doubles when it is hit.
pub fn stream<T>(set: &RuleSet, mut input: &[u8], rng: &mut Rng) -> Items
where
    T: for<'w> Lend<'w, Token: Token<'w>, Error = Error, Extras = ()>,
{
    let mut pick = |choices: &[usize]| choices[rng.usize(..choices.len())];
    let largest_chunk = pick(&[1, 3, 20, 300, 2500, 20_000]);
    let largest_batch = pick(&[3, 200, usize::MAX, usize::MAX]);
    let mut limit = pick(&[1, 30, 2000, usize::MAX, usize::MAX]);
    let mut lexer = ChunkLexer::<T>::new();
    lexer.set_limit(limit);
    let mut callbacks = set.rules.iter().map(|rule| rule.callback);
    if callbacks.any(|it| it == Some(Callback::TakeNext)) || pick(&[0, 1]) == 0 {
        lexer.set_look_ahead(pick(&[4, 4, 50, 1500]));
    }
    let mut items = Items::new();
    loop {
        match lexer.status() {
            Ok(Status::End) => return items,
            Err(StreamError::TooLong { .. }) => {
                limit *= 2;
                lexer.set_limit(limit);
            }
            Err(error) => panic!("{error}"),
            Ok(Status::Ready) if input.is_empty() || rng.u8(..8) > 0 => {
                for (item, span) in lexer.batch().take(rng.usize(1..=largest_batch)) {
                    items.push((item.map(Token::rule), span));
                }
            }
            Ok(_) if input.is_empty() => lexer.finish(),
            Ok(_) => {
                let chunk;
                (chunk, input) = input.split_at(rng.usize(..=largest_chunk).min(input.len()));
                lexer.push(chunk);
            }
        }
    }
}

/// Describes the first item that differs from the oracle's.
pub fn check_streams(
    oracle: &Oracle,
    input: &[u8],
    streams: [Stream; 3],
    rng: &mut Rng,
) -> Result<(), String> {
    let expected = oracle.lex(input);
    for (index, stream) in streams.into_iter().enumerate() {
        let items = stream(oracle.set(), input, rng).into_iter();
        let mut found = items.map(|(item, span)| {
            let item = item.map_or_else(|error| error_item(&error), Item::Token);
            (item, span.start as usize..span.end as usize)
        });
        for expected in expected.iter().map(Some).chain([None]) {
            let found = found.next();
            if found.as_ref() != expected {
                return Err(format!(
                    "stream {index} gave {found:?} and not {expected:?}"
                ));
            }
        }
    }
    Ok(())
}

/// Checks the first rule set of `pair` on random input.
#[allow(
    dead_code,
    reason = "the fuzzer shares this file, and brings its own input"
)]
pub fn check_samples(seed: u64, pair: &str, streams: [Stream; 3]) {
    let mut sets = random::rule_sets(seed).into_iter();
    let (_, [set, _]) = sets.find(|(name, _)| name == pair).unwrap();
    let oracle = Oracle::new(set).unwrap();
    let (sampler, rng) = (Sampler::new(&oracle), &mut Rng::with_seed(seed));
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for (count, longest, one_in) in [(60, 30, 3), (20, 400, 4), (4, 6000, 20), (1, 40_000, 300)] {
        for _ in 0..count * rounds {
            let len = rng.usize(longest / 4..longest);
            let input = sampler.input(rng, len, Hazards { one_in, at: &[] });
            if let Err(mismatch) = check_streams(&oracle, &input, streams, rng) {
                panic!("{}\n{mismatch}", oracle.set().to_enum("Token", "auto"));
            }
        }
    }
}
