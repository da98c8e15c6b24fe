//! A lexer's sizes, where it backs up, and what it cannot start a token with.

mod backup;
mod quotes;
mod scans;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use lexgen_core::__private::ModeId;
use lexgen_core::__private::inspect::{self, StateCounts, Survey};
use lexgen_core::automata::{Error, Regex, Word};

use crate::lexer::Lexer;
use backup::Graphs;
pub use backup::{Backup, Extent};
pub use quotes::Flip;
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
    /// The mistakes in a quoted token that flip the quotes after it.
    pub flips: Vec<Flip>,
}

/// The longest overrun behind each kind of token that has one.
pub struct Backups {
    /// The longest first.
    pub worst: Vec<Backup>,
    /// How many others there are.
    pub more: usize,
}

/// The characters, or bytes, with which no token starts, wherever they stand.
#[derive(Clone)]
pub struct NonStarters {
    pub class: Regex,
    pub example: Word,
}

/// Finds examples for up to `most_backups` ways of backing up in each mode.
pub fn summarize(lexer: &Lexer, most_backups: usize) -> Summary {
    let survey = Survey::new(lexer.set(), &lexer.machine);
    // Modes tend to share rules, and so these answers, which are costly for Unicode classes.
    let (mut graphs, mut by_starters) = (Graphs::default(), HashMap::new());
    let summarize_mode = |mode| {
        let survey = survey.as_ref().map_err(Error::clone);
        let scans = survey.and_then(|it| Ok((it, Scans::of_mode(lexer, it, mode)?)));
        let scans = scans.as_ref().map_err(Error::clone);
        let backups = (scans.clone())
            .and_then(|(survey, it)| backup::worst(lexer, survey, it, &mut graphs, most_backups));
        let non_starters = scans.and_then(|(_, scans)| {
            let known = by_starters.entry(starters(scans));
            known
                .or_insert_with_key(|starters| non_starters(lexer, starters))
                .clone()
        });
        ModeSummary {
            mode,
            backups: backups.map(|(worst, more)| Backups { worst, more }),
            non_starters,
            flips: quotes::flips(lexer, mode),
        }
    };
    let tables = lexer.plan.tables();
    Summary {
        states: inspect::state_counts(lexer.set(), &lexer.machine),
        table_bytes: tables.cells.len() + tables.classes.len(),
        byte_classes: lexer.machine.class_count,
        backend: lexer.plan.explain_backend(),
        needs_guard: tables.memo_slots > 0,
        looks_ahead: !lexer.machine.probes.is_empty(),
        modes: lexer.mode_ids().map(summarize_mode).collect(),
    }
}

/// The symbols with which a token can start: ascending, and with neighbours joined.
fn starters(scans: &[Scans]) -> Vec<RangeInclusive<char>> {
    let firsts = scans.iter().flat_map(|it| it.dfa.moves(0));
    let mut ranges = Vec::from_iter(firsts.map(|(symbols, _)| symbols));
    ranges.sort_by_key(|range| *range.start());
    ranges.dedup_by(|next, kept| {
        let joins = u32::from(*next.start()) <= u32::from(*kept.end()) + 1;
        if joins {
            *kept = *kept.start()..=*kept.end().max(next.end());
        }
        joins
    });
    ranges
}

fn non_starters(
    lexer: &Lexer,
    starters: &[RangeInclusive<char>],
) -> Result<Option<NonStarters>, Error> {
    let any = if lexer.set().byte_input {
        "(?s-u:.)"
    } else {
        "(?s:.)"
    };
    let alphabet = lexer.alphabet();
    let firsts = starters.iter().map(|symbols| (0, symbols.clone(), 1));
    let starters = scans::automaton(&alphabet, 0, firsts, [1])?;
    let left = Regex::over(any, &alphabet)?
        .to_dfa()?
        .difference(&starters)?;
    let Some(example) = left.is_empty().counterexample().cloned() else {
        return Ok(None);
    };
    let class = left.to_regex()?;
    Ok(Some(NonStarters { class, example }))
}
