//! Short ways to write rule sets, and a simulator for machines.

use lexgen_core::__private::{
    Accept, Diagnostic, Machine, ModeId, Pattern, ProbeId, ProbeStep, Rule, RuleId, RuleKind,
    RuleSet, Side, StateId, Subpattern, compile,
};

pub fn text(pattern: &str) -> Pattern {
    Pattern::Text(pattern.to_owned())
}

pub fn regex(name: &str, pattern: &str) -> Rule {
    Rule::new(Some(name.to_owned()), RuleKind::Regex, text(pattern))
}

pub fn token(name: &str, pattern: &str) -> Rule {
    Rule::new(Some(name.to_owned()), RuleKind::Token, text(pattern))
}

pub fn bytes(name: &str, kind: RuleKind, pattern: &[u8]) -> Rule {
    Rule::new(
        Some(name.to_owned()),
        kind,
        Pattern::Bytes(pattern.to_vec()),
    )
}

pub fn skip(pattern: &str) -> Rule {
    Rule::new(None, RuleKind::Regex, text(pattern))
}

pub trait Arguments: Sized {
    fn with(self, change: impl FnOnce(&mut Rule)) -> Self;

    fn priority(self, priority: usize) -> Self {
        self.with(|rule| rule.priority = Some(priority))
    }

    fn caseless(self) -> Self {
        self.with(|rule| rule.ignore_case = true)
    }

    fn and(self, pattern: &str) -> Self {
        self.with(|rule| rule.and.push(text(pattern)))
    }

    fn except(self, pattern: &str) -> Self {
        self.with(|rule| rule.except.push(text(pattern)))
    }

    fn followed_by(self, pattern: &str) -> Self {
        self.with(|rule| rule.followed_by = Some(text(pattern)))
    }

    fn not_followed_by(self, pattern: &str) -> Self {
        self.with(|rule| rule.not_followed_by = Some(text(pattern)))
    }

    fn modes(self, modes: &[u32]) -> Self {
        self.with(|rule| rule.modes = modes.iter().copied().map(ModeId).collect())
    }
}

impl Arguments for Rule {
    fn with(mut self, change: impl FnOnce(&mut Rule)) -> Self {
        change(&mut self);
        self
    }
}

pub fn set(rules: impl IntoIterator<Item = Rule>) -> RuleSet {
    RuleSet {
        rules: rules.into_iter().collect(),
        ..RuleSet::default()
    }
}

pub fn byte_set(rules: impl IntoIterator<Item = Rule>) -> RuleSet {
    RuleSet {
        byte_input: true,
        ..set(rules)
    }
}

pub fn with_subpatterns(subpatterns: &[(&str, &str)], set: RuleSet) -> RuleSet {
    let subpattern = |&(name, pattern): &(&str, &str)| Subpattern {
        name: name.to_owned(),
        pattern: text(pattern),
    };
    let subpatterns = subpatterns.iter().map(subpattern).collect();
    RuleSet { subpatterns, ..set }
}

pub fn with_modes(modes: &[&str], set: RuleSet) -> RuleSet {
    let modes = modes.iter().map(|&mode| mode.to_owned()).collect();
    RuleSet { modes, ..set }
}

#[track_caller]
pub fn machine(set: &RuleSet) -> Machine {
    let compiled = compile(set);
    (compiled.machine).unwrap_or_else(|| panic!("refused: {:#?}", compiled.diagnostics))
}

#[track_caller]
pub fn only_diagnostic(set: &RuleSet) -> Diagnostic {
    let mut diagnostics = compile(set).diagnostics;
    assert_eq!(diagnostics.len(), 1, "{diagnostics:#?}");
    diagnostics.remove(0)
}

pub fn start(machine: &Machine, mode: usize, before: &[u8]) -> Option<StateId> {
    let behind = match before.last() {
        None => Side::Nothing,
        Some(b'\n') => Side::LineFeed,
        Some(b'\r') => Side::CarriageReturn,
        Some(byte) if byte.is_ascii_alphanumeric() || *byte == b'_' => Side::Word,
        Some(_) => Side::Other,
    };
    machine.starts[mode][behind as usize]
}

pub fn row(machine: &Machine, state: usize) -> &[Option<StateId>] {
    &machine.moves[state * machine.class_count..][..machine.class_count]
}

fn class(machine: &Machine, byte: u8) -> usize {
    usize::from(machine.classes[usize::from(byte)])
}

/// The verdict, and the number of bytes read for it.
pub fn run_probe(machine: &Machine, mut probe: ProbeId, rest: &[u8]) -> (Option<RuleId>, usize) {
    for (read, &byte) in (1..).zip(rest) {
        match machine.probes[probe.0 as usize].steps[class(machine, byte)] {
            ProbeStep::Next(next) => probe = next,
            ProbeStep::Verdict(verdict) => return (verdict, read),
        }
    }
    (machine.probes[probe.0 as usize].at_end, rest.len())
}

/// Each position that a scan from `from` reaches, with what is accepted there.
pub fn scan(machine: &Machine, mode: usize, input: &[u8], from: usize) -> Vec<(usize, Accept)> {
    let mut state = start(machine, mode, &input[..from]);
    let step = |at: usize| {
        state = row(machine, state?.0 as usize)[class(machine, input[at])];
        Some((at + 1, machine.accepts[state?.0 as usize]))
    };
    (from..input.len()).map_while(step).collect()
}

/// Each position at which a token from `from` can end, with the winner there.
pub fn matches(machine: &Machine, mode: usize, input: &[u8], from: usize) -> Vec<(usize, RuleId)> {
    let winner = |(end, accept)| match accept {
        Accept::No => None,
        Accept::Rule(rule) => Some((end, rule)),
        Accept::Probe(probe) => Some((end, run_probe(machine, probe, &input[end..]).0?)),
    };
    scan(machine, mode, input, from)
        .into_iter()
        .filter_map(winner)
        .collect()
}

/// The tokens of `input` in the start mode, as `Name(text)`, with `?` for the name of an error.
#[track_caller]
pub fn lex(set: &RuleSet, input: impl AsRef<[u8]>) -> String {
    let (machine, input) = (machine(set), input.as_ref());
    let mut tokens = Vec::new();
    let mut from = 0;
    while from < input.len() {
        let (end, name) = match matches(&machine, 0, input, from).pop() {
            Some((end, rule)) => (end, set.rules[rule.0 as usize].name.as_deref()),
            None => {
                let mut end = from + scan(&machine, 0, input, from).len().max(1);
                while !set.byte_input && input.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
                    end += 1;
                }
                (end, Some("?"))
            }
        };
        let matched = &input[from..end];
        let matched =
            str::from_utf8(matched).map_or(matched.escape_ascii().to_string(), From::from);
        tokens.extend(name.map(|name| format!("{name}({matched})")));
        from = end;
    }
    tokens.join(" ")
}
