//! Automata from a `Builder`, and the operations that speak of states.

use lexgen_core::automata::{Alphabet, Builder, Dfa, Limit, Nfa};

use crate::Outcome;

fn builder() -> Builder {
    Builder::new(&Alphabet::of("ab"))
}

#[test]
fn epsilon_closure_and_removal() -> Outcome {
    let mut moves = builder();
    moves
        .epsilon(0, 1)
        .epsilon(1, 2)
        .epsilon(2, 1)
        .on(2, 'a', 3)
        .epsilon(3, 4);
    let nfa = moves.accept(4).nfa()?;
    assert_eq!(nfa.epsilon_closure([0]), [0, 1, 2]);
    assert_eq!(nfa.epsilon_closure([3, 2, 99]), [1, 2, 3, 4]);
    let plain = nfa.remove_epsilons()?;
    assert_eq!(plain.state_count(), 2);
    assert_eq!(Vec::from_iter(plain.moves(plain.start())), [('a'..='a', 1)]);
    assert!(plain.is_accepting(1) && !plain.is_accepting(0));
    Ok(())
}

#[test]
fn trim_drops_unreachable_and_hopeless_states() -> Outcome {
    let dfa = builder()
        .start(1)
        .on(0, 'a', 1)
        .on(1, 'a', 2)
        .on(1, 'b', 3)
        .accept(3)
        .dfa()?;
    assert_eq!(dfa.trim(), builder().on(0, 'b', 1).accept(1).dfa()?);
    assert_eq!(
        builder().on(0, 'a', 0).accept(1).dfa()?.trim(),
        builder().dfa()?
    );
    Ok(())
}

#[test]
fn complete_adds_a_trap_only_where_one_is_needed() -> Outcome {
    let complete = builder().on(0, 'a', 0).accept(0).dfa()?.complete()?;
    let expected = builder()
        .on(0, 'a', 0)
        .on(0, 'b', 1)
        .on_range(1, 'a'..='b', 1)
        .accept(0)
        .dfa()?;
    assert_eq!(complete, expected);
    assert_eq!(complete.complete()?, expected);
    assert_eq!(builder().dfa()?.complete()?.state_count(), 1);
    assert_eq!(Dfa::new("(?s:.)*")?.complete()?.state_count(), 1);
    Ok(())
}

#[test]
fn determinize_leaves_minimising_to_minimize() -> Outcome {
    let nfa = builder()
        .on(0, 'a', 1)
        .on(0, 'b', 2)
        .accept(1)
        .accept(2)
        .nfa()?;
    assert_eq!(nfa.determinize()?.state_count(), 3);
    assert_eq!(nfa.determinize()?.minimize()?.state_count(), 2);
    Ok(())
}

#[test]
fn bytes_are_symbols_too() -> Outcome {
    let mut moves = Builder::new(&Alphabet::bytes());
    let dfa = moves
        .on(0, 0xFF_u8, 1)
        .on_range(1, 0x80..=0xBF_u8, 2)
        .accept(2)
        .dfa()?;
    assert!(dfa.accepts(b"\xFF\x80") && !dfa.accepts("\u{FF}\u{80}"));
    assert_eq!(dfa.next(0, 0xFF_u8), Some(1));
    assert_eq!(dfa.first_words(1)?[0].as_str(), None);
    Ok(())
}

#[test]
fn operations_join_alphabets() -> Outcome {
    let a = Dfa::new("a*")?.over(&Alphabet::of("a"))?;
    let b = Dfa::new("b*")?.over(&Alphabet::of("b"))?;
    assert_eq!(a.union(&b)?.alphabet(), &Alphabet::of("ba"));
    let both = Nfa::from(a).concat(&b.to_nfa())?;
    assert!(both.alphabet().contains('b') && !both.alphabet().contains('c'));
    Ok(())
}

#[test]
fn states_that_do_not_exist_have_nothing() -> Outcome {
    let dfa = Dfa::new("a*")?;
    assert_eq!(
        (dfa.next(9, 'a'), dfa.is_accepting(9), dfa.moves(9).count()),
        (None, false, 0)
    );
    assert_eq!(dfa.to_nfa().epsilon_moves(usize::MAX).count(), 0);
    Ok(())
}

#[test]
fn mistakes_are_explained() {
    let (a, b) = ('a', 'b');
    for (result, cause) in [
        (
            builder().on(3, 'c', 1).dfa(),
            "state 3 has a move on 'c', which is not in the alphabet",
        ),
        (builder().on_range(0, b..=a, 1).dfa(), "runs backwards"),
        (builder().epsilon(0, 1).dfa(), "ε-move from state 0 to 1"),
        (
            builder().on_range(0, a..=b, 1).on(0, b, 2).dfa(),
            "'b' leads from state 0 to both 1 and 2",
        ),
        (
            Builder::new(&Alphabet::bytes()).on(0, '€', 1).dfa(),
            "not in the alphabet",
        ),
    ] {
        let message = result.expect_err(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
    let far = builder().accept(usize::MAX).nfa();
    assert_eq!(far.unwrap_err().limit(), Some(Limit::NfaStates));
}
