//! For each item of a text: the rules that matched or came close, and what decided between them.

use std::cmp::Reverse;
use std::ops::Range;

use lexgen::ErrorKind;
use lexgen_core::__private::{ModeChange, ModeId, RuleId, Side};

use super::attempt::{Attempt, IsolatedRule, Obstacle};
use crate::items::{Kind, LexError, Skips};
use crate::lexer::Lexer;
use crate::tokens::{Token, tokens};

pub struct Explanation {
    pub token: Token,
    /// What anchors see before it.
    pub behind: Side,
    /// The rules that match, best first, and then those that got as far as the token's end.
    pub candidates: Vec<Candidate>,
}

pub struct Candidate {
    pub rule: RuleId,
    pub is_reject: bool,
    pub priority: usize,
    /// Under `Logos`: the priority in logos 0.13.
    pub old_priority: Option<usize>,
    /// Through how many parents the mode has the rule.
    pub distance: Option<usize>,
    pub attempt: Attempt,
}

/// What settles the choice between the winner and another rule that matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decider {
    Length,
    /// The other is a `reject`, and the winner is not.
    TrueRule,
    Priority,
    /// Under `Logos`: the priorities are equal, but were not in logos 0.13.
    OldPriority,
    /// The other is inherited, or from further up.
    Inheritance,
    /// The winner's language is a strict subset of the other's; or either gives the same item.
    Subset,
}

impl Explanation {
    /// `None` if no rule matches. The item is an error all the same if its closer or its mode change fails.
    pub fn winner(&self) -> Option<&Candidate> {
        self.candidates
            .first()
            .filter(|it| it.attempt.matched.is_some())
    }

    /// Why `rival` loses to the winner; `None` if it does not match.
    pub fn decider(&self, rival: &Candidate) -> Option<Decider> {
        let winner = self.winner()?;
        Some(if Some(rival.attempt.matched?) != winner.attempt.matched {
            Decider::Length
        } else if rival.is_reject != winner.is_reject {
            Decider::TrueRule
        } else if rival.priority != winner.priority {
            Decider::Priority
        } else if rival.old_priority != winner.old_priority {
            Decider::OldPriority
        } else if rival.distance != winner.distance {
            Decider::Inheritance
        } else {
            Decider::Subset
        })
    }
}

/// Explains every item of `text`, skips included. `mode` is the one to start in.
pub fn explain(
    lexer: &Lexer,
    text: &[u8],
    mode: Option<ModeId>,
) -> Result<Vec<Explanation>, LexError> {
    explain_some(lexer, text, mode, 0..usize::MAX)
}

/// The same, for the items with these `indices`.
pub fn explain_some(
    lexer: &Lexer,
    text: &[u8],
    mode: Option<ModeId>,
    indices: Range<usize>,
) -> Result<Vec<Explanation>, LexError> {
    let tokens = tokens(lexer, text, Skips::Reported, mode)?;
    let rules = Vec::from_iter(lexer.rule_ids().map(|id| IsolatedRule::new(lexer, id)));
    // Anchors do not see a leading byte-order mark, unless it is ordinary text.
    let mark = Some("\u{FEFF}".as_bytes()).filter(|_| lexer.set().skips_bom());
    let explain = |token: Token| {
        let (before, rest) = text.split_at(token.span.start);
        let before = if Some(before) == mark { &[] } else { before };
        let behind = before.last().copied().map_or(Side::Nothing, Side::of);
        let candidates = candidates(lexer, &token, &|id| {
            rules[id.0 as usize].attempt(behind, rest)
        });
        Explanation {
            token,
            behind,
            candidates,
        }
    };
    Ok(tokens
        .into_iter()
        .take(indices.end)
        .skip(indices.start)
        .map(explain)
        .collect())
}

fn candidates(lexer: &Lexer, token: &Token, attempt: &dyn Fn(RuleId) -> Attempt) -> Vec<Candidate> {
    if token.span.is_empty() {
        return Vec::new();
    }
    // Rules of other modes would match nearly everywhere, and are of interest only if none did.
    let is_unmatched =
        matches!(&token.kind, Kind::Error(fault) if fault.kind == ErrorKind::NoMatch);
    let candidate = |rule: RuleId| {
        let attempt = match lexer.applies(rule, token.mode) {
            true => attempt(rule),
            false if is_unmatched => Attempt {
                ruled_out: Some((attempt(rule).matched?, Obstacle::Mode)),
                ..Attempt::default()
            },
            false => return None,
        };
        let reach = attempt
            .read
            .max(attempt.ruled_out.map_or(0, |(length, _)| length));
        (attempt.matched.is_some() || reach >= token.span.len()).then_some(Candidate {
            rule,
            is_reject: lexer.rule(rule).rejects.is_some(),
            priority: lexer.priorities[rule.0 as usize],
            old_priority: lexer.old_priorities[rule.0 as usize],
            distance: lexer.distance(rule, token.mode),
            attempt,
        })
    };
    // Only a rule's closer and its mode change can fail once it has won.
    let has_won = |rule: RuleId| match &token.kind {
        Kind::Match(winner) => rule == *winner,
        Kind::Error(fault) if fault.kind == ErrorKind::Rejected => {
            lexer.rule(rule).rejects.is_some()
        }
        Kind::Error(fault) if fault.kind == ErrorKind::UnclosedDelimiter => {
            lexer.rule(rule).closer.is_some()
        }
        Kind::Error(fault) => matches!(
            (fault.kind, lexer.rule(rule).mode_change),
            (ErrorKind::UnbalancedPop, Some(ModeChange::Pop))
                | (ErrorKind::TooDeep, Some(ModeChange::Push(_)))
        ),
        Kind::End => false,
    };
    let mut candidates = Vec::from_iter(lexer.rule_ids().filter_map(candidate));
    candidates.sort_by_key(|it| {
        let Attempt {
            matched,
            read,
            ruled_out,
        } = it.attempt;
        let (priority, ruled_out) = (
            matched.map(|_| {
                (
                    !it.is_reject,
                    it.priority,
                    it.old_priority,
                    Reverse(it.distance),
                )
            }),
            ruled_out.map(|it| it.0),
        );
        let applies = it.distance.is_some();
        Reverse((
            matched,
            priority,
            applies,
            has_won(it.rule),
            ruled_out,
            read,
        ))
    });
    candidates
}
