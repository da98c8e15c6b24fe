//! Where a token with a closer ends. For `until`, the group's text is written into the regex, and
//! regex-automata searches for that. For `nested`, both delimiters are tried at each place.

use std::collections::HashMap;
use std::ops::Range;

use regex_automata::{Anchored, MatchKind};

use crate::recognizer::{Pattern, parse};
use crate::{Closer, Groups, Refusal, Rule};

/// Each text of a group makes a search of its own, and a fuzzer comes up with any number.
const MOST_SEARCHES: usize = 500;

/// The regex `until` for the `opener` in `input`, with the text of its group in place of `\k<name>`. The
/// flags in force there apply to that text.
pub(crate) fn substitute(
    until: &str,
    groups: &Groups,
    input: &[u8],
    opener: Range<usize>,
    behind: Option<u8>,
) -> String {
    let Some((before, rest)) = until.split_once(r"\k<") else {
        return until.to_owned();
    };
    let (name, after) = rest.split_once('>').expect("the name ends");
    let group = groups
        .find(input, opener.clone(), behind, name)
        .unwrap_or_default();
    let mut text = String::new();
    for chunk in input[opener][group].utf8_chunks() {
        text += &regex_syntax::escape(chunk.valid());
        text.extend(
            chunk
                .invalid()
                .iter()
                .map(|byte| format!(r"(?-u:\x{byte:02X})")),
        );
    }
    format!("{before}(?:{text}){after}")
}

/// The regexes that open and close a level of `rule`.
pub(crate) fn delimiters(rule: &Rule, opener: Option<&str>, closer: &str) -> [String; 2] {
    let opener = opener.map_or_else(|| rule.pattern.clone(), regex_syntax::escape);
    [opener, regex_syntax::escape(closer)]
}

/// The automata for one rule's closer, by their regexes.
#[derive(Default)]
pub(crate) struct Closing(HashMap<String, Pattern>);

impl Closing {
    /// The end of the closer for `opener`, a match of `rule`. Raises `horizon` to the last place read.
    pub(crate) fn end(
        &mut self,
        (rule, groups): (&Rule, &Groups),
        input: &[u8],
        (opener, behind): (Range<usize>, Option<u8>),
        horizon: &mut usize,
    ) -> Option<usize> {
        let mut at = opener.end;
        let delimiters = match &rule.closer {
            None => return Some(at),
            Some(Closer::Until(until)) => {
                let search = self.pattern(rule, &substitute(until, groups, input, opener, behind));
                return search.first_end(input, at, Anchored::No, horizon);
            }
            Some(Closer::Nested(opener, closer)) => delimiters(rule, opener.as_deref(), closer),
        };
        let mut depth = 1;
        while depth > 0 && at < input.len() {
            let [opens, closes] = delimiters.each_ref().map(|regex| {
                (self.pattern(rule, regex)).first_end(input, at, Anchored::Yes, horizon)
            });
            (depth, at) = match (opens, closes) {
                (Some(end), _) if opens > closes => (depth + 1, end),
                (_, Some(end)) => (depth - 1, end),
                _ => (depth, at + 1),
            };
        }
        *horizon = at.max(*horizon);
        (depth == 0).then_some(at)
    }

    fn pattern(&mut self, rule: &Rule, regex: &str) -> &mut Pattern {
        if !self.0.contains_key(regex) {
            if self.0.len() == MOST_SEARCHES {
                self.0.clear();
            }
            let build = || -> Result<_, Refusal> {
                Pattern::new(&parse(regex, rule.ignore_case)?, MatchKind::LeftmostFirst)
            };
            let pattern = build().expect("the closer is a regex");
            self.0.insert(regex.to_owned(), pattern);
        }
        self.0.get_mut(regex).expect("it is there now")
    }
}
