//! The rules that take some of another's matches.

use std::collections::{HashSet, VecDeque};

use lexgen_core::__private::{Accept, Machine, ModeId, RuleId, Side, StateId};

use super::attempt::IsolatedRule;
use crate::lexer::Lexer;

/// The search gives up after so many pairs of states.
const MOST_PAIRS: usize = 1_000_000;

/// Each other rule that wins a text which one of `rules` matches, with the shortest such text. That is
/// for a token that is all of the input, in one mode or in any.
pub fn rivals(lexer: &Lexer, rules: &[RuleId], mode: Option<ModeId>) -> Vec<(RuleId, Vec<u8>)> {
    let mut rivals: Vec<(RuleId, Vec<u8>)> = Vec::new();
    for &rule in rules {
        let isolated = IsolatedRule::new(lexer, rule);
        let Some(own) = isolated.machine() else {
            continue;
        };
        let modes = lexer
            .mode_ids()
            .filter(|&it| mode.is_none_or(|only| only == it) && lexer.applies(rule, it));
        let start = |machine: &Machine, mode: ModeId| {
            machine.starts[mode.0 as usize][Side::Nothing as usize]
        };
        let starts = modes.filter_map(|mode| {
            Some((
                [start(own, ModeId(0))?, start(&lexer.machine, mode)?],
                Vec::new(),
            ))
        });
        let (mut pending, mut seen) = (VecDeque::from_iter(starts), HashSet::new());
        while let Some(([ours, all], text)) =
            pending.pop_front().filter(|_| seen.len() < MOST_PAIRS)
        {
            if let (Some(_), Some(rival)) = (winner(own, ours), winner(&lexer.machine, all))
                && !rules.contains(&rival)
                && rivals.iter().all(|(known, _)| *known != rival)
            {
                rivals.push((rival, text.clone()));
            }
            // Letters first, since they read best.
            for byte in (b'a'..=u8::MAX).chain((0..b'a').rev()) {
                if let (Some(ours), Some(all)) =
                    (own.step(ours, byte), lexer.machine.step(all, byte))
                    && seen.insert([ours, all])
                {
                    pending.push_back(([ours, all], [&text[..], &[byte]].concat()));
                }
            }
        }
    }
    rivals.sort();
    rivals
}

fn winner(machine: &Machine, state: StateId) -> Option<RuleId> {
    match machine.accepts[state.0 as usize] {
        Accept::No => None,
        Accept::Rule(rule) => Some(rule),
        Accept::Probe(probe) => machine.probes[probe.0 as usize].at_end,
    }
}
