//! Machines for random rules, against regex-automata and against brute force.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexgen_core::__private::{
    Accept, Machine, ModeId, Part, Rule, RuleId, RuleSet, Severity, Site, compile,
};
use regex_automata::MatchKind;

use crate::oracle::{Oracle, Regex};
use crate::random::{self, pick};
use crate::support::{Arguments, matches, regex, run_probe, scan, set, with_subpatterns};

/// A random rule set, less the rules that are refused.
pub fn sound_rule_set(rng: &mut Rng) -> (RuleSet, Machine) {
    let mut set = random::rule_set(rng);
    loop {
        let compiled = compile(&set);
        if let Some(machine) = compiled.machine {
            return (set, machine);
        }
        let error = compiled
            .diagnostics
            .iter()
            .find(|d| d.severity == Severity::Error)
            .unwrap();
        let Site::Rule(faulty, _) = error.site else {
            panic!("{error:?}")
        };
        let faulty = set.rules.remove(faulty.0 as usize);
        if error.message.contains("no input at all") {
            let oracle = Oracle::new(&faulty);
            for input in (0..20).map(|_| random::input(rng)) {
                assert!(
                    spans(&input).all(|span| !oracle.matches(input.as_bytes(), span)),
                    "{faulty:?}"
                );
            }
        }
    }
}

fn boundaries(input: &str) -> impl Iterator<Item = usize> {
    (0..=input.len()).filter(|&at| input.is_char_boundary(at))
}

fn spans(input: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    boundaries(input).flat_map(|from| {
        boundaries(input)
            .filter(move |&to| to > from)
            .map(move |to| from..to)
    })
}

fn applies(rule: &Rule, mode: usize) -> bool {
    rule.modes.contains(&ModeId(mode as u32)) || (mode == 0 && rule.modes.is_empty())
}

#[test]
fn every_match_at_every_length_agrees_with_regex_automata() {
    let mut matched = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let (set, machine) = sound_rule_set(rng);
        let oracles: Vec<_> = set.rules.iter().map(Oracle::new).collect();
        for mode in [0, 1].repeat(6) {
            let input = random::input(rng);
            let winner = |span: std::ops::Range<usize>| {
                let rules = (0..).map(RuleId).zip(set.rules.iter().zip(&oracles));
                let rules = rules.filter(|(_, (rule, oracle))| {
                    applies(rule, mode) && oracle.matches(input.as_bytes(), span.clone())
                });
                let (id, _) = rules.max_by_key(|(_, (rule, _))| rule.priority)?;
                Some((span.start, (span.end, id)))
            };
            let expected: Vec<_> = spans(&input).filter_map(winner).collect();
            let from_each = boundaries(&input).flat_map(|from| {
                let found = matches(&machine, mode, input.as_bytes(), from);
                found.into_iter().map(move |found| (from, found))
            });
            assert_eq!(
                from_each.collect::<Vec<_>>(),
                expected,
                "seed {seed}, mode {mode}, {input:?}, {set:#?}"
            );
            matched += expected.len();
        }
    }
    assert!(matched > 1000, "only {matched} matches were compared");
}

#[test]
fn a_lazy_rule_ends_where_the_regex_crate_does() {
    let mut matched = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let (inner, last) = (random::pattern(rng, 3, true), random::pattern(rng, 2, true));
        let repeat = pick(rng, &["*?", "+?", "??", "*", "+"]);
        let pattern = |inner: &str| format!("[ab]+?{inner}{repeat}{last}");
        let spelled_out = pattern(&format!("({inner})"));
        let oracle = Regex::new(&spelled_out, MatchKind::LeftmostFirst, false);
        let set = match seed % 2 {
            0 => set([regex("R", &spelled_out)]),
            _ => with_subpatterns(&[("s", &inner)], set([regex("R", &pattern("(?&s)"))])),
        };
        let machine = compile(&set).machine;
        for input in (0..25).map(|_| format!("a{}", random::input(rng))) {
            let input = input.as_bytes();
            let found = machine
                .as_ref()
                .and_then(|machine| matches(machine, 0, input, 0).pop());
            let expected = oracle.end(input, 0..input.len());
            assert_eq!(
                found.map(|(end, _)| end),
                expected,
                "{spelled_out} on {}",
                input.escape_ascii()
            );
            matched += usize::from(expected.is_some());
        }
    }
    assert!(matched > 1000, "only {matched} matches were compared");
}

/// One or two letters, with anchors and contexts that see one letter to either side.
fn finite_rule(rng: &mut Rng) -> Rule {
    const LETTERS: &[&str] = &["a", "b", "-", "[ab]", "[a-]", "[ab-]", "[ab-]"];
    let anchor = |rng: &mut Rng| match rng.u32(..8) {
        0 => pick(rng, &[r"(?-u:\b)", r"(?-u:\B)", "^", "$"]),
        _ => "",
    };
    let (before, after) = (anchor(rng), anchor(rng));
    let (first, second) = (pick(rng, LETTERS), pick(rng, LETTERS));
    let repeat = pick(rng, &["", "?", "{0}"]);
    let rule = regex("R", &format!("{before}{first}{second}{repeat}{after}"));
    let rule = rule.priority(rng.usize(..4) / 3);
    match rng.u32(..6) {
        0 => rule.followed_by(pick(rng, LETTERS)),
        1 => rule.not_followed_by(pick(rng, LETTERS)),
        _ => rule,
    }
}

/// The text before a token, the token, and the text after it.
type Situation<'a> = (&'a str, &'a str, &'a str);

#[test]
fn ties_and_subsets_agree_with_brute_force() {
    let tokens = random::words(&["a", "b", "-"], 2);
    let mut situations: Vec<Situation> = Vec::new();
    for token in &tokens[1..] {
        for before in ["", "a", "-"] {
            situations
                .extend(["", "a", "b", "c", "-", "+"].map(|after| (before, &token[..], after)));
        }
    }
    let input = |(before, token, after): Situation| {
        let span = before.len()..before.len() + token.len();
        ([before, token, after].concat().into_bytes(), span)
    };
    let (mut tied_sets, mut settled_by_subset) = (0, 0);
    for seed in 0..250 {
        let rng = &mut Rng::with_seed(seed);
        let rules = 0..rng.usize(2..5);
        let set =
            set(rules.map(|index| finite_rule(rng).with(|it| it.name = Some(format!("R{index}")))));
        let language = |rule| {
            let oracle = Oracle::new(rule);
            let matches = |&situation: &Situation| {
                let (input, span) = input(situation);
                oracle.matches(&input, span)
            };
            situations.iter().copied().filter(matches).collect()
        };
        let languages: Vec<BTreeSet<Situation>> = set.rules.iter().map(language).collect();
        let beats = |a: usize, b: usize| {
            let subset = languages[a].is_subset(&languages[b]) && languages[a] != languages[b];
            (set.rules[a].priority, subset) > (set.rules[b].priority, false)
        };

        let (mut winners, mut shortest_tie) = (BTreeMap::new(), None);
        for &situation in &situations {
            let rules = (0..languages.len()).filter(|&rule| languages[rule].contains(&situation));
            match rules
                .clone()
                .find(|&a| rules.clone().all(|b| a == b || beats(a, b)))
            {
                Some(winner) => {
                    let level =
                        |&rule: &usize| set.rules[rule].priority == set.rules[winner].priority;
                    settled_by_subset += usize::from(rules.filter(level).count() > 1);
                    winners.insert(situation, RuleId(winner as u32));
                }
                None if rules.count() > 0 => drop(shortest_tie.get_or_insert(situation.1.len())),
                None => {}
            }
        }

        let compiled = compile(&set);
        let reported = |phrase: &'static str| {
            compiled
                .diagnostics
                .iter()
                .filter(move |d| d.message.contains(phrase))
        };
        let examples = reported("both match").map(|tie| tie.message.split('"').nth(1).unwrap());
        assert_eq!(examples.map(str::len).min(), shortest_tie, "{set:#?}");
        tied_sets += usize::from(shortest_tie.is_some());
        for (id, language) in (0..).map(RuleId).zip(&languages) {
            let has = |phrase| reported(phrase).any(|d| d.site == Site::Rule(id, Part::Pattern));
            assert_eq!(has("no input at all"), language.is_empty(), "{set:#?}");
            if shortest_tie.is_none() && !language.is_empty() {
                let wins = winners.values().any(|&winner| winner == id);
                assert_eq!(has("whatever it matches goes to"), !wins, "{set:#?}");
            }
        }
        let Some(machine) = &compiled.machine else {
            continue;
        };
        for &situation in &situations {
            let (input, span) = input(situation);
            let found = matches(machine, 0, &input, span.start);
            let found = found
                .iter()
                .find(|(end, _)| *end == span.end)
                .map(|(_, rule)| rule);
            assert_eq!(found, winners.get(&situation), "{situation:?} in {set:#?}");
        }
    }
    assert!(
        tied_sets > 30 && settled_by_subset > 300,
        "{tied_sets}, {settled_by_subset}"
    );
}

/// The bytes read by probes, if each is run once at each position where some token could ask for it.
fn probe_work(machine: &Machine, input: &[u8]) -> usize {
    let mut runs = BTreeSet::new();
    for from in 0..input.len() {
        runs.extend(scan(machine, 0, input, from));
    }
    let work = |(at, accept)| match accept {
        Accept::Probe(probe) => run_probe(machine, probe, &input[at..]).1,
        _ => 0,
    };
    runs.into_iter().map(work).sum()
}

#[test]
fn accepted_contexts_take_linear_work() {
    const PIECES: &[&str] = &["a", "b", "c", "[ab]", "[bc]", "ab", "(ab|c)", "(aa)"];
    let piece = |rng: &mut Rng| pick(rng, PIECES).to_owned() + pick(rng, &["", "", "+"]);
    let units = random::words(&["a", "b", "c"], 3);
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let token: String = (0..rng.u32(1..3)).map(|_| piece(rng)).collect();
        let lead: String = (0..rng.u32(..2)).map(|_| piece(rng)).collect();
        let context = format!("{lead}({}|{})*!", pick(rng, PIECES), pick(rng, PIECES));
        let Some(machine) = compile(&set([regex("R", &token).followed_by(&context)])).machine
        else {
            refused += 1;
            continue;
        };
        accepted += 1;
        for unit in &units[1..] {
            let work = |times| probe_work(&machine, unit.repeat(times).as_bytes());
            // A linear function has no second difference.
            assert_eq!(
                work(18) - work(12),
                work(12) - work(6),
                "{token}, {context}, {unit}"
            );
        }
    }
    assert!(accepted > 30 && refused > 30, "{accepted}, {refused}");
}
