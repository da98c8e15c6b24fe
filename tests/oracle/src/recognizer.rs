//! One rule, matched by itself with regex-automata's lazy DFAs.

use std::collections::{HashMap, HashSet};

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use crate::Rule;

/// Why the oracle cannot take a rule: a bad pattern, or one that matches nothing or the empty string.
pub type Refusal = Box<dyn std::error::Error>;

/// A byte of each kind that anchors tell apart, and none.
const NEIGHBOURS: [Option<u8>; 5] = [None, Some(b'\n'), Some(b'\r'), Some(b'a'), Some(b' ')];

pub(crate) fn parse(pattern: &str, ignore_case: bool) -> Result<Hir, Refusal> {
    let config = syntax::Config::new().utf8(false);
    let config = config.case_insensitive(ignore_case);
    Ok(syntax::parse_with(pattern, &config)?)
}

fn has_lazy_repeat(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min))
        || hir.kind().subs().iter().any(has_lazy_repeat)
}

pub(crate) struct Pattern {
    dfa: DFA,
    cache: Cache,
}

impl Pattern {
    pub(crate) fn new(hir: &Hir, kind: MatchKind) -> Result<Self, Refusal> {
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(false))
            .build_from_hir(hir)?;
        // States are kept by id, so the cache must fail rather than be cleared.
        let config = DFA::config()
            .match_kind(kind)
            .cache_capacity(1 << 30)
            .minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa)?;
        let cache = dfa.create_cache();
        Ok(Self { dfa, cache })
    }

    fn start(&mut self, behind: Option<u8>) -> LazyStateID {
        let config = start::Config::new().anchored(Anchored::Yes);
        let state = (self.dfa).start_state(&mut self.cache, &config.look_behind(behind));
        state.expect("the cache has room")
    }

    /// The state after `byte`, or after the end. It is a match state if a match ends before that.
    fn step(&mut self, state: LazyStateID, byte: Option<u8>) -> LazyStateID {
        match byte {
            Some(byte) => self.dfa.next_state(&mut self.cache, state, byte),
            None => self.dfa.next_eoi_state(&mut self.cache, state),
        }
        .expect("the cache has room")
    }

    /// Whether a match starts at `from`, which is not 0. Raises `horizon` to the last place read.
    fn matches_at(&mut self, input: &[u8], from: usize, horizon: &mut usize) -> bool {
        let mut state = self.start(Some(input[from - 1]));
        for at in from..=input.len() {
            state = self.step(state, input.get(at).copied());
            *horizon = at.max(*horizon);
            if state.is_match() || state.is_dead() {
                break;
            }
        }
        state.is_match()
    }

    /// The end of the first match from `from`, which is not 0. Raises `horizon` to the last place read.
    pub(crate) fn first_end(
        &mut self,
        input: &[u8],
        from: usize,
        anchored: Anchored,
        horizon: &mut usize,
    ) -> Option<usize> {
        let config = start::Config::new().anchored(anchored);
        let state =
            (self.dfa).start_state(&mut self.cache, &config.look_behind(Some(input[from - 1])));
        let (mut state, mut end) = (state.expect("the cache has room"), None);
        for at in from..=input.len() {
            state = self.step(state, input.get(at).copied());
            *horizon = at.max(*horizon);
            if state.is_dead() {
                break;
            }
            end = state.is_match().then_some(at).or(end);
        }
        end
    }
}

/// The states of a rule's own pattern, its `and` and its `except`. One that the rule lacks repeats
/// the first.
type States = [LazyStateID; 3];

pub(crate) struct Recognizer {
    /// Each with whether it must match or must not. The rule's own pattern is the first.
    body: Vec<(Pattern, bool)>,
    contexts: Vec<(Pattern, bool)>,
    lazy: bool,
    viable: HashMap<States, bool>,
    /// By byte: whether the pattern survives it at the start of a token, after some neighbour.
    may_start_with: [bool; 256],
}

impl Recognizer {
    pub(crate) fn new(rule: &Rule) -> Result<Self, Refusal> {
        let pair = |wanted: &Option<String>, unwanted: &Option<String>| {
            let mut patterns = Vec::new();
            for (pattern, must_match) in [(wanted, true), (unwanted, false)] {
                if let Some(pattern) = pattern {
                    let hir = parse(pattern, rule.ignore_case)?;
                    patterns.push((Pattern::new(&hir, MatchKind::All)?, must_match));
                }
            }
            Ok::<_, Refusal>(patterns)
        };
        let hir = parse(&rule.pattern, rule.ignore_case)?;
        let lazy = has_lazy_repeat(&hir);
        let kind = if lazy {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        let mut own = Pattern::new(&hir, kind)?;
        let may_start_with = std::array::from_fn(|byte| {
            NEIGHBOURS.into_iter().any(|behind| {
                let start = own.start(behind);
                !own.step(start, Some(byte as u8)).is_dead()
            })
        });
        let mut body = vec![(own, true)];
        body.extend(pair(&rule.and, &rule.except)?);
        let mut this = Self {
            body,
            contexts: pair(&rule.followed_by, &rule.not_followed_by)?,
            lazy,
            viable: HashMap::new(),
            may_start_with,
        };
        let starts = NEIGHBOURS.map(|behind| this.start(behind));
        if starts.iter().any(|&start| this.can_end(start)) {
            return Err(format!("{rule:?} matches the empty string").into());
        }
        if !starts.iter().any(|&start| this.is_viable(start)) {
            return Err(format!("{rule:?} matches nothing").into());
        }
        Ok(this)
    }

    fn start(&mut self, behind: Option<u8>) -> States {
        let mut states = [self.body[0].0.start(behind); 3];
        for (state, (pattern, _)) in states.iter_mut().zip(&mut self.body).skip(1) {
            *state = pattern.start(behind);
        }
        states
    }

    fn step(&mut self, states: States, byte: Option<u8>) -> States {
        let mut next = [self.body[0].0.step(states[0], byte); 3];
        for (index, (pattern, _)) in self.body.iter_mut().enumerate().skip(1) {
            next[index] = pattern.step(states[index], byte);
        }
        next
    }

    fn matched(&self, states: States) -> bool {
        let mut parts = self.body.iter().zip(states);
        parts.all(|((_, must_match), state)| state.is_match() == *must_match)
    }

    fn can_end(&mut self, states: States) -> bool {
        NEIGHBOURS.into_iter().any(|ahead| {
            let after = self.step(states, ahead);
            self.matched(after)
        })
    }

    /// Whether some further input makes a match. Contexts are taken to be satisfiable.
    fn is_viable(&mut self, from: States) -> bool {
        if let Some(&known) = self.viable.get(&from) {
            return known;
        }
        let (mut seen, mut pending) = (HashSet::from([from]), vec![from]);
        let mut viable = false;
        while let Some(states) = pending.pop() {
            if self.can_end(states) {
                viable = true;
                break;
            }
            for byte in 0..=255 {
                let next = self.step(states, Some(byte));
                if !next[0].is_dead() && seen.insert(next) {
                    pending.push(next);
                }
            }
        }
        self.viable.insert(from, viable);
        viable
    }

    /// The end of the longest match from `start`. Raises `horizon` to the last place read.
    pub(crate) fn longest_match(
        &mut self,
        input: &[u8],
        start: usize,
        behind: Option<u8>,
        horizon: &mut usize,
    ) -> Option<usize> {
        if !self.may_start_with[usize::from(input[start])] {
            return None;
        }
        let mut states = self.start(behind);
        let mut longest = None;
        for at in start..=input.len() {
            states = self.step(states, input.get(at).copied());
            *horizon = at.max(*horizon);
            if states[0].is_dead() {
                break;
            }
            if self.lazy && states[0].is_match() {
                // A lazy rule has one match: the last that leftmost-first search comes to.
                longest = None;
            }
            let holds = |(context, must_match): &mut (Pattern, bool)| {
                context.matches_at(input, at, horizon) == *must_match
            };
            if self.matched(states) && self.contexts.iter_mut().map(holds).fold(true, |a, b| a & b)
            {
                longest = Some(at);
            }
        }
        longest
    }

    /// The end of the longest text from `start` that could still become a match.
    pub(crate) fn viable_end(&mut self, input: &[u8], start: usize, behind: Option<u8>) -> usize {
        if !self.may_start_with[usize::from(input[start])] {
            return start;
        }
        let mut states = self.start(behind);
        let viable = input[start..].iter().take_while(|&&byte| {
            states = self.step(states, Some(byte));
            self.is_viable(states)
        });
        start + viable.count()
    }
}
