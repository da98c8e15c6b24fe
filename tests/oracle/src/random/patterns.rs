//! Single random patterns with named groups, and single rules with random closers.

use fastrand::Rng;

use crate::sample::pick;
use crate::{Closer, Rule};

/// The names that [`with_groups`] gives, in this order.
pub const GROUP_NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// A larger pattern is slow to build, and can be past the generator's limits.
const MOST_BRACKETS: usize = 11;

const REPEATS: &[&str] = &[
    "*", "+", "?", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}",
];

/// A regex over `atoms` with up to `most` groups, which may nest, repeat, be optional or be empty.
pub fn with_groups(atoms: &[&str], most: usize, rng: &mut Rng) -> String {
    let mut drawer = Drawer {
        atoms,
        names: &GROUP_NAMES[..most],
        // A lazy repeat cuts the token short, so most patterns have none.
        is_lazy: rng.u8(..3) == 0,
        rng,
    };
    let parts = drawer.rng.u8(1..4);
    let regex: String = (0..parts).map(|_| drawer.regex(3)).collect();
    match regex.matches('(').count() {
        ..=MOST_BRACKETS => regex,
        _ => with_groups(atoms, most, rng),
    }
}

struct Drawer<'a> {
    atoms: &'a [&'a str],
    /// Those still unused.
    names: &'a [&'a str],
    is_lazy: bool,
    rng: &'a mut Rng,
}

impl Drawer<'_> {
    fn regex(&mut self, depth: u32) -> String {
        let mut open = "(?:".to_owned();
        if let (true, [name, later @ ..]) = (self.rng.u8(..5) < 2, self.names) {
            (open, self.names) = (format!("(?<{name}>"), later);
        }
        let count = if depth == 0 { 0 } else { self.rng.u8(..4) };
        let mut parts = Vec::from_iter((0..count).map(|_| {
            let depth = self.rng.u32(..depth);
            self.regex(depth)
        }));
        let body = match self.rng.u8(..8) {
            _ if parts.is_empty() => pick(self.rng, self.atoms).to_owned(),
            0 => {
                parts.insert(self.rng.usize(..=parts.len()), String::new());
                parts.join("|")
            }
            1..4 => parts.join("|"),
            _ => parts.concat(),
        };
        if self.rng.bool() {
            return format!("{open}{body})");
        }
        let lazy = if self.is_lazy && self.rng.bool() {
            "?"
        } else {
            ""
        };
        let repeat = pick(self.rng, REPEATS);
        match self.rng.bool() {
            true => format!("{open}{body}){repeat}{lazy}"),
            false => format!("{open}(?:{body}){repeat}{lazy})"),
        }
    }
}

/// A rule with a closer, over so few letters that its parts overlap. The generator may refuse it.
pub fn with_closer(rng: &mut Rng) -> Rule {
    let text = |rng: &mut Rng| -> String {
        let letters = ["a", "a", "b", "<", "é"];
        (0..rng.u8(1..4)).map(|_| pick(rng, &letters)).collect()
    };
    let (pattern, closer) = match rng.u8(..8) {
        0 => (text(rng), Closer::Nested(Some(text(rng)), text(rng))),
        1 => ("<a?".to_owned(), Closer::Nested(Some(text(rng)), text(rng))),
        2 | 3 => (
            "<".to_owned(),
            Closer::Until(piece(rng, 1) + &piece(rng, 0)),
        ),
        _ => {
            let groups = [
                "a*",
                "a+",
                "[ab]+",
                "[ab]*",
                "[ab]{1,3}",
                "[aé]{0,2}",
                "é+",
                "(?:ab)+",
                "a|ab|b;",
                "b{2,4}",
                "[aè]+",
                "a;*b",
            ];
            let openers = [
                "<(?<a>G)>",
                "<(?<a>G)",
                "<(?<a>G)?>",
                "<a?(?<a>G)b*>",
                "(?:<(?<a>G))+>",
            ];
            let pattern = pick(rng, &openers).replace('G', pick(rng, &groups));
            let until = format!(r"{}\k<a>{}", piece(rng, 0), piece(rng, 0));
            (pattern, Closer::Until(until))
        }
    };
    Rule {
        closer: Some(closer),
        ignore_case: rng.u8(..4) == 0,
        skip: rng.u8(..6) == 0,
        ..Rule::regex(pattern)
    }
}

/// A part of a closer, of at least `fewest` atoms.
fn piece(rng: &mut Rng, fewest: u8) -> String {
    const ATOMS: &[&str] = &[
        "a",
        "b",
        ";",
        ";",
        ">",
        r"\n",
        "é",
        "[ab]",
        "[^a]",
        "[ è]",
        "(?:a|ab)",
        "(?:;b|;)",
        "(?:b;a|;)",
        " ",
    ];
    const ANCHORS: &[&str] = &[
        "(?m:^)",
        "(?m:$)",
        "(?mR:$)",
        r"(?-u:\b)",
        r"(?-u:\B)",
        r"(?:;|\z)",
    ];
    let atoms = (0..rng.u8(fewest..3)).map(|_| match rng.u8(..8) {
        0 => pick(rng, ANCHORS).to_owned(),
        1 | 2 => [ATOMS, REPEATS, &["", "", "?"]]
            .map(|it| pick(rng, it))
            .concat(),
        _ => pick(rng, ATOMS).to_owned(),
    });
    atoms.collect()
}
