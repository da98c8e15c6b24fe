//! Writes a term as a pattern.

use super::{Count, Node, Term, Terms};
use crate::automata::Error;
use crate::automata::library::Regex;
use crate::automata::library::alphabet::Unit;
use crate::automata::library::graph::Graph;
use crate::automata::library::notation::{self, SetPrinter};

/// How tightly the place of a term binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Alternative,
    Factor,
    Repeated,
}

enum Piece {
    Term(Term, Place),
    Text(&'static str),
    Count(Count),
}

impl Terms<'_> {
    /// The regex has the alphabet and the limits of `like`, and has passed the parser.
    pub fn print(&mut self, root: Term, like: &Graph) -> Result<Regex, Error> {
        // Shared parts are written out in full, and the parser then has to read it all.
        self.budget.spend(self.size(root).saturating_mul(32))?;
        let unit = like.alphabet.unit;
        let mut printer = SetPrinter::new(unit, notation::atom);
        let (mut pattern, mut has_high_bytes) = (String::new(), false);
        let mut pieces = vec![Piece::Term(root, Place::Alternative)];
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Text(text) => pattern += text,
                Piece::Count(count) => pattern += &count.operator(),
                Piece::Term(Term::NOTHING, _) => pattern += r"[^\s\S]",
                Piece::Term(Term::EMPTY, _) => pattern += "()",
                Piece::Term(term, place) => match &self.entries[term.0 as usize].node {
                    Node::Symbols(set) => {
                        has_high_bytes |= unit == Unit::Byte && set.last() > Some(0x7F);
                        pattern += printer.spell(set, self.budget)?;
                    }
                    _ => pieces.extend(self.pieces(term, place).into_iter().rev()),
                },
            }
        }
        if has_high_bytes {
            pattern.insert_str(0, "(?-u)");
        }
        Regex::with_limits(&pattern, &like.alphabet, like.limits)
    }

    fn pieces(&self, term: Term, place: Place) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let own = match self.node(term) {
            Node::Symbols(_) => return vec![Piece::Term(term, place)],
            Node::Repeat(body, count) => {
                pieces.extend([Piece::Term(body, Place::Repeated), Piece::Count(count)]);
                Place::Factor
            }
            Node::Sequence(parts) => {
                for run in parts.chunk_by(|a, b| a == b) {
                    if run.len() > 4 {
                        let count = Count::new(run.len() as u32, Some(run.len() as u32));
                        pieces.extend([Piece::Term(run[0], Place::Repeated), Piece::Count(count)]);
                    } else {
                        pieces.extend(run.iter().map(|&part| Piece::Term(part, Place::Factor)));
                    }
                }
                Place::Factor
            }
            Node::Choice(parts) => {
                let mut parts = parts.to_vec();
                parts.sort_by_key(|&part| (self.entry(part).first, self.size(part)));
                for part in parts {
                    pieces.extend([Piece::Term(part, Place::Alternative), Piece::Text("|")]);
                }
                pieces.pop();
                Place::Alternative
            }
        };
        if own < place {
            pieces.insert(0, Piece::Text("("));
            pieces.push(Piece::Text(")"));
        }
        pieces
    }
}

impl Count {
    fn operator(self) -> String {
        match (self.min, self.max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        }
    }
}
