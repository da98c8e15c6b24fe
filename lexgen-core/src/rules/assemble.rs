//! Minimises the union automaton, now that the winners are known, and lays it out as a [`Machine`].

use super::ambiguity::Winners;
use super::check::CheckedRule;
use super::machine::{Accept, LookaheadState, Machine, ProbeId, ProbeStep, Sequels, StateId};
use super::model::{RuleId, RuleSet};
use super::report::Report;
use super::union::{Ending, UnionDfa};
use super::verdict::{decide_early, is_verdict};
use crate::automata::bytewise::{Budget, ByteClasses, Dfa, DfaId, Label, minimize};
use crate::collect::Collect;

/// Returns `None` if the machine would be too large.
pub(super) fn machine(
    set: &RuleSet,
    rules: &[CheckedRule],
    union: UnionDfa,
    winners: &Winners,
    sequels: Sequels,
    budget: &mut Budget,
    report: &mut Report,
) -> Option<Machine> {
    let verdicts = union.lookahead_matches.iter().zip(&winners.lookahead);
    let verdicts = verdicts.map(|(possible, &winner)| possible.as_ref().map(|_| label_of(winner)));
    let lookahead = Lookahead::new(decide_early(union.lookahead, &verdicts.collect_vec()));

    // Labels stand for: nothing, then each rule, then each state of the look-ahead automaton.
    let first_lookahead = 1 + set.rules.len() as u32;
    let mut labels = Vec::new();
    for (ending, &winner) in union.endings.iter().zip(&winners.tokens) {
        labels.push(match ending {
            Ending::Always(_) => label_of(winner),
            Ending::Depends(start) => match lookahead.step_to(lookahead.dfa.starts[*start]) {
                ProbeStep::Verdict(winner) => label_of(winner),
                ProbeStep::Next(state) => Label(first_lookahead + state.0),
            },
        });
    }
    let accept = |&label: &Label| match label.0.checked_sub(first_lookahead) {
        Some(state) => Accept::Probe(ProbeId(state)),
        None => winner_of(label).map_or(Accept::No, Accept::Rule),
    };
    let mut tokens = union.tokens;
    tokens.relabel(&labels);
    let tokens = minimize(&tokens);

    let classes = ByteClasses::of(&[&tokens, &lookahead.dfa]);
    let states = tokens.len() + lookahead.dfa.len();
    let cells = states.saturating_mul(classes.len());
    if cells > budget.limits.table_cells {
        let limit = budget.limits.table_cells;
        report.table_too_large(states, lookahead.dfa.len(), classes.len(), limit);
        return None;
    }
    if let Err(error) = budget.spend(cells) {
        report.lexer_too_large(&error);
        return None;
    }
    let state_id = |state: Option<DfaId>| state.map(|state| StateId(state.0));
    let starts = tokens.starts.as_chunks().0.iter();
    let mark_rules = rules.iter().filter(|rule| rule.names_mark);
    let mut machine = Machine {
        mark_rules: mark_rules.map(|rule| rule.id).collect_vec(),
        classes: classes.class_of,
        class_count: classes.len(),
        moves: moves(&tokens, &classes),
        accepts: tokens.labels.iter().map(accept).collect_vec(),
        starts: starts.map(|starts| starts.map(state_id)).collect_vec(),
        probes: lookahead.lay_out(&classes),
        sequels,
    };
    wait_for_groups(&mut machine);
    Some(machine)
}

/// Where a rule's groups depend on the next byte, has a scan read that, so that in partial input it waits.
fn wait_for_groups(machine: &mut Machine) {
    for &rule in &machine.sequels.looking_ahead {
        let rows = machine.moves.chunks(machine.class_count);
        for (accept, moves) in machine.accepts.iter_mut().zip(rows) {
            if *accept == Accept::Rule(rule) && moves.iter().all(Option::is_none) {
                *accept = Accept::Probe(ProbeId(machine.probes.len() as u32));
                let steps = vec![ProbeStep::Verdict(Some(rule)); machine.class_count];
                let at_end = Some(rule);
                machine.probes.push(LookaheadState { steps, at_end });
            }
        }
    }
}

fn label_of(winner: Option<RuleId>) -> Label {
    winner.map_or(Label::REJECT, |rule| Label(rule.0 + 1))
}

fn winner_of(label: Label) -> Option<RuleId> {
    label.0.checked_sub(1).map(RuleId)
}

fn moves(tokens: &Dfa, classes: &ByteClasses) -> Vec<Option<StateId>> {
    let mut moves = vec![None; tokens.len() * classes.len()];
    for (state, row) in tokens.states().zip(moves.chunks_mut(classes.len())) {
        for edge in tokens.edges(state) {
            let mut cells = classes.begun_in(edge);
            while cells.start < cells.end {
                row[cells.start] = Some(StateId(edge.to.0));
                cells.start += 1;
            }
        }
    }
    moves
}

/// The minimal look-ahead automaton. Its verdict states become steps, and get no rows of their own.
struct Lookahead {
    dfa: Dfa,
    /// By state: what a move to it means.
    steps: Vec<ProbeStep>,
}

impl Lookahead {
    fn new(dfa: Dfa) -> Self {
        let (mut steps, mut count) = (Vec::new(), 0);
        for state in dfa.states() {
            if is_verdict(&dfa, state) {
                steps.push(ProbeStep::Verdict(winner_of(dfa.label(state))));
            } else {
                steps.push(ProbeStep::Next(ProbeId(count)));
                count += 1;
            }
        }
        Self { dfa, steps }
    }

    fn step_to(&self, state: Option<DfaId>) -> ProbeStep {
        state.map_or(ProbeStep::Verdict(None), |state| {
            self.steps[state.0 as usize]
        })
    }

    fn lay_out(&self, classes: &ByteClasses) -> Vec<LookaheadState> {
        let mut states = Vec::new();
        for state in self
            .dfa
            .states()
            .filter(|&state| !is_verdict(&self.dfa, state))
        {
            let mut steps = vec![self.step_to(None); classes.len()];
            for edge in self.dfa.edges(state) {
                steps[classes.begun_in(edge)].fill(self.step_to(Some(edge.to)));
            }
            let at_end = winner_of(self.dfa.label(state));
            states.push(LookaheadState { steps, at_end });
        }
        states
    }
}
