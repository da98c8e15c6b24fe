//! What a rule matches, according to regex-automata's NFA simulation.

use std::cell::RefCell;
use std::ops::Range;

use lexgen_core::__private::{Pattern, Rule};
use regex_automata::nfa::thompson::{self, pikevm, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

pub struct Regex(PikeVM, RefCell<pikevm::Cache>);

impl Regex {
    pub fn new(pattern: &str, kind: MatchKind, ignore_case: bool) -> Self {
        let vm = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax::Config::new().case_insensitive(ignore_case))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern)
            .unwrap();
        let cache = RefCell::new(vm.create_cache());
        Self(vm, cache)
    }

    /// The end of the match at the start of `span`. Anchors see the text outside the span.
    pub fn end(&self, input: &[u8], span: Range<usize>) -> Option<usize> {
        let search = Input::new(input).span(span).anchored(Anchored::Yes);
        Some(self.0.find(&mut self.1.borrow_mut(), search)?.end())
    }
}

pub struct Oracle {
    required: Vec<Regex>,
    except: Vec<Regex>,
    followed_by: Option<Regex>,
    not_followed_by: Option<Regex>,
}

impl Oracle {
    pub fn new(rule: &Rule) -> Self {
        let regex = |pattern: &Pattern, may_be_lazy: bool| {
            let Pattern::Text(pattern) = pattern else {
                panic!("the oracle takes text patterns");
            };
            let lazy = ["*?", "+?", "??", ",}?", ",2}?", ",3}?"]
                .iter()
                .any(|r| pattern.contains(r));
            let kind = if lazy && may_be_lazy {
                MatchKind::LeftmostFirst
            } else {
                MatchKind::All
            };
            Regex::new(pattern, kind, rule.ignore_case)
        };
        let and = rule.and.iter().map(|pattern| regex(pattern, false));
        Self {
            required: [regex(&rule.pattern, true)]
                .into_iter()
                .chain(and)
                .collect(),
            except: rule
                .except
                .iter()
                .map(|pattern| regex(pattern, false))
                .collect(),
            followed_by: rule
                .followed_by
                .as_ref()
                .map(|pattern| regex(pattern, false)),
            not_followed_by: rule
                .not_followed_by
                .as_ref()
                .map(|pattern| regex(pattern, false)),
        }
    }

    pub fn matches(&self, input: &[u8], span: Range<usize>) -> bool {
        let whole = |regex: &Regex| regex.end(input, span.clone()) == Some(span.end);
        let follows = |regex: &Regex| regex.end(input, span.end..input.len()).is_some();
        self.required.iter().all(whole)
            && !self.except.iter().any(whole)
            && self.followed_by.iter().all(follows)
            && !self.not_followed_by.iter().any(follows)
    }
}
