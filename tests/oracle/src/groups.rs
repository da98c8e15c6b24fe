//! What a pattern's named groups hold, by regex-automata's PikeVM.

use std::cell::RefCell;
use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{Compiler, Config};
use regex_automata::{Anchored, Input, PatternID};
use regex_syntax::hir::{Hir, Look};

use crate::recognizer::parse;
use crate::{Refusal, Rule};

/// The named groups of one rule.
pub struct Groups {
    engine: PikeVM,
    cache: RefCell<Cache>,
}

impl Groups {
    /// Fails on a bad pattern.
    pub fn new(rule: &Rule) -> Result<Self, Refusal> {
        let whole = vec![
            parse(&rule.pattern, rule.ignore_case)?,
            Hir::look(Look::End),
        ];
        let nfa = Compiler::new()
            .configure(Config::new().utf8(false))
            .build_from_hir(&Hir::concat(whole))?;
        let engine = PikeVM::new_from_nfa(nfa)?;
        let cache = RefCell::new(engine.create_cache());
        Ok(Self { engine, cache })
    }

    /// In the order in which they are written.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let groups = self.engine.get_nfa().group_info();
        groups.pattern_names(PatternID::ZERO).flatten()
    }

    /// Whether the pattern matches all of `token`. A match whose anchors need the text around it does not.
    pub fn matches(&self, token: &[u8]) -> bool {
        let input = Input::new(token).anchored(Anchored::Yes);
        self.engine.is_match(&mut self.cache.borrow_mut(), input)
    }

    /// Where in `token` the group `name` is, if the pattern has one and it takes part.
    pub fn find(&self, token: &[u8], name: &str) -> Option<Range<usize>> {
        let input = Input::new(token).anchored(Anchored::Yes);
        let mut found = self.engine.create_captures();
        (self.engine).captures(&mut self.cache.borrow_mut(), input, &mut found);
        found.get_group_by_name(name).map(|span| span.range())
    }
}

/// The verdict of [`Callback::JudgeGroups`](crate::Callback::JudgeGroups) on `groups`, as spans of the
/// token. Any wrong bound changes it for about half of all tokens.
pub fn judge_groups(groups: [Option<Range<usize>>; 3]) -> bool {
    let bounds = groups.map(|group| group.map_or([0; 2], |it| [it.start + 1, it.end + 1]));
    let mix = |seed, &bound: &usize| fastrand::Rng::with_seed(seed ^ bound as u64).u64(..);
    bounds.as_flattened().iter().fold(1, mix) % 2 == 0
}
