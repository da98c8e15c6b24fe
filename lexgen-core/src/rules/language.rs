//! What each rule matches by itself.
//!
//! Most rules go into the union automaton as trees. One that needs more than Thompson's
//! construction, or that may be at fault in a way that only an automaton shows, first gets a minimal
//! DFA of its own.

use std::rc::Rc;

use regex_syntax::hir::{Dot, Hir};

use super::context::Contexts;
use super::pattern::Tree;
use super::report::Report;
use super::subpattern::ParsedRule;
use super::{Dialect, Pattern, Rule, RuleId, RuleKind, RuleSet, linearity};
use crate::automata::bytewise::{
    Budget, Dfa, Label, LazyTails, Look, Nfa, NfaId, Preference, ShortestWords, Side, Subsets, Tag,
    Thompson, determinize, minimize,
};
use crate::automata::{Error, Limit};

/// A rule with no fault of its own.
pub(super) struct SoundRule {
    pub id: RuleId,
    pub priority: usize,
    /// Decides between equal priorities, so that a lexer written for logos 0.13 has no new ties.
    pub old_priority: Option<usize>,
    pub body: Body,
    /// The texts that may follow a match, up to the end of the input. The starts are by the
    /// [`Side`] of the match's last byte.
    pub context: Option<Rc<Dfa>>,
}

pub(super) enum Body {
    Tree(Hir),
    Automaton(Language),
}

/// The starts are by the [`Side`] behind. A label has a bit for each side before which it accepts.
pub(super) struct Language(pub Dfa);

/// Returns `None` if the budget ran out.
pub(super) fn check_rules(
    set: &RuleSet,
    parsed: Vec<ParsedRule>,
    thompson: &mut Thompson,
    budget: &mut Budget,
    report: &mut Report,
) -> Option<Vec<SoundRule>> {
    let mut contexts = Contexts::default();
    let mut sound = Vec::new();
    for parsed in parsed {
        let id = parsed.id;
        let builder = &mut Builder {
            set,
            rule: &set.rules[id.0 as usize],
            thompson,
            budget,
        };
        match builder.check(parsed, &mut contexts, report) {
            Ok(rule) => sound.extend(rule),
            Err(error) => {
                report.rule_too_large(id, &error);
                if error.limit() == Some(Limit::Work) {
                    return None;
                }
            }
        }
    }
    Some(sound)
}

/// Builds the automata of one rule.
pub(super) struct Builder<'a, 'h> {
    pub set: &'a RuleSet,
    pub rule: &'a Rule,
    pub thompson: &'a mut Thompson<'h>,
    pub budget: &'a mut Budget,
}

impl Builder<'_, '_> {
    fn check(
        &mut self,
        mut parsed: ParsedRule,
        contexts: &mut Contexts,
        report: &mut Report,
    ) -> Result<Option<SoundRule>, Error> {
        let (id, summary) = (parsed.id, parsed.pattern.summary);
        let is_logos = self.set.dialect == Dialect::Logos;
        let only_empty = parsed.pattern.hir.properties().maximum_len() == Some(0);
        if is_logos && summary.may_be_empty && !summary.lazy.any() && !only_empty {
            // Before 0.16, logos took `x*` for `x+`.
            parsed.except.push(Tree::empty());
        }
        let text = !self.set.byte_input;
        let context = contexts.of(&parsed, self)?;
        let cyclic_context = context.as_ref().filter(|context| context.is_unbounded);
        let suspect_utf8 = text && summary.may_be_invalid_utf8;
        let needs_automaton = self.stops_early(&parsed)
            || summary.may_be_empty
            || suspect_utf8
            || cyclic_context.is_some()
            || parsed.and.len() + parsed.except.len() > 0;
        let body = if needs_automaton {
            let language = self.language(&parsed)?;
            let errors = report.error_count();
            if language.matches_empty() {
                report.matches_empty(id);
            }
            if suspect_utf8 && let Some(word) = self.invalid_utf8(&language)? {
                report.matches_invalid_utf8(id, &word);
            }
            if let Some(context) = cyclic_context
                && let Some(ending) = linearity::overlap(&language.0, &context.dfa, self.budget)?
            {
                report.quadratic_context(id, &ending);
            }
            if report.error_count() > errors {
                return Ok(None);
            }
            Body::Automaton(language)
        } else {
            Body::Tree(parsed.pattern.hir)
        };
        if summary.lazy.idle {
            report.idle_lazy_repeat(id);
        }
        Ok(Some(SoundRule {
            id,
            priority: self.rule.priority.unwrap_or(summary.score),
            old_priority: is_logos.then(|| self.rule.priority.unwrap_or(summary.old_score)),
            body,
            context: context.map(|context| context.dfa),
        }))
    }

    /// Whether a lazy repeat makes the rule match as a backtracking engine would.
    fn stops_early(&self, parsed: &ParsedRule) -> bool {
        let lazy = parsed.pattern.summary.lazy;
        lazy.inner || lazy.tail && self.lazy_tails() == LazyTails::AsWritten
    }

    /// logos reads every repeat greedily, and tells its users to write `//[^\n]*?`.
    fn lazy_tails(&self) -> LazyTails {
        match self.set.dialect {
            Dialect::Lexgen => LazyTails::AsWritten,
            Dialect::Logos => LazyTails::Greedy,
        }
    }

    /// Adds `hir`, one of the rule's patterns, to `nfa`.
    pub fn add_tree(&mut self, nfa: &mut Nfa, hir: &Hir, to: NfaId) -> Result<NfaId, Error> {
        let start = self
            .thompson
            .compile_with(nfa, hir, self.lazy_tails(), to, self.budget)?;
        if self.rule.ignore_ascii_case {
            nfa.fold_ascii_case(start);
        }
        Ok(start)
    }

    /// Adds `hir`, the rule's own pattern, to `nfa`.
    pub fn add_pattern(&mut self, nfa: &mut Nfa, hir: &Hir, to: NfaId) -> Result<NfaId, Error> {
        let start = self.add_tree(nfa, hir, to)?;
        if let (RuleKind::Token, Pattern::Bytes(_), true) =
            (self.rule.kind, &self.rule.pattern, self.rule.ignore_case)
        {
            nfa.fold_ascii_case(start);
        }
        Ok(start)
    }

    fn language(&mut self, parsed: &ParsedRule) -> Result<Language, Error> {
        const PATTERN: Tag = Tag(0);
        const EXCEPT: Tag = Tag(1);
        let mut nfa = Nfa::default();
        let accept = nfa.add_accept(PATTERN, self.budget)?;
        let mut start = self.add_pattern(&mut nfa, &parsed.pattern.hir, accept)?;
        if self.stops_early(parsed) {
            let lazy = from_every_side(&nfa, start, Preference::LeftmostFirst, self.budget)?;
            let lazy = Language::new(lazy, &|tags| !tags.is_empty());
            if parsed.and.len() + parsed.except.len() == 0 {
                return Ok(lazy);
            }
            start = lazy.embed(&mut nfa, accept, self.budget)?;
        }

        let mut starts = vec![start];
        let and = (EXCEPT.0 + 1..).map(Tag).zip(&parsed.and);
        for (tag, Tree { hir, .. }) in and.chain(parsed.except.iter().map(|tree| (EXCEPT, tree))) {
            let accept = nfa.add_accept(tag, self.budget)?;
            starts.push(self.add_tree(&mut nfa, hir, accept)?);
        }
        let start = nfa.add_union(&starts, self.budget)?;
        let all = from_every_side(&nfa, start, Preference::All, self.budget)?;
        Ok(Language::new(all, &|tags| {
            tags.len() == 1 + parsed.and.len() && !tags.contains(&EXCEPT)
        }))
    }

    /// The shortest match that is not UTF-8.
    fn invalid_utf8(&mut self, language: &Language) -> Result<Option<Vec<u8>>, Error> {
        const MATCH: Tag = Tag(0);
        const TEXT: Tag = Tag(1);
        let mut nfa = Nfa::default();
        let accept = nfa.add_accept(MATCH, self.budget)?;
        let starts = [
            language.embed(&mut nfa, accept, self.budget)?,
            add_any_input(&mut nfa, true, TEXT, self.budget)?,
        ];
        let start = nfa.add_union(&starts, self.budget)?;
        let both = from_every_side(&nfa, start, Preference::All, self.budget)?;
        let Language(invalid) = Language::new(both, &|tags| tags == [MATCH]);
        let words = ShortestWords::new(&invalid, &invalid.starts);
        let mut ends = invalid
            .states()
            .filter(|&state| invalid.label(state) != Label::REJECT);
        Ok(words.nearest(&mut ends).and_then(|state| words.word(state)))
    }
}

pub(super) fn from_every_side(
    nfa: &Nfa,
    start: NfaId,
    preference: Preference,
    budget: &mut Budget,
) -> Result<Subsets, Error> {
    determinize(
        nfa,
        &Side::ALL.map(|behind| (start, behind)),
        preference,
        budget,
    )
}

/// Adds states that accept any UTF-8 if `text` is set, and otherwise any bytes.
pub(super) fn add_any_input(
    nfa: &mut Nfa,
    text: bool,
    tag: Tag,
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    let start = nfa.add_accept(tag, budget)?;
    let unit = Hir::dot(if text { Dot::AnyChar } else { Dot::AnyByte });
    let unit = Thompson::default().compile(nfa, &unit, start, budget)?;
    nfa.set_epsilons(start, &[unit]);
    Ok(start)
}

/// Adds a state that leads to `targets[side]`, where that side lies behind.
pub(super) fn add_choice_by_behind(
    nfa: &mut Nfa,
    targets: [Option<NfaId>; 5],
    budget: &mut Budget,
) -> Result<NfaId, Error> {
    if targets.iter().all(|target| *target == targets[0]) {
        return nfa.add_union(targets[0].as_slice(), budget);
    }
    let mut guards = Vec::new();
    for side in Side::ALL {
        if let Some(target) = targets[side as usize] {
            guards.push(nfa.add_guard(Look::new(&|behind, _| behind == side), target, budget)?);
        }
    }
    nfa.add_union(&guards, budget)
}

impl Language {
    const BEFORE_ANYTHING: Label = Label(0b11111);

    fn new(Subsets { mut dfa, accepted }: Subsets, accepts: &dyn Fn(&[Tag]) -> bool) -> Self {
        let mut labels = Vec::new();
        for accepted in &accepted {
            let bit = |ahead| u32::from(accepts(accepted.before(ahead))) << ahead as u32;
            labels.push(Label(Side::ALL.map(bit).iter().sum()));
        }
        dfa.relabel(&labels);
        Self(minimize(&dfa))
    }

    fn matches_empty(&self) -> bool {
        let mut starts = self.0.starts.iter().flatten();
        starts.any(|&start| self.0.label(start) != Label::REJECT)
    }

    /// Adds states that match this language and go on to `to`, and returns their start.
    pub fn embed(&self, nfa: &mut Nfa, to: NfaId, budget: &mut Budget) -> Result<NfaId, Error> {
        let mut exits = [None; Self::BEFORE_ANYTHING.0 as usize + 1];
        exits[Self::BEFORE_ANYTHING.0 as usize] = Some(to);
        for &label in &self.0.labels {
            if label != Label::REJECT && exits[label.0 as usize].is_none() {
                let look = Look::new(&|_, ahead| label.0 >> ahead as u32 & 1 == 1);
                exits[label.0 as usize] = Some(nfa.add_guard(look, to, budget)?);
            }
        }
        let base = nfa.embed(&self.0, &|label| exits[label.0 as usize], budget)?;
        let starts = Side::ALL.map(|side| Some(NfaId(base.0 + self.0.starts[side as usize]?.0)));
        add_choice_by_behind(nfa, starts, budget)
    }
}
