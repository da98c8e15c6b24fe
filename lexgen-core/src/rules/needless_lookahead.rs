//! Drops the look-ahead whose verdict cannot change a token.
//!
//! The look-ahead automaton names the winner, so it holds a copy of a context for each rule that has
//! it: some 300 states for each keyword with `not_followed_by = r"\w"`. Beside a rule `\w+` none is
//! needed, for wherever that context fails, a longer match wins. To see that, read the input after a
//! token with both automata at once, and leave out the inputs that pass a state which is sure to
//! accept. If all the rest have one verdict, that is the token's.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::ambiguity::Winners;
use super::model::RuleId;
use super::union::{Ending, UnionDfa};
use crate::automata::Error;
use crate::automata::bytewise::{Budget, Dfa, DfaId};
use crate::collect::Collect;

/// A look-ahead automaton of up to this many states costs little, and is left as the rules have it.
const FEW_STATES: usize = 1000;

/// This only saves space, so it has a budget of its own and stops quietly when that runs out.
pub(super) fn remove(union: &mut UnionDfa, winners: &mut Winners, budget: &Budget) {
    if union.lookahead.len() <= FEW_STATES {
        return;
    }
    let budget = &mut Budget::new(budget.limits);
    let mut tokens_by_label = vec![Vec::new(); union.endings.len()];
    for token in union.tokens.states() {
        tokens_by_label[union.tokens.label(token).0 as usize].push(token);
    }
    let is_sure = sure_to_accept(union, winners);
    for (label, tokens) in tokens_by_label.iter().enumerate() {
        let Ending::Depends(start) = union.endings[label] else {
            continue;
        };
        let starts = (union.lookahead.starts[start].iter())
            .flat_map(|&rest| tokens.iter().map(move |&token| (Some(token), rest)));
        match verdicts(union, winners, &is_sure, starts.collect_vec(), budget).as_deref() {
            Ok(&[winner]) => {
                union.endings[label] = Ending::Always(Vec::new());
                union.lookahead.starts[start] = None;
                winners.tokens[label] = winner;
            }
            Ok(_) => {}
            Err(_) => break,
        }
    }
    if union.lookahead.starts.iter().all(Option::is_none) {
        union.lookahead = Dfa::new();
    }
}

/// The labels of `union.tokens` at which some rule matches, whatever follows.
fn sure_to_accept(union: &UnionDfa, winners: &Winners) -> FixedBitSet {
    let lookahead = &union.lookahead;
    let fails = |&rest: &DfaId| {
        let matching = &union.lookahead_matches[lookahead.label(rest).0 as usize];
        matching.as_ref().is_some_and(Vec::is_empty)
    };
    let can_fail = (lookahead.reversed()).reaches(lookahead.states().filter(fails).collect_vec());
    let mut is_sure = FixedBitSet::with_capacity(union.endings.len());
    for (label, ending) in union.endings.iter().enumerate() {
        let sure = match *ending {
            Ending::Always(_) => winners.tokens[label].is_some(),
            Ending::Depends(at) => lookahead.starts[at].is_some_and(|it| !can_fail[it.0 as usize]),
        };
        is_sure.set(label, sure);
    }
    is_sure
}

/// Up to two of the verdicts on inputs that may give no longer match. `pending` pairs the state of
/// the scan, or `None` once that has stopped, with the state of the look-ahead automaton.
fn verdicts(
    union: &UnionDfa,
    winners: &Winners,
    is_sure: &FixedBitSet,
    mut pending: Vec<(Option<DfaId>, DfaId)>,
    budget: &mut Budget,
) -> Result<Vec<Option<RuleId>>, Error> {
    let (mut seen, mut verdicts) = (HashSet::new(), Vec::new());
    while let Some((token, rest)) = pending.pop() {
        budget.spend(16)?;
        if !seen.insert((token, rest)) {
            continue;
        }
        let label = union.lookahead.label(rest).0 as usize;
        let verdict = winners.lookahead[label];
        if union.lookahead_matches[label].is_some() && !verdicts.contains(&verdict) {
            verdicts.push(verdict);
            if verdicts.len() > 1 {
                break;
            }
        }
        let mut moves = token.map_or(&[][..], |token| union.tokens.edges(token));
        budget.spend(moves.len() + union.lookahead.edges(rest).len())?;
        for edge in union.lookahead.edges(rest) {
            let mut byte = Some(edge.first);
            while let Some(first) = byte.filter(|&first| first <= edge.last) {
                let (next, last) = match moves {
                    [passed, later @ ..] if passed.last < first => {
                        moves = later;
                        continue;
                    }
                    [taken, ..] if taken.first <= first => (Some(taken.to), taken.last),
                    [later, ..] => (None, later.first - 1),
                    [] => (None, u8::MAX),
                };
                let is_longer = next.is_some_and(|it| is_sure[union.tokens.label(it).0 as usize]);
                if !is_longer && pending.last() != Some(&(next, edge.to)) {
                    pending.push((next, edge.to));
                }
                byte = last.checked_add(1);
            }
        }
    }
    Ok(verdicts)
}
