//! The notation of right-linear grammars.

use lexgen_core::automata::{Alphabet, Dfa, Grammar, Regex};

use crate::Outcome;
use crate::support::seeds;

#[test]
fn notation() -> Outcome {
    for (grammar, pattern) in [
        ("S->aS|b", "a*b"),
        ("S → aS | ε", "a*"),
        ("S -> S", "[a&&b]"),
        ("S -> T; T -> S | x;; S -> y;", "x|y"),
        (
            "\u{FEFF}Start -> a Rest_1'\r\n\r\n  | b\r\nRest_1' -> é\r\n",
            "aé|b",
        ),
        (
            r"S -> [A] \| \n \x41 \u{3B5} [;|\]] []a] [[:digit:]x] \d",
            r"A\|\nAε[;|\]][\]a][0-9x]\d",
        ),
        ("S -> - [>] ( * ) .", r"->\(\*\)\."),
    ] {
        assert_eq!(
            Grammar::new(grammar)?.to_nfa().to_dfa()?,
            Dfa::new(pattern)?,
            "{grammar}"
        );
    }
    let bytes = Grammar::over(r"S -> é \xFF", &Alphabet::bytes())?;
    assert!(bytes.to_nfa().accepts(b"\xC3\xA9\xFF")?);
    Ok(())
}

#[test]
fn printing() -> Outcome {
    assert_eq!(Regex::new("a*b")?.to_grammar()?.as_str(), "S -> a S | b");
    let grammar = Dfa::new("[A-Z](;x)*")?.to_grammar()?;
    assert_eq!(grammar.as_str(), "S -> [A-Z] A\nA -> \\; B | ε\nB -> x A");
    let long = Dfa::new("a{30}")?;
    assert_eq!(
        Grammar::new(long.to_grammar()?.as_str())?
            .to_nfa()
            .to_dfa()?,
        long
    );
    Ok(())
}

#[test]
fn mistakes_are_shown_in_place() {
    for (grammar, problem, place) in [
        ("", "no rules", ""),
        ("s -> a", "expected a nonterminal", "s"),
        ("S = a", "expected `->`", "="),
        ("S -> a | | b", "expected an alternative", "|"),
        ("S -> a Rest", "has no rule", "Rest"),
        ("S -> a S b", "not right-linear", "S"),
        ("S -> a T T -> b", "only one arrow", "->"),
        ("S -> é [z-a]", "invalid character class range", "z-a"),
        ("S -> [ab", "unclosed", "["),
        (r"S -> \A", "expected a terminal", r"\A"),
    ] {
        let error = Grammar::new(grammar).expect_err(grammar);
        assert!(error.to_string().contains(problem), "{error}");
        assert_eq!(&grammar[error.span().unwrap()], place, "{error}");
    }
}

#[test]
fn any_text_gives_a_grammar_or_a_place() {
    let pieces: Vec<_> = "S ;S-> -> | ; \n \r ε é [ ] ^ \\ x u p { } 4 T"
        .split(' ')
        .collect();
    for mut rng in seeds(3000) {
        let pieces = (0..rng.usize(..8)).map(|_| pieces[rng.usize(..pieces.len())]);
        let text = format!("S->{}", String::from_iter(pieces));
        if let Err(error) = Grammar::new(&text) {
            assert!(text.get(error.span().unwrap()).is_some(), "{text:?}");
            assert!(error.to_string().contains('^'), "{error}");
        }
    }
}
