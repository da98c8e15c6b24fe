//! From the minimal automaton to what the run time scans with. No Rust syntax is involved, so a
//! lexer built at run time gets the very tables that generated code would hold.

pub(crate) mod masks;
mod notes;
mod overrun;
pub(crate) mod rows;
mod tables;
mod utf8;

pub use tables::TableData;

use lexgen_abi::{MAX_LANE_ROWS, ModeChange, ModeRule, Notes, code};

use crate::collect::Collect;
use crate::rules::{Dialect, Machine, ModeId, Rule, RuleId, RuleSet, Sequels};
use crate::sort::sort_by_key;
use masks::{Masks, Unfit};
use rows::Rows;
use tables::Packing;

/// A mark of the lanes is one byte, which has room for 250 rules.
const MAX_LANE_RULES: usize = 320;

/// How much has to be done when a rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing, but for any closer or change of mode: a skip with no callback. The run time drops it.
    Dropped,
    /// A field, a callback or a `reject`; or a token after a closer, a change of mode or its groups.
    Active,
    /// A unit variant is made, and nothing else.
    Plain,
}

/// Which engines a lexer uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Masks where they serve, and else direct code, with lanes for long input.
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
    pub(crate) packing: Packing,
    codes: Vec<u32>,
    /// The lowest code of a rule with no closer and no change of mode, or one past the last code.
    #[cfg_attr(
        not(feature = "codegen"),
        allow(dead_code, reason = "only generated code has it")
    )]
    pub(crate) first_simple: u32,
    first_plain: u32,
    backend: Backend,
    /// By code, from the first of a rule on.
    mode_rules: Vec<ModeRule>,
    final_modes: Vec<u32>,
    /// The closers are by code, from `first_closer` on.
    pub(crate) sequels: Sequels,
    first_closer: u32,
    mode_depth: Option<usize>,
    /// Whether the input is valid UTF-8.
    pub(crate) text: bool,
    pub(crate) skip_bom: bool,
    mark_codes: Vec<u32>,
    /// By mode; or empty, if the lexer has no use for masks.
    pub(crate) masks: Vec<Option<Masks>>,
    /// Why it has none, where the back end allows them.
    unfit: Option<Unfit>,
    /// For diagnoses.
    pub notes: Notes<Vec<u8>>,
}

impl Plan {
    /// `machine` must have been compiled from `set`, and `roles` has an entry for each rule.
    pub fn new(
        set: &RuleSet,
        machine: &Machine,
        roles: &[Role],
        backend: Backend,
        mode_depth: Option<usize>,
    ) -> Self {
        let rules = || set.rules.iter().zip(roles.iter().copied());
        let mut codes = vec![code::SKIP; roles.len()];
        let mut in_order = Vec::new();
        // The rules that change the mode and those with a closer are two ranges, which overlap.
        let group_of = |rule: &Rule, role| match (rule.mode_change, &rule.closer, role) {
            (Some(_), None, _) => Some(0),
            (Some(_), Some(_), _) => Some(1),
            (None, Some(_), _) => Some(2),
            (None, None, Role::Active) => Some(3),
            (None, None, Role::Plain) => Some(4),
            (None, None, Role::Dropped) => None,
        };
        let [_, first_closer, _, first_simple, first_plain] = [0, 1, 2, 3, 4].map(|group| {
            let first = code::FIRST_RULE + in_order.len() as u32;
            for (index, (rule, role)) in rules().enumerate() {
                if group_of(rule, role) == Some(group) {
                    codes[index] = code::FIRST_RULE + in_order.len() as u32;
                    in_order.push(index);
                }
            }
            first
        });
        let expected = set.expected_modes();
        let mode_rules = in_order
            .iter()
            .map_while(|&it| mode_rule(&set.rules[it], roles[it], expected[it]?));
        let mode_rules = mode_rules.collect_vec();
        let mut sequels = machine.sequels.clone();
        sort_by_key(&mut sequels.closers, |(rule, _)| codes[rule.0 as usize]);
        for (rule, closer) in &mut sequels.closers {
            closer.skip = roles[rule.0 as usize] == Role::Dropped;
        }
        // Plain skips share a code, and nothing can ask for their groups.
        (sequels.groups).retain(|(rule, _)| codes[rule.0 as usize] != code::SKIP);
        let mut rows = Rows::new(machine, &codes);
        if !set.byte_input {
            utf8::fold_characters(&mut rows);
        }
        let mark_codes = machine.mark_rules.iter().map(|rule| codes[rule.0 as usize]);
        let modes = rows.starts.iter().filter(|_| backend == Backend::Auto);
        let masks = modes
            .map(|starts| Masks::new(&rows, starts, code::FIRST_RULE..first_plain))
            .collect_vec();
        // Beside masks, direct code takes a call more. So they must serve each mode that has names.
        let faults = masks.iter().filter_map(|it| it.as_ref().err().copied());
        let unfit = faults
            .max()
            .filter(|&it| it != Unfit::NoNames || masks.iter().all(Result::is_err));
        let masks = masks
            .into_iter()
            .filter(|_| unfit.is_none())
            .map(Result::ok)
            .collect_vec();
        let mut plan = Self {
            notes: Notes::default(),
            masks,
            unfit,
            mark_codes: mark_codes.collect_vec(),
            packing: Packing::new(&rows, !set.byte_input),
            rows,
            codes,
            first_simple,
            first_plain,
            backend,
            mode_rules,
            final_modes: set.final_modes.iter().map(|mode| mode.0).collect_vec(),
            sequels,
            first_closer,
            mode_depth,
            text: !set.byte_input,
            skip_bom: set.skips_bom(),
        };
        if set.dialect == Dialect::Lexgen {
            plan.notes = notes::write(set, machine, &plan);
        }
        plan
    }

    /// What a scan returns when `rule` matches. Plain rules have the highest codes.
    pub fn code(&self, rule: RuleId) -> u32 {
        self.codes[rule.0 as usize]
    }

    /// The lowest code of a plain rule, or one past the last code.
    pub fn first_plain(&self) -> u32 {
        self.first_plain
    }

    /// Whether a rule could take some of a leading byte-order mark that is to be skipped.
    #[cfg(feature = "codegen")]
    pub(crate) fn rules_reach_mark(&self) -> bool {
        let takes_some = |starts: &[rows::Row; 5]| {
            let mut row = starts[lexgen_abi::Side::Nothing as usize];
            let is_passed_in_vain = "\u{FEFF}".bytes().all(|byte| {
                row = self.rows.step(row, byte);
                !self.rows.may_accept(row)
            });
            !is_passed_in_vain || row != rows::DEAD
        };
        self.skip_bom && self.rows.starts.iter().any(takes_some)
    }

    /// Whether direct code is generated.
    pub fn uses_direct_code(&self) -> bool {
        self.backend != Backend::Table
    }

    /// Whether the lanes may take long input, if only in a token list.
    pub fn uses_lanes(&self) -> bool {
        match self.backend {
            Backend::Table => true,
            Backend::Match => false,
            Backend::Auto => self.excess().is_none(),
        }
    }

    /// Whether they take it in any use. Source code is faster without them, in files of the usual sizes.
    pub fn prefers_lanes(&self) -> bool {
        self.uses_lanes() && self.masks.is_empty() && self.unfit != Some(Unfit::ActiveNames)
    }

    /// What the lexer has too many of for the lanes, how many, and how many would do. The rules and
    /// states that do not fit are left to the exact scanner, so the lanes pay somewhat past their caps.
    fn excess(&self) -> Option<(&'static str, usize, usize)> {
        let modes = self.rows.starts.iter();
        let states = modes.map(|starts| self.rows.breadth_first(starts).1).max();
        let rules = self.codes.iter().filter(|&&it| it != code::SKIP).count();
        let counts = [
            ("rules that make tokens", rules, MAX_LANE_RULES),
            ("states for ASCII", states.unwrap_or(0), 2 * MAX_LANE_ROWS),
        ];
        counts.into_iter().find(|(_, count, most)| count > most)
    }

    /// Which engines the lexer uses and why, for people.
    pub fn explain_backend(&self) -> String {
        let served = self.masks.iter().flatten().count();
        let no_masks = self.unfit.map_or("", Unfit::reason);
        match (self.backend, self.excess()) {
            (Backend::Table, _) => "a table, in lanes on long input, as the lexer asks".to_owned(),
            (Backend::Match, _) => "direct code alone, as the lexer asks".to_owned(),
            _ if served == self.rows.starts.len() => {
                "masks, since it has a rule for names".to_owned()
            }
            _ if served > 0 => format!(
                "masks in {served} of its {} modes, where it has a rule for names, and else direct code",
                self.masks.len()
            ),
            (Backend::Auto, None) if !self.prefers_lanes() => {
                format!("direct code alone; no masks, since {no_masks}")
            }
            (Backend::Auto, None) => {
                format!("direct code, and lanes on long input; no masks, since {no_masks}")
            }
            (Backend::Auto, Some((what, count, most))) => format!(
                "direct code alone; no masks, since {no_masks}; \
                 no lanes, since it has {count} {what}, and they take {most}"
            ),
        }
    }

    /// The automaton in the run time's format.
    pub fn tables(&self) -> TableData {
        let (packing, starts) = (&self.packing, self.rows.starts.as_flattened());
        let (cells, memo_slots) = packing.encode(&self.rows);
        TableData {
            classes: packing.classes,
            header: packing.header(),
            stride: packing.stride,
            cells,
            wide: packing.wide,
            starts: starts
                .iter()
                .map(|&start| packing.number(start))
                .collect_vec(),
            memo_slots,
            text: self.text,
            skip_bom: self.skip_bom,
            mark_codes: self.mark_codes.clone(),
            placeholders: utf8::placeholders(&self.rows),
            use_lanes: self.uses_lanes(),
            mode_rules: self.mode_rules.clone(),
            mode_depth: self.mode_depth,
            final_modes: self.final_modes.clone(),
            closers: self
                .sequels
                .closers
                .iter()
                .map(|&(_, closer)| closer)
                .collect_vec(),
            first_closer: self.first_closer,
            closer_data: self.sequels.closer_data.clone(),
        }
    }
}

/// What `rule` does to the mode, if anything.
fn mode_rule(rule: &Rule, role: Role, expected: ModeId) -> Option<ModeRule> {
    Some(ModeRule {
        change: match rule.mode_change? {
            ModeChange::Push(mode) => ModeChange::Push(mode.0),
            ModeChange::Pop => ModeChange::Pop,
            ModeChange::OptionalPop => ModeChange::OptionalPop,
            ModeChange::Switch(mode) => ModeChange::Switch(mode.0),
        },
        expected: expected.0,
        skip: role == Role::Dropped,
    })
}
