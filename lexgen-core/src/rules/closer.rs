//! Compiles `until` and `nested`, and refuses a closer for which lexing would not be linear.
//!
//! A closer with no `\k<name>` is found by one automaton, which prefers as the `regex` crate does. With
//! one, which is called its *echo*, it has three parts. An automaton for what comes before finds the
//! *candidates*; at each the group's text is compared, and then an automaton matches the rest. That is
//! linear if no comparison, and no run over the rest, can pass more than a few further candidates.

use lexgen_abi::{Closer, Echo, flat};
use regex_syntax::hir::{Hir, HirKind};

use super::diagnostic::Part;
use super::echo_case::Case;
use super::groups::{GroupNfa, SequelsBuilder};
use super::language::RuleBuilder;
use super::model::RuleId;
use super::pattern::Tree;
use super::report::SequelFault;
use super::search::{Search, add_unanchored};
use super::subpattern::{ECHO, ParsedCloser};
use crate::automata::bytewise::{Nfa, Preference, Tag};

const FOUND: Tag = Tag(flat::FOUND);
const OPENS: Tag = Tag(flat::OPENS);

pub(super) struct CloserBuilder<'a, 'b, 'h> {
    pub id: RuleId,
    pub rule: &'a mut RuleBuilder<'b, 'h>,
    pub all: &'a mut SequelsBuilder,
}

impl CloserBuilder<'_, '_, '_> {
    /// The `closer` of a rule that has this `pattern`.
    pub fn build(&mut self, pattern: &Tree, closer: &ParsedCloser) -> Result<Closer, SequelFault> {
        let (search, echo) = match closer {
            ParsedCloser::Nested { opener, closer } => {
                opener
                    .iter()
                    .try_for_each(|it| self.check_text(it, Part::NestedOpener))?;
                self.check_text(closer, Part::Closer)?;
                (
                    self.nested(opener.as_ref().unwrap_or(pattern), closer)?,
                    None,
                )
            }
            ParsedCloser::Until(regex, echoes) => {
                self.check_utf8(regex, Part::Closer)?;
                match &echoes[..] {
                    [] => (self.until(&regex.hir)?, None),
                    [(name, flags)] => {
                        let case = Case::of(*flags, self.rule.rule);
                        let (search, echo) = self.until_echo(pattern, &regex.hir, name, case)?;
                        (search, Some(echo))
                    }
                    _ => return Err(SequelFault::MisplacedEcho),
                }
            }
        };
        let (search, skip) = (self.store(&search)?, false);
        Ok(Closer { search, echo, skip })
    }

    fn check_text(&self, text: &Tree, part: Part) -> Result<(), SequelFault> {
        match text.summary.may_be_empty {
            true => Err(SequelFault::EmptyDelimiter(part)),
            false => self.check_utf8(text, part),
        }
    }

    fn check_utf8(&self, tree: &Tree, part: Part) -> Result<(), SequelFault> {
        match !self.rule.set.byte_input && tree.summary.may_be_invalid_utf8 {
            true => Err(SequelFault::SplitsCharacters(part)),
            false => Ok(()),
        }
    }

    fn store(&mut self, search: &Search) -> Result<u32, SequelFault> {
        let bytes = search.0.encode(self.rule.budget)?;
        Ok(self.add_data(&bytes)[0])
    }

    /// Adds to the data of all closers, and gives the start and the end.
    fn add_data(&mut self, bytes: &[u8]) -> [u32; 2] {
        let data = &mut self.all.sequels.closer_data;
        data.extend_from_slice(bytes);
        [data.len() - bytes.len(), data.len()].map(|it| it as u32)
    }

    /// For `patterns`, of which the first is preferred. It is `anchored` where it starts, or a search.
    fn automaton(
        &mut self,
        patterns: &[(&Hir, Tag)],
        anchored: bool,
        preference: Preference,
    ) -> Result<Search, SequelFault> {
        let (mut nfa, mut starts) = (Nfa::default(), Vec::new());
        for &(hir, tag) in patterns {
            let accept = nfa.add_accept(tag, self.rule.budget)?;
            starts.push(self.rule.add_tree(&mut nfa, hir, accept)?);
        }
        let start = match anchored {
            true => nfa.add_union(&starts, self.rule.budget)?,
            false => add_unanchored(&mut nfa, &starts, self.rule.budget)?,
        };
        let search = Search::new(&nfa, start, preference, self.rule.budget)?;
        match preference {
            _ if search.matches_nothing() => Err(SequelFault::NeverCloses),
            Preference::LeftmostFirst if search.overruns() => Err(SequelFault::Overruns),
            _ => Ok(search),
        }
    }

    fn nested(&mut self, opener: &Tree, closer: &Tree) -> Result<Search, SequelFault> {
        // The search would not move on. `and` or `except` may keep the rule itself from being empty.
        self.check_text(opener, Part::Pattern)?;
        let mut patterns = [(&closer.hir, FOUND), (&opener.hir, OPENS)];
        // Where both start at one place, the longer is meant.
        if opener.summary.score > closer.summary.score {
            patterns.reverse();
        }
        match self.automaton(&patterns, false, Preference::LeftmostFirst) {
            Err(SequelFault::Overruns) => Err(SequelFault::OpenerOverruns),
            search => search,
        }
    }

    fn until(&mut self, regex: &Hir) -> Result<Search, SequelFault> {
        let search = self.automaton(&[(regex, FOUND)], false, Preference::LeftmostFirst)?;
        match search.always_matches_at_once() {
            true => Err(SequelFault::ClosesAtOnce),
            false => Ok(search),
        }
    }

    /// The search for candidates, and the rest.
    fn until_echo(
        &mut self,
        pattern: &Tree,
        regex: &Hir,
        name: &str,
        case: Case,
    ) -> Result<(Search, Echo), SequelFault> {
        let parts = match regex.kind() {
            HirKind::Concat(parts) => parts,
            _ => std::slice::from_ref(regex),
        };
        let is_echo = |part: &Hir| matches!(part.kind(), HirKind::Capture(it) if it.name.as_deref() == Some(ECHO));
        let place = parts
            .iter()
            .position(is_echo)
            .ok_or(SequelFault::MisplacedEcho)?;
        let [before, after] =
            [&parts[..place], &parts[place + 1..]].map(|it| Hir::concat(it.to_vec()));

        self.check_utf8(pattern, Part::Pattern)?;
        let opener = GroupNfa::new(pattern, self.rule)?;
        if !opener.bounds.contains_key(name) {
            return Err(SequelFault::UnknownGroup(
                Part::Closer,
                name.to_owned(),
                opener.names,
            ));
        }
        let group = self.language_of(&opener, name, case)?;
        let may_be_empty =
            group.may_match_at_once() || opener.is_optional(name, self.rule.budget)?;
        let prefix = self.automaton(&[(&before, FOUND)], true, Preference::All)?;
        let mut search = self.automaton(&[(&before, FOUND)], false, Preference::All)?;
        if !may_be_empty {
            search.require_next(&group.first_bytes());
        }

        // The first match must be the one whose echo comes first.
        let in_characters = |byte| byte & 0xC0 != 0x80;
        let is_fixed = prefix.has_one_length(|_| true)
            || !self.rule.set.byte_input && prefix.has_one_length(in_characters);
        if !is_fixed {
            let at_candidates = prefix.states_at_actions_of(&search, self.rule.budget)?;
            if may_be_empty || prefix.runs_into(&group, at_candidates, self.rule.budget)? {
                return Err(SequelFault::EchoHasNoPlace(name.to_owned()));
            }
        }
        let is_run = group.bytes().iter().filter(|&&it| it).count() == 1;
        let is_bounded = !group.cyclic_bytes(&|_, _| true).contains(&true);
        if !is_run && !is_bounded && search.recurs_in(&group, self.rule.budget)? {
            return Err(SequelFault::EchoOverlaps(name.to_owned()));
        }
        // The rest is matched only after an echo, so it may pass candidates that have none.
        let rest = self.automaton(&[(&after, FOUND)], true, Preference::LeftmostFirst)?;
        if !rest.always_matches_at_once()
            && search.recurs_within(&rest.cyclic_bytes(&|_, _| true))
            && (may_be_empty || rest.runs_into(&group, rest.states(), self.rule.budget)?)
        {
            return Err(SequelFault::RestOverlaps(name.to_owned()));
        }

        let plan = opener.plan(self.id, vec![name.to_owned()], self.all, self.rule.budget)?;
        let tagger = plan.tagger.map(|bytes| self.add_data(bytes)[0]);
        let cases = case.table(&group.bytes()).map(|it| self.add_data(&it));
        let (group, rest) = (plan.bounds[0], self.store(&rest)?);
        Ok((
            search,
            Echo {
                group,
                tagger,
                cases,
                is_run,
                rest,
            },
        ))
    }

    /// What an echo of the group `name` of `opener` can match.
    fn language_of(
        &mut self,
        opener: &GroupNfa,
        name: &str,
        case: Case,
    ) -> Result<Search, SequelFault> {
        let ([starts, ends], mut nfa) = (&opener.bounds[name], opener.nfa.clone());
        for &end in ends {
            nfa.set_epsilons(end, &[]);
            nfa.set_accept(end, FOUND);
        }
        let start = nfa.add_union(starts, self.rule.budget)?;
        case.fold(&mut nfa, start, self.rule.budget)?;
        Ok(Search::new(&nfa, start, Preference::All, self.rule.budget)?)
    }
}
