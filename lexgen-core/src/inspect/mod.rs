//! A lexer's automata as the library's, for tools that draw, count or explain them.
//!
//! The generator's automata read bytes. For text they are shown a character at a time, so a drawing
//! of rules with non-ASCII characters has fewer states than [`state_counts`] gives.

mod drawing;
mod overrun;
mod survey;

use std::collections::{BTreeMap, BTreeSet};

use crate::automata::bytewise::{self, Budget, DfaId, Label, NfaId, Side};
use crate::automata::library::decode::{ByteAutomaton, Decoded, decode};
use crate::automata::library::graph::{Graph, State};
use crate::automata::{Alphabet, Dfa, Diagram, Error, Nfa};
use crate::rules::{
    Accept, Early, Machine, ModeId, ProbeStep, RuleId, RuleSet, StateId, early_stages, limits,
};
pub use drawing::{Drawing, PathStep};
pub use overrun::{OverrunStart, Overruns};
pub use survey::Survey;

/// A step on the way from rules to a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's automaton for all rules. A state names the rule that it accepts.
    Nfa,
    /// After the subset construction. A state names every rule that matches there.
    Dfa,
    /// The machine itself. A state names the winner.
    Minimal,
}

/// The states at each [`Stage`], over bytes and for all modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateCounts {
    /// [`Stage::Nfa`].
    pub nfa: usize,
    /// [`Stage::Dfa`].
    pub dfa: usize,
    /// [`Stage::Minimal`].
    pub minimal: usize,
}

/// `machine` must be what `set` compiles to, here and throughout.
pub fn state_counts(set: &RuleSet, machine: &Machine) -> Result<StateCounts, Error> {
    let Early { nfa, subsets, .. } = early(set)?;
    Ok(StateCounts {
        nfa: nfa.len(),
        dfa: subsets.dfa.len(),
        minimal: machine.accepts.len(),
    })
}

/// Draws one mode, or all of them.
pub fn draw(
    set: &RuleSet,
    machine: &Machine,
    stage: Stage,
    mode: Option<ModeId>,
) -> Result<Diagram, Error> {
    Ok(drawing(set, machine, stage, mode)?.diagram)
}

/// [`draw`], for a caller that follows a text through the automaton.
pub fn drawing(
    set: &RuleSet,
    machine: &Machine,
    stage: Stage,
    mode: Option<ModeId>,
) -> Result<Drawing, Error> {
    match stage {
        Stage::Nfa => {
            let early = early(set)?;
            let start = |mode: usize, _| Some(early.roots[mode].0);
            diagram(set, &early.nfa, (mode, &start), &|state| {
                let rule =
                    (early.nfa.accept(NfaId(state))).map(|tag| early.rule_of_tag[tag.0 as usize]);
                let anchor = early.nfa.anchor(NfaId(state)).map(|_| "anchor".to_owned());
                names(set, rule, ", ").or(anchor)
            })
        }
        Stage::Dfa => {
            let early = early(set)?;
            let dfa = &early.subsets.dfa;
            let start =
                |mode: usize, behind: usize| Some(dfa.starts[mode * Side::ALL.len() + behind]?.0);
            diagram(set, dfa, (mode, &start), &|state| {
                let accepted = &early.subsets.accepted[dfa.label(DfaId(state)).0 as usize];
                let tags = Side::ALL.iter().flat_map(|&ahead| accepted.before(ahead));
                names(set, tags.map(|tag| early.rule_of_tag[tag.0 as usize]), ", ")
            })
        }
        Stage::Minimal => {
            let winners = Winners::of(machine);
            let start = |mode: usize, behind: usize| Some(machine.starts[mode][behind]?.0);
            diagram(set, &bytewise_dfa(machine), (mode, &start), &|state| {
                let accept = machine.accepts[state as usize];
                let names = names(set, winners.at(accept), " or ")?;
                Some(match accept {
                    Accept::Probe(_) => names + " (by what follows)",
                    _ => names,
                })
            })
        }
    }
}

/// The texts that one of `rules` wins, in one mode or in any, and in some surroundings.
pub fn winnings(
    set: &RuleSet,
    machine: &Machine,
    rules: &[RuleId],
    mode: Option<ModeId>,
) -> Result<Dfa, Error> {
    let starts = machine_starts(set, machine, mode);
    let mut decoded = decoded(set, &bytewise_dfa(machine), &starts)?;
    let winners = Winners::of(machine);
    for (state, &origin) in decoded.states.iter_mut().zip(&decoded.origins) {
        let winners = winners.at(machine.accepts[origin as usize]);
        state.set_accepts(rules.iter().any(|rule| winners.contains(rule)));
    }
    let mut start = State::BLANK;
    start.epsilons = (starts.iter().map(|(state, _)| decoded.numbers[state])).collect();
    let mut graph = Graph::new(alphabet(set), limits(set));
    graph.states = decoded.states;
    graph.start = graph.push(start, &mut graph.budget())?;
    Nfa(graph).to_dfa()
}

/// [`Survey::by_symbols`], for a single question.
pub fn by_symbols(
    set: &RuleSet,
    machine: &Machine,
    start: StateId,
) -> Result<(Dfa, Vec<StateId>), Error> {
    Survey::new(set, machine)?.by_symbols(start)
}

/// `word` in double quotes, escaped as in a Rust literal.
pub fn quote(word: &[u8]) -> String {
    bytewise::quote(word)
}

fn early(set: &RuleSet) -> Result<Early, Error> {
    early_stages(set).ok_or_else(|| Error::invalid("the rules do not compile"))
}

fn alphabet(set: &RuleSet) -> Alphabet {
    match set.byte_input {
        true => Alphabet::bytes(),
        false => Alphabet::text(),
    }
}

/// A start state, and when it is the start.
type Start = (u32, String);

/// `start` takes the indexes of a mode and of the [`Side`] behind.
fn starts(set: &RuleSet, only: Option<ModeId>, start: StartOf) -> Vec<Start> {
    let place = |behind: usize| match Side::ALL[behind] {
        Side::Nothing => "at the start",
        Side::LineFeed => r"after \n",
        Side::CarriageReturn => r"after \r",
        Side::Word => "after a word",
        Side::Other => "otherwise",
    };
    let mut starts = Vec::new();
    let modes = 0..set.modes.len().max(1);
    for mode in modes.filter(|&mode| only.is_none_or(|only| only.0 as usize == mode)) {
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for behind in 0..Side::ALL.len() {
            if let Some(state) = start(mode, behind) {
                places.entry(state).or_default().push(place(behind));
            }
        }
        for (state, places) in places {
            let places = match places[..] {
                _ if places.len() == Side::ALL.len() => None,
                [.., "otherwise"] if (0..Side::ALL.len()).all(|b| start(mode, b).is_some()) => {
                    Some("otherwise".to_owned())
                }
                _ => Some(
                    places
                        .join(", ")
                        .replace("otherwise", "after any other byte"),
                ),
            };
            let parts: Vec<_> = set
                .modes
                .get(mode)
                .cloned()
                .into_iter()
                .chain(places)
                .collect();
            starts.push((state, parts.join(": ")));
        }
    }
    starts
}

fn machine_starts(set: &RuleSet, machine: &Machine, mode: Option<ModeId>) -> Vec<Start> {
    starts(set, mode, &|mode, behind| {
        Some(machine.starts[mode][behind]?.0)
    })
}

fn decoded(set: &RuleSet, source: &dyn ByteAutomaton, starts: &[Start]) -> Result<Decoded, Error> {
    let starts: Vec<_> = starts.iter().map(|&(state, _)| state).collect();
    let budget = &mut Budget::new(limits(set));
    decode(source, alphabet(set).unit.into(), &starts, budget)
}

/// The start state, by mode and by the side behind.
type StartOf<'a> = &'a dyn Fn(usize, usize) -> Option<u32>;

/// `name` takes the number of a state of `source`.
fn diagram(
    set: &RuleSet,
    source: &dyn ByteAutomaton,
    (mode, start): (Option<ModeId>, StartOf),
    name: &dyn Fn(u32) -> Option<String>,
) -> Result<Drawing, Error> {
    let starts = starts(set, mode, start);
    let decoded = decoded(set, source, &starts)?;
    let starts = (starts.into_iter()).map(|(state, label)| (decoded.numbers[&state], label));
    let mut diagram = Diagram::new(&decoded.states, starts.collect(), alphabet(set).unit);
    for (state, &origin) in decoded.origins.iter().enumerate() {
        if let Some(name) = name(origin) {
            diagram = diagram.name(state, &name);
        }
    }
    let first_mode = mode.map_or(0, |it| it.0 as usize);
    Ok(Drawing {
        diagram,
        starts: std::array::from_fn(|behind| Some(decoded.numbers[&start(first_mode, behind)?])),
        states: decoded.states,
    })
}

/// `None` if there are no `rules`.
fn names(set: &RuleSet, rules: impl IntoIterator<Item = RuleId>, between: &str) -> Option<String> {
    let name = |rule: RuleId| {
        let rule = &set.rules[rule.0 as usize];
        (rule.name.as_deref()).unwrap_or(if rule.is_skip() { "(skip)" } else { "(reject)" })
    };
    let names: BTreeSet<_> = rules.into_iter().map(name).collect();
    (!names.is_empty()).then(|| Vec::from_iter(names).join(between))
}

fn bytewise_dfa(machine: &Machine) -> bytewise::Dfa {
    let mut dfa = bytewise::Dfa::new();
    for (row, &accept) in machine
        .moves
        .chunks(machine.class_count)
        .zip(&machine.accepts)
    {
        for (byte, &class) in (0..=u8::MAX).zip(&machine.classes) {
            if let Some(to) = row[usize::from(class)] {
                dfa.push_edge(byte, byte, DfaId(to.0));
            }
        }
        dfa.finish_state(Label((accept != Accept::No).into()));
    }
    dfa
}

/// By probe: the rules that it can find to have won.
struct Winners(Vec<BTreeSet<RuleId>>);

impl Winners {
    fn of(machine: &Machine) -> Self {
        let mut sources = vec![BTreeSet::new(); machine.probes.len()];
        let mut pending = Vec::new();
        for (at, probe) in machine.probes.iter().enumerate() {
            pending.extend(probe.at_end.map(|rule| (at, rule)));
            for step in &probe.steps {
                match *step {
                    ProbeStep::Next(next) => _ = sources[next.0 as usize].insert(at),
                    ProbeStep::Verdict(winner) => pending.extend(winner.map(|rule| (at, rule))),
                }
            }
        }
        let mut winners = vec![BTreeSet::new(); machine.probes.len()];
        while let Some((probe, rule)) = pending.pop() {
            if winners[probe].insert(rule) {
                pending.extend(sources[probe].iter().map(|&source| (source, rule)));
            }
        }
        Self(winners)
    }

    fn at(&self, accept: Accept) -> BTreeSet<RuleId> {
        match accept {
            Accept::No => BTreeSet::new(),
            Accept::Rule(rule) => BTreeSet::from([rule]),
            Accept::Probe(probe) => self.0[probe.0 as usize].clone(),
        }
    }
}
