//! Writes the [`Notes`] from which the run time words a diagnosis.
//!
//! The tables say which bytes a state takes. They do not say which token it is in, or how that would end,
//! since that takes a search. A `reject` is no token, so the searches here pass through its matches.

use std::collections::{HashMap, VecDeque};
use std::iter::successors;

use fixedbitset::FixedBitSet;
use lexgen_abi::{ModeChange, Notes};
use regex_syntax::hir::HirKind;

use super::Plan;
use crate::collect::{Collect, PushAll};
use crate::rules::{
    Accept, Machine, ModeId, Pattern, ProbeId, ProbeStep, Rule, RuleId, RuleKind, RuleSet,
    default_label, visible,
};
use crate::sort::sort_by_key;

/// The most exact tokens that a message lists.
const MOST_TOKENS: usize = 6;
/// The longest closer that is worked out from the automaton, in bytes.
const LONGEST_CLOSER: usize = 16;

/// How far up a mode's parents its name and its closer are sought.
const MOST_GENERATIONS: usize = 16;

/// A key, and its name, closer and detail.
type Record = (u32, [Option<String>; 3]);

pub(super) fn write(set: &RuleSet, machine: &Machine, plan: &Plan) -> Notes<Vec<u8>> {
    let (mut texts, mut offsets) = (vec![0], HashMap::new());
    let mut encode = |mut records: Vec<Record>| {
        sort_by_key(&mut records, |it| it.0);
        let mut bytes = Vec::new();
        for (key, parts) in records {
            bytes.extend_from_slice(&key.to_le_bytes());
            for part in parts {
                let offset = part.map_or(0, |part| {
                    *offsets.entry(part).or_insert_with_key(|part| {
                        let offset = texts.len() as u32;
                        texts.extend_from_slice(part.replace('\0', "\\0").as_bytes());
                        texts.push(0);
                        offset
                    })
                });
                bytes.extend_from_slice(&offset.to_le_bytes());
            }
        }
        bytes
    };
    let (modes, rules) = (encode(modes(set)), encode(rules(set, machine, plan)));
    let states = encode(Graph::new(set, machine).records(plan));
    Notes {
        texts,
        modes,
        rules,
        states,
    }
}

/// The one text that `rule` matches, but for its case.
fn exact_text(rule: &Rule) -> Option<Vec<u8>> {
    match (rule.kind, &rule.pattern) {
        (RuleKind::Token, text) => Some(text.as_bytes().to_vec()),
        // Only a short regex is worth parsing again, and one with no class in it.
        (_, Pattern::Text(regex))
            if regex.len() <= 2 * LONGEST_CLOSER && !regex.contains(['[', '{']) =>
        {
            match regex_syntax::parse(regex).ok()?.kind() {
                HirKind::Literal(literal) => Some(literal.0.to_vec()),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Those of `rules`, one on each line, if they are few and all have one. A control character would be unclear among others.
fn exact_texts<'a>(rules: impl Iterator<Item = &'a Rule>) -> Option<String> {
    let mut texts = Vec::new();
    for rule in rules {
        let text =
            exact_text(rule).filter(|it| it.len() == 1 || !it.iter().any(u8::is_ascii_control))?;
        let text = visible(&text);
        if let Err(index) = texts.binary_search(&text) {
            texts.insert(index, text);
        }
    }
    (1..=MOST_TOKENS)
        .contains(&texts.len())
        .then(|| texts.join("\n"))
}

fn modes(set: &RuleSet) -> Vec<Record> {
    let mut pops = vec![Vec::new(); set.modes.len()];
    for rule in set.rules.iter().filter(|it| it.rejects.is_none()) {
        if let Some(ModeChange::Pop | ModeChange::OptionalPop) = rule.mode_change {
            (rule.named_modes().iter()).for_each(|mode| pops[mode.0 as usize].push(rule));
        }
    }
    let records = set.modes.iter().zip(0..).map(|(name, index)| {
        let lineage =
            successors(Some(ModeId(index)), |&it| set.parent_of(it)).take(MOST_GENERATIONS);
        let given = (lineage.clone()).find_map(|it| set.mode_labels.get(it.0 as usize)?.clone());
        let label = (given.clone()).unwrap_or_else(|| default_label(name, [].into_iter()));
        // Of several, only the opener could tell which is due.
        let closer = exact_texts(lineage.flat_map(|it| pops[it.0 as usize].iter().copied()));
        (
            index,
            [Some(label), closer.filter(|it| !it.contains('\n')), given],
        )
    });
    records.collect_vec()
}

fn rules(set: &RuleSet, machine: &Machine, plan: &Plan) -> Vec<Record> {
    let closers = &machine.sequels.closer_texts;
    let records = set.rules.iter().zip((0..).map(RuleId)).map(|(rule, id)| {
        let closer = closers.binary_search_by_key(&id, |it| it.0).ok();
        let closer = closer
            .map(|it| closers[it].1.clone())
            .filter(|it| !it.is_empty());
        (
            plan.code(id),
            [rule.label.clone(), closer, rule.rejects.clone()],
        )
    });
    let may_fail = lexgen_abi::code::FIRST_RULE..plan.first_plain;
    records.filter(|it| may_fail.contains(&it.0)).collect_vec()
}

/// A move into a state.
#[derive(Clone, Copy)]
struct Entry {
    from: usize,
    /// `None` if several bytes make the move.
    byte: Option<u8>,
}

/// How the shortest matches from a state end.
#[derive(Clone)]
struct Ending {
    distance: usize,
    /// What they all end with.
    suffix: Vec<u8>,
    /// Whether that is all of them.
    is_whole: bool,
}

/// The states in which a diagnosis may find a scan.
struct Graph<'a> {
    set: &'a RuleSet,
    machine: &'a Machine,
    /// By state.
    entries: Vec<Vec<Entry>>,
    /// The states at which a true rule may match, each with that rule.
    matches: Vec<(usize, RuleId)>,
    /// The states that are inside a character, or at which a diagnosis never stops.
    unnoted: FixedBitSet,
}

impl<'a> Graph<'a> {
    fn new(set: &'a RuleSet, machine: &'a Machine) -> Self {
        let (count, width) = (machine.accepts.len(), machine.class_count);
        let mut graph = Self {
            set,
            machine,
            entries: vec![Vec::new(); count],
            matches: Vec::new(),
            unnoted: FixedBitSet::with_capacity(count),
        };
        let (mut only_bytes, mut continues) = (vec![None; width], vec![false; width]);
        for (byte, &class) in (0..=255).zip(&machine.classes) {
            let only = &mut only_bytes[usize::from(class)];
            *only = Some(only.map_or(Some(byte), |_| None));
            continues[usize::from(class)] = !set.byte_input && byte & 0xC0 == 0x80;
        }
        // After a match there is no error, unless a `reject` has a longer one.
        let passes_matches = (set.rules.iter()).any(|it| it.rejects.as_deref() == Some(""));
        let (mut seen, mut pending) = (FixedBitSet::with_capacity(count), Vec::new());
        pending.push_all(
            machine
                .starts
                .as_flattened()
                .iter()
                .flatten()
                .map(|it| it.0 as usize),
        );
        pending.retain(|&it| !seen.put(it));
        while let Some(state) = pending.pop() {
            let rule = graph.true_rule(machine.accepts[state]);
            graph.matches.push_all(rule.map(|it| (state, it)));
            if !passes_matches
                && rule.is_some()
                && matches!(machine.accepts[state], Accept::Rule(_))
            {
                graph.unnoted.insert(state);
                continue;
            }
            // Plain indexing, since the macro runs unoptimised.
            let (moves, mut class) = (&machine.moves[state * width..], 0);
            while class < width {
                if let Some(target) = moves[class] {
                    let (target, byte) = (target.0 as usize, only_bytes[class].flatten());
                    match graph.entries[target].last_mut() {
                        Some(entry) if entry.from == state => entry.byte = None,
                        _ => graph.entries[target].push(Entry { from: state, byte }),
                    }
                    if continues[class] {
                        graph.unnoted.insert(state);
                    }
                    if !seen.put(target) {
                        pending.push(target);
                    }
                }
                class += 1;
            }
        }
        sort_by_key(&mut graph.matches, |it| it.1);
        graph
    }

    fn rule(&self, id: RuleId) -> &'a Rule {
        &self.set.rules[id.0 as usize]
    }

    /// A rule that is no `reject`, and can win where the machine has this `accept`.
    fn true_rule(&self, accept: Accept) -> Option<RuleId> {
        let is_true = |&id: &RuleId| self.rule(id).rejects.is_none();
        let mut reached: Vec<ProbeId> = match accept {
            Accept::No => return None,
            Accept::Rule(id) => return Some(id).filter(is_true),
            Accept::Probe(start) => vec![start],
        };
        let mut done = 0;
        while let Some(state) = reached.get(done) {
            let state = &self.machine.probes[state.0 as usize];
            for &step in [ProbeStep::Verdict(state.at_end)]
                .iter()
                .chain(&state.steps)
            {
                match step {
                    ProbeStep::Verdict(Some(id)) if is_true(&id) => return Some(id),
                    ProbeStep::Next(next) if !reached.contains(&next) => reached.push(next),
                    _ => {}
                }
            }
            done += 1;
        }
        None
    }

    /// By state: the true rules that can match next, the nearest first. One more than can be listed stands for all others.
    fn candidates(&self) -> Vec<Vec<RuleId>> {
        let mut candidates = vec![Vec::new(); self.entries.len()];
        let mut pending = VecDeque::from(self.matches.clone());
        while let Some((state, rule)) = pending.pop_front() {
            let known: &mut Vec<_> = &mut candidates[state];
            if known.len() <= MOST_TOKENS && !known.contains(&rule) {
                known.push(rule);
                for entry in &self.entries[state] {
                    pending.push_back((entry.from, rule));
                }
            }
        }
        candidates
    }

    /// By state, if a true rule can match there or after it.
    fn endings(&self) -> Vec<Option<Ending>> {
        let (mut endings, mut pending) = (vec![None; self.entries.len()], VecDeque::new());
        for &(state, _) in &self.matches {
            let (distance, suffix, is_whole) = (0, Vec::new(), true);
            endings[state] = Some(Ending {
                distance,
                suffix,
                is_whole,
            });
            pending.push_back(state);
        }
        while let Some(state) = pending.pop_front() {
            for &Entry { from, byte } in &self.entries[state] {
                let Some(mut ending): Option<Ending> = endings[state].clone() else {
                    continue;
                };
                ending.distance += 1;
                let byte = byte.filter(|_| ending.is_whole && ending.distance <= LONGEST_CLOSER);
                ending.is_whole = byte.is_some();
                ending.suffix.splice(..0, byte);
                match &mut endings[from] {
                    Some(Ending {
                        distance,
                        suffix,
                        is_whole,
                    }) if *distance == ending.distance => {
                        let pairs = suffix.iter().rev().zip(ending.suffix.iter().rev());
                        let shared = pairs.take_while(|(ours, theirs)| ours == theirs).count();
                        suffix.drain(..suffix.len() - shared);
                        *is_whole = false;
                    }
                    Some(_) => {}
                    unknown => {
                        *unknown = Some(ending);
                        pending.push_back(from);
                    }
                }
            }
        }
        endings
    }

    fn records(&self, plan: &Plan) -> Vec<Record> {
        let mut records = Vec::new();
        for (state, (rules, ending)) in self.candidates().iter().zip(self.endings()).enumerate() {
            let Some(Ending {
                mut suffix,
                distance,
                ..
            }) = ending.filter(|_| !self.unnoted[state])
            else {
                continue;
            };
            let (nearest, rules) = (self.rule(rules[0]), rules.iter().map(|&it| self.rule(it)));
            let has_loop = self.entries[state].iter().any(|it| it.from == state);
            let is_sure =
                distance == 0 || has_loop || rules.clone().all(|it| it.label == nearest.label);
            while !self.set.byte_input && suffix.first().is_some_and(|it| it & 0xC0 == 0x80) {
                suffix.remove(0);
            }
            let name = nearest.label.clone().filter(|_| is_sure);
            let closer = Some(visible(&suffix)).filter(|it| !it.is_empty());
            let tokens = exact_texts(rules.clone()).filter(|_| rules.len() <= MOST_TOKENS);
            // The first row is that of the dead state.
            records.push((
                plan.packing.number(state as u32 + 1),
                [name, closer, tokens],
            ));
        }
        records
    }
}
