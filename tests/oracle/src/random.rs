//! Random rule sets, in families that each aim at some part of the generator or the engines.

mod harsh;
mod languages;
mod patterns;
mod sequels;

use fastrand::Rng;

pub use harsh::{harsh_rule_sets, jumble};
pub use languages::odd_language;
pub use patterns::{GROUP_NAMES, with_closer, with_groups};
pub use sequels::sequel_rule_sets;

use crate::recognizer::Recognizer;
use crate::sample::pick;
use crate::{Callback, ModeChange, Rule, RuleSet};

type Family = fn(&mut Maker);

/// Each family, and how many pairs of rule sets it gives.
const FAMILIES: &[(&str, usize, Family)] = &[
    ("keywords", 2, Maker::keywords),
    ("strings", 2, Maker::strings),
    ("unicode", 1, Maker::unicode),
    ("bytes", 1, Maker::bytes),
    ("loops", 2, Maker::loops),
    ("overruns", 2, Maker::overruns),
    ("modes", 2, Maker::modes),
    ("anchors", 2, Maker::anchors),
    ("lazy", 1, Maker::lazy),
    ("look_ahead", 2, Maker::look_ahead),
    ("set_operations", 1, Maker::set_operations),
    ("data", 2, Maker::data),
    ("language", 2, Maker::language),
];

/// Named pairs of rule sets. The two of a pair take the same type of input, so one can morph into
/// the other.
pub fn rule_sets(seed: u64) -> Vec<(String, [RuleSet; 2])> {
    pairs_of(FAMILIES, Rng::with_seed(seed))
}

/// [`rule_sets`], then [`harsh_rule_sets`], and then [`sequel_rule_sets`].
pub fn all_rule_sets(seed: u64) -> Vec<(String, [RuleSet; 2])> {
    [
        rule_sets(seed),
        harsh_rule_sets(seed),
        sequel_rule_sets(seed),
    ]
    .concat()
}

fn pairs_of(families: &[(&str, usize, Family)], mut rng: Rng) -> Vec<(String, [RuleSet; 2])> {
    let mut pairs = Vec::new();
    for &(name, count, family) in families {
        for index in 0..count {
            let pair = [(); 2].map(|()| Maker::make(rng.fork(), family));
            pairs.push((format!("{name}_{index}"), pair));
        }
    }
    pairs
}

const IDENTIFIERS: &[&str] = &["[a-z]+", "[a-z_][a-z0-9_]*", "[A-Za-z_][A-Za-z0-9_]*"];
const NUMBERS: &[&str] = &[
    "[0-9]+",
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
    "0x[0-9a-f]+(u8|u16)?",
    r"\.[0-9]+",
];
const STRINGS: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#"[bu]?"([^"\\\n]|\\[nt"\\]|\\x[0-9a-f]{2})*""#,
    "'[^']*'",
    r"'([^'\\]|\\.)'",
    "`([^`]|``)*`",
];
const COMMENTS: &[&str] = &[
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"//[^\n]*",
    r"#.*\n",
    r"\{-([^-]|-+[^-}])*-+\}",
];
/// Atoms for patterns over bytes, after `(?-u)`.
pub const BYTE_ATOMS: &[&str] = &[
    r"\x00",
    r"\xFF",
    r"\xC3",
    r"[\x80-\xBF]",
    "[^a]",
    "a",
    "(?u:é)",
];
const LETTERS: &[&str] = &["a", "b", "c", "a", "b", "d", "[ab]", "[b-d]", "é"];
const ANCHORS: &[&str] = &[
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\A",
    r"\z",
];

struct Maker {
    rng: Rng,
    set: RuleSet,
}

impl Maker {
    fn make(rng: Rng, family: Family) -> RuleSet {
        let set = RuleSet::default();
        let mut maker = Self { rng, set };
        family(&mut maker);
        // One of just a few rules would disturb the lanes too often for their blocks to grow.
        let has_callbacks = maker.set.rules.iter().any(|it| it.callback.is_some());
        if maker.set.rules.len() <= 7 || has_callbacks {
            return maker.set;
        }
        for callback in [Callback::TakeNext, Callback::RejectOdd] {
            let index = maker.rng.usize(..maker.set.rules.len());
            let rule = &mut maker.set.rules[index];
            if !rule.skip && maker.rng.bool() {
                rule.callback = Some(callback);
            }
        }
        maker.set
    }

    /// Adds `rule` below the others in priority, unless lexgen would refuse it.
    fn add(&mut self, rule: Rule) {
        if Recognizer::new(&rule).is_ok() {
            self.set.rules.push(rule);
        }
    }

    fn add_some(&mut self, count: usize, patterns: &[&str], rule: fn(String) -> Rule) {
        let mut patterns = patterns.to_vec();
        self.rng.shuffle(&mut patterns);
        for pattern in &patterns[..count] {
            self.add(rule((*pattern).to_owned()));
        }
    }

    /// Adds `count` rules from `make`, not counting those refused.
    fn add_random(&mut self, count: usize, make: impl Fn(&mut Self) -> Rule) {
        let wanted = self.set.rules.len() + count;
        while self.set.rules.len() < wanted {
            let rule = make(self);
            self.add(rule);
        }
    }

    fn word(&mut self, alphabet: &str, len: usize) -> String {
        let alphabet: Vec<char> = alphabet.chars().collect();
        (0..len).map(|_| pick(&mut self.rng, &alphabet)).collect()
    }

    fn regex(&mut self, atoms: &[&str], repeats: &[&str], depth: u32) -> String {
        let parts = if depth == 0 { 0 } else { self.rng.u8(1..4) };
        let parts = (0..parts).map(|_| {
            let depth = self.rng.u32(..depth);
            self.regex(atoms, repeats, depth)
        });
        let parts: Vec<_> = parts.collect();
        match self.rng.u8(..4) {
            _ if parts.is_empty() => pick(&mut self.rng, atoms).to_owned(),
            0 => format!("({})", parts.join("|")),
            1 => format!("({}){}", parts.concat(), pick(&mut self.rng, repeats)),
            2 => format!("({}){}", parts.join("|"), pick(&mut self.rng, repeats)),
            _ => parts.concat(),
        }
    }

    fn greedy(&mut self, atoms: &[&str]) -> String {
        let repeats = ["*", "+", "*", "+", "?", "{2}", "{1,3}"];
        self.regex(atoms, &repeats, 3) + &self.regex(atoms, &repeats, 1)
    }

    /// Keywords that share prefixes, on both sides of the longest that is hashed.
    fn add_keywords(&mut self, count: usize, alphabet: &str) {
        let mut last = String::new();
        for _ in 0..count {
            let len = pick(&mut self.rng, &[1, 2, 2, 3, 3, 4, 5, 7, 8, 9, 14, 15, 16]);
            let kept = self.rng.usize(..=last.len()).min(len - 1);
            last = last.chars().take(kept).collect();
            last += &self.word(alphabet, len - last.chars().count());
            let ignore_case = self.rng.u8(..12) == 0;
            self.add(Rule {
                ignore_case,
                ..Rule::token(&last)
            });
        }
    }

    /// Operators, numbers, identifiers and blanks.
    fn add_basics(&mut self) {
        self.add_random(8, |maker| {
            let len = pick(&mut maker.rng, &[1, 1, 2, 3]);
            Rule::token(&maker.word("+-*/.=<>(", len))
        });
        self.add(Rule::regex("[-+*/.=<>(){};]"));
        self.add_some(2, NUMBERS, Rule::regex);
        self.add_some(1, IDENTIFIERS, Rule::regex);
        self.add_some(1, &[r"[ \t\r\n]+", r"[ \n]", r"( |\r?\n)+"], Rule::skip);
    }

    /// Lets most text over [`LETTERS`] be lexed somehow.
    fn add_letters(&mut self) {
        self.add_some(1, &["[a-dé]", "[a-c]", "[a-dé]"], Rule::regex);
        self.add(Rule::skip(r"[ \r\n]"));
    }

    fn keywords(&mut self) {
        let count = self.rng.usize(4..50);
        let alphabet = pick(&mut self.rng, &["abc", "aeiklnrst", "abcdefghijklmnop_"]);
        self.add_keywords(count, alphabet);
        self.add_random(1, |maker| {
            Rule::token(&format!(
                "{} {}",
                maker.word(alphabet, 2),
                maker.word(alphabet, 2)
            ))
        });
        self.add_basics();
    }

    fn strings(&mut self) {
        self.add_some(2, STRINGS, Rule::regex);
        self.add_some(1, COMMENTS, Rule::skip);
        self.add_some(1, COMMENTS, Rule::regex);
        self.add_keywords(4, "bulet");
        self.add_basics();
    }

    /// Like JSON: small enough for the vector lanes, and seldom backing up, so that they keep going.
    fn data(&mut self) {
        self.add_some(1, &[r#""([^"\\]|\\.)*""#, "'[^']*'"], Rule::regex);
        self.add_some(1, &["[0-9]+", "-?[0-9]+"], Rule::regex);
        self.add_some(1, &["[a-z]+", "true|null"], Rule::regex);
        self.add_some(3, &[",", ":", r"[\[\]]", "[{}]", "=="], Rule::regex);
        self.add_some(1, &[r"[ \n]+", " "], Rule::skip);
    }

    fn unicode(&mut self) {
        self.add_keywords(6, "aksßéя語");
        self.add_some(1, &["«[^»]*»", "“[^”\n]*”"], Rule::regex);
        self.add_some(1, &["[→-⇿🦀-🦐]", r"\p{Sm}"], Rule::regex);
        let words = [r"[_\p{XID_Start}]\p{XID_Continue}*", r"\w+"];
        self.add_some(1, &[r"\p{Greek}+", r"\p{Cyrillic}+\d?"], Rule::regex);
        self.add_some(1, &words, Rule::regex);
        self.add(Rule::skip(r"\s+"));
    }

    fn bytes(&mut self) {
        self.set.byte_input = true;
        self.add_random(5, |maker| {
            Rule::regex(format!("(?-u){}", maker.greedy(BYTE_ATOMS)))
        });
        self.add_keywords(5, "abc");
        self.add(Rule::regex(r#"(?-u)"[^"]*""#));
        self.add(Rule::regex("<[^>]*>"));
        self.add(Rule::regex(r"(?-u)[a-z\x80-\xFE]+"));
        self.add(Rule::skip(r"(?-u)[\x00 ]+"));
    }

    /// Loops with several entries have no form as nested `loop`s.
    fn loops(&mut self) {
        let irreducible = [
            "x(a(ba)*b?|b(ab)*a?)y",
            "x(ab|b)(cab|db)*y?",
            "(xa|y)(b+a)*b*x",
        ];
        self.add_some(1, &irreducible, Rule::regex);
        self.add_random(5, |maker| Rule::regex(maker.greedy(LETTERS)));
        self.add_random(1, |maker| Rule::skip(maker.greedy(LETTERS)));
        self.add_letters();
    }

    /// Long rules that fail late, over short ones that match.
    fn overruns(&mut self) {
        let classics = [
            "a+!",
            "(ab)+!",
            "(ba)+;",
            "(aaa)+;",
            "[ab]*c[ab]*!",
            "a[^!]*!",
        ];
        self.add_some(3, &classics, Rule::regex);
        self.add_random(2, |maker| {
            let body = maker.regex(LETTERS, &["?", "+"], 2);
            Rule::regex(format!("({body})+{}", maker.word("!;", 1)))
        });
        self.add_some(1, &["aa", "ab", "bab"], Rule::regex);
        // A match that can go on to overrun, and an overrun from a letter that is no token.
        self.add_some(1, &["(d+!)+", "(d+;?!)+d?"], Rule::regex);
        self.add(Rule::regex("[e-g]+!"));
        self.add(Rule::regex("[de]"));
        self.add_letters();
    }

    /// Modes that share identifiers and not keywords, and one for the inside of a string.
    fn modes(&mut self) {
        const TEXT: usize = 2;
        (self.set.modes, self.set.mode_depth) = (3, self.rng.usize(2..7));
        self.add_keywords(16, "abet");
        for rule in &mut self.set.rules {
            rule.modes = pick(&mut self.rng, &[&[0][..], &[1], &[0, 1]]).to_vec();
        }
        for (text, modes, change) in [
            ("[", &[0, 1][..], ModeChange::Push(1)),
            ("]", &[0, 1], ModeChange::Pop),
            ("%", &[0], ModeChange::Switch(1)),
            ("%", &[1], ModeChange::Switch(0)),
            ("\"", &[0, 1], ModeChange::Push(TEXT)),
            ("${", &[TEXT], ModeChange::Push(0)),
            ("\"", &[TEXT], ModeChange::Pop),
        ] {
            let skip = self.rng.u8(..5) == 0;
            self.add(Rule {
                modes: modes.to_vec(),
                mode_change: Some(change),
                skip,
                ..Rule::token(text)
            });
        }
        for pattern in [r#"[^"$\\ ]+"#, r"\\.", r"\$", " +", r"\$[a-z ]+!"] {
            self.add(Rule {
                modes: vec![TEXT],
                ..Rule::regex(pattern)
            });
        }
        let shared = self.set.rules.len();
        self.add_some(1, COMMENTS, Rule::skip);
        self.add_basics();
        for rule in &mut self.set.rules[shared..] {
            rule.modes = vec![0, 1];
        }
    }

    fn anchors(&mut self) {
        let usual = [
            r"(?m)^#[a-d ]*$",
            r"(?-u:\b)ab(?-u:\b)",
            r";[a-d]*(\n|$)",
            r"\A[a-d]+",
        ];
        self.add_some(2, &usual, Rule::regex);
        let atoms = [LETTERS, ANCHORS, &[r"\n", r"\r", " "]].concat();
        self.add_random(2, |maker| Rule::regex(maker.greedy(&atoms)));
        self.add_random(3, |maker| {
            let mut parts = [pick(&mut maker.rng, ANCHORS).into(), maker.greedy(LETTERS)];
            maker.rng.shuffle(&mut parts);
            Rule::regex(parts.concat())
        });
        if self.rng.bool() {
            self.add_keywords(5, "abcd");
            self.add(Rule::regex("[a-d]+"));
        }
        self.add_some(1, &["(?m)^ +", r"(?mR) +$"], Rule::skip);
        self.add_letters();
    }

    fn lazy(&mut self) {
        let usual = [r"/\*(?s:.*?)\*/", "<<.+?>>", "'.*?'[ab]*", "<(a|ab)+?b?"];
        self.add_some(3, &usual, Rule::regex);
        self.add_random(4, |maker| {
            let body = maker.regex(LETTERS, &["*?", "+?", "??", "{1,3}?", "+", "?"], 3);
            Rule::regex(body + &maker.regex(LETTERS, &["+?", "+"], 1))
        });
        self.add(Rule::regex("[</*]"));
        self.add_letters();
    }

    fn look_ahead(&mut self) {
        for (pattern, context) in [
            ("[a-d]+", r" *\("),
            (r"[0-9]+\.", "[.a-d]"),
            ("ab", "(?-u:\\b)"),
            ("[0-9]+", "$|é"),
        ] {
            self.add_with_context(pattern.to_owned(), context.to_owned());
        }
        for _ in 0..4 {
            let pattern = self.greedy(LETTERS);
            let context = self.regex(&[LETTERS, &[" "]].concat(), &["{1,2}", "{2}"], 2);
            self.add_with_context(pattern, context);
        }
        self.add(Rule::regex(r"[0-9]+|[(.]"));
        self.add_letters();
    }

    fn add_with_context(&mut self, pattern: String, context: String) {
        let mut rule = Rule::regex(pattern);
        rule.skip = self.rng.u8(..6) == 0;
        match self.rng.bool() {
            true => rule.followed_by = Some(context),
            false => rule.not_followed_by = Some(context),
        }
        self.add(rule);
    }

    fn set_operations(&mut self) {
        self.add(Rule {
            except: Some("<!(?s:.*)->(?s:.+)".into()),
            ..Rule::regex("<!(?s:.*)->")
        });
        self.add_random(6, |maker| {
            let mut rule = Rule::regex(maker.greedy(LETTERS) + pick(&mut maker.rng, &["", ";"]));
            let which = maker.rng.u8(1..4);
            let mut other = || format!(".*{}.*", maker.regex(LETTERS, &["+", "{2}"], 2));
            rule.and = (which & 1 != 0).then(&mut other);
            rule.except = (which & 2 != 0).then(&mut other);
            rule
        });
        self.add_letters();
    }
}
