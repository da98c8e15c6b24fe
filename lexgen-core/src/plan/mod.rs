//! From the minimal automaton to what the run time scans with. No Rust syntax is involved, so a
//! lexer built at run time gets the very tables that generated code would hold.

mod overrun;
pub(crate) mod rows;
mod tables;
mod utf8;

pub use tables::TableData;

use crate::rules::{Machine, RuleId, RuleSet};
use rows::Rows;

/// The run time's codes for what a scan finds; `lexgen::__private::code` describes them.
#[allow(dead_code, reason = "the code generator alone needs some")]
pub(crate) mod code {
    pub const NONE: u32 = 0;
    pub const SKIP: u32 = 1;
    pub const UNSURE: u32 = 2;
    pub const END: u32 = 3;
    pub const FIRST_RULE: u32 = 6;
}

/// How much has to be done when a rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing: a skip with no callback or mode change. The engines drop it themselves.
    Dropped,
    /// A field, a callback or a mode change.
    Active,
    /// A unit variant is made, and nothing else.
    Plain,
}

/// Which engines a lexer uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Direct code, and lanes for long input where they pay.
    #[default]
    Auto,
    /// A table, walked in lanes on long input.
    Table,
    /// Direct code alone.
    Match,
}

/// An automaton made ready for scanning.
#[derive(Debug)]
pub struct Plan {
    pub(crate) rows: Rows,
    codes: Vec<u32>,
    first_plain: u32,
    backend: Backend,
    /// The codes of the rules whose change of mode the lanes follow, and the modes they expect.
    pub(crate) turns: Vec<[u32; 2]>,
}

/// The lane table's size in entries, as the run time caps it.
const LANE_ENTRIES: usize = 40_000;

impl Plan {
    /// `roles` has an entry for each rule. `text` says that the input is valid UTF-8.
    pub fn new(machine: &Machine, roles: &[Role], text: bool, backend: Backend) -> Self {
        let mut codes = vec![code::SKIP; roles.len()];
        let mut next = code::FIRST_RULE;
        let mut number = |wanted| {
            let first = next;
            for (code, _) in codes
                .iter_mut()
                .zip(roles)
                .filter(|(_, role)| **role == wanted)
            {
                *code = next;
                next += 1;
            }
            first
        };
        number(Role::Active);
        let first_plain = number(Role::Plain);
        let mut rows = Rows::new(machine, &codes);
        if text {
            utf8::fold_characters(&mut rows);
        }
        Self {
            rows,
            codes,
            first_plain,
            backend,
            turns: Vec::new(),
        }
    }

    /// Has the lanes follow the rules' changes of mode. The lexer must then tell the scanner of any
    /// change that is not as [`RuleSet::expected_mode`] says.
    pub fn follow_modes(mut self, set: &RuleSet) -> Self {
        let turn = |(rule, &code)| Some([code, set.expected_mode(rule)?.0]);
        self.turns = set.rules.iter().zip(&self.codes).filter_map(turn).collect();
        self
    }

    /// What a scan returns when `rule` matches. Plain rules have the highest codes.
    pub fn code(&self, rule: RuleId) -> u32 {
        self.codes[rule.0 as usize]
    }

    /// The lowest code of a plain rule, or one past the last code.
    pub fn first_plain(&self) -> u32 {
        self.first_plain
    }

    /// Whether direct code is generated.
    pub fn uses_direct_code(&self) -> bool {
        self.backend != Backend::Table
    }

    /// Whether long input goes to the lanes.
    pub fn uses_lanes(&self) -> bool {
        match self.backend {
            Backend::Table => true,
            Backend::Match => false,
            Backend::Auto => self.lane_entries() <= 2 * LANE_ENTRIES,
        }
    }

    /// What the largest mode's lane table needs to hold every state that ASCII reaches. The states
    /// that do not fit are the deepest, so the lanes are still of use somewhat past their cap.
    fn lane_entries(&self) -> usize {
        let states = self
            .rows
            .starts
            .iter()
            .map(|starts| self.rows.breadth_first(starts).1);
        states.max().unwrap_or(0) * self.rows.class_count
    }

    /// Which engines the lexer uses and why, for people.
    pub fn explain_backend(&self) -> String {
        let entries = self.lane_entries();
        match (self.backend, self.uses_lanes()) {
            (Backend::Table, _) => "a table, in lanes on long input, as the lexer asks".to_owned(),
            (Backend::Match, _) => "direct code alone, as the lexer asks".to_owned(),
            (Backend::Auto, true) => format!(
                "direct code, and lanes on long input: the states that ASCII reaches need {entries} \
                 table entries, and lanes pay up to {}",
                2 * LANE_ENTRIES
            ),
            (Backend::Auto, false) => format!(
                "direct code alone: the states that ASCII reaches need {entries} table entries, and \
                 lanes pay only up to {}",
                2 * LANE_ENTRIES
            ),
        }
    }

    /// The automaton in the run time's format.
    pub fn tables(&self) -> TableData {
        TableData::new(&self.rows)
    }
}
