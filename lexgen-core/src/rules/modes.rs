//! Which rules apply in which modes, and which modes can be entered.

use fixedbitset::FixedBitSet;

use super::model::{ModeChange, ModeId, Rule, RuleSet};
use super::report::Report;

/// The number of modes. A lexer that declares no modes still has its start mode.
pub(super) fn count(set: &RuleSet) -> usize {
    set.modes.len().max(1)
}

/// The modes in which `rule` applies.
pub(super) fn of(rule: &Rule) -> &[ModeId] {
    match &rule.modes[..] {
        [] => &[ModeId(0)],
        modes => modes,
    }
}

/// Reports the modes that no rule enters or that have no rules. These are only warnings, since a
/// callback or a parser can enter any mode, and lex by hand there.
pub(super) fn check(set: &RuleSet, report: &mut Report) {
    let mut has_rules = FixedBitSet::with_capacity(count(set));
    let mut exits = vec![Vec::new(); count(set)];
    for rule in &set.rules {
        for mode in of(rule) {
            has_rules.insert(mode.0 as usize);
            if let Some(ModeChange::Push(to) | ModeChange::Switch(to)) = rule.mode_change {
                exits[mode.0 as usize].push(to);
            }
        }
    }
    let mut entered = FixedBitSet::with_capacity(count(set));
    let mut pending = vec![ModeId(0)];
    while let Some(mode) = pending.pop() {
        entered.insert(mode.0 as usize);
        pending.append(&mut exits[mode.0 as usize]);
    }
    for mode in 0..set.modes.len() {
        if !entered[mode] {
            report.unreachable_mode(ModeId(mode as u32));
        } else if !has_rules[mode] {
            report.mode_without_rules(ModeId(mode as u32));
        }
    }
}
