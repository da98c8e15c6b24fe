//! The longest match at one place, by trying every rule.

use std::cell::RefCell;
use std::ops::Range;

use crate::recognizer::Recognizer;
use crate::{Item, Reference, Refusal, RuleSet};

/// A rule set, ready to match. It takes quadratic time where a naive lexer does.
pub struct Oracle {
    set: RuleSet,
    recognizers: RefCell<Vec<Recognizer>>,
}

/// What [`Oracle::scan`] finds.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// The index of the rule that wins, or `None` for an error.
    pub rule: Option<usize>,
    /// Where the match or the error ends.
    pub end: usize,
    /// No byte after this one bears on the result. It may be later than it need be.
    pub horizon: usize,
}

impl Oracle {
    /// Fails on the first rule that lexgen must refuse too.
    pub fn new(set: RuleSet) -> Result<Self, Refusal> {
        let recognizers = set.rules.iter().map(Recognizer::new);
        let recognizers = RefCell::new(recognizers.collect::<Result<_, _>>()?);
        Ok(Self { set, recognizers })
    }

    /// The rules.
    pub fn set(&self) -> &RuleSet {
        &self.set
    }

    /// The match at `start`, which is before the end. Anchors see `behind` before it.
    pub fn scan(&self, input: &[u8], start: usize, behind: Option<u8>, mode: usize) -> Scan {
        let mut recognizers = self.recognizers.borrow_mut();
        let mut scan = Scan {
            rule: None,
            end: start,
            horizon: start,
        };
        let rules = || (0..self.set.rules.len()).filter(|&it| self.set.rules[it].applies_in(mode));
        for rule in rules() {
            let end = recognizers[rule].longest_match(input, start, behind, &mut scan.horizon);
            if let Some(end) = end.filter(|&end| end > scan.end) {
                (scan.rule, scan.end) = (Some(rule), end);
            }
        }
        if scan.rule.is_none() {
            let ends = rules().map(|rule| recognizers[rule].viable_end(input, start, behind));
            scan.end = self.set.round_up(input, ends.fold(start + 1, usize::max));
        }
        scan
    }

    /// All the items of `input`, with the lexer's span at each.
    pub fn lex(&self, input: &[u8]) -> Vec<(Item, Range<usize>)> {
        let mut lexer = Reference::new(self);
        std::iter::from_fn(|| Some((lexer.next(input)?, lexer.span()))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rule;

    /// Each item's rule, or `-` for an error, and its text.
    fn lex(rules: &[Rule], input: &str) -> String {
        let set = RuleSet {
            rules: rules.to_vec(),
            ..RuleSet::default()
        };
        let items = Oracle::new(set).unwrap().lex(input.as_bytes());
        let show = |(item, span): (Item, Range<usize>)| match item {
            Item::Token(rule) => format!("{rule}:{}", &input[span]),
            Item::Error(..) => format!("-:{}", &input[span]),
        };
        items.into_iter().map(show).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn length_decides_and_then_priority() {
        let rules = [Rule::token("if"), Rule::regex("[a-z]+"), Rule::skip(" ")];
        assert_eq!(lex(&rules, "if iffy i"), "0:if 1:iffy 1:i");
        assert_eq!(lex(&[Rule::regex("a|ab")], "ab"), "0:ab");
    }

    #[test]
    fn an_error_covers_the_viable_prefix() {
        assert_eq!(lex(&[Rule::token("abc")], "abxab"), "-:ab -:x -:ab");
        assert_eq!(lex(&[Rule::token("aé")], "aè"), "-:aè");
        let rule = Rule {
            except: Some("ab.*".into()),
            ..Rule::regex("[a-c]+!")
        };
        assert_eq!(lex(&[rule], "abc!"), "-:a 0:bc!");
    }

    #[test]
    fn lazy_repeats_anchors_and_contexts_hold() {
        assert_eq!(lex(&[Rule::regex("<.*?>")], "<a><b>"), "0:<a> 0:<b>");
        assert_eq!(lex(&[Rule::regex("^a"), Rule::token("a")], "aa"), "0:a 1:a");
        let rule = Rule {
            followed_by: Some("a".into()),
            ..Rule::regex("a+")
        };
        assert_eq!(lex(&[rule], "aaa"), "0:aa -:a");
    }

    #[test]
    fn a_rule_must_match_something_and_not_the_empty_string() {
        for pattern in ["a*", r"a(?-u:\b)b", "("] {
            assert!(Recognizer::new(&Rule::regex(pattern)).is_err(), "{pattern}");
        }
    }
}
