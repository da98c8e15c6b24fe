//! The longest match at one place, by trying every rule.

use std::cell::{OnceCell, RefCell};
use std::cmp::Reverse;
use std::ops::Range;

use crate::closing::Closing;
use crate::recognizer::Recognizer;
use crate::{Groups, Item, Reference, Refusal, RuleSet};

/// A rule set, ready to match. It takes quadratic time where a naive lexer does.
pub struct Oracle {
    set: RuleSet,
    recognizers: RefCell<Vec<Recognizer>>,
    /// By mode: its rules, of which the earlier wins a match of equal length.
    ranks: Vec<Vec<usize>>,
    /// By rule. Few rules are asked for theirs.
    groups: Vec<OnceCell<Groups>>,
    closings: RefCell<Vec<Closing>>,
}

/// What [`Oracle::scan`] finds.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// The index of the rule that wins, or `None` for an error.
    pub rule: Option<usize>,
    /// Where the match or the error ends, with any closer.
    pub end: usize,
    /// Where it ends without.
    pub opener_end: usize,
    /// Whether the rule has a closer that never comes.
    pub is_unclosed: bool,
    /// No byte after this one bears on the result. It may be later than it need be.
    pub horizon: usize,
}

impl Oracle {
    /// Fails on the first rule that lexgen must refuse too.
    pub fn new(set: RuleSet) -> Result<Self, Refusal> {
        let recognizers = set.rules.iter().map(Recognizer::new);
        let recognizers = RefCell::new(recognizers.collect::<Result<_, _>>()?);
        let ranks = (0..set.modes.max(1)).map(|mode| {
            let distance = |rule: usize| set.distance(&set.rules[rule], mode);
            let mut rules =
                Vec::from_iter((0..set.rules.len()).filter(|&it| distance(it).is_some()));
            rules.sort_by_key(|&it| (Reverse(set.priority(it)), distance(it)));
            rules
        });
        Ok(Self {
            recognizers,
            ranks: ranks.collect(),
            groups: set.rules.iter().map(|_| OnceCell::new()).collect(),
            closings: RefCell::new(set.rules.iter().map(|_| Closing::default()).collect()),
            set,
        })
    }

    /// The groups of the rule with this index.
    pub fn groups(&self, rule: usize) -> &Groups {
        self.groups[rule]
            .get_or_init(|| Groups::new(&self.set.rules[rule]).expect("it has been parsed"))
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
            opener_end: start,
            is_unclosed: false,
            horizon: start,
        };
        let rules = || self.ranks[mode].iter().copied();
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
        scan.opener_end = scan.end;
        if let Some(index) = scan.rule.filter(|&it| self.set.rules[it].closer.is_some()) {
            let rule = (&self.set.rules[index], self.groups(index));
            let closing = &mut self.closings.borrow_mut()[index];
            let end = closing.end(rule, input, (start..scan.end, behind), &mut scan.horizon);
            scan.is_unclosed = end.is_none();
            scan.end = self.set.round_up(input, end.unwrap_or(input.len()));
        }
        scan
    }

    /// All the items of `input`, with the lexer's span at each.
    pub fn lex(&self, input: &[u8]) -> Vec<(Item, Range<usize>)> {
        let mut lexer = Reference::new(self);
        std::iter::from_fn(|| Some((lexer.next(input)?, lexer.span()))).collect()
    }

    /// The same for a stream of text, in which `input` need not be UTF-8. Each invalid sequence must be one
    /// byte, and `input` must not hold U+FFFD.
    pub fn lex_lossy(&self, input: &[u8]) -> Vec<(Item, Range<usize>)> {
        let text = String::from_utf8_lossy(input);
        let marks = Vec::from_iter(text.match_indices('\u{FFFD}').map(|(at, _)| at));
        let offset = |at: usize| at - 2 * marks.partition_point(|&mark| mark < at);
        let span = |it: Range<usize>| offset(it.start)..offset(it.end);
        let mut lexer = Reference::new(self);
        lexer.is_lossy = true;
        let items = std::iter::from_fn(|| {
            let item = match lexer.next(text.as_bytes())? {
                Item::Error(fault, at) => Item::Error(fault, span(at)),
                token => token,
            };
            Some((item, span(lexer.span())))
        });
        items.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Closer, Rule};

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
    fn closers_echo_and_nest() {
        let closed = |pattern, closer| {
            let closer = Some(closer);
            [Rule {
                closer,
                ..Rule::regex(pattern)
            }]
        };
        let raw = closed("(?<a>#*)<", Closer::Until(r">\k<a>".into()));
        assert_eq!(lex(&raw, "#<a>b>#<>##<>#"), "0:#<a>b># 0:<> -:##<>#");
        let comment = closed("<", Closer::Nested(None, ">".into()));
        assert_eq!(lex(&comment, "<<>a><<>"), "0:<<>a> -:<<>");
    }

    #[test]
    fn a_rule_must_match_something_and_not_the_empty_string() {
        for pattern in ["a*", r"a(?-u:\b)b", "("] {
            assert!(Recognizer::new(&Rule::regex(pattern)).is_err(), "{pattern}");
        }
    }
}
