//! Families of rule sets in which more follows a match: groups, closers, modes that inherit, and
//! callbacks that move the token's end.

use fastrand::Rng;

use super::{Family, LETTERS, Maker, pairs_of};
use crate::sample::pick;
use crate::{Callback, Closer, ModeChange, Rule, RuleSet};

const FAMILIES: &[(&str, usize, Family)] = &[
    ("groups", 1, Maker::groups),
    ("closers", 1, Maker::closers),
    ("closers_in_modes", 1, Maker::closers_in_modes),
    ("inherited", 1, Maker::inherited),
    ("resizing", 1, Maker::resizing),
];

/// More pairs like those of [`rule_sets`](super::rule_sets).
pub fn sequel_rule_sets(seed: u64) -> Vec<(String, [RuleSet; 2])> {
    // Not the numbers that the other families draw.
    let mut pairs = pairs_of(FAMILIES, Rng::with_seed(seed ^ (1 << 63)));
    // Only a lexer without callbacks lexes in shares.
    let plain = pairs.iter_mut().filter(|it| it.0.starts_with("inherited"));
    for rule in plain.flat_map(|it| &mut it.1).flat_map(|it| &mut it.rules) {
        rule.callback = None;
    }
    pairs
}

/// Openers and closers that the generator takes. No two openers start alike.
const ECHOES: &[(&str, &str)] = &[
    (r#"r(?<a>#*)""#, r#""\k<a>"#),
    (r"\[(?<a>=*)\[", r"\]\k<a>\]"),
    (r"\$(?<a>[ab]*)\$", r"\$\k<a>\$"),
    (r"<<(?<b>-)?(?<a>[AB]+)\n", r"(?m)^\k<a>$"),
    (r"@(?<a>[aé]{1,3})?:", r"\k<a>!"),
    (r"~(?<a>[xy]+)~", r"\n *\k<a>;{0,2}"),
    (r"q(?<a>[/|é])", r"\k<a>"),
];
const UNTILS: &[(&str, &str)] = &[
    ("<!--", "-->"),
    ("%", r"(?mR)$"),
    ("'''", "'{3,5}"),
    ("«", r"»|\z"),
    ("`", r"(?-u:\b)end(?-u:\b)( {0,3};)?"),
];
/// The rule's pattern, and the arguments of `nested`.
const NESTS: &[(&str, Option<&str>, &str)] = &[
    (r"/\*", None, "*/"),
    (r"\(\*[!*]?", Some("(*"), "*)"),
    (r"\{-", None, "-}"),
    ("“", Some("“"), "”"),
    (r"\|\|", Some("||>"), "||"),
];

impl Maker {
    /// Callbacks whose verdicts depend on groups.
    fn groups(&mut self) {
        for _ in 0..6 {
            let body = super::with_groups(LETTERS, 3, &mut self.rng);
            let [first, last] = [&["<", "=", "x", "é"][..], &["", "", ";", "b"]]
                .map(|choices| pick(&mut self.rng, choices));
            let ignore_case = self.rng.u8(..6) == 0;
            self.add(Rule {
                callback: Some(Callback::JudgeGroups),
                ignore_case,
                ..Rule::regex(format!("{first}(?:{body}){last}"))
            });
        }
        self.add_judged_setting();
        // Its anchors decide only its groups, by the bytes around the match.
        self.add(Rule {
            callback: Some(Callback::JudgeGroups),
            ..Rule::regex(r"(?m)(?<a>^)?!(?<b>$)?(?<c>(?-u:\b))?")
        });
        self.add_letters();
    }

    /// `capture` panics for a name that no rule has, so this has all that the callback asks for.
    fn add_judged_setting(&mut self) {
        self.add(Rule {
            callback: Some(Callback::JudgeGroups),
            ..Rule::regex(r"(?<a>[k-p]+)=(?<b>[0-9]*)(?<c>[0-9]ms|s)?")
        });
    }

    /// Two echoes, one closer without, and two that nest. Some are skips.
    fn add_closers(&mut self) {
        let until = |&(pattern, until): &(_, &str)| (pattern, Closer::Until(until.to_owned()));
        let nested = |&(pattern, opener, closer): &(_, Option<&str>, &str)| {
            let opener = opener.map(str::to_owned);
            (pattern, Closer::Nested(opener, closer.to_owned()))
        };
        for (count, mut choices) in [
            (2, Vec::from_iter(ECHOES.iter().map(until))),
            (1, Vec::from_iter(UNTILS.iter().map(until))),
            (2, Vec::from_iter(NESTS.iter().map(nested))),
        ] {
            self.rng.shuffle(&mut choices);
            for (index, (pattern, closer)) in choices.into_iter().take(count).enumerate() {
                let ignore_case = self.rng.u8(..6) == 0;
                self.add(Rule {
                    closer: Some(closer),
                    skip: index == 1,
                    ignore_case,
                    ..Rule::regex(pattern)
                });
            }
        }
    }

    /// Too few rules to be given callbacks.
    fn closers(&mut self) {
        self.add_closers();
        self.add(Rule::regex(r"[a-z]+|[-<(*/$#\[\]]"));
        self.add(Rule::skip(r"[ \n]+"));
    }

    /// Closers on rules that change the mode, or have callbacks.
    fn closers_in_modes(&mut self) {
        (self.set.modes, self.set.mode_depth) = (2, self.rng.usize(2..5));
        self.set.end_token = self.rng.bool();
        self.add_closers();
        let mut changes = [
            Some(ModeChange::Push(1)),
            Some(ModeChange::Pop),
            Some(ModeChange::OptionalPop),
            Some(ModeChange::Switch(1)),
            None,
        ];
        self.rng.shuffle(&mut changes);
        let mut callbacks = [
            Callback::JudgeGroups,
            Callback::RejectOdd,
            Callback::TakeNext,
        ]
        .into_iter();
        for (rule, change) in self.set.rules.iter_mut().zip(changes) {
            rule.mode_change = change;
            rule.callback = if rule.skip { None } else { callbacks.next() };
        }
        self.add_judged_setting();
        self.add(Rule {
            callback: Some(Callback::Peek),
            followed_by: Some(r" ?([^? ]|\z)".to_owned()),
            ..Rule::token("?")
        });
        self.add(Rule::regex(r"[-<(*/$#?\[\]]"));
        self.add(Rule::skip(r"[ \n]+"));
        self.add_words_by_mode();
    }

    /// Puts the rules so far in both of two modes, and adds words that show which they were read in.
    fn add_words_by_mode(&mut self) {
        for rule in &mut self.set.rules {
            rule.every_mode = true;
        }
        for (mode, pattern) in ["[a-z]+", "[a-z]{1,2}"].into_iter().enumerate() {
            self.add(Rule {
                modes: vec![mode],
                ..Rule::regex(pattern)
            });
        }
    }

    /// A forest of modes, whose rules tie but for whose own they are.
    fn inherited(&mut self) {
        const MODES: usize = 5;
        (self.set.modes, self.set.mode_depth) = (MODES, self.rng.usize(2..7));
        self.set.end_token = self.rng.bool();
        // A parent may be declared after its child, and the start mode may have one.
        let mut order = Vec::from_iter(0..MODES);
        self.rng.shuffle(&mut order);
        for place in 1..MODES {
            if place < 3 || self.rng.bool() {
                let parent = self.rng.usize(if place < 3 { place - 1 } else { 0 }..place);
                self.set.parents.push([order[place], order[parent]]);
            }
        }
        self.rng.shuffle(&mut order);
        self.set.final_modes = order[..self.rng.usize(2..4)].to_vec();
        for mode in 0..MODES {
            let change = pick(
                &mut self.rng,
                &[ModeChange::Push, ModeChange::Push, ModeChange::Switch],
            );
            self.add_in_every_mode(&mode.to_string(), Some(change(mode)));
        }
        self.add_in_every_mode(r"\)", Some(ModeChange::Pop));
        self.add_in_every_mode(r"[\]}]", Some(ModeChange::OptionalPop));
        for patterns in [["if", "i[fn]", "[a-c]"], ["[a-z]+", "[a-m]+", "[a-z]{1,3}"]] {
            self.rng.shuffle(&mut order);
            for (place, &mode) in order[..4].iter().enumerate() {
                let rule = Rule::regex(pick(&mut self.rng, &patterns));
                let skip = self.rng.u8(..8) == 0;
                self.add(Rule {
                    modes: vec![mode],
                    ties: place > 0,
                    skip,
                    ..rule
                });
            }
        }
        // A child's own rule beats one that is in every mode.
        self.add_in_every_mode("[,;]", None);
        self.add(Rule {
            modes: vec![self.set.parents[1][0]],
            ties: true,
            ..Rule::regex("[;:]")
        });
        self.add(Rule {
            every_mode: true,
            ..Rule::skip(" +")
        });
    }

    fn add_in_every_mode(&mut self, pattern: &str, mode_change: Option<ModeChange>) {
        self.add(Rule {
            every_mode: true,
            mode_change,
            ..Rule::regex(pattern)
        });
    }

    /// Callbacks that take more, give some back, or split their match. These need the feature `alloc`.
    fn resizing(&mut self) {
        (self.set.modes, self.set.mode_depth) = (2, self.rng.usize(2..5));
        self.set.end_token = self.rng.bool();
        for (pattern, callback) in [
            ("#+", Callback::TakeLine),
            ("<[a-c]?", Callback::TakeLine),
            (">{1,3}|=[a-zé]", Callback::GiveBack),
            (r"[A-C]+[ (é]", Callback::GiveBack),
            (r"(?<a>[0-9]+) ?(?<b>px|é)?", Callback::Split),
            (r"\{(?<a>[a-z]+),(?<b>[a-zé]+)\}", Callback::Split),
        ] {
            let changes = [ModeChange::Push(1), ModeChange::Switch(1), ModeChange::Pop];
            let change = pick(&mut self.rng, &changes);
            let mode_change = (self.rng.u8(..3) == 0).then_some(change);
            self.add(Rule {
                callback: Some(callback),
                skip: callback == Callback::Split,
                mode_change,
                ..Rule::regex(pattern)
            });
        }
        self.add_in_every_mode(r"\(", Some(ModeChange::Push(1)));
        self.add_in_every_mode(r"\)", Some(ModeChange::OptionalPop));
        self.add(Rule::regex("[;,é]"));
        self.add(Rule::skip(r"[ \n]+"));
        self.add_words_by_mode();
    }
}
