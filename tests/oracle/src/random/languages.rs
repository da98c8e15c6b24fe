//! Rule sets that are shaped like programming languages, and so get the mask engine.

use fastrand::Rng;

use super::{COMMENTS, Maker, NUMBERS, STRINGS};
use crate::sample::pick;
use crate::{Rule, RuleSet};

/// A language with the habits that masks must see through, or leave to direct code.
pub fn odd_language(rng: Rng) -> RuleSet {
    Maker::make(rng, Maker::odd_language)
}

impl Maker {
    /// A usual one, most of whose tokens are pieces.
    pub(super) fn language(&mut self) {
        let ignore_case = self.rng.u8(..3) == 0;
        self.add_words(24, "aeiklnrst", |rule, _| rule.ignore_case = ignore_case);
        self.add_operators(12, "+-*=<>&|!.");
        for text in "(){},;[]:".split_terminator("").skip(1) {
            self.add(Rule::token(text));
        }
        self.add_some(1, &STRINGS[..2], Rule::regex);
        // As a skip, one would come between most tokens of the sampled input.
        self.add_some(1, COMMENTS, Rule::regex);
        self.add(Rule::regex("[0-9]+"));
        self.add_some(1, &NUMBERS[1..], Rule::regex);
        self.add(Rule::regex("[A-Za-z_][A-Za-z0-9_]*"));
        match self.rng.u8(..3) {
            0 => self.add(Rule::regex(r"[ \t\n]+")),
            _ => self.add(Rule::skip(r"[ \t\r\n]+")),
        }
    }

    fn odd_language(&mut self) {
        self.set.byte_input = self.rng.u8(..6) == 0;
        let (count, caseless) = (self.rng.usize(..12), self.rng.u8(..4));
        let alphabet = pick(&mut self.rng, &["ab", "abqz_1", "aBx-", "fn!"]);
        self.add_words(count, alphabet, |rule, rng| {
            rule.ignore_case = caseless == 0 || (caseless == 1 && rng.u8(..4) > 0);
            match rng.u8(..16) {
                0 => rule.pattern += r"(?-u:\b)",
                1 => rule.not_followed_by = Some(pick(rng, &["[(]", " x", "[a-z]"]).into()),
                2 => rule.followed_by = Some(pick(rng, &["[ (]", r" *\(", "[^=]"]).into()),
                _ => {}
            }
        });
        let count = self.rng.usize(..12);
        self.add_operators(count, "+-/.=<>('\"\n\0");
        let odd = [
            "(?m)^#[a-z]*",
            "(?m)^ +",
            r" +;",
            r"\n[ ]*",
            r"\r?\n",
            "-?[0-9]+",
            "[0-9]+ px",
            "[0-9]+'[0-9]+",
            "[0-9a-f]+h",
            "0[0-7]*",
            "[0-9]{3}",
            "[a-z]+:",
            r#"[a-z]+"[^"]*""#,
            "[A-Z][a-z]*",
            "[a-z]{9}",
            "@[a-z]+",
            "'[a-z]+",
            r#""""[^"]*""""#,
            r#""[a-z]*"i?"#,
            r#""[^"aZ]*""#,
            "é+",
            r"\+é",
            "[+-]+",
            r"\$$",
            r"(?-u:\B)[a-c]+",
            "[^a-z ]",
            r" +a",
            r"\x00{8}",
        ];
        let counts = [4, 3, 3, 2].map(|most| self.rng.usize(..most));
        for (count, patterns) in counts
            .into_iter()
            .zip([&odd[..], NUMBERS, STRINGS, COMMENTS])
        {
            self.add_some(count, patterns, Rule::regex);
        }
        let names = [
            "[a-z]+",
            "[A-Za-z]+",
            "[A-Za-z_][A-Za-z0-9_]*",
            "[A-Za-z0-9_]+",
            "[a-z][a-z0-9-]*",
            "[a-z]+[?!]?",
            r"[a-z]+(\.[a-z]+)*",
            "[a-z][a-z0-4]*",
            "[A-Z]+",
            r#"[^ \n();"]+"#,
            "[a-zé']+",
        ];
        self.add_some(1, &names, Rule::regex);
        let spaces = [
            r"[ \t\r\n]+",
            r"[ \n]",
            "[ \t]+",
            r"\s+",
            r"( |\r?\n)+",
            r"([ \n]|//[^\n]*)+",
            " {1,2}",
            "(  )+",
            r"[ ,]+",
            r" +\n?",
        ];
        let make = pick(&mut self.rng, &[Rule::skip, Rule::skip, Rule::regex]);
        self.add_some(1, &spaces, make);
    }

    /// Keywords that share prefixes, on both sides of the longest that is a key.
    fn add_words(&mut self, count: usize, alphabet: &str, adapt: impl Fn(&mut Rule, &mut Rng)) {
        let mut last = String::new();
        for _ in 0..count {
            let len = pick(&mut self.rng, &[1, 2, 3, 3, 4, 5, 6, 7, 8, 8, 9, 12]);
            last.truncate(self.rng.usize(..len));
            last += &self.word(alphabet, len - last.len());
            let mut rule = Rule::token(&last);
            adapt(&mut rule, &mut self.rng);
            self.add(rule);
        }
    }

    fn add_operators(&mut self, count: usize, alphabet: &str) {
        self.add_random(count, |maker| {
            let len = pick(&mut maker.rng, &[1, 1, 1, 2, 2, 3, 5]);
            Rule::token(&maker.word(alphabet, len))
        });
    }
}
