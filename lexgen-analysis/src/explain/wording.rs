//! An [`Explanation`] in words.

use lexgen_core::__private::{Closer, ModeChange, ModeId, Pattern, RuleId, RuleKind};

use super::attempt::{Attempt, Obstacle};
use super::candidates::{Candidate, Decider, Explanation};
use crate::items::Kind;
use crate::lexer::Lexer;
use crate::text::{self, Quoted};

/// A longer text is given by its length in bytes.
const LONGEST_QUOTE: usize = 60;
/// A longer pattern is cut short.
const LONGEST_PATTERN: usize = 32;

/// How many rules that did not match are listed for one token. Keywords would crowd out the rest.
const NEAR_MISSES: usize = 6;

impl Explanation {
    /// For each candidate worth showing: its kind, its rule, its priority and how it fared. And how many
    /// more there are, none of which matches. `text` is the whole that was explained.
    pub fn rows(&self, lexer: &Lexer, text: &[u8]) -> (Vec<[String; 4]>, usize) {
        let matches = self
            .candidates
            .partition_point(|it| it.attempt.matched.is_some());
        let rows = self
            .candidates
            .iter()
            .take(matches + NEAR_MISSES)
            .map(|candidate| {
                [
                    lexer.kind(candidate.rule).to_owned(),
                    candidate.rule_text(lexer),
                    format!("priority {}", candidate.priority),
                    self.account_of(candidate, lexer, text),
                ]
            });
        (
            rows.collect(),
            self.candidates.len().saturating_sub(matches + NEAR_MISSES),
        )
    }

    /// Why the item is what it is, to follow the name of its kind: "by length: If matches less".
    pub fn reason(&self, lexer: &Lexer) -> String {
        match &self.token.kind {
            &Kind::Match(rule) => {
                let closes = lexer.rule(rule).closer.is_some();
                let closer = if closes {
                    "; runs through its closer"
                } else {
                    ""
                };
                self.against_closest_rival(lexer) + closer + &mode_change(lexer, rule)
            }
            Kind::Error(fault) => format!("diagnosed as: {fault}"),
            Kind::End => "which marks the end of the input".to_owned(),
        }
    }

    fn against_closest_rival(&self, lexer: &Lexer) -> String {
        let closest = match &self.candidates[..] {
            [winner, rival, ..] => self.decider(rival).map(|by| (by, winner, rival)),
            _ => None,
        };
        let Some((decider, winner, rival)) = closest else {
            return "the only match".to_owned();
        };
        let other = lexer.kind(rival.rule);
        match decider {
            Decider::Length => format!("by length: {other} matches less"),
            Decider::TrueRule => "as a true rule: a reject matches as much".to_owned(),
            Decider::Priority => format!(
                "by priority: {} against {} for {other}",
                winner.priority, rival.priority
            ),
            Decider::OldPriority => format!(
                "by the priority of logos 0.13: {} against {} for {other}, as both now have {}",
                winner.old_priority.unwrap_or(winner.priority),
                rival.old_priority.unwrap_or(rival.priority),
                winner.priority
            ),
            Decider::Inheritance => {
                format!("by mode: {other} has the same priority, and is inherited")
            }
            Decider::Subset if are_twins(lexer, winner, rival) => {
                "by either of two rules, which give the same item".to_owned()
            }
            Decider::Subset => format!(
                "by subset: {other} has the same priority, and matches all that it does and more"
            ),
        }
    }

    /// What one of the candidates did, and how it fared. `text` is the whole that was explained.
    pub fn account_of(&self, candidate: &Candidate, lexer: &Lexer, text: &[u8]) -> String {
        let Attempt {
            matched,
            read,
            ruled_out,
        } = candidate.attempt;
        let rest = &text[self.token.span.start..];
        let read = match str::from_utf8(&rest[..read]) {
            Err(cut) if !lexer.set().byte_input => cut.valid_up_to(),
            _ => read,
        };
        let upto = |length: usize| match length {
            ..=LONGEST_QUOTE => Quoted(&rest[..length]).to_string(),
            _ => format!("{length} bytes"),
        };
        let mut deeds = Vec::from_iter(matched.map(|length| format!("matches {}", upto(length))));
        if let Some((length, obstacle)) = ruled_out {
            let obstacle = name_obstacle(lexer, candidate.rule, obstacle);
            deeds.push(format!("would match {} but for {obstacle}", upto(length)));
        } else if matched < Some(read) {
            let stop = if read == rest.len() {
                "the text ends"
            } else {
                "is stuck"
            };
            deeds.push(format!("reads {} and {stop}", upto(read)));
        }
        let result = match self.decider(candidate) {
            _ if self.winner().is_some_and(|it| it.rule == candidate.rule) => "wins",
            Some(Decider::Length) => "is shorter",
            Some(Decider::TrueRule) => "is a reject",
            Some(Decider::Priority) => "has a lower priority",
            Some(Decider::OldPriority) => "had a lower priority in logos 0.13",
            Some(Decider::Inheritance) => "is inherited",
            Some(Decider::Subset)
                if self
                    .winner()
                    .is_some_and(|it| are_twins(lexer, it, candidate)) =>
            {
                "gives the same item"
            }
            Some(Decider::Subset) => "is the wider rule",
            None => "no match",
        };
        format!("{}: {result}", deeds.join(", then "))
    }
}

fn are_twins(lexer: &Lexer, winner: &Candidate, rival: &Candidate) -> bool {
    lexer.set().are_alike(winner.rule, rival.rule)
}

impl Candidate {
    /// The rule's pattern and conditions, on one line.
    pub fn rule_text(&self, lexer: &Lexer) -> String {
        rule_text(lexer, self.rule, LONGEST_PATTERN)
    }
}

/// A rule's pattern, cut short at `most` characters, and its conditions, on one line.
pub fn rule_text(lexer: &Lexer, id: RuleId, most: usize) -> String {
    let rule = lexer.rule(id);
    let pattern = match (&rule.pattern, rule.kind) {
        (Pattern::Text(regex), RuleKind::Regex) => text::printable(regex),
        (Pattern::Text(token), RuleKind::Token) => Quoted(token.as_bytes()).to_string(),
        (Pattern::Bytes(bytes), _) => byte_string(bytes),
    };
    let mut parts = vec![text::shortened(pattern, most)];
    parts.extend(rule.ignore_case.then(|| "ignore(case)".to_owned()));
    parts.extend(
        rule.ignore_ascii_case
            .then(|| "ignore(ascii_case)".to_owned()),
    );
    for (name, patterns) in [
        ("and", &rule.and[..]),
        ("except", &rule.except[..]),
        ("followed_by", rule.followed_by.as_slice()),
        ("not_followed_by", rule.not_followed_by.as_slice()),
    ] {
        parts.extend(patterns.iter().map(|pattern| argument(name, pattern)));
    }
    parts.extend(rule.closer.as_ref().map(|closer| match closer {
        Closer::Until(regex) => argument("until", regex),
        Closer::Nested { closer, .. } => argument("nested", closer),
    }));
    parts.join(", ")
}

fn argument(name: &str, pattern: &Pattern) -> String {
    let value = match pattern {
        Pattern::Text(regex) => format!("\"{}\"", text::printable(regex)),
        Pattern::Bytes(bytes) => byte_string(bytes),
    };
    format!("{name} = {}", text::shortened(value, LONGEST_PATTERN))
}

fn byte_string(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}

fn name_obstacle(lexer: &Lexer, id: RuleId, obstacle: Obstacle) -> String {
    let rule = lexer.rule(id);
    match obstacle {
        Obstacle::And(index) => format!("`{}`", argument("and", &rule.and[index])),
        Obstacle::Except(index) => format!("`{}`", argument("except", &rule.except[index])),
        Obstacle::Behind => "what precedes".to_owned(),
        Obstacle::Ahead => "what follows".to_owned(),
        Obstacle::Mode => {
            let modes = lexer.mode_ids().filter(|&mode| lexer.applies(id, mode));
            let names = Vec::from_iter(modes.map(|mode| mode_name(lexer, mode)));
            format!("the mode, which must be {}", names.join(" or "))
        }
    }
}

fn mode_change(lexer: &Lexer, rule: RuleId) -> String {
    match lexer.rule(rule).mode_change {
        Some(ModeChange::Push(mode)) => format!("; pushes {}", mode_name(lexer, mode)),
        Some(ModeChange::Switch(mode)) => format!("; switches to {}", mode_name(lexer, mode)),
        Some(ModeChange::Pop) => "; pops the mode".to_owned(),
        Some(ModeChange::OptionalPop) => "; pops the mode, if one is pushed".to_owned(),
        None => String::new(),
    }
}

fn mode_name(lexer: &Lexer, mode: ModeId) -> &str {
    &lexer.set().modes[mode.0 as usize]
}
