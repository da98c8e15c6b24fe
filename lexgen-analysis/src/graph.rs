//! Drawings of the automaton of a lexer, of some of its rules, or of a regex.

use std::fmt;

pub use lexgen_core::__private::inspect::{PathStep, Stage};
use lexgen_core::__private::{ModeId, RuleId, Severity, Side, compile, inspect};
use lexgen_core::automata::{Alphabet, Diagram, Error, Regex};

use crate::items::Kind;
use crate::lexer::Lexer;
use crate::tokens::Token;

/// Past about this many states, Graphviz slows down sharply and the picture is of little use.
pub const READABLE_STATES: usize = 150;
/// A path is followed over so many symbols at most.
const LONGEST_PATH: usize = 500;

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
    rules: Vec<RuleId>,
    stage: Stage,
    mode: Option<ModeId>,
) -> Result<Diagram, DrawError> {
    Ok(drawing_of_rules(lexer, rules, stage, mode)?.diagram)
}

fn drawing_of_rules(
    lexer: &Lexer,
    mut rules: Vec<RuleId>,
    stage: Stage,
    mode: Option<ModeId>,
) -> Result<inspect::Drawing, DrawError> {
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
    inspect::drawing(&set, machine, stage, mode).map_err(DrawError::TooLarge)
}

/// How much of an automaton is drawn, so that it can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// The states that the token passes through.
    Visited,
    /// The automaton that the token's rule would have by itself.
    OwnRule,
    /// Of that, the states that the token passes through.
    VisitedInOwnRule,
}

/// The scan of one token, in a drawing.
pub struct Scan {
    pub diagram: Diagram,
    pub extent: Extent,
    /// Of the whole automaton, in the token's mode.
    pub state_count: usize,
    /// The step before the first symbol, and that after each. It goes past the token if the scan does.
    pub path: Vec<PathStep>,
    /// The symbols that it reads.
    pub symbols: Vec<u32>,
}

/// Draws the scan that gave `token`, which is one of `text`. `behind` is the side before it.
pub fn draw_scan(
    lexer: &Lexer,
    stage: Stage,
    text: &[u8],
    token: &Token,
    behind: Side,
) -> Result<Scan, DrawError> {
    let rest = &text[token.span.start..];
    let symbols: Vec<u32> = match rest.utf8_chunks().next() {
        Some(chunk) if !lexer.set().byte_input => chunk
            .valid()
            .chars()
            .take(LONGEST_PATH)
            .map(u32::from)
            .collect(),
        _ => rest
            .iter()
            .take(LONGEST_PATH)
            .map(|&byte| byte.into())
            .collect(),
    };
    let mode = Some(token.mode);
    let whole =
        inspect::drawing(lexer.set(), &lexer.machine, stage, mode).map_err(DrawError::TooLarge)?;
    let state_count = whole.diagram.state_count();
    let scan = |drawing: inspect::Drawing, extents: [Extent; 2]| {
        let path = drawing.path(behind, symbols.iter().copied());
        let (diagram, extent) = match drawing.diagram.state_count() {
            ..=READABLE_STATES => (drawing.diagram, extents[0]),
            _ => (drawing.around(&path), extents[1]),
        };
        let symbols = symbols[..path.len().saturating_sub(1)].to_vec();
        Scan {
            diagram,
            extent,
            state_count,
            path,
            symbols,
        }
    };
    let of_all = scan(whole, [Extent::Whole, Extent::Visited]);
    match token.kind {
        Kind::Match(rule) if of_all.diagram.state_count() > READABLE_STATES => {
            let own = drawing_of_rules(lexer, vec![rule], stage, mode)?;
            Ok(scan(own, [Extent::OwnRule, Extent::VisitedInOwnRule]))
        }
        _ => Ok(of_all),
    }
}
