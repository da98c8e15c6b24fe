//! The automata that come before the minimal one, for tools that draw or count them.

use super::model::{RuleId, RuleSet, limits};
use super::modes::Modes;
use super::report::Report;
use super::union::UnionNfa;
use super::{check, subpattern};
use crate::automata::bytewise::{
    Budget, Nfa, NfaId, Preference, Side, Subsets, Thompson, determinize,
};
use crate::collect::Collect;

pub(crate) struct Early {
    /// Of all rules, without their contexts.
    pub nfa: Nfa,
    /// By mode.
    pub roots: Vec<NfaId>,
    /// By tag of `nfa`.
    pub rule_of_tag: Vec<RuleId>,
    /// The starts are by mode, then by the [`Side`] behind.
    pub subsets: Subsets,
}

/// `None` if a rule has a fault of its own or a limit is reached. Ties do not matter yet.
pub(crate) fn early_stages(set: &RuleSet) -> Option<Early> {
    let (report, budget) = (&mut Report::new(set), &mut Budget::new(limits(set)));
    let modes = &Modes::check(set, report);
    let (includes, parsed) = subpattern::parse_rules(set, report)?;
    let thompson = &mut Thompson::with_includes(&includes);
    let rules = check::check_rules(set, parsed, thompson, budget, report)?;
    if report.has_errors() {
        return None;
    }
    let mut union = UnionNfa::default();
    let starts = union.add_rules(set, modes, &rules, thompson, budget).ok()?;
    Some(Early {
        subsets: determinize(&union.nfa, &starts, Preference::All, budget).ok()?,
        roots: starts
            .iter()
            .step_by(Side::ALL.len())
            .map(|&(root, _)| root)
            .collect_vec(),
        rule_of_tag: union
            .candidates
            .iter()
            .map(|c| rules[c.rule].id)
            .collect_vec(),
        nfa: union.nfa,
    })
}
