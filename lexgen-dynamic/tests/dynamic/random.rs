//! Many random rule sets on random text, against the oracle of the generated lexers. Here a rule
//! set costs no time to compile.
//!
//! `LEXGEN_ROUNDS=20` tries twenty times the rule sets. `LEXGEN_SEED=2` tries others.

use lexgen_dynamic::{Builder, Error, ErrorKind, Lexer, Rule, Source};
use lexgen_oracle::{
    Closer, Fault, Hazards, Item, ModeChange, Oracle, Rng, RuleSet, Sampler, random,
};

pub fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |it| it.parse().unwrap())
}

/// A token's kind is the index of its rule.
pub fn builder(set: &RuleSet) -> Builder<usize> {
    let mode = |index: usize| format!("M{index}");
    let rules = set.rules.iter().enumerate().map(|(index, source)| {
        let mut rule = match source.skip {
            true => Rule::skip(&source.pattern),
            false => Rule::regex(index, &source.pattern),
        };
        if source.ignore_case {
            rule = rule.ignore_case();
        }
        rule = source.and.iter().fold(rule, Rule::and);
        rule = source.except.iter().fold(rule, Rule::except);
        rule = source.followed_by.iter().fold(rule, Rule::followed_by);
        rule = source
            .not_followed_by
            .iter()
            .fold(rule, Rule::not_followed_by);
        rule = source
            .modes
            .iter()
            .copied()
            .map(mode)
            .fold(rule, Rule::mode);
        if source.every_mode {
            rule = rule.every_mode();
        }
        rule = match &source.closer {
            Some(Closer::Until(regex)) => rule.until(regex),
            Some(Closer::Nested(Some(opener), closer)) => rule.nested(opener, closer),
            // There is no call for the pattern to open a level, but such a pattern is only escaped text.
            Some(Closer::Nested(None, closer)) => {
                rule.nested(source.pattern.replace('\\', ""), closer)
            }
            None => rule,
        };
        rule = match source.mode_change {
            Some(ModeChange::Push(index)) => rule.push(mode(index)),
            Some(ModeChange::Switch(index)) => rule.switch(mode(index)),
            Some(ModeChange::Pop) => rule.pop(),
            Some(ModeChange::OptionalPop) => rule.pop_optional(),
            None => rule,
        };
        rule.priority(set.priority(index)).allow_shadowed()
    });
    let mut builder = Builder::from_iter(rules).modes((0..set.modes).map(mode));
    for &[child, parent] in &set.parents {
        builder = builder.inherit(mode(child), mode(parent));
    }
    builder = set
        .final_modes
        .iter()
        .copied()
        .map(mode)
        .fold(builder, Builder::may_end);
    builder.mode_depth(set.mode_depth)
}

/// Now and then it goes on with a clone of the iterator.
pub fn check_input<S>(lexer: &Lexer<usize, S>, oracle: &Oracle, source: &S, rng: &mut Rng)
where
    S: Source + ?Sized,
{
    let (input, mut tokens) = (source.as_ref(), lexer.tokens(source));
    let clone_one_in = [usize::MAX, usize::MAX, 100][rng.usize(..3)];
    let mut start = 0_usize;
    for expected in oracle.lex(input).into_iter().map(Some).chain([None, None]) {
        if rng.usize(..clone_one_in) == 0 {
            tokens = tokens.clone();
        }
        let found = tokens.next().map(|(item, span)| (item_of(item), span));
        assert!(
            found == expected,
            "{}\ngave {found:?} and not {expected:?}\nByte {start} is between \"{}\" and \"{}\"",
            oracle.set().to_enum("Token", "table"),
            input[start.saturating_sub(80)..start].escape_ascii(),
            input[start..input.len().min(start + 80)].escape_ascii(),
        );
        start = found.map_or(start, |(_, span)| span.end);
    }
}

/// Streams `text` with a Latin-1 byte in place of some of its characters.
fn check_damaged(lexer: &Lexer<usize>, oracle: &Oracle, text: &str, rng: &mut Rng) {
    let (one_in, mut input) = ([5, 40, 1000][rng.usize(..3)], Vec::new());
    for character in text.chars().take(3000) {
        match character == '\u{FFFD}' || rng.usize(..one_in) == 0 {
            true => input.push(0xE9),
            false => input.extend(String::from(character).bytes()),
        }
    }
    let (mut stream, mut found) = (lexer.chunk_tokens(), Vec::new());
    for chunk in input
        .chunks([1, 7, 3000][rng.usize(..3)])
        .map(Some)
        .chain([None])
    {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        found.extend(
            stream
                .by_ref()
                .map(|(item, span)| (item_of(item), span.start as usize..span.end as usize)),
        );
    }
    let expected = oracle.lex_lossy(&input);
    if let Some(at) = (0..=expected.len()).find(|&at| found.get(at) != expected.get(at)) {
        let start = expected[..at].last().map_or(0, |(_, span)| span.end);
        panic!(
            "{}\ngave {:?} and not {:?}\nByte {start} is before \"{}\"",
            oracle.set().to_enum("Token", "table"),
            found.get(at),
            expected.get(at),
            input[start..input.len().min(start + 80)].escape_ascii(),
        );
    }
}

pub fn item_of(item: Result<&usize, Error>) -> Item {
    item.map_or_else(
        |it| Item::Error(fault(it.kind()), it.span()),
        |&it| Item::Token(it),
    )
}

fn fault(kind: ErrorKind) -> Fault {
    match kind {
        ErrorKind::NoMatch => Fault::NoMatch,
        ErrorKind::UnbalancedPop => Fault::UnbalancedPop,
        ErrorKind::TooDeep => Fault::TooDeep,
        ErrorKind::UnclosedMode => Fault::UnclosedMode,
        ErrorKind::UnclosedDelimiter => Fault::UnclosedDelimiter,
        ErrorKind::InvalidUtf8 => Fault::InvalidUtf8,
        other => panic!("a lexer without callbacks cannot give {other:?}"),
    }
}

fn check(mut set: RuleSet, rng: &mut Rng) {
    set.rules.iter_mut().for_each(|rule| rule.callback = None);
    set.end_token = false;
    let (builder, oracle) = (builder(&set), &Oracle::new(set).unwrap());
    let sampler = Sampler::new(oracle);
    let hazards = Hazards { one_in: 8, at: &[] };
    let mut inputs = vec![
        sampler.input(rng, 2500, hazards),
        sampler.wide_input(rng, 7000),
        sampler.noise(rng, 2500),
    ];
    inputs.extend((0..20).map(|step| sampler.noise(rng, step * step)));
    if oracle.set().byte_input {
        let lexer = builder.build_bytes().unwrap();
        for input in &inputs {
            check_input(&lexer, oracle, input, rng);
        }
    } else {
        let lexer = builder.build().unwrap();
        for input in &inputs {
            let text = str::from_utf8(input).unwrap();
            check_input(&lexer, oracle, text, rng);
            check_damaged(&lexer, oracle, text, rng);
        }
    }
}

#[test]
fn catch_alls_beside_tokens_that_fail_late() {
    let rng = &mut Rng::with_seed(setting("LEXGEN_SEED"));
    for _ in 0..100 * setting("LEXGEN_ROUNDS") {
        check(random::jumble(rng), rng);
    }
}

#[test]
fn every_family_of_rules() {
    let rng = &mut Rng::with_seed(setting("LEXGEN_SEED"));
    for _ in 0..setting("LEXGEN_ROUNDS") {
        for (_, pair) in random::rule_sets(rng.u64(..)) {
            pair.into_iter().for_each(|set| check(set, rng));
        }
    }
}

#[test]
fn closers_and_inherited_modes() {
    let rng = &mut Rng::with_seed(setting("LEXGEN_SEED"));
    for _ in 0..4 * setting("LEXGEN_ROUNDS") {
        for (name, pair) in random::sequel_rule_sets(rng.u64(..)) {
            // The others are about their callbacks.
            if name.starts_with("closers") || name.starts_with("inherited") {
                pair.into_iter().for_each(|set| check(set, rng));
            }
        }
    }
}
