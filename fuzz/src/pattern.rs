//! A pattern's automata accept what the `regex` crate does, and its lexer agrees with the oracle.

use lexgen_core::automata::{Alphabet, Regex};
use lexgen_dynamic::{Builder, Lexer};
use lexgen_oracle::{Hazards, Item, Oracle, Rng, Rule, RuleSet, Sampler};

use crate::small_limits;

/// The first line is a pattern, and the others are words to try.
pub fn check(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else {
        return;
    };
    let (pattern, words) = text.split_once('\n').unwrap_or((text, ""));
    check_automata(pattern, words);
    check_lexer(pattern, words);
}

fn check_automata(pattern: &str, words: &str) {
    let Ok(regex) = Regex::with_limits(pattern, &Alphabet::text(), small_limits()) else {
        return;
    };
    let Ok(dfa) = regex.to_dfa() else { return };
    let other_ways = [
        regex.glushkov().and_then(|nfa| nfa.to_dfa()),
        regex.brzozowski().and_then(|dfa| dfa.minimize()),
    ];
    for other in other_ways.into_iter().flatten() {
        assert!(other == dfa, "two constructions differ");
    }
    // A comment in the pattern would swallow the closing bracket.
    let whole = regex::RegexBuilder::new(&format!(r"\A(?:{pattern})\z"))
        .size_limit(1 << 20)
        .build();
    let Ok(whole) = whole else { return };
    let accepted = dfa.first_words(4).unwrap_or_default();
    let accepted = accepted.iter().filter_map(|word| word.as_str());
    for word in words.split('\n').chain(accepted) {
        assert_eq!(dfa.accepts(word), whole.is_match(word), "on {word:?}");
    }
}

fn check_lexer(pattern: &str, words: &str) {
    let builder = Builder::new().limits(small_limits()).regex((), pattern);
    let Ok(lexer) = builder.build() else { return };
    let set = RuleSet {
        rules: vec![Rule::regex(pattern)],
        ..RuleSet::default()
    };
    let oracle = Oracle::new(set).expect("lexgen took the rule");
    let hazards = Hazards { one_in: 4, at: &[] };
    // Nested loops can make a sample of any size.
    let sample = match pattern.matches(['*', '+', '{']).count() {
        ..5 => Sampler::new(&oracle).input(&mut Rng::with_seed(0), 40, hazards),
        _ => Vec::new(),
    };
    for text in [
        words,
        str::from_utf8(&sample).expect("the rule is for text"),
    ] {
        let found: Vec<_> = lexer
            .tokens(text)
            .map(|(item, span)| (item.is_ok(), span))
            .collect();
        let expected = oracle.lex(text.as_bytes()).into_iter();
        let expected = expected.map(|(item, span)| (matches!(item, Item::Token(_)), span));
        assert_eq!(found, expected.collect::<Vec<_>>(), "on {text:?}");
        // A warning may say that the groups are too many to be offered.
        if lexer.warnings().is_empty() {
            check_groups(&lexer, &oracle, text);
        }
    }
}

fn check_groups(lexer: &Lexer<()>, oracle: &Oracle, text: &str) {
    let (groups, mut tokens) = (oracle.groups(0), lexer.tokens(text));
    while let Some((item, span)) = tokens.next() {
        let behind = oracle.set().behind(text.as_bytes(), span.start);
        for name in groups.names().filter(|_| item.is_ok()) {
            let expected = groups.find(text.as_bytes(), span.clone(), behind, name);
            let expected = expected.map(|it| span.start + it.start..span.start + it.end);
            assert_eq!(tokens.capture_span(name), expected, "`{name}` in {text:?}");
        }
    }
}
