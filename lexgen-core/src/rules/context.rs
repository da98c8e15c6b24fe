//! A rule's *context*, its `followed_by` and `not_followed_by`, as a DFA over the input after a match.
//!
//! `followed_by = "x"` is the language `x.*`, and `not_followed_by` its complement. Read so, contexts
//! combine and minimise like any other languages, and the verdict is known as soon as the DFA
//! dies or enters a state that it never leaves.

use std::rc::Rc;

use super::fragments::{add_any_input, from_every_side};
use super::language::RuleBuilder;
use super::linearity;
use super::model::{Rule, RuleId};
use super::subpattern::ParsedRule;
use super::verdict::decide_early;
use crate::automata::Error;
use crate::automata::bytewise::{Dfa, Label, Nfa, Preference, Tag};
use crate::collect::Collect;

#[derive(Clone)]
pub(super) struct Context {
    pub dfa: Rc<Dfa>,
    /// Whether it can read any number of bytes before its verdict.
    pub is_unbounded: bool,
}

/// The contexts built so far, each with the first rule that has it. Keywords tend to share one.
#[derive(Default)]
pub(super) struct Contexts(Vec<(RuleId, Context)>);

impl Contexts {
    pub fn of(
        &mut self,
        parsed: &ParsedRule,
        builder: &mut RuleBuilder,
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

fn build(parsed: &ParsedRule, builder: &mut RuleBuilder) -> Result<Dfa, Error> {
    // The input is well formed, starts with `followed_by`, or starts with `not_followed_by`.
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
    let verdicts = verdicts.collect_vec();
    Ok(decide_early(subsets.dfa, &verdicts))
}
