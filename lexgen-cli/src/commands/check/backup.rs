//! Where a scan reads on past a match, fails, and goes back to that match.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use lexgen_core::__private::{Accept, RuleId, Side};
use lexgen_core::automata::{Dfa, Error};

use super::survey::{Survey, Territory};
use crate::rules::Lexer;
use crate::text::{self, Quoted};

/// How many times an example repeats the text that can be pumped.
const PUMPS: usize = 4;

/// How many symbols a scan can read from some state without a match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Overrun {
    UpTo(usize),
    Unbounded,
}

pub struct Backup<'s> {
    rule: RuleId,
    overrun: Overrun,
    territory: &'s Territory,
    /// Where `rule` has matched.
    state: usize,
    /// How many other kinds have the very same overrun, as keywords have that of a name.
    alike: usize,
}

impl<'s> Backup<'s> {
    /// The longest overrun behind each kind of token that has one, longest first.
    pub fn worst_of_each_kind(lexer: &Lexer, survey: &'s Survey) -> Vec<Self> {
        let mut all = Vec::new();
        for territory in &survey.territories {
            for (state, overrun) in overruns(territory).into_iter().enumerate() {
                if let Accept::Rule(rule) = territory.accepts[state]
                    && overrun > Overrun::UpTo(0)
                {
                    all.push(Self {
                        rule,
                        overrun,
                        territory,
                        state,
                        alike: 0,
                    });
                }
            }
        }
        all.sort_by_key(|it| (Reverse(it.overrun), it.rule));
        let mut kinds = HashSet::new();
        all.retain(|it| kinds.insert(lexer.kind(it.rule)));
        let (mut distinct, mut places) = (Vec::<Self>::new(), HashMap::new());
        for backup in all {
            match *places.entry(backup.ways_on()).or_insert(distinct.len()) {
                place if place < distinct.len() => distinct[place].alike += 1,
                _ => distinct.push(backup),
            }
        }
        distinct
    }

    /// The first moves of the overrun, which determine the rest.
    fn ways_on(&self) -> (Side, Vec<(RangeInclusive<char>, usize)>) {
        let Territory {
            behind,
            dfa,
            accepts,
        } = self.territory;
        let moves = dfa
            .moves(self.state)
            .filter(|&(_, to)| accepts[to] == Accept::No);
        (*behind, moves.collect())
    }

    pub fn describe(&self, lexer: &Lexer, survey: &Survey) -> Result<String, Error> {
        let (mut kind, token) = (lexer.kind(self.rule).to_owned(), self.token(survey)?);
        if self.alike > 0 {
            kind += &format!(" and {}", text::counted(self.alike, "more kind"));
        }
        let (extent, overrun) = match self.overrun {
            Overrun::UpTo(length) => {
                let extent = format!("by up to {}", text::counted(length, survey.unit()));
                (extent, self.longest_overrun(survey)?)
            }
            Overrun::Unbounded => {
                let (start, cycle) = self.lasso(survey)?;
                let extent = format!("without bound, by repeating {}", Quoted(&cycle));
                (extent, [start, cycle.repeat(PUMPS)].concat())
            }
        };
        let place = self.territory.behind.after();
        let input = [&token[..], &overrun].concat();
        let (input, token) = (Quoted(&input), Quoted(&token));
        Ok(format!(
            "to {kind}, {extent}: reads {input}{place}, takes {token}"
        ))
    }

    fn token(&self, survey: &Survey) -> Result<Vec<u8>, Error> {
        let dfa = survey.automaton(0, moves(self.territory), [self.state])?;
        Ok(shortest_word(&dfa))
    }

    fn longest_overrun(&self, survey: &Survey) -> Result<Vec<u8>, Error> {
        let overruns = overruns(self.territory);
        let on_longest_path = |&(from, _, to): &Move| matches!((overruns[from], overruns[to]), (Overrun::UpTo(a), Overrun::UpTo(b)) if a == b + 1);
        let moves = matchless_moves(self.territory).filter(on_longest_path);
        let ends = (0..overruns.len()).filter(|&state| overruns[state] == Overrun::UpTo(0));
        Ok(shortest_word(&survey.automaton(self.state, moves, ends)?))
    }

    /// Text that leads to a cycle with no match on it, and the text of the cycle.
    fn lasso(&self, survey: &Survey) -> Result<(Vec<u8>, Vec<u8>), Error> {
        let states = 0..self.territory.accepts.len();
        let dfa = survey.automaton(self.state, matchless_moves(self.territory), states)?;
        let parts = dfa.pumping()?.map(|it| (it.prefix, it.cycle));
        let (start, cycle) = parts.unwrap_or_default();
        Ok((start.as_bytes().to_vec(), cycle.as_bytes().to_vec()))
    }
}

type Move = (usize, RangeInclusive<char>, usize);

fn moves(territory: &Territory) -> impl Iterator<Item = Move> {
    let out_of = |from| (territory.dfa.moves(from)).map(move |(symbols, to)| (from, symbols, to));
    (0..territory.accepts.len()).flat_map(out_of)
}

fn matchless_moves(territory: &Territory) -> impl Iterator<Item = Move> {
    moves(territory).filter(|&(.., to)| territory.accepts[to] == Accept::No)
}

/// By state. States are settled once all their targets are; those that remain lead to a cycle.
fn overruns(territory: &Territory) -> Vec<Overrun> {
    let states = territory.accepts.len();
    let (mut sources, mut unsettled) = (vec![Vec::new(); states], vec![0_usize; states]);
    for (from, _, to) in matchless_moves(territory) {
        sources[to].push(from);
        unsettled[from] += 1;
    }
    let mut longest = vec![0; states];
    let mut settled: Vec<usize> = (0..states).filter(|&it| unsettled[it] == 0).collect();
    while let Some(state) = settled.pop() {
        for &source in &sources[state] {
            longest[source] = longest[source].max(longest[state] + 1);
            unsettled[source] -= 1;
            settled.extend((unsettled[source] == 0).then_some(source));
        }
    }
    let overrun = |state: usize| match unsettled[state] {
        0 => Overrun::UpTo(longest[state]),
        _ => Overrun::Unbounded,
    };
    (0..states).map(overrun).collect()
}

fn shortest_word(dfa: &Dfa) -> Vec<u8> {
    let word = dfa.is_empty().counterexample().cloned();
    word.unwrap_or_default().as_bytes().to_vec()
}
