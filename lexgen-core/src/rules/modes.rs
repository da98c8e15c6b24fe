//! Which rules apply in which modes, and which modes can be entered.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::model::{ModeChange, ModeId, Rule, RuleSet};
use super::report::Report;
use crate::automata::Error;
use crate::automata::bytewise::Budget;
use crate::collect::{Collect, PushAll};

/// The modes as a forest, in which each inherits its parent's rules. A lexer that declares no modes
/// still has its start mode.
pub(super) struct Modes {
    parents: Vec<Option<ModeId>>,
    children: Vec<Vec<ModeId>>,
}

/// The modes that `rule` is written for.
fn named_by(rule: &Rule) -> &[ModeId] {
    match &rule.modes[..] {
        [] => &[ModeId(0)],
        modes => modes,
    }
}

impl Modes {
    /// Reports the modes that inherit from themselves, and those that no rule enters or that have no rules.
    pub fn check(set: &RuleSet, report: &mut Report) -> Self {
        let ids = || (0..set.modes.len().max(1) as u32).map(ModeId);
        let mut parents = ids().map(|mode| set.parent_of(mode)).collect_vec();
        // By mode: the one from which a climb first came to it.
        let mut climbed_from = vec![None; parents.len()];
        for first in ids() {
            let mut mode = Some(first);
            while let Some(index) = mode.map(|it| it.0 as usize) {
                mode = match climbed_from[index] {
                    None => parents[index],
                    Some(earlier) if earlier != first => None,
                    Some(_) => {
                        report.mode_inherits_itself(ModeId(index as u32));
                        parents[index].take().and(None)
                    }
                };
                climbed_from[index].get_or_insert(first);
            }
        }
        let mut children = vec![Vec::new(); parents.len()];
        for (mode, parent) in ids().zip(&parents) {
            parent.inspect(|parent| children[parent.0 as usize].push(mode));
        }
        let modes = Self { parents, children };
        modes.check_use(set, report);
        modes
    }

    /// These are only warnings, since a callback or a parser can enter any mode, and lex by hand there.
    fn check_use(&self, set: &RuleSet, report: &mut Report) {
        // A mode counts as entered if one is that inherits it.
        let mut exits = self
            .parents
            .iter()
            .map(|it| (*it).collect_vec())
            .collect_vec();
        let mut with_rules = Vec::new();
        for rule in &set.rules {
            for &mode in named_by(rule) {
                with_rules.push(mode);
                if let Some(ModeChange::Push(to) | ModeChange::Switch(to)) = rule.mode_change {
                    exits[mode.0 as usize].push(to);
                }
            }
        }
        let [entered, has_rules] = [
            (vec![ModeId(0)], exits),
            (with_rules, self.children.clone()),
        ]
        .map(|(mut pending, mut next)| {
            let mut reached = FixedBitSet::with_capacity(self.len());
            while let Some(mode) = pending.pop() {
                reached.insert(mode.0 as usize);
                pending.append(&mut next[mode.0 as usize]);
            }
            reached
        });
        for mode in 0..set.modes.len() {
            if !entered[mode] {
                report.unreachable_mode(ModeId(mode as u32));
            } else if !has_rules[mode] && self.children[mode].is_empty() {
                report.mode_without_rules(ModeId(mode as u32));
            }
        }
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The modes in which `rule` applies.
    pub fn of(&self, rule: &Rule, budget: &mut Budget) -> Result<Vec<ModeId>, Error> {
        let (mut modes, mut done) = (named_by(rule).to_vec(), 0);
        let mut named = None;
        while let Some(mode) = modes.get(done) {
            for &child in &self.children[mode.0 as usize] {
                let named =
                    named.get_or_insert_with(|| modes.clone().collect_as::<HashSet<ModeId>>());
                budget.spend(8)?;
                modes.push_all((!named.contains(&child)).then_some(child));
            }
            done += 1;
        }
        Ok(modes)
    }

    /// Through how many parents `mode` has `rule`, which applies in it.
    pub fn distance(&self, rule: &Rule, mode: ModeId, budget: &mut Budget) -> Result<usize, Error> {
        let (mut mode, mut distance) = (mode, 0);
        while let Some(parent) = self.parents[mode.0 as usize] {
            budget.spend(named_by(rule).len())?;
            if named_by(rule).contains(&mode) {
                break;
            }
            (mode, distance) = (parent, distance + 1);
        }
        Ok(distance)
    }
}
