//! Look-ahead, as a DFA over all the input after a match.
//!
//! `followed_by = "x"` is the language `x.*`, and `not_followed_by` its complement. Read so, contexts
//! combine and minimise like any other languages, and the verdict is known as soon as the DFA
//! dies or enters a state that it never leaves.

use std::rc::Rc;

use super::language::{Builder, add_any_input, from_every_side};
use super::subpattern::ParsedRule;
use super::{Rule, RuleId, linearity};
use crate::automata::Error;
use crate::automata::bytewise::{Dfa, DfaId, Edge, Label, Nfa, Preference, Tag, minimize};

#[derive(Clone)]
pub(super) struct Context {
    pub dfa: Rc<Dfa>,
    /// Whether it can read any number of bytes before its verdict.
    pub is_unbounded: bool,
}

/// The distinct contexts, each with a rule that has it: keywords tend to share one.
#[derive(Default)]
pub(super) struct Contexts(Vec<(RuleId, Context)>);

impl Contexts {
    pub fn of(
        &mut self,
        parsed: &ParsedRule,
        builder: &mut Builder,
    ) -> Result<Option<Context>, Error> {
        if parsed.followed_by.is_none() && parsed.not_followed_by.is_none() {
            return Ok(None);
        }
        builder.budget.spend(self.0.len())?;
        for (other, context) in &self.0 {
            if same_context(builder.rule, &builder.set.rules[other.0 as usize]) {
                return Ok(Some(context.clone()));
            }
        }
        let dfa = Rc::new(build(parsed, builder)?);
        let is_unbounded = linearity::is_unbounded(&dfa);
        let context = Context { dfa, is_unbounded };
        self.0.push((parsed.id, context.clone()));
        Ok(Some(context))
    }
}

fn same_context(a: &Rule, b: &Rule) -> bool {
    a.followed_by == b.followed_by
        && a.not_followed_by == b.not_followed_by
        && a.ignore_case == b.ignore_case
        && a.ignore_ascii_case == b.ignore_ascii_case
}

fn build(parsed: &ParsedRule, builder: &mut Builder) -> Result<Dfa, Error> {
    const POSSIBLE: Tag = Tag(0);
    const REQUIRED: Tag = Tag(1);
    const FORBIDDEN: Tag = Tag(2);
    const HOLDS: Label = Label(1);

    let mut nfa = Nfa::default();
    let text = !builder.set.byte_input;
    let mut starts = vec![add_any_input(&mut nfa, text, POSSIBLE, builder.budget)?];
    for (tag, tree) in [
        (REQUIRED, &parsed.followed_by),
        (FORBIDDEN, &parsed.not_followed_by),
    ] {
        if let Some(tree) = tree {
            let rest = add_any_input(&mut nfa, false, tag, builder.budget)?;
            starts.push(builder.add_tree(&mut nfa, &tree.hir, rest)?);
        }
    }
    let start = nfa.add_union(&starts, builder.budget)?;
    let subsets = from_every_side(&nfa, start, Preference::All, builder.budget)?;
    let verdicts = subsets.accepted.iter().map(|accepted| {
        let tags = accepted.at_end();
        let holds =
            tags.contains(&REQUIRED) == parsed.followed_by.is_some() && !tags.contains(&FORBIDDEN);
        (tags.contains(&POSSIBLE)).then_some(if holds { HOLDS } else { Label::REJECT })
    });
    let verdicts: Vec<_> = verdicts.collect();
    Ok(decide_early(subsets.dfa, &verdicts))
}

/// Whether `state` gives its label to whatever follows.
pub(super) fn is_verdict(dfa: &Dfa, state: DfaId) -> bool {
    dfa.edges(state) == [Edge::new(0, 255, state)]
}

/// The minimal DFA that gives `verdicts[label]` for each input that can occur, and stops reading as
/// early as it can. `None` marks the inputs that cannot occur: invalid UTF-8, for text.
pub(super) fn decide_early(mut dfa: Dfa, verdicts: &[Option<Label>]) -> Dfa {
    let shifted = verdicts
        .iter()
        .map(|verdict| verdict.map_or(Label::REJECT, |v| Label(v.0 + 1)));
    dfa.relabel(&shifted.collect::<Vec<_>>());
    // This drops the moves that no possible input takes.
    let dfa = minimize(&dfa);
    let verdict_at = |state| dfa.label(state).0.checked_sub(1).map(Label);

    let prospects = prospects(&dfa, &verdict_at);
    let certain = |state: DfaId| match prospects[state.0 as usize] {
        Prospect::Certain(verdict) => Some(verdict),
        _ => None,
    };
    let mut decided = Dfa::new();
    for state in dfa.states() {
        if let Some(verdict) = certain(state) {
            decided.push_edge(0, 255, state);
            decided.finish_state(verdict);
            continue;
        }
        // A byte that cannot occur takes its neighbour's verdict, so as to need no class of its own.
        let edges = dfa.edges(state);
        let mut first_free = 0;
        for (at, edge) in edges.iter().enumerate() {
            let (first, last) = match certain(edge.to) {
                Some(_) if at + 1 == edges.len() => (first_free, 255),
                Some(_) => (first_free, edge.last),
                None => (edge.first, edge.last),
            };
            decided.push_edge(first, last, edge.to);
            first_free = last.saturating_add(1);
        }
        decided.finish_state(verdict_at(state).unwrap_or(Label::REJECT));
    }
    decided.starts.clone_from(&dfa.starts);
    minimize(&decided)
}

/// The verdicts that can be reached from a state.
#[derive(Clone, Copy, PartialEq)]
enum Prospect {
    None,
    Certain(Label),
    Open,
}

fn prospects(dfa: &Dfa, verdict_at: &dyn Fn(DfaId) -> Option<Label>) -> Vec<Prospect> {
    let own = |state| verdict_at(state).map_or(Prospect::None, Prospect::Certain);
    let mut prospects: Vec<_> = dfa.states().map(own).collect();
    let mut changed: Vec<_> = dfa.states().filter(|&s| verdict_at(s).is_some()).collect();
    let reversed = dfa.reversed();
    while let Some(state) = changed.pop() {
        let later = prospects[state.0 as usize];
        for edge in reversed.edges(state) {
            let earlier = &mut prospects[edge.to.0 as usize];
            *earlier = match *earlier {
                Prospect::Open => continue,
                Prospect::None => later,
                same if same == later => continue,
                Prospect::Certain(_) => Prospect::Open,
            };
            changed.push(edge.to);
        }
    }
    prospects
}
