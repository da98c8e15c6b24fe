//! What a machine promises besides its tokens: it is trimmed, minimal and canonical.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::__private::{Accept, Machine, ProbeId, ProbeStep, RuleId, StateId};

use crate::differential::sound_rule_set;
use crate::support::{Arguments, byte_set, machine, regex, row, run_probe, set, token};

/// The number of classes of equivalent states, by refining until nothing changes.
fn distinct_states<T: Ord + Clone>(outputs: &[T], moves: &[Vec<usize>]) -> usize {
    fn number<T: Ord>(keys: &[T]) -> (Vec<usize>, usize) {
        let distinct = Vec::from_iter(BTreeSet::from_iter(keys));
        let numbers = keys.iter().map(|key| distinct.binary_search(&key).unwrap());
        (numbers.collect(), distinct.len())
    }
    let (mut classes, mut count) = number(outputs);
    loop {
        let key = |(row, class): (&Vec<usize>, &usize)| {
            (*class, Vec::from_iter(row.iter().map(|&to| classes[to])))
        };
        let (finer, finer_count) = number(&Vec::from_iter(moves.iter().zip(&classes).map(key)));
        if finer_count == count {
            return count;
        }
        (classes, count) = (finer, finer_count);
    }
}

/// With the dead state counted in, this also shows that every state can reach one that accepts.
fn assert_states_differ(machine: &Machine) {
    let dead = machine.accepts.len();
    let target = |to: &Option<StateId>| to.map_or(dead, |to| to.0 as usize);
    let mut moves: Vec<Vec<_>> = (0..dead)
        .map(|s| row(machine, s).iter().map(target).collect())
        .collect();
    moves.push(vec![dead; machine.class_count]);
    let outputs = [&machine.accepts[..], &[Accept::No]].concat();
    assert_eq!(distinct_states(&outputs, &moves), dead + 1);
}

/// With each verdict counted in, this also shows that no probe's verdict is already certain.
fn assert_probes_differ(machine: &Machine, rules: usize) {
    let probes = machine.probes.len();
    let target = |step: &ProbeStep| match step {
        ProbeStep::Next(probe) => probe.0 as usize,
        ProbeStep::Verdict(winner) => probes + winner.map_or(rules, |rule| rule.0 as usize),
    };
    let mut outputs: Vec<_> = machine.probes.iter().map(|probe| probe.at_end).collect();
    let mut moves: Vec<Vec<_>> = machine
        .probes
        .iter()
        .map(|p| p.steps.iter().map(target).collect())
        .collect();
    for winner in (0..rules as u32)
        .map(|rule| Some(RuleId(rule)))
        .chain([None])
    {
        outputs.push(winner);
        moves.push(vec![moves.len(); machine.class_count]);
    }
    assert_eq!(distinct_states(&outputs, &moves), outputs.len());
}

fn assert_classes_differ(machine: &Machine) {
    let column = |class: usize| {
        let moves = machine
            .moves
            .iter()
            .skip(class)
            .step_by(machine.class_count);
        let steps = machine.probes.iter().map(|probe| probe.steps[class]);
        (Vec::from_iter(moves), Vec::from_iter(steps))
    };
    let used = BTreeSet::from_iter(machine.classes);
    let columns = BTreeSet::from_iter(used.into_iter().map(usize::from).map(column));
    assert_eq!(columns.len(), machine.class_count);
}

fn assert_breadth_first(machine: &Machine) {
    let mut found = 0;
    let starts = machine.starts.iter().flatten();
    for state in starts.clone().chain(&machine.moves).flatten() {
        assert!(state.0 <= found);
        found = found.max(state.0 + 1);
    }
    assert_eq!(found as usize, machine.accepts.len());
    assert!(
        starts
            .flatten()
            .all(|start| machine.accepts[start.0 as usize] == Accept::No)
    );
}

#[test]
fn random_machines_are_minimal_and_in_order() {
    let mut with_probes = 0;
    for seed in 1000..1150 {
        let (set, machine) = sound_rule_set(&mut Rng::with_seed(seed));
        assert_states_differ(&machine);
        assert_probes_differ(&machine, set.rules.len());
        assert_classes_differ(&machine);
        assert_breadth_first(&machine);
        with_probes += usize::from(!machine.probes.is_empty());
    }
    assert!(with_probes > 30, "{with_probes}");
}

#[test]
fn the_order_of_declaration_changes_only_the_rule_numbers() {
    for seed in 2000..2050 {
        let (mut set, forwards) = sound_rule_set(&mut Rng::with_seed(seed));
        set.rules.reverse();
        let backwards = machine(&set);
        let renumber = |&accept: &Accept| match accept {
            Accept::Rule(rule) => Accept::Rule(RuleId(set.rules.len() as u32 - 1 - rule.0)),
            other => other,
        };
        assert_eq!(forwards.moves, backwards.moves);
        assert_eq!(
            forwards.accepts,
            Vec::from_iter(backwards.accepts.iter().map(renumber))
        );
    }
}

#[test]
fn no_rules_make_a_machine_with_no_states() {
    let machine = machine(&set([]));
    assert_eq!((machine.accepts.len(), machine.class_count), (0, 1));
    assert_eq!(machine.starts, [[None; 5]]);
}

#[test]
fn every_byte_can_have_its_own_class() {
    let rules = (0..=255).map(|byte| regex("B", &format!(r"(?-u:\x{byte:02X})")));
    assert_eq!(machine(&byte_set(rules)).class_count, 256);
}

#[test]
fn a_context_that_cannot_change_the_winner_needs_no_probe() {
    for rules in [
        vec![token("A", "a").followed_by("b*")],
        vec![token("A", "a").followed_by("(?s:.)|$")],
        vec![
            token("A", "a").followed_by("b").priority(0),
            token("B", "a"),
        ],
    ] {
        assert_eq!(machine(&set(rules)).probes, []);
    }
}

#[test]
fn a_probe_stops_at_the_first_byte_that_decides() {
    let read = |context, rest: &str| {
        let machine = machine(&set([token("A", "a").followed_by(context)]));
        run_probe(&machine, ProbeId(0), rest.as_bytes()).1
    };
    assert_eq!(read("b+c*", "bbbb"), 1);
    assert_eq!(read("bcd", "bxd"), 2);
    // Text is valid UTF-8, so the first byte of a character promises the others.
    assert_eq!(read("[^b]", "🦀"), 1);
    assert_eq!(read("[^é]", "è"), 2);
}

#[test]
fn an_ascii_context_adds_no_classes_for_utf8() {
    assert_eq!(
        machine(&set([token("A", "a").not_followed_by("b")])).class_count,
        3
    );
}
