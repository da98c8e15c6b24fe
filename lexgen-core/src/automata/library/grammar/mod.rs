//! Right-linear grammars.

mod reader;

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use super::alphabet::Unit;
use super::graph::Graph;
use super::notation::{self, SetPrinter};
use super::set::{Set, to_char};
use super::{Alphabet, Nfa, Regex, transform};
use crate::automata::{Error, Limits};

/// A right-linear grammar, such as `S -> a S | b`. It displays as its text.
///
/// - A rule is a nonterminal, `->` or `→`, and alternatives between `|`. It ends at `;`, or at the
///   end of its line unless the next begins with `|`. The first rule names the start.
/// - An alternative is terminals and then at most one nonterminal. `ε` is the empty word.
/// - A nonterminal is a capital from `A` to `Z`, and any letters, digits, `_` and `'` after it.
/// - Any other character is a terminal, and so is an escape or a class of a regex: `\|`, `\n`,
///   `[A]`, `[0-9]`. White space is ignored.
///
/// ```
/// # use lexgen_core::automata::Grammar;
/// assert_eq!(Grammar::new("S -> a S | b")?.to_regex()?.as_str(), "a*b");
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    text: String,
    nfa: Nfa,
}

impl Grammar {
    /// A grammar over [text](Alphabet::text).
    pub fn new(text: &str) -> Result<Self, Error> {
        Self::over(text, &Alphabet::text())
    }

    /// A grammar over `alphabet`. Over bytes, escapes and classes stand for single bytes.
    pub fn over(text: &str, alphabet: &Alphabet) -> Result<Self, Error> {
        Self::with_limits(text, alphabet, Limits::default())
    }

    /// A grammar over `alphabet`, with limits for it and for all that is made from it.
    pub fn with_limits(text: &str, alphabet: &Alphabet, limits: Limits) -> Result<Self, Error> {
        let nfa = Nfa(reader::read(text, Graph::new(alphabet.clone(), limits))?);
        let text = text.to_owned();
        Ok(Self { text, nfa })
    }

    /// The rules.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// An automaton with a state for each nonterminal, and others between terminals.
    pub fn to_nfa(&self) -> Nfa {
        self.nfa.clone()
    }

    /// A regex for the language, by state elimination.
    pub fn to_regex(&self) -> Result<Regex, Error> {
        self.nfa.to_regex()
    }

    pub(super) fn of(graph: &Graph) -> Result<Self, Error> {
        let budget = &mut graph.budget();
        let graph = transform::without_epsilons(graph, budget)?;
        let others = (0..graph.states.len()).filter(|&state| state != graph.start);
        // A state that can only accept needs no nonterminal: a terminal alone says as much.
        let others = others.filter(|&state| !graph.states[state].moves.is_empty());
        let order: Vec<_> = [graph.start].into_iter().chain(others).collect();
        let name = |(at, &state): (usize, &usize)| (state, nonterminal(at, order.len()));
        let names: BTreeMap<_, _> = order.iter().enumerate().map(name).collect();

        let mut printer = SetPrinter::new(graph.alphabet.unit, terminal);
        let mut rules = Vec::new();
        for state in &order {
            let mut alternatives = Vec::new();
            for step in &graph.states[*state].moves {
                let terminal = printer.spell(&step.on, budget)?;
                alternatives.push(match names.get(&step.to) {
                    Some(name) => format!("{terminal} {name}"),
                    None => terminal.to_owned(),
                });
            }
            if graph.states[*state].accepts() {
                alternatives.push("ε".to_owned());
            } else if alternatives.is_empty() {
                alternatives.push(names[state].clone());
            }
            rules.push(format!("{} -> {}", names[state], alternatives.join(" | ")));
        }
        let (text, nfa) = (rules.join("\n"), Nfa(graph));
        Ok(Self { text, nfa })
    }
}

fn nonterminal(index: usize, count: usize) -> String {
    const LETTERS: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";
    match index {
        _ if index == 0 || count <= LETTERS.len() => LETTERS[index..=index].to_owned(),
        _ => format!("A{index}"),
    }
}

fn terminal(set: &Set, unit: Unit) -> String {
    match set.only().map(to_char) {
        None | Some('A'..='Z' | ' ' | 'ε' | '→' | '>') => notation::class(set, unit),
        Some(c) => notation::escaped(c.into(), unit, r"\[]|;"),
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text)
    }
}
