//! Reads the text of a grammar into an automaton.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::hir::HirKind;

use crate::automata::Error;
use crate::automata::bytewise::Budget;
use crate::automata::library::alphabet::{Unit, members};
use crate::automata::library::graph::Graph;
use crate::automata::library::regex;
use crate::automata::library::set::Set;
use crate::automata::pattern::Translator;

/// The steps that it costs to keep a token. Each byte of a grammar may be one.
const TOKEN_COST: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Nonterminal,
    Terminal,
    Epsilon,
    Arrow,
    Bar,
    /// `;`, the end of a line, or the end of the text.
    End,
}

#[derive(Clone)]
struct Token {
    kind: Kind,
    span: Range<usize>,
}

/// Fills the blank `graph`.
pub(super) fn read(text: &str, mut graph: Graph) -> Result<Graph, Error> {
    let budget = &mut graph.budget();
    budget.spend(text.len().saturating_mul(TOKEN_COST))?;
    let tokens = tokens(text);
    let rules = tokens.split_inclusive(|token| token.kind == Kind::End);
    let rules: Vec<_> = rules.filter(|rule| rule.len() > 1).collect();
    let mistake = |problem: &str, token: &Token, help| mistake(text, problem, token, help);

    graph.states.clear();
    let mut states = BTreeMap::new();
    for rule in &rules {
        if rule[0].kind != Kind::Nonterminal {
            let help = "a nonterminal begins with a capital, as in `S -> a S | b`";
            return Err(mistake("expected a nonterminal", &rule[0], help));
        } else if rule[1].kind != Kind::Arrow {
            let help = "a rule looks like `S -> a S | b`";
            return Err(mistake("expected `->`", &rule[1], help));
        }
        let name = &text[rule[0].span.clone()];
        if !states.contains_key(name) {
            states.insert(name, graph.add_state(budget)?);
        }
    }
    if rules.is_empty() {
        let help = "the grammar of the empty language is `S -> S`";
        return Err(mistake("the grammar has no rules", &tokens[0], help));
    }

    let mut reader = Reader {
        text,
        graph,
        states,
        end: None,
        translator: Translator::new(budget.limits),
        budget,
    };
    for rule in rules {
        let from = reader.state(&rule[0])?;
        let ends_one = |token: &Token| matches!(token.kind, Kind::Bar | Kind::End);
        for alternative in rule[2..].split_inclusive(ends_one) {
            reader.alternative(from, alternative)?;
        }
    }
    Ok(reader.graph)
}

fn mistake(text: &str, problem: &str, token: &Token, help: &str) -> Error {
    let help = Some(help.to_owned());
    Error::syntax(problem.to_owned(), text, token.span.clone(), help)
}

struct Reader<'a> {
    text: &'a str,
    graph: Graph,
    states: BTreeMap<&'a str, usize>,
    /// Where the alternatives with no nonterminal lead.
    end: Option<usize>,
    translator: Translator,
    budget: &'a mut Budget,
}

impl Reader<'_> {
    fn state(&self, name: &Token) -> Result<usize, Error> {
        let state = self.states.get(&self.text[name.span.clone()]).copied();
        let help = "give it a rule; a capital that is a terminal goes in brackets, as in `[A]`";
        state.ok_or_else(|| mistake(self.text, "this nonterminal has no rule", name, help))
    }

    /// `tokens` ends with the `|` or the end after the alternative.
    fn alternative(&mut self, mut from: usize, tokens: &[Token]) -> Result<(), Error> {
        let (text, body) = (self.text, &tokens[..tokens.len() - 1]);
        if body.is_empty() {
            let help = "write `ε` for the empty word";
            return Err(mistake(text, "expected an alternative", &tokens[0], help));
        }
        if let Some(arrow) = body.iter().find(|token| token.kind == Kind::Arrow) {
            let help = "put `;` or a new line between rules; the terminals `->` are `-[>]`";
            return Err(mistake(text, "a rule has only one arrow", arrow, help));
        }
        let (mut sets, mut target) = (Vec::new(), None);
        for (at, token) in body.iter().enumerate() {
            match token.kind {
                Kind::Terminal => sets.extend(self.terminal(token)?),
                Kind::Nonterminal if at + 1 == body.len() => target = Some(self.state(token)?),
                Kind::Nonterminal => {
                    let help = "only the last item of an alternative may be a nonterminal; \
                                a capital that is a terminal goes in brackets, as in `[A]`";
                    return Err(mistake(
                        text,
                        "the grammar is not right-linear",
                        token,
                        help,
                    ));
                }
                _ => {}
            }
        }
        let Some(last) = sets.pop() else {
            match target {
                Some(to) => self.graph.states[from].epsilons.push(to),
                None => self.graph.states[from].set_accepts(true),
            }
            return Ok(());
        };
        for set in sets {
            let next = self.graph.add_state(self.budget)?;
            self.graph.states[from].add_move(set, next);
            from = next;
        }
        let to = match target.or(self.end) {
            Some(to) => to,
            None => {
                let end = self.graph.add_state(self.budget)?;
                self.graph.states[end].set_accepts(true);
                *self.end.insert(end)
            }
        };
        self.graph.states[from].add_move(last, to);
        Ok(())
    }

    /// One set for each symbol: over bytes, a character can be several.
    fn terminal(&mut self, token: &Token) -> Result<Vec<Set>, Error> {
        let (source, alphabet) = (&self.text[token.span.clone()], &self.graph.alphabet);
        let literal = |bytes: &[u8]| {
            let symbols = alphabet.unit.symbols(bytes).unwrap_or_default();
            symbols.into_iter().map(Set::single).collect()
        };
        let sets: Vec<_> = if source.starts_with(['\\', '[']) {
            let hir = regex::parse(source, alphabet.unit == Unit::Char, &mut self.translator)
                .map_err(|error| error.within(self.text, token.span.start))?;
            match hir.kind() {
                HirKind::Literal(bytes) => literal(&bytes.0),
                HirKind::Class(class) => vec![members(class)],
                _ => {
                    let help = "a grammar has no anchors";
                    return Err(mistake(self.text, "expected a terminal", token, help));
                }
            }
        } else {
            literal(source.as_bytes())
        };
        self.budget.spend(sets.iter().map(Set::cost).sum())?;
        let within = |set: Set| set.intersection(&alphabet.symbols);
        Ok(sets.into_iter().map(within).collect())
    }
}

/// The last token is an [`End`](Kind::End).
fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    while let Some(first) = rest.chars().next() {
        let in_name = |c: char| c.is_alphanumeric() && c != 'ε' || matches!(c, '_' | '\'');
        let (kind, length) = match first {
            ';' | '\n' | '\r' => (Some(Kind::End), 1),
            '|' => (Some(Kind::Bar), 1),
            '-' if rest.starts_with("->") => (Some(Kind::Arrow), 2),
            '→' => (Some(Kind::Arrow), first.len_utf8()),
            'ε' => (Some(Kind::Epsilon), first.len_utf8()),
            'A'..='Z' => {
                let length = rest.find(|c| !in_name(c)).unwrap_or(rest.len());
                (Some(Kind::Nonterminal), length)
            }
            '\\' => (Some(Kind::Terminal), escape_length(rest)),
            '[' => (Some(Kind::Terminal), class_length(rest)),
            _ => (
                (!first.is_whitespace()).then_some(Kind::Terminal),
                first.len_utf8(),
            ),
        };
        if kind == Some(Kind::Bar) {
            let ends_line = |t: &mut Token| t.kind == Kind::End && &text[t.span.clone()] != ";";
            while tokens.pop_if(ends_line).is_some() {}
        }
        let start = text.len() - rest.len();
        let span = start..start + length;
        tokens.extend(kind.map(|kind| Token { kind, span }));
        rest = &rest[length..];
    }
    let (kind, span) = (Kind::End, text.len()..text.len());
    tokens.push(Token { kind, span });
    tokens
}

/// The bytes of the escape that begins `text`. The regex parser finds any fault in it.
fn escape_length(text: &str) -> usize {
    let characters = match text.as_bytes() {
        [_, b'x' | b'u' | b'U' | b'p' | b'P', b'{', ..] => {
            return text.find('}').map_or(text.len(), |at| at + 1);
        }
        [_, b'p' | b'P', ..] => 3,
        [_, b'x', ..] => 4,
        [_, b'u', ..] => 6,
        [_, b'U', ..] => 10,
        _ => 2,
    };
    text.chars().take(characters).map(char::len_utf8).sum()
}

/// The bytes of the class that begins `text`; all of them if it is not closed.
fn class_length(text: &str) -> usize {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0);
    while at < bytes.len() {
        at += match bytes[at..] {
            [b'\\', ..] => 2,
            [b'[', ..] => {
                depth += 1;
                // A `]` that comes first is a member.
                let opening = 1 + usize::from(bytes.get(at + 1) == Some(&b'^'));
                opening + usize::from(bytes.get(at + opening) == Some(&b']'))
            }
            [b']', ..] if depth == 1 => return at + 1,
            [b']', ..] => {
                depth -= 1;
                1
            }
            _ => 1,
        };
    }
    text.len()
}
