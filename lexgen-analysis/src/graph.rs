//! Drawings of the automaton of a lexer, of some of its rules, or of a regex.

use std::fmt;

pub use lexgen_core::__private::inspect::Stage;
use lexgen_core::__private::{ModeId, RuleId, Severity, compile, inspect};
use lexgen_core::automata::{Alphabet, Diagram, Error, Regex};

use crate::lexer::Lexer;

/// Why a lexer could not be drawn.
#[derive(Debug)]
pub enum DrawError {
    /// The chosen rules do not compile alone: they can tie on text that a third one took from both.
    /// This is the first line of the first error.
    NeedsOtherRules(String),
    TooLarge(Error),
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NeedsOtherRules(cause) => write!(f, "without the other rules, {cause}"),
            Self::TooLarge(error) => write!(f, "cannot draw the automaton: {error}"),
        }
    }
}

pub fn draw_regex(pattern: &str, alphabet: &Alphabet, stage: Stage) -> Result<Diagram, Error> {
    let regex = Regex::over(pattern, alphabet)?;
    let diagram = match stage {
        Stage::Nfa => regex.to_nfa()?.diagram(),
        Stage::Dfa => regex.to_nfa()?.determinize()?.diagram(),
        Stage::Minimal => regex.to_dfa()?.diagram(),
    };
    Ok(diagram.title(pattern))
}

/// Draws one mode, or all of them.
pub fn draw_lexer(lexer: &Lexer, stage: Stage, mode: Option<ModeId>) -> Result<Diagram, DrawError> {
    inspect::draw(lexer.set(), &lexer.machine, stage, mode).map_err(DrawError::TooLarge)
}

/// Draws `rules` as if the lexer had no others.
pub fn draw_rules(
    lexer: &Lexer,
    mut rules: Vec<RuleId>,
    stage: Stage,
    mode: Option<ModeId>,
) -> Result<Diagram, DrawError> {
    rules.sort_unstable();
    rules.dedup();
    let set = lexer.cut_down_to(&rules);
    let compiled = compile(&set);
    let Some(machine) = &compiled.machine else {
        let error = (compiled.diagnostics.iter()).find(|it| it.severity == Severity::Error);
        let cause = error.and_then(|it| it.message.lines().next());
        return Err(DrawError::NeedsOtherRules(
            cause.unwrap_or_default().to_owned(),
        ));
    };
    inspect::draw(&set, machine, stage, mode).map_err(DrawError::TooLarge)
}
