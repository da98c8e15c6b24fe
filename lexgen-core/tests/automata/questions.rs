//! The words that answer questions, against a search through all short words.

use std::collections::BTreeSet;

use lexgen_core::automata::{Alphabet, Dfa, Regex, Relation, Verdict, Word};

use crate::Outcome;
use crate::support::{self, SYMBOLS, seeds, words};

const LONGEST: usize = 4;

/// Checks that `found` passes `test`, and that no shorter word does.
fn assert_shortest(found: Option<&Word>, test: impl Fn(&str) -> bool) {
    let found = found.map(|word| word.as_str().unwrap());
    assert!(found.is_none_or(&test), "{found:?}");
    let length = |word: &str| word.chars().count();
    let shortest = words(SYMBOLS, LONGEST).into_iter().find(|word| test(word));
    let short_enough = found.map(length).filter(|&length| length <= LONGEST);
    assert_eq!(short_enough, shortest.as_deref().map(length), "{found:?}");
}

/// The states that `word` passes, from the start until a move is missing.
fn path(dfa: &Dfa, word: &str) -> Vec<usize> {
    let step = |state: &mut usize, symbol| {
        *state = dfa.next(*state, symbol)?;
        Some(*state)
    };
    let later = word.chars().scan(dfa.start(), step);
    [dfa.start()].into_iter().chain(later).collect()
}

#[test]
fn each_no_has_a_shortest_word() -> Outcome {
    for mut rng in seeds(150) {
        let a = support::nfa(&mut rng).determinize()?;
        let b = support::nfa(&mut rng).determinize()?;
        assert_shortest(a.is_empty().counterexample(), |w| a.accepts(w));
        let only_left = |w: &str| a.accepts(w) && !b.accepts(w);
        assert_shortest(a.is_subset_of(&b)?.counterexample(), only_left);
        let differ = |w: &str| a.accepts(w) != b.accepts(w);
        assert_shortest(a.is_equivalent_to(&b)?.counterexample(), differ);
        let comparison = a.compare(&b)?;
        assert_shortest(comparison.only_left.as_ref(), only_left);
        assert_shortest(comparison.only_right.as_ref(), |w| {
            !a.accepts(w) && b.accepts(w)
        });
        assert_shortest(comparison.both.as_ref(), |w| a.accepts(w) && b.accepts(w));
        assert!(a.is_subset_of(&a.union(&b)?)?.holds());
    }
    Ok(())
}

#[test]
fn pumping_takes_the_shortest_word_with_a_cycle() -> Outcome {
    let mut infinite = 0;
    for mut rng in seeds(300) {
        let dfa = Regex::over(&support::pattern(&mut rng), &support::alphabet())?.to_dfa()?;
        assert_shortest(dfa.is_finite()?.counterexample(), |word| {
            dfa.accepts(word) && BTreeSet::from_iter(path(&dfa, word)).len() <= word.chars().count()
        });
        let Some(split) = dfa.pumping()? else {
            // Any longer word would have to repeat a state.
            let long = Dfa::new(&format!(".{{{},}}", dfa.state_count()))?;
            assert!(dfa.intersection(&long)?.is_empty().holds());
            continue;
        };
        infinite += 1;
        assert_ne!(split.cycle, "");
        assert!((0..5).all(|n| dfa.accepts(split.word(n))), "{split:?}");
    }
    assert!((50..280).contains(&infinite), "{infinite}");
    Ok(())
}

#[test]
fn a_cycle_that_accepts_nothing_is_no_infinity() -> Outcome {
    assert_eq!(Dfa::new("ab|c")?.complete()?.is_finite()?, Verdict::Yes);
    assert_eq!(
        Dfa::new("ab|c")?.complete()?.first_words(usize::MAX)?,
        ["c", "ab"]
    );
    Ok(())
}

#[test]
fn first_words_are_by_length_and_then_by_symbols() -> Outcome {
    for mut rng in seeds(200) {
        let dfa = support::nfa(&mut rng).determinize()?;
        let mut expected = words(SYMBOLS, LONGEST);
        expected.retain(|word| dfa.accepts(word));
        let mut found = dfa.first_words(expected.len() + 1)?;
        if found.len() > expected.len() {
            let next = found.pop().unwrap();
            assert!(dfa.accepts(&next) && next.as_str().unwrap().chars().count() > LONGEST);
        }
        assert_eq!(
            found,
            expected.iter().map(String::as_str).collect::<Vec<_>>()
        );
        assert!(dfa.first_words(0)?.is_empty());
    }
    let around_surrogates = Dfa::new(r"[\u{D7FF}-\u{E000}]")?.first_words(5)?;
    assert_eq!(around_surrogates, ["\u{D7FF}", "\u{E000}"]);
    Ok(())
}

#[test]
fn classes_differ_in_what_may_follow_and_cover_all_words() -> Outcome {
    for mut rng in seeds(40) {
        let pattern = support::pattern_of(&mut rng, &["a", "b", "é", "."], 3);
        let regex = Regex::over(&pattern, &support::alphabet())?;
        let future = |prefix: &[u8]| regex.derivative(prefix)?.to_dfa();
        let (dfa, mut futures) = (regex.to_dfa()?.complete()?, Vec::new());
        for (state, word) in dfa.classes()?.iter().enumerate() {
            assert_shortest(Some(word), |w| path(&dfa, w).last() == Some(&state));
            let future = future(word.as_bytes())?;
            assert!(!futures.contains(&future), "{pattern} after {word}");
            futures.push(future);
        }
        for word in words(SYMBOLS, 2) {
            assert!(
                futures.contains(&future(word.as_bytes())?),
                "{pattern} after {word}"
            );
        }
    }
    Ok(())
}

#[test]
fn readable_symbols_are_preferred_but_never_to_a_shorter_word() -> Outcome {
    for (pattern, shown) in [
        ("(?s:.)", r#""a""#),
        ("[^a-z]", r#""0""#),
        (r"[\x00-\x20]", r#"" ""#),
        (r"[^ -~\t\n]", r#""é""#),
        (r"[\x00\u{300}-\u{310}λ]", r#""λ""#),
        (r"\x00x|y\x01|zz", r#""zz""#),
        (r"\x00|aa", r#""\0""#),
        ("😀|aa", r#""😀""#),
    ] {
        let verdict = Dfa::new(pattern)?.is_empty();
        assert_eq!(verdict.counterexample().unwrap().to_string(), shown);
    }
    let verdict = Regex::over(r"(?-u)\xFF.", &Alphabet::bytes())?
        .to_dfa()?
        .is_empty();
    assert_eq!(verdict.counterexample().unwrap().to_string(), r#""\xFFa""#);
    Ok(())
}

#[test]
fn relations() -> Outcome {
    for (left, right, relation) in [
        ("a+", "aa*", Relation::Equal),
        ("a+", "a*", Relation::Subset),
        ("[a&&b]", "a", Relation::Subset),
        ("a*", "aa", Relation::Superset),
        ("a|b", "b|c", Relation::Overlapping),
        ("a", "b", Relation::Disjoint),
    ] {
        assert_eq!(
            Dfa::new(left)?.compare(&Dfa::new(right)?)?.relation(),
            relation
        );
    }
    Ok(())
}
