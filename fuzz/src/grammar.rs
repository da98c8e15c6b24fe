//! Any text is a grammar or an error, and a grammar keeps its language when it is printed.

use lexgen_core::automata::{Alphabet, Grammar, Regex};

use crate::small_limits;

/// The first byte picks the alphabet, and the rest is a grammar.
pub fn check(data: &[u8]) {
    let Some((&first, Ok(text))) = data.split_first().map(|it| (it.0, str::from_utf8(it.1))) else {
        return;
    };
    let alphabet = match first % 3 {
        0 => Alphabet::text(),
        1 => Alphabet::bytes(),
        _ => Alphabet::of("ab|; Sε\n"),
    };
    let grammar = match Grammar::with_limits(text, &alphabet, small_limits()) {
        Ok(grammar) => grammar,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let Ok(dfa) = grammar.to_nfa().to_dfa() else {
        return;
    };
    if let Ok(printed) = dfa.to_grammar() {
        let read = Grammar::over(printed.as_str(), &alphabet).and_then(|it| it.to_nfa().to_dfa());
        assert!(
            read.as_ref().is_ok_and(|it| *it == dfa),
            "{printed}: {:?}",
            read.err()
        );
    }
    if let Ok(printed) = grammar.to_regex() {
        let read = Regex::over(printed.as_str(), &alphabet).and_then(|it| it.to_dfa());
        assert!(
            read.as_ref().is_ok_and(|it| *it == dfa),
            "{printed}: {:?}",
            read.err()
        );
    }
}
