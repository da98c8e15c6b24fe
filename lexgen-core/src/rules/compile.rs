//! The passes from a rule set to its machine, in order.

use super::check::CheckedRule;
use super::diagnostic::Diagnostic;
use super::machine::Machine;
use super::model::{RuleSet, limits};
use super::modes::Modes;
use super::report::Report;
use super::union::UnionDfa;
use super::{
    ambiguity, assemble, check, longer_match, needless_lookahead, overrun_opener, sequels, slips,
    subpattern,
};
use crate::automata::bytewise::{Budget, Thompson};

/// What [`compile`] made of a rule set.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// `None` exactly when one of the diagnostics is an error.
    pub machine: Option<Machine>,
    /// Those about subpatterns first, then modes, then rules, each in order of declaration.
    pub diagnostics: Vec<Diagnostic>,
    /// Each rule's priority, explicit or by its default score. Empty without a machine.
    pub priorities: Vec<usize>,
    /// Each rule's priority in logos 0.13, which decides between equal ones. Only the dialect of
    /// logos has these. Empty without a machine.
    pub old_priorities: Vec<Option<usize>>,
}

/// Checks `set` and builds its minimal automaton.
///
/// A pass drops the rules that it finds fault with, and the later passes check the rest.
pub fn compile(set: &RuleSet) -> Compiled {
    compile_with(set, Report::new(set))
}

/// [`compile`], for rules given to the run-time builder: help names its methods, not attributes.
pub fn compile_built(set: &RuleSet) -> Compiled {
    compile_with(set, Report::new(set).for_builder())
}

fn compile_with<'s>(set: &'s RuleSet, mut report: Report<'s>) -> Compiled {
    let (machine, rules) = run_passes(set, &mut report).unzip();
    let count = machine.as_ref().map_or(0, |_| set.rules.len());
    let (mut priorities, mut old_priorities) = (vec![0; count], vec![None; count]);
    for rule in rules.iter().flatten() {
        priorities[rule.id.0 as usize] = rule.priority;
        old_priorities[rule.id.0 as usize] = rule.old_priority;
    }
    Compiled {
        machine,
        diagnostics: report.finish(),
        priorities,
        old_priorities,
    }
}

fn run_passes<'s>(
    set: &'s RuleSet,
    report: &mut Report<'s>,
) -> Option<(Machine, Vec<CheckedRule>)> {
    let budget = &mut Budget::new(limits(set));
    let modes = &Modes::check(set, report);
    slips::check_tokens(set, report);
    let (includes, parsed) = subpattern::parse_rules(set, report)?;
    let thompson = &mut Thompson::with_includes(&includes);
    let sequels = sequels::build(set, &parsed, thompson, report);
    let mut rules = check::check_rules(set, parsed, thompson, budget, report)?;
    let mut union = UnionDfa::build(set, modes, &mut rules, thompson, budget, report)?;
    let mut winners = ambiguity::resolve(set, modes, &rules, &union, budget, report)?;
    overrun_opener::check(set, modes, &rules, (&union, &winners), budget, report);
    if report.has_errors() {
        return None;
    }
    longer_match::check(set, modes, &union, &winners, budget, report);
    needless_lookahead::remove(&mut union, &mut winners, budget);
    let machine = assemble::machine(set, &rules, union, &winners, sequels, budget, report)?;
    slips::check_skips(set, &machine, report);
    Some((machine, rules))
}
