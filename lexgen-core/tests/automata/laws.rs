//! The operations, against their definitions on short words and against the laws of algebra.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::automata::{Error, Nfa, Regex};

use crate::Outcome;
use crate::support::{self, SYMBOLS, language, seeds, words};

fn operand(rng: &mut Rng) -> Result<Nfa, Error> {
    match rng.bool() {
        true => Ok(support::nfa(rng)),
        false => constant(&support::pattern_of(rng, &["a", "b", "é", "[^a]"], 3)),
    }
}

fn constant(pattern: &str) -> Result<Nfa, Error> {
    Regex::over(pattern, &support::alphabet())?.to_nfa()
}

fn concatenation(left: &BTreeSet<String>, right: &BTreeSet<String>) -> BTreeSet<String> {
    let pairs = left
        .iter()
        .flat_map(|x| right.iter().map(move |y| format!("{x}{y}")));
    pairs.filter(|word| word.chars().count() <= 3).collect()
}

#[test]
fn operations_meet_their_definitions() -> Outcome {
    let all = BTreeSet::from_iter(words(SYMBOLS, 3));
    let short = |nfa: Nfa| nfa.to_dfa().map(|dfa| language(&dfa, 3));
    for mut rng in seeds(120) {
        let (p, q) = (operand(&mut rng)?, operand(&mut rng)?);
        let (a, b) = (p.determinize()?, q.determinize()?);
        let (x, y) = (language(&a, 3), language(&b, 3));
        assert_eq!(language(&a.union(&b)?, 3), &x | &y);
        assert_eq!(language(&a.intersection(&b)?, 3), &x & &y);
        assert_eq!(language(&a.difference(&b)?, 3), &x - &y);
        assert_eq!(language(&a.complement()?, 3), &all - &x);
        assert_eq!(short(p.union(&q)?)?, &x | &y);
        assert_eq!(short(p.concat(&q)?)?, concatenation(&x, &y));
        assert_eq!(
            short(p.reverse()?)?,
            x.iter().map(|w| w.chars().rev().collect()).collect()
        );
        let at_most_one = &x | &BTreeSet::from([String::new()]);
        let star = concatenation(&concatenation(&at_most_one, &at_most_one), &at_most_one);
        assert_eq!(short(p.star()?)?, star);
    }
    Ok(())
}

#[test]
fn de_morgan() -> Outcome {
    for mut rng in seeds(100) {
        let (a, b) = (operand(&mut rng)?.to_dfa()?, operand(&mut rng)?.to_dfa()?);
        let (not_a, not_b) = (a.complement()?, b.complement()?);
        assert_eq!(a.union(&b)?.complement()?, not_a.intersection(&not_b)?);
        assert_eq!(a.intersection(&b)?.complement()?, not_a.union(&not_b)?);
        assert_eq!(a.difference(&b)?, a.intersection(&not_b)?);
        assert_eq!(not_a.complement()?, a);
    }
    Ok(())
}

#[test]
fn kleene_algebra() -> Outcome {
    let (zero, one) = (constant("[a&&b]")?, constant("")?);
    for mut rng in seeds(60) {
        let (a, b, c) = (operand(&mut rng)?, operand(&mut rng)?, operand(&mut rng)?);
        let star = a.star()?;
        let laws = [
            (a.union(&b)?, b.union(&a)?),
            (a.union(&a)?.union(&zero)?, one.concat(&a)?.concat(&one)?),
            (a.concat(&zero)?, zero.clone()),
            (a.concat(&b)?.concat(&c)?, a.concat(&b.concat(&c)?)?),
            (
                a.concat(&b.union(&c)?)?,
                a.concat(&b)?.union(&a.concat(&c)?)?,
            ),
            (
                a.union(&b)?.concat(&c)?,
                a.concat(&c)?.union(&b.concat(&c)?)?,
            ),
            (one.union(&a.concat(&star)?)?, star.clone()),
            (star.star()?, star.concat(&star)?),
            (
                a.union(&b)?.star()?,
                star.concat(&b)?.star()?.concat(&star)?,
            ),
            (
                a.concat(&b)?.star()?.concat(&a)?,
                a.concat(&b.concat(&a)?.star()?)?,
            ),
            (
                a.concat(&b)?.reverse()?,
                b.reverse()?.concat(&a.reverse()?)?,
            ),
        ];
        for (law, (left, right)) in laws.iter().enumerate() {
            assert_eq!(left.to_dfa()?, right.to_dfa()?, "law {law}");
        }
    }
    Ok(())
}

#[test]
fn substitution_is_replacement_in_the_pattern() -> Outcome {
    let images = words(SYMBOLS, 2);
    for mut rng in seeds(100) {
        let pattern = support::pattern_of(&mut rng, &["a", "b", "é", "(a|b|😀)"], 3);
        let replaced = |a: &str, e: &str| {
            let replace = |c| match c {
                'a' => format!("({a})"),
                'é' => format!("({e})"),
                _ => c.to_string(),
            };
            constant(&pattern.chars().map(replace).collect::<String>())?.to_dfa()
        };
        let nfa = constant(&pattern)?;
        let [a, e] = [(); 2].map(|()| support::pattern_of(&mut rng, &["a", "b", "é"], 2));
        let substituted = nfa.substitute(&[('a', &constant(&a)?), ('é', &constant(&e)?)])?;
        assert_eq!(substituted.to_dfa()?, replaced(&a, &e)?, "{pattern}");
        let [a, e] = [(); 2].map(|()| &images[rng.usize(..images.len())]);
        let image = nfa.homomorphism(&[('a', a), ('é', e)])?;
        assert_eq!(image.to_dfa()?, replaced(a, e)?, "{pattern}");
    }
    Ok(())
}

#[test]
fn an_inverse_homomorphism_accepts_what_maps_into_the_language() -> Outcome {
    let (images, words) = (words(SYMBOLS, 2), words("abxé", 3));
    for mut rng in seeds(100) {
        let nfa = operand(&mut rng)?;
        let [a, x] = [(); 2].map(|()| &images[rng.usize(..images.len())]);
        let inverse = nfa.inverse_homomorphism(&[('a', a), ('x', x)])?.to_dfa()?;
        for word in &words {
            let image = word.replace('a', a).replace('x', x);
            assert_eq!(
                inverse.accepts(word),
                nfa.accepts(&image)?,
                "{word} as {image}"
            );
        }
    }
    Ok(())
}
