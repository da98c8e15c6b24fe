//! The passes from a rule set to its machine, in order.

use super::diagnostic::Diagnostic;
use super::machine::Machine;
use super::model::{RuleSet, limits};
use super::report::Report;
use super::union::UnionDfa;
use super::{ambiguity, assemble, check, longer_match, modes, subpattern};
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
    let (machine, priorities) = run_passes(set, &mut report).unzip();
    Compiled {
        machine,
        diagnostics: report.finish(),
        priorities: priorities.unwrap_or_default(),
    }
}

fn run_passes<'s>(set: &'s RuleSet, report: &mut Report<'s>) -> Option<(Machine, Vec<usize>)> {
    let budget = &mut Budget::new(limits(set));
    modes::check(set, report);
    let (includes, parsed) = subpattern::parse_rules(set, report)?;
    let thompson = &mut Thompson::with_includes(&includes);
    let mut rules = check::check_rules(set, parsed, thompson, budget, report)?;
    let union = UnionDfa::build(set, &mut rules, thompson, budget, report)?;
    let winners = ambiguity::resolve(set, &rules, &union, budget, report)?;
    if report.has_errors() {
        return None;
    }
    longer_match::check(set, &union, &winners, budget, report);
    let machine = assemble::machine(set, union, &winners, budget, report)?;
    let mut priorities = vec![0; set.rules.len()];
    for rule in &rules {
        priorities[rule.id.0 as usize] = rule.priority;
    }
    Some((machine, priorities))
}
