//! The translation against regex-syntax's own.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{Flags, Translator};
use crate::automata::Limits;

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(Vec::from_iter(choices.split(' '))).unwrap()
}

fn class(rng: &mut Rng, depth: usize) -> String {
    const ITEMS: &str = r"a k K ſ é \xE9 a-f R-c \x80-\xFF α-ω \d \s [:upper:] [:^lower:] \p{Greek}
                          \P{Lt} \p{sc!=Latin} \P{gc!=Lt} && -- ~~";
    let items = (0..rng.usize(1..4)).map(|_| match rng.usize(..4) {
        0 if depth > 0 => class(rng, depth - 1),
        _ => rng
            .choice(Vec::from_iter(ITEMS.split_whitespace()))
            .unwrap()
            .to_owned(),
    });
    let items: String = items.collect();
    format!("[{}{items}]", pick(rng, "^  "))
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| match rng.usize(..if depth > 0 { 9 } else { 7 }) {
        0..3 => pick(rng, r"a b ab K é \xE9 1 . ^ $ \d \W \p{Lt} \P{Lt}").to_owned(),
        3 => class(rng, 2),
        4 => pick(rng, "(?i) (?-i) (?-u) (?u) (?s) (?m) (?R) (?U) (?x)").to_owned(),
        5 => "|".to_owned(),
        6 => "c".to_owned() + pick(rng, "* +? ? {2} {0} {1,}? {1,3}"),
        _ => {
            let opening = pick(rng, "( (?: (?i: (?-u: (?<name>");
            format!(
                "{opening}{}){}",
                pattern(rng, depth - 1),
                pick(rng, "* ??  ")
            )
        }
    };
    (0..rng.usize(..5)).map(|_| part(rng)).collect()
}

#[test]
fn random_patterns_get_the_same_tree_or_the_same_error() {
    let rng = &mut Rng::with_seed(1);
    let (mut trees, mut errors) = (0, 0);
    for _ in 0..1500 {
        let pattern = pattern(rng, 2);
        let flags = Flags {
            unicode: rng.usize(..4) > 0,
            ignore_case: rng.usize(..4) == 0,
            ..Flags::default()
        };
        let ours = Translator::new(Limits::default()).translate(&pattern, flags);
        let mut parser = ParserBuilder::new();
        parser.utf8(false).unicode(flags.unicode);
        let theirs = parser
            .case_insensitive(flags.ignore_case)
            .build()
            .parse(&pattern);
        match (ours, theirs) {
            (Ok(ours), Ok(theirs)) => {
                assert_eq!(ours, theirs, "{pattern} with {flags:?}");
                trees += 1;
            }
            (Err(ours), Err(theirs)) => {
                let ours = ours.to_string();
                let problem = ours.lines().next().unwrap();
                assert!(theirs.to_string().ends_with(problem), "{ours}\n{theirs}");
                errors += 1;
            }
            (ours, theirs) => panic!("{pattern} with {flags:?}: {ours:?} against {theirs:?}"),
        }
    }
    assert!(trees > 1000 && errors > 50, "{trees} and {errors}");
}

#[test]
fn no_character_with_another_case_is_left_unfolded() {
    let mut rest = super::atoms::CASED.clone();
    rest.negate();
    // Planes 2 and up hold ideographs, tags and private use.
    let characters = rest.iter().flat_map(|range| range.start()..=range.end());
    for c in characters.take_while(|&c| c < '\u{20000}') {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        assert!(class.literal().is_some(), "{c:?}");
    }
}
