//! A lexer's sizes, where it backs up, and what it cannot start a token with.

mod backup;
mod scans;

use lexgen_core::__private::ModeId;
use lexgen_core::__private::inspect::{self, StateCounts};
use lexgen_core::automata::{Error, Regex, Word};

use crate::lexer::Lexer;
pub use backup::{Backup, Extent};
use scans::Scans;

/// Working a fact out can reach a limit that the lexer itself does not. That is no fault of the
/// rules, and spoils that fact alone.
pub struct Summary {
    pub states: Result<StateCounts, Error>,
    pub table_bytes: usize,
    pub byte_classes: usize,
    /// Which engines the lexer uses and why.
    pub backend: String,
    /// Whether the lexer remembers failed scans, so as to stay linear.
    pub needs_guard: bool,
    /// Whether some matches are decided by the text after them.
    pub looks_ahead: bool,
    pub modes: Vec<ModeSummary>,
}

pub struct ModeSummary {
    pub mode: ModeId,
    pub backups: Result<Backups, Error>,
    /// `None` if every symbol can start a token.
    pub non_starters: Result<Option<NonStarters>, Error>,
}

/// The longest overrun behind each kind of token that has one.
pub struct Backups {
    /// The longest first.
    pub worst: Vec<Backup>,
    /// How many others there are.
    pub more: usize,
}

/// The characters, or bytes, with which no token starts, wherever they stand.
pub struct NonStarters {
    pub class: Regex,
    pub example: Word,
}

/// Finds examples for up to `most_backups` ways of backing up in each mode.
pub fn summarize(lexer: &Lexer, most_backups: usize) -> Summary {
    let summarize_mode = |mode| {
        let scans = Scans::of_mode(lexer, mode);
        let scans = scans.as_deref().map_err(Error::clone);
        let backups = scans
            .clone()
            .and_then(|it| backup::worst(lexer, it, most_backups));
        ModeSummary {
            mode,
            backups: backups.map(|(worst, more)| Backups { worst, more }),
            non_starters: scans.and_then(|it| non_starters(lexer, it)),
        }
    };
    let tables = lexer.plan.tables();
    Summary {
        states: inspect::state_counts(lexer.set(), &lexer.machine),
        table_bytes: tables.cells.len() + tables.classes.len(),
        byte_classes: tables.class_count,
        backend: lexer.plan.explain_backend(),
        needs_guard: tables.memo_slots > 0,
        looks_ahead: !lexer.machine.probes.is_empty(),
        modes: lexer.mode_ids().map(summarize_mode).collect(),
    }
}

fn non_starters(lexer: &Lexer, scans: &[Scans]) -> Result<Option<NonStarters>, Error> {
    let any = if lexer.set().byte_input {
        "(?s-u:.)"
    } else {
        "(?s:.)"
    };
    let mut left = Regex::over(any, &lexer.alphabet())?.to_dfa()?;
    for Scans { dfa, .. } in scans {
        let firsts = dfa.moves(0).map(|(symbols, _)| (0, symbols, 1));
        left = left.difference(&scans::automaton(dfa.alphabet(), 0, firsts, [1])?)?;
    }
    let Some(example) = left.is_empty().counterexample().cloned() else {
        return Ok(None);
    };
    let class = left.to_regex()?;
    Ok(Some(NonStarters { class, example }))
}
