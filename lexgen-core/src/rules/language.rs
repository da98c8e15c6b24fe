//! Builds what one rule matches: its pattern, with lazy repeats, `and`, `except` and ASCII case.

use regex_syntax::hir::Hir;

use super::fragments::{add_any_input, add_choice_by_behind, from_every_side};
use super::model::{Dialect, Pattern, Rule, RuleKind, RuleSet};
use super::pattern::Tree;
use super::subpattern::ParsedRule;
use crate::automata::Error;
use crate::automata::bytewise::{
    Budget, Dfa, Label, LazyTails, Look, Nfa, NfaId, Preference, ShortestWords, Side, Subsets, Tag,
    Thompson, minimize, stop_lazy_repeats,
};

/// The minimal DFA of one rule.
///
/// Anchors see the bytes around a match. So there is a start for each [`Side`] behind it, and a
/// state's label has a bit for each side ahead before which the state accepts.
pub(super) struct Language(pub Dfa);

/// Builds the automata of one rule.
pub(super) struct RuleBuilder<'a, 'h> {
    pub set: &'a RuleSet,
    pub rule: &'a Rule,
    pub thompson: &'a mut Thompson<'h>,
    pub budget: &'a mut Budget,
}

impl RuleBuilder<'_, '_> {
    /// Whether a lazy repeat can keep the rule from its longest match.
    pub fn stops_early(&self, parsed: &ParsedRule) -> bool {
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

    /// What the pattern and every `and` match, and no `except` does.
    pub fn language(&mut self, parsed: &ParsedRule) -> Result<Language, Error> {
        const PATTERN: Tag = Tag(0);
        const EXCEPT: Tag = Tag(1);
        let mut nfa = Nfa::default();
        let accept = nfa.add_accept(PATTERN, self.budget)?;
        let mut start = self.add_pattern(&mut nfa, &parsed.pattern.hir, accept)?;
        if self.stops_early(parsed) {
            let lazy = match self.set.dialect {
                Dialect::Lexgen => {
                    from_every_side(&nfa, start, Preference::LeftmostFirst, self.budget)?
                }
                // Outside its lazy repeats, a rule must match as it does under logos.
                Dialect::Logos => {
                    let (nfa, start) = stop_lazy_repeats(&nfa, start, self.budget)?;
                    from_every_side(&nfa, start, Preference::All, self.budget)?
                }
            };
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
    pub fn invalid_utf8(&mut self, language: &Language) -> Result<Option<Vec<u8>>, Error> {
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
        Ok(Language::new(both, &|tags| tags == [MATCH]).shortest())
    }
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

    /// The shortest match.
    pub fn shortest(&self) -> Option<Vec<u8>> {
        let words = ShortestWords::new(&self.0, &self.0.starts);
        let mut ends = (self.0.states()).filter(|&state| self.0.label(state) != Label::REJECT);
        words.nearest(&mut ends).and_then(|state| words.word(state))
    }

    pub fn matches_empty(&self) -> bool {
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
                exits[label.0 as usize] = Some(nfa.add_anchor(look, to, budget)?);
            }
        }
        let base = nfa.embed(&self.0, &|label| exits[label.0 as usize], budget)?;
        let starts = Side::ALL.map(|side| Some(NfaId(base.0 + self.0.starts[side as usize]?.0)));
        add_choice_by_behind(nfa, starts, budget)
    }
}
