//! Regexes that stand alone, outside any lexer. Each means the texts that it matches as a whole.

use lexgen_core::automata::{Alphabet, Comparison, Error, Regex};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::HirKind;

/// Why two regexes could not be compared.
#[derive(Debug)]
pub enum CompareError {
    /// What is wrong with the first and with the second. One of them may be sound.
    Regexes(Box<[Option<Error>; 2]>),
    /// Together they reach a limit.
    TooLarge(Error),
}

pub fn compare(patterns: [&str; 2], alphabet: &Alphabet) -> Result<Comparison, CompareError> {
    match patterns.map(|pattern| Regex::over(pattern, alphabet)?.to_dfa()) {
        [Ok(first), Ok(second)] => first.compare(&second).map_err(CompareError::TooLarge),
        automata => Err(CompareError::Regexes(Box::new(automata.map(Result::err)))),
    }
}

/// Whether `pattern` has a lazy repeat. Alone, it then matches all that the greedy repeat would,
/// which may be more than it matches as a rule.
///
/// Nothing limits the work, so ask only about a pattern that [`Regex`] has accepted.
pub fn has_lazy_repeat(pattern: &str) -> bool {
    let hir = ParserBuilder::new().utf8(false).build().parse(pattern);
    let mut pending = Vec::from_iter(&hir);
    while let Some(node) = pending.pop() {
        match node.kind() {
            HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min) => return true,
            other => pending.extend(other.subs()),
        }
    }
    false
}
