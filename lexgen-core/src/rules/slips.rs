//! Warns of rules that are sound, but are most likely not what was meant.

use super::machine::{Accept, Machine};
use super::model::{ModeId, RuleId, RuleKind, RuleSet};
use super::report::Report;
use crate::automata::bytewise::Side;

/// Finds each `#[token]` whose text looks like a regex.
pub(super) fn check_tokens(set: &RuleSet, report: &mut Report) {
    for (id, rule) in (0..).map(RuleId).zip(&set.rules) {
        let text = rule.pattern.as_bytes();
        if rule.kind == RuleKind::Token && looks_like_regex(text) {
            report.token_looks_like_regex(id);
        }
    }
}

/// Many operators are regexes too, such as `.*`, `[]` and `\d`, so this asks for more than that.
fn looks_like_regex(text: &[u8]) -> bool {
    let is_repeat = |byte: &u8| b"+*".contains(byte);
    let is_range = |part: &[u8]| {
        let kinds = [
            u8::is_ascii_digit,
            u8::is_ascii_lowercase,
            u8::is_ascii_uppercase,
        ];
        part[1] == b'-' && part[0] < part[2] && kinds.iter().any(|is| is(&part[0]) && is(&part[2]))
    };
    let has_class = text.split(|&it| it == b'[').skip(1).any(|rest| {
        let Some(len) = rest.iter().position(|&it| it == b']') else {
            return false;
        };
        // In `[build-system]`, most letters are no end of a range.
        let ranges = rest[..len].windows(3).filter(|it| is_range(it)).count();
        let letters = rest[..len].iter().filter(|it| it.is_ascii_alphanumeric());
        ranges > 0 && letters.count() == 2 * ranges
            || len > 1 && rest.get(len + 1).is_some_and(is_repeat)
    });
    let is_named_class =
        |part: &[u8]| part[0] == b'\\' && b"dswDSW".contains(&part[1]) && is_repeat(&part[2]);
    let is_word = |part: &[u8]| part.len() > 1 && part.iter().all(u8::is_ascii_alphanumeric);
    let is_choice = text.contains(&b'|') && text.split(|&it| it == b'|').all(is_word);
    has_class || is_choice || text.windows(3).any(is_named_class)
}

/// Finds each skip that takes a line end after white space, where that line end alone is a token.
pub(super) fn check_skips(set: &RuleSet, machine: &Machine, report: &mut Report) {
    let mut reported = Vec::new();
    for (mode, starts) in (0..).map(ModeId).zip(&machine.starts) {
        let winner = |text: &str| {
            let mut state = starts[Side::Word as usize]?;
            for byte in text.bytes() {
                state = machine.step(state, byte)?;
            }
            match machine.accepts[state.0 as usize] {
                Accept::Rule(id) => Some((id, &set.rules[id.0 as usize])),
                Accept::No | Accept::Probe(_) => None,
            }
        };
        for (space, line_end) in [(" ", "\n"), (" ", "\r\n"), (" ", "\n\n"), ("\t", "\n")] {
            let both = format!("{space}{line_end}");
            // A skip's callback may give the token itself.
            if let (Some((token, made)), Some((skip, dropped))) = (winner(line_end), winner(&both))
                && made.name.is_some()
                && !made.calls_skip
                && (dropped.calls_skip || dropped.is_skip() && !dropped.has_callback)
                && winner(space).is_some_and(|(id, _)| id == skip)
                && !reported.contains(&token)
            {
                reported.push(token);
                report.skip_takes_token([skip, token], mode, &format!("a{both}b"));
            }
        }
    }
}
