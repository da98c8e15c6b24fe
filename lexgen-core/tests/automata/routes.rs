//! Every route between regexes, automata and grammars keeps the language.

use lexgen_core::automata::{Alphabet, Builder, Dfa, Grammar, Regex};

use crate::Outcome;
use crate::support::{self, SYMBOLS, has_epsilons, oracle, seeds, words};

/// Checks that every route from `regex` ends at one minimal DFA, and returns that.
fn all_routes(regex: &Regex) -> Result<Dfa, lexgen_core::automata::Error> {
    let (dfa, nfa, alphabet) = (regex.to_dfa()?, regex.to_nfa()?, regex.alphabet());
    let epsilon_free = [
        regex.glushkov()?,
        regex.antimirov()?,
        nfa.remove_epsilons()?,
    ];
    for (route, nfa) in epsilon_free.iter().enumerate() {
        assert!(!has_epsilons(nfa), "route {route} from {regex}");
        assert_eq!(nfa.to_dfa()?, dfa, "route {route} from {regex}");
    }
    let twice_reversed = nfa
        .reverse()?
        .determinize()?
        .to_nfa()
        .reverse()?
        .determinize()?;
    let others = [
        regex.brzozowski()?,
        nfa.determinize()?,
        twice_reversed,
        dfa.complete()?,
    ];
    for (route, other) in others.iter().enumerate() {
        assert_eq!(other.minimize()?, dfa, "route {route} from {regex}");
    }
    for printed in [dfa.to_regex()?, nfa.to_regex()?, regex.derivative("")?] {
        let again = Regex::over(printed.as_str(), alphabet)?;
        assert_eq!(again.to_dfa()?, dfa, "{regex} became {printed}");
    }
    for grammar in [dfa.to_grammar()?, nfa.to_grammar()?, regex.to_grammar()?] {
        let again = Grammar::over(grammar.as_str(), alphabet)?;
        assert_eq!(again.to_nfa().to_dfa()?, dfa, "{regex} became {grammar}");
    }
    Ok(dfa)
}

#[test]
fn from_patterns_over_text_and_a_stated_alphabet() -> Outcome {
    let words = words(SYMBOLS, 4);
    for mut rng in seeds(150) {
        let pattern = support::pattern(&mut rng);
        let alphabet = if rng.bool() {
            Alphabet::text()
        } else {
            support::alphabet()
        };
        let regex = Regex::over(&pattern, &alphabet)?;
        let (dfa, nfa, mut matches) = (all_routes(&regex)?, regex.to_nfa()?, oracle(&pattern));
        for word in &words {
            assert_eq!(
                dfa.accepts(word),
                matches(word.as_bytes()),
                "{pattern} on {word}"
            );
        }
        for word in words.iter().step_by(7) {
            assert_eq!(nfa.accepts(word)?, dfa.accepts(word), "{pattern} on {word}");
        }
    }
    Ok(())
}

#[test]
fn from_patterns_over_bytes() -> Outcome {
    let atoms = [
        "a",
        "é",
        "[aé]",
        r"(?-u:\xC3)",
        r"(?-u:\xFF)",
        "(?-u:[^a])",
        "(?-u:.)",
    ];
    let bytes = |word: &String| word.chars().map(|c| c as u8).collect::<Vec<_>>();
    let words: Vec<_> = words("a\u{A9}\u{C3}\u{FF}", 4).iter().map(bytes).collect();
    for mut rng in seeds(60) {
        let pattern = support::pattern_of(&mut rng, &atoms, 3);
        let dfa = all_routes(&Regex::over(&pattern, &Alphabet::bytes())?)?;
        let mut matches = oracle(&pattern);
        for word in &words {
            assert_eq!(dfa.accepts(word), matches(word), "{pattern} on {word:?}");
        }
    }
    Ok(())
}

#[test]
fn from_patterns_with_anchors() -> Outcome {
    let atoms = [
        "a",
        "a",
        r"\n",
        "é",
        "(?s:.)",
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        r"(?-u:\b)",
    ];
    let words = words("a\né", 4);
    for mut rng in seeds(80) {
        let pattern = support::pattern_of(&mut rng, &atoms, 3);
        let (dfa, mut matches) = (all_routes(&Regex::new(&pattern)?)?, oracle(&pattern));
        for word in &words {
            assert_eq!(
                dfa.accepts(word),
                matches(word.as_bytes()),
                "{pattern} on {word:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn from_automata_made_by_hand() -> Outcome {
    let words = words(SYMBOLS, 3);
    for mut rng in seeds(300) {
        let nfa = support::nfa(&mut rng);
        let (dfa, regex) = (nfa.to_dfa()?, nfa.to_regex()?);
        let mut matches = oracle(regex.as_str());
        for word in &words {
            assert_eq!(
                nfa.accepts(word)?,
                matches(word.as_bytes()),
                "{regex} on {word}"
            );
        }
        assert_eq!(regex.to_dfa()?, dfa, "{regex}");
        assert_eq!(dfa.to_regex()?.to_dfa()?, dfa, "{regex}");
        assert_eq!(nfa.trim().to_dfa()?, dfa, "{regex}");
        let grammar = Grammar::over(nfa.to_grammar()?.as_str(), nfa.alphabet())?;
        assert_eq!(grammar.to_regex()?.to_dfa()?, dfa, "{grammar}");
    }
    Ok(())
}

#[test]
fn a_derivative_is_what_may_follow() -> Outcome {
    let words = words(SYMBOLS, 3);
    for mut rng in seeds(100) {
        let (pattern, prefix) = (support::pattern(&mut rng), &words[rng.usize(..21)]);
        let rest = Regex::new(&pattern)?.derivative(prefix)?.to_dfa()?;
        let mut matches = oracle(&pattern);
        for word in &words {
            let whole = format!("{prefix}{word}");
            assert_eq!(
                rest.accepts(word),
                matches(whole.as_bytes()),
                "{pattern} on {whole}"
            );
        }
    }
    Ok(())
}

#[test]
fn awkward_symbols_survive_printing() -> Outcome {
    let awkward = "\0\t\n\r !\"#$&'()*+,-./:;<>?AZ[\\]^_`az{|}~\x7F\u{80}\u{85}\u{A0}\u{FF}\
                   \u{301}ε\u{2028}→\u{D7FF}\u{E000}\u{FEFF}\u{10FFFF}";
    for (alphabet, top) in [(Alphabet::text(), char::MAX), (Alphabet::bytes(), '\u{FF}')] {
        let symbols: Vec<_> = awkward.chars().filter(|&c| c <= top).collect();
        let singles = symbols.iter().map(|&c| vec![c..=c]);
        let random = seeds(300).map(|mut rng| {
            let mut range = |_| {
                let first = rng.usize(..symbols.len());
                let last = (first + rng.usize(..3)).min(symbols.len() - 1);
                symbols[first]..=symbols[last]
            };
            (0..4).map(&mut range).collect()
        });
        for ranges in singles.chain(random) {
            let mut builder = Builder::new(&alphabet);
            for range in ranges {
                builder.on_range(0, range, 1).on(1, '>', 2);
            }
            let dfa = builder.accept(2).dfa()?;
            for dfa in [dfa.minimize()?, dfa.complement()?] {
                let (regex, grammar) = (dfa.to_regex()?, dfa.to_grammar()?);
                assert_eq!(regex.to_dfa()?, dfa, "{regex}");
                let again = Grammar::over(grammar.as_str(), &alphabet)?;
                assert_eq!(again.to_nfa().to_dfa()?, dfa, "{grammar}");
            }
        }
    }
    Ok(())
}

#[test]
fn large_classes_survive_printing() -> Outcome {
    for class in [
        r"[\w--\d]",
        r"[^\p{L}\s-]",
        r"[\p{Greek}\p{Han}-]",
        r"[\d--[0-9]:]",
        r"\p{Sm}",
    ] {
        let dfa = Dfa::new(class)?;
        assert_eq!(dfa.to_regex()?.to_dfa()?, dfa, "{class}");
        assert_eq!(
            Grammar::new(dfa.to_grammar()?.as_str())?
                .to_nfa()
                .to_dfa()?,
            dfa
        );
        let mut matches = oracle(class);
        for c in ('\0'..=char::MAX).step_by(257).map(String::from) {
            assert_eq!(dfa.accepts(&c), matches(c.as_bytes()), "{class} on {c:?}");
        }
    }
    Ok(())
}

#[test]
fn more_classes_than_one_or_two_bytes_can_number() -> Outcome {
    // Symbol `n` leads to the states for the bits of `n`, so that no two symbols are alike.
    for count in [255_u32, 256, 257, 700, 66_000] {
        let symbol = |n| char::from_u32(0x1_0000 + n).unwrap();
        let mut builder = Builder::new(&Alphabet::text());
        for bit in 0..17 {
            for run in (1 << bit..=count).step_by(2 << bit) {
                let last = (run + (1 << bit) - 1).min(count);
                builder.on_range(0, symbol(run)..=symbol(last), 1 + bit);
            }
        }
        let dfa = builder.accept(2).accept(9).accept(17).nfa()?.to_dfa()?;
        assert_eq!(dfa.state_count(), 2);
        for n in (0..count + 2).step_by(1 + count as usize / 1000) {
            let expected = n <= count && n & 0x1_0102 != 0;
            assert_eq!(
                dfa.accepts(symbol(n).to_string()),
                expected,
                "{n} of {count}"
            );
        }
    }
    Ok(())
}
