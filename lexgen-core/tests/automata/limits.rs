//! What is too large is refused by name, and what is merely long needs no deep stack.

use lexgen_core::automata::{Alphabet, Builder, Dfa, Error, Grammar, Limit, Limits, Nfa, Regex};

use crate::Outcome;

fn limited(pattern: &str, change: impl Fn(&mut Limits)) -> Result<Regex, Error> {
    let mut limits = Limits::default();
    change(&mut limits);
    Regex::with_limits(pattern, &Alphabet::text(), limits)
}

fn reached<T>(result: Result<T, Error>) -> Option<Limit> {
    result.err().and_then(|error| error.limit())
}

fn on_a_small_stack(test: fn() -> Outcome) -> Outcome {
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(test).unwrap().join().unwrap()
}

#[test]
fn the_default_limits_stop_explosions() {
    assert_eq!(reached(Dfa::new("[ab]*a[ab]{40}")), Some(Limit::DfaStates));
    assert_eq!(
        reached(Nfa::new("((a{1000}){1000}){1000}")),
        Some(Limit::NfaStates)
    );
    let nested = format!("{}a{}", "(".repeat(5000), ")".repeat(5000));
    assert_eq!(reached(Regex::new(&nested)), Some(Limit::Nesting));
}

#[test]
fn reading_a_pattern_counts_its_work() {
    let folded = format!("(?i){}", r"\p{Any}".repeat(2000));
    let tight = limited(&folded, |limits| limits.work = 1000);
    assert_eq!(reached(tight), Some(Limit::Work));
    assert_eq!(
        reached(Regex::new(&r"\w".repeat(30_000))),
        Some(Limit::Work)
    );
    let grammar = format!("S -> {}", r"[\w&&a]".repeat(30_000));
    assert_eq!(reached(Grammar::new(&grammar)), Some(Limit::Work));
}

#[test]
fn every_construction_counts_its_states() -> Outcome {
    let wide = limited("[ab]*a[ab]{12}", |limits| limits.dfa_states = 100)?;
    assert_eq!(reached(wide.brzozowski()), Some(Limit::DfaStates));
    assert_eq!(
        reached(wide.glushkov()?.determinize()),
        Some(Limit::DfaStates)
    );
    let by = |n| limited(&format!("(a{{{n}}})*"), |limits| limits.dfa_states = 100)?.to_dfa();
    assert_eq!(
        reached(by(11)?.intersection(&by(13)?)),
        Some(Limit::DfaStates)
    );
    assert_eq!(reached(by(11)?.compare(&by(13)?)), Some(Limit::DfaStates));

    let few = |pattern| limited(pattern, |limits| limits.nfa_states = 100);
    let long = few("a{4000000000}")?;
    assert_eq!(reached(long.glushkov()), Some(Limit::NfaStates));
    assert_eq!(reached(long.antimirov()), Some(Limit::NfaStates));
    let half = few("a{60}")?.to_nfa()?;
    assert_eq!(reached(half.concat(&half)), Some(Limit::NfaStates));
    assert_eq!(reached(half.union(&half)), Some(Limit::NfaStates));
    assert_eq!(
        reached(half.substitute(&[('a', &half)])),
        Some(Limit::NfaStates)
    );
    assert_eq!(
        reached(half.homomorphism(&[('a', "bb")])),
        Some(Limit::NfaStates)
    );
    assert!(
        half.with_limits(Limits::default())
            .homomorphism(&[('a', "bb")])
            .is_ok()
    );
    Ok(())
}

#[test]
fn whatever_can_outgrow_its_input_counts_its_work() -> Outcome {
    let mut tight = Limits::default();
    tight.work = 200_000;
    let dense = Regex::with_limits("(a?b?){300}", &Alphabet::text(), tight)?;
    let nfa = dense.to_nfa()?;
    assert_eq!(reached(dense.glushkov()), Some(Limit::Work));
    assert_eq!(
        reached(dense.derivative("ab".repeat(200))),
        Some(Limit::Work)
    );
    assert_eq!(reached(nfa.remove_epsilons()), Some(Limit::Work));
    assert_eq!(reached(nfa.to_grammar()), Some(Limit::Work));
    assert_eq!(reached(nfa.accepts("ab".repeat(200))), Some(Limit::Work));
    assert_eq!(
        reached(nfa.inverse_homomorphism(&[('x', "ab")])),
        Some(Limit::Work)
    );
    let all = Dfa::new(".*")?.with_limits(tight);
    assert_eq!(reached(all.first_words(usize::MAX)), Some(Limit::Work));
    assert_eq!(
        reached(Dfa::new("a{1000}")?.with_limits(tight).classes()),
        Some(Limit::Work)
    );

    // A symbol for each pair of states: every regex for this is exponentially long.
    let mut complete = Builder::new(&Alphabet::bytes());
    for pair in 0..=255_u8 {
        complete.on(usize::from(pair / 16), pair, usize::from(pair % 16));
    }
    assert_eq!(
        reached(complete.accept(0).dfa()?.to_regex()),
        Some(Limit::Work)
    );
    Ok(())
}

#[test]
fn limits_of_zero_and_of_the_maximum_do_not_panic() -> Outcome {
    for value in [0, usize::MAX] {
        let mut limits = Limits::default();
        (
            limits.nesting,
            limits.nfa_states,
            limits.dfa_states,
            limits.work,
        ) = (value, value, value, value);
        let dfa = Dfa::new("a*b")?.with_limits(limits);
        let results = [
            reached(dfa.complement()),
            reached(dfa.complete()),
            reached(dfa.to_regex()),
            reached(dfa.to_grammar()),
            reached(dfa.pumping()),
            reached(dfa.to_nfa().star()),
            reached(Grammar::with_limits("S -> a", &Alphabet::text(), limits)),
        ];
        assert!(
            results.iter().all(|limit| limit.is_some() == (value == 0)),
            "{results:?}"
        );
    }
    Ok(())
}

#[test]
fn long_patterns_need_no_deep_stack() -> Outcome {
    on_a_small_stack(|| {
        let word: String = (0..3000_u32)
            .map(|n| ['a', 'b'][n.count_ones() as usize % 2])
            .collect();
        let regex = Regex::new(&format!("({word})*"))?;
        let dfa = regex.to_dfa()?;
        assert_eq!(regex.brzozowski()?.minimize()?, dfa);
        assert_eq!(regex.antimirov()?.to_dfa()?, dfa);
        assert_eq!(dfa.to_regex()?.to_dfa()?, dfa);
        assert_eq!(
            regex.derivative("a")?.as_str(),
            format!("{}({word})*", &word[1..])
        );
        assert_eq!(dfa.pumping()?.unwrap().cycle, word.as_str());
        assert_eq!(dfa.first_words(2)?, ["", &word]);
        assert_eq!(
            Grammar::new(dfa.to_grammar()?.as_str())?
                .to_nfa()
                .to_dfa()?,
            dfa
        );
        assert_eq!(dfa.diagram().to_dot().matches("->").count(), 3001);
        Ok(())
    })
}

#[test]
fn derivatives_try_only_the_symbols_that_can_come_next() -> Outcome {
    let distinct: String = ('一'..).take(1000).collect();
    let regex = limited(&distinct, |limits| limits.work = 1_000_000)?;
    assert_eq!(regex.brzozowski()?.state_count(), 1001);
    Ok(())
}

#[test]
fn deep_patterns_need_no_deep_stack() -> Outcome {
    on_a_small_stack(|| {
        let pattern = format!("{}c{}", "(a(b".repeat(500), ")?)?".repeat(500));
        let regex = limited(&pattern, |limits| limits.nesting = 10_000)?;
        let dfa = regex.clone().to_dfa()?;
        assert_eq!(regex.brzozowski()?.minimize()?, dfa);
        assert_eq!(regex.antimirov()?.to_dfa()?, dfa);
        assert_eq!(regex.glushkov()?.to_dfa()?, dfa);
        assert_eq!(regex.derivative("")?.to_dfa()?, dfa);
        assert_eq!(dfa.to_regex()?.to_dfa()?, dfa);

        let leftwards = format!("{}a{}", "(".repeat(2000), "b|c)".repeat(2000));
        let regex = limited(&leftwards, |limits| limits.nesting = 10_000)?;
        assert_eq!(regex.derivative("a")?.to_dfa()?, Dfa::new("b{2000}")?);
        Ok(())
    })
}

/// Compiles only while the values can be shared between threads.
const _: () = {
    const fn shared<T: Send + Sync>() {}
    shared::<(Dfa, Nfa, Regex, Grammar, Error)>();
};
