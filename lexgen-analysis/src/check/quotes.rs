//! Finds the mistakes inside a quoted token after which its closing quote would open another.
//!
//! An error ends where no rule can go on, and lexing resumes there. After `"a\qb"` that is inside the string, so
//! the code up to the next quote is read as a string, and so on to the end of the line or the file.

use std::collections::{HashSet, VecDeque};

use lexgen_core::__private::{Accept, Machine, ModeId, Side, StateId};

use crate::lexer::Lexer;

/// A mistake that flips the quotes, and its mend.
pub struct Flip {
    pub input: String,
    /// A regex for the whole token, mistake and all.
    pub reject: String,
}

/// One for each kind of quote that has such a mistake in `mode`.
pub fn flips(lexer: &Lexer, mode: ModeId) -> Vec<Flip> {
    let (machine, quotes) = (&lexer.machine, *b"\"'`");
    let Some(start) = machine.starts[mode.0 as usize][Side::Other as usize] else {
        return Vec::new();
    };
    let quoted = quotes.map(|quote| {
        Some(Quoted {
            machine,
            quote,
            inside: machine.step(start, quote)?,
        })
    });
    quoted.iter().flatten().filter_map(Quoted::flip).collect()
}

/// The tokens that start with a `quote`.
struct Quoted<'a> {
    machine: &'a Machine,
    quote: u8,
    /// The state after it.
    inside: StateId,
}

impl Quoted<'_> {
    fn accepts(&self, state: StateId) -> bool {
        self.machine.accepts[state.0 as usize] != Accept::No
    }

    /// Printable ASCII but for the quote, with what makes the clearest example first.
    fn bytes(&self) -> impl Iterator<Item = u8> {
        (*b"q\\")
            .into_iter()
            .chain(b' '..=b'~')
            .filter(|&it| it != self.quote)
    }

    /// The states that text with no quote leads to before any match, each with the shortest such text.
    fn before_a_match(&self) -> Vec<(StateId, String)> {
        let mut pending = VecDeque::from([(self.inside, String::new())]);
        let (mut reached, mut seen) = (Vec::new(), HashSet::from([self.inside]));
        while let Some((state, text)) = pending.pop_front() {
            if self.accepts(state) {
                continue;
            }
            for byte in self.bytes() {
                if let Some(next) = self.machine.step(state, byte).filter(|&it| seen.insert(it)) {
                    pending.push_back((next, format!("{text}{}", char::from(byte))));
                }
            }
            reached.push((state, text));
        }
        reached
    }

    fn flip(&self) -> Option<Flip> {
        let (machine, states) = (self.machine, self.before_a_match());
        let closes = |state| {
            machine
                .step(state, self.quote)
                .is_some_and(|it| self.accepts(it))
        };
        states.iter().find(|(state, _)| closes(*state))?;
        // Where `'\'` is a token, a reject that took `\'` for an escape would run on past it.
        let has_escapes = machine.step(self.inside, b'\\').is_some_and(|it| {
            let is_text = Some(it) == machine.step(self.inside, b'q');
            !is_text && !self.accepts(it) && !closes(it)
        });
        let stuck = |(state, text): &(StateId, String)| {
            let byte = self
                .bytes()
                .find(|&it| machine.step(*state, it).is_none())?;
            let mut mistake = format!("{text}{}", char::from(byte));
            // The example must not escape its own closing quote.
            let backslashes = mistake.len() - mistake.trim_end_matches('\\').len();
            mistake.extend((has_escapes && backslashes % 2 == 1).then_some('q'));
            Some(mistake)
        };
        let quote = char::from(self.quote);
        let empty = machine
            .step(self.inside, self.quote)
            .is_none()
            .then(|| Flip {
                input: format!("{quote}{quote}"),
                reject: format!("{quote}{quote}"),
            });
        let Some(mistake) = states.iter().find_map(stuck) else {
            return empty;
        };
        let line_end = match states
            .iter()
            .any(|(it, _)| machine.step(*it, b'\n') == Some(*it))
        {
            true => "",
            false => r"\n",
        };
        let body = match has_escapes {
            true if line_end.is_empty() => format!(r"([^{quote}\\]|\\(?s:.))*"),
            true => format!(r"([^{quote}\\{line_end}]|\\.)*"),
            false => format!("[^{quote}{line_end}]*"),
        };
        // Where a token may have one quote only, as Rust's lifetimes have, a loose rule would join two of those.
        let mut next = states
            .iter()
            .flat_map(|(it, _)| self.bytes().filter_map(|byte| machine.step(*it, byte)));
        let body = match next.any(|it| self.accepts(it)) {
            false => body,
            true if !has_escapes || !mistake.starts_with('\\') => return empty,
            true if empty.is_some() => format!(r"(\\.{body})?"),
            true => format!(r"\\.{body}"),
        };
        Some(Flip {
            input: format!("{quote}{mistake}{quote}"),
            reject: format!("{quote}{body}{quote}"),
        })
    }
}
