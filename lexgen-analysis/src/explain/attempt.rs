//! What one rule does with a text when it has no rivals.
//!
//! The lexer's own automaton knows only winners, and has each rule's `and` and `except` built in.
//! So each rule is compiled alone, and again with fewer conditions to find the one that objects.

use std::cell::OnceCell;

use lexgen_core::__private::{
    Accept, Machine, Pattern, ProbeId, ProbeStep, RuleId, RuleSet, Side, compile,
};

use crate::lexer::Lexer;

/// Lengths in bytes, from where the rule started.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attempt {
    /// Of the longest match.
    pub matched: Option<usize>,
    /// Of the longest text that could still have become a match.
    pub read: usize,
    /// Of the longest match that a condition ruled out, if that is longer than `matched`.
    pub ruled_out: Option<(usize, Obstacle)>,
}

/// What keeps a rule from matching a text that its pattern fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The `and` at this index does not match the text.
    And(usize),
    /// The `except` at this index matches the text.
    Except(usize),
    /// An anchor does not hold after the text before.
    Behind,
    /// A context or an anchor does not hold before the text after.
    Ahead,
    /// The rule belongs to other modes.
    Mode,
}

/// Some part of a rule, compiled when it is first needed.
struct LazyMachine {
    set: RuleSet,
    /// Holds `None` if the part matches nothing, or exceeds the limits.
    machine: OnceCell<Option<Machine>>,
}

/// One rule, without rivals or modes.
pub(super) struct IsolatedRule {
    whole: LazyMachine,
    /// Without `and`, `except` and contexts.
    pattern: LazyMachine,
    /// The pattern with each `and` or `except` by itself.
    conditions: Vec<(Obstacle, LazyMachine)>,
}

impl IsolatedRule {
    pub fn new(lexer: &Lexer, id: RuleId) -> Self {
        let mut whole = lexer.cut_down_to(&[id]);
        whole.modes.clear();
        whole.mode_parents.clear();
        whole.rules[0].modes.clear();
        whole.rules[0].mode_change = None;
        let with_only = |and: Option<&Pattern>, except: Option<&Pattern>| {
            let mut set = whole.clone();
            // It may be the conditions that keep the pattern from matching invalid UTF-8 or nothing
            // at all, either of which would not compile.
            set.byte_input = true;
            let empty = Pattern::Text(String::new());
            let rule = &mut set.rules[0];
            rule.and = and.into_iter().cloned().collect();
            rule.except = except.into_iter().cloned().chain([empty]).collect();
            (rule.followed_by, rule.not_followed_by) = (None, None);
            LazyMachine::new(set)
        };
        let rule = lexer.rule(id);
        let and = |(index, and)| (Obstacle::And(index), with_only(Some(and), None));
        let except = |(index, except)| (Obstacle::Except(index), with_only(None, Some(except)));
        let ands = rule.and.iter().enumerate().map(and);
        Self {
            conditions: ands
                .chain(rule.except.iter().enumerate().map(except))
                .collect(),
            pattern: with_only(None, None),
            whole: LazyMachine::new(whole),
        }
    }

    /// `None` if it matches nothing, or exceeds the limits.
    pub fn machine(&self) -> Option<&Machine> {
        self.whole.get()
    }

    /// Runs the rule at the start of `text`.
    pub fn attempt(&self, behind: Side, text: &[u8]) -> Attempt {
        let mut attempt = self.whole.scan(behind, text, text.len());
        let mut consider = |length: Option<usize>, blame: &dyn Fn(usize) -> Obstacle| {
            if length
                > attempt
                    .matched
                    .max(attempt.ruled_out.map(|(length, _)| length))
            {
                attempt.ruled_out = length.map(|length| (length, blame(length)));
            }
        };
        if !self.conditions.is_empty() {
            let unconditional = self.pattern.scan(behind, text, text.len()).matched;
            consider(unconditional, &|length| {
                let fits =
                    |part: &LazyMachine| part.scan(behind, text, length).matched == Some(length);
                let unmet = self.conditions.iter().find(|(_, part)| !fits(part));
                unmet.map_or(Obstacle::Ahead, |&(obstacle, _)| obstacle)
            });
        }
        if let Some(machine) = self.whole.get() {
            let start = |side: Side| machine.starts[0][side as usize];
            for other in Side::ALL
                .into_iter()
                .filter(|&it| start(it) != start(behind))
            {
                let elsewhere = self.whole.scan(other, text, text.len()).matched;
                consider(elsewhere, &|_| Obstacle::Behind);
            }
        }
        attempt
    }
}

impl LazyMachine {
    fn new(set: RuleSet) -> Self {
        let machine = OnceCell::new();
        Self { set, machine }
    }

    fn get(&self) -> Option<&Machine> {
        self.machine
            .get_or_init(|| compile(&self.set).machine)
            .as_ref()
    }

    /// Reads at most `most` bytes of `text`. Look-ahead sees all of it.
    fn scan(&self, behind: Side, text: &[u8], most: usize) -> Attempt {
        let mut attempt = Attempt::default();
        let Some(machine) = self.get() else {
            return attempt;
        };
        let mut state = machine.starts[0][behind as usize];
        while let Some(here) = state {
            match machine.accepts[here.0 as usize] {
                Accept::No => {}
                Accept::Probe(probe) if !holds(machine, probe, &text[attempt.read..]) => {
                    attempt.ruled_out = Some((attempt.read, Obstacle::Ahead));
                }
                _ => (attempt.matched, attempt.ruled_out) = (Some(attempt.read), None),
            }
            let next = text[..most].get(attempt.read);
            state = next.and_then(|&byte| machine.step(here, byte));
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
