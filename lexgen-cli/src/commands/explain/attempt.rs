//! What one rule does with a text when it has no rivals.
//!
//! The lexer's own automaton knows only winners, so each rule gets an automaton of its own.

use lexgen_core::__private::{Accept, Machine, ProbeId, ProbeStep, RuleId, Side, compile};

use crate::rules::Lexer;

/// Lengths in bytes, from where the rule started.
#[derive(Clone, Copy, Default)]
pub struct Attempt {
    /// Of the longest match.
    pub matched: Option<usize>,
    /// Of the longest text that could still have become a match.
    pub read: usize,
    /// Of the longest match that the text after it ruled out, if that is longer than `matched`.
    pub ruled_out: Option<usize>,
}

/// The automaton of one rule; `None` if it exceeds the limits alone.
pub struct Soloist(Option<Machine>);

impl Soloist {
    pub fn new(lexer: &Lexer, rule: RuleId) -> Self {
        let mut set = lexer.cut_down_to(&[rule]);
        set.modes.clear();
        set.rules[0].modes.clear();
        set.rules[0].mode_change = None;
        Self(compile(&set).machine)
    }

    pub fn attempt(&self, before: &[u8], text: &[u8]) -> Attempt {
        let mut attempt = Attempt::default();
        let Some(machine) = &self.0 else {
            return attempt;
        };
        let behind = before.last().copied().map_or(Side::Nothing, Side::of);
        let mut state = machine.starts[0][behind as usize];
        while let Some(here) = state {
            match machine.accepts[here.0 as usize] {
                Accept::No => {}
                Accept::Probe(probe) if !holds(machine, probe, &text[attempt.read..]) => {
                    attempt.ruled_out = Some(attempt.read);
                }
                _ => (attempt.matched, attempt.ruled_out) = (Some(attempt.read), None),
            }
            let row = &machine.moves[here.0 as usize * machine.class_count..];
            state = text
                .get(attempt.read)
                .and_then(|&byte| row[class(machine, byte)]);
            attempt.read += usize::from(state.is_some());
        }
        attempt
    }
}

fn class(machine: &Machine, byte: u8) -> usize {
    machine.classes[usize::from(byte)].into()
}

fn holds(machine: &Machine, mut probe: ProbeId, rest: &[u8]) -> bool {
    for &byte in rest {
        match machine.probes[probe.0 as usize].steps[class(machine, byte)] {
            ProbeStep::Next(next) => probe = next,
            ProbeStep::Verdict(winner) => return winner.is_some(),
        }
    }
    machine.probes[probe.0 as usize].at_end.is_some()
}
