//! Families of rule sets that keep a lexer off its fast paths: scans that fail late, and callbacks
//! that call back into the lexer.

use fastrand::Rng;

use super::{COMMENTS, Family, LETTERS, Maker, STRINGS, pairs_of};
use crate::sample::pick;
use crate::{Callback, ModeChange, Rule, RuleSet};

const FAMILIES: &[(&str, usize, Family)] = &[
    ("unclosed", 2, Maker::unclosed),
    ("counted", 1, Maker::counted),
    ("peeking", 1, Maker::peeking),
    ("queueing", 1, Maker::queueing),
];

/// More pairs like those of [`rule_sets`](super::rule_sets). Their enums use [`Callback`]s that peek and queue.
pub fn harsh_rule_sets(seed: u64) -> Vec<(String, [RuleSet; 2])> {
    // Not the numbers that the other families draw.
    pairs_of(FAMILIES, Rng::with_seed(!seed))
}

/// A small rule set without callbacks, with rules of any of the harsh kinds.
pub fn jumble(rng: &mut Rng) -> RuleSet {
    let family = pick(
        rng,
        &[Maker::unclosed as Family, Maker::counted, Maker::mixed],
    );
    let mut maker = Maker {
        rng: rng.fork(),
        set: RuleSet::default(),
    };
    family(&mut maker);
    maker.set
}

/// Tokens whose scan can read far before it fails, beside the usual strings and comments.
const ENCLOSED: &[&str] = &[
    r"/\*(?s:.*?)\*/",
    "<[^>]*>",
    "«[^»]*»",
    "🦀[^語]+語",
    r"\[\[(?s:.*?)\]\]",
    "a.*;",
];
const CATCH_ALLS: &[&str] = &[".", "[^x]", "(?s).", r"[^\n ]"];
const SHORT: &[&str] = &[
    "[a-d]",
    "[a-z]+",
    "ab",
    "é",
    "[é語🦀]{2}",
    "[^ -~]{1,3}",
    "/",
];

impl Maker {
    /// A catch-all that takes the opening of a token that never closes, and all that follows.
    fn unclosed(&mut self) {
        self.add_enclosed(2);
        let short = self.rng.usize(..3);
        self.add_some(short, SHORT, Rule::regex);
        if self.rng.bool() {
            self.add(Rule::skip(" +"));
        }
        self.add_catch_all();
    }

    fn add_enclosed(&mut self, count: usize) {
        let first = self.set.rules.len();
        self.add_some(count, &[STRINGS, COMMENTS, ENCLOSED].concat(), Rule::regex);
        self.set.rules[first].skip = self.rng.u8(..3) == 0;
    }

    fn add_catch_all(&mut self) {
        self.add_some(1, CATCH_ALLS, Rule::regex);
    }

    /// Counted repeats, whose failed scans each leave the automaton in a state of their own.
    fn counted(&mut self) {
        let mut shapes = ["{K,}", "{K}", "{1,K}"];
        self.rng.shuffle(&mut shapes);
        for shape in &shapes[..2] {
            self.add_counted(shape);
        }
        self.add_some(1, &["[a-d]", "ab", "a{1,3}"], Rule::regex);
        self.add(Rule::skip(" "));
        self.add_catch_all();
    }

    fn add_counted(&mut self, shape: &str) {
        let class = pick(
            &mut self.rng,
            &["a", "[ab]", "[aé]", "[A-Za-z0-9+/]", "[b語]"],
        );
        let repeat = shape.replace('K', &self.rng.u8(17..=70).to_string());
        let tail = pick(&mut self.rng, &["=", "=", "é", "!;", ""]);
        self.add(Rule::regex(format!("{class}{repeat}{tail}")));
    }

    /// Random regexes over wide characters and negated classes. Not all have a catch-all.
    fn mixed(&mut self) {
        let atoms = [LETTERS, &["語", "🦀", "[^a]", ".", "[^é]", "[é-語]", "\""]].concat();
        for _ in 0..self.rng.usize(1..4) {
            let body = self.regex(&atoms, &["*", "+", "?", "{2}"], 2);
            let [first, last] = [(); 2].map(|()| pick(&mut self.rng, &atoms));
            self.add(Rule::regex(format!("{first}({body})*{last}")));
        }
        if self.rng.bool() {
            self.add_enclosed(1);
        }
        if self.rng.u8(..4) > 0 {
            self.add_catch_all();
        }
    }

    /// Callbacks that peek or change the mode, and an end token.
    fn peeking(&mut self) {
        self.add_calling(&[]);
    }

    /// The same, with callbacks that queue. These need the feature `alloc`.
    fn queueing(&mut self) {
        self.add_calling(&[
            (r"!+", Callback::QueueTwo),
            ("~", Callback::QueueInSkip),
            ("@", Callback::PeekThenQueue),
        ]);
    }

    fn add_calling(&mut self, more: &[(&str, Callback)]) {
        (self.set.modes, self.set.mode_depth) = (2, self.rng.usize(2..5));
        self.set.end_token = true;
        let usual = [
            (r"\?", Callback::Peek),
            (r"\\", Callback::TakeNext),
            ("[0-9]+", Callback::RejectOdd),
            (r"\(", Callback::ChangeMode(ModeChange::Push(1))),
            (r"\)", Callback::ChangeMode(ModeChange::Pop)),
            ("%", Callback::ChangeMode(ModeChange::Switch(0))),
        ];
        for &(pattern, callback) in usual.iter().chain(more) {
            let peeks = matches!(callback, Callback::Peek | Callback::PeekThenQueue);
            let changes = [ModeChange::Push(1), ModeChange::Switch(1), ModeChange::Pop];
            let change = pick(&mut self.rng, &changes);
            let mode_change = (self.rng.u8(..5) == 0).then_some(change);
            self.add(Rule {
                callback: Some(callback),
                skip: callback == Callback::QueueInSkip,
                // Callbacks that peek at each other would recurse as deep as their run is long.
                followed_by: peeks.then(|| r" ?([^?@ ]|\z)".to_owned()),
                mode_change,
                ..Rule::regex(pattern)
            });
        }
        for (text, change) in [("[", ModeChange::Push(1)), ("]", ModeChange::Pop)] {
            self.add(Rule {
                mode_change: Some(change),
                ..Rule::token(text)
            });
        }
        self.add_some(1, &["'[^']*'", "<[^>]*>"], Rule::regex);
        self.add(Rule::regex("[?@,;]"));
        self.add(Rule::skip(" +"));
        for rule in &mut self.set.rules {
            rule.modes = vec![0, 1];
        }
        // The modes split words differently, so a peeked word shows which one it was read in.
        for (mode, pattern) in ["[a-zé]+", "[a-zé]{1,2}"].into_iter().enumerate() {
            self.add(Rule {
                modes: vec![mode],
                ..Rule::regex(pattern)
            });
        }
        self.rng
            .shuffle(&mut self.set.rules[..usual.len() + more.len()]);
    }
}
