//! The groups of random patterns, against regex-automata.

use lexgen_dynamic::{Builder, Lexer, Limits, Source};
use lexgen_oracle::random::{BYTE_ATOMS, GROUP_NAMES, with_groups};
use lexgen_oracle::{Groups, Oracle, Rng, Rule, RuleSet, Sampler};

use crate::random::{builder, setting};

/// How much was compared, so that a test cannot pass by drawing nothing of use.
#[derive(Debug, Default)]
struct Tally {
    patterns: usize,
    /// Groups that hold text, that are empty, and that took no part.
    groups: [usize; 3],
}

/// A rule's pattern, and the definition of any `(?&sub)` in it. The oracle has that written out, and
/// the groups of each copy but the first named with a further `_`.
#[derive(Debug)]
struct Case {
    set: RuleSet,
    subpattern: Option<[String; 2]>,
}

impl Case {
    fn new(pattern: String) -> Self {
        let set = RuleSet {
            rules: vec![Rule::regex(pattern)],
            ..RuleSet::default()
        };
        Self {
            set,
            subpattern: None,
        }
    }

    fn check(&self, tally: &mut Tally, rng: &mut Rng) {
        // It may match the empty string, or nothing.
        let Ok(oracle) = Oracle::new(self.set.clone()) else {
            return;
        };
        let builder = match &self.subpattern {
            Some([pattern, sub]) => Builder::new().subpattern("sub", sub).regex(0, pattern),
            None => builder(&self.set),
        };
        // The odd pattern that needs more would take longer than all the others.
        let mut limits = Limits::default();
        limits.work = 300_000;
        let mut builders = vec![builder.clone().limits(limits)];
        // A tagged automaton has far wider rows than the lexer's, so in a table that just fits, the groups
        // are found by simulation.
        for cells in (2..16).map(|power| 1 << power) {
            limits.table_cells = cells;
            if builder.clone().limits(limits).build_bytes().is_ok() {
                builders.push(builder.limits(limits));
                break;
            }
        }
        let sampler = Sampler::new(&oracle);
        // Two matches in a row often make one, in a way that the sampler would not have taken.
        let inputs = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 20].map(|stretch| {
            let matches = (0..rng.u8(1..3)).map(|_| sampler.match_of(rng, 0, stretch));
            matches.flatten().collect::<Vec<u8>>()
        });
        let groups = oracle.groups(0);
        for builder in builders {
            let outcome = match self.set.byte_input {
                true => builder.build_bytes().map(|lexer| {
                    self.compare(&lexer, groups, inputs.iter().map(|it| &it[..]), tally);
                }),
                false => builder.build().map(|lexer| {
                    let inputs = inputs.iter().map(|it| str::from_utf8(it).unwrap());
                    self.compare(&lexer, groups, inputs, tally)
                }),
            };
            if let Err(error) = outcome {
                assert!(error.to_string().contains("limit"), "{self:?}: {error}");
            }
        }
    }

    fn compare<'s, S: Source + ?Sized + 's>(
        &self,
        lexer: &Lexer<usize, S>,
        groups: &Groups,
        sources: impl Iterator<Item = &'s S>,
        tally: &mut Tally,
    ) {
        tally.patterns += 1;
        for source in sources {
            let (input, mut tokens) = (source.as_ref(), lexer.tokens(source));
            while let Some((item, span)) = tokens.next() {
                let token = &input[span.clone()];
                for name in groups.names().filter(|name| GROUP_NAMES.contains(name)) {
                    let found = tokens.capture_span(name);
                    let found = found.map(|it| it.start - span.start..it.end - span.start);
                    let behind = self.set.behind(input, span.start);
                    let group = |name: &str| groups.find(input, span.clone(), behind, name);
                    let expected = group(&format!("{name}_")).or_else(|| group(name));
                    let expected = expected.filter(|_| item.is_ok());
                    let token = token.escape_ascii();
                    assert_eq!(found, expected, "`{name}` in \"{token}\" with {self:?}");
                    let kind = expected.map_or(2, |it| usize::from(it.is_empty()));
                    tally.groups[kind] += usize::from(item.is_ok());
                }
            }
        }
    }
}

/// Checks `count` cases from `draw`.
fn check_all(count: usize, draw: impl Fn(&mut Rng) -> Case) {
    let (rng, mut tally) = (
        &mut Rng::with_seed(setting("LEXGEN_SEED")),
        Tally::default(),
    );
    let count = count * setting("LEXGEN_ROUNDS") as usize;
    (0..count).for_each(|_| draw(rng).check(&mut tally, rng));
    assert!(
        tally.patterns > count && tally.groups.iter().all(|&it| it > count),
        "{tally:?}"
    );
}

/// Often with a letter at an end, so that it cannot be empty though all of its groups can.
fn pattern(atoms: &[&str], rng: &mut Rng) -> String {
    let [first, last] = [["", ""], ["x", ""], ["", "x"], ["a", ""], ["", "a"]][rng.usize(..5)];
    format!("{first}{}{last}", with_groups(atoms, 6, rng))
}

#[test]
fn over_letters_that_overlap() {
    let atoms = ["a", "a", "b", "[ab]", "ab", "a*", "b?"];
    check_all(800, |rng| Case::new(pattern(&atoms, rng)));
}

#[test]
fn over_wide_characters_in_any_case() {
    let atoms = [
        "k", "é", "É", "語", "🦀", "[^k]", "[é-я]", "(?i:s)", "(?-i:K)",
    ];
    check_all(250, |rng| {
        let mut case = Case::new(pattern(&atoms, rng));
        case.set.rules[0].ignore_case = rng.bool();
        case
    });
}

#[test]
fn over_bytes() {
    check_all(300, |rng| {
        let mut case = Case::new(format!("(?-u){}", pattern(BYTE_ATOMS, rng)));
        case.set.byte_input = true;
        case
    });
}

#[test]
fn with_anchors() {
    let letters = ["a", "a", " ", r"\n", r"\r", r"[a \n]", r"[a\r\n]"];
    let anchors = [
        "(?m:^)",
        "(?m:$)",
        "(?mR:^)",
        "(?mR:$)",
        r"(?-u:\b)",
        r"(?-u:\B)",
        "$",
    ];
    let atoms = [letters, letters, anchors].concat();
    check_all(500, |rng| Case::new(pattern(&atoms, rng)));
}

#[test]
fn in_a_subpattern_that_is_included_twice() {
    check_all(200, |rng| {
        let sub = with_groups(&["a", "b", "[ab]"], 3, rng);
        let shapes = ["<@,@", "<@@", "<@?b@?", "<(?:@a|@)", "<@*,@{0,2}"];
        let shape = shapes[rng.usize(..shapes.len())];
        let copies = [sub.clone(), sub.replace('>', "_>")];
        let written_out = copies.iter().fold(shape.to_owned(), |pattern, copy| {
            pattern.replacen('@', &format!("(?:{copy})"), 1)
        });
        Case {
            subpattern: Some([shape.replace('@', "(?&sub)"), sub]),
            ..Case::new(written_out)
        }
    });
}
