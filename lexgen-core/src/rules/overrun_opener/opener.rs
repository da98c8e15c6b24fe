//! What the automaton says of one opener.

use fixedbitset::FixedBitSet;

use super::walks::Overrun;
use super::{OpenerEnd, Rivals, Search, ends_in_word};
use crate::automata::Error;
use crate::automata::bytewise::{DfaId, Edge, ShortestWords, Side};
use crate::collect::Collect;
use crate::rules::check::Body;
use crate::rules::describe::Example;
use crate::rules::model::{ModeChange, RuleKind};
use crate::rules::modes::Modes;
use crate::rules::union::{Ending, UnionDfa};
use crate::sort::sort_unique;

pub(super) struct Opener<'a> {
    union: &'a UnionDfa,
    /// Its place among the checked rules.
    pub index: usize,
    /// The states of the look-ahead automaton from which its context may yet hold.
    pub may_hold: FixedBitSet,
    /// The start states of its modes, for each side.
    pub starts: Vec<Option<DfaId>>,
    /// The states at which it matches.
    pub ends: Vec<DfaId>,
    /// The states that lead to those.
    pub leads: FixedBitSet,
    /// Whether it matches one text only.
    pub is_exact: bool,
    words: ShortestWords,
}

impl<'a> Search<'a> {
    pub(super) fn opener(&mut self, index: usize, modes: &Modes) -> Result<Opener<'a>, Error> {
        let (union, checked) = (self.union, &self.rules[index]);
        let (tokens, lookahead) = (&union.tokens, &union.lookahead);
        let rule = &self.set.rules[checked.id.0 as usize];
        self.budget.spend(tokens.len() + lookahead.len())?;
        let holds = |state: &DfaId| {
            let matching = &union.lookahead_matches[lookahead.label(*state).0 as usize];
            matching.as_ref().is_some_and(|it| it.contains(&index))
        };
        let holding = lookahead.states().filter(holds).collect_vec();
        let mut starts = Vec::new();
        for mode in modes.of(rule, &mut self.budget)? {
            starts.extend_from_slice(&tokens.starts.as_chunks::<5>().0[mode.0 as usize]);
        }
        let mut opener = Opener {
            union,
            index,
            may_hold: lookahead.reversed().reaches(holding),
            words: ShortestWords::new(tokens, &starts),
            starts,
            ends: Vec::new(),
            leads: FixedBitSet::new(),
            is_exact: rule.kind == RuleKind::Token
                || matches!(&checked.body, Body::Tree(it) if it.properties().is_literal()),
        };
        let ends = tokens.states().filter(|&it| opener.after(it).is_some());
        opener.ends = ends.collect_vec();
        opener.leads = self.reversed.reaches(opener.ends.clone());
        Ok(opener)
    }

    pub(super) fn rivals_of(&mut self, opener: &Opener) -> Result<Rivals, Error> {
        let (tokens, id) = (&self.union.tokens, self.rules[opener.index].id);
        let rule = &self.set.rules[id.0 as usize];
        let inner = self.reach(opener.firsts(), &|it| !opener.leads[it.0 as usize])?;
        let mut edges = inner.iter().flat_map(|&it| tokens.edges(it));
        Ok(match rule.mode_change {
            _ if rule.closer.is_some() => Rivals::Any,
            Some(ModeChange::Push(_)) => Rivals::Words,
            _ if opener.is_exact && opener.starts_with_punctuation() => Rivals::FreeText,
            _ if edges.all(|edge| opener.is_punctuation(edge)) => Rivals::FreeText,
            _ => Rivals::Comments,
        })
    }

    pub(super) fn end_of(&self, opener: &Opener) -> OpenerEnd {
        let last_edges = opener.ends.iter().flat_map(|&end| self.reversed.edges(end));
        let mut last_bytes = last_edges.flat_map(|edge| edge.first..=edge.last);
        if last_bytes.clone().all(|it| Side::of(it) == Side::Word) {
            OpenerEnd::AsciiWord
        } else if last_bytes.all(|it| Side::of(it) == Side::Word || !it.is_ascii())
            && (opener.ends.iter()).all(|&end| ends_in_word(&opener.example(end).token))
        {
            OpenerEnd::Word
        } else {
            OpenerEnd::Anything
        }
    }
}

impl Opener<'_> {
    /// A scan that has come to `token`, if the opener may match there.
    pub fn after(&self, token: DfaId) -> Option<Overrun> {
        let union = self.union;
        let context = match &union.endings[union.tokens.label(token).0 as usize] {
            Ending::Always(matching) => matching.contains(&self.index).then_some(None)?,
            Ending::Depends(start) => {
                Some(union.lookahead.starts[*start].filter(|it| self.may_hold[it.0 as usize])?)
            }
        };
        Some(Overrun {
            token,
            context,
            is_name: true,
        })
    }

    /// Whether it matches at `state`, whatever follows.
    pub fn has_opened(&self, state: DfaId) -> bool {
        self.after(state).is_some_and(|it| it.context.is_none())
    }

    /// The shortest input that leads to `end`.
    pub fn example(&self, end: DfaId) -> Example {
        Example {
            behind: Side::ALL[self.words.start(end).unwrap_or(0) % Side::ALL.len()],
            token: self.words.word(end).unwrap_or_default(),
            rest: Vec::new(),
        }
    }

    /// The start states that exist.
    pub fn firsts(&self) -> Vec<DfaId> {
        self.starts.iter().flatten().copied().collect_vec()
    }

    /// The bytes that it can start with.
    pub fn first_bytes(&self) -> Vec<u8> {
        let edges = (self.starts.iter().flatten()).flat_map(|&it| self.union.tokens.edges(it));
        let edges = edges.filter(|edge| self.leads[edge.to.0 as usize]);
        let mut bytes = edges.flat_map(|edge| edge.first..=edge.last).collect_vec();
        sort_unique(&mut bytes);
        bytes
    }

    pub fn starts_with_punctuation(&self) -> bool {
        self.first_bytes().iter().all(u8::is_ascii_punctuation)
    }

    /// Whether `edge` reads only punctuation, or is no part of the opener.
    fn is_punctuation(&self, edge: &Edge<DfaId>) -> bool {
        !self.leads[edge.to.0 as usize]
            || (edge.first..=edge.last).all(|it| it.is_ascii_punctuation())
    }
}
