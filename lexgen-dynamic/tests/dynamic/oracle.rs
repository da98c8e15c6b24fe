//! Random rules, against longest match done by brute force with the `regex` crate.

use fastrand::Rng;
use lexgen_dynamic::{Builder, Rule};
use regex::Regex;

use crate::text_of;

fn random_regex(depth: usize, random: &mut Rng) -> String {
    const ATOMS: [&str; 6] = ["a", "b", "é", "[ab]", "[^a]", "ab"];
    if depth == 0 {
        return ATOMS[random.usize(..ATOMS.len())].to_owned();
    }
    let [left, right] = [(); 2].map(|()| random_regex(random.usize(..depth), random));
    match random.u8(..5) {
        0 => format!("(?:{left}|{right})"),
        1 => format!("(?:{left})*{right}"),
        2 => format!("{left}(?:{right})?"),
        3 => format!("(?:{left})+"),
        _ => left + &right,
    }
}

struct Reference {
    whole: Regex,
    except: Option<Regex>,
    followed_by: Option<Regex>,
}

impl Reference {
    fn matches(&self, token: &str, rest: &str) -> bool {
        self.whole.is_match(token)
            && !self.except.as_ref().is_some_and(|it| it.is_match(token))
            && self.followed_by.as_ref().is_none_or(|it| it.is_match(rest))
    }
}

fn random_rule(index: usize, random: &mut Rng) -> (Rule<usize>, Reference) {
    let anchored = |regex: &str, end: &str| Regex::new(&format!("^(?:{regex}){end}")).unwrap();
    let pattern = random_regex(3, random);
    let mut rule = Rule::regex(index, &pattern).priority(index);
    let mut reference = Reference {
        whole: anchored(&pattern, "$"),
        except: None,
        followed_by: None,
    };
    let argument = random_regex(1, random);
    match random.u8(..6) {
        0 => (reference.except, rule) = (Some(anchored(&argument, "$")), rule.except(argument)),
        1 => {
            reference.followed_by = Some(anchored(&argument, ""));
            rule = rule.followed_by(argument);
        }
        _ => {}
    }
    (rule, reference)
}

/// The rule and the end of the best match at `start`. A later rule has a higher priority.
fn longest_match(rules: &[Reference], text: &str, start: usize) -> Option<(usize, usize)> {
    let ends = (start + 1..=text.len()).rev();
    ends.filter(|&end| text.is_char_boundary(end))
        .find_map(|end| {
            let matches = |rule: &Reference| rule.matches(&text[start..end], &text[end..]);
            Some((rules.iter().rposition(matches)?, end))
        })
}

#[test]
fn random_rules_give_the_longest_match() {
    let random = &mut Rng::with_seed(4);
    let (mut tokens, mut errors) = (0, 0);
    for _ in 0..150 {
        let rules = (0..random.usize(1..5)).map(|index| random_rule(index, random));
        let (builder, references): (Builder<_>, Vec<_>) = rules.unzip();
        let rules = format!("{builder:?}");
        let lexer = match builder.build() {
            Ok(lexer) => lexer,
            Err(error) => {
                let error = error.to_string();
                let is_fair = error.contains("no input at all") || error.contains("quadratic");
                assert!(is_fair, "{error}");
                continue;
            }
        };
        for count in 0..16 {
            let text = text_of(&["a", "a", "b", "é", "c"], count, random);
            let mut at = 0;
            for (item, span) in lexer.tokens(&text) {
                assert!(span.start == at && span.end > at, "{text:?} with {rules}");
                let found = item.ok().map(|&rule| (rule, span.end));
                assert_eq!(
                    found,
                    longest_match(&references, &text, at),
                    "{text:?} with {rules}"
                );
                *(if found.is_some() {
                    &mut tokens
                } else {
                    &mut errors
                }) += 1;
                at = span.end;
            }
            assert_eq!(at, text.len());
        }
    }
    assert!(tokens > 1000 && errors > 1000, "{tokens}, {errors}");
}
