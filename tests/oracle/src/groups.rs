//! What a pattern's named groups hold, by regex-automata's PikeVM.

use std::cell::RefCell;
use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{Compiler, Config};
use regex_automata::{Anchored, Input, PatternID};
use regex_syntax::hir::{Dot, Hir, Look};

use crate::recognizer::parse;
use crate::{Refusal, Rule};

/// The named groups of one rule.
pub struct Groups {
    /// For a match at the end of the input, and for one with a byte after it.
    engines: [(PikeVM, RefCell<Cache>); 2],
}

impl Groups {
    /// Fails on a bad pattern.
    pub fn new(rule: &Rule) -> Result<Self, Refusal> {
        let engine = |after: Hir| -> Result<_, Refusal> {
            let whole = vec![
                parse(&rule.pattern, rule.ignore_case)?,
                after,
                Hir::look(Look::End),
            ];
            let nfa = Compiler::new()
                .configure(Config::new().utf8(false))
                .build_from_hir(&Hir::concat(whole))?;
            let engine = PikeVM::new_from_nfa(nfa)?;
            let cache = RefCell::new(engine.create_cache());
            Ok((engine, cache))
        };
        let engines = [engine(Hir::empty())?, engine(Hir::dot(Dot::AnyByte))?];
        Ok(Self { engines })
    }

    /// In the order in which they are written.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let groups = self.engines[0].0.get_nfa().group_info();
        groups.pattern_names(PatternID::ZERO).flatten()
    }

    /// Where the group `name` is in the match at `span` of `input`, counting from the start of the match.
    /// `None` unless the pattern has one and it takes part. Anchors see `behind` before the match.
    pub fn find(
        &self,
        input: &[u8],
        span: Range<usize>,
        behind: Option<u8>,
        name: &str,
    ) -> Option<Range<usize>> {
        let ahead = input.get(span.end).copied();
        let text = [behind.as_slice(), &input[span], ahead.as_slice()].concat();
        let ((engine, cache), start) = (
            &self.engines[usize::from(ahead.is_some())],
            behind.iter().len(),
        );
        let input = Input::new(&text).range(start..).anchored(Anchored::Yes);
        let mut found = engine.create_captures();
        engine.captures(&mut cache.borrow_mut(), input, &mut found);
        let group = found.get_group_by_name(name)?;
        Some(group.start - start..group.end - start)
    }
}

/// The verdict of [`Callback::JudgeGroups`](crate::Callback::JudgeGroups) on `groups`, as spans of the
/// token. Any wrong bound changes it for about half of all tokens.
pub fn judge_groups(groups: [Option<Range<usize>>; 3]) -> bool {
    let bounds = groups.map(|group| group.map_or([0; 2], |it| [it.start + 1, it.end + 1]));
    let mix = |seed, &bound: &usize| fastrand::Rng::with_seed(seed ^ bound as u64).u64(..);
    bounds.as_flattened().iter().fold(1, mix) % 2 == 0
}
