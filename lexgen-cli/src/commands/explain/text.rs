//! Why a text lexes as it does.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

use lexgen::ErrorKind;
use lexgen_core::__private::{ModeChange, ModeId, RuleId};
use lexgen_dynamic::__private::Skips;

use super::attempt::{Attempt, Soloist};
use crate::console::{self, Palette, Style};
use crate::input::Source;
use crate::items::{self, Item, Kind, Options, Sink};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::rules::Lexer;
use crate::text::{self, Quoted};

/// How many rules that did not match are listed for one token. Keywords would crowd out the rest.
const NEAR_MISSES: usize = 6;
/// In a rule's row, longer text is given by its length in bytes.
const LONGEST_QUOTE: usize = 60;

pub fn explain(lexer: &Lexer, text: &[u8], mode: Option<ModeId>) -> Outcome {
    if !lexer.set().byte_input && str::from_utf8(text).is_err() {
        let message =
            "the text is not UTF-8, which this lexer reads; check the terminal's encoding";
        return Err(Failure::Refused(message.to_owned()));
    }
    lexer.note_callbacks();
    let mut account = Account {
        lexer,
        soloists: Vec::from_iter(lexer.rule_ids().map(|id| Soloist::new(lexer, id))),
        text,
        origin: None,
        palette: Palette::for_results(),
        paragraphs: Vec::new(),
        has_errors: false,
    };
    let options = Options {
        skips: Skips::Reported,
        mode,
        limit: usize::MAX,
    };
    items::lex(lexer, Source::new("the text", text), &options, &mut account)?;
    if account.paragraphs.is_empty() {
        console::note("the text is empty, so it has no tokens");
    }
    console::print(account.paragraphs.join("\n"))?;
    Ok(Verdict::finding_if(account.has_errors))
}

struct Account<'a> {
    lexer: &'a Lexer,
    /// By rule.
    soloists: Vec<Soloist>,
    text: &'a [u8],
    /// Where the first item starts, which is after a skipped byte-order mark.
    origin: Option<usize>,
    palette: Palette,
    paragraphs: Vec<String>,
    has_errors: bool,
}

/// What settles the contest between a winner and a rule that also matches.
#[derive(Clone, Copy)]
enum Decider {
    Subset,
    Priority,
    Length,
}

struct Entrant {
    rule: RuleId,
    priority: usize,
    attempt: Attempt,
}

impl Entrant {
    /// Why `self` loses to `winner`; `None` if it does not match.
    fn loses_by(&self, winner: &Self) -> Option<Decider> {
        Some(if Some(self.attempt.matched?) != winner.attempt.matched {
            Decider::Length
        } else if self.priority != winner.priority {
            Decider::Priority
        } else {
            Decider::Subset
        })
    }
}

impl Sink for Account<'_> {
    fn item(&mut self, item: Item) -> ControlFlow<()> {
        let span = item.span().start as usize..item.span().end as usize;
        let (lexer, name) = (self.lexer, item.kind.name(self.lexer));
        let entrants = self.entrants(&span, &item);
        let winner = entrants.first().filter(|it| it.attempt.matched.is_some());
        let verdict = match item.kind {
            Kind::Match(rule) => {
                let name = self.palette.paint(Style::GOOD, name);
                let change = self.mode_change(rule);
                format!("{name}, {}{change}", self.reason(&entrants))
            }
            Kind::Error(fault) => {
                self.has_errors = true;
                format!("{}, as {fault}", self.palette.paint(Style::BAD, name))
            }
            Kind::End => format!("{name}, which marks the end of the input"),
        };
        let (text, mode) = (Quoted(item.text()), lexer.in_mode(item.mode));
        let heading = self.palette.paint(Style::STRONG, text);
        let mut paragraph = format!("{heading} at {span:?}{mode}: {verdict}\n");

        let matches = entrants.partition_point(|it| it.attempt.matched.is_some());
        let (shown, others) = entrants.split_at(entrants.len().min(matches + NEAR_MISSES));
        let row = |entrant: &Entrant| self.row(entrant, winner, span.start);
        paragraph += &text::table("  ", &Vec::from_iter(shown.iter().map(row)));
        if !others.is_empty() {
            paragraph += &format!("  and {} more with no match\n", others.len());
        }
        self.paragraphs.push(paragraph);
        ControlFlow::Continue(())
    }
}

impl Account<'_> {
    /// The rules that match, best first, and then those that got as far as the item's end.
    fn entrants(&mut self, span: &Range<usize>, item: &Item) -> Vec<Entrant> {
        if span.is_empty() {
            return Vec::new();
        }
        let origin = *self.origin.get_or_insert(span.start);
        let (before, rest) = (&self.text[origin..span.start], &self.text[span.start..]);
        let entrant = |rule: RuleId| Entrant {
            rule,
            priority: self.lexer.priorities[rule.0 as usize],
            attempt: self.soloists[rule.0 as usize].attempt(before, rest),
        };
        let rules = self.lexer.rule_ids();
        let mut entrants: Vec<_> = (rules.filter(|&id| self.lexer.applies(id, item.mode)))
            .map(entrant)
            .filter(|it| it.attempt.matched.is_some() || it.attempt.read >= span.len())
            .collect();
        // Only a rule's mode change can fail once it has won.
        let has_won = |rule: RuleId| match item.kind {
            Kind::Match(winner) => rule == winner,
            Kind::Error(fault) => matches!(
                (fault.kind, self.lexer.rule(rule).mode_change),
                (ErrorKind::UnbalancedPop, Some(ModeChange::Pop))
                    | (ErrorKind::TooDeep, Some(ModeChange::Push(_)))
            ),
            Kind::End => false,
        };
        entrants.sort_by_key(|it| {
            let Attempt {
                matched,
                read,
                ruled_out,
            } = it.attempt;
            let priority = matched.map(|_| it.priority);
            Reverse((matched, priority, has_won(it.rule), ruled_out, read))
        });
        entrants
    }

    /// What decided against the closest rival.
    fn reason(&self, entrants: &[Entrant]) -> String {
        let closest = match entrants {
            [winner, rival, ..] => rival.loses_by(winner).map(|by| (by, winner, rival)),
            _ => None,
        };
        let Some((decider, winner, rival)) = closest else {
            return "the only match".to_owned();
        };
        let other = self.lexer.kind(rival.rule);
        match decider {
            Decider::Length => format!("by length: {other} matches less"),
            Decider::Priority => format!(
                "by priority: {} against {} for {other}",
                winner.priority, rival.priority
            ),
            Decider::Subset => {
                format!(
                    "by subset: {other} has the same priority, and matches all that it does and more"
                )
            }
        }
    }

    fn mode_change(&self, rule: RuleId) -> String {
        let name = |mode: ModeId| &self.lexer.set().modes[mode.0 as usize];
        match self.lexer.rule(rule).mode_change {
            Some(ModeChange::Push(mode)) => format!("; pushes {}", name(mode)),
            Some(ModeChange::Switch(mode)) => format!("; switches to {}", name(mode)),
            Some(ModeChange::Pop) => "; pops the mode".to_owned(),
            None => String::new(),
        }
    }

    fn row(&self, entrant: &Entrant, winner: Option<&Entrant>, start: usize) -> [String; 4] {
        let Attempt {
            matched,
            read,
            ruled_out,
        } = entrant.attempt;
        let read = self.whole_characters(start, read);
        let upto = |length: usize| match length {
            ..=LONGEST_QUOTE => Quoted(&self.text[start..start + length]).to_string(),
            _ => format!("{length} bytes"),
        };
        let mut deeds = Vec::from_iter(matched.map(|length| format!("matches {}", upto(length))));
        if let Some(length) = ruled_out {
            deeds.push(format!("would match {} but for what follows", upto(length)));
        } else if matched < Some(read) {
            let stop = if start + read == self.text.len() {
                "the text ends"
            } else {
                "is stuck"
            };
            deeds.push(format!("reads {} and {stop}", upto(read)));
        }
        let result = match winner {
            Some(winner) if winner.rule == entrant.rule => "wins",
            _ => match winner.and_then(|winner| entrant.loses_by(winner)) {
                Some(Decider::Length) => "is shorter",
                Some(Decider::Priority) => "has a lower priority",
                Some(Decider::Subset) => "is the wider rule",
                None => "no match",
            },
        };
        [
            self.lexer.kind(entrant.rule).to_owned(),
            self.lexer.pattern(entrant.rule),
            format!("priority {}", entrant.priority),
            format!("{}: {result}", deeds.join(", then ")),
        ]
    }

    /// `length`, less any part of a character at its end.
    fn whole_characters(&self, start: usize, length: usize) -> usize {
        match str::from_utf8(&self.text[start..start + length]) {
            Err(cut) if !self.lexer.set().byte_input => cut.valid_up_to(),
            _ => length,
        }
    }
}
